"""Exponentials, waves and general powers.

An exponential is a product with one factor for each term of its exponent. A term q*log(u) gives a
power of u, and an imaginary term gives a point of the unit circle, cos(theta) + I*sin(theta).
"""

from __future__ import annotations

from typing import Final

from gmpy2 import mpq

from integrate.analysis.facts.sign_sets import POSITIVE
from integrate.definite.values.algebraic import ONE_HALF
from integrate.definite.values.angles import angle
from integrate.definite.values.factoring import reduced
from integrate.definite.values.forms import (
    I_ATOM,
    I_FORM,
    NOTHING,
    PI_ATOM,
    PI_FORM,
    UNIT,
    UNITY,
    Form,
    Kind,
    Monomial,
    number,
    product,
    single,
)
from integrate.definite.values.logarithms import logarithm
from integrate.definite.values.powers import root, square_root, whole_power
from integrate.definite.values.recombining import point_power
from integrate.definite.values.scope import Scope
from integrate.definite.values.writing import write
from integrate.expr import PI, call, num, power
from kernel.rationals import Rational, rational_gcd

_HIGHEST_MULTIPLE: Final = 24


def exponential(scope: Scope, u: Form) -> Form:
    factors, theta = [], NOTHING
    for m, c in reduced(scope, u).summands.items():
        term, turned = Form({m: 1}), Form({m - {(I_ATOM, 1)}: c})
        base = _argument_of(m, Kind.LOGARITHM)
        if base is not None and abs(c) <= _HIGHEST_MULTIPLE**2:
            factors.append(root(scope, base, c))
        elif (I_ATOM, 1) in m and scope.is_real(turned):
            theta += turned
        else:
            real = scope.is_real(term)
            atom = scope.atom(call("exp", term.plain()), Kind.EXPONENTIAL, real, term)
            atom.signs = POSITIVE if real else None
            factors.append(single(atom, c))
    return product([*factors, turn(scope, theta)])


def _argument_of(m: Monomial, kind: Kind) -> Form | None:
    """The argument, if the monomial is just an atom of that kind."""
    return next((atom.argument for atom, e in m if (len(m), atom.kind, e) == (1, kind, 1)), None)


def turn(scope: Scope, theta: Form) -> Form:
    """cos(theta) + I*sin(theta) for real theta."""
    factors, q, rest = [], theta.split(PI_ATOM)[1].summands.get(UNIT, 0), NOTHING
    for m, c in (theta - PI_FORM * q).summands.items():
        factor = _turn_by_angle(scope, m, c) or _turn_by_multiple(scope, Form({m: 1}), c)
        if factor is None:
            rest += Form({m: c})
        else:
            factors.append(factor)
    if rest:
        side = scope.orientation(rest)
        kept = 0 if scope.unfolding else side * (side * q % ONE_HALF)
        factors.append(point_power(_new_point(scope, (rest + PI_FORM * kept) * side), side))
        q -= kept
    return product([*factors, _cosine(scope, q) + I_FORM * _cosine(scope, ONE_HALF - q)])


def _turn_by_multiple(scope: Scope, theta: Form, c: Rational) -> Form | None:
    """The point at c*theta, as a power of the one that all multiples of theta share."""
    key = theta.plain()
    unit = scope.angle_units[key] = rational_gcd([c, scope.angle_units.get(key, 0)])
    if not scope.unfolds() or abs(c / unit) > _HIGHEST_MULTIPLE // 2:
        return None
    return point_power(_new_point(scope, theta * unit), int(c / unit))


def _turn_by_angle(scope: Scope, m: Monomial, c: Rational) -> Form | None:
    """(z/|z|)**c, if m is the angle of a point z and 2*c is an integer."""
    point = _argument_of(m, Kind.ANGLE)
    if point is None or c.denominator > 2 or abs(c) > _HIGHEST_MULTIPLE:
        return None
    parts = scope.parts(point)
    if parts is None:
        return None
    x, y = parts
    base = point if c.denominator == 1 else _complex_square_root(scope, x, y)
    if base is None:
        return None
    return point_power(base, int(c.numerator)) * root(scope, x * x + y * y, -mpq(abs(c)) / 2)


