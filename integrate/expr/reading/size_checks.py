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
    nodes = [expr]  # those that are raised to the outer power
    for node in nodes:
        if type(node) is Mul:
            nodes += node.args
        elif type(node) is Num:
            value = node.value
            if not (type(value) is int and -_SMALL < value < _SMALL) and bit_size(value) > MAX_BITS:
                raise LimitError(TOO_MANY_DIGITS)
        elif type(node) is Add:
            if outer_power > MAX_EXPANDED_POWER:
                raise LimitError(f"the power of a sum exceeds the limit of {MAX_EXPANDED_POWER:,}")
            nodes += node.args
        elif type(node) is Pow and type(node.exponent) is Num:
            exponent = node.exponent.value
            degree = outer_power * abs(exponent.numerator)
            if degree > MAX_DEGREE or exponent.denominator > MAX_DEGREE:
                raise LimitError(f"the degree exceeds the limit of {MAX_DEGREE:,}")
            if node.base.args:
                check_size(node.base, degree)
        elif outer_power == 1:
            nodes += node.args
        else:
            for arg in node.args:
                check_size(arg)
