"""A tower to work in, and an answer that grows by special functions."""

from integrate.expr import ZERO, Call, Expr, I, Sym, add, call, power, walk
from integrate.present.answer import write_parts
from integrate.present.elements import Presenter
from integrate.present.layout import product, shortest
from integrate.present.polish import polish
from integrate.present.waves import Waves
from integrate.tower.builder import build
from integrate.tower.flat import Flat
from kernel.element import Element
from kernel.monomial import variables
from kernel.univariate import coefficient, degree, poles_in


class Workspace:
    """The integrand as an element, and the terms of its integral found so far.

    Special functions enter as plain variables, so that the presenter can collect their terms.
    """

    def __init__(self, expr: Expr, x: Sym) -> None:
        self.builder, self.integrand = build(expr, x)
        self.tower, self.field = self.builder.tower, self.builder.field
        self.presenter = Presenter(self.builder)
        self.write = self.presenter.express
        self.parts: list[Element] = []
        self.terms: list[Expr] = []
        self.leftovers: list[Element] = []
        self._symbols: dict[Expr, Element] = {}

    def symbol(self, expr: Expr) -> Element:
        """A variable for the expression."""
        if expr not in self._symbols:
            moving = self.builder.x.name in expr.free
            make = self.presenter.moving_variable if moving else self.builder.variable
            self._symbols[expr] = self.builder.known.get(expr) or make(expr)
        return self._symbols[expr]

    def logarithm(self, argument: Expr) -> Element:
        """log(argument): the user's own logarithm of that argument, however spelled."""
        for own in self.builder.logarithms:
            comparable = own.rate and own.argument.free == argument.free
            if comparable and self._is_zero(own.argument - argument):
                return own.value
        return self.symbol(call("log", argument))

    def _is_zero(self, expr: Expr) -> bool:
        """Whether a rational expression vanishes. Only a true tower knows that I**2 = -1."""
        x = self.builder.x
        return not (build(expr, x)[1] if I in walk(expr) else Flat(expr, x).element)

    def exponential(self, f: Element) -> Expr:
        """exp(f), with each multiple of a logarithm as a power."""
        factors, f = [], self.presenter.restore(f)
        for v in variables(f.mask):
            atom = self.builder.atoms.get(v)
            if (
                type(atom) is Call
                and atom.name == "log"
                and not poles_in(f, v)
                and degree(f, v) == 1
            ):
                c = coefficient(f, v, 1)
                if self.presenter.is_constant(c):
                    factors.append(power(atom.args[0], self.write(c)))
                    f -= c * self.field.generators[v]
        return product([*factors, call("exp", self.write(f))])

    def result(self) -> tuple[Expr, Expr]:
        """What was integrated, and what was left."""
        forms = [[self.presenter.restore(self.field.sum(f))] for f in (self.parts, self.leftovers)]
        if self.builder.trigonometric and not any(self.symbol_is_complex(e) for e in self._symbols):
            waves = Waves(self.presenter)
            forms = [waves.rewrite(f) for [f] in forms]
        found = shortest(*[polish(write_parts([f], self.presenter)) for f in forms[0]])
        left = polish(self.presenter.write(forms[1][0])) if forms[1][0] else ZERO
        return add(found, *self.terms), left

    @staticmethod
    def symbol_is_complex(expr: Expr) -> bool:
        """Whether it is a polylogarithm, beside which exponentials read better than waves."""
        return type(expr) is Call and expr.name == "polylog"
