"""Logarithmic differentials in one variable u, described by their residues at points.

A differential with only simple poles is the sum of residue * du / (u - point), so its residues
determine it. Logarithms can then be compared and recombined by arithmetic on those residues, with
no regard for how their arguments were written.
"""

from integrate.errors import Unsupported
from integrate.expr import Expr
from integrate.present.layout import product, shortest
from integrate.present.surds import quadratic_roots, root_expr, split_power
from integrate.special.charts import Chart
from integrate.special.workspace import Workspace
from kernel.element import Element
from kernel.extensions import factor_over_extension
from kernel.univariate import fraction_modulo, quotient_modulo

Point = Element | None
"""A constant, or None for infinity."""

Divisor = dict[Point, Element]
"""The non-zero residues of a differential with simple poles. They sum to zero."""


class Line:
    """The line of a chart's variable u: its points, and the functions that vanish at them."""

    def __init__(self, space: Workspace, chart: Chart) -> None:
        self.space, self.chart, self.u = space, chart, chart.w
        self._roots: dict[Element, list[Element]] = {}

    def roots(self, p: Element) -> list[Element]:
        """The roots of the polynomial by radicals. Raises Unsupported if those do not serve."""
        if p not in self._roots:
            self._roots[p] = self._find_roots(p)
        return self._roots[p]

    def _find_roots(self, p: Element) -> list[Element]:
        u = self.u
        c = [p.coefficient(u, n) for n in range(p.degree(u) + 1)]
        if len(c) == 2:
            return [-c[0] / c[1]]
        if len(c) == 3:
            return quadratic_roots(p, u, self.space.presenter)
        if len(c) == 5 and not c[1] and not c[3]:
            squares = self.roots(c[4] * u * u + c[2] * u + c[0])
            return [root for square in squares for root in self.roots(u * u - square)]
        if len(c) == 4 and not c[1] and not c[2]:
            root = self._cube_root(-c[0] / c[3])
            return [root * unit for unit in (p.field.one, *self.roots(u * u + u + 1))]
        raise Unsupported("polylogarithms at the roots of a general polynomial are not supported")

    def _cube_root(self, c: Element) -> Element:
        space, u = self.space, self.u
        first = factor_over_extension(u**3 - c, u.index)[0][0]
        if first.degree(u) == 1:
            return u - first
        outside, inside = split_power(c, 3)
        zero = space.field.zero
        return outside * space.builder.algebraic(
            root_expr(inside, 3, space.presenter), [-inside, zero, zero]
        )

    def divisor(self, f: Element) -> Divisor:
        """The residues of f du, where f is proper and has simple poles."""
        field, u = f.field, self.u
        residues: Divisor = {}
        for pole in f.poles_in(u):
            p = self.chart.polynomial(pole)
            top, bottom = fraction_modulo(f * p, p, u)
            residue = quotient_modulo(top, bottom * p.partial(u), p, u)
            residues |= {root: residue.substitute(u, root) for root in self.roots(p)}
        residues[None] = -field.sum(residues.values())
        return {point: residue for point, residue in residues.items() if residue}

    def cross_ratio(self, zero: Point, pole: Point, one: Point) -> Expr:
        """The Möbius function of u with this zero and this pole that is 1 at the third point."""
        space, value = self.space, self.chart.value
        above: list[Element] = []
        below: list[Element] = []
        for point, own, other in ((zero, above, below), (pole, below, above)):
            if point is not None:
                own.append(value - point)
                other += [] if one is None else [one - point]
        top = bottom = space.field.one
        for f in above:
            top *= f
        for f in below:
            bottom *= f
        ratio = space.presenter.restore(top / bottom)
        if not top.is_algebraic and not bottom.is_algebraic:
            return space.presenter.quotient(ratio)
        factors = [space.presenter.quotient(f) for f in above]
        factored = product(factors + [space.presenter.quotient(f) ** -1 for f in below])
        return shortest(factored, space.presenter.quotient(ratio))

    def logarithm(self, point: Element) -> Element:
        """A variable for log(u - point), up to a constant."""
        distance = self.chart.value - point
        if distance.term_count == 1 and self.chart.value.term_count == 1:
            for generator in self.space.builder.exponentials:
                if distance == generator.t:
                    return generator.argument
        scaled = distance.numerator
        forms = [self.space.presenter.quotient(f) for f in (scaled, -scaled, distance)]
        return self.space.logarithm(shortest(*forms))
