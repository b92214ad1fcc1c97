"""Ties a worker's life to its parent's, which may be killed with no chance to tidy up."""

from __future__ import annotations

import os
import signal
import sys
import threading
from collections.abc import Iterator
from queue import SimpleQueue
from typing import Final

__all__ = ["requests"]

_PR_SET_PDEATHSIG: Final = 1


def requests() -> Iterator[str]:
    """The lines that the parent sends. When the parent ends, so does this process, however busy."""
    if _ask_kernel_to_watch():
        return iter(sys.stdin)
    lines: SimpleQueue[str] = SimpleQueue()

    def listen() -> None:
        for line in sys.stdin:
            lines.put(line)
        os._exit(0)  # the pipe closes with the parent

    threading.Thread(target=listen, daemon=True).start()
    return iter(lines.get, None)


def _ask_kernel_to_watch() -> bool:
    """Linux can end a process even within a long call to GMP, where no other thread would run."""
    if sys.platform != "linux":
        return False
    try:
        import ctypes

        return bool(ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL), 0, 0, 0) == 0)
    except (ImportError, OSError, AttributeError):
        return False
