"""Find the problems of a suite, given a built-in name or the path of a JSON Lines file."""

import json
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from benchmarks.problems.families import FAMILIES, all_families, family
from benchmarks.problems.generators import GENERATORS, generate
from benchmarks.problems.problem import Problem
from benchmarks.syntax import read

BUILT_IN = (*GENERATORS, "families", *FAMILIES)
GENERATED = 200  # problems from an endless generator, unless a limit is given


def load(suite: str, limit: int | None = None, seed: int = 0) -> tuple[str, list[Problem]]:
    """Return the suite's name and its first `limit` problems. A bad suite raises ValueError."""
    if suite in GENERATORS:
        return suite, list(islice(generate(suite, seed), limit or GENERATED))
    if suite in BUILT_IN:
        problems = all_families(seed) if suite == "families" else family(suite, seed)
        return suite, list(islice(problems, limit))
    path = Path(suite)
    if not path.is_file():
        raise ValueError(f"{suite} is neither a file nor one of {', '.join(BUILT_IN)}")
    return path.stem, list(islice(_rows(path), limit))


def _rows(path: Path) -> Iterator[Problem]:
    seen = set()
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if not line.strip():
            continue
        try:
            row = json.loads(line)
            if not isinstance(row, dict) or not isinstance(row.get("integrand"), str):
                raise ValueError("a row must be an object with an integrand")
            read(row["integrand"])
            problem = Problem(
                str(row.get("id", number)), row["integrand"], row.get("variable") or "x",
                row.get("expect") or "", row.get("reference") or "",
            )  # fmt: skip
            if problem.id in seen:
                raise ValueError(f"the id {problem.id} is used twice")
        except ValueError as error:
            raise ValueError(f"{path}, line {number}: {error}") from None
        seen.add(problem.id)
        yield problem
