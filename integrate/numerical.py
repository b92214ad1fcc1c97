"""A number for a definite integral, at given values of its parameters.

What is proved comes first: an exact value is evaluated, and a divergent integral has no number.
Quadrature serves only where neither is known.
"""

from __future__ import annotations

from collections.abc import Mapping

import gmpy2

from integrate.analysis.assumptions import Assumptions
from integrate.analysis.constants import is_real_number
from integrate.analysis.logic import all_of
from integrate.definite.evaluation import Convergence, Evaluation, Range
from integrate.definite.quadrature import Approximation, approximate
from integrate.definite.solve import evaluate
from integrate.expr import FALSE, TRUE, EvaluationError, Expr, InputError, Num, Sym, substitute
from integrate.expr.numeric.digits import check_digits
from integrate.expr.reading.problem import read_expression

__all__ = ["number_for", "read_values"]

_GUARD_DIGITS = 3


def read_values(
    given: Mapping[str, object],
    parameters: frozenset[str],
    assumptions: Assumptions,
    purpose: str = "a numerical value",
) -> dict[Expr, Expr]:
    """A real number for each parameter. Raises `InputError` unless the assumptions allow them."""
    if unknown := given.keys() - parameters - assumptions.free:
        raise InputError(f"the integral has no parameter {', '.join(sorted(unknown))}")
    if missing := parameters - given.keys():
        raise InputError(f"{purpose} needs a number for {', '.join(sorted(missing))}")
    values: dict[Expr, Expr] = {}
    for name, source in given.items():
        value = values[Sym(name)] = read_expression(source)
        if value.free or is_real_number(value) is False:
            raise InputError(f"the value of {name} must be a real number, not {value}")
        if name in assumptions.integers and not (
            type(value) is Num and assumptions.holds_at({name: value.value})
        ):
            raise InputError(f"{name} = {value} contradicts the assumptions: {assumptions}")
    for condition in assumptions.conditions:
        if _truth(condition, values) is FALSE:
            raise InputError(f"the values contradict the assumption {condition}")
    return values


def number_for(
    integrand: Expr,
    ranges: tuple[Range, ...],
    known: Evaluation,
    values: Mapping[Expr, Expr],
    digits: int,
    *,
    principal: bool,
    special: bool,
    timeout: float | None,
) -> Approximation:
    """It runs under the caller's time limit, which `timeout` only names."""
    check_digits(digits)
    integrand, ranges = _specialised(integrand, ranges, values)
    if known.status is Convergence.UNDECIDED or _truth(known.valid_if, values) is not TRUE:
        # Numbers may decide what symbols did not, unless it was time that was lacking.
        if values and not known.timed_out:
            known = evaluate(
                integrand, ranges, principal=principal, special=special, timeout=timeout
            )
        if known.valid_if is not TRUE:
            known = Evaluation(Convergence.UNDECIDED)
    if known.status is Convergence.DIVERGENT:
        raise EvaluationError(f"a divergent integral has no value: {known.reason}")
    if known.value is None:
        return approximate(integrand, ranges, digits, principal=principal)
    number = known.value.evaluate(values, digits + _GUARD_DIGITS)
    with gmpy2.context():
        return Approximation(number, abs(number) * gmpy2.exp10(1 - digits - _GUARD_DIGITS), digits)


def _truth(condition: Expr, values: Mapping[Expr, Expr]) -> Expr:
    """TRUE or FALSE if that is proved at the values. Where it is undefined, it is false."""
    try:
        return all_of([substitute(condition, values)])
    except InputError:
        return FALSE


def _specialised(
    integrand: Expr, ranges: tuple[Range, ...], values: Mapping[Expr, Expr]
) -> tuple[Expr, tuple[Range, ...]]:
    """The integral with the values put in. A variable is bound only inside its own integral."""
    free = dict(values)
    filled = []
    for x, a, b in reversed(ranges):
        lower, upper = (substitute(end, free) if isinstance(end, Expr) else end for end in (a, b))
        filled.append(Range(x, lower, upper))
        free.pop(x, None)
    return substitute(integrand, free), tuple(reversed(filled))
