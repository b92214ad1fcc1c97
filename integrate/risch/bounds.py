"""Bounds on the poles and on the degree of a solution of Dy + f*y = sum(c[i] * g[i]).

Each comes from comparing leading terms: y can be larger than g suggests only where the leading
terms of Dy and f*y cancel, which is called resonance. Bronstein, Symbolic Integration I,
sections 6.1 to 6.3 and 7.1.
"""

from collections.abc import Sequence

from integrate.risch.residues import pole_factors, residue_at
from integrate.tower.differential import Level, Levels
from integrate.tower.structure import express_as_logarithmic
from kernel.element import Element
from kernel.irreducible import Poles
from kernel.monomial import WIDTH
from kernel.univariate import coefficient, degree


def as_integer(f: Element | None) -> int | None:
    """The value of f if it is an integer."""
    value = None if f is None else f.rational()
    return value if isinstance(value, int) else None


def normal_denominator(f: Element, gs: Sequence[Element], level: Level) -> Poles:
    """A product of normal poles that is a multiple of those of every solution y.

    A pole of y of order n gives Dy + f*y one of order n + max(1, order of f), unless f has a simple
    pole with residue n there. Allowing for those residues is weak normalisation.
    """
    f_poles = level.normal_poles(f)
    bound: Poles = {}
    for g in gs:
        for p, n in level.normal_poles(g).items():
            n -= f_poles.get(p, 1)
            if n > bound.get(p, 0):
                bound[p] = n
    for p, order in f_poles.items():
        if order == 1:
            for factor in pole_factors(f, p, level):
                residue = as_integer(residue_at(f, p, factor, level))
                if residue is not None and residue > bound.get(p, 0):
                    bound[p] = residue
    return bound


def order_at_zero(f: Element, level: Level) -> int:
    """The lowest power of t in a non-zero polynomial in t and 1/t."""
    if level.pole in f.poles:
        return -f.poles[level.pole]
    return min([m & level.mask for m in f.num]) >> WIDTH * level.index


def exponential_resonance(f: Element, level: Level, below: Levels) -> int | None:
    """The integer n for which Dy + (f + n Dt/t) y = 0 may have a solution y != 0 below t."""
    if not f:
        return 0
    found = express_as_logarithmic(f, [level.rate], below)
    if found is None or found[0][0].denominator != 1:
        return None
    return -int(found[0][0])


def laurent_bounds(
    a: Element, b: Element, rests: list[Element], level: Level, below: Levels
) -> tuple[int, int, int | None] | None:
    """(low, high, resonance) for the powers of an exponential t in a solution of a Dy + b y = rest.

    Here t does not divide a. The low bound is the special denominator, and `resonance` the one
    power whose coefficient may be free. Returns None if y must be zero.
    """
    v = level.index
    a_degree = degree(a, v)
    b_degree, b_order = (degree(b, v), order_at_zero(b, level)) if b else (a_degree - 1, 1)
    highs = [degree(g, v) - max(a_degree, b_degree) for g in rests]
    lows = [order_at_zero(g, level) - min(b_order, 0) for g in rests]
    at_infinity = at_zero = None
    if b_degree <= a_degree:
        limit = coefficient(b, v, a_degree) / coefficient(a, v, a_degree)
        at_infinity = at_zero = exponential_resonance(limit, level, below)
    if b_order < 0:
        at_zero = None
    elif (a.mask | b.mask) & level.mask:
        at_zero = exponential_resonance(coefficient(b, v, 0) / coefficient(a, v, 0), level, below)
    highs += [] if at_infinity is None else [at_infinity]
    lows += [] if at_zero is None else [at_zero]
    return (min(lows), max(highs), at_infinity) if highs and lows else None
