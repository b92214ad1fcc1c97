"""The public function."""

from contextlib import suppress

from integrate.analysis.facts.context import NO_ASSUMPTIONS, Assumptions
from integrate.expr import read_problem
from integrate.result import Result
from integrate.strategy.solve import solve
from kernel.deadline import Timeout, time_limit

__all__ = ["integrate"]


def integrate(
    integrand: object,
    variable: object = None,
    *,
    assume: object = None,
    timeout: float | None = None,
    special: bool = True,
) -> Result:
    """Find an antiderivative, or prove that no elementary one exists.

    The integrand is text, an `Expr` or a SymPy expression. The variable defaults to x, or to the
    only symbol. After `timeout` seconds the result is undecided. With `special=False`, no special
    functions are sought for what is not elementary. `assume` says what holds for the symbols,
    as in "0 < a < b, n integer". Malformed input raises `InputError`.
    """
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"the timeout must be a number of seconds, not {timeout!r}")
    with time_limit(timeout):
        expr, x = read_problem(integrand, variable)
        assumptions = NO_ASSUMPTIONS if assume is None else _read(assume)
        if assumptions:
            from integrate.strategy.assumed import solve_assuming

            status, outcome, timed_out = solve_assuming(expr, x, timeout, special, assumptions)
        else:
            status, outcome, timed_out = solve(expr, x, timeout, special)
    return Result(
        expr, x, status, outcome.partial, outcome.remainder, outcome.reason,
        timed_out=timed_out, special=special, timeout=timeout, assumptions=assumptions,
    )  # fmt: skip


def _read(assume: object) -> Assumptions:
    """The assumptions. If time runs out as they are checked, solving reports that."""
    from integrate.analysis.assumptions import check_consistent, gather_assumptions

    assumptions = gather_assumptions(assume)
    with suppress(Timeout):
        check_consistent(assumptions)
    return assumptions
