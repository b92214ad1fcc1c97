"""Measures and rearrangements of an element that need no expression to be written."""

from kernel.element import Element
from kernel.variables import Variable, index_of

HIGHEST_DEGREE_SHIFTED = 200
"""Expanding in the powers of a sum costs the square of the degree."""


def is_hard_to_split(f: Element, t: Element, x: Element) -> bool:
    """Whether the partial fractions in t would have the resultant of two large poles below them.

    In a function of x alone that resultant is only a number.
    """
    if f.depends_only_on(x):
        return False
    sizes = sorted([p.term_count * p.degree(t) for p in f.poles_in(t) if not p.is_variable])
    return sizes[-1] > 60 or (len(sizes) > 1 and sizes[-1] * sizes[-2] > 60)


def pole_count(f: Element) -> int:
    """The number of terms in the denominator's factors, with multiplicity."""
    return sum(n * p.term_count for p, n in f.poles.items())


def approximate_roots(f: Element, digits: dict[int, Element], t: Element) -> list[Element]:
    """Short monic g for which a power g**k matches the leading terms of f = sum(digits * t**n)."""
    n = max(digits)
    roots = []
    if n < 2 or n > HIGHEST_DEGREE_SHIFTED or digits[n].term_count > 8:
        return []
    if n - 1 in digits and digits[n - 1].term_count <= f.term_count // 2:
        shift = digits[n - 1] / (digits[n] * n)
        # In a true power the third coefficient follows from the first two.
        plain = n <= 4 and all(p.is_variable for p in shift.poles)
        if plain or digits.get(n - 2) == digits[n] * shift * shift * (n * (n - 1) // 2):
            roots.append(t + shift)
    if n % 2 == 0 and 4 <= n <= 12 and len(digits) > 3:
        monic, root = f / digits[n], t ** (n // 2)
        for j in range(1, n // 2 + 1):
            root += (monic - root * root).coefficient(t, n - j) / 2 * t ** (n // 2 - j)
            if 2 * root.term_count > f.term_count + 2:
                return roots
        roots += [root] if root.term_count > 1 else []
    return roots


def reduce_powers(f: Element, v: Variable, n: int, c: Element) -> Element:
    """f with the powers of variable v lowered by v**n = c, in the numerator and as a pole."""
    unit = f.field.variable_factor(index_of(v))
    if not f.depends_on(unit):
        return f
    below = f.field.reciprocal({p: k for p, k in f.poles.items() if p is not unit})
    top = f.clear_poles(f).times_power(unit, -f.poles.get(unit, 0))
    terms = [(a * c ** (k // n)).times_power(unit, k % n) for k, a in top.coefficients(v).items()]
    return f.field.sum(terms) * below
