"""From the bytes of a batch file to its problems, one at a time."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Final

from integrate.batch.cells import split_cells
from integrate.batch.decoding import LONGEST_LINE, UNDECODED, Lines, trimmed
from integrate.batch.json_rows import json_row
from integrate.batch.plain_rows import plain_row
from integrate.batch.row import Row
from integrate.batch.table_rows import SPREADSHEET_ERROR, Table, read_header
from integrate.expr import InputError

__all__ = ["Row", "read_rows"]

_MOST_TITLE_LINES: Final = 20
_MOST_LINES_IN_A_ROW: Final = 50
_DECLARATION: Final = re.compile(r'"?sep=(.?)"?[,;\t]*', re.IGNORECASE)
_CODE_FENCE: Final = re.compile(r"```\w*")
_JSON_ARRAY: Final = re.compile(r'\[\s*(?:$|\{\s*(?:$|")|")')
_FORMULA: Final = re.compile(r"^\{|\^|\w\*|[a-z]\(|\bx\b")


def read_rows(
    read: Callable[[int], bytes],
    encoding: str | None = None,
    remark: Callable[[str], None] = lambda text: None,
) -> Iterator[Row]:
    """The rows of a stream, each as soon as its line is complete.

    `read(n)` returns up to n bytes, and none at the end. Blank lines, comments, titles and headers
    give no row, but they count as lines. `remark` is told of titles and columns that are left out.
    """
    lines = Lines(read, encoding)
    if _JSON_ARRAY.match(trimmed(lines.peek() or "")):
        raise InputError("the input is a JSON array: write one object a line, as jq -c '.[]' does")
    above_header = _lines_above_header(lines.arrived()[: _MOST_TITLE_LINES + 1])
    table: Table | None = None
    declared = ""
    has_ids = False
    while (line := lines.take()) is not None:
        number, text, line = lines.number, trimmed(line), line.lstrip("\ufeff")
        if not text.strip(",; \t") or _is_comment(text, table):
            continue
        if len(line) > LONGEST_LINE:
            yield Row(number, text[:80], fault=f"the line is over {LONGEST_LINE:,} characters")
        elif declaration := _DECLARATION.fullmatch(text):
            declared = declaration[1]
        elif header := read_header(line, declared, first=table is None):
            if header != table and (ignored := ", ".join(header.ignored())):
                remark(f"line {number}: these columns are not used: {_legible(ignored)}")
            table = header
        elif number <= above_header and not _FORMULA.search(text):
            remark(f"line {number} is taken for a title: {_legible(text):.60}")
        elif table is not None and (len(table.headings) > 1 or not _is_own_row(text)):
            if (row := _table_row(table, line, lines)) is not None:
                yield _decoded(row)
        elif text[0] in '{"':
            yield _decoded(json_row(number, text))
        elif has_ids and line.endswith("\t") and text.isalnum():
            yield Row(number, "", id=text, fault="the row has no integrand")
        else:
            row = plain_row(number, text)
            has_ids = has_ids or (row.id is not None and "\t" in text)
            yield _decoded(row)


def _lines_above_header(lines: list[str]) -> int:
    for count, line in enumerate(lines):
        if not _is_comment(trimmed(line), None) and read_header(line):
            return count
    return 0


def _is_comment(text: str, table: Table | None) -> bool:
    """In a table, "#" may also head the column of ids, or start one of them."""
    if _CODE_FENCE.fullmatch(text):
        return True
    if not text.startswith("#") or re.match("#[,;\t]", text):
        return False
    if table is None:
        return True
    return not (SPREADSHEET_ERROR.match(text) or (text[1:2].strip() and table.separator in text))


def _is_own_row(text: str) -> bool:
    """Under a lone heading, a line may still be JSON, or have an id or a comment."""
    return text[0] == "{" or (text[0] != '"' and ("\t" in text or " #" in text))


def _table_row(table: Table, line: str, lines: Lines) -> Row | None:
    """The row that starts with `line`, or None if it is empty. A quoted cell may span lines."""
    number, text, more = lines.number, line, 0
    while (cells := split_cells(text, table.separator)) is None:
        is_open = text.count('"') % 2 == 1 and more < _MOST_LINES_IN_A_ROW
        if not is_open or (following := lines.peek(more)) is None:
            return Row(number, trimmed(line), fault="the quotes in this row do not pair up")
        text, more = f"{text}\n{following}", more + 1
    for _ in range(more):
        lines.take()
    return table.row(number, cells) if any(cells) else None


def _decoded(row: Row) -> Row:
    """The row, or a fault if some of its bytes were no text. A code page cannot be guessed."""
    texts = [row.integrand, row.variable, row.assume, row.lower, row.upper, *chain(*row.ranges)]
    if not any(isinstance(text, str) and UNDECODED in text for text in [row.id, *texts]):
        return row
    fault = (
        "the line is in another encoding: save the file as UTF-8, "
        "or name its code page, as in --batch --encoding cp1252"
    )
    label = _legible(row.id) if isinstance(row.id, str) else row.id
    return Row(row.line, _legible(row.integrand), id=label, fault=fault)


def _legible(text: str) -> str:
    return text.replace(UNDECODED, "?")
