"""Cooperative time limits: long loops call `checkpoint`, which raises once time is up."""

from contextvars import ContextVar
from time import monotonic

_deadline: ContextVar[float | None] = ContextVar("deadline", default=None)
_current_deadline = _deadline.get


class Timeout(Exception):
    """The enclosing `time_limit` has run out."""


class time_limit:
    """Context manager that bounds the wall-clock time of its body; None sets no new bound.

    It uses no signals, so it works in any thread. Of nested limits the earlier one holds.
    """

    __slots__ = ("_seconds", "_token")

    def __init__(self, seconds: float | None) -> None:
        self._seconds = seconds

    def __enter__(self) -> None:
        deadline = _current_deadline()
        if self._seconds is not None:
            own = monotonic() + self._seconds
            deadline = own if deadline is None else min(deadline, own)
        self._token = _deadline.set(deadline)

    def __exit__(self, *exception: object) -> None:
        _deadline.reset(self._token)


def time_left() -> float | None:
    """The seconds until the current time limit, or None if there is none."""
    deadline = _current_deadline()
    return None if deadline is None else deadline - monotonic()


def checkpoint() -> None:
    """Raise Timeout if the current time limit has passed."""
    deadline = _current_deadline()
    if deadline is not None and monotonic() >= deadline:
        raise Timeout("the time limit was reached")
