"""A closed form for what has no elementary integral, or none that was found.

Each reduction writes the integrand as found' + left: by special functions, term by term, by parts
or by a substitution. What is left is integrated anew, and only a complete answer is kept.
"""

from collections.abc import Callable, Iterator

from integrate.analysis.survey import root_indices, without_derivative
from integrate.errors import Unsupported
from integrate.expr import (
    FUNCTIONS,
    ONE,
    SPECIAL_FUNCTIONS,
    ZERO,
    Add,
    Call,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    add,
    call,
    differentiate,
    size,
    substitute,
    walk,
)
from integrate.present.answer import assemble
from integrate.present.brackets import multiplied_out
from integrate.present.identities import simplified
from integrate.present.polish import cancel_pi
from integrate.present.relations import relations_of
from integrate.special.incomplete_gamma import integrate_by_gamma
from integrate.special.polylogarithms import integrate_by_polylogarithms
from integrate.special.workspace import Reduction, Workspace
from integrate.strategy.chain_rule import integrate_by_inner_wave
from integrate.strategy.decide import decide, in_pieces
from integrate.strategy.guard import guarded
from integrate.strategy.outcome import Outcome
from integrate.strategy.substitution import integrate_by_change
from integrate.substitute.changes import candidate_changes
from integrate.substitute.scope import Scope
from integrate.tower.functions import INVERSES, has_endless_derivatives
from integrate.trace import deeper, record

_DEEPEST = 3
_MOST_STEPS = 40
_PRIMITIVES = frozenset(
    ["log", *INVERSES, *[name for name in SPECIAL_FUNCTIONS if not FUNCTIONS[name].by_other_orders]]
)


def close_outcome(expr: Expr, outcome: Outcome, scope: Scope) -> Outcome | None:
    """A closed form for the integrand, of which the outcome is the elementary part; or None."""
    by_cases = in_pieces(expr, scope, _decide_and_close)
    if by_cases is not None:
        return by_cases if by_cases.complete else None
    return _closed(expr, outcome, scope)


def _decide_and_close(expr: Expr, scope: Scope) -> Outcome:
    outcome = decide(expr, scope)
    return outcome if outcome.complete else _closed(expr, outcome, scope) or outcome


def _closed(expr: Expr, outcome: Outcome, scope: Scope) -> Outcome | None:
    if without_derivative(expr, scope.x) is not None:
        return None
    closed = Closer().complete(expr, outcome, scope)
    if closed is None:
        return None
    closed = multiplied_out(simplified(cancel_pi(closed)), scope.x)
    outcome = guarded(expr, Outcome(closed), scope, Closer().solve)
    return outcome if outcome.complete else None


