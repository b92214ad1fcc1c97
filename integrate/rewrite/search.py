"""Integrands with roots or trigonometry: a short search through methods and substitutions."""

from collections.abc import Iterator

from integrate.expr import ZERO, Add, Call, Expr, Mul, Num, Pow, walk
from integrate.present.answer import assemble
from integrate.rewrite.angles import POWERS, Angle
from integrate.rewrite.changes import candidate_changes, linear_roots
from integrate.rewrite.continuity import without_jumps
from integrate.rewrite.direct import integrate_formally
from integrate.rewrite.outcome import Outcome
from integrate.rewrite.scope import Scope
from integrate.rewrite.strategy import decide_apart, try_directly
from integrate.rewrite.substitution import Method, integrate_by_change
from integrate.rewrite.survey import (
    inverse_exponential,
    root_indices,
    roots_are_factors,
    without_inverse_exponentials,
)
from integrate.rewrite.trigonometry import integrate_trigonometric, rational_angle

_DEEPEST = 4
_MOST_INTEGRANDS = 60


def search(expr: Expr, scope: Scope, decide: Method) -> Outcome:
    """The first outcome that decides the integral, or else the first of them all."""
    expr = without_inverse_exponentials(expr, scope.x)
    first = None
    for outcome in _outcomes(expr, scope, decide):
        if outcome.decided:
            return outcome._replace(partial=without_jumps(outcome.partial, scope))
        first = first or outcome
    return first or Outcome(ZERO, expr)


def _outcomes(expr: Expr, scope: Scope, decide: Method) -> Iterator[Outcome]:
    x = scope.x
    angle = rational_angle(expr, x)
    if angle is not None and not _is_product_of_waves(expr, angle):
        answer = integrate_trigonometric(expr, angle, x)
        if answer is not None:
            yield Outcome(answer)
    exponentials = any(inverse_exponential(node, x) for node in walk(expr))
    postponed = []
    if scope.depth < _DEEPEST and (exponentials or not roots_are_factors(expr, x)):
        for change in linear_roots(expr, scope):
            outcome = integrate_by_change(expr, scope, change, decide)
            postponed.append(change.meanings[change.u])
            if outcome.decided:
                yield outcome
            break
    # Roots of trigonometric functions come out better by substitution than through exponentials.
    waves_in_roots = any(
        type(node) is Call and node.name in POWERS and x.name in node.free
        for base in root_indices(expr, x)
        for node in walk(base)
    )
    direct = Outcome(ZERO, expr, False, _no_method(expr, scope))
    if not waves_in_roots:
        direct = try_directly(expr, scope)
    yield direct
    if scope.depth >= _DEEPEST or expr in scope.tried or len(scope.tried) > _MOST_INTEGRANDS:
        return
    scope.tried.add(expr)
    if direct.partial == ZERO and not waves_in_roots:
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
    terms = _terms(direct.remainder, x.name)
    if len(terms) > 1 and not scope.apart:
        rest = decide_apart(terms, scope.for_terms())
        yield rest._replace(partial=assemble([direct.partial, rest.partial]))
    if waves_in_roots:
        yield try_directly(expr, scope)


def _by_changes(expr: Expr, scope: Scope, decide: Method, skipped: list[Expr]) -> Outcome | None:
    for change in candidate_changes(expr, scope):
        if change.meanings[change.u] not in skipped and len(scope.tried) <= _MOST_INTEGRANDS:
            outcome = integrate_by_change(expr, scope, change, decide)
            if outcome.decided:
                return outcome
    return None


def _is_product_of_waves(expr: Expr, angle: Angle) -> bool:
    """Whether it is a polynomial in sines and cosines of unlike multiples, as sin(2*x)*cos(5*x)."""
    entire = all(min(POWERS[f.name]) >= 0 for f in angle.multiples)
    divides = any(
        type(e) is Pow
        and type(e.exponent) is Num
        and e.exponent.value < 0
        and e.free & angle.angle.free
        for e in walk(expr)
    )
    return entire and not divides and max(map(abs, angle.multiples.values())) > 2


def _no_method(expr: Expr, scope: Scope) -> str:
    base, n = next(iter(root_indices(expr, scope.x).items()), (expr, 1))
    return f"no method here decides an algebraic integrand with the root {base ** (Num(1) / n)}"


def _terms(expr: Expr, name: str) -> list[Expr]:
    """The terms of a sum, or of a product with one sum multiplied out."""
    if type(expr) is Add:
        return list(expr.args)
    sums = [f for f in expr.args if type(f) is Add and name in f.free] if type(expr) is Mul else []
    return [term * (expr / sums[0]) for term in sums[0].args] if len(sums) == 1 else [expr]
