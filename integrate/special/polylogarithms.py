"""Integrals of rational functions times logarithms and polylogarithms.

The integrand is a polynomial in primitives whose derivatives, like its coefficients, are rational
in one variable u: x, a power of x, or an exponential, beside which x itself is a logarithm. Hermite
reduction of a coefficient, and integration by parts, lower the weight of its monomial, until only
simple poles remain. Beside a polylogarithm such a pole must be that of its own argument, and raises
its order. Beside logarithms it gives the integrals of `logarithm_products`.

Lewin, Polylogarithms and Associated Functions, chapters 1, 6 and 7.
"""

from math import gcd

from integrate.errors import Unsupported
from integrate.expr import Call, Num, call
from integrate.risch.hermite import hermite_reduce
from integrate.special.charts import Chart
from integrate.special.divisors import Divisor, Line
from integrate.special.logarithm_products import Log, LogarithmProducts
from integrate.special.workspace import Reduction, Workspace
from integrate.tower.deflation import common_exponent, deflate
from integrate.tower.differential import Kind, Level
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.univariate import polynomial_integral, polynomial_part
from kernel.variables import Variable, Variables


def integrate_by_polylogarithms(space: Workspace) -> Reduction | None:
    """The integrand as a derivative plus a rational function of u; None if that fails."""
    tower, f = space.tower, space.integrand
    levels = tower.subtower(f)
    others = [level for level in levels if level.kind is not Kind.PRIMITIVE]
    if len(others) > 1 or any(level.kind is Kind.RADICAL for level in others):
        return None
    variable = others[0] if others else levels[0]
    try:
        return _Polylogarithms(space, variable, [v for v in levels if v is not variable]).reduce()
    except Unsupported:
        return None


class _Polylogarithms:
    """An integrand that is a polynomial in the primitives, over the functions of one level u."""

    def __init__(self, space: Workspace, variable: Level, primitives: list[Level]) -> None:
        self.space, self.tower, self.field = space, space.tower, space.field
        self.variable = variable
        self.chart = Chart(self.tower, variable.t, "u")
        self.primitives = {level.index: level for level in primitives}
        self.logarithms = Variables.of(*primitives)
        if not self.tower.is_constant(variable.rate):
            # Beside x**n, x is no logarithm, and occurs only in dx/x.
            self.logarithms -= self.tower.x
        self._lines = {1: Line(space, self.chart)}

    def _line(self, step: int) -> Line:
        """The line of v = u**step."""
        if step not in self._lines:
            self._lines[step] = Line(self.space, Chart(self.tower, self.variable.t**step, "v"))
        return self._lines[step]

    def _in_u(self, f: Element) -> Element:
        """The rational function g with f dx = g(u) du."""
        f /= self.variable.derivative
        if not self.tower.depends_only_on(f, self.variable):
            raise Unsupported("the integrand is not rational in one variable")
        return self.chart.enter(f)

    def _weight(self, monomial: Element) -> int:
        return sum(monomial.degree(v) * self._order(v) for v in monomial.variables)

    def _order(self, v: Variable) -> int:
        """1 for a logarithm, and n for polylog(n, z)."""
        atom = self.space.builder.atom(v)
        if type(atom) is Call and atom.name == "polylog":
            if type(atom.args[0]) is not Num or type(atom.args[0].value) is not int:
                raise Unsupported("the order of the polylogarithm is not an integer")
            return int(atom.args[0].value)
        return 1

    def reduce(self) -> Reduction | None:
        """Integrate the heaviest monomial in the primitives by parts, until none is left."""
        f, space, tower, chart = self.space.integrand, self.space, self.tower, self.chart
        if f.poles_in(self.logarithms):
            return None
        # Parts end only if each derivative has lower weight, which `_in_u` checks here.
        for v, level in self.primitives.items():
            if level in self.logarithms:
                polylog = self._order(v) > 1
                self._in_u(
                    tower.derive(space.builder.convert(space.builder.atom(v).args[1]))
                    if polylog
                    else level.rate
                )
        parts: list[Element] = []
        while f.depends_on(self.logarithms):
            checkpoint()
            pairs = f.split(self.logarithms) or []
            a, monomial = max(pairs, key=lambda pair: self._weight(pair[1]))
            polynomial, proper = polynomial_part(self._in_u(a), chart.w)
            fractions, simple = hermite_reduce(proper, chart.tower.base)
            g = chart.leave(self.field.sum([polynomial_integral(polynomial, chart.w), *fractions]))
            parts.append(g * monomial)
            f -= a * monomial + g * tower.derive(monomial)
            if simple:
                parts += self._integrate_monomial(monomial, simple)
        return Reduction(tuple(parts), leftovers=(f,))

    def _integrate_monomial(self, monomial: Element, form: Element) -> list[Element]:
        """The terms of the integral of monomial * form du, in the highest possible power of u."""
        u = self.chart.w
        powers = {v: monomial.degree(v) for v in monomial.variables}
        polylogs = [v for v in powers if self._order(v) > 1]
        rates = {v: self._in_u(self.primitives[v].rate) for v in powers if v not in polylogs}
        if polylogs:
            return self._raise_order(polylogs, powers, rates, form)
        for rate in rates.values():
            if rate.degree(u) >= 0 or max(rate.poles_in(u).values()) > 1:
                raise Unsupported("a primitive is not a logarithm")
        step = gcd(*[common_exponent(f * u, u) for f in (form, *rates.values())]) or 1
        divisors = {v: self._divisor(rate, step) for v, rate in rates.items()}
        logs = [(Log(self.field.generators[v], divisors[v]), n) for v, n in powers.items()]
        return [LogarithmProducts(self._line(step)).integrate(logs, self._divisor(form, step))]

    def _divisor(self, f: Element, step: int) -> Divisor:
        """The residues of f du = u*f dv / (step*v), where u*f is a function of v = u**step."""
        line, u = self._line(step), self.chart.w
        # Factors come in an order that depends on the variable, and the answer's terms follow it.
        # Factoring in the field's first variable gives the same order whenever v was made.
        first = u if step == 1 else self.tower.x
        g = deflate(f * u, u, step, first) / (first * step)
        return line.divisor(g if step == 1 else g.substitute(first, line.u))

    def _raise_order(
        self, polylogs: list[int], powers: dict[int, int], rates: dict[int, Element], form: Element
    ) -> list[Element]:
        """The terms of the integral of P polylog(n, z) dlog(z), for logarithms P in step with z.

        By parts, it is the sum over j of (-d/dlog z)**j (P) polylog(n + j + 1, z).
        """
        space, tower = self.space, self.tower
        atom = space.builder.atom(polylogs[0])
        z = space.builder.convert(atom.args[1])
        pace = self._in_u(tower.derive(z) / z)
        if (
            len(polylogs) > 1
            or powers[polylogs[0]] > 1
            or not all(self.chart.tower.is_constant(f / pace) for f in (form, *rates.values()))
        ):
            raise Unsupported("the polylogarithm is not multiplied by its own differential")
        factor, order = form / pace, self._order(polylogs[0])
        for v in rates:
            factor *= self.field.generators[v] ** powers[v]
        terms = []
        while factor:
            order += 1
            terms.append(factor * space.symbol(call("polylog", order, atom.args[1])))
            factor = -tower.derive(factor) * z / tower.derive(z)
        return terms
