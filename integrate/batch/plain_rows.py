"""A problem that is written as a line of text, perhaps after an id or a numbering.

Juxtaposition is a product, so "3. sin(x)" would pass for 3*sin(x) if its label were not taken off.
"""

from __future__ import annotations

import re
from dataclasses import replace
from typing import Final

from integrate.batch.row import Row

__all__ = ["plain_row", "without_numbering"]

_COMMENT: Final = re.compile(r"\s#.*")
_NAME: Final = (
    r"(?:[^\W\d]+\.? ?)?\d+(?:[.-]\d+)*(?:[a-z]| ?\([a-z]+\))?|[a-zA-Z]|[ivx]{2,5}|[IVX]{2,5}"
)
_NUMBERING: Final = re.compile(
    rf"(?:\((?P<round>\d+(?:\.\d+)*[a-z]?|[a-zA-Z]|[ivx]{{2,5}}|[IVX]{{2,5}})\)[.:]?"
    rf"|\[(?P<square>{_NAME})\]|(?P<bare>{_NAME})(?P<mark>\.?\)|[.:])|(?P<word>\w+):"
    r"|(?P<part>\d+\.? ?\([a-h]\))(?=\s))(?P<gap>\s*)(?P<rest>.+)",
    re.DOTALL,
)
_ID: Final = re.compile(r"(?:[\w .:#)\[\]'\ufffd-]|(?<![^\W\d])\()+")
_CELLS: Final = re.compile(r"[^\\()\[\]{}]*[,;]")
_NEEDS_HEADER: Final = "a table needs a header that names its columns, such as id and integrand"


def plain_row(number: int, text: str) -> Row:
    """The row for a trimmed line."""
    text = _COMMENT.sub("", text).rstrip()
    first, *others = [cell.strip() for cell in text.split("\t") if cell.strip()]
    row = Row(number, text)
    if others and not _runs_on(first, others[0]):
        if len(others) > 1 or not _ID.fullmatch(first) or re.match(r"[-+]\s", others[0]):
            return replace(row, fault=f"a tab may only follow an id; {_NEEDS_HEADER}")
        row = Row(number, others[0], id=first)
    row = without_numbering(row)
    if row.fault is None and _CELLS.match(row.integrand):
        fault = f"unexpected separator: a decimal needs a point, and {_NEEDS_HEADER}"
        return replace(row, fault=fault)
    return row


def _runs_on(left: str, right: str) -> bool:
    """Whether the tab between these is only a space within a formula."""
    return left[-1] in "+-*/^(," or right[0] in "*/^),"


def without_numbering(row: Row) -> Row:
    """The row with a numbering such as "3." or "(a)" moved from its integrand to its id."""
    found = _NUMBERING.fullmatch(row.integrand)
    if found is None:
        return row
    label = found["round"] or found["square"] or found["bare"] or found["word"] or found["part"]
    written, rest = row.integrand[: found.start("gap")], found["rest"]
    if found["mark"] == "." and not found["gap"] and re.match(r"\d|[eE][-+]?\d", rest):
        return row  # a decimal
    is_factor = re.fullmatch(r"\d+\.|\(.*\)|\[.*\]|\d+ ?\(.\)", written) is not None
    if is_factor:
        if rest[0] in "*/^+·×⋅÷²³!" or (not found["gap"] and rest[0] in "(-−"):
            return row
        subtracts = rest[0] in "-−" and (found["mark"] is None or rest[1:2].isspace())
        if subtracts or not found["gap"] or label == "x":
            fault = (
                f"{written} may be a numbering or part of the formula: "
                f"write {label}: for a numbering, or leave out the brackets or the point"
            )
            return replace(row, fault=fault)
    elif found["mark"] == "." and not found["gap"]:
        return row
    return replace(row, integrand=rest, id=label if row.id is None else row.id)
