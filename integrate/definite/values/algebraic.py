"""Numbers made of roots: their minimal polynomials, reciprocals and square roots.

The powers of such a number lie in a space of finite dimension, so they satisfy a linear relation,
and that gives its reciprocal as a polynomial in it. A square root is denested by

    sqrt(a + b) = sqrt((a + d)/2) + sign(b)*sqrt((a - d)/2),  d = sqrt(a**2 - b**2),

when d is simpler (Borodin, Fagin, Hopcroft and Tompa, Decreasing the nesting depth, 1985).
"""

from __future__ import annotations

from typing import Final

from gmpy2 import mpq

from integrate.definite.values.forms import (
    UNITY,
    Form,
    Kind,
    Monomial,
    product,
    single,
)
from integrate.definite.values.scope import Scope
from integrate.definite.values.work import TooLarge
from integrate.expr import DivisionByZeroError
from kernel.rationals import Rational

ONE_HALF: Final[Rational] = mpq(1, 2)
_HIGHEST_DEGREE: Final = 16


def annihilator(x: Form) -> list[Rational]:
    """The ascending coefficients of the least monic polynomial that is 0 at x as a form."""
    rows: list[tuple[Monomial, Form, list[Rational]]] = []
    power = UNITY
    for degree in range(_HIGHEST_DEGREE + 1):
        rest, combination = power, [*[mpq(0)] * degree, mpq(1)]
        for pivot, row, its_combination in rows:
            if pivot in rest.summands:
                c = mpq(rest.summands[pivot]) / row.summands[pivot]
                rest -= row * c
                for i, k in enumerate(its_combination):
                    combination[i] -= c * k
        if not rest:
            return list(combination)
        rows.append((next(iter(rest.summands)), rest, list(combination)))
        power *= x
    raise TooLarge


def algebraic_inverse(x: Form) -> Form:
    """1/x, for a number that is not zero."""
    coefficients = annihilator(x)
    while coefficients and not coefficients[0]:  # hidden relations among roots add factors x
        del coefficients[0]
    if len(coefficients) < 2:
        raise DivisionByZeroError("division by zero")
    quotient = UNITY
    for c in reversed(coefficients[1:-1]):
        quotient = quotient * x + c
    return quotient / -coefficients[0]


def rational_power(scope: Scope, q: Rational, exponent: Rational) -> Form:
    """q**exponent for q > 0, in roots of primes."""
    factors = []
    for n, e in ((q.numerator, exponent), (q.denominator, -exponent)):
        for p, k in scope.prime_factors(int(n)).items():
            whole = int(k * e // 1)
            factors.append(single(p, k * e - whole) * mpq(p.prime) ** whole)
    return product(factors)


def denested(scope: Scope, x: Form) -> Form | None:
    """The square root of a positive number, by roots of primes and the roots that x holds."""
    q = x.rational()
    if q is not None:
        return rational_power(scope, q, ONE_HALF) if q > 0 else None if q else x
    atoms = x.atoms()
    a, b = x.split(atoms[-1], ONE_HALF)
    if not b or atoms[-1] in a.atoms() or scope.sign(a) != 1:
        return None
    gap = a * a - (x - a) ** 2
    d = denested(scope, gap) if scope.sign(gap) == 1 else None
    if d is None or not set(d.atoms()) <= set(atoms[:-1]):
        return None
    larger, smaller = denested(scope, (a + d) / 2), denested(scope, (a - d) / 2)
    side = scope.sign(b)
    return None if larger is None or smaller is None or not side else larger + smaller * side


def square_root_by_earlier(scope: Scope, x: Form) -> Form | None:
    """The square root of a positive number without a new nested root, if that can be found."""
    root = denested(scope, x)
    if root is not None:
        return root
    for (name, radicand), earlier in list(scope.values.items()):
        if name == "sqrt" and (root := denested(scope, x * radicand)) is not None:
            return root * earlier * algebraic_inverse(radicand)
    return None


def is_radical(x: Form) -> bool:
    """Whether it is a product of rational powers of primes."""
    return len(x) == 1 and x.leading_number > 0 and all(t.kind is Kind.PRIME for t in x.atoms())
