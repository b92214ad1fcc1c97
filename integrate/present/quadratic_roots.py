"""Simple poles over the square root y of a quadratic q(v), as inverse tangents and inverse sines.

Everything rests on one identity: if q - k*p = c*m**2 for a polynomial m of degree at most one, then
u = m/y has du / (1 - c*u**2) = (m'*q - m*q'/2) dv / (k*p*y).
"""

from integrate.errors import InternalError
from integrate.present.conjugates import Inverse
from integrate.present.elements import Presenter
from integrate.present.surds import adjoin_square_root, apparent_sign
from integrate.risch.curves.conics import ConicIntegral, pencil_discriminant
from kernel.element import Element
from kernel.linear import express


def conic_inverses(integral: ConicIntegral, presenter: Presenter) -> list[Inverse]:
    """Functions of x whose sum is the integral."""
    conic = _Conic(integral, presenter)
    terms = [conic.constant(integral.constant)] if integral.constant else []
    for top, p in integral.poles:
        if p.is_linear_in(integral.v):
            terms.append(conic.linear_pole(top, p))
        else:
            terms += conic.quadratic_pole(top, p)
    return terms


class _Conic:
    """y**2 = q = a*v**2 + b*v + c, where y and the value of v are functions of x."""

    def __init__(self, integral: ConicIntegral, presenter: Presenter) -> None:
        self.q, self.v, self.value, self.y = integral.q, integral.v, integral.value, integral.y
        self.presenter = presenter
        c, self.b, self.a = (self.q.coefficient(self.v, n) for n in range(3))
        self.discriminant = self.b * self.b - 4 * self.a * c

    def _in_x(self, f: Element) -> Element:
        return f.substitute(self.v, self.value)

    def _atanh(self, weight: Element, m: Element, c: Element, inverted: bool) -> Inverse:
        """weight times the integral of du / (1 - c*u**2), at u = m/y."""
        m = self._in_x(m)
        if apparent_sign(c, self.presenter) < 0:
            return Inverse("atan", -weight / c, -c * m / self.y, -c)
        # atanh(1/w) has the derivative of atanh(w), and is the real one where |w| > 1.
        return Inverse("atanh", weight / c, self.y / m if inverted else c * m / self.y, c)

    def constant(self, weight: Element) -> Inverse:
        """The integral of weight dv / y."""
        a, presenter = self.a, self.presenter
        centred = self.v + self.b / (2 * a)
        height = -self.discriminant / (4 * a)
        written = presenter.write(height)
        sign = apparent_sign(height, presenter)
        if sign > 0 and not written.free and self._is_principal():
            sign = apparent_sign(a, presenter) or 1
            scale = adjoin_square_root(height, presenter)
            argument = sign * a * self._in_x(centred) / scale
            return Inverse("asinh" if sign > 0 else "asin", weight / (sign * a), argument, sign * a)
        return self._atanh(weight, centred, a, inverted=sign < 0)

    def _is_principal(self) -> bool:
        """Whether y is the principal root of q, and not merely a root."""
        glossary = self.presenter.glossary
        radicand = self._in_x(self.q)
        return any(
            glossary.known.get(base) == radicand and root == (2, self.y)
            for base, root in glossary.radicals.items()
        )

    def linear_pole(self, top: Element, p: Element) -> Inverse:
        """The integral of top dv / (p*y), where p has the one root r.

        Here m is the polar line of the pole: q - m**2 / q(r) is a multiple of (v - r)**2.
        """
        lead = p.coefficient(self.v, 1)
        r = -p.coefficient(self.v, 0) / lead
        height = self.q.substitute(self.v, r)
        m = height + (self.a * r + self.b / 2) * (self.v - r)
        inverted = apparent_sign(self.discriminant, self.presenter) > 0
        return self._atanh(-top / (lead * height), m, height.inverse(), inverted)

    def quadratic_pole(self, top: Element, p: Element) -> list[Inverse]:
        """The integral of top dv / (p*y), for a quadratic p.

        The two k for which q - k*p is a square give two integrals that span all numerators.
        """
        q, v = self.q, self.v
        own, mixed, square = pencil_discriminant(q, p, v)
        root = adjoin_square_root(square, self.presenter)
        lines, numerators = [], []
        for k in ((mixed + root) / own, (mixed - root) / own):
            difference = q - k * p
            lead = difference.coefficient(v, 2)
            m = v + difference.coefficient(v, 1) / (2 * lead) if lead else p.field.one
            lines.append((m, lead or difference))
            numerators.append((m.partial(v) * q - m * q.partial(v) / 2) / k)
        weights = express(top, numerators, v)
        if weights is None:
            raise InternalError("two distinct lines do not span the linear polynomials")
        return [self._atanh(weight, *lines[i], inverted=False) for i, weight in weights.items()]
