"""A sign of life on a terminal, while the command works."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from contextlib import contextmanager

__all__ = ["showing_life"]


@contextmanager
def showing_life(every: float = 1.0) -> Iterator[None]:
    """Count the seconds on standard error, if that is a terminal, and erase them at the end."""
    if not sys.stderr.isatty():
        yield
        return
    import threading
    import time

    done, start = threading.Event(), time.monotonic()

    def count() -> None:
        line = ""
        while not done.wait(every):
            line = f"working for {time.monotonic() - start:.0f} s; Ctrl-C stops it"
            print(f"\r{line}", end="", file=sys.stderr, flush=True)
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=sys.stderr, flush=True)

    counter = threading.Thread(target=count, daemon=True)
    counter.start()
    try:
        yield
    finally:
        done.set()
        counter.join()
