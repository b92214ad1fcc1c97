"""Rational arithmetic on expressions, with every function and root taken as it stands."""

from math import lcm

from integrate.expr import Add, Expr, Mul, Num, Pow, Sym
from integrate.expr.traversal import walk
from integrate.tower.builder import Builder
from kernel.element import Element


class Flat(Builder):
    """A builder that looks inside nothing but sums, products and numeric powers.

    It knows no relations among its atoms, so it serves to cancel and to collect, not to decide.
    """

    def __init__(self, expr: Expr, x: Sym) -> None:
        super().__init__(expr, x, None, {})
        for node in walk(expr):
            if type(node) is Pow and type(node.exponent) is Num:
                n = int(node.exponent.value.denominator)
                self.divisors[node.base] = lcm(self.divisors.get(node.base, 1), n)
        self.element = self.convert(expr)

    def _translate(self, expr: Expr) -> Element:
        if type(expr) is Add or type(expr) is Mul or type(expr) is Num:
            return super()._translate(expr)
        if type(expr) is Pow and type(expr.exponent) is Num:
            n = expr.exponent.value
            if type(n) is int:
                return super()._translate(expr)
            index = self.divisors[expr.base]
            root = Pow(expr.base, Num(1) / index)
            if expr != root:
                whole = self.convert(Pow(expr.base, Num(int(n // 1))))
                return whole * self.convert(root) ** int(n % 1 * index)
        return self.variable(expr)

    def moving_generators(self) -> list[Element]:
        """The generators in the element whose atoms hold x."""
        generators = self.field.generators_in(self.element)
        return [t for t in generators if self.x.name in self.atom(t).free]

    def is_fraction_in_x(self) -> bool:
        """Whether the element is a rational function of x that is not constant."""
        return self.moving_generators() == [self.tower.x]
