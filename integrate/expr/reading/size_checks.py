"""Holding a tree against the limits on size."""

from __future__ import annotations

from integrate.expr.errors import LimitError
from integrate.expr.nodes import Add, Expr, Mul, Num, Pow
from integrate.expr.rationals import bit_size
from integrate.expr.size_limits import (
    MAX_BITS,
    MAX_DEGREE,
    MAX_DEPTH,
    MAX_EXPANDED_POWER,
    MAX_NODES,
    TOO_DEEP,
    TOO_MANY_DIGITS,
)

__all__ = ["check_depth", "check_size"]

_SMALL = 1 << 60  # most numbers need no call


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


def check_size(expr: Expr, outer_power: int = 1) -> None:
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
            check_size(expr.base, degree)
    else:
        if type(expr) is Add:
            if outer_power > MAX_EXPANDED_POWER:
                raise LimitError(f"the power of a sum exceeds the limit of {MAX_EXPANDED_POWER:,}")
        elif type(expr) is not Mul:
            outer_power = 1
        for arg in expr.args:
            if arg.args:
                check_size(arg, outer_power)
            elif type(arg) is Num and (type(arg.value) is not int or abs(arg.value) > _SMALL):
                check_size(arg)
