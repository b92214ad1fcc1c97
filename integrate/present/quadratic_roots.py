"""Simple poles over the square root of a quadratic, as inverse tangents and inverse sines."""

from integrate.present.conjugates import Inverse
from integrate.present.elements import Presenter
from integrate.present.surds import adjoin_square_root, apparent_sign
from kernel.element import Element
from kernel.linear import express
from kernel.partial_fractions import partial_fractions
from kernel.univariate import coefficient, degree


class QuadraticRoot:
    """y = sqrt(q(v)), where v and y are functions of x.

    Rational functions of v are written with the tower's x standing for v. Everything rests on one
    identity: if q - k*p = c*m**2 for a polynomial m of degree at most one, then u = m/y has
    du / (1 - c*u**2) = (m'*q - m*q'/2) dv / (k*p*y).
    """

    def __init__(self, q: Element, v: Element, y: Element, presenter: Presenter) -> None:
        self.q, self.v, self.y, self.presenter = q, v, y, presenter
        self.x = presenter.glossary.tower.x
        self.c, self.b, self.a = (coefficient(q, 0, n) for n in range(3))
        self.discriminant = self.b * self.b - 4 * self.a * self.c

    def integrate(self, f: Element) -> list[Inverse] | None:
        """The integral of f dv / y, if f is a constant plus simple poles of degree at most 2."""
        constant, fractions = partial_fractions(f, 0)
        if degree(constant, 0) > 0:
            return None
        terms = [self._constant(constant)] if constant else []
        for top, pole, order in fractions:
            p = f.field.polynomial(pole.terms)
            found = None
            if order == 1 and degree(p, 0) <= 2:
                found = (self._linear_pole if degree(p, 0) == 1 else self._quadratic_pole)(top, p)
            if found is None:
                return None
            terms += found
        return terms

    def _atanh(self, weight: Element, m: Element, c: Element, inverted: bool) -> Inverse:
        """weight times the integral of du / (1 - c*u**2), at u = m/y."""
        m = m.substitute(0, self.v)
        if apparent_sign(c, self.presenter) < 0:
            return Inverse("atan", -weight / c, -c * m / self.y, -c)
        # atanh(1/w) has the derivative of atanh(w), and is the real one where |w| > 1.
        return Inverse("atanh", weight / c, self.y / m if inverted else c * m / self.y, c)

    def _constant(self, weight: Element) -> Inverse:
        a, presenter = self.a, self.presenter
        centred = self.x + self.b / (2 * a)
        height = -self.discriminant / (4 * a)
        written = presenter.write(height)
        sign = apparent_sign(height, presenter)
        if sign > 0 and not written.free and self._is_principal():
            sign = apparent_sign(a, presenter) or 1
            scale = adjoin_square_root(height, presenter)
            argument = sign * a * centred.substitute(0, self.v) / scale
            return Inverse("asinh" if sign > 0 else "asin", weight / (sign * a), argument, sign * a)
        return self._atanh(weight, centred, a, inverted=sign < 0)

    def _is_principal(self) -> bool:
        """Whether y is the principal root of q, and not merely a root."""
        glossary = self.presenter.glossary
        radicand = self.q.substitute(0, self.v)
        return any(
            glossary.known.get(base) == radicand and root == (2, self.y)
            for base, root in glossary.radicals.items()
        )

    def _linear_pole(self, top: Element, p: Element) -> list[Inverse] | None:
        """Here m is the polar line of the pole: q - m**2 / q(r) is a multiple of (v - r)**2."""
        lead = coefficient(p, 0, 1)
        r = -coefficient(p, 0, 0) / lead
        value = self.q.substitute(0, r)
        if not value:
            return None
        m = value + (self.a * r + self.b / 2) * (self.x - r)
        inverted = apparent_sign(self.discriminant, self.presenter) > 0
        return [self._atanh(-top / (lead * value), m, value.inverse(), inverted)]

    def _quadratic_pole(self, top: Element, p: Element) -> list[Inverse] | None:
        """The two k for which q - k*p is a square give two integrals that span all numerators."""
        c, b, a = (coefficient(p, 0, n) for n in range(3))
        own, mixed = b * b - 4 * a * c, self.b * b - 2 * (self.a * c + self.c * a)
        square = mixed * mixed - own * self.discriminant
        if not square or apparent_sign(square, self.presenter) < 0:
            return None
        root = adjoin_square_root(square, self.presenter)
        lines, numerators = [], []
        for k in ((mixed + root) / own, (mixed - root) / own):
            difference = self.q - k * p
            lead = coefficient(difference, 0, 2)
            m = self.x + coefficient(difference, 0, 1) / (2 * lead) if lead else p.field.one
            lines.append((m, lead or difference))
            numerators.append((m.partial(0) * self.q - m * self.q.partial(0) / 2) / k)
        weights = express(top, numerators, self.x)
        if weights is None:
            return None
        return [self._atanh(weight, *lines[i], inverted=False) for i, weight in weights.items()]
