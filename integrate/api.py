"""The public function."""

from integrate.expr import read_problem
from integrate.result import Result
from integrate.strategy.solve import solve
from kernel.deadline import time_limit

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
        status, outcome, timed_out = solve(expr, x, timeout, special)
    return Result(
        expr, x, status, outcome.partial, outcome.remainder, outcome.reason,
        timed_out=timed_out, special=special, timeout=timeout,
    )  # fmt: skip
