"""Integrals of rational functions times logarithms and polylogarithms.

The integrand is a polynomial in primitives whose derivatives, like its coefficients, are rational
in one variable u: x, a power of x, or an exponential, beside which x itself is a logarithm. By
parts, only simple poles remain. Every case then comes down to a logarithm L of a Möbius function,
and to the z proportional to that function for which 1 - z vanishes at the pole:

    integral of L**k dlog(1 - z) = sum over j of (-1)**(j+1) (d/dlog z)**j (L**k) polylog(j + 1, z)

Lewin, Polylogarithms and Associated Functions, chapters 1, 6 and 7.
"""

from collections.abc import Iterator
from itertools import product
from math import gcd
from typing import NamedTuple

from integrate.errors import Unsupported
from integrate.expr import Call, Num, call, size
from integrate.risch.hermite import hermite_reduce
from integrate.special.charts import split_by_exponentials
from integrate.special.divisors import Divisor, Line, Point
from integrate.special.workspace import Reduction, Workspace
from integrate.tower.deflation import common_exponent, deflate
from integrate.tower.differential import Kind, Level
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.monomial import exponent, variables
from kernel.univariate import degree, poles_in, polynomial_integral, polynomial_part


class Log(NamedTuple):
    """A function whose differential has only simple poles."""

    value: Element
    divisor: Divisor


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
    def __init__(self, space: Workspace, variable: Level, primitives: list[Level]) -> None:
        self.space, self.tower, self.field = space, space.tower, space.field
        self.variable = variable
        self.primitives = {level.index: level for level in primitives}
        self.mask = sum(level.mask for level in primitives)
        if variable.index and not self.tower.is_constant(variable.rate):
            # Beside x**n, x is no logarithm, and occurs only in dx/x.
            self.mask &= ~self.tower.x.mask
        self._lines: dict[int, Line] = {}
        self.line = self._line(1)

    def _line(self, step: int) -> Line:
        return self._lines.setdefault(step, Line(self.space, self.variable.t**step))

    def _in_u(self, f: Element) -> Element:
        """f dx as a multiple of du, with x standing for u."""
        f /= self.variable.derivative
        if f.mask & self.tower.mask & ~self.variable.mask:
            raise Unsupported("the integrand is not rational in one variable")
        return f.substitute(self.variable.index, self.tower.x)

    def _weight(self, monomial: Element) -> int:
        [m] = monomial.num
        return sum(exponent(m, v) * self._order(v) for v in variables(m))

    def _order(self, v: int) -> int:
        """1 for a logarithm, and n for polylog(n, z)."""
        atom = self.space.builder.atoms[v]
        if type(atom) is Call and atom.name == "polylog":
            if type(atom.args[0]) is not Num or type(atom.args[0].value) is not int:
                raise Unsupported("the order of the polylogarithm is not an integer")
            return int(atom.args[0].value)
        return 1

    def reduce(self) -> Reduction | None:
        """Integrate the heaviest monomial in the primitives by parts, until none is left."""
        f, space, tower = self.space.integrand, self.space, self.tower
        if any(p.mask & self.mask for p in f.poles):
            return None
        # Parts end only if each derivative has lower weight, which `_in_u` checks here.
        for v, level in self.primitives.items():
            if level.mask & self.mask:
                polylog = self._order(v) > 1
                self._in_u(
                    tower.derive(space.builder.convert(space.builder.atoms[v].args[1]))
                    if polylog
                    else level.rate
                )
        parts: list[Element] = []
        while f.mask & self.mask:
            checkpoint()
            pairs = split_by_exponentials(f, self.mask) or []
            a, monomial = max(pairs, key=lambda pair: self._weight(pair[1]))
            polynomial, proper = polynomial_part(self._in_u(a), 0)
            fractions, simple = hermite_reduce(proper, tower.levels[0])
            g = self.field.sum([polynomial_integral(polynomial, 0), *fractions]).substitute(
                0, self.variable.t
            )
            parts.append(g * monomial)
            f -= a * monomial + g * tower.derive(monomial)
            if simple:
                parts += self._integrate_monomial(monomial, simple)
        return Reduction(tuple(parts), leftovers=(f,))

    def _integrate_monomial(self, monomial: Element, form: Element) -> list[Element]:
        """The terms of the integral of monomial * form du, in the highest possible power of u."""
        [m] = monomial.num
        powers = {v: exponent(m, v) for v in variables(m)}
        polylogs = [v for v in powers if self._order(v) > 1]
        rates = {v: self._in_u(self.primitives[v].rate) for v in powers if v not in polylogs}
        if polylogs:
            return self._raise_order(polylogs, powers, rates, form)
        for rate in rates.values():
            if degree(rate, 0) >= 0 or max(poles_in(rate, 0).values()) > 1:
                raise Unsupported("a primitive is not a logarithm")
        x = self.tower.x
        step = gcd(*[common_exponent(f * x, 0) for f in (form, *rates.values())]) or 1
        self.line = self._line(step)

        def divisor(f: Element) -> Divisor:
            return self.line.divisor(deflate(f * x, 0, step, x) / (x * step))

        logs = [(Log(self.field.generators[v], divisor(rates[v])), n) for v, n in powers.items()]
        return [self._integrate_product(logs, divisor(form))]

    def _integrate_product(self, logs: list[tuple[Log, int]], form: Divisor) -> Element:
        if len(logs) == 1:
            [(log, n)] = logs
            if len(log.divisor) == 2:
                candidates = [self._power(log, n, form)]
                candidates += [self._by_parts(log, form)] if n == 1 and len(form) == 2 else []
                return (
                    min(candidates, key=lambda f: size(self.space.write(f)))
                    if n == 1
                    else candidates[0]
                )
            if n == 1:
                return self._by_parts(log, form)
        if len(logs) == 2:
            for (log, n), (other, k) in (logs, logs[::-1]):
                if k == 1 and len(log.divisor) == 2 and log.divisor.keys() == form.keys():
                    point = next(iter(form))
                    c = form[point] / log.divisor[point] / (n + 1)
                    raised = log.value ** (n + 1)
                    return c * (raised * other.value - self._power(log, n + 1, other.divisor))
        factors = [log for log, n in logs for _ in range(n)]
        if len(factors) == 2:
            return self._polarise(factors[0], factors[1], form)
        raise Unsupported("this product of logarithms is beyond the classical polylogarithms")

    def _power(self, log: Log, n: int, form: Divisor) -> Element:
        """The integral of log**n times the form, for the logarithm of a Möbius function."""
        zero, pole = sorted(log.divisor, key=lambda point: self._pole_likeness(point, log))
        slope, symbol, line = log.divisor[zero], self.space.symbol, self.line
        terms = [form.get(zero, self.field.zero) / slope * log.value ** (n + 1) / (n + 1)]
        for point, residue in form.items():
            if point in log.divisor:
                continue
            z = line.cross_ratio(zero, pole, point)
            terms.append(
                residue * log.value**n * self.space.logarithm(line.cross_ratio(point, pole, zero))
            )
            c = -residue
            for j in range(1, n + 1):
                c *= slope * (j - n - 1)
                terms.append(c * log.value ** (n - j) * symbol(call("polylog", j + 1, z)))
        return self.field.sum(terms)

    @staticmethod
    def _pole_likeness(point: Point, log: Log) -> int:
        residue = log.divisor[point]
        return 2 if point is None else int(residue.num[max(residue.num)] < 0)

    def _simple_logs(self, divisor: Divisor) -> Iterator[tuple[Element, Log]]:
        """The divisor as a combination of those of log(u - point)."""
        one = self.field.one
        for point, c in divisor.items():
            if point is not None:
                yield c, Log(self.line.logarithm(point), {point: one, None: -one})

    def _by_parts(self, log: Log, form: Divisor) -> Element:
        return self.field.sum(
            c * (log.value * simple.value - self._power(simple, 1, log.divisor))
            for c, simple in self._simple_logs(form)
        )

    def _polarise(self, first: Log, second: Log, form: Divisor) -> Element:
        """A product of two logarithms, through 2ab = a**2 + b**2 - (a - b)**2 for simple ones."""
        sides = []
        for log in (first, second):
            simple = list(self._simple_logs(log.divisor))
            if len(simple) == 1:
                c, only = simple[0]
                simple = [(c, only._replace(value=log.value / c))]
            offset = log.value - self.field.sum(c * each.value for c, each in simple)
            sides.append((simple, offset))
        (left, left_offset), (right, right_offset) = sides
        # The offsets are locally constant, so they multiply integrals of lower weight.
        whole = self.field.sum(c * each.value for c, each in self._simple_logs(form))
        terms = [left_offset * right_offset * whole]
        for simple, offset in ((left, right_offset), (right, left_offset)):
            terms += [c * offset * self._power(each, 1, form) for c, each in simple if offset]
        for (c, a), (d, b) in product(left, right):
            gap = a.value - b.value
            if a.divisor == b.divisor:
                crossed = gap * gap * whole
            else:
                ends: Divisor = {p: r for p, r in a.divisor.items() if p is not None}
                ends |= {p: -r for p, r in b.divisor.items() if p is not None}
                crossed = self._power(Log(gap, ends), 2, form)
            terms.append(c * d * (self._power(a, 2, form) + self._power(b, 2, form) - crossed) / 2)
        return self.field.sum(terms)

    def _raise_order(
        self, polylogs: list[int], powers: dict[int, int], rates: dict[int, Element], form: Element
    ) -> list[Element]:
        """The terms of the integral of P polylog(n, z) dlog(z), for logarithms P in step with z.

        By parts, it is the sum over j of (-d/dlog z)**j (P) polylog(n + j + 1, z).
        """
        space, tower = self.space, self.tower
        atom = space.builder.atoms[polylogs[0]]
        z = space.builder.convert(atom.args[1])
        pace = self._in_u(tower.derive(z) / z)
        if (
            len(polylogs) > 1
            or powers[polylogs[0]] > 1
            or not all(tower.is_constant(f / pace) for f in (form, *rates.values()))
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
