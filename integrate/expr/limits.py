"""The limits on input, which keep the time, memory and stack that one call needs bounded."""

from __future__ import annotations

from typing import Final

from integrate.expr.errors import LimitError
from integrate.expr.nodes import Add, Expr, Mul, Num, Pow
from integrate.expr.rationals import bit_size

__all__ = [
    "MAX_BITS", "MAX_DEGREE", "MAX_DEPTH", "MAX_DIGITS", "MAX_EXPANDED_POWER", "MAX_LENGTH",
    "MAX_NODES", "TOO_DEEP", "TOO_MANY_DIGITS", "check_depth", "check_limits",
]  # fmt: skip

MAX_LENGTH: Final = 1_000_000
"""Characters of text."""
MAX_NODES: Final = 1_000_000
"""Nodes of a tree, with a shared subtree counted each time it occurs."""
MAX_DEPTH: Final = 120
"""Nested brackets in text, and nested operations in a tree."""
MAX_DIGITS: Final = 100_000
"""Decimal digits of a numerator or a denominator."""
MAX_DEGREE: Final = 100_000
"""The numerator or denominator of a numeric exponent."""
MAX_EXPANDED_POWER: Final = 5_000
"""The power of a sum, nested powers multiplied: expanding costs the square of it in memory."""

MAX_BITS: Final = MAX_DIGITS * 332_193 // 100_000  # log2(10) bits a digit
TOO_DEEP: Final = f"the expression is nested more than {MAX_DEPTH} deep"
TOO_MANY_DIGITS: Final = f"a number would have more than {MAX_DIGITS:,} digits"


def check_depth(expr: Expr) -> None:
    """Raise `LimitError` if the tree is too deep or too large to traverse recursively."""
    layer = {id(expr): (expr, 1)}
    nodes = 0
    for _ in range(MAX_DEPTH + 1):
        below: dict[int, tuple[Expr, int]] = {}
        for node, copies in layer.values():
            nodes += copies
            for arg in node.args:
                below[id(arg)] = (arg, copies + below.get(id(arg), (arg, 0))[1])
        if nodes > MAX_NODES:
            raise LimitError(f"the expression has more than {MAX_NODES:,} nodes")
        if not below:
            return
        layer = below
    raise LimitError(TOO_DEEP)


def check_limits(expr: Expr, outer_power: int = 1) -> None:
    """Raise `LimitError` if a degree or a number is too large. The depth must be in bounds."""
    if type(expr) is Num:
        if bit_size(expr.value) > MAX_BITS:
            raise LimitError(TOO_MANY_DIGITS)
    elif type(expr) is Pow and type(expr.exponent) is Num:
        exponent = expr.exponent.value
        degree = outer_power * abs(exponent.numerator)
        if degree > MAX_DEGREE or exponent.denominator > MAX_DEGREE:
            raise LimitError(f"the degree exceeds the limit of {MAX_DEGREE:,}")
        if expr.base.args:
            check_limits(expr.base, degree)
    else:
        if type(expr) is Add:
            if outer_power > MAX_EXPANDED_POWER:
                raise LimitError(f"the power of a sum exceeds the limit of {MAX_EXPANDED_POWER:,}")
        elif type(expr) is not Mul:
            outer_power = 1
        for arg in expr.args:
            if arg.args or type(arg) is Num:
                check_limits(arg, outer_power)
