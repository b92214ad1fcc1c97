"""Steps of forms. Beside the point, a step that does not wave has settled on one piece."""

from __future__ import annotations

from typing import Final

from integrate.analysis.cases import Undetermined
from integrate.analysis.series.coefficients import multiplied_out
from integrate.analysis.series.cuts import required_side
from integrate.analysis.series.elementary import raised
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.analysis.series.scale import Scale
from integrate.analysis.series.symbols import WAVE, is_constant, names
from integrate.analysis.series.waves import stays_away_from_zero
from integrate.analysis.signs import is_integer
from integrate.expr import HALF, ONE, ZERO, Expr, I, Num, call

__all__ = ["absolute_value", "floor", "relation_holds", "signum"]

_SIGNS_ALLOWED: Final = {"<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}


def _real(scale: Scale, u: Expr) -> Expr | None:
    """u written as a real form, if it is one."""
    if is_evidently_real(u):
        return u
    re, im = parts(u)
    return re if scale.leading(im) is None else None


def _sign_of_real(scale: Scale, u: Expr) -> Expr:
    term = scale.leading(u)
    if term is None:
        return ZERO
    c = term.coefficient
    if not is_constant(u / term.scale_part()):
        scale.constants.require_invertible(c)
    return scale.constants.sign(c if is_evidently_real(c) else parts(c)[0])


def signum(scale: Scale, u: Expr) -> Expr:
    real = _real(scale, u)
    return u / absolute_value(scale, u) if real is None else _sign_of_real(scale, real)


def absolute_value(scale: Scale, u: Expr) -> Expr:
    real = _real(scale, u)
    if real is None:
        re, im = parts(u)
        return raised(scale, re**2 + im**2, HALF)
    term = scale.leading(real)
    if term is not None and not stays_away_from_zero(term.coefficient):
        # Absolute values differ by no more than the numbers do.
        c, size = term.coefficient, term.scale_part()
        return call("Abs", c) * size + scale.anything_bounded() * (real - c * size)
    return _sign_of_real(scale, real) * real


def floor(scale: Scale, u: Expr) -> Expr:
    real = _real(scale, u)
    if real is None:
        re, im = parts(u)
        return _floor_of_real(scale, re) + I * _floor_of_real(scale, im)
    return _floor_of_real(scale, real)


def _floor_of_real(scale: Scale, u: Expr) -> Expr:
    c = scale.limit(u)
    if c is None or names(c, WAVE):
        return u - _fractional_part(scale, u)
    settled = scale.constants.settled
    c = settled(c if is_evidently_real(c) else parts(c)[0])
    from_above = c if is_integer(c) else settled(call("floor", c))
    from_below = c - 1 if is_integer(c) else settled(-call("floor", -c) - 1)
    if from_above == from_below:
        return from_above
    side = _sign_of_real(scale, u - c)
    if type(side) is Num:
        return from_below if side.value < 0 else from_above
    return multiplied_out(from_above + (from_above - from_below) * (side - 1) / 2)


def _fractional_part(scale: Scale, u: Expr) -> Expr:
    """u - floor(u), for a real u that is unbounded or waves."""
    if not names(u, WAVE):
        _, phase, rest = scale.take_exponentials(I * u)
        shift = multiplied_out(-I * rest)
        if is_constant(shift):
            return call("frac", phase + shift)
    return (ONE + scale.anything_bounded()) / 2


def relation_holds(scale: Scale, op: str, difference: Expr) -> bool:
    """Whether `difference op 0` holds beside the point."""
    if op in ("==", "!="):
        term = scale.leading(difference)
        if term is not None:
            scale.constants.require_invertible(term.coefficient)
        return (term is None) == (op == "==")
    real = _real(scale, difference)
    if real is None:
        raise Undetermined("a condition compares numbers that are not real")
    return required_side(scale, real) in _SIGNS_ALLOWED[op]
