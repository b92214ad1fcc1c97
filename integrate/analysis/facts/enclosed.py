"""Rational bounds from interval arithmetic."""

from collections.abc import Mapping

from gmpy2 import inf, mpfr, mpq

from integrate.analysis.facts.linear import Bound, Range, Row
from integrate.expr import ONE, Expr
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Interval


def _interval(bounds: Range) -> Interval:
    low, high = bounds
    ends = low.value if low else -inf(), high.value if high else inf()
    return Interval.between(*ends, nonzero=0 not in bounds.signs())


def range_of_enclosure(expr: Expr, ranges: Mapping[str, Range]) -> Range:
    """Bounds on a real expression whose symbols lie in these ranges."""
    box = {name: _interval(own) for name, own in ranges.items()}
    found = enclose(expr, box)
    if found is None:
        return Range()
    part = found.real
    return Range(_bound(part.low, part.nonzero), _bound(part.high, part.nonzero))


def _bound(end: mpfr, nonzero: bool) -> Bound | None:
    """The end as a rational, unless that is infinite or very long."""
    if not end:
        return Bound(0, nonzero)
    return Bound(mpq(end), False) if 2.0**-1000 < abs(end) < 2.0**1000 else None


def rows_of_number(number: Expr) -> list[Row]:
    """Rational bounds on a real number, as inequalities."""
    low, high = range_of_enclosure(number, {})
    rows = [] if low is None else [Row({number: 1, ONE: -low.value}, False)]
    return rows + ([] if high is None else [Row({number: -1, ONE: high.value}, False)])
