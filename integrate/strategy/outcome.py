"""What one attempt at an integral has achieved."""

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
