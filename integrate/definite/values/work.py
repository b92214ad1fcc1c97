"""A bound on the work that one value may take. It counts steps, so results do not vary."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Final

from kernel.deadline import checkpoint

_LARGEST_STEP: Final = 4000
_LEFT: Final[ContextVar[list[int] | None]] = ContextVar("work left", default=None)


class TooLarge(Exception):
    """Going on would take more work than a shorter value is worth."""


@contextmanager
def allowance(steps: int) -> Iterator[None]:
    """A step is about one product of two monomials."""
    token = _LEFT.set([steps])
    try:
        yield
    finally:
        _LEFT.reset(token)


def spend(steps: int) -> None:
    """Raises `TooLarge` if that is too much at once, or more than is left."""
    checkpoint()
    left = _LEFT.get()
    if steps > _LARGEST_STEP or (left is not None and steps > left[0]):
        raise TooLarge
    if left is not None:
        left[0] -= steps
