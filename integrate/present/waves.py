"""From the exponentials that stood for trigonometric and hyperbolic functions back to those.

With t = exp(I*a), Euler's formula turns each power t**n into cos(n*a) + I*sin(n*a), which serves
for a polynomial in t and 1/t. Where a sum in t divides, t = (1 + I*tan(a/2)) / (1 - I*tan(a/2))
serves instead. If the function was real, I cancels. Hyperbolic functions have 1 in the place of I.
"""

from typing import NamedTuple

from gmpy2 import mpq

from integrate.expr import Call, E, Expr, I, Num, Pow, call
from integrate.expr.traversal import walk
from integrate.present.elements import Presenter
from integrate.present.tangents import Tangent
from integrate.risch.integral import Logarithm
from integrate.tower.deflation import deflate
from integrate.tower.functions import HYPERBOLIC
from kernel.element import Element
from kernel.expansions import is_integral, numerator_of
from kernel.rationals import Rational
from kernel.variables import NO_VARIABLES, Variables


class Wave(NamedTuple):
    """The generator t = exp(unit * angle), where the unit is I or 1."""

    t: Element
    unit: Element
    angle: Element


class Waves:
    """Rewrites the elements of one tower in sines, cosines and tangents."""

    def __init__(self, presenter: Presenter) -> None:
        self.presenter = presenter
        self.field = presenter.field
        self.waves = _find_waves(presenter)
        self.generators = Variables.of(*[wave.t for wave in self.waves])
        self._variables: dict[Expr, Element] = {}

    def _variable(self, name: str, angle: Element, unit: Element) -> Element:
        written = (
            self.presenter.polynomials.expanded(numerator_of(angle)) if not angle.poles else None
        )
        argument = self.presenter.write(angle)
        if written is not None and is_integral(angle) and angle.term_count <= 2:
            argument = next(
                (e for e, f in self.presenter.glossary.known.items() if f == angle), written
            )
        atom = call(name + ("h" if unit == 1 else ""), argument)
        if atom not in self._variables:
            constant = self.presenter.is_constant(angle)
            make = self.presenter.glossary.variable if constant else self.presenter.moving_variable
            self._variables[atom] = make(atom)
        return self._variables[atom]

    def rewrite(self, f: Element) -> list[Element]:
        """One or two forms of f that are free of the exponentials."""
        if not f.depends_on(self.generators):
            return [f]
        tangents = []
        for wave in self.waves:
            if not all(p.is_variable for p in f.poles_in(wave.t)):
                f, tangent = self._by_tangent(f, wave)
                tangents.append(tangent)
        f = self._by_multiple_angles(f, [0] * len(self.waves))
        if len(tangents) == 1 and tangents[0] is not None and f.term_count < 200:
            return [f, tangents[0].in_double_angle(f)]
        return [f]

    def _by_tangent(self, f: Element, wave: Wave) -> tuple[Element, Tangent | None]:
        """t**2 = (1 + unit*tan) / (1 - unit*tan). Unless f is even or odd, halve the angle."""
        t, unit = wave.t, wave.unit
        mirrored = f.substitute(t, -t)
        if mirrored != f and mirrored != -f:
            tangent = self._variable("tan", wave.angle / 2, unit)
            angle = self.presenter.glossary.atom(tangent).args[0]
            value = (1 + unit * tangent) / (1 - unit * tangent)
            return f.substitute(t, value), Tangent(
                tangent, angle, unit == 1, self.presenter, self.presenter.glossary.x
            )
        tangent = self._variable("tan", wave.angle, unit)
        square = (1 + unit * tangent) / (1 - unit * tangent)
        factor = self.field.one
        if mirrored != f:
            f, factor = f / t, self._variable("cos", wave.angle, unit) * (1 + unit * tangent)
        return deflate(f, t, 2, square) * factor, None

    def _by_multiple_angles(self, f: Element, offsets: list[Rational]) -> Element:
        """f times the generators to the offsets, where f is a Laurent polynomial in them."""
        field = self.field
        pairs = f.split(self.generators)
        assert pairs is not None
        terms = []
        for term, monomial in pairs:
            counts = [monomial.degree(w.t) + n for w, n in zip(self.waves, offsets, strict=True)]
            for unit in {wave.unit: None for wave in self.waves}:
                chosen = [
                    (n, w) for n, w in zip(counts, self.waves, strict=True) if n and w.unit == unit
                ]
                if chosen:
                    sign = 1 if chosen[0][0] > 0 else -1
                    angle = field.sum(wave.angle * (n * sign) for n, wave in chosen)
                    sine, cosine = (self._variable(name, angle, unit) for name in ("sin", "cos"))
                    term *= cosine + unit * sine * sign
            terms.append(term)
        return field.sum(terms)

    def centre(self, logarithm: Logarithm) -> tuple[Element, Logarithm]:
        """log(p) as a multiple of the angles plus the logarithm of sines and cosines."""
        c, p = logarithm
        if p.poles_in(self.generators):
            return self.field.zero, Logarithm(c, self.rewrite(p)[0])
        middles = [mpq(p.degree(wave.t), 2) for wave in self.waves]
        angles = self.field.sum(
            w.unit * w.angle * n for w, n in zip(self.waves, middles, strict=True)
        )
        return c * angles, Logarithm(c, self._by_multiple_angles(p, [-n for n in middles]))


def _find_waves(presenter: Presenter) -> list[Wave]:
    """The generators that came from trigonometry, and not from the user's own exponentials."""
    builder, one = presenter.glossary, presenter.field.one
    own = NO_VARIABLES
    for node in walk(builder.root):
        symbolic = type(node) is Pow and type(node.exponent) is not Num
        if node is E or symbolic or (type(node) is Call and node.name == "exp"):
            own |= builder.known.get(node, NO_VARIABLES)
    unit = builder.known.get(I)
    hyperbolic = bool(builder.trigonometric & HYPERBOLIC.keys())
    waves = []
    for e in builder.exponentials:
        if unit is not None and not (e.argument * unit).depends_on(unit):
            waves.append(Wave(e.t, unit, -e.argument * unit))
        elif hyperbolic and not e.t.depends_on(own):
            waves.append(Wave(e.t, one, e.argument))
    return sorted(waves, key=lambda wave: presenter.is_constant(wave.angle))
