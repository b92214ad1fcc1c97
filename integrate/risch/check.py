"""The check that every integral passes before it is returned."""

from operator import mul as times

from integrate.errors import InternalError
from integrate.risch.integral import Integral
from integrate.tower.differential import Tower
from kernel.element import Element
from kernel.monomial import WIDTH, Terms

_PRIME = (1 << 61) - 1


class _Values(dict[int, int]):
    """Monomials evaluated modulo the prime, at a point that has nothing to do with the problem."""

    def __missing__(self, monomial: int) -> int:
        if not monomial:
            return 1
        v = (monomial.bit_length() - 1) // WIDTH
        n = monomial >> WIDTH * v
        lower = monomial - (n << WIDTH * v)
        if lower:
            value = self[monomial - lower] * self[lower] % _PRIME
        else:
            value = pow((v + 1) ** 3 * 0x9E3779B97F4A7C15 + 0x632BE59BD9B4E019, n, _PRIME)
        self[monomial] = value
        return value


class _Slopes(dict[int, int]):
    """The derivatives of monomials at the same point, by the product rule."""

    def __init__(self, values: _Values) -> None:
        self.values_at = values
        self.generators: dict[int, int] = {}

    def __missing__(self, monomial: int) -> int:
        if not monomial:
            return 0
        v = (monomial.bit_length() - 1) // WIDTH
        one = 1 << WIDTH * v
        n = monomial >> WIDTH * v
        lower = monomial - n * one
        slope = n * self.generators.get(v, 0) * self.values_at[monomial - one]
        slope = self[monomial] = (slope + self.values_at[n * one] * self[lower]) % _PRIME
        return slope


def _at(f: Terms, table: dict[int, int]) -> int:
    value: int = sum(map(times, f.values(), map(table.__getitem__, f)))
    return value % _PRIME


def _modular_difference(f: Element, integral: Integral, tower: Tower) -> int | None:
    """D(integral) + remainders - f at one point; None if a denominator vanishes there."""
    values = _Values()
    slopes = _Slopes(values)

    def fraction(g: Element) -> tuple[int, int]:
        bottom = g.den
        for p, n in g.poles.items():
            bottom = bottom * pow(_at(p.terms, values), n, _PRIME) % _PRIME
        return _at(g.num, values), bottom

    def derivative(g: Element) -> tuple[int, int]:
        (top, bottom), slope = fraction(g), _at(g.num, slopes)
        for p, n in g.poles.items():
            value = _at(p.terms, values)
            slope = (slope * value - n * top * _at(p.terms, slopes)) % _PRIME
            top, bottom = top * value % _PRIME, bottom * value % _PRIME
        return slope, bottom

    for level in tower.levels:
        top, bottom = fraction(level.derivative)
        if not bottom % _PRIME:
            return None
        slopes.generators[level.index] = top if bottom == 1 else top * pow(bottom, -1, _PRIME)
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
