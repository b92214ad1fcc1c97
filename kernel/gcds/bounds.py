"""Bounds on the degrees of a gcd, from one univariate image modulo a prime for each variable.

An image that keeps the degree of an operand keeps the degree of its factors, so the gcd of the
images has at least the degree of the gcd.

Brown, On Euclid's algorithm and the computation of polynomial greatest common divisors.
"""

from kernel import modular
from kernel.deadline import checkpoint
from kernel.dense import Dense, collect, trim
from kernel.monomial import WIDTH, Terms, variables
from kernel.randomness import Generator
from kernel.sparse import exponent_columns, support, term_values

_PRIME = (1 << 30) - 35  # residues fit one digit of a Python integer


def degree_bounds(f: Terms, g: Terms, generator: Generator) -> dict[int, int]:
    """For each variable a bound, almost always sharp, on the degree of the gcd."""
    point = {v: generator.between(1, _PRIME) for v in variables(support(f) | support(g))}
    f_images, g_images = _images(f, point), _images(g, point)
    bounds = {}
    for v in point:
        f_image, g_image = f_images[v], g_images[v]
        if f_image[-1] or g_image[-1]:
            bounds[v] = len(modular.gcd(trim(f_image), trim(g_image), _PRIME)) - 1
        else:
            bounds[v] = min(len(f_image), len(g_image)) - 1
    return bounds


def bounds_on_axes(
    f: Terms, g: Terms, f_degrees: dict[int, int], g_degrees: dict[int, int]
) -> dict[int, int] | None:
    """`degree_bounds` from the origin, where an image takes a look-up for each degree.

    They are less often sharp. None unless f has a pure power of each variable at its full degree.
    """
    bounds = {}
    for v, top in f_degrees.items():
        f_image, g_image = (
            trim([h.get(n << WIDTH * v, 0) % _PRIME for n in range(last + 1)])
            for h, last in ((f, top), (g, g_degrees.get(v, 0)))
        )
        if len(f_image) <= top:
            return None
        bounds[v] = len(modular.gcd(f_image, g_image, _PRIME)) - 1
    return bounds


def _images(f: Terms, point: dict[int, int]) -> dict[int, Dense]:
    """For each v, f at the point with v kept as a factor of its value; leading zeros stay.

    That only rescales v, and it lets all the images share the values of the terms.
    """
    columns = exponent_columns(f, point)
    values = term_values(f.values(), columns, point, _PRIME)
    images = {}
    for v, column in columns.items():
        checkpoint()
        images[v] = [c % _PRIME for c in collect(column, values)]
    return images
