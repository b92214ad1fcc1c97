"""Calls whose arguments are not plain formulas: `RootSum` and `Piecewise`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from integrate.expr.nodes import Expr, Piecewise, RootSum, Sym
from integrate.expr.reading.conditions import read_condition
from integrate.expr.reading.cursor import Reader

__all__ = ["STRUCTURES"]


def _root_sum(reader: Reader) -> Expr:
    """Read (polynomial, Lambda(z, body))."""
    opening = reader.index
    reader.descend()
    polynomial = reader.sum()
    reader.expect(",", "Lambda", "(")
    variable = reader.sum()
    if type(variable) is not Sym:
        raise reader.error("Lambda needs a symbol as its first argument", reader.index - 1)
    reader.expect(",")
    body = reader.sum()
    reader.expect(")")
    reader.close(opening)
    return RootSum(polynomial, variable, body)


def _piecewise(reader: Reader) -> Expr:
    """Read ((value, condition), ...)."""
    opening = reader.index
    reader.descend()
    pieces = []
    while True:
        reader.expect("(")
        value = reader.sum()
        reader.expect(",")
        pieces.append((value, read_condition(reader)))
        reader.expect(")")
        if not reader.accept(","):
            reader.close(opening)
            return Piecewise(tuple(pieces))


STRUCTURES: Final[dict[str, Callable[[Reader], Expr]]] = {
    "RootSum": _root_sum,
    "Piecewise": _piecewise,
}
"""What reads each structure, from its opening bracket on."""
