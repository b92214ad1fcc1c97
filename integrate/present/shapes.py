"""Measures and rearrangements of an element that need no expression to be written."""

from kernel import sparse
from kernel.element import Element
from kernel.monomial import WIDTH
from kernel.univariate import coefficient, coefficients, poles_in

HIGHEST_DEGREE_SHIFTED = 200
"""Expanding in the powers of a sum costs the square of the degree."""


def is_hard_to_split(f: Element, v: int) -> bool:
    """Whether the partial fractions in v would have the resultant of two large poles below them."""
    sizes = sorted(
        [len(p.terms) * sparse.degree(p.terms, v) for p in poles_in(f, v) if p.variable < 0]
    )
    return bool(f.mask >> WIDTH) and (
        sizes[-1] > 60 or (len(sizes) > 1 and sizes[-1] * sizes[-2] > 60)
    )


def pole_count(f: Element) -> int:
    """The number of terms in the denominator's factors, with multiplicity."""
    return sum(n * len(p.terms) for p, n in f.poles.items())


def approximate_roots(f: Element, digits: dict[int, Element], v: int) -> list[Element]:
    """Short monic g for which a power g**k matches the leading terms of f."""
    n, t = max(digits), f.field.generators[v]
    roots = []
    if n < 2 or n > HIGHEST_DEGREE_SHIFTED or len(digits[n].num) > 8:
        return []
    if n - 1 in digits and len(digits[n - 1].num) <= len(f.num) // 2:
        shift = digits[n - 1] / (digits[n] * n)
        # In a true power the third coefficient follows from the first two.
        plain = n <= 4 and all(p.variable >= 0 for p in shift.poles)
        if plain or digits.get(n - 2) == digits[n] * shift * shift * (n * (n - 1) // 2):
            roots.append(t + shift)
    if n % 2 == 0 and 4 <= n <= 12 and len(digits) > 3:
        monic, root = f / digits[n], t ** (n // 2)
        for j in range(1, n // 2 + 1):
            root += coefficient(monic - root * root, v, n - j) / 2 * t ** (n // 2 - j)
            if 2 * len(root.num) > len(f.num) + 2:
                return roots
        roots += [root] if len(root.num) > 1 else []
    return roots


def reduce_powers(f: Element, v: int, n: int, c: Element) -> Element:
    """f with the powers of variable v lowered by v**n = c, in the numerator and as a pole."""
    unit = f.field.variable_factor(v)
    if not f.mask & unit.mask:
        return f
    others = {p: k for p, k in f.poles.items() if p is not unit}
    top = Element(f.field, f.num, f.den, {unit: f.poles[unit]} if unit in f.poles else {})
    terms = [(a * c ** (k // n)).times_power(unit, k % n) for k, a in coefficients(top, v).items()]
    return f.field.sum(terms) * Element(f.field, {0: 1}, 1, others)
