"""The gamma function by recurrence, reflection and duplication; zeta and polygamma (DLMF 5, 25)."""

from __future__ import annotations

from math import factorial
from typing import Final

from integrate.definite.values.algebraic import ONE_HALF
from integrate.definite.values.calls import by_reflection, written_call
from integrate.definite.values.exponentials import raised, sine_and_cosine
from integrate.definite.values.forms import (
    PI_ATOM,
    PI_FORM,
    UNITY,
    Form,
    Kind,
    alternating,
    fraction,
    number,
    product,
    single,
    total,
)
from integrate.definite.values.logarithms import logarithm
from integrate.definite.values.powers import inverse, whole_power
from integrate.definite.values.scope import Scope
from integrate.expr import CATALAN, EULER_GAMMA, DivisionByZeroError, Expr, call
from integrate.expr.rationals import bernoulli
from kernel.rationals import Rational

_MOST_STEPS: Final = 40
_HIGHEST_ORDER: Final = 60
_LARGEST_DENOMINATOR: Final = 12


def constant(scope: Scope, expr: Expr) -> Form:
    return single(scope.atom(expr, Kind.CONSTANT, True))


def gamma(scope: Scope, u: Form) -> Form:
    """For a u at which it is finite."""
    value = scope.values.get(("gamma", u))
    if value is not None:
        return value
    q = u.rational()
    if q is not None and q <= 0 and q.denominator == 1:
        raise DivisionByZeroError(f"gamma({q}) is infinite")
    if q in (1, ONE_HALF):
        return UNITY if q == 1 else single(PI_ATOM, ONE_HALF)
    if q is not None and not 0 < q < 1 and abs(q) <= _MOST_STEPS:
        start = number(q % 1 or 1)
        return gamma(scope, start) * _ratio(scope, u, start)
    value = _by_earlier(scope, u)
    if value is None:
        real = scope.is_real(u)
        value = scope.opaque(written_call(scope, "gamma", [u]), real)
    scope.values["gamma", u] = value
    return value


def _ratio(scope: Scope, u: Form, v: Form) -> Form:
    """gamma(u)/gamma(v), where both are finite and u - v is an integer."""
    n = (u - v).integer() or 0
    return product([*[v + k for k in range(n)], *[inverse(scope, u + k) for k in range(-n)]])


def _is_near(difference: Form) -> bool:
    n = difference.integer()
    return n is not None and abs(n) <= _MOST_STEPS


def _by_earlier(scope: Scope, u: Form) -> Form | None:
    earlier = {v: value for (name, v), value in scope.values.items() if name == "gamma"}

    def shifted(w: Form) -> Form | None:
        """gamma(w), if it is finite."""
        v = next((v for v in earlier if _is_near(w - v)), None)
        return None if v is None else earlier[v] * _ratio(scope, w, v)

    if (value := shifted(u)) is not None:
        return value
    # gamma(w)*gamma(w + 1/2) = 2**(1 - 2*w) * sqrt(pi) * gamma(2*w), with u as each of the three.
    for w in (u, u - ONE_HALF, u / 2) if len(earlier) > 1 else ():
        if scope.sign(w) == 1:
            trio = [(w, 1), (w + ONE_HALF, 1), (w * 2, -1)]
            known = [(value, e) for v, e in trio if v != u and (value := shifted(v)) is not None]
            if len(known) == 2 and scope.unfolds():
                rest = raised(scope, number(2), 1 - w * 2) * single(PI_ATOM, ONE_HALF)
                rest *= product(whole_power(scope, value, -e) for value, e in known)
                return inverse(scope, rest) if u == w * 2 else rest
    # gamma(1 - u) is finite if the earlier gamma(v) is, and v <= 1 - u or u < 1.
    for v in earlier:
        finite = _is_near(u + v) and (scope.sign(u + v - 2) == -1 or scope.sign(1 - u) == 1)
        if finite and scope.parts(u) is not None and scope.unfolds():
            mirror = earlier[v] * _ratio(scope, 1 - u, v)
            return PI_FORM * inverse(scope, mirror * sine_and_cosine(scope, PI_FORM * u)[0])
    return None


