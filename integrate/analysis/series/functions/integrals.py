"""The exponential, logarithmic, sine and cosine integrals, the error functions and Fresnel's.

At infinity each is a constant, which depends on the sector, plus an exponential times a divergent
series in 1/u. The sectors do not overlap, so that the germ of the series is one function.
"""

from __future__ import annotations

from math import factorial
from typing import Final

from integrate.analysis.series.cuts import NEGATIVE_AXIS, Cut, Ray, required_side
from integrate.analysis.series.functions.entry import Behaviour, Near, half_plane, real_or_parts
from integrate.analysis.series.germs import Germ, ratio
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.analysis.signs import sign
from integrate.expr import EULER_GAMMA, HALF, ONE, PI, ZERO, Expr, I, num

__all__ = ["INTEGRALS"]

_ROOT_OF_PI: Final = PI**HALF

_EI_SMALL: Final = Germ(lambda k: ratio(1, k * factorial(k)) if k else ZERO, True)
_CHI_SMALL: Final = Germ(lambda k: ratio(1, 2 * k * factorial(2 * k)) if k else ZERO, True)
_EI_LARGE: Final = Germ(lambda k: num(factorial(k)), True)
_ERF_LARGE: Final = Germ(lambda k: ratio(factorial(2 * k), factorial(k) * (-4) ** k), True)


def _side(near: Near, u: Expr) -> int:
    return 0 if is_evidently_real(u) else required_side(near.scale, parts(u)[1])


def _ei_at_zero(near: Near, _: Expr, u: Expr) -> Expr:
    if is_evidently_real(u):
        logarithm = near("log", near("Abs", u))
    else:
        logarithm = (near("log", u) - near("log", 1 / u)) / 2
    return EULER_GAMMA + logarithm + _EI_SMALL.at(u)


def _ei_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    tail = near("exp", u) / u * _EI_LARGE.at(1 / u)
    if is_evidently_real(u):
        return tail
    re, im = real_or_parts(near, c)
    constants = near.scale.constants
    if not constants.vanishes(im):
        return constants.sign(im) * PI * I + tail
    return tail if sign(re) == 1 else (1 - constants.sign(re)) * _side(near, u) * PI * I / 2 + tail


def _erfc_tail(near: Near, u: Expr) -> Expr:
    return near("exp", -(u**2)) / (_ROOT_OF_PI * u) * _ERF_LARGE.at(1 / u**2)


def _erf_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    s, on_edge = half_plane(near, c)
    return (ZERO if on_edge else s) - _erfc_tail(near, u)


def _erfi_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    s, on_edge = half_plane(near, I * c)
    tail = near("exp", u**2) / (_ROOT_OF_PI * u) * _ERF_LARGE.at(-1 / u**2)
    return tail if on_edge else tail - I * s


def _fresnel(near: Near, u: Expr, twist: int) -> Expr:
    """Fresnel's C for the twist 1, and S for -1."""
    z = _ROOT_OF_PI * u / 2
    first, second = near("erf", (1 + I) * z), near("erf", (1 - I) * z)
    return (1 - twist * I) * (first + twist * I * second) / 4


def _auxiliaries(near: Near, u: Expr, on_edge: bool) -> tuple[Expr, Expr]:
    """The auxiliary functions f and g of Si and Ci, continued as odd and even functions."""

    def germ(shift: int) -> Germ:
        key = ("Si", shift, on_edge)
        return near.germ(key, lambda k: num((-1) ** k * factorial(2 * k + shift)), not on_edge)

    return germ(0).at(1 / u**2) / u, germ(1).at(1 / u**2) / u**2


def _si_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    if is_evidently_real(I * u):
        return -I * near("Shi", I * u)
    s, on_edge = half_plane(near, c)
    f, g = _auxiliaries(near, u, on_edge)
    return s * PI / 2 - f * near("cos", u) - g * near("sin", u)


def _ci_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    if is_evidently_real(I * u):
        return near("Chi", I * u) + near("log", u) - near("log", I * u)
    s, on_edge = half_plane(near, c)
    f, g = _auxiliaries(near, u, on_edge)
    turn = (1 - s) * PI * I / 2 if is_evidently_real(u) else near("log", u) - near("log", s * u)
    return turn + f * near("sin", u) - g * near("cos", u)


def _shi_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    if is_evidently_real(u):
        return (near("Ei", u) - near("Ei", -u)) / 2
    return -I * near("Si", I * u)


def _chi_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    if is_evidently_real(u):
        turn = (1 - near.scale.constants.sign(c)) * PI * I / 2
        return turn + (near("Ei", u) + near("Ei", -u)) / 2
    return near("Ci", I * u) + near("log", u) - near("log", I * u)


def _li(near: Near, u: Expr) -> Expr:
    return near("Ei", near("log", u))


def _less_a_turn(near: Near, value: Expr, side: int, c: Expr, u: Expr) -> Expr:
    return value - 2 * PI * I


# fmt: off
INTEGRALS: Final = {
    "Ei": Behaviour(
        _ei_at_infinity, (ZERO,), _ei_at_zero, Cut((Ray(0, -1),), mean=True),
        lambda near, value, side, c, u: value + side * PI * I,
    ),
    "li": Behaviour(
        lambda near, _, u: _li(near, u), (ZERO, ONE), lambda near, _, u: _li(near, u),
        Cut((Ray(1, -1),), mean=True), lambda near, value, side, c, u: _li(near, u),
    ),
    "erf": Behaviour(_erf_at_infinity),
    "erfc": Behaviour(lambda near, c, u: 1 - _erf_at_infinity(near, c, u)),
    "erfi": Behaviour(_erfi_at_infinity),
    "fresnels": Behaviour(lambda near, _, u: _fresnel(near, u, -1)),
    "fresnelc": Behaviour(lambda near, _, u: _fresnel(near, u, 1)),
    "Si": Behaviour(_si_at_infinity),
    "Shi": Behaviour(_shi_at_infinity),
    "Ci": Behaviour(
        _ci_at_infinity, (ZERO,),
        lambda near, _, u: EULER_GAMMA + near("log", u) + _CHI_SMALL.at(-(u**2)),
        NEGATIVE_AXIS, _less_a_turn,
    ),
    "Chi": Behaviour(
        _chi_at_infinity, (ZERO,),
        lambda near, _, u: EULER_GAMMA + near("log", u) + _CHI_SMALL.at(u**2),
        NEGATIVE_AXIS, _less_a_turn,
    ),
}
# fmt: on
