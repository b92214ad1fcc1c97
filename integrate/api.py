"""The public function."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from integrate.analysis.facts.context import NO_ASSUMPTIONS, Assumptions, assuming_only
from integrate.expr import InputError, read_problem
from integrate.expr.origins import involves_sympy
from integrate.expr.reading.declared import declaring
from integrate.expr.reading.problem import items_of
from integrate.expr.reading.tokens import has_integral_sign
from integrate.result import Result
from integrate.strategy.solve import solve
from kernel.deadline import Timeout, time_limit

if TYPE_CHECKING:
    from integrate.definite_result import DefiniteResult

__all__ = ["Limits", "integrate"]

Limits: TypeAlias = tuple[object, ...] | list[Any]
"""A variable, its lower limit and its upper limit."""


@overload
def integrate(  # type: ignore[overload-overlap]
    integrand: object,
    variable: Limits,
    *outer: Limits,
    assume: object = None,
    symbols: object = None,
    timeout: float | None = None,
    special: bool = True,
    real: bool = False,
    principal: bool = False,
) -> DefiniteResult: ...


@overload
def integrate(
    integrand: object,
    variable: object = None,
    *,
    assume: object = None,
    symbols: object = None,
    timeout: float | None = None,
    special: bool = True,
    real: bool = False,
) -> Result: ...


@overload
def integrate(
    integrand: object,
    variable: object = None,
    *outer: object,
    assume: object = None,
    symbols: object = None,
    timeout: float | None = None,
    special: bool = True,
    real: bool = False,
    principal: bool = False,
) -> Result | DefiniteResult: ...


def integrate(
    integrand: object,
    variable: object = None,
    *outer: object,
    assume: object = None,
    symbols: object = None,
    timeout: float | None = None,
    special: bool = True,
    real: bool = False,
    principal: bool = False,
) -> Result | DefiniteResult:
    """Find an antiderivative or prove that none is elementary; or find a definite integral.

    The integrand is text, an `Expr` or a SymPy expression. The variable defaults to x, or to the
    only symbol. With limits, as in ("x", 0, "oo"), the integral is definite; further ranges make
    it iterated, innermost first, and `principal=True` asks for Cauchy's principal value.

    After `timeout` seconds the result is undecided. With `special=False`, no special functions
    are sought for what is not elementary. `assume` says what holds for the symbols, as in
    "0 < a < b, n integer". With `real=True` an antiderivative has log(Abs(u)) for log(u).
    Text may be LaTeX, and an integral sign in it gives the variable and the limits. `symbols`
    declares names as plain symbols, as in "E I kT". Malformed input raises `InputError`.
    """
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"the timeout must be a number of seconds, not {timeout!r}")
    if symbols is not None:
        with declaring(symbols):
            return integrate(
                integrand, variable, *outer,
                assume=assume, timeout=timeout, special=special, real=real, principal=principal,
            )  # fmt: skip
    if has_integral_sign(integrand):
        from integrate.integral_sign import unfold_integral

        integrand, places, is_principal = unfold_integral(str(integrand), (variable, *outer))
        variable, outer, principal = places[0], tuple(places[1:]), principal or is_principal
    definite = bool(outer) or items_of(variable) is not None
    if principal and not definite:
        raise InputError('a principal value needs limits, as in ("x", -1, 1)')
    foreign = None
    if involves_sympy(integrand, variable, outer, assume):
        from integrate.sympy_problem import SympyProblem

        foreign = SympyProblem(integrand, (variable, *outer), assume)
        if foreign.obstacle:
            return foreign.undecided(principal)
        integrand, assume = foreign.integrand, foreign.assume
        variable, outer = foreign.places[0], tuple(foreign.places[1:])
    result: Result | DefiniteResult
    if definite:
        result = _definite(integrand, (variable, *outer), assume, timeout, special, principal)
    else:
        result = _indefinite(integrand, variable, assume, timeout, special, real)
    if foreign is not None:
        foreign.restore(result)
    return result


def _definite(
    integrand: object,
    given: Sequence[object],
    assume: object,
    timeout: float | None,
    special: bool,
    principal: bool,
) -> DefiniteResult:
    from integrate.definite.solve import evaluate
    from integrate.definite_result import DefiniteResult
    from integrate.ranges import read_integral

    with time_limit(timeout):
        assumptions = NO_ASSUMPTIONS if assume is None else _read(assume)
        expr, ranges = read_integral(integrand, given, assumptions)
        with assuming_only(assumptions):
            found = evaluate(expr, ranges, principal=principal, special=special, timeout=timeout)
    return DefiniteResult(
        expr, ranges, found,
        principal=principal, special=special, timeout=timeout, assumptions=assumptions,
    )  # fmt: skip


def _indefinite(
    integrand: object,
    variable: object,
    assume: object,
    timeout: float | None,
    special: bool,
    real: bool,
) -> Result:
    with time_limit(timeout):
        expr, x = read_problem(integrand, variable)
        assumptions = NO_ASSUMPTIONS if assume is None else _read(assume)
        if assumptions:
            from integrate.strategy.assumed import solve_assuming

            status, outcome, timed_out = solve_assuming(expr, x, timeout, special, assumptions)
        else:
            status, outcome, timed_out = solve(expr, x, timeout, special)
        if real:
            from integrate.strategy.real_form import real_form

            try:
                with assuming_only(assumptions):
                    outcome = outcome._replace(partial=real_form(outcome.partial, expr, x))
            except Timeout:
                timed_out = True
    return Result(
        expr, x, status, outcome.partial, outcome.remainder, outcome.reason,
        timed_out=timed_out, special=special, timeout=timeout, assumptions=assumptions, real=real,
    )  # fmt: skip


def _read(assume: object) -> Assumptions:
    """The assumptions. If time runs out as they are checked, solving reports that."""
    from integrate.analysis.assumptions import check_consistent, gather_assumptions

    assumptions = gather_assumptions(assume)
    with suppress(Timeout):
        check_consistent(assumptions)
    return assumptions
