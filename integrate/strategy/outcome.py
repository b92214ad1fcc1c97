"""What one attempt at an integral has achieved."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from integrate.expr import ZERO, Expr
from integrate.substitute.scope import Scope


class Status(StrEnum):
    """Whether the integral is elementary. `NONELEMENTARY` is always proved."""

    ELEMENTARY = "elementary"
    NONELEMENTARY = "nonelementary"
    UNDECIDED = "undecided"


class Outcome(NamedTuple):
    """The integrand is partial' + remainder.

    `proved` says that the integral is not elementary, and `reason` why, or why it is undecided.
    `defined` says that the expressions are known to be finite wherever the integrand is, so that
    the guard has nothing to do. Otherwise `assumed` lists what the method took to be non-zero.
    """

    partial: Expr
    remainder: Expr = ZERO
    proved: bool = False
    reason: str = ""
    defined: bool = False
    assumed: tuple[Expr, ...] = ()

    @property
    def complete(self) -> bool:
        """Whether nothing remains to be integrated."""
        return self.remainder == ZERO

    @property
    def decided(self) -> bool:
        """Whether there is an answer, or a proof that there is no elementary one."""
        return self.proved or self.remainder == ZERO


Method = Callable[[Expr, Scope], Outcome]
"""A way to integrate. A method that recurses is handed the one to recurse with."""
