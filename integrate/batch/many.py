"""Integrate a collection of problems, here or on any `concurrent.futures` executor."""

from __future__ import annotations

from collections.abc import Iterable
from concurrent.futures import BrokenExecutor, Executor, Future

from integrate.api import integrate
from integrate.batch.failure import Failure
from integrate.expr import read_problem
from integrate.result import Result

__all__ = ["integrate_many", "solve"]

_Task = tuple[object, object, float | None, bool, object]
"""The arguments of `solve`."""


def integrate_many(
    problems: Iterable[object],
    variable: object = None,
    *,
    assume: object = None,
    executor: Executor | None = None,
    timeout: float | None = None,
    special: bool = True,
) -> list[Result | Failure]:
    """One outcome for each problem, in order. A problem that goes wrong gives a `Failure`.

    A problem is an integrand, or a tuple of an integrand, its own variable and perhaps its own
    assumptions. `timeout` applies to each. With no executor the problems run one after another in
    this thread.
    """
    if isinstance(problems, str):
        raise TypeError("expected a collection of integrands, not one string")
    given = [p if isinstance(p, tuple) and len(p) in (2, 3) else (p, variable) for p in problems]
    tasks: list[_Task] = [
        (integrand, x, timeout, special, own[0] if own else assume) for integrand, x, *own in given
    ]
    if executor is None:
        return [solve(*task) for task in tasks]
    futures: list[Future[Result | Failure]] = []
    try:
        futures.extend(_submit(executor, task) for task in tasks)
        return [_collect(future) for future in futures]
    except BaseException:  # an interrupt must not leave the executor working through the rest
        for future in futures:
            future.cancel()
        raise


def solve(
    integrand: object, variable: object, timeout: float | None, special: bool, assume: object = None
) -> Result | Failure:
    """`integrate`, with any error returned as a `Failure`."""
    try:
        try:
            problem = read_problem(integrand, variable)
            if assume is not None:
                from integrate.analysis.assumptions import gather_assumptions

                assume = gather_assumptions(assume)
        except TypeError as error:
            return Failure("input", str(error))
        return integrate(*problem, assume=assume, timeout=timeout, special=special)
    except Exception as error:
        return Failure.from_exception(error)


def _submit(executor: Executor, task: _Task) -> Future[Result | Failure]:
    try:
        return executor.submit(solve, *task)
    except BrokenExecutor as error:
        failed: Future[Result | Failure] = Future()
        failed.set_exception(error)
        return failed


def _collect(future: Future[Result | Failure]) -> Result | Failure:
    try:
        return future.result()
    except Exception as error:  # `solve` raises nothing, so the executor lost the task
        return Failure("worker", f"{type(error).__name__}: {error}")
