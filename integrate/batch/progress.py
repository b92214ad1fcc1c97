"""A line on the terminal that counts the rows done."""

from __future__ import annotations

import time
from collections import Counter
from typing import TextIO

__all__ = ["Progress"]

_SECONDS_BETWEEN_DRAWS = 0.1
_ERASE_LINE = "\r\x1b[K"


class Progress:
    """Draws nothing unless `stream` is a terminal."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream if stream.isatty() else None
        self._started = time.monotonic()
        self._drawn: float | None = None

    def draw(self, statuses: Counter[str]) -> None:
        now = time.monotonic()
        if self._stream and (self._drawn is None or now - self._drawn >= _SECONDS_BETWEEN_DRAWS):
            counts = "".join(f", {count} {status}" for status, count in sorted(statuses.items()))
            elapsed = now - self._started
            self._stream.write(f"{_ERASE_LINE}{statuses.total()} done in {elapsed:.0f} s{counts}")
            self._stream.flush()
            self._drawn = now

    def erase(self) -> None:
        """Clear the line, so that a result can be printed there."""
        if self._stream and self._drawn is not None:
            self._stream.write(_ERASE_LINE)
            self._stream.flush()
            self._drawn = None

    def finish(self, statuses: Counter[str]) -> None:
        """Leave the final counts on the screen."""
        self._drawn = None
        self.draw(statuses)
        if self._stream:
            self._stream.write("\n")
