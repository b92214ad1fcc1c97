"""Splitting an integrand into terms R(w) M dw, where R and dM/dw / M are rational in a generator w.

With w = log(x), for instance, x**m / log(x) dx is (1/w) x**(m+1) dw.
"""

from math import lcm
from typing import NamedTuple

from integrate.risch.residues import residue_at
from integrate.tower.differential import Kind, Level, Tower
from integrate.tower.structure import express_as_logarithmic
from kernel.element import Element
from kernel.linear import express
from kernel.sparse import split
from kernel.univariate import clear_poles, coefficients, degree, poles_in


class Piece(NamedTuple):
    """rational(w) * factor * Dw. The tower's x stands for w in `rational` and in `rate`."""

    w: Element
    rational: Element
    factor: Element
    rate: Element

    def value(self) -> Element:
        raise NotImplementedError


def split_by_exponentials(f: Element, mask: int) -> list[tuple[Element, Element]] | None:
    """Pairs (a, H) that sum to f as a*H, with H a monomial in the generators of the mask."""
    field = f.field
    if any(p.mask & mask and p.variable < 0 for p in f.poles):
        return None
    below = Element(field, {0: 1}, 1, {p: n for p, n in f.poles.items() if p.mask & mask})
    others = {p: n for p, n in f.poles.items() if not p.mask & mask}
    return [
        (field.fraction(part, f.den, others), field.polynomial({m: 1}) * below)
        for m, part in split(f.num, mask).items()
    ]


def laurent_expansion(f: Element, g: Element, tower: Tower) -> dict[int, Element] | None:
    """Constants c[j] with f = sum(c[j] * g**j), for rational functions f and g of x."""
    height = [max(degree(h.numerator, 0), degree(h.denominator, 0)) for h in (f, g)]
    reach = height[0] // height[1]
    powers = range(-reach, reach + 1)
    found = express(f, [g**j for j in powers], tower.variables)
    return None if found is None else {powers[i]: c for i, c in found.items()}


def _base_of(level: Level) -> Element | None:
    """The rational function g of x whose logarithmic derivative is proportional to the rate."""
    tower, base = level.tower, level.tower.levels[0]
    poles = poles_in(level.rate, 0)
    if not poles or level.rate.mask & tower.mask != base.mask or max(poles.values()) > 1:
        return None
    p = next(iter(poles))
    residue = residue_at(level.rate, p, tower.field.polynomial(p.terms), base)
    found = None if residue is None else express_as_logarithmic(level.rate / residue, [], [base])
    if found is None:
        return None
    n = lcm(*[int(q.denominator) for q in found[1].values()])
    g = tower.field.one
    for factor, q in found[1].items():
        g *= factor ** int(q * n)
    return g


def pieces_in(f: Element, level: Level) -> list[Piece] | None:
    """f as a sum of pieces in the level's generator; None if it is no such sum."""
    tower, w = level.tower, level.t
    hyperexponential = sum(v.mask for v in tower.levels if v.kind is not Kind.PRIMITIVE)
    pairs = split_by_exponentials(f / level.derivative, hyperexponential & ~level.mask)
    if pairs is None:
        return None
    pieces = []
    for a, h in pairs:
        if a.mask & tower.mask & ~(level.mask | tower.x.mask):
            return None
        separated = [(a, h)] if w == tower.x else _separate(a, h, level)
        if separated is None:
            return None
        for rational, factor in separated:
            rate = tower.derive(factor) / factor / level.derivative
            if rate.mask & tower.mask & ~level.mask:
                return None
            renamed = [g.substitute(level.index, tower.x) for g in (rational, rate)]
            pieces.append(Piece(w, renamed[0], factor, renamed[1]))
    return pieces


def _separate(a: Element, h: Element, level: Level) -> list[tuple[Element, Element]] | None:
    """a*h as a sum of functions of w times powers of the base of w, times h."""
    tower, field = level.tower, a.field
    if not a.mask & tower.x.mask:
        return [(a, h)]
    g, own = _base_of(level), poles_in(a, level.index)
    if g is None or any(p.mask & tower.x.mask for p in own):
        return None
    by_power: dict[int, Element] = {}
    for k, r in coefficients(clear_poles(a, level.index), level.index).items():
        expansion = laurent_expansion(r, g, tower)
        if expansion is None:
            return None
        for j, c in expansion.items():
            by_power[j] = by_power.get(j, field.zero) + c * level.t**k
    return [(c * Element(field, {0: 1}, 1, own), h * g**j) for j, c in by_power.items()]
