"""Splitting a polynomial over the constants into real factors that radicals can express.

A shift of the variable removes the second term. Then the roots of a binomial, of a cyclotomic
polynomial and of a trinomial with negative discriminant lie on a circle, and are known by their
angles. Any other trinomial in z**k and z**(2k) splits by the quadratic formula, and a quartic by
a root of its resolvent cubic, as Descartes did it.
"""

from math import gcd
from typing import NamedTuple

from gmpy2 import mpq

from integrate.expr import ZERO, Expr, call
from integrate.present.elements import Presenter
from integrate.present.surds import adjoin_square_root, apparent_sign, root_expr, split_power
from kernel.element import Element
from kernel.extensions import factor_over_extension
from kernel.univariate import monic, remainder


class Circle(NamedTuple):
    """The roots centre + radius * exp(I * (offset + turn*pi)), with the conjugate of each.

    They are the roots of `polynomial`, which is written in z - centre.
    """

    polynomial: Element
    centre: Element
    radius: Element
    offset: Expr
    turns: list[mpq]


Factor = Element | Circle
"""A monic polynomial of degree one or two, or roots on a circle."""

_LARGEST_CIRCLE = 48
_ANGLES = {1: mpq(1, 3), 2: mpq(1, 4), 3: mpq(1, 6)}  # 4 cos(angle)**2 -> angle / pi


def real_factors(m: Element, presenter: Presenter, circles: bool = True) -> list[Factor] | None:
    """The factors of an irreducible polynomial in the spare variable z, or None.

    Covered: binomials, trinomials in z**k and z**(2k), cyclotomic polynomials, and quartics whose
    resolvent has a root, all after any shift of z. Without `circles`, a binomial quartic is split
    into quadratics too.
    """
    z = presenter.glossary.tower.z
    n = m.degree(z)
    if n > _LARGEST_CIRCLE:
        return None
    m = monic(m, z)
    if n <= 2:
        return [m]
    centre = -m.coefficient(z, n - 1) / n
    shifted = m.substitute(z, z + centre) if centre and n <= 12 else m
    terms = shifted.coefficients(z)
    step = gcd(*terms)
    if step == n == 4 and not circles:
        return _trinomial(shifted, centre, 2, presenter)
    if step == n:
        return [_binomial(shifted, centre, n, presenter)]
    if 2 * step == n:
        return _trinomial(shifted, centre, step, presenter)
    if n == 4:
        return _quartic(shifted, centre, presenter)
    return _cyclotomic(m, n, presenter)


def _radius(c: Element, n: int, presenter: Presenter) -> Element:
    """An n-th root of c. Only ring operations follow, so a plain variable can stand for it."""
    outside, inside = split_power(c, n)
    if inside == 1:
        return outside
    for d in range(n // 2, 1, -1):
        if n % d == 0 and split_power(inside, d)[1] == 1:
            return outside * _radius(split_power(inside, d)[0], n // d, presenter)
    return outside * presenter.glossary.variable(root_expr(inside, n, presenter))


def _binomial(m: Element, centre: Element, n: int, presenter: Presenter) -> Circle:
    """The roots of y**n - c."""
    c = -m.coefficient(presenter.glossary.tower.z, 0)
    sign = apparent_sign(c, presenter) or (1 if c.leading_number > 0 else -1)
    turns = [mpq(j, n) for j in range(sign < 0, n + 1, 2)]
    return Circle(m, centre, _radius(c * sign, n, presenter), ZERO, turns)


def _unshifted(
    factors: list[Element], centre: Element, presenter: Presenter
) -> list[Factor] | None:
    """The real factors of a product of polynomials in y = z - centre."""
    z = presenter.glossary.tower.z
    found: list[Factor] = []
    for q in factors:
        parts = real_factors(q.substitute(z, z - centre) if centre else q, presenter)
        if parts is None:
            return None
        found += parts
    return found


def _trinomial(m: Element, centre: Element, k: int, presenter: Presenter) -> list[Factor] | None:
    """The factors of y**(2k) + p y**k + q."""
    z = presenter.glossary.tower.z
    p, q = m.coefficient(z, k), m.coefficient(z, 0)
    discriminant = p * p - 4 * q
    if apparent_sign(discriminant, presenter) >= 0:
        root = adjoin_square_root(discriminant, presenter)
        return _unshifted([z**k + (p - root) / 2, z**k + (p + root) / 2], centre, presenter)
    angle = _ANGLES.get((p * p / q).integer() or 0)
    if k % 2 == 0 and (k == 2 or angle is None):
        s = adjoin_square_root(q, presenter)
        middle = adjoin_square_root(2 * s - p, presenter) * z ** (k // 2)
        return _unshifted([z**k + middle + s, z**k - middle + s], centre, presenter)
    radius = _radius(q, 2 * k, presenter)
    turns = [mpq(2 * j, k) for j in range(k)]
    if angle is not None and p.is_number:
        angle = angle if p.leading_number < 0 else 1 - angle
        return [Circle(m, centre, radius, ZERO, [turn + angle / k for turn in turns])]
    cosine = presenter.write(-p / (2 * radius**k))
    return [Circle(m, centre, radius, call("acos", cosine) / k, turns)]


def _quartic(m: Element, centre: Element, presenter: Presenter) -> list[Factor] | None:
    """y**4 + p y**2 + q y + r has factors y**2 +- w y + ..., where w**2 solves the resolvent."""
    z = presenter.glossary.tower.z
    r, q, p = (m.coefficient(z, n) for n in range(3))
    resolvent = z**3 + 2 * p * z**2 + (p * p - 4 * r) * z - q * q
    factors = [f for f, _ in factor_over_extension(resolvent, z.index)]
    if len(factors) == 1:
        return None
    squares = [-f.coefficient(z, 0) for f in factors if f.degree(z) == 1]
    square = max(squares, key=lambda s: apparent_sign(s, presenter))
    if apparent_sign(square, presenter) < 0 and len(squares) == 1:
        c, b = (factors[1].coefficient(z, n) for n in range(2))
        square = (adjoin_square_root(b * b - 4 * c, presenter) - b) / 2
    w = adjoin_square_root(square, presenter)
    halves = [z**2 + s * w * z + (p + square - s * q / w) / 2 for s in (1, -1)]
    return _unshifted(halves, centre, presenter)


def _cyclotomic(m: Element, n: int, presenter: Presenter) -> list[Factor] | None:
    """The roots of m, if they are one radius times the primitive roots of unity of some order."""
    z = presenter.glossary.tower.z
    radius, inside = split_power(m.coefficient(z, 0), n)
    if inside != 1:
        return None
    scaled = m.substitute(z, z * radius) / radius**n
    if any(c.integer() not in (1, -1) for c in scaled.coefficients(z).values()):
        return None
    for order in range(n + 1, 4 * n + 1):
        if remainder(z**order, scaled, z) == 1:
            turns = [mpq(2 * j, order) for j in range(1, order // 2 + 1) if gcd(j, order) == 1]
            return [Circle(m, m.field.zero, radius, ZERO, turns)]
    return None
