"""The gamma function, the incomplete one, and the exponential integrals of any order."""

from __future__ import annotations

from math import factorial
from typing import Final

from gmpy2 import mpq

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.series.cuts import NEGATIVE_AXIS, crossing, is_clear
from integrate.analysis.series.functions.entry import Behaviour, Near, real_or_parts
from integrate.analysis.series.functions.numbers import (
    falling,
    harmonic,
    zeta,
)
from integrate.analysis.series.germs import Germ, ratio
from integrate.analysis.series.parts import is_evidently_real
from integrate.analysis.series.symbols import WAVE, names
from integrate.analysis.signs import sign
from integrate.expr import EULER_GAMMA, HALF, ONE, PI, ZERO, Expr, I, Num, add, call, mul, num
from integrate.expr.rationals import bernoulli

__all__ = ["GAMMAS"]

_LONGEST_RECURRENCE: Final = 200

_STIRLING: Final = Germ(lambda k: num(bernoulli(k + 1) / (k * (k + 1))) if k % 2 else ZERO, True)


def _log_gamma_at_one(k: int) -> Expr:
    return ZERO if k == 0 else -EULER_GAMMA if k == 1 else ratio((-1) ** k, k) * zeta(num(k))


_LOG_GAMMA_AT_ONE: Final = Germ(_log_gamma_at_one, True)
_LOG_GAMMA_AT_HALF: Final = Germ(
    lambda k: -EULER_GAMMA - 2 * call("log", 2) if k == 1 else (2**k - 1) * _log_gamma_at_one(k),
    True,
)


def _reflected(near: Near, u: Expr) -> Expr:
    return PI * near.power(near("sin", PI * u) * near("gamma", 1 - u), -ONE)


def _gamma_at_infinity(near: Near, c: Expr, u: Expr) -> Expr:
    re, im = real_or_parts(near, c)
    if sign(re) != 1 and near.scale.constants.vanishes(im) and required_sign(re) < 0:
        return _reflected(near, u)
    return (2 * PI) ** HALF * near("exp", (u - HALF) * near("log", u) - u + _STIRLING.at(1 / u))


def _gamma_at_finite(near: Near, c: Expr, u: Expr) -> Expr:
    constants = near.scale.constants
    if type(c) is Num and abs(c.value) <= _LONGEST_RECURRENCE:
        steps = int(-(-c.value // 1)) - 1  # to a centre in (0, 1]
        if steps < 0:
            return near("gamma", u - steps) / mul(*[u + j for j in range(-steps)])
        if steps > 0:
            return near("gamma", u - steps) * falling(u - 1, steps)
        if c == ONE:
            return near("exp", _LOG_GAMMA_AT_ONE.at(u - c))
        if c == HALF:
            return PI**HALF * near("exp", _LOG_GAMMA_AT_HALF.at(u - c))
    elif not is_clear(constants, c, NEGATIVE_AXIS):
        if names(c, WAVE):
            raise Undetermined("a wave may come arbitrarily near to a pole of gamma")
        if constants.vanishes(call("sin", PI * c)) and required_sign(c) <= 0:
            return _reflected(near, u)
    value = constants.settled(call("gamma", c))
    # The further coefficients are values of the polygamma functions, which the table lacks.
    return near.germ(("gamma", c), lambda k: None if k else value, is_evidently_real(c)).at(u - c)


def _pole_of_gamma(near: Near, a: Expr) -> int | None:
    """n, if the order a is -n for an integer n >= 0."""
    constants = near.scale.constants
    whole = constants.integer(a)
    if whole is not None:
        return -whole if whole <= 0 else None
    if not is_clear(constants, a, NEGATIVE_AXIS) and constants.vanishes(call("sin", PI * a)):
        raise Undetermined(f"the order {a} is an integer that is not known", a)
    return None


def _uppergamma_at_zero(near: Near, _: Expr, a: Expr, u: Expr) -> Expr:
    n = _pole_of_gamma(near, a)

    def rule(k: int) -> Expr:
        return ZERO if k == n else ratio((-1) ** k, factorial(k)) / (a + k)

    lower = near.power(u, a) * near.germ(("lowergamma", a), rule, is_evidently_real(a)).at(u)
    if n is None:
        return near.scale.constants.settled(call("gamma", a)) - lower
    return ratio((-1) ** n, factorial(n)) * (harmonic(n) - EULER_GAMMA - near("log", u)) - lower


def _uppergamma_at_infinity(near: Near, c: Expr, a: Expr, u: Expr) -> Expr:
    # On the two sides of the cut the series stands for functions that differ, if only by little.
    side = crossing(near.scale, u, c, NEGATIVE_AXIS)
    real = is_evidently_real(a) and sign(c) == 1
    tail = near.germ(("uppergamma", a, side, real), lambda k: falling(a - 1, k), real)
    return near.power(u, a - 1) * near("exp", -u) * tail.at(1 / u)


def _uppergamma_across(near: Near, value: Expr, side: int, c: Expr, a: Expr, u: Expr) -> Expr:
    n = _pole_of_gamma(near, a)
    if n is not None:
        return value + 2 * PI * I * ratio((-1) ** n, factorial(n))
    turn = near("exp", -2 * PI * I * a)
    return turn * value + (1 - turn) * call("gamma", a)


def _elementary_uppergamma(near: Near, a: Expr, u: Expr) -> Expr | None:
    n = near.scale.constants.integer(a)
    if n is None or not 0 < n <= _LONGEST_RECURRENCE:
        return None
    weights = [num(mpq(factorial(n - 1), factorial(k))) for k in range(n)]
    return near("exp", -u) * add(*[weight * u**k for k, weight in enumerate(weights)])


def _expint(near: Near, k: Expr, u: Expr) -> Expr:
    return near.power(u, k - 1) * near("uppergamma", 1 - k, u)


# fmt: off
GAMMAS: Final = {
    "gamma": Behaviour(_gamma_at_infinity, at_finite=_gamma_at_finite),
    "uppergamma": Behaviour(
        _uppergamma_at_infinity, (ZERO,), _uppergamma_at_zero, NEGATIVE_AXIS, _uppergamma_across,
        elementary=_elementary_uppergamma,
    ),
    "expint": Behaviour(
        lambda near, _, k, u: _expint(near, k, u), (ZERO,),
        lambda near, _, k, u: _expint(near, k, u), NEGATIVE_AXIS,
        lambda near, value, side, c, k, u: _expint(near, k, u),
    ),
}
# fmt: on