class Closer:
    """One search for a closed form, with a bound on its length."""

    def __init__(self) -> None:
        self._seen: set[Expr] = set()

    def solve(self, expr: Expr, scope: Scope) -> Outcome:
        """Integrate by elementary functions as far as they go, and the rest by special ones."""
        outcome = decide(expr, scope)
        closed = None if outcome.complete else self.complete(expr, outcome, scope)
        return outcome if closed is None else Outcome(closed)

    def complete(self, expr: Expr, outcome: Outcome, scope: Scope) -> Expr | None:
        """A closed form. The whole integrand is tried first, since its terms then collect."""
        if type(expr) is Mul and (chained := integrate_by_inner_wave(expr, scope, self.solve)):
            return chained.partial
        if outcome.partial != ZERO:
            for found, left in _direct_reductions(expr, scope):
                rest = Outcome(ZERO) if left == ZERO else decide(left, scope)
                if rest.complete:
                    return assemble([found, rest.partial])
        closed = self.close(outcome.remainder, scope)
        return None if closed is None else assemble([outcome.partial, closed])

    def close(self, expr: Expr, scope: Scope) -> Expr | None:
        """A complete antiderivative of an integrand that is already reduced, or None."""
        name = scope.x.name
        transcendental = any(
            name in e.free and (type(e) is Call or (type(e) is Pow and type(e.exponent) is not Num))
            for e in walk(expr)
        )
        if not transcendental or expr in self._seen or len(self._seen) > _MOST_STEPS:
            return None
        self._seen.add(expr)
        for found, left in self._reductions(expr, scope):
            rest = Outcome(ZERO) if left == ZERO else self.solve(left, scope)
            if rest.complete:
                self._seen.discard(expr)
                return add(found, rest.partial)
        return None

    def _reductions(self, expr: Expr, scope: Scope) -> Iterator[tuple[Expr, Expr]]:
        """Pairs (found, left) with expr = found' + left, the most promising first."""
        yield from _direct_reductions(expr, scope)
        if type(expr) is Add:
            closed = [self.close(term, scope) for term in expr.args]
            left = add(
                *[term for term, found in zip(expr.args, closed, strict=True) if found is None]
            )
            if left != expr:
                yield add(*[found for found in closed if found is not None]), left
        rooted = bool(root_indices(expr, scope.x))
        if rooted:
            yield from self._by_changes(expr, scope)
        yield from self._by_parts(expr, scope)
        if not rooted:
            yield from self._by_changes(expr, scope)

    def _by_changes(self, expr: Expr, scope: Scope) -> Iterator[tuple[Expr, Expr]]:
        for change in candidate_changes(expr, scope) if scope.depth < _DEEPEST else ():
            if len(self._seen) <= _MOST_STEPS:
                outcome = integrate_by_change(expr, scope, change, self.solve)
                if outcome.complete:
                    yield outcome.partial, ZERO

    def _by_parts(self, expr: Expr, scope: Scope) -> Iterator[tuple[Expr, Expr]]:
        """Differentiate a factor that is a polynomial in one primitive, and integrate the rest."""
        name = scope.x.name
        for factor in expr.args if type(expr) is Mul else ():
            if name in factor.free and _is_polynomial_in_primitive(factor, name):
                with deeper():
                    inner = self.solve(expr / factor, scope)
                if inner.complete:
                    template = "{} is differentiated, and {} integrates to {}"
                    record("by parts", template, factor, expr / factor, inner.partial)
                    yield inner.partial * factor, -inner.partial * differentiate(factor, name)


def _direct_reductions(expr: Expr, scope: Scope) -> Iterator[tuple[Expr, Expr]]:
    """Pairs (found, left) from the methods that work in a tower."""
    logarithmic = _inverse_tangents_as_logarithms(expr, scope.x.name)
    for method, forms in (
        (integrate_by_gamma, [expr]),
        (integrate_by_polylogarithms, dict.fromkeys([expr, logarithmic])),
    ):
        pairs = [pair for form in forms if (pair := _reduce(method, form, scope)) is not None]
        if pairs:
            found, left = min(pairs, key=lambda pair: size(pair[0]) + size(pair[1]))
            record("special functions", "{} is the derivative of {}, plus {}", expr, found, left)
            yield found, left


def _reduce(
    method: Callable[[Workspace], Reduction | None], expr: Expr, scope: Scope
) -> tuple[Expr, Expr] | None:
    try:
        space = Workspace(expr, scope.x)
        if (reduction := method(space)) is None:
            return None
        with relations_of(space.builder):
            found, left = space.write_reduction(reduction)
    except Unsupported:
        return None
    outcome = guarded(expr, Outcome(found, left), scope, Closer().solve)
    return None if outcome.remainder == expr else (outcome.partial, outcome.remainder)


def _inverse_tangents_as_logarithms(expr: Expr, name: str) -> Expr:
    """Write atan and atanh by their definitions, whose logarithms polylogarithms may absorb."""
    definitions: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is Call and node.name in ("atan", "atanh") and name in node.free:
            unit = I if node.name == "atan" else ONE
            w = unit * node.args[0]
            definitions[node] = (call("log", 1 + w) - call("log", 1 - w)) / (2 * unit)
    return substitute(expr, definitions)


def _is_polynomial_in_primitive(expr: Expr, name: str) -> bool:
    if type(expr) is Pow:
        n = expr.exponent
        return (
            type(n) is Num
            and type(n.value) is int
            and n.value > 0
            and _is_polynomial_in_primitive(expr.base, name)
        )
    if type(expr) is Add or type(expr) is Mul:
        moving = [arg for arg in expr.args if name in arg.free]
        return len(moving) == 1 and _is_polynomial_in_primitive(moving[0], name)
    return type(expr) is Call and expr.name in _PRIMITIVES and not has_endless_derivatives(expr)
