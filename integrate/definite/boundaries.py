"""The fundamental theorem of calculus, with one-sided limits at the ends of each piece.

A principal value leaves out a symmetric gap around each inner point, and takes the two infinite
ends together. So there the two sides share one limit.
"""

from __future__ import annotations

from integrate.analysis.cases import Undetermined
from integrate.analysis.limits import INFINITE, Limit, one_sided_limit
from integrate.analysis.points import INFINITY, Point
from integrate.analysis.sides import exact_value
from integrate.definite.convergence import integrability, whereabouts
from integrate.definite.evaluation import Divergent
from integrate.definite.work import Piece, Work
from integrate.errors import InternalError
from integrate.expr import ZERO, Call, Expr, Sym, add, substitute, walk
from integrate.trace import record

_GAP = Sym("the gap")


def total(pieces: list[Piece], work: Work) -> Expr:
    """The sum of the pieces' integrals. Raises `Divergent` if some limit is not finite."""
    if work.principal:
        return _principal_total(pieces, work)
    terms, failures = [], []
    for piece in pieces:
        for point, side in ((piece.span.high, -1), (piece.span.low, 1)):
            try:
                terms.append(-side * piece.weight * _end_value(piece, point, side, work))
            except Undetermined as failure:  # another end may still diverge
                if failure.question is not None:
                    raise
                failures.append(failure)
    if failures:
        raise failures[0]
    return add(*terms)


def _end_value(piece: Piece, point: Point, side: int, work: Work) -> Expr:
    x, primitive = work.x, piece.antiderivative
    limit = one_sided_limit(primitive, x, point, side)
    if limit.value is None and integrability(piece.integrand, x, point, side)[0]:
        raise InternalError(f"the antiderivative of an integrable function has no limit at {point}")
    value = _finite(limit, point, work)
    if isinstance(point, Expr) and point.free and _has_floor(value) and not limit.nonzero:
        # Floors that keep an antiderivative continuous need no one-sided form.
        value = exact_value(primitive, x, point) or value
    template = "{} tends to {} as {} tends to {} from {}"
    record("limit", template, primitive, value, x, point, ("above", "below")[side < 0])
    return value


def _has_floor(expr: Expr) -> bool:
    return any(type(node) is Call and node.name == "floor" for node in walk(expr))


def _finite(limit: Limit, point: Point, work: Work) -> Expr:
    work.nonzero += limit.nonzero
    if limit.value is None:
        fault = "is infinite" if limit.kind is INFINITE else "has no limit"
        raise Divergent(
            f"it diverges {whereabouts(work.x, point)}, where the antiderivative {fault}"
        )
    return limit.value


def _principal_total(pieces: list[Piece], work: Work) -> Expr:
    x, first, last = work.x, pieces[0], pieces[-1]
    terms = []
    for left, right in zip(pieces, pieces[1:], strict=False):
        point = left.span.high
        assert isinstance(point, Expr)
        below = substitute(left.antiderivative, {x: point - _GAP})
        above = substitute(right.antiderivative, {x: point + _GAP})
        terms.append(_finite(one_sided_limit(below - above, _GAP, ZERO, 1), point, work))
        record("principal value", "the two sides of {} = {} give {}", x, point, terms[-1])
    if isinstance(first.span.low, Expr) or isinstance(last.span.high, Expr):
        ends = _end_value(last, last.span.high, -1, work) - _end_value(
            first, first.span.low, 1, work
        )
    else:
        symmetric = last.antiderivative - substitute(first.antiderivative, {x: -x})
        ends = _finite(one_sided_limit(symmetric, x, INFINITY), INFINITY, work)
        record("principal value", "the two infinite ends give {}", ends)
    return add(ends, *terms)
