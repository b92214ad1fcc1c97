"""`limit` and `series` of `integrate.expr`: from the caller's input to a result."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final, NamedTuple

from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.analysis.cases import Case, Undetermined, all_of, any_of, by_cases
from integrate.analysis.constants import is_real_number
from integrate.analysis.limits import FINITE, OSCILLATING, Limit, one_sided_limit
from integrate.analysis.points import Infinity, Point
from integrate.analysis.series.asymptotic import asymptotic_series
from integrate.analysis.series.constants import Constants
from integrate.analysis.signs import is_real
from integrate.expr import TRUE, ZERO, And, Condition, Expr, InputError, Relation, Sym, read_problem
from integrate.expr.calculus import LimitResult, SeriesResult
from integrate.expr.origins import involves_sympy
from integrate.points import read_point
from kernel.deadline import Timeout, time_limit

__all__ = ["find_limit", "find_series"]

_SIDES: Final = {"+": 1, "-": -1}
_LARGEST_ORDER: Final = 200


class _Found(NamedTuple):
    result: LimitResult
    nonzero: tuple[Expr, ...]


def _read_point(point: object, x: Sym) -> Point:
    value = read_point(point, x)
    if isinstance(value, Infinity):
        return value
    if x.name in value.free:
        raise InputError(f"the point {value} must not depend on {x}")
    if is_real_number(value) is False:
        raise InputError(f"the point {value} is not real")
    return value


def _read_side(side: object) -> int:
    if not isinstance(side, str) or side not in _SIDES:
        raise InputError(f'the side must be "+" or "-", not {side!r}')
    return _SIDES[side]


def _time_limit(timeout: float | None) -> time_limit:
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"the timeout must be a number of seconds, not {timeout!r}")
    return time_limit(timeout)


def _with_nonzero(condition: Condition, nonzero: Iterable[Expr]) -> Condition:
    """Only real expressions are simplified with the rest: that takes a relation's sides as real."""
    relations = {c: Relation("!=", c, ZERO) for c in nonzero}
    simple = all_of([condition, *[relation for c, relation in relations.items() if is_real(c)]])
    others: list[Condition] = [relation for c, relation in relations.items() if not is_real(c)]
    parts = others if simple is TRUE else [simple, *others]
    return And(tuple(parts)) if len(parts) > 1 else parts[0] if parts else TRUE


def find_limit(
    source: object,
    variable: object,
    at: object,
    side: object,
    assume: object,
    timeout: float | None,
) -> LimitResult:
    if not involves_sympy(source, variable, at, assume):
        return _limit(source, variable, at, side, assume, timeout)
    from integrate.sympy_problem import SympyProblem

    problem = SympyProblem(source, (variable, at), assume, local=True)
    if problem.obstacle:
        return LimitResult("undecided", reason=problem.obstacle)
    variable, at = problem.places
    result = _limit(problem.integrand, variable, at, side, problem.assume, timeout)
    problem.restore(result)
    return result


def _limit(
    source: object,
    variable: object,
    at: object,
    side: object,
    assume: object,
    timeout: float | None,
) -> LimitResult:
    expr, x = read_problem(source, variable)
    point = _read_point(at, x)
    sides = (-1, 1) if side is None else (_read_side(side),)
    if isinstance(point, Infinity):
        sides = (-point.sign,)
    try:
        with _time_limit(timeout), assuming(read_assumptions(assume)):
            cases = by_cases(
                lambda: _from_sides([one_sided_limit(expr, x, point, s) for s in sides])
            )
            results = _joined(cases)
    except Timeout as error:
        return LimitResult("undecided", reason=str(error))
    return results[0] if len(results) == 1 else LimitResult("cases", cases=tuple(results))


def _joined(cases: list[Case[_Found]]) -> list[LimitResult]:
    """One result for all the cases that agree."""
    groups: dict[tuple[str, frozenset[Expr]], tuple[_Found, list[Condition]]] = {}
    for case in cases:
        found = case.value or _Found(LimitResult("undecided", reason=case.reason), ())
        key = str(found.result), frozenset(found.nonzero)
        groups.setdefault(key, (found, []))[1].append(case.condition)
    for (result, nonzero), conditions in groups.values():
        result.condition = _with_nonzero(any_of(conditions), nonzero)
    return [found.result for found, _ in groups.values()]


def _one_sided(found: Limit) -> LimitResult:
    if found.kind is OSCILLATING:
        return LimitResult("nonexistent", reason="the expression oscillates")
    return LimitResult(found.kind.value, found.value, found.direction)


def _from_sides(limits: list[Limit]) -> _Found:
    """The limit, given that from one side, or those from below and from above."""
    below, above = limits[0], limits[-1]
    constants = Constants(generic=True)
    if below.kind is OSCILLATING or below is above or _agree(below, above, constants):
        result = _one_sided(below)
    elif above.kind is OSCILLATING:
        result = _one_sided(above)
    else:
        reason = f"it is {_one_sided(below)} from below and {_one_sided(above)} from above"
        result = LimitResult("nonexistent", reason=reason)
    return _Found(result, (*below.nonzero, *above.nonzero, *constants.nonzero))


def _agree(below: Limit, above: Limit, constants: Constants) -> bool:
    if below.kind is not above.kind:
        return False
    a, b = (
        (below.value, above.value) if below.kind is FINITE else (below.direction, above.direction)
    )
    if a is None and b is None:
        return True
    if a is None or b is None:
        raise Undetermined("it is infinite on both sides, but in no known direction on one")
    return constants.vanishes(a - b)


def find_series(
    source: object,
    variable: object,
    at: object,
    order: object,
    side: object,
    assume: object,
    timeout: float | None,
) -> SeriesResult:
    if not involves_sympy(source, variable, at, assume):
        return _series(source, variable, at, order, side, assume, timeout)
    from integrate.sympy_problem import SympyProblem

    problem = SympyProblem(source, (variable, at), assume, local=True)
    if problem.obstacle:
        return SeriesResult(None, reason=problem.obstacle)
    variable, at = problem.places
    result = _series(problem.integrand, variable, at, order, side, problem.assume, timeout)
    problem.restore(result)
    return result


def _series(
    source: object,
    variable: object,
    at: object,
    order: object,
    side: object,
    assume: object,
    timeout: float | None,
) -> SeriesResult:
    expr, x = read_problem(source, variable)
    point, direction = _read_point(at, x), _read_side(side)
    if type(order) is not int or abs(order) > _LARGEST_ORDER:
        raise InputError(f"the order must be an integer of size at most {_LARGEST_ORDER}")
    try:
        with _time_limit(timeout), assuming(read_assumptions(assume)):
            found = asymptotic_series(expr, x, point, direction, order)
            condition = _with_nonzero(TRUE, found.nonzero)
    except (Undetermined, Timeout) as error:
        return SeriesResult(None, reason=str(error))
    return SeriesResult(found.summands, found.errors, condition=condition)
