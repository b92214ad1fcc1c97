"""Sums that are better integrated in parts than in one tower."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext

from integrate.expr import (
    ONE,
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
    call,
    differentiate,
    num,
)
from integrate.expr.traversal import size, substitute, walk
from integrate.present.answer import assemble
from integrate.present.brackets import multiplied_out
from integrate.present.layout import positive_first, product
from integrate.strategy.direct import try_directly
from integrate.strategy.outcome import Method, Outcome
from integrate.substitute.scope import Scope
from integrate.tower.signs import is_positive
from integrate.trace import Step, is_tracing, record, replay, tracing
from kernel.rationals import Rational

_LONG_SUM = 12
_SHORT = 12
_WITHOUT_POLES = frozenset(["exp", "log", "sin", "cos", "sinh", "cosh", "tanh", "asin", "atan"])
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
    homes, count = _homes(expr.args, name)
    crowded = len(expr.free) > _MANY_SYMBOLS or len(homes) > _MANY_TERMS
    if count <= _MANY_FUNCTIONS and not crowded:
        return [expr]
    groups: dict[Expr | int | None, list[Expr]] = {}
    for i, (term, home) in enumerate(zip(expr.args, homes, strict=True)):
        groups.setdefault(i // _LONG_SUM if home is None and crowded else home, []).append(term)
    return [add(*group) for group in groups.values()]


def _homes(terms: Sequence[Expr], name: str) -> tuple[list[Expr | None], int]:
    """For each term a key, the same for those that functions or poles link; and how many exist."""
    leaders: dict[Expr, Expr] = {}

    def leader(key: Expr) -> Expr:
        while leaders.setdefault(key, key) != key:
            key = leaders[key]
        return key

    keyed = [_functions_and_poles(term, name) for term in terms]
    for keys in keyed:
        for key in keys:
            leaders[leader(key)] = leader(keys[0])
    return [leader(keys[0]) if keys else None for keys in keyed], len(leaders)


def term_by_term(expr: Expr, scope: Scope, decide: Method) -> Expr | None:
    """The integral of a sum of short terms, in their order; None if a term has none by itself.

    Terms with a function or a pole in common stay together, as in exp(x) + x*exp(x).
    """
    if type(expr) is not Add or len(expr.args) > _LONG_SUM:
        return None
    if any(size(term) > _SHORT for term in expr.args):
        return None
    x = scope.x
    powers = {term: _by_power_rule(term, x) for term in expr.args}
    others = [term for term in expr.args if powers[term] is None]
    if others and (size(expr) > 2 * _SHORT or not _is_collected(expr, x)):
        return None
    homes = dict(zip(others, _homes(others, x.name)[0], strict=True))
    groups: dict[Expr, list[Expr]] = {}
    for term in expr.args:
        groups.setdefault(homes.get(term) or term, []).append(term)
    apart = [group for group in groups.values() if group[0] in homes]
    monomials = [term for term in expr.args if term not in homes]
    if len(groups) == 1 or (apart and _poles_may_cancel([*apart, monomials], x)):
        return None
    partials = []
    steps: list[Step] = []
    with tracing(steps) if is_tracing() else nullcontext():
        for group in groups.values():
            partial = powers[group[0]] if len(group) == 1 else None
            if partial is None:
                outcome = decide(add(*group), scope)
                if not outcome.complete:
                    return None
                partial = multiplied_out(outcome.partial, x, powers_of_x=True)
            else:
                record("power rule", "{} gives {}", group[0], partial)
            partials.append(partial)
    replay(steps)
    return positive_first(partials) if len(partials) == 2 else add(*partials)


def _is_collected(expr: Add, x: Sym) -> bool:
    """Whether no two terms are alike but for constant factors, nor may be once brackets open."""
    moving = [
        frozenset(f for f in (term.args if type(term) is Mul else (term,)) if x.name in f.free)
        for term in expr.args
    ]
    bracketed = [factors for factors in moving if Add in map(type, factors)]
    return len(set(moving)) == len(moving) and len(bracketed) < 2


def _poles_may_cancel(groups: list[list[Expr]], x: Sym) -> bool:
    """Whether two groups may be infinite at one place, where their logarithms would then jump."""
    seen: set[Expr | None] = set()
    for group in groups:
        if places := {place for term in group for place in _poles(term, x)}:
            if seen and (None in seen or None in places or seen & places):
                return True
            seen |= places
    return False


def _poles(term: Expr, x: Sym) -> Iterator[Expr | None]:
    """The places of the term's poles; None for those that do not show at sight."""
    for node in walk(term):
        if x.name not in node.free:
            continue
        if type(node) is Call and node.name not in _WITHOUT_POLES:
            yield None
        elif type(node) is Pow and type(node.exponent) is Num and node.exponent.value <= -1:
            base = node.base
            if type(base) is Add and Num in map(type, base.args) and is_positive(base):
                continue
            yield _rational_root(base, x)


def _rational_root(base: Expr, x: Sym) -> Expr | None:
    """The root of a linear function with rational coefficients; None for any other function."""
    if any(type(node) not in (Add, Mul, Num) and node != x for node in walk(base)):
        return None
    slope = differentiate(base, x.name)
    return -substitute(base, {x: ZERO}) / slope if type(slope) is Num and slope.value else None


def _by_power_rule(term: Expr, x: Sym) -> Expr | None:
    """The integral of a number times powers of symbols; None for any other term."""
    n: Rational = 0
    for factor in term.args if type(term) is Mul else (term,):
        base, exponent = factor.args if type(factor) is Pow else (factor, ONE)
        if type(exponent) is not Num or type(base) not in (Num, Sym):
            return None
        if base == x:
            n = exponent.value
    return product([term, x, call("log", x) if n == -1 else 1 / num(n + 1)])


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
