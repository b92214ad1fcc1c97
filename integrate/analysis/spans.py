"""Open intervals of the real line, with exact ends."""

from __future__ import annotations

from typing import Final, NamedTuple

from integrate.analysis.points import INFINITY, MINUS_INFINITY, Point
from integrate.analysis.signs import possible_signs
from integrate.expr import Expr, Relation, Sym


class Span(NamedTuple):
    """The points strictly between `low` and `high`."""

    low: Point
    high: Point

    @property
    def ends(self) -> list[Expr]:
        """The finite ends."""
        return [end for end in (self.low, self.high) if isinstance(end, Expr)]

    def bounds_on(self, x: Sym) -> list[Relation]:
        """The conditions under which x lies in the span."""
        sides = ((">", self.low), ("<", self.high))
        return [Relation(op, x, end) for op, end in sides if isinstance(end, Expr)]

    def excludes(self, place: Expr) -> bool:
        """Whether the place is proved to lie outside."""
        for outward, end in ((-1, self.low), (1, self.high)):
            if isinstance(end, Expr):
                signs = possible_signs(place - end)
                if signs is not None and -outward not in signs:
                    return True
        return False


LINE: Final = Span(MINUS_INFINITY, INFINITY)
