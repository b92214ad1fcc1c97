"""Points of the extended real line."""

from __future__ import annotations

from enum import Enum
from typing import Final, TypeAlias

from integrate.expr import Expr

__all__ = ["INFINITY", "MINUS_INFINITY", "Infinity", "Point"]


class Infinity(Enum):
    """An end of the real line. It is not an `Expr`, so that no arithmetic accepts it."""

    POSITIVE = 1
    NEGATIVE = -1

    @property
    def sign(self) -> int:
        return 1 if self is Infinity.POSITIVE else -1

    def __neg__(self) -> Infinity:
        return Infinity(-self.sign)

    def __str__(self) -> str:
        return "oo" if self is Infinity.POSITIVE else "-oo"

    def __repr__(self) -> str:
        return str(self)

    def latex(self) -> str:
        """This end in LaTeX, without the dollar signs."""
        return r"\infty" if self is Infinity.POSITIVE else r"-\infty"


INFINITY: Final = Infinity.POSITIVE
MINUS_INFINITY: Final = Infinity.NEGATIVE

Point: TypeAlias = Expr | Infinity
