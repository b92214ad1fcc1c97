"""Products of roots times a rational function: Chebyshev's theorem, and what lies near it.

A term a(x) H, where a power of H is rational, is first written in v = (x - centre)**k for the
largest k that H allows. What then matters is the number of points, infinity included, at which H
branches. With two, a root u makes everything rational. With three or more, a term without
residues has an elementary integral only if it has an algebraic one (Liouville). For
x**m (a + b x**n)**p these are the three elementary cases of Chebyshev's theorem, and the rest.
"""

from math import lcm
from typing import Any

from integrate.present.answer import real_form
from integrate.present.conjugates import RealForm
from integrate.present.elements import Presenter
from integrate.present.quadratic_roots import QuadraticRoot
from integrate.risch.check import check_integral
from integrate.risch.decide import integrate_element
from integrate.risch.integral import Integral
from integrate.risch.parametric import solve_for_first
from integrate.risch.residues import residue_at
from integrate.risch.twisted import twisted_reduce
from integrate.tower.deflation import common_exponent, deflate
from integrate.tower.differential import Kind
from kernel import sparse
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.linear import express
from kernel.resultants.dispatch import resultant_terms
from kernel.univariate import coefficient, coefficients, degree, poles_in


class AlgebraicRemainders:
    """Integrates the algebraic remainders of an integral in place, or proves that it cannot be."""

    def __init__(self, integral: Integral, form: RealForm, presenter: Presenter) -> None:
        self.integral, self.form, self.presenter = integral, form, presenter
        self.tower = tower = presenter.glossary.tower
        self.field, self.x, self.base = tower.field, tower.x, tower.levels[0]
        self.roots = sum(level.mask for level in tower.levels if level.kind is Kind.RADICAL)

    def run(self) -> None:
        """Go through the remainders, and leave in the integral those that stay."""
        integral, tower = self.integral, self.tower
        remainders, integral.remainders = integral.remainders, []
        primitives = [level for level in tower.levels[1:] if level.kind is Kind.PRIMITIVE]
        for f in remainders:
            monomials = {m & self.roots for m in f.num}
            if (
                tower.closure(f).mask & ~(self.roots | self.x.mask)
                or len(monomials) > 1
                or 0 in monomials
            ):
                integral.remainders.append(f)
            elif (known := express(f, [v.rate for v in primitives], tower.variables)) is not None:
                integral.parts += [c * primitives[i].t for i, c in known.items()]
            else:
                monomial = monomials.pop()
                a = Element(self.field, sparse.divide_monomial(f.num, monomial), f.den, f.poles)
                self._integrate(a, self.field.polynomial({monomial: 1}))

    def _exponents(self, rate: Element) -> dict[Irreducible, Any] | None:
        """The exponent of each factor of H, given DH/H."""
        exponents = {}
        for p in poles_in(rate, 0):
            residue = residue_at(rate, p, self.field.polynomial(p.terms), self.base)
            if residue is None:
                return None
            exponents[p] = residue.rational()
        return exponents

    def _integrate(self, a: Element, h: Element) -> None:
        rate = self.tower.derive(h) / h
        exponents = self._exponents(rate)
        if exponents is None:
            self.integral.remainders.append(a * h)
            return
        if self._integrate_in(self.x, a, h, rate, conclude=False):
            return
        centre, k = self._symmetry(rate, exponents)
        shifted = self.x - centre
        for j, part in self._classes(a.substitute(0, self.x + centre), k).items():
            # x**j part(x**k) H dx = part(v) G dv / (k v), where G = x**(j+1) H.
            g = h * shifted ** (j + 1)
            turned = j + 1 + self.x * rate.substitute(0, self.x + centre)
            # In v = x**(k/2) the root may be that of a quadratic, which gives asin or asinh.
            halved = 2 * (j + 1) == k > 2 and all(e.denominator <= 2 for e in exponents.values())
            for step in (k // 2, k) if halved else (k,):
                b = part.substitute(0, self.x ** (k // step)) / (step * self.x)
                v_rate = deflate(turned, 0, step, self.x) / (step * self.x)
                if self._integrate_in(shifted**step, b, g, v_rate, conclude=step == k):
                    break
            else:
                self.integral.remainders.append(part.substitute(0, shifted**k) * g / shifted)

    def _symmetry(self, rate: Element, exponents: dict[Irreducible, Any]) -> tuple[Element, int]:
        """(centre, k) with the largest k for which turning x about the centre preserves H."""
        branches = [
            self.field.polynomial(p.terms) for p, e in exponents.items() if e.denominator > 1
        ]
        total = sum(degree(p, 0) for p in branches)
        sums = [
            -coefficient(p, 0, degree(p, 0) - 1) / coefficient(p, 0, degree(p, 0)) for p in branches
        ]
        best = self.field.zero, 0
        for centre in (self.field.zero, self.field.sum(sums) / total):
            turned = rate.substitute(0, self.x + centre) * self.x
            k = common_exponent(turned, 0)
            best = max(best, (centre, k), key=lambda pair: pair[1])
        return best[0], best[1] or 1

    def _classes(self, a: Element, k: int) -> dict[int, Element]:
        """The non-zero g[j] with a(x) = sum(x**j * g[j](x**k))."""
        z, below = self.tower.z, self.field.one
        for p, n in poles_in(a, 0).items():
            norm = self.field.polynomial(resultant_terms(p.terms, (z - self.x**k).num, 0))
            for factor in self.field.factor(norm.num)[1]:
                if factor.mask & z.mask:
                    image = self.field.polynomial(factor.terms).substitute(z.index, self.x)
                    for _ in range(n):
                        if p in a.poles:
                            a, below = a * image.substitute(0, self.x**k), below / image
        classes: dict[int, Element] = {}
        for n, c in coefficients(a, 0).items():
            classes[n % k] = classes.get(n % k, self.field.zero) + c * self.x ** (n // k)
        return {j: g * below for j, g in classes.items()}

    def _integrate_in(
        self, v: Element, b: Element, g: Element, rate: Element, conclude: bool
    ) -> bool:
        """Integrate b(v) G dv, where rate = (dG/dv) / G; x stands for v in b and in the rate.

        Returns whether the term is settled. It is proved non-elementary only if `conclude`.
        """
        exponents = self._exponents(rate) or {}
        for p, e in exponents.items():
            whole, base = int(e // 1), self.field.polynomial(p.terms)
            b, g = b.times_power(p, whole), g * base.substitute(0, v) ** -whole
            rate -= self.tower.rate_of(p) * whole
        branches = {p: e % 1 for p, e in exponents.items() if e % 1}
        degrees = {p: sparse.degree(p.terms, 0) for p in branches}
        growth = sum(e * degrees[p] for p, e in branches.items())
        count = sum(degrees.values()) + (growth.denominator > 1)
        if count > 2:
            return conclude and self._settle_without_residues(v, b, g, rate, branches, growth)
        if growth == 1 and set(branches.values()) == {growth / 2}:
            parts, reduced = twisted_reduce(b, rate, self.base)
            q = self._as_function_of(g * g, v, branches, 2)
            terms = QuadraticRoot(q, v, g, self.presenter).integrate(reduced * q)
            if terms is not None:
                self.integral.parts += [part.substitute(0, v) * g for part in parts]
                self.form.inverses.extend(terms)
                return True
        if max(degrees.values(), default=2) > 1:
            return False
        self._rationalise(v, b, g, branches)
        return True

    def _as_function_of(
        self, f: Element, v: Element, branches: dict[Irreducible, Any], n: int
    ) -> Element:
        """f = G**n as a function of v: the product of the branch factors, times a constant."""
        product = self.field.one
        for p, e in branches.items():
            product = product.times_power(p, int(e * n))
        return product * (f / product.substitute(0, v))

    def _rationalise(
        self, v: Element, b: Element, g: Element, branches: dict[Irreducible, Any]
    ) -> None:
        """Substitute the root u of a Möbius function of v, which G is a power of."""
        field, x = self.field, self.x
        n = lcm(*[int(e.denominator) for e in branches.values()])
        # u vanishes at the first point. If that is x**k = 0, u has no pole on the real line.
        first, *other = sorted(branches, key=lambda p: (v == x or p.variable < 0, branches[p]))
        order = int(branches[first] * n)
        m = pow(order, -1, n)
        lowered = field.one.times_power(first, (order * m - 1) // n)
        for p in other:
            lowered = lowered.times_power(p, int(branches[p] * m) + 1)
        u = g**m / lowered.substitute(0, v)
        power = self._as_function_of(g**n, v, branches, n)
        mobius = power**m / lowered**n
        top, bottom = mobius.numerator, mobius.denominator
        (b0, b1), (a0, a1) = ([coefficient(f, 0, i) for i in (0, 1)] for f in (bottom, top))
        inverse = (b0 * x**n - a0) / (a1 - b1 * x**n)
        # G = u**order * lowered**order / G**(order*m - 1), and the last power is rational.
        rational = b * lowered**order / power ** ((order * m - 1) // n)
        integrand = rational.substitute(0, inverse) * x**order * inverse.partial(0)
        self.tower.note(
            "substitution", "u = {} makes a term rational: with x for u, it is {}", u, integrand
        )
        inner = integrate_element(integrand, self.tower)
        check_integral(integrand, inner, self.tower)
        self.integral.parts.append(field.sum(inner.parts).substitute(0, u))
        written = self.presenter.express(u)
        self.form.extend(
            real_form(inner, self.presenter).substitute(0, self.presenter.moving_variable(written))
        )

    def _settle_without_residues(
        self,
        v: Element,
        b: Element,
        g: Element,
        rate: Element,
        branches: dict[Irreducible, Any],
        growth: Any,
    ) -> bool:
        """Settle a term that has an algebraic integral, or else has no residues.

        There is none at a branch point, where every exponent of the expansion is a fraction.
        """
        solution = solve_for_first(rate, [b], [self.base])
        if solution is not None:
            self.integral.parts.append(solution.y.substitute(0, v) * g)
            return True
        _, reduced = twisted_reduce(b, rate, self.base)
        if any(p not in branches for p in poles_in(reduced, 0)):
            return False
        if growth.denominator == 1 and degree(reduced, 0) + growth >= -1:
            return False
        term = b.substitute(0, v) * g * self.tower.derive(v)
        template = (
            "{} has no residues and no algebraic integral, "
            "so by the theorems of Liouville and Chebyshev it has no elementary one"
        )
        self.integral.obstruct(term, "algebraic", template, term)
        return True
