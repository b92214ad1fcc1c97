"""Integrands that become rational in the sine and cosine of one angle after a little work."""

from integrate.analysis.angles import Angle, common_angle, rational_angle, waves_in
from integrate.analysis.survey import is_rational_in
from integrate.expr import (
    ONE,
    Call,
    Expr,
    Mul,
    Num,
    Pow,
    Sym,
    call,
    differentiate,
    mul,
    power,
    substitute,
    walk,
)
from integrate.present.polish import polish
from integrate.strategy.guard import is_defined
from integrate.strategy.outcome import Method, Outcome
from integrate.strategy.substitution import integrate_by_change
from integrate.strategy.trigonometry import integrate_trigonometric
from integrate.substitute.changes import Change
from integrate.substitute.phases import Phases, constant_waves
from integrate.substitute.scope import Scope
from integrate.tower.functions import POWERS
from integrate.tower.signs import is_positive, is_real
from integrate.trace import record


def integrate_periodic(expr: Expr, scope: Scope, decide: Method) -> Outcome | None:
    """A real and continuous integral of a rational trigonometric form; None for anything else.

    None also for what complex exponentials write better, as products of sines and cosines.
    """
    x = scope.x
    angle = rational_angle(expr, x)
    if angle is not None:
        if is_polynomial_in_waves(expr, x) and max(map(abs, angle.multiples.values())) > 2:
            return None
        if constant_waves(expr, x) and (outcome := _by_addition_theorems(expr, scope)):
            return outcome
        return integrate_trigonometric(expr, angle, x)
    waves = waves_in(expr, x)
    if waves and (signed := _split_off_signs(expr, x)) is not None:
        outcome = integrate_periodic(signed[1], scope, decide)
        return outcome and outcome._replace(partial=polish(signed[0] * outcome.partial))
    if not waves or is_polynomial_in_waves(expr, x):
        return None
    angle = common_angle(expr, x)
    if angle is not None:
        return _by_the_angle(expr, angle, scope, decide)
    return _by_addition_theorems(expr, scope) if is_rational_in(expr, waves, x) else None


def _split_off_signs(expr: Expr, x: Sym) -> tuple[Expr, Expr] | None:
    """(s, f) with expr = s*f, where s is the sign that the factors Abs and sign bring; or None."""
    signs, others = [], []
    for factor in expr.args if type(expr) is Mul else (expr,):
        base, n = factor.args if type(factor) is Pow else (factor, ONE)
        whole = type(n) is Num and type(n.value) is int
        switch = type(base) is Call and base.name in ("Abs", "sign") and x.name in base.free
        if whole and switch and is_real(u := base.args[0]):
            signs.append(ONE if is_positive(u) else power(call("sign", u), n))
            factor = power(u, n) if base == call("Abs", u) else ONE
        others.append(factor)
    return (mul(*signs), mul(*others)) if signs else None


def is_polynomial_in_waves(expr: Expr, x: Sym) -> bool:
    """Whether nothing that moves is divided by, as in sin(2*x)*cos(5*x)."""
    return all(min(POWERS[f.name]) >= 0 for f in waves_in(expr, x)) and not any(
        type(e) is Pow and type(e.exponent) is Num and e.exponent.value < 0 and x.name in e.free
        for e in walk(expr)
    )


def _by_the_angle(expr: Expr, angle: Angle, scope: Scope, decide: Method) -> Outcome | None:
    """Substitute an angle that is not linear, if its derivative is a factor."""
    x = scope.x
    slope = differentiate(angle.angle, x.name)
    if x.name not in slope.free or not is_real(angle.angle):
        return None
    u = scope.fresh(True)
    waves: dict[Expr, Expr] = {f: Call(f.name, (n * u,)) for f, n in angle.multiples.items()}
    integrand = substitute(expr / slope, waves)
    if x.name in integrand.free:
        return None
    outcome = integrate_by_change(
        expr, scope, Change(u, integrand, {u: angle.angle}, False), decide
    )
    return outcome if outcome.complete else None


def _by_addition_theorems(expr: Expr, scope: Scope) -> Outcome | None:
    """Integrate for generic phases, and keep the answer if it is defined at the true ones."""
    x, phases = scope.x, Phases(scope)
    expanded = phases.remove(expr)
    angle = rational_angle(expanded, x)
    if angle is None:
        return None
    record("addition theorems", "{} is {}", expr, phases.restore(expanded))
    generic = integrate_trigonometric(expanded, angle, x)
    if generic is None:
        return None
    meanings = {symbol: constant for constant, symbol in phases.symbols.items()}
    if not is_defined(generic, scope.inner(x, meanings)):
        return None
    return Outcome(polish(phases.restore(generic.partial)), defined=True)
