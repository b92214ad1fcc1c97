"""The values of a floor at which a formula for all integers has no meaning.

exp(k*x)/k fails at k = 0. A divisor can vanish for all x only where its norm does, so the integer
roots of the factors of the norm are the values to look at. If k is inside a function, the divisor
must at least stop depending on x, and so its derivative is examined in its place.
"""

from integrate.analysis.cases import Undetermined
from integrate.analysis.divisors import norm_factors, zero_factors
from integrate.analysis.signs import is_real, vanishes
from integrate.analysis.vanishing import never_vanishes
from integrate.expr import (
    ZERO,
    Call,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Num,
    Sym,
    differentiate,
    substitute,
)
from integrate.expr.traversal import is_rational_over
from integrate.present.flat import cancel
from integrate.strategy.steps.frozen import Frozen

_MOST_DERIVATIVES = 3

Value = tuple[Sym, Expr]
"""The parameter that stands for a floor, and a value of it."""


def exceptional_values(d: Expr, frozen: Frozen, x: Sym) -> list[Value]:
    """The values of the floors at which d may vanish on an interval. Raises `Undetermined`."""
    found = _candidates(d, frozen, x, _MOST_DERIVATIVES)
    return [(k, value) for k, value in dict.fromkeys(found) if _may_vanish(d, k, value, frozen, x)]


def _may_vanish(d: Expr, k: Sym, value: Expr, frozen: Frozen, x: Sym) -> bool:
    if (type(value) is Num and type(value.value) is not int) or not is_real(value):
        return False
    try:
        factors = frozen.true_divisor(substitute(d, {k: value}))
    except (DivisionByZeroError, LogarithmOfZeroError):
        return True
    return not all(never_vanishes(factor.value, x) for factor in factors)


def _candidates(d: Expr, frozen: Frozen, x: Sym, derivatives: int) -> list[Value]:
    if vanishes(d) is False:
        return []
    factors = norm_factors(d, x)
    if factors is None:
        raise Undetermined(f"it is not known where {frozen.thawed(d)} vanishes")
    return [value for p in factors for value in _of_factor(p, frozen, x, derivatives)]


def _of_factor(p: Expr, frozen: Frozen, x: Sym, derivatives: int) -> list[Value]:
    floors = [k for k in frozen.floors if k.name in p.free]
    steps = [s for s in frozen.meanings if s.free <= p.free]
    names = {name for s in steps for name in s.free}
    polynomial = is_rational_over(p, lambda e: type(e) is Sym or not e.free & names)
    for k in floors if polynomial and x.name not in p.free else ():
        slope = cancel(differentiate(p, k.name), x)
        if not slope.free & names:
            return [(k, cancel(-substitute(p, {k: ZERO}) / slope, x))]
    if floors and len(steps) == 1 and is_rational_over(p, lambda e: type(e) in (Sym, Num)):
        return []  # it is irreducible, so no factor k - n divides it
    if all(never_vanishes(factor.value, x) for factor in frozen.true_divisor(p)):
        return []
    if x.name in p.free and derivatives:
        wave = type(p) is Call and p.name in ("sin", "cos")
        slope = differentiate(p.args[0] if wave else p, x.name)
        return [v for f in zero_factors(slope) for v in _candidates(f, frozen, x, derivatives - 1)]
    if vanishes(p) is False:
        return []
    raise Undetermined(f"it is not known where {frozen.thawed(p)} vanishes")
