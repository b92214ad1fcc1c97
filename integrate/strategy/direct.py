"""Integration in one tower, with the care that branch constants need.

The tower treats log(x**2) - 2*log(x) as an independent constant. An answer passes the guard. A
verdict that hangs on such a constant is worked out again, in towers where it has its exact value.
"""

from integrate.analysis.divisors import Divisor
from integrate.analysis.survey import root_indices
from integrate.errors import Degenerate, Unsupported
from integrate.expr import ZERO, Expr
from integrate.strategy.attempt import Attempt
from integrate.strategy.by_regions import decide_by_regions
from integrate.strategy.conclusion import conclude
from integrate.strategy.guard import guarded
from integrate.strategy.outcome import Outcome
from integrate.substitute.scope import Scope
from integrate.tower.builder import Builder


def try_directly(expr: Expr, scope: Scope) -> Outcome:
    """The guarded outcome in a tower; undecided if no tower holds the integrand."""
    try:
        attempt = Attempt(expr, scope.x)
        outcome = conclude(attempt)
    except Degenerate:
        return decide_by_regions(expr, scope, try_directly)
    except Unsupported as error:
        return Outcome(ZERO, expr, False, str(error))
    if not outcome.complete and _differs_by_region(expr, attempt, scope):
        exact = decide_by_regions(expr, scope, None)
        if exact.complete:
            return exact
        outcome = outcome._replace(proved=exact.proved, reason=exact.reason)
    return guarded(expr, outcome, scope, try_directly)


def _differs_by_region(expr: Expr, attempt: Attempt, scope: Scope) -> bool:
    """Whether a branch constant bears on the obstruction, or makes a radicand zero somewhere."""
    builder = attempt.builder
    if not builder.relies_on_branches(attempt.integrand):
        return False
    if attempt.integral.obstruction is not None:
        return True
    return scope.failure([Divisor(base) for base in root_indices(expr, scope.x)]) is not None


def integrate_formally(expr: Expr, scope: Scope) -> Outcome | None:
    """An integral that can be found without knowing that the roots are algebraic, or None."""

    def prepare(builder: Builder) -> None:
        builder.formal_roots = True

    try:
        attempt = Attempt(expr, scope.x, None, prepare)
        return None if attempt.integral.remainders else conclude(attempt)
    except Unsupported:
        return None
