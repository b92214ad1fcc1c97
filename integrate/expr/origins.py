"""Where the parts of an expression came from, so that they can go back there.

A symbol that was read from SymPy carries the caller's object. Equality and hashing ignore it, and
the algorithms may drop it, so it is put back on their answers. Nothing is kept anywhere else.
"""

from __future__ import annotations

import sys
from collections.abc import Mapping

from integrate.expr.nodes import (
    Call,
    Condition,
    Const,
    Expr,
    Num,
    Origin,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
)
from integrate.expr.traversal import walk

__all__ = ["hiding", "involves_sympy", "is_sympy", "origins_in", "symbol_from", "with_origins"]


def is_sympy(value: object) -> bool:
    """Whether it is one of SymPy's objects. There are none unless the caller has imported SymPy."""
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, sympy.Basic)


def involves_sympy(*values: object) -> bool:
    """Whether any of the values, or of the items in them, is or came from a SymPy object."""
    return "sympy" in sys.modules and any(map(_involves_sympy, values))


def _involves_sympy(value: object) -> bool:
    if isinstance(value, Expr):
        return any(node.origin is not None for node in walk(value))
    if isinstance(value, (tuple, list, set, frozenset)):
        return any(map(_involves_sympy, value))
    return is_sympy(value)


def symbol_from(name: str, origin: Origin) -> Sym:
    """The symbol of this name, which stands for the origin's object."""
    symbol = Sym(name)
    symbol._origin = origin
    return symbol


def origins_in(expr: Expr) -> dict[str, Origin]:
    """The origin of each symbol that has one, by name, also of those that another one hides."""
    found: dict[str, Origin] = {}
    for node in walk(expr):
        if type(node) is Sym and (origin := node.origin) is not None:
            found[node.name] = origin
            for inner in origin.hidden:
                found = origins_in(inner) | found
    return found


def hiding(expr: Expr, name: str) -> str | None:
    """The name of a symbol in `expr` that stands for an unknown function of the symbol `name`."""
    if not any(")" in outer or "]" in outer for outer in expr.free):  # as all such names do
        return None
    origins = origins_in(expr).items()
    return next((outer for outer, origin in origins if Sym(name) in origin.hidden), None)


def with_origins(expr: Expr, symbols: Mapping[str, Sym], whole: Origin | None = None) -> Expr:
    """The same tree, with these symbols for those of their names, and itself marked as `whole`."""
    done: dict[int, Expr] = {}

    def visit(node: Expr) -> Expr:
        if type(node) is Sym:
            return symbols.get(node.name, node)
        if node.free.isdisjoint(symbols):
            return node
        if id(node) not in done:
            done[id(node)] = _over(node, tuple(map(visit, node.args)))
        return done[id(node)]

    result = visit(expr)
    if whole is not None and not isinstance(result, (Sym, Const, Condition)):
        result = Num(result.value) if type(result) is Num else _over(result, result.args)  # a copy
        result._origin = whole
    return result


def _over(node: Expr, args: tuple[Expr, ...]) -> Expr:
    """The node over equal arguments. Unlike `rebuild`, this keeps the form that it was given."""
    if type(node) is Pow:
        return Pow(args[0], args[1])
    if type(node) is Call:
        return Call(node.name, args)
    if type(node) is Relation:
        return Relation(node.op, args[0], args[1])
    if type(node) is RootSum:
        return RootSum(args[0], node.variable, args[2])
    if type(node) is Piecewise:
        return Piecewise(tuple(zip(args[::2], args[1::2], strict=True)))
    return type(node)(args)
