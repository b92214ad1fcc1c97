"""Integration in a tower, with the care that branch constants need.

The tower treats log(x**2) - 2*log(x) as an independent constant. That is sound unless the answer
divides by something that its true values make zero, or a verdict hangs on it. Then the integral
is worked out again near sample points, in towers where every such constant has its exact value.
"""

from itertools import islice

from integrate.analysis.sampling import (
    branch_arguments,
    breakpoints,
    holds,
    places_between,
    value_at,
)
from integrate.errors import Unsupported
from integrate.expr import TRUE, ZERO, And, Expr, InputError, Piecewise, Relation, Sym, num
from integrate.strategy.attempt import Attempt
from integrate.strategy.conclusion import conclude
from integrate.strategy.outcome import Outcome
from integrate.substitute.scope import Scope
from integrate.tower.builder import Builder, Point
from integrate.trace import deeper, record

_NOWHERE = "no point was found at which to test the branches of the integrand"

_Region = tuple[list[Expr], Outcome]
"""The equations that hold near a point, and the integral wherever they hold."""


def try_directly(expr: Expr, scope: Scope) -> Outcome:
    """The outcome in a tower; undecided if no tower holds the integrand."""
    try:
        return _integrate_directly(expr, scope)
    except Unsupported as error:
        return Outcome(ZERO, expr, False, str(error))


def _integrate_directly(expr: Expr, scope: Scope) -> Outcome:
    """Decide the integral in a tower. Raises Unsupported if no tower holds the integrand."""
    attempt = Attempt(expr, scope.x)
    generic, form = conclude(attempt)
    divisors = attempt.doubtful_divisors(form)
    obstructed = not generic.complete and attempt.integral.obstruction is not None
    if obstructed and attempt.builder.relies_on_branches(attempt.integrand):
        if divisors and any(_vanishes(divisors, point) for point in scope.points()):
            generic = Outcome(ZERO, expr, False, generic.reason)
        return _decide_by_regions(expr, scope, generic)
    return _guard_divisors(expr, scope, divisors, generic) if divisors else generic


def integrate_formally(expr: Expr, scope: Scope) -> Outcome | None:
    """An integral that can be found without knowing that the roots are algebraic, or None."""

    def prepare(builder: Builder) -> None:
        builder.formal_roots = True

    try:
        attempt = Attempt(expr, scope.x, None, prepare)
    except Unsupported:
        return None
    if attempt.integral.remainders:
        return None
    outcome, _ = conclude(attempt)
    # The relation that was ignored may make a denominator, or the argument of a logarithm, zero.
    points = list(islice(scope.points(), 12))
    if any(value_at(outcome.partial, p) is None and value_at(expr, p) is not None for p in points):
        return None
    return outcome if points else None


def _vanishes(divisors: list[Expr], point: Point) -> bool:
    return any(value_at(divisor, point) in (0, None) for divisor in divisors)


def _integrate_near(expr: Expr, x: Sym, point: Point) -> _Region:
    record(
        "branch",
        "near {} = {:.3g}, each branch constant has its exact value",
        x,
        complex(point[x.name]).real,
    )
    with deeper():
        try:
            attempt = Attempt(expr, x, point)
        except (Unsupported, InputError) as error:
            return [], Outcome(ZERO, expr, False, str(error))
        outcome, form = conclude(attempt)
    if attempt.builder.relies_on_branches(attempt.integrand) and not outcome.complete:
        outcome = outcome._replace(proved=False, reason="the constants may not be independent")
    if _vanishes(attempt.doubtful_divisors(form), point):
        outcome = Outcome(ZERO, expr, False, "a constant seems to be zero, but not provably")
    return attempt.builder.assumptions, outcome


def _decide_by_regions(expr: Expr, scope: Scope, generic: Outcome) -> Outcome:
    """An integral that is not elementary on one interval is not elementary."""
    regions: list[_Region] = []
    for point in scope.points():
        if not any(holds(equations, point) for equations, _ in regions):
            equations, local = _integrate_near(expr, scope.x, point)
            if not equations and local.complete:
                return local
            if not local.complete:
                return generic._replace(proved=local.proved, reason=local.reason)
            regions.append((equations, local))
    joined = _join_by_intervals(scope, regions, None)
    reason = "the integral is elementary on some branches, and the others are not decided"
    return generic._replace(proved=False, reason=reason) if joined is None else Outcome(joined)


def _guard_divisors(expr: Expr, scope: Scope, divisors: list[Expr], generic: Outcome) -> Outcome:
    """Give the places where the generic answer divides by zero an answer of their own."""
    regions: list[_Region] = []
    for point in scope.points():
        if _vanishes(divisors, point) and not any(holds(e, point) for e, _ in regions):
            equations, local = _integrate_near(expr, scope.x, point)
            if not equations:
                return local
            if not (local.complete and generic.complete):
                return Outcome(ZERO, expr, local.proved, local.reason or generic.reason)
            regions.append((equations, local))
    if not regions:
        return generic if next(scope.points(), None) else Outcome(ZERO, expr, False, _NOWHERE)
    joined = _join_by_intervals(scope, regions, generic.partial)
    if joined is not None:
        return Outcome(joined)
    pieces = [(o.partial, And(tuple(e)) if len(e) > 1 else e[0]) for e, o in regions]
    return Outcome(Piecewise((*pieces, (generic.partial, TRUE))))


def _join_by_intervals(scope: Scope, regions: list[_Region], default: Expr | None) -> Expr | None:
    """One expression for the whole line, if it is certain where the branches change."""
    x = scope.x
    equations = [side for found, _ in regions for e in found for side in e.args]
    if scope.depth or not regions or any(side.free - {x.name} for side in equations):
        return None
    arguments = [u for side in equations for u in branch_arguments(side, x)]
    intervals, certain = breakpoints(arguments, x)
    if not certain:
        return None
    values = next(scope.points())
    pieces: list[tuple[Expr, int]] = []
    for i, place in enumerate(places_between(intervals)):
        point = {**values, x.name: place}
        answer = next((o.partial for e, o in regions if holds(e, point)), None)
        value = value_at(scope.integrand, point)
        if answer is None and value is not None and not value.imag:
            if default is None:
                return None
            answer = default
        if answer is not None:
            pieces = pieces[:-1] if pieces and pieces[-1][0] == answer else pieces
            pieces.append((answer, i))
    if not pieces or any(intervals[i][0] != intervals[i][1] for _, i in pieces[:-1]):
        return None
    bounded = [(answer, Relation("<", x, num(intervals[i][0]))) for answer, i in pieces[:-1]]
    return Piecewise((*bounded, (pieces[-1][0], TRUE))) if bounded else pieces[0][0]
