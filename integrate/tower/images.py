"""Elements of a tower and their derivatives, at one point modulo a large prime.

An identity between elements holds at every point, and a false one almost never does. The chain
rule gives the value of a derivative from the values of the generators' own, so that the
derivative itself is never formed.
"""

from integrate.tower.differential import Tower
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.modular import inverse
from kernel.monomial import MASK, WIDTH, Terms
from kernel.points import MonomialValues

PRIME = (1 << 61) - 1
_VALUES = MonomialValues(lambda v: (v + 1) ** 3 * 0x9E3779B97F4A7C15 + 0x632BE59BD9B4E019, PRIME)
"""A point that has nothing to do with any problem."""

Quotient = tuple[int, int]
"""A numerator and a denominator modulo the prime. The denominator may be zero."""


class ModularImage:
    """A tower without algebraic generators, at the point."""

    def __init__(self, tower: Tower) -> None:
        self._moving = tower.mask
        self._poles: dict[Irreducible, tuple[int, int]] = {}
        #: For each generator t: where its exponent lies in a monomial, and Dt/t.
        self._rates: list[tuple[int, int]] = []
        #: False if the derivative of a generator has a pole at the point.
        self.is_defined = True
        for level in tower.levels:
            top, bottom = self.value(level.derivative)
            if not bottom % PRIME:
                self.is_defined = False
                break
            shift = WIDTH * level.index
            self._rates.append((shift, top * inverse(bottom * _VALUES[1 << shift], PRIME) % PRIME))

    def value(self, f: Element) -> Quotient:
        """f at the point."""
        bottom = f.den
        for p, n in f.poles.items():
            bottom = bottom * pow(_VALUES.of(p.terms), n, PRIME) % PRIME
        return _VALUES.of(f.num), bottom

    def derivative(self, f: Element) -> Quotient:
        """Df at the point."""
        (top, slope), bottom = self._value_and_slope(f.num), f.den
        for p, n in f.poles.items():
            if p not in self._poles:
                self._poles[p] = self._value_and_slope(p.terms)
            value, p_slope = self._poles[p]
            slope, top = (slope * value - n * top * p_slope) % PRIME, top * value % PRIME
            bottom = bottom * pow(value, n + 1, PRIME) % PRIME
        return slope, bottom

    def _value_and_slope(self, f: Terms) -> tuple[int, int]:
        value = slope = 0
        moving, rates = self._moving, self._rates
        for m, c in f.items():
            c *= _VALUES[m]
            value += c
            if m & moving:
                for shift, rate in rates:
                    slope += (m >> shift & MASK) * rate * c
        return value % PRIME, slope % PRIME
