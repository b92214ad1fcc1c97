"""The inverse circular and hyperbolic functions at their branch points, cuts and infinity.

The six that are one of these at 1/u need no entry.
"""

from __future__ import annotations

from typing import Final

from integrate.analysis.cases import required_sign
from integrate.analysis.series.cuts import Cut, Ray, required_side
from integrate.analysis.series.functions.entry import (
    Behaviour,
    Near,
    Rule,
    half_plane,
    real_or_parts,
)
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.expr import MINUS_ONE, ONE, PI, Expr, I, as_expr, num
from integrate.expr.functions import FUNCTIONS

__all__ = ["INVERSES"]

_OUTER_RAYS: Final = (Ray(-1, -1), Ray(1, 1))
_ON_REAL_AXIS: Final = Cut(_OUTER_RAYS)
_ON_IMAGINARY_AXIS: Final = Cut(_OUTER_RAYS, turned=True)


def _by_logarithms(name: str) -> Rule:
    formula = FUNCTIONS[name].by_logarithms
    assert formula is not None
    return lambda near, _, u: as_expr(formula(near, u))


def _atan_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    if is_evidently_real(u):
        return near.scale.constants.sign(c) * PI / 2 - near("atan", 1 / u)
    return _by_logarithms("atan")(near, c, u)


def _atanh_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    if is_evidently_real(u):
        return near("atanh", 1 / u) - near.scale.constants.sign(c) * PI * I / 2
    return _by_logarithms("atanh")(near, c, u)


def _asinh_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    """Oddness takes u to the right half-plane, where nothing cancels in u + sqrt(u**2 + 1)."""
    s, on_edge = half_plane(near, c)
    if on_edge and (side := required_side(near.scale, parts(u)[0])):
        s = num(side)
    return s * (near("log", s * u) + near("log", 1 + near("sqrt", 1 + 1 / u**2)))


def _acosh_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    return near("log", u) + near("log", 1 + near("sqrt", 1 - 1 / u**2))


def _acos_at_point(near: Near, point: Expr, u: Expr) -> Expr:
    if point == ONE:
        return 2 * near("asin", near("sqrt", (1 - u) / 2))
    return PI - near("acos", -u)


def _acosh_across(near: Near, value: Expr, side: int, c: Expr, u: Expr) -> Expr:
    return value - 2 * PI * I if required_sign(real_or_parts(near, c)[0] + 1) < 0 else -value


# fmt: off
INVERSES: Final = {
    "atan": Behaviour(
        _atan_at_infinity, (I, -I), _by_logarithms("atan"), _ON_IMAGINARY_AXIS,
        lambda near, value, side, c, u: value + side * PI,
    ),
    "atanh": Behaviour(
        _atanh_at_infinity, (ONE, MINUS_ONE), _by_logarithms("atanh"), _ON_REAL_AXIS,
        lambda near, value, side, c, u: value + side * PI * I,
    ),
    "asin": Behaviour(
        lambda near, _, u: -I * near("asinh", I * u),
        (ONE, MINUS_ONE), lambda near, _, u: PI / 2 - near("acos", u),
        _ON_REAL_AXIS, lambda near, value, side, c, u: side * PI - value,
    ),
    "acos": Behaviour(
        _by_logarithms("acos"), (ONE, MINUS_ONE), _acos_at_point, _ON_REAL_AXIS,
        lambda near, value, side, c, u: (1 - side) * PI - value,
    ),
    "asinh": Behaviour(
        _asinh_at_infinity, (I, -I), lambda near, _, u: -I * near("asin", I * u),
        _ON_IMAGINARY_AXIS, lambda near, value, side, c, u: -side * PI * I - value,
    ),
    "acosh": Behaviour(
        _acosh_at_infinity, (ONE, MINUS_ONE), _by_logarithms("acosh"), Cut((Ray(1, -1),)),
        _acosh_across,
    ),
}
# fmt: on
