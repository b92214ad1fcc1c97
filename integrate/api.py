"""The public function."""

from integrate.expr import ZERO, Expr, Sym, read_problem
from integrate.result import Result, Status, Step
from integrate.rewrite.confirm import confirm
from integrate.rewrite.outcome import Line, tracing
from integrate.rewrite.scope import Scope
from integrate.rewrite.strategy import decide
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
    status, partial, remainder, timed_out = Status.UNDECIDED, ZERO, expr, False
    try:
        outcome = decide(expr, Scope(x, expr.free))
        confirm(expr, outcome, x)
        partial, remainder, reason = outcome.partial, outcome.remainder, outcome.reason
        if outcome.complete:
            status, reason = Status.ELEMENTARY, "an elementary antiderivative was found"
        elif outcome.proved:
            status = Status.NONELEMENTARY
    except Timeout:
        reason, timed_out = f"the time limit of {timeout:g} s was reached", True
    except DegreeOverflow as error:
        reason = f"the problem is too large: {error}"
    return Result(
        expr, x, status, partial, remainder, reason,
        timed_out=timed_out, special=special, timeout=timeout,
    )  # fmt: skip


def derivation(expr: Expr, x: Sym, timeout: float | None, special: bool) -> tuple[Step, ...]:
    """Integrate again, and return the steps."""
    lines: list[Line] = []
    with time_limit(timeout), tracing(lines):
        result = _solve(expr, x, timeout, special)
    lines.append((0, str(result.status), str(result.antiderivative or result.reason)))
    return tuple(Step(*line) for line in lines)