def zeta(scope: Scope, s: Form) -> Form:
    n = s.integer()
    if n is not None and abs(n) <= _HIGHEST_ORDER:
        if n <= 0:
            return number(fraction(alternating(n) * bernoulli(1 - n), 1 - n))
        if n % 2 == 0:
            return single(PI_ATOM, n) * fraction(abs(bernoulli(n)) * 2 ** (n - 1), factorial(n))
    return scope.opaque(written_call(scope, "zeta", [s]), scope.is_real(s))


def hurwitz_zeta(scope: Scope, n: int, q: Rational) -> Form:
    """The sum of (q + k)**-n over k >= 0, for n >= 2 and 0 < q <= 1."""
    whole, d = zeta(scope, number(n)), int(q.denominator)
    if d <= 2:
        return whole * int(d**n - d + 1)
    if d in (3, 4):
        both = whole * int(d**n - (d - 2) ** n)  # the sum for q and 1 - q
        if q > ONE_HALF:
            return both - hurwitz_zeta(scope, n, 1 - q)
        if n % 2:
            return (both + _cotangent_sum(scope, n, q)) / 2
        if (n, d) == (2, 4):
            return both / 2 + constant(scope, CATALAN) * 8
    elif q > ONE_HALF and scope.unfolds():
        return _cotangent_sum(scope, n, q) - hurwitz_zeta(scope, n, 1 - q) * alternating(n)
    expr = call("polygamma", n - 1, q)
    return scope.opaque(expr, real=True) * fraction(alternating(n), factorial(n - 1))


def _cotangent_sum(scope: Scope, n: int, q: Rational) -> Form:
    """The sum of (q + k)**-n over all integers k, from the derivatives of pi*cot(pi*q)."""
    polynomial = {1: fraction(1)}  # in the cotangent
    for k in range(1, n):
        derivative: dict[int, Rational] = {}
        for degree, c in polynomial.items():
            for d in (degree - 1, degree + 1) if degree else ():
                derivative[d] = derivative.get(d, fraction(0)) + c * degree / k
        polynomial = derivative
    sine, cosine = sine_and_cosine(scope, PI_FORM * q)
    cotangent = cosine * inverse(scope, sine)
    return single(PI_ATOM, n) * total(cotangent**degree * c for degree, c in polynomial.items())


def polygamma(scope: Scope, order: Form, u: Form) -> Form | None:
    """At a rational, by recurrence from one in (0, 1]."""
    m, q = order.integer(), u.rational()
    if m is None or q is None:
        return by_reflection(scope, "polygamma", [order, u])
    if not 0 <= m < _HIGHEST_ORDER or abs(q) > _MOST_STEPS or (q <= 0 and q.denominator == 1):
        return None
    start = q % 1 or fraction(1)
    steps = int(q - start)
    passed = sum(fraction(start + k) ** (-m - 1) for k in range(steps))
    passed -= sum(fraction(q + k) ** (-m - 1) for k in range(-steps))
    if m:
        return (hurwitz_zeta(scope, m + 1, start) - passed) * (alternating(m + 1) * factorial(m))
    return _digamma(scope, start) + passed


def _digamma(scope: Scope, q: Rational) -> Form:
    """Gauss's theorem, for 0 < q <= 1."""
    d = int(q.denominator)
    if d > _LARGEST_DENOMINATOR or (d not in (1, 2, 3, 4, 6) and not scope.unfolds()):
        return scope.opaque(call("polygamma", 0, q), real=True)
    terms = [-constant(scope, EULER_GAMMA)]
    if d > 1:
        terms += [-logarithm(scope, number(2 * d)), -_cotangent_sum(scope, 1, q) / 2]
    for k in range(1, (d + 1) // 2):
        cosine = sine_and_cosine(scope, PI_FORM * (2 * k * q))[1]
        terms.append(
            cosine * logarithm(scope, sine_and_cosine(scope, PI_FORM * fraction(k, d))[0]) * 2
        )
    return total(terms)
