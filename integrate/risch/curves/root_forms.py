"""Forms g(x) H dx on the curve H**n = r(x), in the shape that the quick methods share.

Whole powers are moved from H into g until r is a polynomial with every multiplicity below n. Only
H**n = r and DH/H = Dr/(n r) are used afterwards, and those hold on every branch of the roots.
"""

from typing import NamedTuple

from gmpy2 import mpq

from integrate.tower.differential import Kind, Level, Tower
from kernel.element import Element
from kernel.extensions import factor_over_extension
from kernel.univariate import divide

_HIGHEST_DEGREE = 40
_HIGHEST_INDEX = 12


class RootForm(NamedTuple):
    """g h dx, where h**n = r. `branches` has the multiplicity of each monic factor of r."""

    x: Level
    g: Element
    h: Element
    n: int
    r: Element
    branches: dict[Element, int]

    @property
    def rate(self) -> Element:
        """Dh/h."""
        return self.r.partial(self.x) / self.r / self.n

    @property
    def growth(self) -> mpq:
        """The exponent of h at infinity, which is a branch point unless this is whole."""
        return mpq(self.r.degree(self.x), self.n)

    @property
    def branch_points(self) -> int:
        """Their number, infinity included."""
        return sum(p.degree(self.x) for p in self.branches) + (self.r.degree(self.x) % self.n > 0)


def root_forms(f: Element, tower: Tower) -> list[RootForm] | None:
    """Forms whose sum is f dx, if each term of f is a rational function of x times some roots.

    Returns None also for roots too large for the quick methods.
    """
    roots = tower.variables_of_kind(Kind.RADICAL)
    products = f.split(roots) if tower.closure(f).depends_only_on(roots, tower.x) else None
    forms = [_form(g, h, tower) for g, h in products or ()]
    return None if products is None or None in forms else list(filter(None, forms))


def _form(g: Element, h: Element, tower: Tower) -> RootForm | None:
    field, x = tower.field, tower.base
    generators = [t for t in field.generators_in(h) if t != x.t]
    n, r = 1, h
    while any(r.depends_on(t) for t in generators):
        n, r = n + 1, r * h
        if n > _HIGHEST_INDEX:
            return None
    if any(f.degree(x) > _HIGHEST_DEGREE for f in (g.numerator, g.denominator, r)):
        return None
    branches = {}
    for p, order in orders_in(r, x).items():
        whole, rest = divmod(order, n)
        g, h, r = g * p**whole, h / p**whole, r / p ** (whole * n)
        if rest:
            branches[p] = rest
    return RootForm(x, g, h, n, r, branches)


def pole_orders(f: Element, x: Level) -> dict[Element, int]:
    """The order of each pole of f, as a monic irreducible polynomial over all the constants."""
    orders = {}
    for pole, n in f.poles_in(x).items():
        for p, _ in factor_over_extension(f.field(pole), x):
            # A denominator is stored as its norm, so some of its factors may cancel.
            if (order := n - without_factor(f.numerator, p, x)[1]) > 0:
                orders[p] = order
    return orders


def orders_in(f: Element, x: Level) -> dict[Element, int]:
    """The zeros of f != 0 with their orders, and its poles with minus theirs."""
    orders = dict(factor_over_extension(f.numerator, x))
    for p, n in factor_over_extension(f.denominator, x):
        orders[p] = orders.get(p, 0) - n
    return {p: n for p, n in orders.items() if n}


def without_factor(f: Element, p: Element, x: Level) -> tuple[Element, int]:
    """(f / p**k, k) for the largest k that leaves a polynomial, given a polynomial f != 0."""
    k = 0
    while not (division := divide(f, p, x))[1]:
        f, k = division[0], k + 1
    return f, k
