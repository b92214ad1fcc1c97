"""The range of a linear form under linear inequalities, by Fourier-Motzkin elimination.

An unknown is eliminated by adding each of its lower bounds to each of its upper bounds. What is
left when only the form remains are its bounds. Every monomial counts as an unknown of its own. A
row in integers is divided by its content and rounded, so that n > 0 becomes n >= 1. Dropping a row
only widens the range, and that keeps their number small.

Schrijver, Theory of Linear and Integer Programming, sections 12.2 and 23.1.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from math import gcd, lcm
from typing import Final, NamedTuple

from gmpy2 import mpq

from integrate.analysis.facts.polynomials import Polynomial
from integrate.analysis.facts.sign_sets import ANY_SIGN, Signs
from integrate.expr import ONE, Expr, Sym
from kernel.deadline import checkpoint
from kernel.rationals import Rational

_MOST_ROWS: Final = 80
_FORM: Final = Sym("the form")


class Row(NamedTuple):
    """The polynomial is positive if `strict`, and otherwise at least zero."""

    polynomial: Polynomial
    strict: bool


class Bound(NamedTuple):
    """An end of a range. A strict one is not reached."""

    value: Rational
    strict: bool


class Range(NamedTuple):
    """The numbers between two bounds. None stands for no bound."""

    low: Bound | None = None
    high: Bound | None = None

    def signs(self) -> Signs:
        low, high = self
        signs = ANY_SIGN
        if low is not None and low.value >= 0:
            signs -= {-1, 0} if low.value or low.strict else {-1}
        if high is not None and high.value <= 0:
            signs -= {0, 1} if high.value or high.strict else {1}
        return signs

    def meets(self, other: "Range") -> bool:
        """Whether two ranges that are not empty share a number."""
        return _leave_room(self.low, other.high) and _leave_room(other.low, self.high)


def _leave_room(low: Bound | None, high: Bound | None) -> bool:
    if low is None or high is None:
        return True
    return bool(low.value < high.value if low.strict or high.strict else low.value <= high.value)


def rows_of(polynomial: Polynomial, signs: Signs) -> list[Row]:
    """The inequalities that say so much about the signs as inequalities can."""
    rows = []
    if -1 not in signs:
        rows.append(Row(polynomial, 0 not in signs))
    if 1 not in signs:
        rows.append(Row({m: -c for m, c in polynomial.items()}, 0 not in signs))
    return rows


def range_of(
    form: Polynomial, rows: Iterable[Row], is_integer: Callable[[Expr], bool]
) -> Range | None:
    """Bounds for the form wherever the rows hold; None if they are found to hold nowhere."""
    system = [*rows, *rows_of({**form, _FORM: -1}, frozenset((0,)))]
    unknowns = {m for row in system for m in row.polynomial}
    integers = {m for m in unknowns if m != _FORM and is_integer(m)} | {ONE}
    system = [_normalised(row, integers) for row in system]
    while (strongest := _strongest(system)) is not None:
        checkpoint()
        unknown = _cheapest_unknown(strongest)
        if unknown is None:
            return _remaining_range(strongest, form.keys() <= integers and _is_integral(form))
        system = [row for row in strongest if unknown not in row.polynomial]
        system += [_normalised(row, integers) for row in _eliminated(strongest, unknown)]
    return None


def misses_zero(form: Polynomial, is_integer: Callable[[Expr], bool]) -> bool:
    """Whether the form is in integers, and divisibility keeps it from zero, as it does 2*n + 1."""
    if ONE not in form or len(form) == 1 or not all(map(is_integer, form)):
        return False
    return bool(_normalised(Row(form, False), set()).polynomial[ONE].denominator != 1)


def _is_integral(form: Polynomial) -> bool:
    return all(c.denominator == 1 for c in form.values())


def _normalised(row: Row, integers: set[Expr]) -> Row:
    """The row with coprime integer coefficients, apart from the constant."""
    slopes = [c for m, c in row.polynomial.items() if m != ONE]
    if not slopes:
        return row
    content = mpq(gcd(*[c.numerator for c in slopes]), lcm(*[c.denominator for c in slopes]))
    polynomial = {m: c / content for m, c in row.polynomial.items()}
    if not polynomial.keys() <= integers:
        return Row(polynomial, row.strict)
    constant = polynomial.get(ONE, 0)
    polynomial[ONE] = -(-constant // 1) - 1 if row.strict else constant // 1
    return Row(polynomial, False)


def _strongest(rows: list[Row]) -> list[Row] | None:
    """Of parallel rows the strongest; None if some row without unknowns is false."""
    best: dict[frozenset[tuple[Expr, Rational]], Row] = {}
    for row in rows:
        slopes = frozenset([item for item in row.polynomial.items() if item[0] != ONE])
        if not slopes:
            if _slack(row) <= (0, False):
                return None
        elif slopes not in best or _slack(row) < _slack(best[slopes]):
            best[slopes] = row
    return sorted(best.values(), key=lambda row: len(row.polynomial))[:_MOST_ROWS]


def _slack(row: Row) -> tuple[Rational, bool]:
    return row.polynomial.get(ONE, 0), not row.strict


def _cheapest_unknown(rows: list[Row]) -> Expr | None:
    """The unknown whose elimination makes the fewest rows."""
    counts = Counter([(m, c > 0) for row in rows for m, c in row.polynomial.items()])
    unknowns = [m for m, _ in counts if m != ONE and m != _FORM]
    return min(unknowns, key=lambda m: counts[m, True] * counts[m, False], default=None)


def _eliminated(rows: list[Row], unknown: Expr) -> list[Row]:
    """The sum of each lower and each upper bound of the unknown."""
    kept = []
    lower = [row for row in rows if row.polynomial.get(unknown, 0) > 0]
    upper = [row for row in rows if row.polynomial.get(unknown, 0) < 0]
    for f, f_strict in lower:
        for g, g_strict in upper:
            total = {m: -c * g[unknown] for m, c in f.items()}
            for m, c in g.items():
                total[m] = total.get(m, 0) + c * f[unknown]
            kept.append(Row({m: c for m, c in total.items() if c}, f_strict or g_strict))
    return kept


def _remaining_range(rows: list[Row], integral: bool) -> Range | None:
    low = high = None
    for row in rows:
        polynomial, strict = _normalised(row, {_FORM, ONE}) if integral else row
        if polynomial[_FORM] > 0:
            low = Bound(-polynomial.get(ONE, 0), strict)
        else:
            high = Bound(polynomial.get(ONE, 0), strict)
    return Range(low, high) if _leave_room(low, high) else None
