"""The public function."""

from integrate.errors import InternalError
from integrate.expr import SPECIAL_FUNCTIONS, ZERO, Call, Expr, Sym, read_problem
from integrate.result import Result, Status, Step
from integrate.strategy.confirm import confirm
from integrate.strategy.decide import decide
from integrate.strategy.outcome import Outcome
from integrate.substitute.scope import Scope
from integrate.trace import Line, tracing
from kernel.deadline import Timeout, time_limit
from kernel.errors import DegreeOverflow

__all__ = ["integrate"]


def integrate(
    integrand: object,
    variable: object = None,
    *,
    timeout: float | None = None,
    special: bool = True,
) -> Result:
    """Find an antiderivative, or prove that no elementary one exists.

    The integrand is text, an `Expr` or a SymPy expression. The variable defaults to x, or to the
    only symbol. After `timeout` seconds the result is undecided. With `special=False`, no special
    functions are sought for what is not elementary. Malformed input raises `InputError`.
    """
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"the timeout must be a number of seconds, not {timeout!r}")
    with time_limit(timeout):
        expr, x = read_problem(integrand, variable)
        return _solve(expr, x, timeout, special)


def _solve(expr: Expr, x: Sym, timeout: float | None, special: bool) -> Result:
    """Each stage keeps what the one before it reached, should it run out of time."""
    status, outcome, timed_out = Status.UNDECIDED, Outcome(ZERO, expr), False
    try:
        scope = Scope(x, expr)
        decided = decide(expr, scope)
        confirm(expr, decided, x, 2 if scope.searched else 1)
        status, outcome = _verdict(expr, decided, x)
        if special and not outcome.complete:
            status, outcome = _with_special_functions(expr, status, outcome, scope)
    except (Timeout, DegreeOverflow) as error:
        timed_out = isinstance(error, Timeout)
        if status is Status.UNDECIDED:
            reason = (
                f"the time limit of {timeout:g} s was reached"
                if timed_out
                else f"the problem is too large: {error}"
            )
            outcome = outcome._replace(reason=reason)
    return Result(
        expr, x, status, outcome.partial, outcome.remainder, outcome.reason,
        timed_out=timed_out, special=special, timeout=timeout,
    )  # fmt: skip


def _verdict(expr: Expr, outcome: Outcome, x: Sym) -> tuple[Status, Outcome]:
    # Beside special functions, a non-elementary remainder may cancel and so proves nothing.
    if outcome.decided and not _holds_special_function(outcome.partial, x):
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
    return _verdict(expr, closed, scope.x)


def derivation(expr: Expr, x: Sym, timeout: float | None, special: bool) -> tuple[Step, ...]:
    """Integrate again, and return the steps."""
    lines: list[Line] = []
    with time_limit(timeout), tracing(lines):
        result = _solve(expr, x, timeout, special)
    lines.append((0, str(result.status), str(result.antiderivative or result.reason)))
    return tuple(Step(*line) for line in lines)
