"""Rational arithmetic on expressions, with every function and root taken as it stands."""

from math import lcm

from integrate.expr import Add, Expr, Mul, Num, Pow, Sym, walk
from integrate.tower.builder import Builder
from kernel.element import Element
from kernel.monomial import variables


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
                return self.convert(Pow(expr.base, Num(int(n // 1)))) * self.convert(root) ** int(
                    n % 1 * index
                )
        return self.variable(expr)

    def moving(self) -> list[int]:
        """The variables of the element whose atoms hold x."""
        return [v for v in variables(self.element.mask) if self.x.name in self.atoms[v].free]
