"""Splitting an integrand into terms R(w) M dw, where R and dM/dw / M are rational in one generator.

With w = log(x), for instance, x**m / log(x) dx is (1/w) x**(m+1) dw. The factor M = x**(m+1) is
no rational function of w, but dM/dw = (m+1) M. That rate is all that the reduction needs to know of
M, so it can work in the field C(w), whatever w stands for.
"""

from math import lcm
from typing import NamedTuple

from integrate.risch.residues import residue_at
from integrate.tower.differential import Kind, Level, Tower
from integrate.tower.structure import express_as_logarithmic
from kernel.element import Element
from kernel.expansions import leading_part
from kernel.irreducible import Irreducible
from kernel.linear import express


class Chart:
    """A field C(w) with Dw = 1, and the element of the integrand's tower that w stands for."""

    def __init__(self, outer: Tower, value: Element, name: str) -> None:
        self.value = value
        #: A tower whose lowest level is w. For x itself no new variable is needed.
        self.tower = outer if value == outer.x else outer.in_new_variable(name)
        self.w = self.tower.x

    def enter(self, f: Element) -> Element:
        """A rational function of the value, which must be a generator, as one of w."""
        return f if self.w == self.value else f.substitute(self.value, self.w)

    def leave(self, f: Element) -> Element:
        """A rational function of w as an element of the integrand's tower."""
        return f if self.w == self.value else f.substitute(self.w, self.value)

    def polynomial(self, p: Irreducible) -> Element:
        """p or -p, by a sign that does not depend on which of the field's variables w is."""
        f = self.tower.field(p)
        return f if leading_part(f, p.variables - self.w).leading_number > 0 else -f


class Piece(NamedTuple):
    """rational(w) * factor * dw, where the derivative of the factor by w is rate(w) * factor."""

    chart: Chart
    rational: Element
    factor: Element
    rate: Element

    def as_integrand(self, tower: Tower) -> Element:
        """The piece as a multiple of dx, in the integrand's tower."""
        return self.chart.leave(self.rational) * self.factor * tower.derive(self.chart.value)


def laurent_expansion(f: Element, g: Element, tower: Tower) -> dict[int, Element] | None:
    """Constants c[j] with f = sum(c[j] * g**j), for f and g in the lowest level of the tower."""
    height = [max(h.numerator.degree(tower.x), h.denominator.degree(tower.x)) for h in (f, g)]
    reach = height[0] // height[1]
    powers = range(-reach, reach + 1)
    found = express(f, [g**j for j in powers], tower.variables)
    return None if found is None else {powers[i]: c for i, c in found.items()}


def _base_of(level: Level) -> Element | None:
    """The rational function g of x whose logarithmic derivative is proportional to the rate."""
    tower, base = level.tower, level.tower.base
    poles = level.rate.poles_in(base)
    if not poles or not tower.depends_only_on_x(level.rate) or max(poles.values()) > 1:
        return None
    p = next(iter(poles))
    residue = residue_at(level.rate, p, tower.field(p), base)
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
    tower = level.tower
    hyperexponential = tower.variables_of_kind(Kind.EXPONENTIAL, Kind.RADICAL)
    pairs = (f / level.derivative).split(hyperexponential - level)
    if pairs is None:
        return None
    terms = []
    for a, h in pairs:
        if not tower.depends_only_on(a, level, tower.x):
            return None
        separated = [(a, h)] if level is tower.base else _separate(a, h, level)
        if separated is None:
            return None
        for rational, factor in separated:
            rate = tower.derive(factor) / factor / level.derivative
            if not tower.depends_only_on(rate, level):
                return None
            terms.append((rational, factor, rate))
    chart = Chart(tower, level.t, "w")
    return [Piece(chart, chart.enter(r), factor, chart.enter(rate)) for r, factor, rate in terms]


def _separate(a: Element, h: Element, level: Level) -> list[tuple[Element, Element]] | None:
    """a*h as a sum of functions of the generator times powers of its base, times h."""
    tower, field = level.tower, a.field
    if not a.depends_on(tower.x):
        return [(a, h)]
    g, own = _base_of(level), a.poles_in(level)
    if g is None or any(p.depends_on(tower.x) for p in own):
        return None
    by_power: dict[int, Element] = {}
    for k, r in a.clear_poles(level).coefficients(level).items():
        expansion = laurent_expansion(r, g, tower)
        if expansion is None:
            return None
        for j, c in expansion.items():
            by_power[j] = by_power.get(j, field.zero) + c * level.t**k
    return [(c * field.reciprocal(own), h * g**j) for j, c in by_power.items()]
