"""A tower to work in, with variables for the special functions of an answer."""

from collections.abc import Iterable
from typing import NamedTuple

from integrate.expr import ZERO, Call, Expr, I, Sym, add, call, power, walk
from integrate.present.answer import write_parts
from integrate.present.elements import Presenter
from integrate.present.layout import product, shortest
from integrate.present.polish import polish
from integrate.present.waves import Waves
from integrate.tower.builder import build
from integrate.tower.flat import Flat
from kernel.element import Element


class Reduction(NamedTuple):
    """An integrand as D(sum(parts) + sum(written)) + sum(leftovers).

    The parts will be collected and shortened together, while the others are expressions already.
    """

    parts: tuple[Element, ...] = ()
    written: tuple[Expr, ...] = ()
    leftovers: tuple[Element, ...] = ()


def combined(reductions: Iterable[Reduction]) -> Reduction:
    """The reduction of a sum, from those of its terms."""
    parts: list[Element] = []
    written: list[Expr] = []
    leftovers: list[Element] = []
    for reduction in reductions:
        parts += reduction.parts
        written += reduction.written
        leftovers += reduction.leftovers
    return Reduction(tuple(parts), tuple(written), tuple(leftovers))


class Workspace:
    """The integrand as an element of a tower, and the way from elements back to expressions.

    Special functions enter as plain variables, so that the presenter can collect their terms.
    """

    def __init__(self, expr: Expr, x: Sym) -> None:
        self.builder, self.integrand = build(expr, x)
        self.tower, self.field = self.builder.tower, self.builder.field
        self.presenter = Presenter(self.builder)
        self._symbols: dict[Expr, Element] = {}

    def write(self, f: Element) -> Expr:
        """A short expression for f."""
        return self.presenter.express(f)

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
        for t in self.field.generators_in(f):
            atom = self.builder.atoms.get(t.index)
            if type(atom) is Call and atom.name == "log" and f.is_linear_in(t):
                c = f.coefficient(t, 1)
                if self.presenter.is_constant(c):
                    factors.append(power(atom.args[0], self.write(c)))
                    f -= c * t
        return product([*factors, call("exp", self.write(f))])

    def write_reduction(self, reduction: Reduction) -> tuple[Expr, Expr]:
        """(found, left), where the integrand is the derivative of `found` plus `left`."""
        presenter = self.presenter
        total = presenter.restore(self.field.sum(reduction.parts))
        left = presenter.restore(self.field.sum(reduction.leftovers))
        forms = [total]
        # Beside a polylogarithm, exponentials read better than waves.
        if self.builder.trigonometric and not any(map(_is_polylogarithm, self._symbols)):
            waves = Waves(presenter)
            forms, left = waves.rewrite(total), waves.rewrite(left)[0]
        found = shortest(*[polish(write_parts([f], presenter)) for f in forms])
        return add(found, *reduction.written), polish(presenter.write(left)) if left else ZERO


def _is_polylogarithm(expr: Expr) -> bool:
    return type(expr) is Call and expr.name == "polylog"
