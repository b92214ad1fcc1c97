"""Integrands with roots or trigonometry: a short search through methods and substitutions.

No one tower serves these well, so the methods take turns, those with the best answers first. The
first that finds an integral, or proves that there is none, ends the search. A substitution starts
a search of its own, and so the depth and the number of integrands are bounded.
"""

from collections.abc import Iterator

from integrate.analysis.angles import common_angle, rational_angle, waves_in
from integrate.analysis.survey import (
    inverse_exponential,
    root_indices,
    roots_are_factors,
    without_derivative,
    without_inverse_exponentials,
)
from integrate.analysis.vanishing import without_hidden_zeros
from integrate.expr import ZERO, Add, Expr, Mul, Num, add, walk
from integrate.present.answer import assemble
from integrate.present.polish import cancel_pi
from integrate.strategy.direct import integrate_formally, try_directly
from integrate.strategy.guard import guarded
from integrate.strategy.outcome import Method, Outcome
from integrate.strategy.periodic import integrate_periodic, is_polynomial_in_waves
from integrate.strategy.pseudo_elliptic import integrate_pseudo_elliptic
from integrate.strategy.substitution import integrate_by_change
from integrate.strategy.sums import decide_apart
from integrate.substitute.changes import candidate_changes, rationalising_roots
from integrate.substitute.phases import without_exact_phases
from integrate.substitute.scope import Scope

_DEEPEST = 4
_MOST_INTEGRANDS = 60


def search(expr: Expr, scope: Scope, decide: Method) -> Outcome:
    """The first outcome that decides the integral, or else the first of them all."""
    settled = without_hidden_zeros(expr, scope.x)
    if settled != expr:
        return decide(settled, scope)
    if (function := without_derivative(expr, scope.x)) is not None:
        return Outcome(ZERO, expr, False, f"the derivative of {function} is not supported")
    expr = without_exact_phases(without_inverse_exponentials(expr, scope.x), scope.x)
    first = None
    for unguarded in _outcomes(expr, scope, decide):
        outcome = guarded(expr, unguarded, scope, decide)
        if outcome.decided:
            return outcome._replace(partial=cancel_pi(outcome.partial))
        first = first or outcome
    return first or Outcome(ZERO, expr)


def _outcomes(expr: Expr, scope: Scope, decide: Method) -> Iterator[Outcome]:
    x = scope.x
    periodic = _by_kinds(expr, scope, decide) or integrate_periodic(expr, scope, decide)
    if periodic is not None:
        yield periodic
    exponentials = any(inverse_exponential(node, x) for node in walk(expr))
    postponed = []
    if scope.depth < _DEEPEST and (exponentials or not roots_are_factors(expr, x)):
        for change in rationalising_roots(expr, scope):
            outcome = integrate_by_change(expr, scope, change, decide)
            postponed.append(change.meanings[change.u])
            if outcome.decided:
                yield outcome
            break
    # Roots of trigonometric functions come out better by substitution than through exponentials.
    waves_in_roots = any(waves_in(base, x) for base in root_indices(expr, x))
    direct = Outcome(ZERO, expr, False, _no_method(expr, scope))
    if not waves_in_roots:
        direct = try_directly(expr, scope)
    yield direct
    if scope.depth >= _DEEPEST or expr in scope.tried or len(scope.tried) > _MOST_INTEGRANDS:
        return
    scope.tried.add(expr)
    if not waves_in_roots:
        formal = integrate_formally(expr, scope)
        if formal is not None:
            yield formal
    if direct.partial != ZERO and direct.remainder != expr:
        rest = _by_changes(direct.remainder, scope, decide, [])
        if rest is not None:
            yield rest._replace(partial=assemble([direct.partial, rest.partial]))
    whole = _by_changes(expr, scope, decide, postponed)
    if whole is not None:
        yield whole
    if (special := integrate_pseudo_elliptic(expr, direct, scope, decide)) is not None:
        yield special
    terms = _terms(direct.remainder, x.name)
    if len(terms) > 1 and not scope.apart:
        rest = decide_apart(terms, scope.for_terms(), decide)
        yield rest._replace(partial=assemble([direct.partial, rest.partial]))
    if waves_in_roots:
        yield try_directly(expr, scope)


def _by_kinds(expr: Expr, scope: Scope, decide: Method) -> Outcome | None:
    """Take from a sum the terms whose real form would be lost among complex exponentials.

    Only terms with elementary integrals are taken, so the verdict on the others is the sum's.
    """
    x = scope.x
    if type(expr) is not Add or not waves_in(expr, x):
        return None
    if common_angle(expr, x) is not None and not root_indices(expr, x):
        mixed = [term for term in expr.args if rational_angle(term, x) is None]
        # Poles that periodic and mixed terms share may cancel, as in tan(x) + x*sec(x)**2.
        if rational_angle(expr, x) or not all(is_polynomial_in_waves(term, x) for term in mixed):
            return None
    partials, others = [], []
    for term in expr.args:
        if waves_in(term, x):
            outcome = integrate_periodic(term, scope, decide)
        else:
            outcome = decide(term, scope) if root_indices(term, x) else None
        outcome = outcome and guarded(term, outcome, scope, decide)
        if outcome is not None and outcome.complete:
            partials.append(outcome.partial)
        else:
            others.append(term)
    if not partials:
        return None
    rest = decide(add(*others), scope)
    return rest._replace(partial=assemble([*partials, rest.partial]))


def _by_changes(expr: Expr, scope: Scope, decide: Method, skipped: list[Expr]) -> Outcome | None:
    for change in candidate_changes(expr, scope):
        if change.meanings[change.u] not in skipped and len(scope.tried) <= _MOST_INTEGRANDS:
            outcome = integrate_by_change(expr, scope, change, decide)
            if outcome.decided:
                return outcome
    return None


def _no_method(expr: Expr, scope: Scope) -> str:
    base, n = next(iter(root_indices(expr, scope.x).items()), (expr, 1))
    return f"no method here decides an algebraic integrand with the root {base ** (Num(1) / n)}"


def _terms(expr: Expr, name: str) -> list[Expr]:
    """The terms of a sum, or of a product with one sum multiplied out."""
    if type(expr) is Add:
        return list(expr.args)
    sums = [f for f in expr.args if type(f) is Add and name in f.free] if type(expr) is Mul else []
    return [term * (expr / sums[0]) for term in sums[0].args] if len(sums) == 1 else [expr]
