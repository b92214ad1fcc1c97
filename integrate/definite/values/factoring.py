"""Forms as products, by the kernel's factorisation with a variable for each atom."""

from __future__ import annotations

from typing import Final, NamedTuple

from gmpy2 import mpq

from integrate.definite.values.algebraic import algebraic_inverse
from integrate.definite.values.forms import (
    Atom,
    Form,
    Monomial,
    in_order,
    product,
    single,
    total,
)
from integrate.definite.values.scope import Scope
from integrate.definite.values.work import spend
from kernel import Element, Field
from kernel.rationals import Rational, rational_gcd

_HIGHEST_DEGREE: Final = 40
_MOST_TERMS: Final = 150
_MOST_VARIABLES: Final = 12


class Product(NamedTuple):
    """A number times powers of atoms. Sums keep their positive powers."""

    number: Rational
    powers: dict[Atom, Rational]

    def times(self, atom: Atom, exponent: Rational) -> None:
        exponent += self.powers.pop(atom, 0)
        if exponent:
            self.powers[atom] = exponent


def atom_power(atom: Atom, exponent: Rational) -> Form:
    """atom**exponent, with no root of a number below the line."""
    if exponent < 0 and atom.algebraic and atom.value is not None:
        whole = int(exponent // atom.order)
        return algebraic_inverse(atom.value) ** -whole * single(atom, exponent - whole * atom.order)
    return single(atom, exponent)


def expanded(p: Product) -> Form:
    return product(atom_power(atom, e) for atom, e in in_order(p.powers.items())) * p.number


def content(form: Form) -> tuple[Product, Form]:
    """The common factor, with the common denominator, and the polynomial that it multiplies."""
    rows = [dict(m) for m in form.summands]
    least = {atom: min(row.get(atom, 0) for row in rows) for atom in form.atoms()}
    common = {atom: e for atom, e in least.items() if e}
    rest = form
    if common:
        rest = total(
            product(single(t, row.get(t, 0) - e) for t, e in least.items()) * c
            for row, c in zip(rows, form.summands.values(), strict=True)
        )
    c = rational_gcd(rest.summands.values()) if rest else mpq(1)
    return Product(c, common), rest / c


def factored(scope: Scope, form: Form) -> Product:
    """The form in lowest terms. Its sums are irreducible, unless they are too large to factor."""
    if len(form) == 1:
        ((m, c),) = form.summands.items()
        return Product(c, dict(m))
    common, rest = content(form)
    if not rest:
        return Product(0, {})
    polynomials = [(rest, 1)]
    if not rest.is_algebraic:
        for atom, e in list(common.powers.items()):
            if atom.value is not None and e <= -atom.order:
                whole = int(-e // atom.order)
                common.times(atom, whole * atom.order)
                polynomials.append((atom.value, -whole))
        polynomials = _irreducible_factors(polynomials)
    c = mpq(common.number)
    for polynomial, n in polynomials:
        if len(polynomial) == 1:
            ((m, k),) = polynomial.summands.items()
            for atom, e in m:
                common.times(atom, e * n)
        else:
            k, atom = scope.sum_atom(polynomial)
            common.times(atom, n)
        c *= mpq(k) ** n
    return Product(c, common.powers)


def _irreducible_factors(polynomials: list[tuple[Form, int]]) -> list[tuple[Form, int]]:
    """Another list with the same product of powers, in which common factors are equal."""
    exponents: dict[Atom, list[Rational]] = {}
    for polynomial, _ in polynomials:
        for m in polynomial.summands:
            for atom, e in in_order(m):
                exponents.setdefault(atom, []).append(e)
    units = {atom: rational_gcd(found) for atom, found in exponents.items()}
    if (
        len(units) > _MOST_VARIABLES
        or len(polynomials[0][0]) > _MOST_TERMS
        or any(not 0 < e <= _HIGHEST_DEGREE * units[t] for t in units for e in exponents[t])
        or all(len(found) == 1 for found in exponents.values())
    ):
        return polynomials
    spend(sum(len(polynomial) for polynomial, _ in polynomials) * len(units) * 2)
    ring = _Ring(units)
    c = mpq(1)
    orders: dict[Element, int] = {}
    for polynomial, n in polynomials:
        f = ring.element(polynomial)
        unit = mpq(f.leading_number)
        for p, k in f.factors().items():
            factor = ring.field(p)
            unit /= factor.leading_number**k
            orders[factor] = orders.get(factor, 0) + k * n
        c *= unit**n
    return [(Form({frozenset(): c}), 1), *[(ring.form(f), n) for f, n in orders.items() if n]]


class _Ring:
    """Polynomials in which each variable is an atom to the power of its unit."""

    def __init__(self, units: dict[Atom, mpq]) -> None:
        self.field = Field()
        self._units = units
        self._variables = {t: self.field.new_variable(f"t{i}") for i, t in enumerate(units)}

    def element(self, form: Form) -> Element:
        terms = []
        for m, c in form.summands.items():
            term = self.field(c)
            for atom, e in m:
                term *= self._variables[atom] ** int(e / self._units[atom])
            terms.append(term)
        return self.field.sum(terms)

    def form(self, polynomial: Element) -> Form:
        terms: dict[Monomial, Rational] = {}
        for c, monomial in polynomial.split(self.field.variables) or ():
            degrees = [(atom, monomial.degree(t)) for atom, t in self._variables.items()]
            terms[frozenset((t, n * self._units[t]) for t, n in degrees if n)] = c.as_rational()
        return Form(terms)


def denominators(form: Form) -> set[Atom]:
    """The atoms below the line that products would replace, as they do sums."""
    return {atom for m in form.summands for atom, e in m if e < 0 and atom.value is not None}


def collected(form: Form, inner: set[Atom]) -> dict[Monomial, Form]:
    """The coefficient, a form in the inner atoms, of each monomial in the others."""
    groups: dict[Monomial, dict[Monomial, Rational]] = {}
    for m, c in form.summands.items():
        outer = frozenset(factor for factor in m if factor[0] not in inner)
        groups.setdefault(outer, {})[m - outer] = c
    return {outer: Form(terms) for outer, terms in groups.items()}


def reduced(scope: Scope, form: Form) -> Form:
    """The form with its fractions added up and cancelled, so that equal forms look alike."""
    sums = denominators(form)
    if not sums or len(form) == 1:
        return form
    inner: set[Atom] = set()
    while sums:  # with every atom that clearing the denominators may bring in
        inner |= sums
        sums = {t for atom in sums if atom.value is not None for t in atom.value.atoms()} - inner
    return total(
        expanded(factored(scope, coefficient)) * Form({m: 1})
        for m, coefficient in collected(form, inner).items()
    )
