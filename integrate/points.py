"""A point of the extended real line, from whatever the caller passed."""

from __future__ import annotations

from typing import Final

from integrate.analysis.points import INFINITY, MINUS_INFINITY, Infinity, Point
from integrate.expr import Expr, Sym
from integrate.expr.reading.problem import read_expression

__all__ = ["read_point"]

_INFINITE: Final = frozenset(("oo", "inf", "infinity", "∞"))


def read_point(point: object, x: Sym) -> Point:
    """An end of the line, or an expression that is yet to be shown real."""
    if isinstance(point, Infinity):
        return point
    # Floats of every kind, and SymPy's infinities, are known by what they print as.
    if not isinstance(point, Expr) and not hasattr(point, "denominator"):
        text = "".join(str(point).split()).replace("−", "-").lower()
        if text.removeprefix("+") in _INFINITE or text.removeprefix("-") in _INFINITE:
            return MINUS_INFINITY if text[0] == "-" else INFINITY
    return read_expression(point, x.name)
