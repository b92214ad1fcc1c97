"""From the bytes of a batch file to its problems, one at a time."""

from __future__ import annotations

import codecs
import io
import json
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain
from typing import Final

from integrate.batch.settings import Settings
from integrate.expr import InputError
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
    lower: str | None = None
    upper: str | None = None
    principal: bool | None = None
    ranges: tuple[tuple[str | None, ...], ...] = ()
    """Innermost first. They take the place of the variable and its limits."""

    def with_defaults(self, settings: Settings) -> Row:
        """The row with the batch's choices for those that it leaves open, and its `ranges`."""
        if self.fault is not None:
            return self
        row = replace(
            self,
            variable=self.variable or settings.variable,
            assume=self.assume or settings.assume,
            principal=settings.principal if self.principal is None else self.principal,
        )
        lower, upper = row.lower or settings.lower, row.upper or settings.upper
        if row.ranges or not (lower or upper):
            return row
        if not (lower and upper):
            return replace(row, fault=f'the "{"upper" if lower else "lower"}" limit is missing')
        return replace(row, ranges=((row.variable, lower, upper),))

    def label(self) -> dict[str, object]:
        """What ties a record to this row, besides the line number."""
        label: dict[str, object] = {} if self.id is None else {"id": self.id}
        label["input"] = self.integrand
        if self.ranges:
            label["limits"] = [list(bounds[1:]) for bounds in self.ranges]
            label["principal"] = bool(self.principal)
        return label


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
    row = Row(number, integrand, variable or None, label, assume=assume or None)
    try:
        return _checked(_with_limits(row, fields))
    except InputError as error:
        return Row(number, integrand, id=label, fault=str(error))


def _with_limits(row: Row, fields: dict[str, object]) -> Row:
    principal, ranges = fields.get("principal"), fields.get("ranges")
    lower, upper = (_limit(fields.get(name), f'"{name}"') for name in ("lower", "upper"))
    if principal is not None and not isinstance(principal, bool):
        raise InputError('"principal" must be true or false')
    if ranges is None:
        return replace(row, lower=lower, upper=upper, principal=principal)
    if row.variable or lower or upper:
        raise InputError('"ranges" takes the place of "variable", "lower" and "upper"')
    if not (ranges and isinstance(ranges, list) and all(isinstance(r, list) for r in ranges)):
        raise InputError('"ranges" must be a list such as [["y", 0, "x"], ["x", 0, 1]]')
    texts = [tuple([_limit(part, "each part of a range") for part in r]) for r in ranges]
    return replace(row, principal=principal, ranges=tuple(texts))


def _limit(value: object, name: str) -> str | None:
    if type(value) in (int, float):
        return repr(value)
    if value is not None and not isinstance(value, str):
        raise InputError(f"{name} must be text or a number")
    return value or None


def _checked(row: Row) -> Row:
    texts = [row.integrand, row.variable, row.assume, row.lower, row.upper, *chain(*row.ranges)]
    if not any(text and "\ufffd" in text for text in texts):
        return row
    fault = "the line is neither UTF-8 nor UTF-16: save the file as UTF-8"
    return Row(row.line, row.integrand, id=row.id, fault=fault)
