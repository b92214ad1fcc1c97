"""Problems that are the rows of a table, as a spreadsheet saves it."""

from __future__ import annotations

import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

from integrate.batch.cells import is_date, split_cells
from integrate.batch.decimals import with_decimal_points
from integrate.batch.json_rows import refuse_placeholder, with_limits
from integrate.batch.plain_rows import without_numbering
from integrate.batch.row import Row
from integrate.expr import InputError, parse

__all__ = ["SPREADSHEET_ERROR", "Table", "read_header"]

SPREADSHEET_ERROR: Final = re.compile(r"#[A-Z/0]+[?!]|#N/A|Err:\d+")

_SEPARATORS: Final = "\t;,|: "
# The headings of each column, the best first.
_HEADINGS: Final = {
    "integrand": ("integrand", "integrands", "function", "expression", "formula", "f(x)"),
    "id": ("id", "name", "label", "no", "nr", "number", "#"),
    "variable": ("variable", "var"),
    "lower": ("lower", "lower limit", "lower bound", "from"),
    "upper": ("upper", "upper limit", "upper bound", "to"),
    "assume": ("assume", "assumptions", "assumption"),
    "principal": ("principal",),
    "ranges": ("ranges",),
}
_MAY_BE_HEADER: Final = re.compile("|".join(map(re.escape, _HEADINGS["integrand"])), re.IGNORECASE)
_TRUTHS: Final = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Table:
    separator: str
    headings: tuple[str, ...]
    columns: dict[str, int]
    """The place of each column that has a meaning."""

    def ignored(self) -> list[str]:
        used = self.columns.values()
        return [name for place, name in enumerate(self.headings) if name and place not in used]

    def row(self, number: int, cells: list[str]) -> Row:
        given = {name: cells[at] for name, at in self.columns.items() if at < len(cells)}
        given = {name: cell for name, cell in given.items() if cell}
        try:
            if any(cells[len(self.headings) :]):
                raise InputError(
                    "the row has more cells than the header: "
                    f"put quotes around a cell that holds {self.separator!r}"
                )
            return self._problem(number, given)
        except InputError as error:
            return Row(number, given.get("integrand", ""), id=given.get("id"), fault=str(error))

    def _problem(self, number: int, given: dict[str, str]) -> Row:
        if "integrand" not in given:
            raise InputError("the row has no integrand")
        row = without_numbering(Row(number, given["integrand"], id=given.get("id")))
        if row.fault is not None:
            return row
        fields: dict[str, object] = {
            side: self._formula(given[side], parse) for side in ("lower", "upper") if side in given
        }
        if "principal" in given:
            fields["principal"] = _TRUTHS.get(given["principal"].lower(), given["principal"])
        if "ranges" in given:
            try:
                fields["ranges"] = json.loads(given["ranges"])
            except (ValueError, RecursionError):
                fields["ranges"] = given["ranges"]
        assume = self._formula(given["assume"], _read_assumptions) if "assume" in given else None
        integrand = self._formula(row.integrand, parse)
        problem = Row(number, integrand, given.get("variable"), row.id, assume=assume)
        return with_limits(problem, fields)

    def _formula(self, cell: str, read: Callable[[str], object]) -> str:
        if is_date(cell) or SPREADSHEET_ERROR.fullmatch(cell):
            raise InputError(
                f"the spreadsheet turned a cell into {cell}: "
                "format the column as text, and type it again"
            )
        refuse_placeholder(cell)
        if re.search(r"[\w)] *[\t\n]\s*[\w(]", cell):
            raise InputError("a tab or a line break splits a cell: put an operator there")
        return with_decimal_points(cell, read, self.separator)


def read_header(line: str, declared: str = "", first: bool = True) -> Table | None:
    """The table that this line heads, if it heads one. `declared` is a separator to try first.

    Only the `first` header may consist of "integrand" and headings that we do not know.
    """
    if not _MAY_BE_HEADER.search(line) or line.lstrip().startswith("{"):
        return None
    for separator in declared + _SEPARATORS:
        cells = split_cells(line, separator) or []
        while cells and not cells[-1]:
            cells.pop()
        names = [re.sub(r"[\s_-]+", " ", cell.lower()).rstrip(".: ") for cell in cells]
        columns = {
            column: names.index(found[0])
            for column, headings in _HEADINGS.items()
            if (found := [heading for heading in headings if heading in names])
        }
        if "integrand" not in columns:
            continue
        evident = len(columns) > 1 or (first and "integrand" in names)
        if len(columns) == sum(map(bool, names)) or (evident and separator not in ": "):
            for place in columns.values():
                if names.count(names[place]) > 1:
                    raise InputError(f"the header has two columns named {cells[place]}")
            return Table(separator, tuple(cells), columns)
    return None


def _read_assumptions(text: str) -> object:
    from integrate.analysis.assumptions import read_assumptions

    return read_assumptions(text)
