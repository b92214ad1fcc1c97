"""The chain rule at sight, for a wave inside an exponential or another wave.

Complex exponentials integrate cos(x)*cos(sin(x)) too, but nobody would recognise their answer.
"""

from integrate.expr import Call, Expr, Mul, Pow, differentiate, substitute, walk
from integrate.present.polish import polish
from integrate.strategy.outcome import Method, Outcome
from integrate.strategy.substitution import integrate_by_change
from integrate.substitute.changes import Change
from integrate.substitute.scope import Scope
from integrate.tower.functions import POWERS
from integrate.tower.signs import is_real

_INNER = frozenset(["sin", "cos", "tan", "cot"])


def integrate_by_inner_wave(expr: Mul, scope: Scope, decide: Method) -> Outcome | None:
    """The integral of f(w)*w' for such an inner wave w; None if it is not of that form."""
    name = scope.x.name
    for factor in expr.args:
        for wave in walk(inner) if (inner := _inside(factor)) is not None else ():
            if type(wave) is Call and wave.name in _INNER and name in wave.free:
                slope = polish(differentiate(wave, name))
                if name not in slope.free or not is_real(wave):
                    continue
                u = scope.fresh(True)
                integrand = substitute(polish(expr / slope), {wave: u})
                if name not in integrand.free:
                    change = Change(u, integrand, {u: wave}, False)
                    outcome = integrate_by_change(expr, scope, change, decide)
                    return outcome if outcome.complete else None
    return None


def _inside(factor: Expr) -> Expr | None:
    """The argument of an exponential, of a wave, or of a power of one."""
    if type(factor) is Pow:
        return factor.exponent if factor.exponent.free else _inside(factor.base)
    is_outer = type(factor) is Call and (factor.name == "exp" or factor.name in POWERS)
    return factor.args[0] if is_outer else None
