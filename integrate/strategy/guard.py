"""The one guard: an answer must be defined on every region on which the integrand is.

Methods work with generic constants, such as k for sqrt(x**2)/x, and prove F' = f for them. That
identity survives any true value of k at which F stays finite. So it is enough to look for regions
on which one of the divisors of F vanishes identically. Each gets an answer of its own, and if that
fails the outcome is withdrawn, so that the search goes on to the next method.
"""

from integrate.analysis.divisors import Divisor, divisors
from integrate.expr import ZERO, Expr
from integrate.strategy.by_regions import integrate_near
from integrate.strategy.joining import Region, join
from integrate.strategy.outcome import Method, Outcome
from integrate.substitute.scope import Scope

_MOST_REGIONS = 8


def guarded(expr: Expr, outcome: Outcome, scope: Scope, method: Method) -> Outcome:
    """The outcome, mended or withdrawn if it is undefined on some region.

    The method serves for the integrands that remain of `expr` on such regions.
    """
    if outcome.defined or (outcome.partial == ZERO and outcome.remainder == expr):
        return outcome
    needed = _needed(outcome)
    regions: list[Region] = []
    while True:
        elsewhere = tuple((region.condition, False) for region in regions)
        witness = scope.failure([Divisor(d, choices + elsewhere) for d, choices in needed])
        if witness is None:
            break
        point = scope.carry(witness)
        if not outcome.complete or point is None or len(regions) == _MOST_REGIONS:
            return _withdrawn(expr, outcome)
        equations, local = integrate_near(expr, scope, point, method)
        if not local.complete:
            proved = local.proved and scope.domain.contains(witness)
            return Outcome(ZERO, expr, True, local.reason) if proved else _withdrawn(expr, outcome)
        if not equations:
            return local
        if Region(equations, local.partial) in regions:
            return _withdrawn(expr, outcome)
        regions.append(Region(equations, local.partial))
    joined = join(regions, outcome.partial, scope) if regions else outcome.partial
    if joined is None:
        return _withdrawn(expr, outcome)
    return outcome._replace(partial=joined, defined=True, assumed=())


def is_defined(outcome: Outcome, scope: Scope, *nonzero: Expr) -> bool:
    """Whether the guard has no objection, with the meanings that the scope gives to its symbols.

    A method asks before it puts those meanings in, as that might divide by zero or cancel one.
    """
    needed = _needed(outcome)
    if outcome.defined:
        # It is so for generic constants, and for a variable that moves.
        constants = {symbol.name for symbol in scope.meanings} - {scope.x.name}
        needed = [d for d in needed if d.value.free & constants]
    meanings = divisors(*scope.meanings.values())
    return scope.failure([*meanings, *map(Divisor, nonzero), *needed]) is None


def _needed(outcome: Outcome) -> list[Divisor]:
    return [*map(Divisor, outcome.assumed), *divisors(outcome.partial, outcome.remainder)]


def _withdrawn(expr: Expr, outcome: Outcome) -> Outcome:
    """Nothing is integrated. A proof stands, as it was made at a witness of its own."""
    reason = outcome.reason or "the answer that was found is undefined on a whole region"
    return Outcome(ZERO, expr, outcome.proved, reason)
