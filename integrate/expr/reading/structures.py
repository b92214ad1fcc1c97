"""Calls whose arguments are not plain formulas: `RootSum`, and `Piecewise` in its spellings."""

from __future__ import annotations

from collections.abc import Callable
from typing import Final

from integrate.expr.build import call
from integrate.expr.logic import truth
from integrate.expr.nodes import MINUS_ONE, ONE, TRUE, ZERO, Expr, Piecewise, Relation, RootSum, Sym
from integrate.expr.reading.conditions import read_condition
from integrate.expr.reading.cursor import Reader

__all__ = ["STRUCTURES"]


def _root_sum(reader: Reader) -> Expr:
    """Read (polynomial, Lambda(z, body)), perhaps with z once more as a third argument."""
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
    if reader.accept(",") and reader.sum() != variable:
        raise reader.error(f"the generator of this RootSum must be {variable}", reader.index - 1)
    reader.close(opening)
    return RootSum(polynomial, variable, body)


def _piecewise(reader: Reader) -> Expr:
    """Read ((value, condition), ...), or Mathematica's [{{value, condition}, ...}, default]."""
    opening = reader.index
    reader.descend()
    if reader.tokens[opening] == "(":
        pieces = _pieces(reader, "(", ")")
    else:
        reader.expect("{")
        pieces = _pieces(reader, "{", "}")
        reader.expect("}")
        default = reader.sum() if reader.accept(",") else ZERO
        pieces += [] if pieces[-1][1] is TRUE else [(default, TRUE)]
    if all(truth(condition) is False for _, condition in pieces):
        raise reader.error("no piece of this Piecewise applies", opening - 1)
    reader.close(opening)
    return Piecewise(tuple(pieces))


def _pieces(reader: Reader, left: str, right: str) -> list[tuple[Expr, Expr]]:
    pieces: list[tuple[Expr, Expr]] = []
    while not pieces or reader.accept(","):
        reader.expect(left)
        value = reader.sum()
        reader.expect(",")
        pieces.append((value, read_condition(reader)))
        reader.expect(right)
    return pieces


def _choice(reader: Reader) -> Expr:
    """Read (condition, value, other value)."""
    opening = reader.index
    reader.descend()
    condition = read_condition(reader)
    reader.expect(",")
    value = reader.sum()
    reader.expect(",")
    other = reader.sum()
    reader.close(opening)
    return Piecewise(((value, condition), (other, TRUE)))


def _indicator(reader: Reader) -> Expr:
    """Read [condition]."""
    opening = reader.index
    reader.descend()
    condition = read_condition(reader)
    reader.close(opening)
    return Piecewise(((ONE, condition), (ZERO, TRUE)))


def _clip(reader: Reader) -> Expr:
    """Read [u], [u, {low, high}] or [u, {low, high}, {value below, value above}]."""
    opening = reader.index
    reader.descend()
    u = reader.sum()
    low, high = _pair(reader) if reader.accept(",") else (MINUS_ONE, ONE)
    below, above = _pair(reader) if reader.accept(",") else (low, high)
    reader.close(opening)
    return Piecewise(((below, Relation("<", u, low)), (above, Relation(">", u, high)), (u, TRUE)))


def _pair(reader: Reader) -> tuple[Expr, Expr]:
    reader.expect("{")
    first = reader.sum()
    reader.expect(",")
    second = reader.sum()
    reader.expect("}")
    return first, second


def _derivative_of_impulse(reader: Reader) -> Expr:
    """Read [order][DiracDelta][u]."""
    opening = reader.index
    reader.descend()
    order = reader.sum()
    reader.close(opening)
    if reader.tokens[reader.index : reader.index + 4] != ["[", "DiracDelta", "]", "["]:
        raise reader.error("derivatives are not read, except those of DiracDelta", opening - 1)
    opening = reader.index = reader.index + 3
    reader.descend()
    u = reader.sum()
    reader.close(opening)
    return call("DiracDelta", u, order)


STRUCTURES: Final[dict[str, Callable[[Reader], Expr]]] = {
    "RootSum": _root_sum,
    "Piecewise": _piecewise,
    "where": _choice,
    "If": _choice,
    "Boole": _indicator,
    "Clip": _clip,
    "Derivative": _derivative_of_impulse,
}
"""What reads each structure, from its opening bracket on."""