def _new_point(scope: Scope, theta: Form) -> Form:
    expr = write(scope, theta)
    sine = scope.atom(call("sin", expr), Kind.SINE, True, theta)
    cosine = scope.atom(call("cos", expr), Kind.COSINE, True, theta)
    if scope.unfolding:
        cosine.order, cosine.value = 2, 1 - single(sine, 2)
    return single(cosine) + I_FORM * single(sine)


def _cosine(scope: Scope, q: Rational) -> Form:
    """cos(q*pi)."""
    q = abs((q + 1) % 2 - 1)
    if q > ONE_HALF:
        return -_cosine(scope, 1 - q)
    if q.denominator <= 3:
        return number((1, 0, ONE_HALF)[q.denominator - 1])
    if q.denominator in (4, 6) or (q.denominator in (5, 8, 10, 12) and scope.unfolds()):
        if q.denominator == 5:
            return (square_root(scope, number(5)) + (1 if q.numerator == 1 else -1)) / 4
        return square_root(scope, (_cosine(scope, 2 * q) + 1) / 2)
    other = ONE_HALF - q
    if (other.denominator, other) < (q.denominator, q):
        return single(scope.atom(call("sin", num(other) * PI), Kind.SINE, True, PI_FORM * other))
    return single(scope.atom(call("cos", num(q) * PI), Kind.COSINE, True, PI_FORM * q))


def sine_and_cosine(scope: Scope, u: Form) -> tuple[Form, Form]:
    """For any u whose real and imaginary parts are known."""
    x, y = u.split(I_ATOM)
    cosine, sine = turn(scope, x).split(I_ATOM)
    if not y:
        return sine, cosine
    sinh, cosh = hyperbolic_sine_and_cosine(scope, y)
    return sine * cosh + I_FORM * cosine * sinh, cosine * cosh - I_FORM * sine * sinh


def hyperbolic_sine_and_cosine(scope: Scope, u: Form) -> tuple[Form, Form]:
    up, down = exponential(scope, u), exponential(scope, -u)
    return (up - down) / 2, (up + down) / 2


def _complex_square_root(scope: Scope, x: Form, y: Form) -> Form | None:
    side = scope.sign(y)
    if not side:
        return None
    modulus = square_root(scope, x * x + y * y)
    real, imaginary = (square_root(scope, (modulus + x * s) / 2) for s in (1, -1))
    return real + I_FORM * imaginary * side if scope.is_real(real + imaginary) else None


def raised(scope: Scope, base: Form, exponent: Form) -> Form:
    """The principal power."""
    e = exponent.rational()
    if e is not None:
        return _rational_power(scope, base, e)
    if base == UNITY:
        return base
    parts = scope.parts(base)
    # (-1)**n is real for an integer n, which its waves would hide.
    if parts is not None and (scope.sign(parts[0]) == 1 or scope.sign(parts[1])):
        return exponential(scope, exponent * logarithm(scope, base))
    return scope.opaque(power(write(scope, base), write(scope, exponent)))


def _rational_power(scope: Scope, base: Form, e: Rational) -> Form:
    if e.denominator == 1:
        return whole_power(scope, base, int(e))
    parts = scope.parts(base)
    if parts is None:
        return root(scope, base, e)
    x, y = parts
    if not y:
        if x and scope.direction(x) == -1:
            return root(scope, -x, e) * turn(scope, PI_FORM * e)
        return root(scope, x, e)
    half = _complex_square_root(scope, x, y) if e.denominator == 2 else None
    if half is not None:
        return half * whole_power(scope, base, int(e - ONE_HALF))
    theta = angle(scope, x, y)
    if theta is None:
        return root(scope, base, e)
    return root(scope, x * x + y * y, e / 2) * turn(scope, theta * e)
