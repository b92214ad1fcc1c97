"""Partial fractions in one variable, over the irreducible factors of the denominator."""

from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Irreducible, expand
from kernel.univariate import Modulus, clear_poles, divide, poles_in, polynomial_part

PartialFraction = tuple[Element, Irreducible, int]
"""(a, p, n) stands for a / p**n, with a of lower degree than p."""


def principal_part(f: Element, p: Irreducible, v: int) -> list[PartialFraction]:
    """The non-zero partial fractions of f at the pole p, highest order first.

    With f = a / (u p**n), the top one has numerator b = a/u mod p, and (a - b u) / p goes on.
    """
    field = f.field
    others = poles_in(f, v)
    order = others.pop(p)
    base = field.polynomial(p.terms)
    modulus = Modulus(base, v, [(field.polynomial(q.terms), n) for q, n in others.items()])
    a = clear_poles(f, v)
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


def partial_fractions(f: Element, v: int) -> tuple[Element, list[PartialFraction]]:
    """(q, fractions) with f = q + the sum of the fractions, and q a polynomial in v."""
    polynomial, proper = polynomial_part(f, v)
    return polynomial, [part for p in poles_in(proper, v) for part in principal_part(proper, p, v)]


def expand_in_powers(f: Element, base: Element, v: int) -> list[Element]:
    """The digits d of the polynomial f = d[0] + d[1] base + ..., of lower degree than the base."""
    digits = []
    while f:
        f, digit = divide(f, base, v)
        digits.append(digit)
    return digits
