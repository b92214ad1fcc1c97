"""Polylogarithms, by their functional equations.

Inversion relates the values at z and 1/z. For the dilogarithm reflection adds 1 - z, so that six
arguments share one value up to logarithms. A new argument is looked up along its orbit, among the
special points and those met earlier; failing that, duplication and Landen's identity may give it
from two others (Lewin, Polylogarithms and Associated Functions, chapters 1, 6 and 7).

On the cut z > 1 the principal value is the limit from below, as log(1 - z) has it.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import comb, factorial
from typing import Final

from integrate.definite.values.algebraic import ONE_HALF
from integrate.definite.values.calls import by_reflection, complex_call, written_call
from integrate.definite.values.exponentials import raised
from integrate.definite.values.factoring import reduced
from integrate.definite.values.forms import (
    I_ATOM,
    I_FORM,
    I_PI,
    PI_FORM,
    UNITY,
    Form,
    alternating,
    fraction,
    number,
    total,
)
from integrate.definite.values.gammas import hurwitz_zeta, zeta
from integrate.definite.values.logarithms import logarithm
from integrate.definite.values.powers import quotient
from integrate.definite.values.scope import Scope
from integrate.expr.rationals import bernoulli

_HIGHEST_ORDER: Final = 24
_MOST_EARLIER: Final = 12


def polylogarithm(scope: Scope, order: Form, z: Form) -> Form | None:
    """polylog(order, z), or None if it is to stay as it is."""
    n = order.integer()
    if n is not None and abs(n) <= _HIGHEST_ORDER:
        return _Polylogarithm(scope, n).at(z) if n > 1 else _elementary(scope, n, z)
    if z.rational() in (1, -1) and scope.sign(order - 1) == 1:
        return zeta(scope, order) * (
            UNITY if z == UNITY else raised(scope, number(2), 1 - order) - 1
        )
    return by_reflection(scope, "polylog", [order, z])


def _elementary(scope: Scope, n: int, z: Form) -> Form:
    """For n <= 0 it is a polynomial in w = z/(1 - z), and z*d/dz is w*(1 + w)*d/dw."""
    if n == 1:
        return -logarithm(scope, 1 - z)
    coefficients = [0, 1]
    for _ in range(-n):
        padded = [*coefficients, 0]
        coefficients = [
            0,
            *[k * padded[k] + (k - 1) * padded[k - 1] for k in range(1, len(padded))],
        ]
    w = quotient(scope, z, 1 - z)
    return total(w**k * c for k, c in enumerate(coefficients))


class _Polylogarithm:
    """Of one order n >= 2."""

    def __init__(self, scope: Scope, n: int) -> None:
        self._scope, self._n, self._name = scope, n, f"polylog {n}"

    def at(self, z: Form) -> Form:
        value = self._along_orbit(z)
        if value is None:
            value = self._by_duplication(z)
        if value is None and self._n == 3 and self._is_placed(z):
            value = self._by_landen(z)
        if value is None:
            value = self._new(z)
        self._scope.values[self._name, z] = value
        return value

    def _is_placed(self, z: Form) -> bool:
        """Whether z is known to be on one side of the real axis, or on it beside 0 and 1."""
        parts, sign = self._scope.parts(z), self._scope.sign
        if parts is None:
            return False
        return bool(sign(parts[1]) if parts[1] else sign(z) and sign(z - 1))

    def _reciprocal(self, z: Form) -> Form:
        return quotient(self._scope, UNITY, z)

    def _orbit(self, z: Form) -> Iterator[list[Form]]:
        """Paths from z. Steps go alternately to 1/w and 1 - w."""
        yield [z]
        if self._is_placed(z):
            w = self._reciprocal(z)
            yield [z, w]
            if self._n == 2:
                v = reduced(self._scope, 1 - z)
                yield [z, v]
                yield [z, v, self._reciprocal(v)]
                v = reduced(self._scope, 1 - w)
                yield [z, w, v]
                yield [z, w, v, self._reciprocal(v)]

    def _back_along(self, path: list[Form], value: Form) -> Form:
        """The value at the start of a path from that at its end."""
        for z, w in reversed(list(zip(path, path[1:], strict=False))):
            if self._n == 2 and not reduced(self._scope, z + w - 1):
                value = self._reflection(z) - value
            else:
                value = self._inversion(z) - value * alternating(self._n)
        return value

    def _along_orbit(self, z: Form) -> Form | None:
        for path in self._orbit(z):
            value = self._known(path[-1])
            if value is not None:
                return self._back_along(path, value)
        return None

    def _inversion(self, z: Form) -> Form:
        """Li(z) + (-1)**n Li(1/z) = -(2*pi*I)**n B_n(1/2 + log(-z)/(2*pi*I))/n!, off (0, 1)."""
        n, scope = self._n, self._scope
        if scope.sign(z) == 1 and scope.sign(z - 1) == -1:
            return self._inversion(self._reciprocal(z)) * alternating(n)
        u = logarithm(scope, -z) + I_PI
        terms = (u ** (n - k) * (I_PI * 2) ** k * (comb(n, k) * bernoulli(k)) for k in range(n + 1))
        return total(terms) / -factorial(n)

    def _reflection(self, z: Form) -> Form:
        """Li(z) + Li(1 - z), for n = 2."""
        return PI_FORM**2 / 6 - logarithm(self._scope, z) * logarithm(self._scope, 1 - z)

    def _landen(self, z: Form) -> Form:
        """Li(z) + Li(1 - z) + Li(1 - 1/z) for n = 3, where z is not real or lies in (0, 1)."""
        u, v = logarithm(self._scope, z), logarithm(self._scope, 1 - z)
        return zeta(self._scope, number(3)) + (u**3 + PI_FORM**2 * u) / 6 - u * u * v / 2

    def _known(self, z: Form) -> Form | None:
        scope = self._scope
        value = scope.values.get((self._name, z))
        if value is not None:
            return value
        parts = scope.parts(z)
        if parts is None:
            return None
        x, y = parts
        side = scope.sign(y)
        if side == -1:
            value = self._known(x - I_FORM * y)
            return None if value is None else scope.conjugate(value)
        return self._on_real_axis(x) if side == 0 else self._above(x, y) if side else None

    def _on_real_axis(self, x: Form) -> Form | None:
        n, scope, q = self._n, self._scope, x.rational()
        if q in (0, 1, -1):
            return zeta(scope, number(n)) * (fraction(2, 2**n) - 1 if q == -1 else q)
        if n == 3 and q == ONE_HALF:
            return (self._landen(x) - self.at(-UNITY)) / 2
        if n > 3 or not x.is_algebraic:
            return None
        if x * x + x == UNITY and scope.sign(x) == 1 and n == 2:  # the golden section
            return PI_FORM**2 / 10 - logarithm(scope, x) ** 2
        if x * x + 1 == x * 3 and scope.sign(x - 1) == -1 and n == 3:  # and its square
            u = logarithm(scope, x)
            return zeta(scope, number(3)) * fraction(4, 5) + PI_FORM**2 * u / 15 - u**3 / 12
        return None

    def _above(self, x: Form, y: Form) -> Form | None:
        """Where the conjugate of the point is in its orbit, one part of the value follows."""
        n, scope, z = self._n, self._scope, x + I_FORM * y
        if reduced(scope, x * x + y * y) == UNITY:
            free = self._clausen(x, y)
            return self._inversion(z) / 2 + (free if n % 2 else I_FORM * free)
        if n == 3 and x.rational() == ONE_HALF:
            both = self._landen(z) - self.at(reduced(scope, 1 - self._reciprocal(z)))
            return both.split(I_ATOM)[0] / 2 + I_FORM * self._atoms(z)[1]
        return None

    def _atoms(self, z: Form) -> tuple[Form, Form]:
        return complex_call(self._scope, "polylog", [number(self._n), z]).split(I_ATOM)

    def _clausen(self, x: Form, y: Form) -> Form:
        """On the unit circle, the part that is no polynomial in the angle."""
        n, scope, q = self._n, self._scope, x.rational()
        if q == ONE_HALF:  # by duplication
            return self._clausen(-x, y) * (fraction(2, 2**n) + alternating(n))
        if q in (0, -ONE_HALF):
            d = 3 if q else 4
            if n % 2:
                share = (fraction(3, 3**n) - 1) / 2 if q else (fraction(2, 2**n) - 1) / 2**n
                return zeta(scope, number(n)) * share
            return (
                y
                * (
                    hurwitz_zeta(scope, n, fraction(1, d))
                    - hurwitz_zeta(scope, n, fraction(d - 1, d))
                )
                / int(d**n)
            )
        return self._atoms(x + I_FORM * y)[1 - n % 2]

    def _by_duplication(self, z: Form) -> Form | None:
        """Li(w) + Li(-w) = 2**(1 - n) Li(w**2), with z in the orbit of w or of w**2."""
        scope, weight = self._scope, fraction(2, 2**self._n)
        earlier = [w for name, w in scope.values if name == self._name][-_MOST_EARLIER:]
        if len(earlier) < 2:
            return None
        paths = {path[-1]: path for path in self._orbit(z)}
        for w, path in paths.items():
            opposite = self._along_orbit(-w)
            if opposite is not None:
                square = self._along_orbit(reduced(scope, w * w))
                if square is not None:
                    return self._back_along(path, square * weight - opposite)
        for w in [path[-1] for v in earlier for path in self._orbit(v)]:
            to_square = paths.get(reduced(scope, w * w))
            if to_square is not None and (opposite := self._along_orbit(-w)) is not None:
                return self._back_along(to_square, (self.at(w) + opposite) / weight)
        return None

    def _by_landen(self, z: Form) -> Form | None:
        """The three arguments and their reciprocals are the orbit of the dilogarithm."""
        scope = self._scope
        if not any(name == self._name for name, _ in scope.values):
            return None
        six = [path[-1] for path in _Polylogarithm(scope, 2)._orbit(z)]
        inside = [w for w in six if not scope.is_real(w) or scope.sign(w) == scope.sign(1 - w) == 1]
        paths = {path[-1]: path for path in self._orbit(z)}
        for w in inside[:1]:
            trio = [w, reduced(scope, 1 - w), reduced(scope, 1 - self._reciprocal(w))]
            own = [paths[v] for v in trio if v in paths]
            others = [self._along_orbit(v) for v in trio if v not in paths]
            known = [value for value in others if value is not None]
            if len(own) == 1 and len(known) == 2:
                return self._back_along(own[0], self._landen(w) - total(known))
        return None

    def _new(self, z: Form) -> Form:
        """By atoms that are real, if the place of z is known."""
        scope, order = self._scope, number(self._n)
        parts = scope.parts(z)
        if parts is not None and not parts[0] and scope.sign(parts[1]):
            side = scope.orientation(parts[1])
            real = self.at(reduced(scope, z * z)) / (1 << self._n)
            return real + I_FORM * self._atoms(z * side)[1] * side
        if scope.sign(z - 1) == 1:
            w = self._reciprocal(z)
            return self._back_along([z, w], self.at(w))
        value = by_reflection(scope, "polylog", [order, z])
        is_real = scope.direction(1 - z) == 1
        return value or scope.opaque(written_call(scope, "polylog", [order, z]), is_real)
