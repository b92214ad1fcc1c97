"""What one attempt at an integral has achieved, and the record of how."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from integrate.expr import ZERO, Expr


class Outcome(NamedTuple):
    """The integrand is partial' + remainder.

    `proved` says that the integral is not elementary, and `reason` why, or why it is undecided.
    """

    partial: Expr
    remainder: Expr = ZERO
    proved: bool = False
    reason: str = ""

    @property
    def complete(self) -> bool:
        """Whether nothing remains to be integrated."""
        return self.remainder == ZERO

    @property
    def decided(self) -> bool:
        """Whether there is an answer, or a proof that there is no elementary one."""
        return self.proved or self.remainder == ZERO


Line = tuple[int, str, str]
_trace: ContextVar[tuple[list[Line], int] | None] = ContextVar("trace", default=None)


def is_tracing() -> bool:
    """Whether steps are being recorded."""
    return _trace.get() is not None


def record(title: str, template: str, *values: object) -> None:
    """Record a step, if steps are wanted. The values are printed only then."""
    trace = _trace.get()
    if trace is not None:
        trace[0].append((trace[1], title, template.format(*values)))


@contextmanager
def tracing(lines: list[Line]) -> Iterator[None]:
    """Record the steps of the body in the list."""
    token = _trace.set((lines, 0))
    try:
        yield
    finally:
        _trace.reset(token)


@contextmanager
def deeper() -> Iterator[None]:
    """Indent the steps of the body."""
    trace = _trace.get()
    token = _trace.set(None if trace is None else (trace[0], trace[1] + 1))
    try:
        yield
    finally:
        _trace.reset(token)
