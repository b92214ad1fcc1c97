"""The check that every integral passes before it is returned."""

from integrate.errors import InternalError
from integrate.risch.integral import Integral
from integrate.tower.differential import Tower
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.modular import inverse
from kernel.monomial import MASK, WIDTH, Terms
from kernel.points import MonomialValues

_PRIME = (1 << 61) - 1
_VALUES = MonomialValues(lambda v: (v + 1) ** 3 * 0x9E3779B97F4A7C15 + 0x632BE59BD9B4E019, _PRIME)
"""A point that has nothing to do with any problem."""


def _modular_difference(f: Element, integral: Integral, tower: Tower) -> int | None:
    """D(integral) + remainders - f at one point; None if a denominator vanishes there."""
    value_of = _VALUES.of
    rates: list[tuple[int, int]] = []  # for each generator t: where its exponent lies, and Dt/t
    poles: dict[Irreducible, tuple[int, int]] = {}

    def value_and_slope(g: Terms) -> tuple[int, int]:
        value = slope = 0
        for m, c in g.items():
            c *= _VALUES[m]
            value += c
            if m & tower.mask:
                for shift, rate in rates:
                    slope += (m >> shift & MASK) * rate * c
        return value % _PRIME, slope % _PRIME

    def fraction(g: Element) -> tuple[int, int]:
        bottom = g.den
        for p, n in g.poles.items():
            bottom = bottom * pow(value_of(p.terms), n, _PRIME) % _PRIME
        return value_of(g.num), bottom

    def derivative(g: Element) -> tuple[int, int]:
        (top, slope), bottom = value_and_slope(g.num), g.den
        for p, n in g.poles.items():
            if p not in poles:
                poles[p] = value_and_slope(p.terms)
            value, p_slope = poles[p]
            slope, top = (slope * value - n * top * p_slope) % _PRIME, top * value % _PRIME
            bottom = bottom * pow(value, n + 1, _PRIME) % _PRIME
        return slope, bottom

    for level in tower.levels:
        top, bottom = fraction(level.derivative)
        if not bottom % _PRIME:
            return None
        shift = WIDTH * level.index
        rates.append((shift, top * inverse(bottom * _VALUES[1 << shift], _PRIME) % _PRIME))
    terms = [fraction(-f), *map(derivative, integral.parts), *map(fraction, integral.remainders)]
    terms += [fraction(roots.derivative) for roots in integral.root_logarithms]
    for c, argument in integral.logarithms:
        (a, b), (p, q), (r, s) = fraction(c), derivative(argument), fraction(argument)
        terms.append((a * p * s, b * q * r))
    top, bottom = 0, 1
    for a, b in terms:
        top, bottom = (top * b + a * bottom) % _PRIME, bottom * b % _PRIME
    return top if bottom else None


def exact_difference(f: Element, integral: Integral, tower: Tower) -> Element:
    """D(integral) + remainders - f."""
    terms = [-f, *map(tower.derive, integral.parts), *integral.remainders]
    terms += [roots.derivative for roots in integral.root_logarithms]
    terms += [c * tower.derive(argument) / argument for c, argument in integral.logarithms]
    return tower.field.sum(terms)


def check_integral(f: Element, integral: Integral, tower: Tower) -> None:
    """Raise InternalError unless the integral differentiates back to f.

    The test is modular, except with algebraic generators, whose relations a point would break.
    """
    difference = None if tower.field.relations else _modular_difference(f, integral, tower)
    if exact_difference(f, integral, tower) if difference is None else difference:
        raise InternalError("the integral does not differentiate back to the integrand")
