"""Integrate a collection of problems, here or on any `concurrent.futures` executor."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import BrokenExecutor, Executor, Future
from itertools import takewhile
from typing import TYPE_CHECKING, Any, TypeAlias, overload

from integrate.api import integrate
from integrate.batch.failure import Failure
from integrate.expr import Expr, read_problem
from integrate.expr.origins import involves_sympy, is_sympy
from integrate.expr.reading.declared import declaring, read_names
from integrate.expr.reading.problem import items_of
from integrate.expr.reading.tokens import has_integral_sign
from integrate.result import Result

if TYPE_CHECKING:
    from integrate.definite_result import DefiniteResult

__all__ = ["integrate_many", "solve"]

_Task = tuple[object, object, float | None, bool, object, bool, frozenset[str], bool]
"""The arguments of `solve`."""

_Outcome: TypeAlias = "Result | DefiniteResult | Failure"
_Variable = str | Expr | None


@overload
def integrate_many(
    problems: Iterable[str | Expr | tuple[object, _Variable] | tuple[object, _Variable, object]],
    variable: _Variable = None,
    *,
    assume: object = None,
    symbols: object = None,
    executor: Executor | None = None,
    timeout: float | None = None,
    special: bool = True,
    real: bool = False,
) -> list[Result | Failure]: ...


@overload
def integrate_many(
    problems: Iterable[object],
    variable: object = None,
    *,
    assume: object = None,
    symbols: object = None,
    executor: Executor | None = None,
    timeout: float | None = None,
    special: bool = True,
    real: bool = False,
    principal: bool = False,
) -> list[Result | DefiniteResult | Failure]: ...


def integrate_many(
    problems: Iterable[object],
    variable: object = None,
    *,
    assume: object = None,
    symbols: object = None,
    executor: Executor | None = None,
    timeout: float | None = None,
    special: bool = True,
    real: bool = False,
    principal: bool = False,
) -> list[Any]:
    """One outcome for each problem, in order. A problem that goes wrong gives a `Failure`.

    A problem is an integrand, or a tuple of an integrand, its own variable or ranges and perhaps
    its own assumptions. `variable` may be a range too. `timeout` applies to each problem. With no
    executor the problems run one after another in this thread.
    """
    if isinstance(problems, str):
        raise TypeError("expected a collection of integrands, not one string")
    given = [_parts(problem, variable, assume) for problem in problems]
    names = read_names(symbols)
    tasks: list[_Task] = [
        (f, x, timeout, special, own, principal, names, real) for f, x, own in given
    ]
    if executor is None:
        return [solve(*task) for task in tasks]
    futures: list[Future[_Outcome]] = []
    try:
        futures.extend(_submit(executor, task) for task in tasks)
        return [_collect(future) for future in futures]
    except BaseException:  # an interrupt must not leave the executor working through the rest
        for future in futures:
            future.cancel()
        raise


def _parts(problem: object, variable: object, assume: object) -> tuple[object, object, object]:
    """The integrand, its variable or its ranges, and its assumptions."""
    if not isinstance(problem, tuple) or len(problem) < 2:
        return problem, variable, assume
    integrand, variable, *rest = problem
    outer = list(takewhile(_is_range, rest))
    if len(rest) > len(outer) + 1:
        return problem, None, None  # no problem at all, which `solve` reports
    own = rest[-1] if len(rest) > len(outer) else assume
    return integrand, [variable, *outer] if outer else variable, own


def _is_range(value: object) -> bool:
    """A range starts with a bare name, which no list of assumptions does."""
    items = items_of(value)
    if items and is_sympy(items[0]):
        return bool(getattr(items[0], "is_symbol", False))
    return bool(items and str(items[0]).strip().isidentifier())


def solve(
    integrand: object,
    variable: object,
    timeout: float | None,
    special: bool,
    assume: object = None,
    principal: bool = False,
    symbols: object = None,
    real: bool = False,
) -> _Outcome:
    """`integrate`, with any error returned as a `Failure`."""
    if symbols:
        with declaring(symbols):
            return solve(integrand, variable, timeout, special, assume, principal, real=real)
    try:
        try:
            apart = not involves_sympy(integrand, variable, assume)  # those are read together
            if apart and items_of(variable) is None and not has_integral_sign(integrand):
                integrand, variable = read_problem(integrand, variable)
            if apart and assume is not None:
                from integrate.analysis.assumptions import gather_assumptions

                assume = gather_assumptions(assume)
        except TypeError as error:
            return Failure("input", str(error))
        return integrate(
            integrand,
            variable,
            assume=assume,
            timeout=timeout,
            special=special,
            real=real,
            principal=principal,
        )
    except Exception as error:
        return Failure.from_exception(error)


def _submit(executor: Executor, task: _Task) -> Future[_Outcome]:
    try:
        return executor.submit(solve, *task)
    except BrokenExecutor as error:
        failed: Future[_Outcome] = Future()
        failed.set_exception(error)
        return failed


def _collect(future: Future[_Outcome]) -> _Outcome:
    try:
        return future.result()
    except Exception as error:  # `solve` raises nothing, so the executor lost the task
        return Failure("worker", f"{type(error).__name__}: {error}")
