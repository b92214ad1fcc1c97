"""Cutting the line at finitely many places, between which an expression has fewer steps.

A condition or a sign that changes at finitely many places has one value on each stretch between
them. What is left there is smooth, or has only periodic steps.
"""

from __future__ import annotations

from functools import cmp_to_key
from itertools import pairwise

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.constants import is_zero
from integrate.analysis.parts import has_steps
from integrate.analysis.places import moving_nodes, places
from integrate.analysis.points import Point
from integrate.analysis.sides import difference, finite_limit
from integrate.analysis.signs import is_real
from integrate.analysis.spans import Span
from integrate.expr import (
    FALSE,
    ONE,
    PI,
    TRUE,
    ZERO,
    Add,
    And,
    Call,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Or,
    Piecewise,
    Relation,
    Sym,
    add,
    call,
    rebuild,
    size,
    walk,
)  # fmt: skip
from integrate.expr.logic import conjunction, disjunction, truth

Stretch = tuple[Span, Expr | None]
"""A span and the formula there, or None if the expression has no value there."""


def switches_in(expr: Expr, x: Sym, span: Span, *, signs: bool) -> dict[Expr, tuple[Expr, ...]]:
    """The relations, and the signs if wanted, that change at finitely many known places."""
    found = {}
    for node in moving_nodes(expr, x):
        signed = signs and type(node) is Call and node.name in ("sign", "Abs", "Heaviside")
        if type(node) is Relation or (signed and is_real(node.args[0])):
            try:
                every = places(node, x, span)
            except Undetermined as failure:
                if failure.question is not None:
                    raise
                continue
            if not every.families and not every.hidden:
                found[node] = every.points
    return found


def stretches(
    expr: Expr, x: Sym, span: Span, switches: dict[Expr, tuple[Expr, ...]]
) -> list[Stretch]:
    """The expression without these switches, from left to right. Equal neighbours are merged."""
    points = distinct(tuple(point for own in switches.values() for point in own))
    points = [point for point in points if _is_inside(point, span, x)]
    points.sort(key=cmp_to_key(lambda a, b: _compare(a, b, x)))
    ends: list[Point] = [span.low, *points, span.high]
    found: list[Stretch] = []
    for inner in (Span(*pair) for pair in pairwise(ends)):
        formula = _formula_on(expr, x, inner, set(switches))
        if found and found[-1][1] == formula:
            inner = Span(found.pop()[0].low, inner.high)
        found.append((inner, formula))
    return found


def independent_terms(expr: Expr, x: Sym, span: Span) -> list[Expr]:
    """A sum in parts: one with single steps, one with periods in pi, and one with other periods."""
    groups: dict[frozenset[bool], list[Expr]] = {}
    for term in expr.args if type(expr) is Add and has_steps(expr, x) else ():
        try:
            families = places(term, x, span).families
        except Undetermined:
            families = ()
        kinds = frozenset(PI in walk(f.angle / f.period) for f in families)
        groups.setdefault(kinds, []).append(term)
    parts = [add(*terms) for terms in groups.values()]
    mixed = any(len(kinds) > 1 for kinds in groups)
    return [expr] if mixed or sum(has_steps(part, x) for part in parts) < 2 else parts


def distinct(points: tuple[Expr, ...]) -> list[Expr]:
    """The points, each in the shortest of its forms."""
    kept: list[Expr] = []
    for point in sorted(points, key=size):
        if not any(is_zero(point - other) for other in kept):
            kept.append(point)
    return kept


def _is_inside(point: Expr, span: Span, x: Sym) -> bool:
    above = not isinstance(span.low, Expr) or _compare(point, span.low, x) > 0
    return above and (not isinstance(span.high, Expr) or _compare(point, span.high, x) < 0)


def _compare(a: Expr, b: Expr, x: Sym) -> int:
    return required_sign(difference(a, b, x))


class _NoPiece(Exception):
    """No piece of a Piecewise applies."""


def _formula_on(expr: Expr, x: Sym, span: Span, switches: set[Expr]) -> Expr | None:
    place = [*span.ends, ZERO][0]
    side = 1 if isinstance(span.low, Expr) else -1

    def value_of(step: Expr) -> Expr:
        value = finite_limit(step, x, place, side)
        if value is None:
            raise Undetermined(f"the value of {step} beside {place} is not known")
        return value

    def visit_pieces(node: Piecewise) -> Expr:
        pieces = []
        for value, condition in node.pieces:
            condition = visit(condition)
            if (applies := truth(condition)) is not False:
                pieces.append((visit(value), TRUE if applies else condition))
            if applies:
                break
        if not pieces:
            raise _NoPiece
        return pieces[0][0] if pieces[0][1] is TRUE else Piecewise(tuple(pieces))

    def visit(node: Expr) -> Expr:
        if x.name not in node.free or not node.args:
            return node
        if type(node) is Piecewise:
            return visit_pieces(node)
        if type(node) is And or type(node) is Or:
            return (conjunction if type(node) is And else disjunction)(map(visit, node.args))
        if node not in switches:
            return rebuild(node, [visit(arg) for arg in node.args])
        if type(node) is Relation:
            applies = value_of(Piecewise(((ONE, node), (ZERO, TRUE))))
            if applies not in (ZERO, ONE):
                raise Undetermined(f"it is not known whether {node} holds beside {place}")
            return TRUE if applies == ONE else FALSE
        if type(node) is Call and node.name == "Abs":
            return value_of(call("sign", node.args[0])) * visit(node.args[0])
        return value_of(node)

    try:
        return visit(expr)
    except (_NoPiece, DivisionByZeroError, LogarithmOfZeroError):
        return None
