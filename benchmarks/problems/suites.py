"""Find the problems of a suite, given a built-in name or the path of a JSON Lines file."""

import json
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from benchmarks.problems.families import FAMILIES, all_families, family
from benchmarks.problems.generators import GENERATORS, generate
from benchmarks.problems.intervals import intervals
from benchmarks.problems.problem import Problem, Sample

BUILT_IN = (*GENERATORS, "families", *FAMILIES, "definite")
GENERATED = 200  # problems from an endless generator, unless a limit is given


def load(suite: str, limit: int | None = None, seed: int = 0) -> tuple[str, list[Problem]]:
    """Return the suite's name and its first `limit` problems. A bad suite raises ValueError."""
    if suite in GENERATORS:
        return suite, list(islice(generate(suite, seed), limit or GENERATED))
    if suite == "definite":
        return suite, list(islice(intervals(seed), limit))
    if suite in BUILT_IN:
        problems = all_families(seed) if suite == "families" else family(suite, seed)
        return suite, list(islice(problems, limit))
    path = Path(suite)
    if not path.is_file():
        raise ValueError(f"{suite} is neither a file nor one of {', '.join(BUILT_IN)}")
    return path.stem, list(islice(_rows(path), limit))


def _samples(items: Any) -> tuple[Sample, ...]:
    try:
        return tuple(
            Sample(
                at={name: str(value) for name, value in item["at"].items()},
                value=None if item["value"] is None else str(item["value"]),
            )
            for item in items
        )
    except (AttributeError, KeyError, TypeError):
        raise ValueError("each sample must be an object with at and value") from None


def _rows(path: Path) -> Iterator[Problem]:
    seen = set()
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
            if not isinstance(row, dict) or not isinstance(row.get("integrand"), str):
                raise ValueError("a row must be an object with an integrand")
            problem = Problem(
                str(row.get("id", number)), row["integrand"], row.get("variable") or "x",
                row.get("expect") or "", row.get("reference") or "",
                str(row.get("lower", "")), str(row.get("upper", "")), str(row.get("assume") or ""),
                _samples(row.get("samples") or []),
            )  # fmt: skip
            if bool(problem.lower) != bool(problem.upper):
                raise ValueError("a definite integral needs both a lower and an upper limit")
            if not problem.integrand.strip():
                raise ValueError("the integrand is empty")
            _ = problem.names  # which reads every formula
            if problem.id in seen:
                raise ValueError(f"the id {problem.id} is used twice")
        except ValueError as error:
            raise ValueError(f"{path}, line {number}: {error}") from None
        seen.add(problem.id)
        yield problem
