"""Summarise rows as Markdown."""

import math
import statistics
from collections import Counter
from collections.abc import Iterable, Sequence

from benchmarks.rows import Row, grouped

BASELINE = "risch"
COLUMNS = (
    "Engine", "Problems", "Solved", "Local", "Wrong", "Unchecked", "Unsolved", "Errors",
    "Timeouts", "Size", "Median ms", "99% ms", "Total s", "Ratio",
)  # fmt: skip
LEGEND = """\
- **Solved**: the answer's derivative equals the integrand at sampled real points, or an integral
  expected to be non-elementary was found to be so. A definite integral's value or divergence is
  right at every sample of its parameters.
- **Local**: those of the solved that hold at some points only, such as for positive parameters or
  on one branch.
- **Wrong**: the derivative differs at every point tried, on principal branches and with
  symbols of both signs; or an integral expected to be elementary was declared not to be. A claim
  about a definite integral is wrong if it is false at any sample.
- **Unchecked**: the answer could not be read, or not evaluated in time. It is not solved.
- **Size**: the median number of names and numbers in a solved problem's answer.
- **Times** are over all problems, with timeouts at the limit.
- **Ratio**: the engine's time over risch's, as a geometric mean over the problems that both solve,
  whose number is in brackets. Above 1, risch is faster."""


def table(columns: Sequence[str], lines: Iterable[Sequence[object]]) -> str:
    rule = ["---", *["---:"] * (len(columns) - 1)]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in (columns, rule, *lines))


def figure(value: float) -> str:
    """Write three significant digits, and never an exponent."""
    decimals = 2 - math.floor(math.log10(value)) if value > 0 else 0
    return f"{value:,.{max(decimals, 0)}f}"


def percentile(values: Sequence[float], percent: int) -> float:
    """Return the least value that is at or above `percent` percent of the values."""
    return sorted(values)[math.ceil(len(values) * percent / 100) - 1]


def ratio(rows: Iterable[Row], baseline: Iterable[Row]) -> tuple[float, int] | None:
    """Return the geometric mean of the time ratios where both solve, and how many there are."""
    theirs = {row.id: row.seconds for row in baseline if row.solved}
    ratios = [row.seconds / theirs[row.id] for row in rows if row.solved and row.id in theirs]
    return (statistics.geometric_mean(ratios), len(ratios)) if ratios else None


def _line(engine: str, rows: list[Row], baseline: list[Row]) -> list[object]:
    counts = Counter(row.verdict for row in rows)
    times = [row.seconds for row in rows]
    sizes = [row.size for row in rows if row.solved and row.size]
    mean = ratio(rows, baseline)
    return [
        engine,
        len(rows),
        sum(row.solved for row in rows),
        *(counts[v] for v in ("local", "wrong", "unchecked", "unsolved", "error", "timeout")),
        f"{statistics.median(sizes):g}" if sizes else "-",
        figure(1000 * statistics.median(times)),
        figure(1000 * percentile(times, 99)),
        figure(sum(times)),
        f"{figure(mean[0])} ({mean[1]})" if mean else "-",
    ]


def _caption(rows: list[Row]) -> str:
    limits = " or ".join(f"{limit:g}" for limit in sorted({row.limit for row in rows}))
    sentences = [f"The limit is {limits} s a problem."]
    if references := {row.id: row.reference_size for row in rows if row.reference_size}:
        size = statistics.median(references.values())
        sentences.append(f"The reference answers have a median size of {size:g}.")
    if trusted := sorted({row.engine for row in rows if row.verdict == "answered"}):
        sentences.append(f"Answers counted as solved without a check: {', '.join(trusted)}.")
    return " ".join(sentences)


def report(rows: list[Row]) -> str:
    parts = []
    for suite, engines in grouped(rows).items():
        baseline = engines.get(BASELINE, [])
        parts += [
            f"### {suite}",
            _caption([row for group in engines.values() for row in group]),
            table(COLUMNS, (_line(name, group, baseline) for name, group in engines.items())),
        ]
    versions = dict.fromkeys(f"- {row.engine}: {row.version}" for row in rows)
    return "\n\n".join([*parts, "### Versions", "\n".join(versions), "### Columns", LEGEND])
