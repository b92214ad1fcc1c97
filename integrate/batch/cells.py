"""The cells of CSV and TSV: their quotes, and what a spreadsheet would take for other than text.

The `csv` module is not used to read, since one stray quote makes it swallow the rows that follow,
and its limit on the length of a cell can only be lifted for the whole process.
"""

from __future__ import annotations

import re
from typing import Final

from integrate.batch.decoding import trimmed

__all__ = ["is_date", "join_cells", "split_cells"]

_QUOTED: Final = re.compile(r' *=?"((?:[^"]++|"")*+)"')
_OPENING: Final = re.compile(r' *"')
_MONTH: Final = r"(?:jan|feb|m[aä]r|mrz|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?"
_DATE: Final = re.compile(
    rf"\d\d?[-. ]+{_MONTH}(?:[- ]\d+)?|{_MONTH}[- ]\d\d+"
    r"|\d{4}-\d\d-\d\d(?:[ T][\d:]+)?|\d\d?([/.])\d\d?\1\d{4}",
    re.IGNORECASE,
)
# What a spreadsheet leaves as it is: a short whole number, a word that is no date and no truth
# value, and a formula of ours that does not start like one of its own.
_SAFE: Final = re.compile(
    rf"0|-?[1-9]\d{{0,10}}|(?!(?:true|false)$|{_MONTH}[-/ ]*\d)[^\W\d].*"
    r"|[\d(\[{\\].*[*^(\[{\\].*",
    re.IGNORECASE,
)


def split_cells(text: str, separator: str) -> list[str] | None:
    """The cells, trimmed and without a leading apostrophe. None if the quotes do not pair up."""
    cells: list[str] = []
    start = 0
    while start <= len(text):
        quoted = _QUOTED.match(text, start)
        after = quoted.end() if quoted else start
        end = text.find(separator, after)
        end = len(text) if end < 0 else end
        if trimmed(text[after:end]) if quoted else _OPENING.match(text, start):
            return None
        cell = quoted[1].replace('""', '"') if quoted else text[start:end]
        cells.append(trimmed(cell).removeprefix("'"))
        start = end + 1
    return cells


def join_cells(cells: list[str], separator: str) -> str:
    """One line. An apostrophe guards each cell that would turn into a formula, date or number."""
    return separator.join([_written(cell) for cell in cells])


def _written(cell: str) -> str:
    if cell and not _SAFE.fullmatch(cell):
        cell = "'" + cell
    return '"' + cell.replace('"', '""') + '"' if re.search('[",;]', cell) else cell


def is_date(cell: str) -> bool:
    """Whether this looks like what a spreadsheet makes of 1/2."""
    return _DATE.fullmatch(cell) is not None
