"""The real roots of an irreducible polynomial, as exact expressions.

Radicals serve up to degree three, and for polynomials in a power of the unknown, shifted or not.
Any other root of a rational polynomial is named by a sum over all roots that picks the one inside a
small disc.
"""

from __future__ import annotations

from itertools import count
from math import comb, gcd

from gmpy2 import mpq

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.constants import is_zero
from integrate.analysis.signs import vanishes
from integrate.expr import (
    HALF,
    PI,
    TRUE,
    ZERO,
    Expr,
    Piecewise,
    Relation,
    RootSum,
    Sym,
    add,
    call,
    num,
    power,
)  # fmt: skip
from integrate.expr.numeric.enclosure import enclose
from integrate.tower.flat import Flat
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.real_roots import isolate_real_roots, refine_real_root

_UNKNOWN = Sym("z")
_LARGEST_DEGREE = 200
_LARGEST_CENTRED = 12


def real_roots(p: Element, t: Element, flat: Flat) -> list[Expr]:
    """The real roots in t of the irreducible p, whose coefficients are real constants.

    Raises `Undetermined` if they have no closed form, or if a parameter decides which are real.
    """
    c = {k: a for k, a in p.coefficients(t).items() if not _is_hidden_zero(a, flat)}
    lowest = min(c, default=0)
    others = _roots({k - lowest: a for k, a in c.items()}, flat) if len(c) > 1 else []
    return [ZERO, *others] if lowest else others


def _is_hidden_zero(a: Element, flat: Flat) -> bool:
    """Whether a coefficient is zero by a relation among its atoms, or by the assumptions."""
    if a.is_number:
        return False
    written = flat.to_expr(a)
    zero = vanishes(written) or is_zero(written)
    if zero is None:
        raise Undetermined(f"it is not known whether {written} is zero")
    return zero


def _roots(c: dict[int, Element], flat: Flat) -> list[Expr]:
    n, step, zero = max(c), gcd(*c), flat.field.zero
    if n == 1:
        return [flat.to_expr(-c.get(0, zero) / c[1])]
    rational = all(a.is_number for a in c.values())
    if n > 2 and step < n and rational and not isolate_real_roots(_integers(c)):
        return []
    if step > 1:
        powers = _roots({k // step: a for k, a in c.items()}, flat)
        return [root for value in powers for root in _real_nth_roots(value, step)]
    if n == 2:
        centre = -c[1] / (2 * c[2])
        square = flat.to_expr(centre * centre - c.get(0, zero) / c[2])
        return [flat.to_expr(centre) + root for root in _real_nth_roots(square, 2)]
    if not rational and n - 1 in c:
        scale = c[n - 1] / c[n]
        scaled = {k: a / (c[n] * scale ** (n - k)) for k, a in c.items()}
        if all(a.is_number for a in scaled.values()):
            common = flat.field.common_denominator(scaled.values())
            roots = _roots({k: a * common for k, a in scaled.items()}, flat)
            return [flat.to_expr(scale) * root for root in roots]
    if n > 3 and n - 1 in c and (centred := _centred(c, flat)) is not None:
        return [root - flat.to_expr(c[n - 1] / (n * c[n])) for root in _roots(centred, flat)]
    if n == 3 and not any(flat.to_expr(a).free for a in c.values()):
        b, slope, value = (c.get(k, zero) / c[3] for k in (2, 1, 0))
        p, q = slope - b * b / 3, value - b * slope / 3 + 2 * b**3 / 27
        return [root - flat.to_expr(b / 3) for root in _depressed_cubic(p, q, flat)]
    if rational:
        return _named_roots(_integers(c))
    raise Undetermined(f"the real roots of a polynomial of degree {n} have no closed form")


def _centred(c: dict[int, Element], flat: Flat) -> dict[int, Element] | None:
    """The coefficients about the mean of the roots, if they make a polynomial in a power."""
    n, field = max(c), flat.field
    if n > _LARGEST_CENTRED:
        return None
    mean = -c[n - 1] / (n * c[n])
    shifted = {
        k: field.sum(comb(j, k) * a * mean ** (j - k) for j, a in c.items() if j >= k)
        for k in range(n + 1)
    }
    common = field.common_denominator(shifted.values())
    kept = {k: a * common for k, a in shifted.items() if a}
    return kept if 0 in kept and gcd(*kept) > 1 else None


def _integers(c: dict[int, Element]) -> list[int]:
    if max(c) > _LARGEST_DEGREE:
        raise Undetermined(f"the real roots of a polynomial of degree {max(c)} are not sought")
    return [(c[k].integer() or 0) if k in c else 0 for k in range(max(c) + 1)]


def _real_nth_roots(value: Expr, n: int) -> list[Expr]:
    sign = required_sign(value)
    root = power(sign * value, num(mpq(1, n)))
    if n % 2 or not sign:
        return [sign * root]
    return [-root, root] if sign > 0 else []


def _depressed_cubic(p: Element, q: Element, flat: Flat) -> list[Expr]:
    """The real roots of y**3 + p*y + q: one by Cardano's formula, or three by Viète's."""
    write = flat.to_expr
    discriminant = write(q * q / 4 + p**3 / 27)
    if required_sign(discriminant) >= 0:
        cubes = [write(-q / 2) + sign * power(discriminant, HALF) for sign in (1, -1)]
        root = add(*[_real_nth_roots(cube, 3)[0] for cube in cubes])
        return [root] if required_sign(discriminant) else [root, -root / 2]
    radius = power(write(-p / 3), HALF)
    angle = call("acos", write(3 * q / (2 * p)) / radius) / 3
    return [2 * radius * call("cos", angle + 2 * k * PI / 3) for k in (1, 2, 0)]


def _named_roots(coefficients: list[int]) -> list[Expr]:
    z = _UNKNOWN
    polynomial = add(*[a * z**k for k, a in reversed(list(enumerate(coefficients)))])
    roots: list[Expr] = []
    for interval in isolate_real_roots(coefficients):
        for digits in count(1):
            checkpoint()
            radius = mpq(1, 10**digits)
            low, _ = interval = refine_real_root(coefficients, interval, radius / 4)
            near = Relation("<", abs(z - num(round(low / radius) * radius)), num(radius))
            members = RootSum(polynomial, z, Piecewise(((num(1), near), (ZERO, TRUE))))
            box = enclose(members)
            if box is not None and box.real.high < 2:
                roots.append(RootSum(polynomial, z, Piecewise(((z, near), (ZERO, TRUE)))))
                break
            if digits > 30:
                raise Undetermined(f"the roots of {polynomial} lie too close together")
    return roots
