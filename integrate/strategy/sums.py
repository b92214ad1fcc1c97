"""Sums that are better integrated in parts than in one tower."""

from integrate.expr import SPECIAL_FUNCTIONS, ZERO, Add, Call, Expr, Num, Pow, add, walk
from integrate.present.answer import assemble
from integrate.strategy.direct import try_directly
from integrate.strategy.outcome import Method, Outcome
from integrate.substitute.scope import Scope

_LONG_SUM = 12
_MANY_FUNCTIONS = 12
_MANY_SYMBOLS = 40
_MANY_TERMS = 1000


def _functions_and_poles(term: Expr, name: str) -> list[Expr]:
    found: list[Expr] = []
    for node in walk(term):
        if type(node) is Call and name in node.free:
            found.append(node)
        elif type(node) is Pow and name in node.free:
            n = node.exponent.value if type(node.exponent) is Num else None
            if n is None or type(n) is not int or (n < 0 and node.base.args):
                found.append(node if n is None else node.base)
    return found


def independent_groups(expr: Expr, name: str) -> list[Expr]:
    """The terms, gathered into sums with no function or pole in common, if there are many of those.

    One tower for a sum of forty logarithms would put it over one denominator in forty variables.
    """
    if type(expr) is not Add or len(expr.args) <= _LONG_SUM:
        return [expr]
    leaders: dict[Expr, Expr] = {}

    def leader(key: Expr) -> Expr:
        while leaders.setdefault(key, key) != key:
            key = leaders[key]
        return key

    keyed = [(term, _functions_and_poles(term, name)) for term in expr.args]
    for _, keys in keyed:
        for key in keys:
            leaders[leader(key)] = leader(keys[0])
    crowded = len(expr.free) > _MANY_SYMBOLS or len(keyed) > _MANY_TERMS
    if len(leaders) <= _MANY_FUNCTIONS and not crowded:
        return [expr]
    groups: dict[Expr | int | None, list[Expr]] = {}
    for i, (term, keys) in enumerate(keyed):
        home = leader(keys[0]) if keys else i // _LONG_SUM if crowded else None
        groups.setdefault(home, []).append(term)
    return [add(*group) for group in groups.values()]


def decide_apart(terms: list[Expr], scope: Scope, decide: Method) -> Outcome:
    """Integrate the terms apart. Non-elementary parts can cancel, so those are decided together."""
    outcomes = [decide(term, scope) for term in terms]
    failed = [outcome for outcome in outcomes if not outcome.complete]
    partials = [outcome.partial for outcome in outcomes]
    if not failed:
        return Outcome(assemble(partials))
    rest = failed[0]._replace(partial=ZERO)
    if len(failed) > 1:
        rest = try_directly(add(*[outcome.remainder for outcome in failed]), scope)
    partial = assemble([*partials, rest.partial])
    if any(type(node) is Call and node.name in SPECIAL_FUNCTIONS for node in walk(partial)):
        return Outcome(partial, rest.remainder, False, "the integrand holds special functions")
    return rest._replace(partial=partial)
