"""The check that every integral passes before it is returned: it must differentiate back."""

from integrate.errors import InternalError
from integrate.risch.integral import Integral
from integrate.tower.differential import Tower
from integrate.tower.images import PRIME, ModularImage
from kernel.element import Element


def _modular_difference(f: Element, integral: Integral, tower: Tower) -> int | None:
    """D(integral) + remainders - f at one point; None if a denominator vanishes there."""
    image = ModularImage(tower)
    if not image.is_defined:
        return None
    value, derivative = image.value, image.derivative
    terms = [value(-f), *map(derivative, integral.parts), *map(value, integral.remainders)]
    terms += [value(roots.derivative) for roots in integral.root_logarithms]
    for c, argument in integral.logarithms:
        (a, b), (p, q), (r, s) = value(c), derivative(argument), value(argument)
        terms.append((a * p * s, b * q * r))
    top, bottom = 0, 1
    for a, b in terms:
        top, bottom = (top * b + a * bottom) % PRIME, bottom * b % PRIME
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
