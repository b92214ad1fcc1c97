"""From the bytes of a batch file to its problems, one at a time."""

from __future__ import annotations

import codecs
import io
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import chain
from typing import Final

from integrate.expr.size_limits import MAX_LENGTH

__all__ = ["Row", "read_rows"]

_LONGEST_LINE: Final = 8 * MAX_LENGTH  # room for JSON's escapes and for other fields

# UTF-32 comes first, since its little-endian mark starts with that of UTF-16.
_MARKS: Final = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# Marks recur in concatenated files, and old DOS tools end a file with Ctrl-Z.
_PADDING: Final = " \t\ufeff\u200b\x1a\x00"
_COMMENT: Final = re.compile(r"\s#.*")


@dataclass(frozen=True)
class Row:
    """The problem on one line. `fault` says why the line cannot be read, if it cannot."""

    line: int
    integrand: str
    variable: str | None = None
    id: str | int | float | None = None
    fault: str | None = None
    assume: str | None = None


def read_rows(read: Callable[[int], bytes]) -> Iterator[Row]:
    """The rows of a stream, each as soon as its line is complete.

    `read(n)` returns up to n bytes, and none at the end. Blank lines and comments give no row,
    but they count as lines.
    """
    for number, line in enumerate(_lines(_decode(read)), start=1):
        text = line.strip().strip(_PADDING).strip()
        if not text or text.startswith("#"):
            continue
        if len(line) > _LONGEST_LINE:
            yield Row(number, text[:80], fault=f"the line is over {_LONGEST_LINE:,} characters")
        elif text[0] in '{"':
            yield _json_row(number, text)
        else:
            yield _checked(Row(number, _COMMENT.sub("", text).rstrip()))


def _decode(read: Callable[[int], bytes]) -> Iterator[str]:
    """The text in pieces, with every kind of line ending turned into a newline."""
    chunks = iter(partial(read, 1 << 16), b"")
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 4 or head[1:2] == b"\n":
            break
    characters = codecs.getincrementaldecoder(_encoding(head))(errors="replace")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    for chunk in chain([head], chunks):
        yield decoder.decode(chunk)
    yield decoder.decode(b"", final=True)


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, wide encodings show in the zero bytes of their ASCII characters.
    if head[1:4] == b"\0\0\0" or head[:3] == b"\0\0\0":
        return "utf-32-le" if head[0] else "utf-32-be"
    zero = head.find(b"\0", 0, 16)
    return "utf-8" if zero < 0 else "utf-16-le" if zero % 2 else "utf-16-be"


def _lines(pieces: Iterator[str]) -> Iterator[str]:
    """Whole lines. One that is too long is cut, so that it cannot fill the memory."""
    unfinished = ""
    for piece in pieces:
        *ends, rest = piece.split("\n")
        for end in ends:
            yield unfinished + end
            unfinished = ""
        if len(unfinished) <= _LONGEST_LINE:
            unfinished += rest
    yield unfinished


def _json_row(number: int, text: str) -> Row:
    try:
        value = json.loads(text, parse_constant=str)
    except json.JSONDecodeError as error:
        cause = f"column {error.colno}: {error.msg}"
        return Row(number, text, fault=f"not one JSON object on a line ({cause})")
    except (ValueError, RecursionError):
        return Row(number, text, fault="the JSON holds too long a number or too deep a nest")
    fields = value if isinstance(value, dict) else {"integrand": value}
    fields = {key.strip().lower(): item for key, item in fields.items()}
    integrand, variable, label = (fields.get(key) for key in ("integrand", "variable", "id"))
    if not isinstance(label, str | int | float | None):
        return Row(number, text, fault='"id" must be text or a number')
    if type(integrand) in (int, float):
        integrand = repr(integrand)
    if not isinstance(integrand, str):
        return Row(number, text, id=label, fault='the object needs an "integrand", as text')
    if not isinstance(variable, str | None):
        return Row(number, integrand, id=label, fault='"variable" must be text')
    assume = fields.get("assume")
    if isinstance(assume, list) and all(isinstance(part, str) for part in assume):
        assume = ", ".join(assume)
    if not isinstance(assume, str | None):
        return Row(number, integrand, id=label, fault='"assume" must be text or a list of texts')
    return _checked(Row(number, integrand, variable or None, label, assume=assume or None))


def _checked(row: Row) -> Row:
    if "\ufffd" not in row.integrand + (row.variable or "") + (row.assume or ""):
        return row
    fault = "the line is neither UTF-8 nor UTF-16: save the file as UTF-8"
    return Row(row.line, row.integrand, id=row.id, fault=fault)
