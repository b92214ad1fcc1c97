"""One flat `Piecewise` from the answers of the cases, with conditions as a person writes them."""

from itertools import pairwise
from typing import Final

from gmpy2 import mpq

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import any_of
from integrate.analysis.signs import holds
from integrate.expr import (
    FALSE,
    TRUE,
    Add,
    And,
    Expr,
    Num,
    Piecewise,
    Relation,
    Sym,
    add,
    differentiate,
    expand_steps,
    num,
    rebuild,
    substitute,
    walk,
)
from integrate.expr.logic import conjunction, negation, piecewise, truth
from integrate.expr.traversal import is_rational_over
from integrate.present.flat import cancel
from integrate.present.layout import is_negative
from kernel.rationals import Rational

Piece = tuple[Expr, Expr]
"""A value and its condition. In a list, the first piece whose condition holds applies."""

_MIRRORED: Final = str.maketrans("<>", "><")


def joined(pieces: list[Piece], x: Sym) -> Expr:
    """The pieces with equal neighbours merged, and no needless part in a condition."""
    flat: list[Piece] = []
    for value, condition in pieces:
        inner = list(value.pieces) if type(value) is Piecewise else [(value, TRUE)]
        flat += [(v, _readable(conjunction([condition, c]), x)) for v, c in inner]
    kept: list[Piece] = []
    for value, condition in _left_to_right(flat, x) or flat:
        if kept and kept[-1][0] == value:
            condition = any_of([kept.pop()[1], condition])
        condition = _simplest(condition, [negation(c) for _, c in kept])
        if condition != FALSE:
            kept.append((value, condition))
    return piecewise(kept or flat)


def compared(u: Expr, op: str, x: Sym) -> Expr:
    """The condition `u op 0`, with the terms in x on the left: x < a, and not x - a < 0."""
    if (solved := _solved(u, op, x)) is not None:
        return solved
    terms = u.args if type(u) is Add else (u,)
    left = [term for term in terms if x.name in term.free] or [t for t in terms if t.free][:1]
    right = [-term for term in terms if term not in left]
    if left and is_negative(left[0]):
        left, right = [-term for term in left], [-term for term in right]
        op = op.translate(_MIRRORED)
    return Relation(op, add(*left), add(*right))


def _solved(u: Expr, op: str, x: Sym) -> Expr | None:
    """`u op 0` solved for x, if u is linear with a rational slope."""
    if not is_rational_over(u, lambda e: e == x or x.name not in e.free):
        return None
    slope = differentiate(u, x.name)
    if type(slope) is not Num or not slope.value:
        return None
    bound = cancel(x - u / slope, x)
    return Relation(op if slope.value > 0 else op.translate(_MIRRORED), x, bound)


def _readable(condition: Expr, x: Sym) -> Expr:
    """The condition with x, or else the symbols, on the left of each comparison."""
    if type(condition) is not Relation:
        return rebuild(condition, [_readable(arg, x) for arg in condition.args])
    left, right = ((x.name in side.free, bool(side.free)) for side in condition.args)
    mirrored = Relation(condition.op.translate(_MIRRORED), condition.right, condition.left)
    solved = _solved(condition.left - condition.right, condition.op, x)
    return solved or (mirrored if right > left else condition)


def _left_to_right(pieces: list[Piece], x: Sym) -> list[Piece] | None:
    """The same function interval by interval, if x is compared only with rationals."""
    bounds: set[Rational] = set()
    for node in (node for _, condition in pieces for node in walk(condition)):
        if type(node) is Relation:
            if node.left != x or type(node.right) is not Num or node.op in ("==", "!="):
                return None
            bounds.add(node.right.value)
    if not bounds or pieces[-1][1] is not TRUE:
        return None

    def value_at(point: Rational) -> Expr:
        return next(v for v, condition in pieces if truth(substitute(condition, {x: num(point)})))

    ends = [min(bounds) - 1, *sorted(bounds)]
    ordered: list[Piece] = []
    for low, high in pairwise(ends):
        value = value_at(mpq(low + high) / 2)
        ordered = ordered[:-1] if ordered and ordered[-1][0] == value else ordered
        ordered.append((value, Relation("<=" if value_at(high) == value else "<", x, num(high))))
    return [*ordered, (value_at(ends[-1] + 1), TRUE)]


def _simplest(condition: Expr, given: list[Expr]) -> Expr:
    """The condition, less the demands that follow from the others and from what is given."""
    demands = list(condition.args) if type(condition) is And else [condition]
    for demand in demands[:]:
        others = [d for d in demands if d != demand]
        with assuming(*map(expand_steps, [*given, *others])):
            follows = holds(expand_steps(demand))
        if follows is False:
            return FALSE
        demands = others if follows else demands
    return conjunction(demands)
