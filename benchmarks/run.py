"""Put a suite to an engine and judge its replies."""

import time
from collections.abc import Iterator

from benchmarks.checking.checker import Checker
from benchmarks.engines.base import Engine, Reply
from benchmarks.problems.problem import Problem
from benchmarks.rows import Row
from benchmarks.syntax import size

# Checking after every problem would leave the processor's caches cold for the next one.
BATCH_SECONDS = 2.0
PROBLEMS_A_TURN = 25


def judge(problem: Problem, reply: Reply, check: Checker | None) -> tuple[str, str]:
    """Return the verdict on a reply, and a note."""
    if reply.outcome in ("timeout", "error"):
        return reply.outcome, reply.note
    if reply.nonelementary == "claimed" and problem.expect == "elementary":
        return "wrong", "an elementary integral was called non-elementary"
    if reply.outcome == "answer":
        if check is None:
            return "answered", ""
        if problem.definite:
            return check.value(problem, reply.answer, reply.valid_if)
        return check(problem.integrand, problem.variable, reply.answer)
    if reply.nonelementary and problem.expect == "nonelementary":
        return "proved", reply.note
    return "unsolved", reply.note


def run(
    engine: Engine, suite: str, problems: list[Problem], limit: float, check: Checker | None
) -> Iterator[Row]:
    version = engine.version()
    batch: list[tuple[Problem, Reply]] = []
    begun = time.monotonic()
    for current in problems:
        batch.append((current, engine.solve(current, limit)))
        if current is not problems[-1] and time.monotonic() - begun < BATCH_SECONDS:
            continue
        for problem, reply in batch:
            verdict, note = judge(problem, reply, check)
            yield Row(
                suite, problem.id, engine.name, verdict, reply.seconds, limit,
                size(reply.answer) or None, size(problem.reference) or None, version, note,
                problem.integrand, problem.variable, reply.answer,
                problem.lower, problem.upper, reply.valid_if if problem.definite else "",
            )  # fmt: skip
        batch, begun = [], time.monotonic()


def run_in_turns(
    engines: list[Engine], suite: str, problems: list[Problem], limit: float, check: Checker | None
) -> Iterator[Row]:
    """Let the engines alternate, so that a machine whose speed drifts treats them alike.

    Those that are not driven on definite integrals sit out a suite that holds any.
    """
    engines = [e for e in engines if e.definite or not any(p.definite for p in problems)]
    for start in range(0, len(problems), PROBLEMS_A_TURN):
        for engine in engines:
            yield from run(engine, suite, problems[start : start + PROBLEMS_A_TURN], limit, check)
