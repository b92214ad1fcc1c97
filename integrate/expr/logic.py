"""Constructors for conditions and for `Piecewise`, which settle what comparing rationals can."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final

from integrate.expr.errors import InputError
from integrate.expr.nodes import FALSE, TRUE, And, Expr, Num, Or, Piecewise, Relation

__all__ = ["choose", "conjunction", "disjunction", "negation", "piecewise", "truth"]

_OPPOSITES: Final = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def truth(condition: Expr) -> bool | None:
    """Whether `condition` holds, or None if comparing rationals does not settle it."""
    if type(condition) is Relation:
        left, right = condition.args
        if type(left) is not Num or type(right) is not Num:
            return None
        if left.value == right.value:
            return condition.op in ("==", "<=", ">=")
        return condition.op in (
            ("<", "<=", "!=") if left.value < right.value else (">", ">=", "!=")
        )
    decisive = type(condition) is Or
    truths = [truth(arg) for arg in condition.args]
    return decisive if decisive in truths else None if None in truths else not decisive


def conjunction(conditions: Iterable[Expr]) -> Expr:
    """The condition that all of these hold, flattened."""
    parts = _open_parts(conditions, And, True)
    if parts is None:
        return FALSE
    return And(parts) if len(parts) > 1 else parts[0] if parts else TRUE


def disjunction(conditions: Iterable[Expr]) -> Expr:
    """The condition that one of these holds, flattened."""
    parts = _open_parts(conditions, Or, False)
    if parts is None:
        return TRUE
    return Or(parts) if len(parts) > 1 else parts[0] if parts else FALSE


def _open_parts(
    conditions: Iterable[Expr], kind: type[Expr], neutral: bool
) -> tuple[Expr, ...] | None:
    """The distinct parts that are not settled, or None if one of them decides the whole."""
    parts = [part for c in conditions for part in (c.args if type(c) is kind else (c,))]
    truths = {part: truth(part) for part in parts}
    if (not neutral) in truths.values():
        return None
    return tuple(part for part, value in truths.items() if value is None)


def negation(condition: Expr) -> Expr:
    """The opposite condition. The sides of a comparison are real, so not a < b is a >= b."""
    if type(condition) is Relation:
        return Relation(_OPPOSITES[condition.op], condition.left, condition.right)
    opposites = map(negation, condition.args)
    return conjunction(opposites) if type(condition) is Or else disjunction(opposites)


def piecewise(pieces: Iterable[tuple[Expr, Expr]]) -> Expr:
    """The value of the first piece whose condition holds, without the pieces that cannot apply."""
    kept: list[tuple[Expr, Expr]] = []
    for value, condition in pieces:
        holds = truth(condition)
        if holds:
            while kept and kept[-1][0] == value:
                kept.pop()
            return Piecewise((*kept, (value, TRUE))) if kept else value
        if holds is None:
            kept.append((value, condition))
    if not kept:
        raise InputError("no piece of a Piecewise applies")
    return Piecewise(tuple(kept))


def choose(name: str, parts: list[Expr]) -> Expr:
    """The "And" of conditions, or the "Piecewise" of values and conditions in turn."""
    if name == "And":
        return conjunction(parts)
    return piecewise(zip(parts[::2], parts[1::2], strict=True))
