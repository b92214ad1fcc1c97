"""Splitting a polynomial over the constants into real factors that radicals can express.

A shift of the variable removes the second term. Then the roots of a binomial, of a cyclotomic
polynomial and of a trinomial with negative discriminant lie on a circle, and are known by their
angles. Any other trinomial in z**k and z**(2k) splits by the quadratic formula, and a quartic by
a root of its resolvent cubic, as Descartes did it.
"""

from collections.abc import Callable
from math import gcd
from typing import Any, NamedTuple

from gmpy2 import mpq

from integrate.expr import PI, ZERO, Expr, call, num
from integrate.present.elements import Presenter
from integrate.present.surds import adjoin_square_root, apparent_sign, root_expr, split_power
from kernel.element import Element
from kernel.extensions.factoring import factor_over_extension
from kernel.univariate import coefficient, coefficients, degree, monic, remainder


class Circle(NamedTuple):
    """The roots centre + radius * exp(I * (offset + turn*pi)), with the conjugate of each.

    They are the roots of `polynomial`, which is written in z - centre.
    """

    polynomial: Element
    centre: Element
    radius: Element
    offset: Expr
    turns: list[Any]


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
    v, n = z.index, degree(m, z.index)
    if n > _LARGEST_CIRCLE:
        return None
    m = monic(m, v)
    if n <= 2:
        return [m]
    centre = -coefficient(m, v, n - 1) / n
    shifted = m.substitute(v, z + centre) if centre and n <= 12 else m
    terms = coefficients(shifted, v)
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
    c = -coefficient(m, presenter.glossary.tower.z.index, 0)
    sign = apparent_sign(c, presenter) or (1 if c.num[max(c.num)] > 0 else -1)
    turns = [mpq(j, n) for j in range(sign < 0, n + 1, 2)]
    return Circle(m, centre, _radius(c * sign, n, presenter), ZERO, turns)


def _unshifted(
    factors: list[Element], centre: Element, presenter: Presenter
) -> list[Factor] | None:
    z = presenter.glossary.tower.z
    found: list[Factor] = []
    for q in factors:
        parts = real_factors(q.substitute(z.index, z - centre) if centre else q, presenter)
        if parts is None:
            return None
        found += parts
    return found


def _trinomial(m: Element, centre: Element, k: int, presenter: Presenter) -> list[Factor] | None:
    """The factors of y**(2k) + p y**k + q."""
    z = presenter.glossary.tower.z
    p, q = coefficient(m, z.index, k), coefficient(m, z.index, 0)
    discriminant = p * p - 4 * q
    if apparent_sign(discriminant, presenter) >= 0:
        root = adjoin_square_root(discriminant, presenter)
        return _unshifted([z**k + (p - root) / 2, z**k + (p + root) / 2], centre, presenter)
    angle = _ANGLES.get((p * p / q).rational())
    if k % 2 == 0 and (k == 2 or angle is None):
        s = adjoin_square_root(q, presenter)
        middle = adjoin_square_root(2 * s - p, presenter) * z ** (k // 2)
        return _unshifted([z**k + middle + s, z**k - middle + s], centre, presenter)
    radius = _radius(q, 2 * k, presenter)
    turns = [mpq(2 * j, k) for j in range(k)]
    if angle is not None and not p.mask:
        angle = angle if p.rational() < 0 else 1 - angle
        return [Circle(m, centre, radius, ZERO, [turn + angle / k for turn in turns])]
    cosine = presenter.write(-p / (2 * radius**k))
    return [Circle(m, centre, radius, call("acos", cosine) / k, turns)]


def _quartic(m: Element, centre: Element, presenter: Presenter) -> list[Factor] | None:
    """y**4 + p y**2 + q y + r has factors y**2 +- w y + ..., where w**2 solves the resolvent."""
    z = presenter.glossary.tower.z
    r, q, p = (coefficient(m, z.index, n) for n in range(3))
    resolvent = z**3 + 2 * p * z**2 + (p * p - 4 * r) * z - q * q
    factors = [f for f, _ in factor_over_extension(resolvent, z.index)]
    if len(factors) == 1:
        return None
    squares = [-coefficient(f, z.index, 0) for f in factors if degree(f, z.index) == 1]
    square = max(squares, key=lambda s: apparent_sign(s, presenter))
    if apparent_sign(square, presenter) < 0 and len(squares) == 1:
        c, b = (coefficient(factors[1], z.index, n) for n in range(2))
        square = (adjoin_square_root(b * b - 4 * c, presenter) - b) / 2
    w = adjoin_square_root(square, presenter)
    halves = [z**2 + s * w * z + (p + square - s * q / w) / 2 for s in (1, -1)]
    return _unshifted(halves, centre, presenter)


def _cyclotomic(m: Element, n: int, presenter: Presenter) -> list[Factor] | None:
    z = presenter.glossary.tower.z
    radius, inside = split_power(coefficient(m, z.index, 0), n)
    if inside != 1:
        return None
    scaled = m.substitute(z.index, z * radius) / radius**n
    if scaled.mask != z.mask or scaled.den != 1 or max(map(abs, scaled.num.values())) > 1:
        return None
    for order in range(n + 1, 4 * n + 1):
        if remainder(z**order, scaled, z.index) == 1:
            turns = [mpq(2 * j, order) for j in range(1, order // 2 + 1) if gcd(j, order) == 1]
            return [Circle(m, m.field.zero, radius, ZERO, turns)]
    return None


def cosine_of_turn(turn: Any) -> Expr:
    """cos(turn * pi), by square roots where they are simple."""
    turn = min(turn % 2, -turn % 2)
    if turn > mpq(1, 2):
        return -cosine_of_turn(1 - turn)
    known = _COSINES.get((int(turn.numerator), int(turn.denominator)))
    if known is not None:
        return known()
    if turn > mpq(1, 4) and turn.denominator % 4 == 2:
        return call("sin", PI * num(mpq(1, 2) - turn))
    return call("cos", PI * num(turn))


def _sqrt(value: object) -> Expr:
    return call("sqrt", value)


_COSINES: dict[tuple[int, int], Callable[[], Expr]] = {
    (0, 1): lambda: num(1),
    (1, 2): lambda: ZERO,
    (1, 3): lambda: num(mpq(1, 2)),
    (1, 4): lambda: _sqrt(2) / 2,
    (1, 6): lambda: _sqrt(3) / 2,
    (1, 5): lambda: (_sqrt(5) + 1) / 4,
    (2, 5): lambda: (_sqrt(5) - 1) / 4,
    (1, 10): lambda: _sqrt(10 + 2 * _sqrt(5)) / 4,
    (3, 10): lambda: _sqrt(10 - 2 * _sqrt(5)) / 4,
    (1, 8): lambda: _sqrt(2 + _sqrt(2)) / 2,
    (3, 8): lambda: _sqrt(2 - _sqrt(2)) / 2,
    (1, 12): lambda: (_sqrt(6) + _sqrt(2)) / 4,
    (5, 12): lambda: (_sqrt(6) - _sqrt(2)) / 4,
}
