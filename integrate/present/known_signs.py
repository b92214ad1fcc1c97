"""The signs that the user's assumptions add to those that the form of an expression shows."""

from integrate.analysis.facts.context import current
from integrate.expr import Expr
from integrate.tower.signs import is_positive


def is_assumed_about(expr: Expr) -> bool:
    """Whether something is assumed of a symbol in the expression."""
    assumptions = current()
    return bool(assumptions and assumptions.free & expr.free)


def assumed_sign(expr: Expr) -> int:
    """1 or -1 if the assumptions prove that sign, and otherwise 0."""
    if not is_assumed_about(expr):
        return 0
    from integrate.analysis.signs import sign  # without assumptions it is never loaded

    return sign(expr) or 0


def is_known_positive(expr: Expr) -> bool:
    """Whether the expression is positive by its form or by the assumptions, bar isolated zeros."""
    return is_positive(expr) or assumed_sign(expr) > 0
