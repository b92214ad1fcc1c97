"""Logarithmic differentials in one variable u, described by their residues at points."""

from integrate.errors import Unsupported
from integrate.expr import Expr
from integrate.present.layout import product, shortest
from integrate.present.surds import adjoin_square_root, root_expr, split_power
from integrate.special.workspace import Workspace
from kernel.element import Element
from kernel.extensions.factoring import factor_over_extension
from kernel.univariate import coefficient, degree, fraction_modulo, poles_in, quotient_modulo

Point = Element | None
"""A constant, or None for infinity."""

Divisor = dict[Point, Element]
"""The non-zero residues of a differential with simple poles. They sum to zero."""


class Line:
    """The line of the variable u, for which the tower's x stands in rational functions."""

    def __init__(self, space: Workspace, u: Element) -> None:
        self.space, self.u = space, u
        self._roots: dict[Element, list[Element]] = {}

    def roots(self, p: Element) -> list[Element]:
        """The roots of the polynomial by radicals. Raises Unsupported if those do not serve."""
        if p not in self._roots:
            self._roots[p] = self._find_roots(p)
        return self._roots[p]

    def _find_roots(self, p: Element) -> list[Element]:
        c = [coefficient(p, 0, n) for n in range(degree(p, 0) + 1)]
        presenter = self.space.presenter
        if len(c) == 2:
            return [-c[0] / c[1]]
        if len(c) == 3:
            root = adjoin_square_root(c[1] * c[1] - 4 * c[0] * c[2], presenter)
            return [(sign * root - c[1]) / (2 * c[2]) for sign in (1, -1)]
        if len(c) == 5 and not c[1] and not c[3]:
            x = self.space.tower.x
            squares = self.roots(c[4] * x * x + c[2] * x + c[0])
            return [root for square in squares for root in self.roots(x * x - square)]
        if len(c) == 4 and not c[1] and not c[2]:
            root = self._cube_root(-c[0] / c[3])
            x = self.space.tower.x
            return [root * unit for unit in (p.field.one, *self.roots(x * x + x + 1))]
        raise Unsupported("polylogarithms at the roots of a general polynomial are not supported")

    def _cube_root(self, c: Element) -> Element:
        space, x = self.space, self.space.tower.x
        first = factor_over_extension(x**3 - c, 0)[0][0]
        if degree(first, 0) == 1:
            return x - first
        outside, inside = split_power(c, 3)
        zero = space.field.zero
        return outside * space.builder.algebraic(
            root_expr(inside, 3, space.presenter), [-inside, zero, zero]
        )

    def divisor(self, f: Element) -> Divisor:
        """The residues of f du, where f is proper and has simple poles."""
        field = f.field
        residues: Divisor = {}
        for pole in poles_in(f, 0):
            p = field.polynomial(pole.terms)
            top, bottom = fraction_modulo(f.times_power(pole, 1), p, 0)
            residue = quotient_modulo(top, bottom * p.partial(0), p, 0)
            residues |= {root: residue.substitute(0, root) for root in self.roots(p)}
        residues[None] = -field.sum(residues.values())
        return {point: residue for point, residue in residues.items() if residue}

    def cross_ratio(self, zero: Point, pole: Point, one: Point) -> Expr:
        """The Möbius function of u with this zero and this pole that is 1 at the third point."""
        space, u = self.space, self.u
        above: list[Element] = []
        below: list[Element] = []
        for point, own, other in ((zero, above, below), (pole, below, above)):
            if point is not None:
                own.append(u - point)
                other += [] if one is None else [one - point]
        top = bottom = space.field.one
        for f in above:
            top *= f
        for f in below:
            bottom *= f
        ratio = space.presenter.restore(top / bottom)
        if not (top.mask | bottom.mask) & space.field.algebraic_mask:
            return space.presenter.quotient(ratio)
        factors = [space.presenter.quotient(f) for f in above]
        factored = product(factors + [space.presenter.quotient(f) ** -1 for f in below])
        return shortest(factored, space.presenter.quotient(ratio))

    def logarithm(self, point: Element) -> Element:
        """A variable for log(u - point), up to a constant."""
        distance = self.u - point
        if len(distance.num) == 1 and len(self.u.num) == 1:
            for generator in self.space.builder.exponentials:
                if distance == generator.t:
                    return generator.argument
        scaled = distance.numerator
        forms = [self.space.presenter.quotient(f) for f in (scaled, -scaled, distance)]
        return self.space.logarithm(shortest(*forms))
