"""Text in which a constant cannot be mistaken for a symbol of the same name."""

from __future__ import annotations

from typing import Final

from integrate.expr.nodes import E, Expr, I, Sym
from integrate.expr.traversal import substitute
from integrate.expr.writing.text import to_text

__all__ = ["to_distinct_text"]

_SPELLED_OUT: Final = {"E": (E, Sym("exp(1)")), "I": (I, Sym("sqrt(-1)"))}


def to_distinct_text(expr: Expr) -> str:
    """Beside a symbol E, Euler's number is exp(1); beside a symbol I, the unit is sqrt(-1)."""
    text = to_text(expr)
    if ("E" not in text and "I" not in text) or expr.free.isdisjoint(_SPELLED_OUT):
        return text
    return to_text(substitute(expr, dict(_SPELLED_OUT[n] for n in expr.free & {"E", "I"})))
