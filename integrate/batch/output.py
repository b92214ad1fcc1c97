"""Where a batch writes: standard output, or a file that no other run may write meanwhile."""

from __future__ import annotations

import os
import shutil
import sys
import tempfile
from typing import Final, TextIO

from integrate.expr import InputError

__all__ = ["Output"]

_LOCKED_BYTE: Final = 2**31 - 2  # Windows bars readers from what is locked, so lock far out


class Output:
    """The lock is the system's, so it ends with the process, however that ends."""

    def __init__(self, path: str | None) -> None:
        self._path = path
        self._stream = sys.stdout if path is None else _open_alone(path)

    def is_empty(self) -> bool:
        return self._path is None or not (
            os.path.isfile(self._path) and os.path.getsize(self._path)
        )

    def is_terminal(self) -> bool:
        return self._stream.isatty()

    def write(self, line: str) -> None:
        self._stream.write(line + "\n")
        self._stream.flush()

    def replace_lines(self, lines: dict[int, str]) -> None:
        """Change the file's lines with these numbers, from 1: all of them or, in a crash, none."""
        assert self._path is not None
        path = os.path.realpath(self._path)
        with tempfile.TemporaryDirectory(dir=os.path.dirname(path)) as folder:
            draft = os.path.join(folder, "draft")
            with open(path, "rb") as old, open(draft, "wb") as new:
                for number, line in enumerate(old, start=1):
                    if number in lines:
                        line = (lines[number] + os.linesep).encode(errors="backslashreplace")
                    new.write(line)
                new.flush()
                os.fsync(new.fileno())
            shutil.copymode(path, draft)
            if sys.platform == "win32":  # which cannot replace an open file
                self._stream.close()
            os.replace(draft, path)
        self._stream.close()
        self._stream = _open_alone(self._path)

    def close(self) -> None:
        if self._path is not None:
            self._stream.close()


def _open_alone(path: str) -> TextIO:
    stream = open(path, "a", encoding="utf-8", errors="backslashreplace")  # noqa: SIM115
    if not os.path.isfile(path):  # a device or a pipe
        return stream
    # Between the opening and the locking, another run may have replaced the file.
    if _lock(stream.fileno()) and os.path.samestat(os.fstat(stream.fileno()), os.stat(path)):
        return stream
    stream.close()
    raise InputError(f"another run is writing {path}: wait for it, or name another --output")


def _lock(descriptor: int) -> bool:
    """False if another process has the lock."""
    try:
        if sys.platform == "win32":
            import msvcrt

            os.lseek(descriptor, _LOCKED_BYTE, os.SEEK_SET)
            msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:  # some network file systems have no locks at all
        return not isinstance(error, BlockingIOError | PermissionError)
    return True
