"""Visiting, measuring and rewriting trees."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import count

from integrate.expr.build import add, call, mul, power
from integrate.expr.errors import InputError
from integrate.expr.logic import truth
from integrate.expr.nodes import (
    TRUE,
    Add,
    And,
    Call,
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

__all__ = ["rebuild", "size", "substitute", "walk"]


def walk(expr: Expr) -> Iterator[Expr]:
    """Each distinct subexpression once, left to right, a node before its arguments."""
    seen: set[Expr] = set()
    pending = [expr]
    while pending:
        node = pending.pop()
        if node not in seen:
            seen.add(node)
            yield node
            pending += node.args[::-1]


def is_rational_over(expr: Expr, is_atom: Callable[[Expr], bool]) -> bool:
    """Whether sums, products and integer powers lead to `expr` from subexpressions that pass."""
    if is_atom(expr):
        return True
    if type(expr) is Pow:
        whole = type(expr.exponent) is Num and type(expr.exponent.value) is int
        return whole and is_rational_over(expr.base, is_atom)
    return type(expr) in (Add, Mul) and all(is_rational_over(arg, is_atom) for arg in expr.args)


def names_generator(roots: RootSum) -> bool:
    """Whether its text names the variable last. SymPy needs that unless the rest is rational."""
    return not is_rational_over(roots.polynomial, lambda u: type(u) is Num or u == roots.variable)


def rebuild(expr: Expr, new_args: Sequence[Expr]) -> Expr:
    """A node of the same kind as `expr` over other arguments, normalised."""
    if type(expr) is Add:
        return add(*new_args)
    if type(expr) is Mul:
        return mul(*new_args)
    if type(expr) is Pow:
        return power(*new_args)
    if type(expr) is Call:
        return call(expr.name, *new_args)
    if type(expr) is RootSum:
        polynomial, variable, body = new_args
        if type(variable) is not Sym:
            raise TypeError("the variable of a RootSum must be a symbol")
        return RootSum(polynomial, variable, body)
    if type(expr) is Piecewise:
        return Piecewise(tuple(zip(new_args[::2], new_args[1::2], strict=True)))
    if type(expr) is Relation:
        return Relation(expr.op, *new_args)
    if isinstance(expr, (And, Or)):
        return type(expr)(tuple(new_args))
    return expr


def substitute(expr: Expr, mapping: Mapping[Expr, Expr]) -> Expr:
    """Replace whole subexpressions, all at once. The variable of a `RootSum` is left alone."""
    done = dict(mapping)

    def visit(node: Expr) -> Expr:
        result = done.get(node)
        if result is not None:
            return result
        if not node.args:
            return node
        if type(node) is RootSum:
            return _substitute_under_binding(node, mapping)
        if type(node) is Piecewise:
            return _substitute_in_pieces(node, visit)
        args = [visit(arg) for arg in node.args]
        for new, old in zip(args, node.args, strict=True):
            if new is not old:
                result = done[node] = rebuild(node, args)
                return result
        done[node] = node
        return node

    return visit(expr)


def _substitute_under_binding(node: RootSum, mapping: Mapping[Expr, Expr]) -> Expr:
    bound = node.variable
    visible = {old: new for old, new in mapping.items() if old.free <= node.free}
    taken = node.free.union(*[new.free for new in visible.values()])
    if bound.name in taken:  # a replacement would be captured, so rename the bound variable
        names = (f"{bound.name}{index}" for index in count(1))
        bound = visible[node.variable] = Sym(next(name for name in names if name not in taken))
    return RootSum(substitute(node.polynomial, visible), bound, substitute(node.body, visible))


def _substitute_in_pieces(node: Piecewise, visit: Callable[[Expr], Expr]) -> Expr:
    """Drop the pieces that can no longer apply, since their values may now be undefined."""
    pieces = []
    for value, old_condition in node.pieces:
        condition = visit(old_condition)
        holds = truth(condition)
        if holds is not False:
            pieces.append((visit(value), TRUE if holds else condition))
        if holds:
            break
    if not pieces:
        raise InputError("no piece of a Piecewise applies")
    return pieces[0][0] if pieces[0][1] is TRUE else Piecewise(tuple(pieces))


def size(expr: Expr) -> int:
    """How many names and numbers `str(expr)` holds, function names included."""
    known = expr._size
    if known is None:
        known = expr._size = _count(expr)
    return known


def _count(expr: Expr) -> int:
    if type(expr) is Mul:
        return _count_quotient(expr.args)
    if type(expr) is Pow:
        if type(expr.exponent) is not Num:
            return size(expr.base) + size(expr.exponent)
        n = expr.exponent.value
        exponent_size = (abs(n) != 1) if type(n) is int else 1 if abs(n) * 2 == 1 else 2
        return size(expr.base) + exponent_size + (1 if n < 0 else 0)  # 1/x prints a 1 on top
    total = sum(map(size, expr.args))
    if isinstance(expr, (Add, And, Or)):
        return total or 1  # False has no arguments
    if type(expr) is Relation:
        return total + (expr.op in ("==", "!="))
    return total + (2 + names_generator(expr) if type(expr) is RootSum else 1)


def _count_quotient(factors: Sequence[Expr]) -> int:
    above = below = 0
    for factor in factors:
        if type(factor) is Sym:
            above += 1
        elif type(factor) is Num:
            above += abs(factor.value.numerator) != 1
            below += type(factor.value) is not int
        elif type(factor) is Pow and type(factor.exponent) is Num and factor.exponent.value < 0:
            below += (factor._size or size(factor)) - 1
        else:
            above += factor._size or size(factor)
    return (above or 1) + below
