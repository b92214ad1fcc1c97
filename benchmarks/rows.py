"""The record of one engine on one problem, and files of such records."""

import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

SOLVED = frozenset({"right", "local", "proved", "answered"})


@dataclass(frozen=True)
class Row:
    suite: str
    id: str
    engine: str
    verdict: str  # one of SOLVED, or "wrong", "unchecked", "unsolved", "timeout" or "error"
    seconds: float
    limit: float
    size: int | None = None
    reference_size: int | None = None
    version: str = ""
    note: str = ""
    integrand: str = ""
    variable: str = "x"
    answer: str = ""
    lower: str = ""
    upper: str = ""
    valid_if: str = ""

    @property
    def solved(self) -> bool:
        return self.verdict in SOLVED

    def to_json(self) -> str:
        return json.dumps(asdict(self))


def merge(paths: Iterable[Path]) -> list[Row]:
    """Read saved rows. A later row replaces an earlier one of the same suite, id and engine."""
    rows = {}
    for path in paths:
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
            if not line.strip():
                continue
            try:
                row = Row(**json.loads(line))
            except (TypeError, ValueError) as error:
                raise ValueError(f"{path}, line {number}: not a saved row: {error}") from None
            rows[row.suite, row.id, row.engine] = row
    return list(rows.values())


def grouped(rows: Iterable[Row]) -> dict[str, dict[str, list[Row]]]:
    """Sort rows by suite and then by engine, in order of first appearance."""
    suites: dict[str, dict[str, list[Row]]] = {}
    for row in rows:
        suites.setdefault(row.suite, {}).setdefault(row.engine, []).append(row)
    return suites
