"""A definite integral from start to end. Every value that leaves here has met the quadrature."""

from __future__ import annotations

from collections.abc import Sequence

from integrate.analysis.assumptions import assuming, assuming_only, current
from integrate.analysis.cases import Undetermined
from integrate.analysis.facts.context import conjuncts
from integrate.analysis.logic import all_of
from integrate.analysis.points import Point
from integrate.analysis.signs import vanishes
from integrate.analysis.spans import Span
from integrate.analysis.survey import is_rational_in
from integrate.definite.cases import conclude, regions
from integrate.definite.cutting import compare
from integrate.definite.evaluation import Convergence, Evaluation, Range
from integrate.definite.quadrature import check_value
from integrate.definite.single import find
from integrate.definite.work import Setting
from integrate.expr import ZERO, Expr, Relation, Sym, substitute
from integrate.expr.size_limits import TOO_LARGE
from integrate.trace import deeper, record
from kernel.deadline import Timeout
from kernel.errors import DegreeOverflow


def evaluate(
    expr: Expr,
    ranges: Sequence[Range],
    *,
    principal: bool = False,
    special: bool = True,
    timeout: float | None = None,
) -> Evaluation:
    """The iterated integral, innermost range first, under the current assumptions.

    It runs under the caller's time limit, which `timeout` only names.
    """
    try:
        return _iterated(expr, ranges, principal, special)
    except Timeout:
        reason = f"the time limit of {timeout:g} s was reached"
        return Evaluation(Convergence.UNDECIDED, reason=reason, timed_out=True)
    except DegreeOverflow as error:
        return Evaluation(Convergence.UNDECIDED, reason=f"{TOO_LARGE}: {error}")


def _iterated(expr: Expr, ranges: Sequence[Range], principal: bool, special: bool) -> Evaluation:
    *inner_ranges, outer = ranges
    if not inner_ranges:
        return _single(expr, outer, principal, special)
    record("inner integral", "over {}", ", ".join(bounds.x.name for bounds in inner_ranges))
    if _are_equal(outer.lower, outer.upper):
        return Evaluation(Convergence.CONVERGENT, ZERO, reason="the limits are equal")
    # In the assumptions and in its own limits, the name of the variable means another symbol.
    other = Sym(f"{outer.x.name}′")
    ends = [_renamed(end, outer.x, other) for end in (outer.lower, outer.upper)]
    with deeper(), assuming_only(current().renamed({outer.x.name: other.name})):
        within = _within(Range(outer.x, *ends))
        with assuming(*within or ()):
            inner = _iterated(expr, inner_ranges, principal, special)
    # Isolated values of the outer variable do not matter, but an interval of them does.
    demands = [c for c in conjuncts(inner.valid_if) if not _is_puncture(c, outer.x)]
    if any(outer.x.name in c.free for c in demands):
        reason = f"the inner integral is decided only where {inner.valid_if}"
        return Evaluation(Convergence.UNDECIDED, reason=reason, timed_out=inner.timed_out)
    demands = [substitute(c, {other: outer.x}) for c in demands]
    if inner.value is None:
        if within is None and inner.status is Convergence.DIVERGENT:
            demands.append(Relation("!=", *[end for end in outer[1:] if isinstance(end, Expr)]))
        return inner._replace(valid_if=all_of(demands))
    with assuming(*demands):
        whole = _single(inner.value, outer, principal, special)
    timed_out = inner.timed_out or whole.timed_out
    return whole._replace(valid_if=all_of([*demands, whole.valid_if]), timed_out=timed_out)


def _are_equal(a: Point, b: Point) -> bool:
    return a == b or (isinstance(a, Expr) and isinstance(b, Expr) and bool(vanishes(a - b)))


def _is_puncture(condition: Expr, x: Sym) -> bool:
    if type(condition) is not Relation or condition.op != "!=" or x.name not in condition.free:
        return False
    return is_rational_in(condition.left - condition.right, [x], x)


def _within(bounds: Range) -> list[Relation] | None:
    """The conditions that keep the variable in its range, if the limits are known to differ."""
    x, lower, upper = bounds
    try:
        direction = compare(upper, lower)
    except Undetermined:
        return None
    ends = (lower, upper) if direction > 0 else (upper, lower)
    return Span(*ends).bounds_on(x)


def _single(expr: Expr, bounds: Range, principal: bool, special: bool) -> Evaluation:
    """In the limits and in the assumptions, the name of the variable means another symbol."""
    x, lower, upper = bounds
    other = Sym(f"{x.name}′")
    lower, upper = (_renamed(end, x, other) for end in (lower, upper))
    with assuming_only(current().renamed({x.name: other.name})):
        setting = Setting(principal, special, current(), {}, set())
        found, timed_out = regions(lambda: find(expr, Range(x, lower, upper), setting))
        result = conclude(found)
        if timed_out:
            reason = f"{result.reason}; there was no time for the other cases"
            result = result._replace(reason=reason, timed_out=True)
        if result.value is not None:
            breaks = [p for region in found if region.finding for p in region.finding.breaks]
            compared = check_value(
                expr, x, lower, upper, result.value,
                valid_if=result.valid_if, breaks=breaks, principal=principal,
            )  # fmt: skip
            if compared:
                record("check", "quadrature agrees with the value {}", result.value)
    return result._replace(
        value=result.value and substitute(result.value, {other: x}),
        valid_if=substitute(result.valid_if, {other: x}),
    )


def _renamed(end: Point, old: Sym, new: Sym) -> Point:
    return substitute(end, {old: new}) if isinstance(end, Expr) else end
