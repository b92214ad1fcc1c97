"""Integrating after a change of variable, and carrying the outcome back."""

from integrate.analysis.sampling import value_at
from integrate.analysis.survey import divisors_in, is_root
from integrate.expr import ZERO, Add, Call, Expr, differentiate, substitute, walk
from integrate.present.flat import tidy
from integrate.present.polish import polish
from integrate.strategy.outcome import Method, Outcome
from integrate.substitute.changes import Change
from integrate.substitute.scope import Scope
from integrate.trace import deeper, record


def integrate_by_change(expr: Expr, scope: Scope, change: Change, method: Method) -> Outcome:
    """Apply the method to the new integrand. A failure proves nothing unless the change inverts."""
    x, u = scope.x, change.u
    record("substitution", "{} = {} gives {}", u, change.meanings[u], change.integrand)
    slope = differentiate(change.meanings[u], x.name)
    if _stalls(change.meanings[u], slope, scope):
        return Outcome(ZERO, expr, False, f"{change.meanings[u]} is constant on an interval")
    inner_scope = scope.inner(u, change.meanings)
    with deeper():
        inner = method(change.integrand, inner_scope)
        proved = inner.proved and change.invertible
        if proved and change.constants:
            # The proof must hold for what the constants really are, not just for generic ones.
            exact = substitute(change.integrand, {k: change.meanings[k] for k in change.constants})
            proved = method(exact, inner_scope).proved
    reason = f"with {u} = {change.meanings[u]}, {inner.reason}"
    if inner.partial == ZERO or _divides_by_zero(inner, change, inner_scope):
        return (
            Outcome(ZERO, expr, proved, reason)
            if not inner.complete or inner.partial != ZERO
            else inner
        )
    meanings: dict[Expr, Expr] = dict([*change.meanings.items(), *change.spellings])
    partial = polish(substitute(inner.partial, meanings))
    partial = polish(tidy(partial, x, up_to_constant=True))
    if inner.complete:
        return Outcome(partial)
    return Outcome(partial, polish(substitute(inner.remainder, meanings) * slope), proved, reason)


def _stalls(inner: Expr, slope: Expr, scope: Scope) -> bool:
    """Whether the new variable stops moving somewhere, as x + sqrt(x**2) does for negative x."""
    name = scope.x.name
    sums = [e for e in walk(inner) if type(e) is Add and sum(name in t.free for t in e.args) > 1]
    if not any(type(e) is Call or is_root(e, scope.x) for total in sums for e in walk(total)):
        return False
    return any(value_at(slope, point) == 0 for point in scope.points())


def _divides_by_zero(outcome: Outcome, change: Change, scope: Scope) -> bool:
    """Whether the outcome divides by something that the true values of the constants make zero."""
    names = {k.name for k in change.constants}
    divisors = [
        divisor
        for part in (outcome.partial, outcome.remainder)
        for divisor in (divisors_in(part) if names else ())
        if divisor.free & names and any(type(node) is Add for node in walk(divisor))
    ]
    return bool(divisors) and any(
        value_at(divisor, point) == 0 for point in scope.points() for divisor in divisors
    )
