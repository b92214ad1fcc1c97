"""Rational arithmetic on expressions, with every function and root taken as it stands."""

from math import lcm

from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, add, rebuild, size, walk
from integrate.present.elements import Presenter
from integrate.present.layout import positive_first, shortest
from integrate.tower.builder import Builder
from kernel.element import Element
from kernel.monomial import variables

_LARGEST_TIDIED = 400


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

    def presenter(self) -> Presenter:
        """A presenter for which every atom that holds x is a function of x."""
        presenter = Presenter(self)
        for v, atom in self.atoms.items():
            if v and self.x.name in atom.free:
                presenter.polynomials.moving.append(v)
                presenter.polynomials.moving_mask |= self.field.generators[v].mask
        return presenter


def cancel(expr: Expr, x: Sym) -> Expr:
    """The expression as one fraction in lowest terms."""
    flat = Flat(expr, x)
    return flat.presenter().quotient(flat.element)


def tidy(expr: Expr, x: Sym, *, up_to_constant: bool = False) -> Expr:
    """The expression, with each of its rational layers rewritten if that makes it shorter."""
    if x.name not in expr.free or not expr.args:
        return expr
    if type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is not int:
        return expr
    if type(expr) is Call or type(expr) is Pow:
        return rebuild(expr, [tidy(arg, x) for arg in expr.args])
    if type(expr) is not Add and type(expr) is not Mul:
        return expr
    expr = rebuild(expr, [tidy(arg, x) for arg in expr.args])
    if type(expr) is not Add or size(expr) > _LARGEST_TIDIED:
        return expr
    apart = [term for term in expr.args if up_to_constant and _is_transcendental_term(term, x)]
    together = add(*[term for term in expr.args if term not in apart])
    flat = Flat(together, x)
    written = flat.presenter().write(flat.element, up_to_constant=up_to_constant)
    return positive_first([shortest(together, written), *apart])


def _is_transcendental_term(term: Expr, x: Sym) -> bool:
    """Whether the term is a constant times logarithms and inverse tangents."""
    if type(term) is Call:
        return term.name in ("log", "atan", "atanh")
    moving = [arg for arg in term.args if x.name in arg.free]
    if type(term) is Add or (type(term) is Mul and len(moving) == 1):
        return all(_is_transcendental_term(arg, x) for arg in moving)
    return False
