"""Evaluation and sparse interpolation modulo a prime, shared by gcd and factorisation.

Zippel, Interpolating polynomials from their values.
"""

from collections.abc import Iterable, Iterator
from operator import mul

from kernel import modular
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.monomial import MASK, WIDTH, Terms
from kernel.sparse import exponent_columns, split, term_values

Point = dict[int, int]
"""variable -> value."""


class UnluckyPoint(ArithmeticError):
    """A random choice was degenerate; the caller tries again with another."""


def _fields(point: Point) -> int:
    return sum(MASK << WIDTH * v for v in point)


def monomial_values(monomials: Iterable[int], point: Point, p: int) -> list[int]:
    """The value of each monomial, with 1 for the variables that the point leaves out."""
    monomials = list(monomials)
    return term_values([1] * len(monomials), exponent_columns(monomials, point), point, p)


def evaluate_mod(f: Terms, point: Point, p: int) -> Terms:
    """f modulo p, with the values of the point in the place of its variables."""
    kept = ~_fields(point)
    image: Terms = {}
    for (m, c), value in zip(f.items(), monomial_values(f, point, p), strict=True):
        m &= kept
        image[m] = image.get(m, 0) + c * value
    return {m: residue for m, c in image.items() if (residue := c % p)}


def geometric_images(f: Terms, point: Point, p: int) -> Iterator[Terms]:
    """`evaluate_mod` at the first, second, third, ... power of the point."""
    parts = split(f, ~_fields(point))
    ratios = {m: monomial_values(part, point, p) for m, part in parts.items()}
    values = {m: list(part.values()) for m, part in parts.items()}
    while True:
        checkpoint()
        for m, ratio in ratios.items():
            values[m] = [c % p for c in map(mul, values[m], ratio)]
        yield {m: c for m, row in values.items() if (c := sum(row) % p)}


def lagrange_basis(nodes: list[int], p: int) -> list[Dense]:
    """For each node, the polynomial that is 1 there and 0 at the others."""
    if len(set(nodes)) < len(nodes):
        raise UnluckyPoint
    master = [1]
    for node in nodes:
        checkpoint()
        master = [(a - node * b) % p for a, b in zip([0, *master], [*master, 0], strict=True)]
    basis = []
    for node in nodes:
        others = modular.divide(master, [-node, 1], p)[0]
        unit = modular.inverse(modular.evaluate(others, node, p), p)
        basis.append([c * unit % p for c in others])
    return basis


class Skeleton:
    """The monomials that a polynomial is assumed to have, by power of the main variable.

    With them known, `size` images at the powers of a point determine the coefficients.
    """

    def __init__(self, f: Terms, main: int, point: Point, p: int) -> None:
        self._field, self._p = MASK << WIDTH * main, p
        self._solvers: dict[int, dict[int, Dense]] = {}
        for outer, part in split(f, self._field).items():
            # The system is a transposed Vandermonde one, whose inverse is the Lagrange basis.
            nodes = monomial_values(part, point, p)
            rows = self._solvers[outer] = {}
            for m, node, row in zip(part, nodes, lagrange_basis(nodes, p), strict=True):
                rows[m] = modular.mul(row, [modular.inverse(node, p)], p)
        self.size = max(map(len, self._solvers.values()))

    def interpolate(self, images: list[Terms]) -> Terms:
        """The polynomial with these `geometric_images`, which may involve further variables."""
        f = {}
        for outer in set().union(*images):
            checkpoint()
            rows = self._solvers.get(outer & self._field)
            if rows is None:
                raise UnluckyPoint
            values = [image.get(outer, 0) for image in images]
            for m, row in rows.items():
                if c := sum(map(mul, row, values)) % self._p:
                    f[outer + m] = c
        return f
