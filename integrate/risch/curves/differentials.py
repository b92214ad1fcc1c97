"""Forms b(v) G dv, where a power of G is rational in v, and the variable that suits them best.

If turning x about a centre by a k-th of a circle changes G only by a constant factor, the form
splits into k classes by the way they turn. Each class is a form in v = (x - centre)**k, where G has
fewer branch points: 1 - x**3 has three zeros, and 1 - v has one.
"""

from collections.abc import Iterator
from typing import NamedTuple

from integrate.risch.residues import residue_at
from integrate.tower.deflation import common_exponent, deflate
from integrate.tower.differential import Level, Tower
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.rationals import Rational
from kernel.univariate import resultant

Exponents = dict[Irreducible, Rational]
"""G, up to a constant, as a product of rational powers of polynomials."""


class Differential(NamedTuple):
    """b G dv at v = value, where b and rate = (dG/dv) / G are rational functions of v.

    The value and G, which is `g`, are functions of x. v may be x itself.
    """

    v: Level
    value: Element
    b: Element
    g: Element
    rate: Element

    def at_value(self, f: Element) -> Element:
        """The rational function f of v, as a function of x."""
        return f if self.value == self.v.t else f.substitute(self.v, self.value)

    def integrand(self, tower: Tower) -> Element:
        """The f for which the form is f dx."""
        return self.at_value(self.b) * self.g * tower.derive(self.value)


def exponents_of(form: Differential) -> Exponents | None:
    """The exponent of each factor of G; None if the roots of some factor do not share one."""
    exponents = {}
    for p in form.rate.poles_in(form.v):
        residue = residue_at(form.rate, p, form.rate.field(p), form.v)
        if residue is None:
            return None
        exponents[p] = residue.as_rational()
    return exponents


class SymmetryClass(NamedTuple):
    """part(v) G ds / s, where s = x - centre, v = s**k, and turned(s) = s (dG/ds) / G.

    `halves` says whether G may be the root of a quadratic in the square root of v, which gives an
    inverse sine for the integral.
    """

    tower: Tower
    centre: Element
    k: int
    part: Element
    g: Element
    turned: Element
    halves: bool

    def in_power(self) -> Differential:
        """The class as a form in v."""
        return self._form(self.tower.in_new_variable("v").base, self.k, self.part)

    def in_square_root(self) -> Differential | None:
        """The class as a form in w = s**(k/2), if that is worth trying."""
        if not self.halves:
            return None
        v, w = (self.tower.in_new_variable(name).base for name in "vw")
        return self._form(w, self.k // 2, self.part.substitute(v, w.t**2))

    def integrand(self) -> Element:
        """The f for which the class is f dx."""
        v, shifted = self.tower.in_new_variable("v").x, self.tower.x - self.centre
        return self.part.substitute(v, shifted**self.k) * self.g / shifted

    def _form(self, t: Level, n: int, part: Element) -> Differential:
        """The form in t = s**n, for which ds / s = dt / (n t)."""
        x = self.tower.x
        rate = deflate(self.turned, x, n, t.t) / (n * t.t)
        return Differential(t, (x - self.centre) ** n, part / (n * t.t), self.g, rate)


def symmetry_classes(form: Differential, exponents: Exponents) -> Iterator[SymmetryClass]:
    """The classes whose sum is this form in x, under the largest symmetry of its G."""
    x, tower = form.v.t, form.v.tower
    v = tower.in_new_variable("v").x
    centre, k = _symmetry(form, exponents)
    rate = form.rate.substitute(x, x + centre)
    square_roots = all(e.denominator <= 2 for e in exponents.values())
    for j, part in _classes(form.b.substitute(x, x + centre), k, x, v).items():
        # With s = x - centre, s**j part(s**k) H ds = part(v) G ds / s, where G = s**(j+1) H.
        g, turned = form.g * (x - centre) ** (j + 1), j + 1 + x * rate
        yield SymmetryClass(tower, centre, k, part, g, turned, square_roots and 2 * j + 2 == k > 2)


def _symmetry(form: Differential, exponents: Exponents) -> tuple[Element, int]:
    """(centre, k) with the largest k for which turning x about the centre preserves G."""
    field, x = form.g.field, form.v.t
    branches = [field(p) for p, e in exponents.items() if e.denominator > 1]
    sums = [-p.coefficient(x, p.degree(x) - 1) / p.leading_coefficient(x) for p in branches]
    best = field.zero, 0
    for centre in (field.zero, field.sum(sums) / sum(p.degree(x) for p in branches)):
        k = common_exponent(form.rate.substitute(x, x + centre) * x, x)
        if k > best[1]:
            best = centre, k
    return best[0], best[1] or 1


def _classes(a: Element, k: int, x: Element, v: Element) -> dict[int, Element]:
    """The non-zero g[j](v) with a(x) = sum(x**j * g[j](x**k)), for 0 <= j < k."""
    field = a.field
    below = field.one
    for p, n in a.poles_in(x).items():
        # The polynomial in v whose roots are the k-th powers of those of p.
        for factor in resultant(field(p), v - x**k, x).factors():
            if factor.depends_on(v):
                image = field(factor)
                for _ in range(n):
                    if p in a.poles:
                        a, below = a * image.substitute(v, x**k), below / image
    classes: dict[int, Element] = {}
    for n, c in a.coefficients(x).items():
        classes[n % k] = classes.get(n % k, field.zero) + c * v ** (n // k)
    return {j: g * below for j, g in classes.items()}
