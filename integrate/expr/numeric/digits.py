"""Values to a number of digits, found by raising the precision until they settle."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Final

import gmpy2

from integrate.expr.errors import (
    DivisionByZeroError,
    EvaluationError,
    InputError,
    LogarithmOfZeroError,
)
from integrate.expr.nodes import Expr, Num, Sym
from integrate.expr.numeric.arithmetic import to_mpc
from integrate.expr.numeric.evaluator import Values, evaluate
from integrate.expr.size_limits import MAX_DIGITS
from integrate.expr.traversal import substitute

__all__ = ["approximate", "check_digits", "evaluate_to_digits"]

_EXTRA_BITS: Final = (16, 128, 1024, 4096, 8192)
_MOST_ROUNDED: Final = 1000


def check_digits(digits: int) -> None:
    """Raise `InputError` unless decimals or a quadrature can have so many digits."""
    if type(digits) is not int or not 1 <= digits <= _MOST_ROUNDED:
        raise InputError(f"digits must be a whole number between 1 and {_MOST_ROUNDED:,}")


def evaluate_to_digits(
    expr: Expr, replacements: Mapping[Expr, Expr], digits: int
) -> gmpy2.mpfr | gmpy2.mpc:
    """The value after the replacements, to `digits` significant digits."""
    if not 1 <= digits <= MAX_DIGITS:
        raise InputError(f"digits must be between 1 and {MAX_DIGITS:,}")
    # Numbers go to the evaluator, not into the tree: where x**100000 would be expanded exactly.
    numbers, others = {}, {}
    for old, new in replacements.items():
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


def approximate(expr: Expr, values: Values, bits: int) -> gmpy2.mpc:
    """Like `evaluate`, but repeated at rising precision until two results agree to `bits` bits.

    A value is called zero, or a pole, only if it stays so with 8,192 further bits.
    """
    previous: int | gmpy2.mpc = 0
    for extra in _EXTRA_BITS:
        try:
            value = evaluate(expr, values, bits + extra)
        except EvaluationError as error:
            if extra == _EXTRA_BITS[-1] or not isinstance(error.__cause__, ZeroDivisionError):
                raise
            continue
        with gmpy2.context(precision=bits):
            vanishes = value == 0 and extra == _EXTRA_BITS[-1]
            if vanishes or abs(value - previous) < abs(value) * gmpy2.exp2(-bits):
                return to_mpc(value, bits)
        previous = value
    raise EvaluationError("the value does not settle as the precision rises")
