"""Which way into a tower to try, and in what order."""

from integrate.errors import Unsupported
from integrate.expr import (
    SPECIAL_FUNCTIONS,
    ZERO,
    Add,
    Call,
    Expr,
    Mul,
    Num,
    Pow,
    Sym,
    add,
    differentiate,
    num,
    walk,
)
from integrate.present.answer import assemble
from integrate.strategy.direct import integrate_directly
from integrate.strategy.outcome import Outcome
from integrate.substitute.scope import Scope
from integrate.tower.builder import build
from integrate.trace import record

_LONG_SUM = 12
_MANY_FUNCTIONS = 12
_MANY_SYMBOLS = 40
_MANY_TERMS = 1000
_HIGH_POWER = 200


def decide(expr: Expr, scope: Scope) -> Outcome:
    """An elementary antiderivative, a proof that there is none, or as much as could be done."""
    name = scope.x.name
    if type(expr) is Add and len(expr.args) > _LONG_SUM:
        groups = _independent_groups(expr, name)
        if len(groups) > 1:
            return decide_apart(groups, scope)
    if (answer := _integral_of_high_power(expr, scope.x)) is not None:
        return Outcome(answer)
    if _is_exp_log(expr, name) and (outcome := try_directly(expr, scope)).decided:
        return outcome
    from integrate.strategy.search import search  # most integrands never need it

    scope.searched = True
    return search(expr, scope, decide)


def _integral_of_high_power(expr: Expr, x: Sym) -> Expr | None:
    """The power rule for a constant times (a*x + b)**n, where a tower would expand the power."""
    raised = expr.args[-1] if type(expr) is Mul else expr
    if type(raised) is not Pow or type(raised.exponent) is not Num:
        return None
    n, base = raised.exponent.value, raised.base
    if abs(n.numerator) + n.denominator < _HIGH_POWER or x.name in (expr / raised).free:
        return None
    if any(type(node) not in (Add, Mul, Num, Sym) for node in walk(base)):
        return None
    slope = differentiate(base, x.name)
    if x.name in slope.free or not build(slope, x)[1]:
        return None
    record("power rule", "{} is a power of a linear function", raised)
    return expr * base / (slope * num(n + 1))


def _is_exp_log(expr: Expr, name: str) -> bool:
    """Whether the variable is under no root, and in no function but exp and log."""
    if type(expr) is Call and expr.name != "log" and expr.name != "exp":
        return name not in expr.free
    if type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is not int:
        return name not in expr.free
    for arg in expr.args:  # noqa: SIM110 - a plain loop is twice as fast here
        if arg.args and not _is_exp_log(arg, name):
            return False
    return True


def try_directly(expr: Expr, scope: Scope) -> Outcome:
    """The outcome in a tower; undecided if no tower holds the integrand."""
    try:
        return integrate_directly(expr, scope)
    except Unsupported as error:
        return Outcome(ZERO, expr, False, str(error))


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


def _independent_groups(expr: Add, name: str) -> list[Expr]:
    """The terms, gathered into sums with no function or pole in common, if there are many of those.

    One tower for a sum of forty logarithms would put it over one denominator in forty variables.
    """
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
    groups: dict[object, list[Expr]] = {}
    for i, (term, keys) in enumerate(keyed):
        home = leader(keys[0]) if keys else i // _LONG_SUM if crowded else None
        groups.setdefault(home, []).append(term)
    return [add(*group) for group in groups.values()]


def decide_apart(terms: list[Expr], scope: Scope) -> Outcome:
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
