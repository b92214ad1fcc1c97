"""One problem from start to end: the decision, its verdict, and then special functions.

Every answer that leaves this module has passed `confirm`.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from integrate.analysis.vanishing import require_defined
from integrate.errors import InternalError
from integrate.expr import SPECIAL_FUNCTIONS, ZERO, Call, Expr, InputError, LimitError, Sym, add
from integrate.expr.size_limits import TOO_LARGE
from integrate.strategy.confirm import confirm
from integrate.strategy.continuity import without_jumps
from integrate.strategy.decide import decide, decide_as_written, in_pieces
from integrate.strategy.numbers import is_plain, with_settled_numbers
from integrate.strategy.outcome import Outcome, Status
from integrate.strategy.steps.look import impulses_in
from integrate.substitute.scope import Scope
from integrate.trace import Step, tracing
from kernel.deadline import Timeout, time_limit
from kernel.errors import DegreeOverflow


class Solution(NamedTuple):
    """The verdict, what was integrated, and whether the time limit ended the work."""

    status: Status
    outcome: Outcome
    timed_out: bool


def solve(expr: Expr, x: Sym, timeout: float | None, special: bool, mend: bool = True) -> Solution:
    """Integrate under the caller's time limit, which `timeout` only names.

    Each stage keeps what the one before it reached, should it run out of time. Without `mend`,
    the answer is not meant for a reader: its jumps are left open, and its terms as they were found.
    """
    status, outcome, timed_out = Status.UNDECIDED, Outcome(ZERO, expr), False
    try:
        plain = is_plain(expr)
        expr = expr if plain else with_settled_numbers(expr)
        with _own_faults(expr, x):
            scope = Scope(x, expr)
            scope.plain = expr if plain else None
            method = decide_as_written if mend else decide
            decided = (None if plain else in_pieces(expr, scope, decide)) or method(expr, scope)
            confirm(expr, decided, x, 2 if scope.searched else 1)
            status, outcome = _verdict(expr, decided, x, plain and not scope.searched)
            if special and not outcome.complete:
                status, outcome = _with_special_functions(expr, status, outcome, scope)
            if mend and outcome.complete:
                outcome = outcome._replace(partial=_continuous(outcome.partial, expr, scope))
    except (Timeout, DegreeOverflow, LimitError) as error:
        timed_out = isinstance(error, Timeout)
        if status is Status.UNDECIDED:
            reason = (
                f"the time limit of {timeout:g} s was reached"
                if timed_out
                else f"{TOO_LARGE}: {error}"
            )
            outcome = outcome._replace(reason=reason)
    return Solution(status, outcome, timed_out)


@contextmanager
def _own_faults(expr: Expr, x: Sym) -> Iterator[None]:
    """Report a failure of the body as an `InternalError`, unless the integrand is undefined."""
    try:
        yield
    except (Timeout, DegreeOverflow, LimitError, InternalError, MemoryError):
        raise
    except Exception as error:
        if isinstance(error, InputError):
            require_defined(expr, x)
        raise InternalError(f"{type(error).__name__}: {error}") from error


def derivation(expr: Expr, x: Sym, timeout: float | None, special: bool) -> tuple[Step, ...]:
    """Integrate under a new time limit, and return the steps."""
    steps: list[Step] = []
    with time_limit(timeout), tracing(steps):
        status, outcome, _ = solve(expr, x, timeout, special)
    return (
        *steps,
        Step(0, str(status), str(outcome.partial if outcome.complete else outcome.reason)),
    )


def _continuous(answer: Expr, expr: Expr, scope: Scope) -> Expr:
    """The answer with no jumps but those that impulses make."""
    x = scope.x
    if not (scope.searched and impulses_in(expr, x)):
        return without_jumps(answer, expr, x)
    from integrate.strategy.steps.impulses import integrate_impulses

    jumps, rest = integrate_impulses(expr, x)
    return add(without_jumps(add(answer, *[-jump for jump in jumps]), rest, x), *jumps)


def _verdict(expr: Expr, outcome: Outcome, x: Sym, in_one_tower: bool) -> tuple[Status, Outcome]:
    # Beside special functions, a non-elementary remainder may cancel and so proves nothing.
    if outcome.decided and (in_one_tower or not _holds_special_function(outcome.partial, x)):
        if outcome.proved:
            return Status.NONELEMENTARY, outcome
        return Status.ELEMENTARY, outcome._replace(reason="an elementary antiderivative was found")
    if _holds_special_function(expr, x):
        from integrate.special.verdict import nonelementary_function

        function = nonelementary_function(expr, x)
        if function is not None:
            reason = f"the integrand is not elementary itself, as it depends on {function}"
            return Status.NONELEMENTARY, outcome._replace(reason=reason)
    reason = (
        "the special functions are not proved to be needed" if outcome.decided else outcome.reason
    )
    return Status.UNDECIDED, outcome._replace(reason=reason)


def _holds_special_function(expr: Expr, x: Sym) -> bool:
    nodes = [expr]
    for node in nodes:
        if node.args:
            if type(node) is Call and node.name in SPECIAL_FUNCTIONS and x.name in node.free:
                return True
            nodes += node.args
    return False


def _with_special_functions(
    expr: Expr, status: Status, outcome: Outcome, scope: Scope
) -> tuple[Status, Outcome]:
    from integrate.strategy.closing import close_outcome

    closed = close_outcome(expr, outcome, scope)
    if closed is None:
        return status, outcome
    confirm(expr, closed, scope.x, 2)
    if _holds_special_function(closed.partial, scope.x):
        return status, closed._replace(reason=outcome.reason)
    if status is Status.NONELEMENTARY:
        raise InternalError("an integral proved non-elementary has an elementary closed form")
    return _verdict(expr, closed, scope.x, False)
