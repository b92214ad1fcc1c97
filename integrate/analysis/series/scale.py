"""The asymptotic scale, which grows as exponentials, logarithms and waves are met.

Each member w is known by log(w), a form in slower members. The slowest members are the chain t,
-1/log(t), 1/log(-log(t)), ..., which is lengthened on demand.
"""

from __future__ import annotations

from integrate.analysis.cases import Undetermined
from integrate.analysis.series.coefficients import compare, multiplied_out, times, written
from integrate.analysis.series.constants import Constants
from integrate.analysis.series.expansion import Expander, Monomial, Term
from integrate.analysis.series.parts import parts
from integrate.analysis.series.symbols import (
    INFINITESIMAL,
    PHASE,
    ROOT,
    UNKNOWN,
    WAVE,
    names,
)
from integrate.analysis.series.waves import Waving
from integrate.expr import ONE, ZERO, Expr, I, Sym, add, call, mul, power
from kernel.deadline import checkpoint

__all__ = ["Scale"]


class Scale(Expander):
    """`t` is the distance from the point, or 1/|x| at infinity."""

    def __init__(self, constants: Constants) -> None:
        super().__init__(constants)
        self._count = 0
        self.t = self.symbol(INFINITESIMAL)
        self.members.append(self.t)
        self.chain = [self.t]
        self.logarithms: dict[Sym, Expr] = {}
        self.phases: dict[Sym, Expr] = {}

    def symbol(self, kind: str) -> Sym:
        self._count += 1
        return Sym(f"{kind}{self._count}")

    def anything_bounded(self) -> Expr:
        """A stand-in for a quantity of which we know only that it lies between -1 and 1."""
        return call("sin", self.symbol(UNKNOWN))

    def logarithm(self, monomial: Monomial) -> Expr:
        return add(*[times(written(e), self._logarithm_of(w)) for w, e in monomial.items()])

    def _logarithm_of(self, w: Sym) -> Expr:
        if w not in self.logarithms:
            slower = self.symbol(INFINITESIMAL)
            self.members.append(slower)
            self.chain.append(slower)
            self.logarithms[w] = -1 / slower
        return self.logarithms[w]

    def nonzero_leading(self, form: Expr) -> Term:
        """The leading term of a form by which we may divide."""
        term = self.leading(form)
        if term is None:
            raise Undetermined("the expression is undefined beside the point")
        self.constants.require_invertible(term.coefficient)
        return term

    def take_exponentials(self, u: Expr) -> tuple[Expr, Expr, Expr]:
        """(monomial, phase, rest) with exp(u) = monomial*exp(I*phase)*exp(rest), `rest` bounded.

        The real `phase` is a combination of the phase symbols.
        """
        monomial: Expr = ONE
        phase: Expr = ZERO
        while True:
            checkpoint()
            part, unbounded = self.split(u)
            if not unbounded:
                return monomial, phase, u
            if names(part, WAVE) or names(part, ROOT):
                raise Waving("an exponent or a phase grows at no definite rate")
            re, im = parts(part)
            if re != part:  # so that what is taken out cancels as it is written
                u = add(u, -part, re, I * im)
            growth, turning = self.leading(re), self.leading(im)
            if growth is not None and (turning is None or self._outgrows(growth, turning) >= 0):
                w, multiple = self._member_for(re, growth)
                monomial = mul(monomial, power(w, multiple))
                u = add(u, -multiple * self.logarithms[w])
            elif turning is None:  # under assumptions that contradict each other unnoticed
                raise Undetermined("an exponent is not zero, but both its parts are")
            else:
                angle, multiple = self._phase_for(im, turning)
                phase = add(phase, multiple * angle)
                u = add(u, -I * multiple * self.phases[angle])

    def _outgrows(self, a: Term, b: Term) -> int:
        """1 if the monomial of `a` is the larger, -1 if that of `b` is, and 0 if they are equal."""
        for w in self.members:
            if found := compare(b.monomial.get(w, 0), a.monomial.get(w, 0)):
                return found
        return 0

    def _member_for(self, large: Expr, term: Term) -> tuple[Sym, Expr]:
        """(w, k) such that k*log(w) has the same leading `term` as `large`."""
        for place, w in enumerate(self.members):
            order = 1
            if w in self.logarithms:  # otherwise its logarithm is slower than all that we have met
                own = self.nonzero_leading(self.logarithms[w])
                order = self._outgrows(term, own)
                if not order:
                    return w, self._quotient(term, own)
            if order > 0:
                w = self.symbol(INFINITESIMAL)
                self.members.insert(place, w)
                self.logarithms[w] = times(-1 / term.coefficient, large)
                return w, multiplied_out(-term.coefficient)
        raise AssertionError

    def _phase_for(self, large: Expr, term: Term) -> tuple[Sym, Expr]:
        """(p, k) such that k times the phase p has the same leading `term` as `large`."""
        for angle, form in self.phases.items():
            own = self.nonzero_leading(form)
            if not self._outgrows(term, own):
                return angle, self._quotient(term, own)
        angle = self.symbol(PHASE)
        self.phases[angle] = large
        return angle, ONE

    def _quotient(self, a: Term, b: Term) -> Expr:
        return self.constants.settled(times(a.coefficient, 1 / b.coefficient))
