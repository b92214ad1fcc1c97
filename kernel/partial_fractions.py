"""Partial fractions in one variable, over the irreducible factors of the denominator."""

from kernel import sparse
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Irreducible, expand
from kernel.monomial import Terms
from kernel.products import mul
from kernel.univariate import Modulus, divide, polynomial_part
from kernel.variables import Variable, index_of

PartialFraction = tuple[Element, Irreducible, int]
"""(a, p, n) stands for a / p**n, with a of lower degree than p."""


def principal_part(f: Element, p: Irreducible, v: Variable) -> list[PartialFraction]:
    """The non-zero partial fractions of f at the pole p, highest order first.

    A linear pole goes by its power series, and any other by arithmetic modulo the pole.
    """
    method = _by_series if p.is_linear_in(v) else principal_part_by_residues
    return method(f, p, index_of(v))


def _by_series(f: Element, p: Irreducible, v: int) -> list[PartialFraction]:
    """Multiply out the series in p of the numerator and of each other pole's reciprocal power."""
    field, others = f.field, f.poles_in(f.field.variable_factor(v))
    order = others.pop(p)
    series = _taylor(f.clear_poles(f.field.variable_factor(v)), p.terms, v, order)
    for q, n in others.items():
        inverse = _series_power(_taylor(field.polynomial(q.terms), p.terms, v, order), -n, order)
        series = [
            field.sum([a * inverse[k - i] for i, a in enumerate(series[: k + 1]) if a])
            for k in range(order)
        ]
    return [(c, p, order - k) for k, c in enumerate(series) if c]


def _series_power(s: list[Element], n: int, count: int) -> list[Element]:
    """The first terms of s**n, by the recurrence that s * D(s**n) = n * s**n * Ds gives."""
    field, power = s[0].field, [s[0] ** n]
    ratios = [c / s[0] for c in s[1:]]
    for k in range(1, count):
        checkpoint()
        terms = [c * power[k - j] * (n * j + j - k) for j, c in enumerate(ratios[:k], 1) if c]
        power.append(field.sum(terms) * Element(field, {0: 1}, k, {}))
    return power


def _taylor(f: Element, binomial: Terms, v: int, count: int) -> list[Element]:
    """The first digits of the polynomial f in the powers of the binomial a*v**k + b.

    With y = a*v**k, a**n f has integer coefficients in y, and Horner's rule divides it by y + b.
    """
    field, ends = f.field, sparse.coefficients(binomial, v)
    k = max(ends)
    a, minus_b = ends[k], sparse.neg(ends.get(0, {}))
    parts = sparse.blocks(f.num, v, k)
    n = max(parts)
    row, scale = [parts[n]], {0: 1}
    for i in range(n - 1, -1, -1):
        scale = mul(scale, a)
        row.append(mul(parts[i], scale) if i in parts else {})
    unit = Element(field, {0: 1}, f.den, f.poles)
    unit = unit if scale == {0: 1} else unit * field.polynomial(a) ** -n
    digits: list[Element] = []
    while row and len(digits) < count:
        checkpoint()
        for i in range(1, len(row)) if minus_b else ():
            row[i] = sparse.add(row[i], mul(row[i - 1], minus_b))
        digits.append(field.fraction(mul(row.pop(), unit.num), unit.den, unit.poles))
    return digits


def principal_part_by_residues(f: Element, p: Irreducible, v: int) -> list[PartialFraction]:
    """With f = a / (u p**n), the top fraction has b = a/u mod p, and (a - b u) / p goes on."""
    field = f.field
    others = f.poles_in(f.field.variable_factor(v))
    order = others.pop(p)
    base = field.polynomial(p.terms)
    modulus = Modulus(base, v, [(field.polynomial(q.terms), n) for q, n in others.items()])
    a = f.clear_poles(f.field.variable_factor(v))
    cofactor = field.polynomial(expand(others)) if order > 1 else field.one
    fractions = []
    for n in range(order, 0, -1):
        checkpoint()
        b = modulus.divide(a)
        if b:
            fractions.append((b, p, n))
        if n > 1:
            a = (a - b * cofactor).times_power(p, -1)
    return fractions


def partial_fractions(f: Element, v: Variable) -> tuple[Element, list[PartialFraction]]:
    """(q, fractions) with f = q + the sum of the fractions, and q a polynomial in v."""
    polynomial, proper = polynomial_part(f, v)
    return polynomial, [
        part
        for p in proper.poles_in(proper.field.variable_factor(v))
        for part in principal_part(proper, p, v)
    ]


def expand_in_powers(f: Element, base: Element, v: Variable) -> list[Element]:
    """The digits d of the polynomial f = d[0] + d[1] base + ..., of lower degree than the base."""
    v = index_of(v)
    is_binomial = len(sparse.coefficients(base.num, v).keys() - {0}) == 1
    if f and is_binomial and base.den == 1 and not base.poles:
        return _taylor(f, base.num, v, sparse.degree(f.num, v) + 1)
    digits = []
    while f:
        f, digit = divide(f, base, v)
        digits.append(digit)
    return digits
