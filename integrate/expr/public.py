"""The functions on trees as users call them: on text, an `Expr` or a SymPy expression."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import Any

from gmpy2 import mpc

import integrate.expr.definitions as definitions
import integrate.expr.derivative as derivative
import integrate.expr.numeric.evaluator as evaluator
import integrate.expr.traversal as traversal
from integrate.expr.errors import InputError
from integrate.expr.floats import Number
from integrate.expr.nodes import Expr, Replacements, Sym
from integrate.expr.origins import hiding, involves_sympy, is_sympy
from integrate.expr.reading.problem import read_expression, read_problem, read_replacements

__all__ = [
    "derivative_at", "differentiate", "evaluate", "expand_steps", "name_in", "replace", "size",
    "substitute", "walk",
]  # fmt: skip


def differentiate(expr: object, name: object = None) -> Expr:
    """The derivative with respect to a real symbol, away from jumps.

    Both are given as to `integrate`. Raises `InputError` where the function table cannot express
    it: for gamma, for the order of a special function and for the polynomial of a `RootSum`.
    """
    return derivative.differentiate(*_with_variable(expr, name))


def evaluate(expr: object, values: Mapping[Any, Any] | None = None, bits: int = 53) -> mpc:
    """The value as an `mpc` of `bits` bits, from one pass, where each symbol is given a number.

    Raises `EvaluationError` at a pole, on a huge magnitude and for a symbol with no value.
    """
    tree = expr if isinstance(expr, Expr) else read_expression(expr)
    return evaluator.evaluate(tree, values and _by_name(tree, values), bits)


def derivative_at(
    expr: object, name: object, values: Mapping[Any, Any], bits: int | None = None
) -> tuple[Number, Number]:
    """The value and the slope: two `complex`, or two `mpc` of `bits` bits.

    This is made for checking F' = f. Each special function takes a stand-in value but has its true
    derivative, so compare the slope of F with the value that this same function gives for f.
    """
    tree, x = _with_variable(expr, name)
    return evaluator.derivative_at(tree, x, _by_name(tree, values), bits)


def expand_steps(expr: object, keep: Collection[str] = ("DiracDelta",)) -> Expr:
    """Replace Heaviside, Max and their like by their definitions, bar those to `keep`."""
    return definitions.expand_steps(expr if isinstance(expr, Expr) else read_expression(expr), keep)


def size(expr: object) -> int:
    """How many names and numbers the expression prints with, function names included."""
    if isinstance(expr, Expr):
        return expr._size or traversal.size(expr)
    return traversal.size(read_expression(expr))


def walk(expr: object) -> Iterator[Expr]:
    """Each distinct subexpression once, left to right, a node before its arguments."""
    return traversal.walk(expr if isinstance(expr, Expr) else read_expression(expr))


def substitute(expr: object, mapping: Mapping[Any, Any]) -> Expr:
    """Replace whole subexpressions, all at once. The variable of a `RootSum` is left alone."""
    if not isinstance(expr, Expr):
        return replace(read_expression(expr), mapping)
    for old, new in mapping.items():
        if not isinstance(old, Expr) or not isinstance(new, Expr):
            return replace(expr, mapping)
    return traversal.substitute(expr, mapping)


def replace(expr: Expr, mapping: Replacements) -> Expr:
    """`Expr.subs`, whose result keeps the origins of both the expression and the new parts."""
    result = traversal.substitute(expr, replacements := read_replacements(expr, mapping))
    if not involves_sympy(expr, *replacements.values()):
        return result
    from integrate.expr.reading.from_sympy import Importer

    return Importer(expr, *replacements.values(), *mapping.values()).restored(result)


def name_in(expr: Expr, symbol: object) -> str:
    """The name in `expr` of a symbol that is given as text, a `Sym` or a SymPy object."""
    if isinstance(symbol, str) and (symbol in expr.free or not involves_sympy(expr)):
        return symbol
    if isinstance(symbol, str) or is_sympy(symbol):
        from integrate.expr.reading.from_sympy import Importer

        symbol = Importer(expr).symbol(symbol) or symbol
    if isinstance(symbol, Sym):
        return symbol.name
    return symbol if isinstance(symbol, str) else read_problem("0", symbol)[1].name


def _with_variable(expr: object, variable: object) -> tuple[Expr, str]:
    if isinstance(expr, Expr) and variable is not None:
        tree, name = expr, name_in(expr, variable)
    else:
        tree, x = read_problem(expr, variable)
        name = x.name
    if unknown := hiding(tree, name):
        raise InputError(f"cannot differentiate {unknown} with respect to {name}")
    return tree, name


def _by_name(expr: Expr, values: Mapping[Any, Any]) -> Mapping[str, Any]:
    if all(type(key) is str for key in values) and expr.free <= values.keys():
        return values
    return {name_in(expr, key): value for key, value in values.items()}
