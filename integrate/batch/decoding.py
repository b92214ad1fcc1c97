"""From bytes to numbered lines, each as soon as it is complete."""

from __future__ import annotations

import codecs
import io
from collections import deque
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Final

from integrate.expr import InputError
from integrate.expr.size_limits import MAX_LENGTH

__all__ = ["LONGEST_LINE", "UNDECODED", "Lines", "check_encoding", "trimmed"]

LONGEST_LINE: Final = 8 * MAX_LENGTH  # room for JSON's escapes and for other fields
UNDECODED: Final = "\ufffd"
"""Stands for bytes that the encoding does not allow."""

# UTF-32 comes before UTF-16, whose little-endian mark starts its own.
_MARKS: Final = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_WORKBOOKS: Final = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# Marks recur in concatenated files, and old DOS tools end a file with Ctrl-Z.
_PADDING: Final = " \t\ufeff\u200b\x1a\x00"


class Lines:
    """The lines of a stream. `read(n)` returns up to n bytes, and none at the end.

    `encoding` is for a stream that does not show its own.
    """

    def __init__(self, read: Callable[[int], bytes], encoding: str | None = None) -> None:
        self._groups = _whole_lines(_decode(read, encoding or "utf-8"))
        self._waiting: deque[str] = deque()
        self.number = 0
        """That of the line last taken."""

    def peek(self, index: int = 0) -> str | None:
        """A line that is still to be taken, or None past the end. This may wait for input."""
        while len(self._waiting) <= index:
            if (group := next(self._groups, None)) is None:
                return None
            self._waiting += group
        return self._waiting[index]

    def arrived(self) -> list[str]:
        """The lines that came along with the next one."""
        self.peek()
        return list(self._waiting)

    def take(self) -> str | None:
        if self.peek() is None:
            return None
        self.number += 1
        return self._waiting.popleft()


def trimmed(text: str) -> str:
    return text.strip().strip(_PADDING).strip()


def check_encoding(name: str) -> None:
    try:
        b"x".decode(name, errors="replace")
    except (LookupError, ValueError):
        raise InputError(f"unknown encoding {name}: try cp1252, cp1251 or mac-roman") from None


def _decode(read: Callable[[int], bytes], fallback: str) -> Iterator[str]:
    """The text in pieces, with every kind of line ending turned into a newline."""
    chunks = iter(partial(read, 1 << 16), b"")
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 4 or head[1:2] == b"\n":
            break
    if head.startswith(_WORKBOOKS):
        raise InputError("the input is a workbook or an archive: save the sheet as CSV")
    characters = codecs.getincrementaldecoder(_encoding(head) or fallback)(errors="replace")
    decoder = io.IncrementalNewlineDecoder(characters, translate=True)
    for chunk in chain([head], chunks):
        yield decoder.decode(chunk)
    yield decoder.decode(b"", final=True)


def _encoding(head: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, wide encodings show in the zero bytes of their ASCII characters.
    if head[1:4] == b"\0\0\0" or head[:3] == b"\0\0\0":
        return "utf-32-le" if head[0] else "utf-32-be"
    zero = head.find(b"\0", 0, 16)
    return None if zero < 0 else "utf-16-le" if zero % 2 else "utf-16-be"


def _whole_lines(pieces: Iterator[str]) -> Iterator[list[str]]:
    """The lines that each piece completes. One that is too long is cut, to spare the memory."""
    unfinished = ""
    for piece in pieces:
        *ends, rest = piece.split("\n")
        if ends:
            yield [unfinished + ends[0], *ends[1:]]
            unfinished = ""
        if len(unfinished) <= LONGEST_LINE:
            unfinished += rest
    yield [unfinished]
