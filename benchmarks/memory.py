"""The resident size of risch's process over many calls, and its peak on single problems."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

from benchmarks.engines.libraries import Risch
from benchmarks.problems.generators import GENERATORS, generate
from benchmarks.problems.problem import Problem
from benchmarks.process import Process
from benchmarks.report import figure, table

READINGS = 10


def different_problems(seed: int) -> Iterator[Problem]:
    """Take from each random generator in turn."""
    seen = set()
    for problems in zip(*(generate(name, seed) for name in GENERATORS), strict=True):
        for problem in problems:
            if problem.integrand not in seen:
                seen.add(problem.integrand)
                yield problem


def _megabytes(process: Process | None, field: str) -> str:
    size = process.megabytes(field) if process else None
    return "-" if size is None else f"{size:.1f}"


def growth(calls: int, limit: float, seed: int) -> str:
    """Make different calls in one process. A call that has to be killed ends the measurement."""
    outcomes: Counter[str] = Counter()
    marks = {calls * k // READINGS for k in range(1, READINGS + 1)}
    with Risch() as engine:
        process = engine.start()
        lines = [("0", _megabytes(process, "VmRSS"), _megabytes(process, "VmHWM"))]
        for count, problem in enumerate(islice(different_problems(seed), calls), 1):
            outcomes[engine.integrate(problem.integrand, problem.variable, limit).outcome] += 1
            if engine.process is not process:
                ending = f"The process was lost at call {count}, on `{problem.integrand}`."
                break
            if count in marks:
                sizes = _megabytes(process, "VmRSS"), _megabytes(process, "VmHWM")
                lines.append((f"{count:,}", *sizes))
        else:
            ending = "Outcomes: " + ", ".join(f"{n:,} {o}" for o, n in outcomes.items()) + "."
    return table(("Calls", "Resident MB", "Peak MB"), lines) + "\n\n" + ending


def peaks(problems: list[Problem], limit: float) -> str:
    """Solve each problem in a new process, and read that process's peak resident size."""
    lines = []
    for problem in problems:
        with Risch() as engine:
            before = _megabytes(engine.start(), "VmRSS")
            reply = engine.solve(problem, limit)
            peak = _megabytes(engine.process, "VmHWM")
        lines.append((problem.id, reply.outcome, figure(1000 * reply.seconds), before, peak))
    return table(("Problem", "Outcome", "Time ms", "Before MB", "Peak MB"), lines)
