"""Polynomials seen term by term, for those who write them down.

An algorithm sees an element as a polynomial in one variable. To choose how it reads best, one must
see its terms: how many there are, their signs, their order, and what they have in common.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from math import gcd

from gmpy2 import mpq

from kernel import sparse
from kernel.element import Element
from kernel.factoring import factor_terms
from kernel.factoring.powers import perfect_power
from kernel.field import Field
from kernel.irreducible import Irreducible, Poles, expand
from kernel.monomial import MASK, WIDTH, Terms, field_mask, variables
from kernel.rationals import Rational
from kernel.variables import Dependent

Monomial = int
"""A product of powers of variables. It serves as a key, and `powers_in` takes it apart."""

UNIT: Monomial = 0
"""The monomial of a constant term."""

Term = tuple[Monomial, int]
"""A monomial and its non-zero coefficient."""

Key = frozenset[Term]
"""Equal exactly for equal polynomials."""


def powers_in(monomial: Monomial) -> dict[int, int]:
    """variable -> positive exponent, earliest variable first."""
    found, v = {}, 0
    while monomial:
        if monomial & MASK:
            found[v] = monomial & MASK
        monomial >>= WIDTH
        v += 1
    return found


class Expansion(Dependent):
    """An immutable polynomial over the integers, multiplied out.

    It is formal: the relations of algebraic generators play no part.
    """

    __slots__ = ("_terms", "term_count")

    def __init__(self, terms: Terms) -> None:
        self._terms = terms
        self.term_count = len(terms)

    @property
    def mask(self) -> int:
        """All ones in the monomial fields of the variables that occur."""
        return field_mask(sparse.support(self._terms))

    def occurring(self) -> list[int]:
        """The positions of the variables that occur, ascending."""
        return variables(sparse.support(self._terms))

    def key(self) -> Key:
        """What a dictionary can know the polynomial by."""
        return frozenset(self._terms.items())

    def items(self) -> Iterable[Term]:
        """The terms, in no particular order."""
        return self._terms.items()

    def numbers(self) -> Collection[int]:
        """The coefficients, in no particular order."""
        return self._terms.values()

    def ordered(self, main: Dependent, rank: Callable[[int], tuple[int, str]]) -> list[Term]:
        """The terms by falling powers of the main variables, of which the latest counts most.

        Ties go by falling powers of the others, of which that of lowest rank counts most.
        """
        f, mask = self._terms, main.mask
        by_power = {term[0] & mask: term for term in f.items()}
        if len(by_power) == len(f):
            return [by_power[power] for power in sorted(by_power, reverse=True)]
        shifts = [WIDTH * v for v in sorted(variables(sparse.support(f) & ~mask), key=rank)]
        return sorted(
            f.items(),
            key=lambda term: (term[0] & mask, [term[0] >> s & MASK for s in shifts]),
            reverse=True,
        )

    def __neg__(self) -> Expansion:
        return Expansion(sparse.neg(self._terms))

    def degrees(self) -> dict[int, int]:
        """variable -> degree, for the variables that occur."""
        return sparse.degrees(self._terms)

    def groups(self, v: int) -> dict[int, Expansion]:
        """The non-zero coefficient of each power of variable v."""
        return {n: Expansion(part) for n, part in sparse.coefficients(self._terms, v).items()}

    def repeated_powers(self) -> dict[int, int]:
        """variable -> how many of its powers `groups` spares writing, where it spares any."""
        found = {}
        for v in variables(sparse.support(self._terms)):
            mask = MASK << WIDTH * v
            powers = [n for m in self._terms if (n := m & mask)]
            if repeats := len(powers) - len(set(powers)):
                found[v] = repeats
        return found

    def primitive(self) -> tuple[int, Expansion]:
        """(c, p) with self = c * p, where p is primitive and has a positive leading coefficient."""
        c, part = sparse.primitive(self._terms)
        return c, self if c == 1 else Expansion(part)

    def split_monomial(self) -> tuple[Monomial, Expansion]:
        """(m, p) with self = m * p, where no variable divides p."""
        m = sparse.monomial_content(self._terms)
        return m, Expansion(sparse.divide_monomial(self._terms, m)) if m else self

    def known_factors(self, field: Field) -> tuple[int, Poles, Expansion]:
        """(c, factors, rest) with self = c * factors * rest, by trial division alone."""
        c, factors, rest = field.remove_known_factors(self._terms)
        return c, factors, Expansion(rest)

    def as_factor(self, field: Field) -> Irreducible:
        """The primitive polynomial as one factor of a product, although it may be reducible."""
        return field.unfactored(self._terms)

    def proper_factors(self, field: Field) -> Poles | None:
        """The irreducible factors of the primitive polynomial; None if it is irreducible."""
        pieces = factor_terms(self._terms)[1]
        if len(pieces) == 1 and pieces[0][1] == 1:
            return None
        return {field.irreducible(p): n for p, n in pieces}

    def as_power(self, field: Field, degrees: dict[int, int]) -> Poles | None:
        """The primitive polynomial of these degrees as a proper power of one factor, if it is."""
        power = perfect_power(self._terms, degrees)
        if power is None:
            return None
        return {field.unfactored(sparse.primitive(power[0])[1]): power[1]}


def numerator_of(f: Element) -> Expansion:
    """The numerator of f."""
    return Expansion(f.num)


def expansion_of(p: Irreducible) -> Expansion:
    """The factor p."""
    return Expansion(p.terms)


def expanded_product(factors: Poles) -> Expansion:
    """The product of the factors."""
    return Expansion(expand(factors))


def primitive_part(f: Element) -> tuple[Rational, Expansion]:
    """(c, p) with f = c * p / poles, where p is primitive with a positive leading coefficient."""
    c, part = sparse.primitive(f.num)
    return c if f.den == 1 else mpq(c, f.den), Expansion(part)


def content(f: Element) -> mpq:
    """The absolute value of the c of `primitive_part`."""
    return mpq(gcd(*f.num.values()), f.den)


def is_integral(f: Element) -> bool:
    """Whether f is a polynomial with integer coefficients."""
    return f.den == 1 and not f.poles


def latest_variable(f: Dependent, among: Dependent) -> int:
    """The position of the latest of these variables that occurs in f; -1 if none does."""
    return (f.mask & among.mask).bit_length() // WIDTH - 1


def leading_part(f: Element, main: Dependent) -> Element:
    """The coefficient of the leading monomial in the main variables, in the numerator of f != 0."""
    mask = main.mask
    top = max([m & mask for m in f.num])
    return Element(f.field, {m - top: c for m, c in f.num.items() if m & mask == top}, 1, {})


def sign_of_terms(f: Element) -> int:
    """The sign of f != 0 at all positive arguments, if the signs of its terms show it; else 0."""
    if any(n % 2 and min(p.terms.values()) < 0 for p, n in f.poles.items()):
        return 0
    return 1 if min(f.num.values()) > 0 else -1 if max(f.num.values()) < 0 else 0


def with_fewest_terms(f: Element, main: Dependent) -> Element:
    """f - c, for the c free of the main variables that cancels the most terms of the numerator.

    Over a denominator of several terms, only one rational multiple of it is tried.
    """
    field, mask = f.field, main.mask
    below = expand({p: n for p, n in f.poles.items() if p.mask & mask})
    if len(below) == 1:
        [monomial] = below
        kept = {m: c for m, c in f.num.items() if m & mask != monomial}
        return f if len(kept) == len(f.num) else field.fraction(kept, f.den, f.poles)
    votes = Counter([mpq(f.num[m], c) for m, c in below.items() if m in f.num])
    if votes:
        ratio = max(votes, key=votes.__getitem__)
        if votes[ratio] > len(below) - votes.total():
            constant = {p: n for p, n in f.poles.items() if not p.mask & mask}
            return f - Element(field, {0: 1}, f.den, constant) * field(ratio)
    return f
