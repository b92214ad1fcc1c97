"""Irreducible polynomials as shared objects, and cancellation against them."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from kernel.divide import divide
from kernel.monomial import MASK, WIDTH, Terms, field_mask
from kernel.points import MonomialValues
from kernel.products import mul, power
from kernel.sparse import degree, support
from kernel.variables import Dependent, Variable, index_of

_CACHED_POWERS = 32


def coordinate(v: int) -> int:
    """Where variable v is sampled: a fixed, odd, irregular 14-bit integer."""
    return (((v + 3) * 0x9E3779B97F4A7C15 >> 29) ** 2 >> 17) & 0x1FFF | 0x2001


sample_value = MonomialValues(coordinate).of
"""If p divides f then p(point) divides f(point), so one evaluation of f rules out almost every
trial division that would fail. The value 0 rules nothing out."""


class Irreducible(Dependent):
    """A primitive irreducible polynomial with a positive leading coefficient.

    A field holds one object for each, so that they compare by identity. `field(p)` is the
    polynomial as an element.
    """

    __slots__ = ("_powers", "is_variable", "mask", "term_count", "terms", "value", "variable")

    mask: int

    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        #: The index of the variable if the polynomial is just that variable, else -1.
        self.variable = (max(terms).bit_length() - 1) // WIDTH if len(terms) == 1 else -1
        if self.variable < 0:
            self.mask, self.value = field_mask(support(terms)), sample_value(terms)
        else:
            self.mask, self.value = MASK << WIDTH * self.variable, 0
        #: Whether the polynomial is just one variable.
        self.is_variable = self.variable >= 0
        self.term_count = len(terms)
        self._powers = {1: terms}

    def degree(self, t: Variable) -> int:
        """The degree in t."""
        return degree(self.terms, index_of(t))

    def is_linear_in(self, t: Variable) -> bool:
        """Whether the degree in t is one."""
        return degree(self.terms, index_of(t)) == 1

    def power(self, n: int) -> Terms:
        """The n-th power, expanded."""
        result = self._powers.get(n)
        if result is None:
            below = self._powers.get(n - 1)
            result = power(self.terms, n) if below is None else mul(below, self.terms)
            if n <= _CACHED_POWERS:
                self._powers[n] = result
        return result


@lru_cache(maxsize=32)
def irreducible_variable(v: int) -> Irreducible:
    """Variable v. It is the same polynomial in every field, so fields can share its powers."""
    return Irreducible({1 << WIDTH * v: 1})


Poles = dict[Irreducible, int]
"""A factored polynomial: irreducible factor -> positive multiplicity. Never mutated once shared."""


def expand(poles: Poles) -> Terms:
    """The product, multiplied out."""
    product = None
    for p, n in poles.items():
        product = mul(product, p.power(n)) if product else p.power(n)
    return product or {0: 1}


def remove_factors(f: Terms, candidates: Iterable[tuple[Irreducible, int]]) -> tuple[Terms, Poles]:
    """Divide the non-zero f by each candidate (p, n) as often as possible, but at most n times.

    Returns the quotient and the factors removed.
    """
    removed: Poles = {}
    value = None
    for p, limit in candidates:
        count = 0
        if p.variable >= 0:
            if 0 in f:
                continue
            mask = p.mask
            lowest = mask
            for m in f:
                if m & mask < lowest and not (lowest := m & mask):
                    break
            else:
                shift = WIDTH * p.variable
                count = min(lowest >> shift & MASK, limit)
                lowest = count << shift
                f = {m - lowest: c for m, c in f.items()}
                value = None
        elif len(f) > 1:
            if value is None:
                value = sample_value(f)
            while count < limit and not (p.value and value % p.value):
                quotient = divide(f, p.terms)
                if quotient is None:
                    break
                f = quotient
                value = value // p.value if p.value else 0
                count += 1
        if count:
            removed[p] = count
    return f, removed
