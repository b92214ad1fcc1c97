"""Making a finished answer continuous.

The methods find an antiderivative on each interval between the answer's places. One quick look at
its form shows whether anything in it is apt to jump, and only then are the jumps sought and closed.
Nothing rests on that look: `Result.continuous` examines every place.
"""

from __future__ import annotations

from typing import Final

from integrate.expr import Expr, Sym, expand_steps
from integrate.expr.traversal import size
from integrate.strategy.suspects import Suspects

_LARGEST_MENDED: Final = 1500


def without_jumps(answer: Expr, integrand: Expr, x: Sym) -> Expr:
    """The answer plus locally constant terms that close its jumps, as far as they are found."""
    suspects = Suspects(answer, x)
    if not suspects.may_jump or size(answer) > _LARGEST_MENDED:
        return answer
    from integrate.present.identities import without_imaginary_units
    from integrate.strategy.jumps import mended  # most answers never need it

    closed = mended(answer, expand_steps(integrand), suspects)
    return answer if closed is answer else without_imaginary_units(closed)
