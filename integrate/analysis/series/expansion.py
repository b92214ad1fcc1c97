"""The expansion of forms in their most rapidly varying infinitesimal.

The coefficients are exact forms in the slower ones, so a cancellation of infinitely many terms, as
in 1/(1 - 1/x - exp(-x)) - 1/(1 - 1/x), is one zero test. Each question is tried with one term
first, and with twice as many as long as cancellation leaves it open.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, NamedTuple, TypeAlias

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import is_zero
from integrate.analysis.refine import refine
from integrate.analysis.series import truncated
from integrate.analysis.series.coefficients import (
    Exponent,
    as_exponent,
    compare,
    exponent_product,
    is_at_least,
    multiplied_out,
    written,
)
from integrate.analysis.series.constants import Constants
from integrate.analysis.series.germs import Analytic, binomial
from integrate.analysis.series.symbols import INFINITESIMAL, ROOT, is_constant, names
from integrate.analysis.series.truncated import Series
from integrate.analysis.series.waves import Waving, is_bounded
from integrate.expr import (
    ONE,
    ZERO,
    Add,
    Expr,
    Mul,
    Num,
    Pow,
    Relation,
    RootSum,
    Sym,
    add,
    mul,
    num,
    power,
    rebuild,
    size,
)
from kernel.deadline import checkpoint

__all__ = ["Expander", "Monomial", "Term", "lengths"]

Monomial: TypeAlias = dict[Sym, Exponent]
"""A product of powers of infinitesimals, the most rapidly varying first."""

_LENGTHS: Final = (1, 2, 4, 8, 16, 32)
_LENGTH_OF_SUSPICION: Final = 4
"""When this many terms have cancelled, the whole is tested for zero."""
_LARGEST_CANCELLATION: Final = 3000


class Term(NamedTuple):
    """A constant times a monomial."""

    coefficient: Expr
    monomial: Monomial

    def scale_part(self) -> Expr:
        return mul(*[power(w, written(e)) for w, e in self.monomial.items()])


def lengths() -> Iterator[int]:
    """The rising numbers of terms with which a question is tried."""
    yield from _LENGTHS
    raise Undetermined(f"the first {_LENGTHS[-1]} terms of a series do not settle it")


class Expander:
    """Expands forms in the infinitesimals `members`, of which the first varies most rapidly."""

    def __init__(self, constants: Constants) -> None:
        self.constants = constants
        self.members: list[Sym] = []
        self._series: dict[tuple[Expr, str], tuple[int, Series]] = {}
        self._leading: dict[Expr, Term | None] = {}

    def fastest(self, form: Expr) -> Sym | None:
        free = form.free
        return next((w for w in self.members if w.name in free), None)

    def leading(self, form: Expr) -> Term | None:
        """The term to which the form is asymptotic, or None if it is zero beside the point."""
        if form not in self._leading:
            self._leading[form] = self._find_leading(form)
        return self._leading[form]

    def _find_leading(self, form: Expr) -> Term | None:
        w = self.fastest(form)
        if w is None:
            return None if self.constants.vanishes(form) else Term(form, {})
        found = self._first_term(form, w, 1)
        if found is None:
            return None
        _, exponent, coefficient = found
        slower = self.leading(coefficient)
        assert slower is not None
        return Term(slower.coefficient, ({w: exponent} if exponent else {}) | slower.monomial)

    def _first_term(self, form: Expr, w: Sym, least: int) -> tuple[Series, Exponent, Expr] | None:
        """The series without its first term that is not zero, and that term."""
        for length in lengths():
            series = self.expand(form, w, max(length, least))
            rest = dict(series.coefficients)
            first = self._pop_first(rest)
            if first is not None and self._precedes(first[0], series, length):
                return Series(rest, series.errors), *first
            if not series.errors or (length == _LENGTH_OF_SUSPICION and self._is_zero(form)):
                break
            if sum(map(size, series.coefficients.values())) > _LARGEST_CANCELLATION:
                raise Undetermined("a series cancels in terms that grow too large to go on")
        return None

    def successive_terms(self, form: Expr, w: Sym) -> Iterator[tuple[Exponent, Expr]]:
        """The exponents and coefficients of the terms that are not zero, the largest first."""
        while (found := self._first_term(form, w, 1)) is not None:
            _, exponent, c = found
            yield exponent, c
            form = add(form, -c * power(w, written(exponent)))

    def size_of(self, form: Expr) -> Expr:
        """A monomial m such that the form is O(m)."""
        term = self.leading(form)
        return ZERO if term is None else term.scale_part()

    def _pop_first(self, coefficients: dict[Exponent, Expr]) -> tuple[Exponent, Expr] | None:
        """Remove the terms up to the first that is not zero, and return that one."""
        while coefficients:
            exponents = list(coefficients)
            least = exponents[:1]
            for e in exponents[1:]:
                order = compare(e, least[0])
                least = [e] if order < 0 else least if order else [*least, e]
            c = add(*[coefficients.pop(e) for e in least])
            if self.leading(c) is not None:
                return 0 if _is_zero_in_disguise(least[0]) else least[0], c
        return None

    def _precedes(self, exponent: Exponent, series: Series, length: int) -> bool:
        """Whether w**exponent dominates the error. More terms are tried before that is asked."""
        for error in series.errors:
            if length < _LENGTH_OF_SUSPICION and not is_at_least(error, exponent):
                return False
            if compare(error, exponent) <= 0:
                return False
        return True

    def split(self, form: Expr) -> tuple[Expr, bool]:
        """(part, True) for an unbounded form, and (limit, False) for a bounded one.

        The part is asymptotic to the form, and is exact in the slower infinitesimals. The limit is
        a constant, which may wave.
        """
        w = self.fastest(form)
        if w is None:
            return form, False
        for length in lengths():
            series = self.expand(form, w, length)
            large, level, _ = self._by_size(series)
            first = self._pop_first(large)
            if self._precedes(0 if first is None else first[0], series, length):
                if first is None:
                    return self.split(level)
                return mul(first[1], power(w, written(first[0]))), True
        raise AssertionError

    def limit(self, form: Expr) -> Expr | None:
        """The constant that a bounded form approaches, or None for an unbounded one."""
        part, unbounded = self.split(form)
        return None if unbounded else part

    def expand(self, form: Expr, w: Sym, length: int) -> Series:
        """About `length` terms in w. The form has no infinitesimal that varies more rapidly."""
        if w.name not in form.free:
            if form.free and not is_bounded(form):
                raise Waving("a wave is not proved to be bounded")
            return truncated.constant(multiplied_out(form))
        if type(form) is Sym:
            return Series({1: ONE})
        known = self._series.get((form, w.name))
        if known is not None and (known[0] >= length or not known[1].errors):
            return known[1]
        checkpoint()
        series = self._expand_node(form, w, length)
        self._series[form, w.name] = length, series
        return series

    def _expand_node(self, form: Expr, w: Sym, length: int) -> Series:
        if type(form) is Add:
            return truncated.total([self.expand(term, w, length) for term in form.args])
        if type(form) is Mul:
            series, *others = [self.expand(factor, w, length) for factor in form.args]
            for other in others:
                series = truncated.product(series, other, length)
            return series
        if type(form) is Pow:
            if form.base == w:
                return Series({as_exponent(form.exponent): ONE})
            assert type(form.exponent) is Num and type(n := form.exponent.value) is int
            if n > 0:
                return truncated.raised(self.expand(form.base, w, length), n, length)
            return self._negative_power(form.base, n, w, length)
        if type(form) is RootSum:
            roots = self.constants.roots[form.variable.name]
            body = self.expand(form.body, w, length)
            return Series({e: roots.sum_of(c) for e, c in body.coefficients.items()}, body.errors)
        assert type(form) is Analytic
        centre, rest = self._centred(form.small, w, length)
        return truncated.composed(lambda k: form.taylor_coefficient(centre, k), rest, length)

    def _negative_power(self, base: Expr, n: int, w: Sym, length: int) -> Series:
        found = self._first_term(base, w, length)
        if found is None:
            raise Undetermined("a denominator is zero beside the point")
        rest, exponent, c = found
        small = rest.scaled(power(c, -1), exponent_product(-1, exponent))
        series = truncated.composed(binomial(num(n)).coefficient, small, length)
        return series.scaled(power(c, n), exponent_product(n, exponent))

    def _centred(self, small: Expr, w: Sym, least: int) -> tuple[Expr, Series]:
        """The coefficient of w**0 in a form that tends to 0, and the terms after it."""
        for length in lengths():
            series = self.expand(small, w, max(length, least))
            if self._precedes(0, series, length):
                break
        _, centre, rest = self._by_size(series)
        return centre, Series(rest, series.errors)

    def _by_size(self, series: Series) -> tuple[dict[Exponent, Expr], Expr, dict[Exponent, Expr]]:
        """The terms with negative exponents, the coefficient of w**0, and the other terms."""
        groups: tuple[dict[Exponent, Expr], ...] = ({}, {}, {})
        for e, c in series.coefficients.items():
            if not isinstance(e, Expr) or is_at_least(e, 0) or self.leading(c) is not None:
                groups[compare(e, 0) + 1][e] = c
        return groups[0], add(*groups[1].values()), groups[2]

    def _is_zero(self, form: Expr) -> bool:
        """Whether the form is zero for all small values of its infinitesimals, independently."""
        if names(form, ROOT):
            return False
        closed = _closed(form, {})
        small = [Sym(name) for name in names(closed, INFINITESIMAL)]
        if is_zero(closed):
            return True
        bounds = [Relation("<", *pair) for w in small for pair in ((ZERO, w), (w, ONE / 1000))]
        with assuming(*bounds):
            return bool(is_zero(refine(closed)))


def _is_zero_in_disguise(exponent: Exponent) -> bool:
    return isinstance(exponent, Expr) and is_at_least(exponent, 0) and is_at_least(0, exponent)


def _closed(form: Expr, unknowns: dict[Expr, Expr]) -> Expr:
    """The form in the functions of the table. A germ that has none becomes a new symbol."""
    if is_constant(form) or not form.args:
        return form
    if type(form) is not Analytic:
        return rebuild(form, [_closed(arg, unknowns) for arg in form.args])
    closed = form.closed(_closed(form.small, unknowns))
    return unknowns.setdefault(form, Sym(f"~germ{len(unknowns)}")) if closed is None else closed
