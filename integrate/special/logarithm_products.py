"""Products of logarithms times a differential with simple poles, by polylogarithms.

Every case comes down to a logarithm L of a Möbius function, and to the z proportional to that
function for which 1 - z vanishes at the pole:

    integral of L**k dlog(1 - z) = sum over j of (-1)**(j+1) (d/dlog z)**j (L**k) polylog(j + 1, z)

Other products are brought to this form by parts, or as differences of squares.

Lewin, Polylogarithms and Associated Functions, chapters 1, 6 and 7.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from integrate.errors import Unsupported
from integrate.expr import call, size
from integrate.special.divisors import Divisor, Line, Point
from kernel.element import Element


class Log(NamedTuple):
    """A function whose differential has only simple poles."""

    value: Element
    divisor: Divisor


class LogarithmProducts:
    """Integrates on one line. A form is a differential with simple poles, given by its divisor."""

    def __init__(self, line: Line) -> None:
        self.line, self.space, self.field = line, line.space, line.space.field

    def integrate(self, logs: list[tuple[Log, int]], form: Divisor) -> Element:
        """The integral of the form times these powers of logarithms. May raise Unsupported."""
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
        return 2 if point is None else int(residue.leading_number < 0)

    def _simple_logs(self, divisor: Divisor) -> Iterator[tuple[Element, Log]]:
        """The divisor as a combination of those of log(u - point)."""
        one = self.field.one
        for point, c in divisor.items():
            if point is not None:
                yield c, Log(self.line.logarithm(point), {point: one, None: -one})

    def _by_parts(self, log: Log, form: Divisor) -> Element:
        """The integral of L dM, as L*M less that of M dL, for each simple M of the form."""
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
