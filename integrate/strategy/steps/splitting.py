"""Splitting an integrand into cases with one step less."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from integrate.analysis.assumptions import assuming, current, is_contradictory
from integrate.analysis.constants import is_zero
from integrate.analysis.divisors import divisors
from integrate.analysis.refine import refine
from integrate.analysis.signs import holds, is_integer, substitution
from integrate.expr import (
    FALSE,
    HALF,
    MINUS_ONE,
    ONE,
    TRUE,
    ZERO,
    And,
    Call,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Piecewise,
    Pow,
    Relation,
    Sym,
    expand_steps,
    substitute,
    walk,
)
from integrate.expr.build import definition_of
from integrate.expr.logic import conjunction, negation
from integrate.present.flat import tidy
from integrate.present.layout import shortest, spread
from integrate.strategy.steps.forms import in_basic_steps, interior, is_real_step, is_thin, steps_in
from integrate.strategy.steps.joining import Piece, compared


class Case(NamedTuple):
    """The integrand where `condition` is the first to hold, which is in the open set `region`."""

    integrand: Expr
    condition: Expr
    region: Expr


def first_piecewise(expr: Expr, x: Sym) -> Piecewise | None:
    """A `Piecewise` in x to split at: the outermost that has no other in its conditions."""
    for node in walk(expr):
        if type(node) is Piecewise and (x.name in node.free or not node.free):
            inner = (first_piecewise(condition, x) for _, condition in node.pieces)
            return next(filter(None, inner), node)
    return None


def first_switch(expr: Expr, x: Sym) -> tuple[Expr, list[Piece]] | None:
    """A step with finitely many values and no such step inside it, and those values."""
    steps = sorted(steps_in(expr), key=lambda step: len(steps_in(step)))
    for step in steps:
        if pieces := _pieces_of(step, expr, x):
            return step, pieces
    for node in walk(expr):
        alternates = type(node) is Pow and node.base == MINUS_ONE and steps_in(node.exponent)
        if alternates and is_integer(node.args[1]):
            return node, [(ONE, Relation("==", node, ONE)), (MINUS_ONE, TRUE)]
    return None


def _pieces_of(step: Expr, expr: Expr, x: Sym) -> list[Piece]:
    if type(step) is Piecewise:
        return list(step.pieces)
    assert type(step) is Call
    u = step.args[0]
    if step.name in ("Max", "Min"):
        # A tie goes to the operand with fewer symbols, whose answer has fewer to divide by.
        expanded = definition_of(
            Call(step.name, tuple(sorted(step.args, key=lambda u: len(u.free))))
        )
        return list(expanded.pieces) if type(expanded) is Piecewise else []
    if step.name not in ("Abs", "sign", "Heaviside") or not is_real_step(step, x):
        return []
    below: Expr
    at_zero: Expr
    above: Expr
    if step.name == "Abs":
        below, at_zero, above = spread(-u), ZERO, u
    elif step.name == "sign":
        below, at_zero, above = MINUS_ONE, ZERO, ONE
    else:
        below, at_zero, above = ZERO, step.args[1] if len(step.args) > 1 else HALF, ONE
    if is_thin(u, x):
        return [(below, compared(u, "<", x)), (above, TRUE)]
    if step.name != "Abs":
        return [(below, compared(u, "<", x)), (at_zero, compared(u, "==", x)), (above, TRUE)]
    # Either value serves at zero. It goes to the side that is less likely to divide by u.
    sides = [specialised(expr, {step: value}) for value in (below, above)]
    simpler_below = None not in sides and not u.free <= (sides[0] or ZERO).free
    return [(below, compared(u, "<=" if simpler_below else "<", x)), (above, TRUE)]


def specialised(expr: Expr, values: dict[Expr, Expr]) -> Expr | None:
    """The expression at these values, or None if it is undefined there."""
    try:
        return substitute(expr, values)
    except (DivisionByZeroError, LogarithmOfZeroError):
        return None


def cases(expr: Expr, step: Expr, pieces: Sequence[Piece], x: Sym) -> Iterator[Case]:
    """The cases that may occur under the current assumptions, and have a defined integrand."""
    failed: list[Expr] = []
    for value, condition in pieces:
        inside = interior(condition, x)
        region = conjunction([*failed, inside])
        failed.append(interior(negation(condition), x))
        if region == FALSE or holds(expand_steps(region)) is False:
            continue
        with assuming(expand_steps(region)):
            if is_contradictory(current()):
                continue
            try:
                integrand = _simplified(substitute(expr, {step: value}), region, x)
            except (DivisionByZeroError, LogarithmOfZeroError):
                continue
        if not _is_undefined(integrand):
            yield Case(integrand, TRUE if inside is TRUE else condition, region)


def _is_undefined(expr: Expr) -> bool:
    return any(not choices and is_zero(d) for d, choices in divisors(expr))


def _simplified(expr: Expr, region: Expr, x: Sym) -> Expr:
    """The expression on the region, whose equations give values to floors and parameters."""
    values: dict[Expr, Expr] = {}
    for relation in region.args if type(region) is And else (region,):
        if type(relation) is Relation and relation.op == "==" and steps_in(relation.left):
            values[relation.left] = relation.right
    values |= {s: v for s, v in substitution().items() if s != x and x.name not in v.free}
    expr = in_basic_steps(substitute(expr, values), x)
    return expr if steps_in(expr) else shortest(expr, refine(expr), tidy(refine(expr), x))
