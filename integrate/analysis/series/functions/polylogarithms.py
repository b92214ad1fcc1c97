"""The polylogarithm at 0, at 1, on its cut and at infinity.

Source: Wood, The Computation of Polylogarithms (1992), sections 9 to 11.
"""

from __future__ import annotations

from math import factorial
from typing import Final

from integrate.analysis.cases import Undetermined
from integrate.analysis.series.cuts import Cut, Ray
from integrate.analysis.series.functions.entry import Behaviour, Near
from integrate.analysis.series.functions.numbers import falling, harmonic, zeta
from integrate.analysis.series.germs import ratio
from integrate.analysis.series.parts import is_evidently_real
from integrate.analysis.signs import sign
from integrate.expr import ONE, PI, ZERO, Expr, I, add, call, num, power

__all__ = ["POLYLOGARITHMS"]


def _elementary(near: Near, s: Expr, u: Expr) -> Expr | None:
    n = near.scale.constants.integer(s)
    if n is None or n > 1:
        return None
    if n == 1:
        return -near("log", 1 - u)
    # In w = u/(1 - u), each lower order applies u d/du = (w + w**2) d/dw.
    weights = [0, 1]
    for _ in range(-n):
        padded = [*weights, 0]
        weights = [0] + [k * padded[k] + (k - 1) * padded[k - 1] for k in range(1, len(padded))]
    w = u * near.power(1 - u, -ONE)
    return add(*[weight * w**k for k, weight in enumerate(weights) if weight])


def _at_point(near: Near, point: Expr, s: Expr, u: Expr) -> Expr:
    real = is_evidently_real(s)
    if point == ZERO:
        return near.germ(("polylog", s), lambda k: power(k, -s) if k else ZERO, real).at(u)
    constants = near.scale.constants
    n = constants.integer(s)
    if n is None and constants.vanishes(call("sin", PI * s)):
        raise Undetermined(f"the order {s} is an integer that is not known")
    order = s if n is None else num(n)

    def rule(k: int) -> Expr:
        if n is not None and k == n - 1:
            return ZERO
        if k == 0 and sign(order - 1) == 1 and order.free:
            return call("polylog", order, ONE)
        return zeta(order - k) / factorial(k)

    m = near("log", u)
    regular = near.germ(("polylog at 1", s), rule, real).at(m)
    if n is None:
        return regular + call("gamma", 1 - s) * near.power(-m, s - 1)
    return regular + m ** (n - 1) / factorial(n - 1) * (harmonic(n - 1) - near("log", -m))


def _twice_eta(k: int) -> Expr:
    """Twice the alternating zeta function at 2*k."""
    return (2 - ratio(4, 4**k)) * zeta(num(2 * k))


def _at_infinity(near: Near, c: Expr, s: Expr, u: Expr) -> Expr:
    logarithm = near("log", -u)
    n = near.scale.constants.integer(s)
    if n is not None:
        powers = [
            _twice_eta(k) * logarithm ** (n - 2 * k) / factorial(n - 2 * k)
            for k in range(n // 2 + 1)
        ]
        return num(-1) ** (n + 1) * near("polylog", s, 1 / u) - add(*powers)
    if sign(s + 1) != 1 and near.scale.constants.vanishes(call("sin", PI * s)):
        raise Undetermined(f"the order {s} is an integer that is not known", s + 1)
    real = is_evidently_real(s) and is_evidently_real(logarithm)
    tail = near.germ(("polylog at oo", s, real), lambda k: _twice_eta(k) * falling(s, 2 * k), real)
    return -near.power(logarithm, s) / call("gamma", s + 1) * tail.at(1 / logarithm**2)


def _across(near: Near, value: Expr, side: int, c: Expr, s: Expr, u: Expr) -> Expr:
    weight = 2 * PI * I / near.scale.constants.settled(call("gamma", s))
    return value + weight * near.power(near("log", u), s - 1)


POLYLOGARITHMS: Final = {
    "polylog": Behaviour(
        _at_infinity, (ZERO, ONE), _at_point, Cut((Ray(1, 1),)), _across, elementary=_elementary
    ),
}
