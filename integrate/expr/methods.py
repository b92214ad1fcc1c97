"""`Expr.subs` and `Expr.evaluate`, which take text and numbers as well as expressions."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from integrate.expr.errors import (
    DivisionByZeroError,
    EvaluationError,
    InputError,
    LogarithmOfZeroError,
)
from integrate.expr.limits import MAX_DIGITS
from integrate.expr.nodes import Expr, Num, Sym
from integrate.expr.numeric.evaluator import approximate
from integrate.expr.reading.problem import read_expression
from integrate.expr.traversal import substitute

__all__ = ["evaluate_to_digits", "subs"]


def subs(expr: Expr, mapping: Mapping[Any, Any]) -> Expr:
    return substitute(expr, _read_mapping(expr, mapping))


def evaluate_to_digits(expr: Expr, mapping: Mapping[Any, Any], digits: int) -> Any:
    if not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits must be between 1 and {MAX_DIGITS:,}")
    # Numbers go to the evaluator, not into the tree: where x**100000 would be expanded exactly.
    numbers, others = {}, {}
    for old, new in _read_mapping(expr, mapping).items():
        if type(old) is Sym and type(new) is Num:
            numbers[old.name] = new.value
        else:
            others[old] = new
    try:
        expr = substitute(expr, others)
    except (DivisionByZeroError, LogarithmOfZeroError) as error:
        raise EvaluationError("the expression has a pole here") from error
    value = approximate(expr, numbers, math.ceil(digits * math.log2(10)) + 3)
    return value if value.imag else value.real


def _read_mapping(expr: Expr, mapping: Mapping[Any, Any]) -> dict[Expr, Expr]:
    return {
        Sym(old) if old in expr.free else read_expression(old): read_expression(new)
        for old, new in mapping.items()
    }
