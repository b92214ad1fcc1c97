"""Expressions in Mathematica's input syntax."""

from __future__ import annotations

from typing import Final

from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import (
    HALF,
    Add,
    And,
    Call,
    Const,
    Expr,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
)
from integrate.expr.writing.quotient import split_quotient
from integrate.expr.writing.text import digits, join_terms

__all__ = ["to_mathematica"]

_CONSTANTS: Final = {
    "E": "E",
    "I": "I",
    "pi": "Pi",
    "EulerGamma": "EulerGamma",
    "Catalan": "Catalan",
}


def to_mathematica(expr: Expr) -> str:
    if type(expr) is Sym:
        if expr.name in _CONSTANTS.values():  # a symbol E must not pass for the constant
            return f"{expr.name}$"
        return expr.name.replace("_", "$")  # an underscore would make a pattern
    if type(expr) is Const:
        return _CONSTANTS[expr.name]
    if type(expr) is Num:
        return digits(expr.value)
    if type(expr) is Add:
        return join_terms([to_mathematica(term) for term in expr.args])
    if isinstance(expr, (Mul, Pow)):
        sign, above, below = split_quotient(expr)
        top, bottom = ("*".join(map(_factor, side)) for side in (above, below))
        if not below:
            return sign + top
        return f"{sign}{top}/{bottom}" if len(below) == 1 else f"{sign}{top}/({bottom})"
    if type(expr) is Call:
        function, args = FUNCTIONS[expr.name], [to_mathematica(arg) for arg in expr.args]
        if function.in_mathematica is not None:
            return function.in_mathematica(*args)
        return f"{function.mathematica}[{', '.join(args)}]"
    if type(expr) is RootSum:
        polynomial, z, body = map(to_mathematica, expr.args)
        return f"RootSum[Function[{z}, {polynomial}], Function[{z}, {body}]]"
    if type(expr) is Piecewise:
        pieces = (f"{{{to_mathematica(v)}, {to_mathematica(where)}}}" for v, where in expr.pieces)
        return f"Piecewise[{{{', '.join(pieces)}}}]"
    if type(expr) is Relation:
        return f"{to_mathematica(expr.left)} {expr.op} {to_mathematica(expr.right)}"
    if isinstance(expr, (And, Or)):
        separator = " && " if type(expr) is And else " || "
        return separator.join(f"({to_mathematica(arg)})" for arg in expr.args) or "False"
    return "True"


def _factor(expr: Expr) -> str:
    if type(expr) is not Pow:
        return _operand(expr)
    if expr.exponent == HALF:
        return f"Sqrt[{to_mathematica(expr.base)}]"
    return f"{_operand(expr.base)}^{_operand(expr.exponent)}"


def _operand(expr: Expr) -> str:
    text = to_mathematica(expr)
    compound = isinstance(expr, (Add, Mul, Pow)) or (type(expr) is Num and not text.isdigit())
    return f"({text})" if compound else text
