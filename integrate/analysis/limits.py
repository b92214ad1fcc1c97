"""One-sided limits, from the leading term of a generalised series (see `series/`).

Values are complex, on principal branches. The point itself plays no part: only the values beside
it do. Whatever cannot be proved raises `Undetermined`.
"""

from __future__ import annotations

from enum import Enum
from typing import Final, NamedTuple

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.points import Infinity, Point
from integrate.analysis.series.coefficients import multiplied_out, summands, written
from integrate.analysis.series.constants import Constants
from integrate.analysis.series.continuous import Continuation
from integrate.analysis.series.expansion import Term
from integrate.analysis.series.neighbourhood import Neighbourhood, compute_near
from integrate.analysis.series.oscillation import (
    changes_sign,
    constant_value,
    is_not_constant,
    steady_sign,
)
from integrate.analysis.series.parts import is_evidently_real, on_an_axis
from integrate.analysis.series.symbols import WAVE, names
from integrate.analysis.series.waves import is_bounded, stays_away_from_zero
from integrate.expr import ZERO, Expr, I, Sym, add, call

__all__ = [
    "FINITE", "INFINITE", "OSCILLATING", "Kind", "LeadingTerm", "Limit", "is_evidently_continuous",
    "leading_term", "one_sided_limit",
]  # fmt: skip


class Kind(Enum):
    FINITE = "finite"
    INFINITE = "infinite"
    """The absolute value tends to infinity."""
    OSCILLATING = "oscillating"
    """It is proved to have no limit: no finite one, and none at infinity in any one direction."""


FINITE: Final = Kind.FINITE
INFINITE: Final = Kind.INFINITE
OSCILLATING: Final = Kind.OSCILLATING


class Limit(NamedTuple):
    kind: Kind
    value: Expr | None = None
    """If it is finite."""
    direction: Expr | None = None
    """If it is infinite in one direction: a constant of absolute value 1, as -1, I or sign(a)."""
    nonzero: tuple[Expr, ...] = ()
    """The expressions in parameters that were taken as non-zero without proof."""


class LeadingTerm(NamedTuple):
    """The expression is (coefficient + o(1))*monomial. Both are written in x.

    Let t be the distance from the point, or 1/Abs(x) at infinity. The monomial is positive, and
    unless `exponential` it is t**powers[0] * L**powers[1] * log(L)**powers[2] * ..., for
    L = log(1/t). A coefficient ZERO says that the expression is zero beside the point.
    """

    coefficient: Expr
    monomial: Expr
    rates: tuple[Expr, ...]
    """The exponents of the infinitesimals whose product it is, the most rapidly varying first."""
    exponential: bool
    """Whether the monomial outgrows, or falls below, every power of t."""
    powers: tuple[Expr, ...]
    waves: bool
    """Whether the coefficient is a bounded wave. Otherwise it is a constant that is not zero."""
    steady: bool
    """Whether the coefficient is proved to stay away from zero. If not, the expression may be
    much smaller than the monomial, and of either sign, at points however near."""
    nonzero: tuple[Expr, ...]

    @property
    def growth(self) -> int:
        """1 if the monomial tends to infinity, -1 if to 0, and 0 if it is 1. It may ask a sign."""
        return -next(filter(None, map(required_sign, self.rates)), 0)


def one_sided_limit(
    expr: Expr, x: Sym | str, point: Point, side: int = 1, *, generic: bool = True
) -> Limit:
    """The limit as x tends to the real `point` from above (side 1) or from below (-1).

    At infinity the side is ignored. With `generic`, a coefficient that is not identically zero is
    taken as non-zero and listed; without, its sign is asked for. Raises `Undetermined`.
    """
    return compute_near(x, point, side, generic, lambda near: _limit(near, expr))


def is_evidently_continuous(expr: Expr, x: Sym, point: Expr) -> bool:
    """Whether every operation in it is continuous at the point, for generic parameters."""
    try:
        return compute_near(x, point, 1, True, lambda near: _has_plain_value(near, expr))
    except Undetermined:
        return False


def _has_plain_value(near: Neighbourhood, expr: Expr) -> bool:
    return _without_continuous_terms(near, near.given(expr))[1] == ZERO


def _limit(near: Neighbourhood, expr: Expr) -> Limit:
    regular, singular = _without_continuous_terms(near, near.given(expr))
    kind, value, direction, _ = _limit_of(near, near.form(singular))
    if value is not None:
        value = near.constants.tidied(add(*regular, value))
    return Limit(kind, value, direction, tuple(near.constants.nonzero))


def _without_continuous_terms(near: Neighbourhood, expr: Expr) -> tuple[list[Expr], Expr]:
    """The values of the terms that are evidently continuous, and the sum of the other terms."""
    if isinstance(near.point, Infinity):
        return [], expr
    continuation = Continuation(near.x.name, near.point, near.constants)
    values = [(continuation.value(term), term) for term in summands(expr)]
    return [v for v, _ in values if v is not None], add(*[t for v, t in values if v is None])


def _limit_of(near: Neighbourhood, form: Expr) -> Limit:
    constants = near.constants
    part, unbounded = near.scale.split(form)
    if unbounded:
        term = near.scale.leading(part)
        assert term is not None
        return _unbounded_limit(constants, term.coefficient)
    if not names(part, WAVE):
        return Limit(FINITE, part)
    part = multiplied_out(constants.settled(part))
    if is_not_constant(constants, add(*[term for term in summands(part) if names(term, WAVE)])):
        return Limit(OSCILLATING)
    value = constant_value(constants, part)
    if value is None:
        raise Undetermined("the expression waves, but it is not proved to have no limit")
    return Limit(FINITE, value)


def _unbounded_limit(constants: Constants, c: Expr) -> Limit:
    if not names(c, WAVE):
        return Limit(INFINITE, direction=_direction(constants, c))
    if stays_away_from_zero(c):
        return Limit(INFINITE, direction=steady_sign(constants, c))
    if changes_sign(constants, c):
        return Limit(OSCILLATING)
    raise Undetermined("the expression is not bounded, but its leading term may wave down to zero")


def _direction(constants: Constants, c: Expr) -> Expr:
    c = constants.settled(c)
    if is_evidently_real(c):
        return constants.sign(c)
    polar = on_an_axis(c)
    return constants.settled(call("sign", c)) if polar is None else I ** polar[1]


def leading_term(
    expr: Expr, x: Sym | str, point: Point, side: int = 1, *, generic: bool = True
) -> LeadingTerm:
    """What the expression is asymptotic to. The arguments are those of `one_sided_limit`."""
    return compute_near(x, point, side, generic, lambda near: _leading_term(near, expr))


def _leading_term(near: Neighbourhood, expr: Expr) -> LeadingTerm:
    scale = near.scale
    term = scale.leading(near.form(near.given(expr))) or Term(ZERO, {})
    c = term.coefficient
    if not is_bounded(c):
        raise Undetermined("a wave is not proved to be bounded")
    chain = scale.chain
    powers = [written(term.monomial.get(w, 0)) for w in chain]
    powers[1:] = [-p for p in powers[1:]]
    while len(powers) > 1 and powers[-1] == ZERO:
        powers.pop()
    return LeadingTerm(
        near.in_x(near.constants.tidied(c)),
        near.in_x(term.scale_part()),
        tuple(map(written, term.monomial.values())),
        any(w not in chain for w in term.monomial),
        tuple(powers),
        bool(names(c, WAVE)),
        c != ZERO and stays_away_from_zero(c),
        tuple(near.constants.nonzero),
    )
