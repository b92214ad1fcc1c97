"""From an expression to an element of a tower whose generators are independent.

The expression is read from the inside out. Each exponential, logarithm or root is first tested
against the generators so far, by the structure theorems, and becomes a new one only if it is
independent of them. Where an earlier choice proves too coarse, the tower is built again.
"""

from __future__ import annotations

from collections.abc import Callable

from integrate.errors import Unsupported
from integrate.expr import (
    CATALAN,
    EULER_GAMMA,
    ONE,
    PI,
    Add,
    Call,
    DivisionByZeroError,
    E,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    Sym,
    power,
)
from integrate.expr.numeric.enclosure import Values
from integrate.expr.traversal import walk
from integrate.tower import exponentials, functions, logarithms, radicals
from integrate.tower.refinement import Promote, Refine
from integrate.tower.sizes import check_factoring
from integrate.tower.translator import Point, Translator
from kernel.deadline import checkpoint
from kernel.element import Element, normalise
from kernel.monomial import MAX_DEGREE, Terms, check_overflow
from kernel.sparse import support, without_zeros

__all__ = ["Builder", "Point", "build"]

_MOST_RESTARTS = 200


class Builder(Translator):
    """Translates expressions, extending the tower as it meets new functions."""

    def _translate(self, expr: Expr) -> Element:
        if type(expr) is Add:
            return self._sum(expr.args)
        if type(expr) is Mul:
            return self._sum((expr,))
        if type(expr) is Num:
            return self.field(expr.value)
        if type(expr) is Pow:
            return self._power(expr)
        if type(expr) is Sym:
            index = self.divisors.get(expr, 1)
            root = self.variable(power(expr, ONE / index) if index > 1 else expr, unit=True)
            self.radicals[expr] = index, root
            return root**index
        if type(expr) is Call:
            checkpoint()
            if expr.name == "log":
                return logarithms.logarithm(self, expr)
            if expr.name == "exp":
                return exponentials.exponential_of(self, expr.args[0])
            return functions.translate_call(self, expr)
        if expr is E:
            return exponentials.exponential_of(self, ONE)
        if expr is I:
            return radicals.constant_root(self, -self.field.one, 2, I)
        if expr is EULER_GAMMA or expr is CATALAN:
            return self.variable(expr, unit=True)
        if expr is PI:
            if _pi_comes_with_i(self.root):
                return -self.convert(I) * self.variable(I * PI, unit=True)
            return self.variable(expr, unit=True)
        raise Unsupported(f"{type(expr).__name__} is not supported in an integrand")

    def _sum(self, terms: tuple[Expr, ...]) -> Element:
        """Most terms are an integer times a monomial, and those need no field arithmetic."""
        field, known = self.field, self.known
        plain: Terms = {}
        others = []
        for term in terms:
            coefficient, monomial, product = 1, 0, None
            for factor in term.args if type(term) is Mul else (term,):
                if type(factor) is Num and type(factor.value) is int:
                    coefficient *= factor.value
                    continue
                f = known.get(factor)
                if f is None:
                    f = known[factor] = self._translate(factor)
                if len(f.num) == 1 and not f.poles and f.den == 1 and not field.relations:
                    [(m, c)] = f.num.items()
                    monomial += m
                    coefficient *= c
                    if monomial > MAX_DEGREE:
                        check_overflow(monomial)
                else:
                    product = f if product is None else product * f
            if product is None:
                plain[monomial] = plain.get(monomial, 0) + coefficient
            elif monomial or coefficient != 1:
                others.append(product * field.polynomial({monomial: coefficient}))
            else:
                others.append(product)
        if plain:
            check_overflow(support(plain))
            others.append(normalise(field, without_zeros(plain), 1, {}, ()))
        checkpoint()
        return others[0] if len(others) == 1 else field.sum(others)

    def _power(self, expr: Pow) -> Element:
        exponent = expr.exponent
        value = exponent.value if type(exponent) is Num else self.convert(exponent).rational()
        if value is None:
            return exponentials.symbolic_power(self, expr)
        if type(value) is int:
            base = self.convert(expr.base)
        else:
            base = radicals.root(self, expr.base, int(value.denominator))
        if value < 0 and not base.num:
            raise DivisionByZeroError(f"division by zero: {expr.base} is zero")
        if value < 0:
            check_factoring(base)
        return base ** int(value.numerator)


def _pi_comes_with_i(root: Expr) -> bool:
    """Whether I*pi, as in the logarithm of a negative number, makes a better variable than pi.

    Denominators that hold I are multiplied out to their norms, and this keeps I out of them.
    """
    nodes = list(walk(root))
    if any(type(node) is Call and node.name not in ("exp", "log") for node in nodes):
        return False
    return any(type(node) is Mul and I in node.args and PI in node.args for node in nodes)


def build(
    expr: Expr,
    x: Sym,
    point: Values | None = None,
    prepare: Callable[[Builder], None] | None = None,
) -> tuple[Builder, Element]:
    """A tower that holds the expression, and the expression as its element.

    The point may hold rationals, floats taken exactly, or boxes around irrational numbers.
    `prepare` may set up the empty tower, to give some functions a translation of their own.
    """
    divisors: dict[Expr, int] = {}
    promoted: list[Expr] = []
    for _ in range(_MOST_RESTARTS):
        builder = Builder(expr, x, point, divisors)
        try:
            if prepare is not None:
                prepare(builder)
            for number in promoted:
                builder.convert(number)
            return builder, builder.convert(expr)
        except Promote as promotion:
            promoted.append(promotion.number)
        except Refine as refinement:
            divisors[refinement.key] = divisors.get(refinement.key, 1) * refinement.factor
    raise Unsupported("the exponentials and roots have no small common generator")
