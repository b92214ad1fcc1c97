"""Integrating after a change of variable, and carrying the outcome back."""

from integrate.expr import ZERO, Expr, differentiate, substitute
from integrate.present.flat import tidy
from integrate.present.polish import polish
from integrate.strategy.guard import is_defined
from integrate.strategy.outcome import Method, Outcome
from integrate.substitute.changes import Change
from integrate.substitute.scope import Scope
from integrate.trace import deeper, is_tracing, record


def integrate_by_change(expr: Expr, scope: Scope, change: Change, method: Method) -> Outcome:
    """Apply the method to the new integrand. A failure proves nothing unless the change inverts."""
    x, u = scope.x, change.u
    if is_tracing():
        used = [k for k in change.meanings if k != u and k.name in change.integrand.free]
        others = "".join(f", where {k} = {change.meanings[k]}" for k in used)
        template = "{} = {} turns the integral of {} into that of {}{}"
        record("substitution", template, u, change.meanings[u], expr, change.integrand, others)
    slope = differentiate(change.meanings[u], x.name)
    inner_scope = scope.inner(u, change.meanings)
    if not is_defined(Outcome(ZERO), inner_scope, slope):
        return Outcome(ZERO, expr, False, f"{change.meanings[u]} is constant on an interval")
    with deeper():
        inner = method(change.integrand, inner_scope)
        proved = inner.proved and change.invertible
        if proved and change.constants:
            # The proof must hold for what the constants really are, not just for generic ones.
            exact = substitute(change.integrand, {k: change.meanings[k] for k in change.constants})
            proved = method(exact, inner_scope).proved
    reason = f"with {u} = {change.meanings[u]}, {inner.reason}"
    if inner.partial == ZERO or not is_defined(inner, inner_scope):
        return (
            Outcome(ZERO, expr, proved, reason)
            if not inner.complete or inner.partial != ZERO
            else inner
        )
    meanings: dict[Expr, Expr] = dict([*change.meanings.items(), *change.spellings])
    partial = polish(substitute(inner.partial, meanings))
    partial = polish(tidy(partial, x, up_to_constant=True))
    if inner.complete:
        return Outcome(partial, defined=True)
    return Outcome(partial, polish(substitute(inner.remainder, meanings) * slope), proved, reason)
