"""Reciprocals and rational powers of forms.

(p*u)**e = p**e * u**e on the principal branch whenever p >= 0. So a power is taken factor by
factor among those of known sign, and the others stay together.
"""

from __future__ import annotations

from math import comb
from typing import Final

from gmpy2 import mpq

from integrate.analysis.facts.sign_sets import NOT_NEGATIVE, NOT_POSITIVE
from integrate.definite.values.algebraic import (
    ONE_HALF,
    algebraic_inverse,
    rational_power,
    square_root_by_earlier,
)
from integrate.definite.values.factoring import Product, atom_power, expanded, factored, reduced
from integrate.definite.values.forms import (
    I_FORM,
    UNITY,
    Atom,
    Form,
    Kind,
    in_order,
    number,
    product,
    single,
)
from integrate.definite.values.scope import Scope
from integrate.definite.values.work import TooLarge
from integrate.expr import DivisionByZeroError, call
from kernel.rationals import Rational

_MOST_TERMS: Final = 200
_HIGHEST_POWER: Final = 200


def inverse(scope: Scope, form: Form) -> Form:
    """1/form, with a real denominator if its parts are known."""
    if len(form) > 1:
        if form.is_algebraic:
            return algebraic_inverse(form)
        parts = scope.parts(form)
        if parts is not None and parts[1]:
            x, y = parts
            if not x:
                return -I_FORM * inverse(scope, y)
            return (x - I_FORM * y) * inverse(scope, x * x + y * y)
    c, powers = factored(scope, form)
    if not c:
        raise DivisionByZeroError("division by zero")
    return expanded(Product(1 / mpq(c), {atom: -e for atom, e in powers.items()}))


def quotient(scope: Scope, dividend: Form, divisor: Form) -> Form:
    """In lowest terms."""
    return reduced(scope, dividend * inverse(scope, divisor))


def whole_power(scope: Scope, form: Form, n: int) -> Form:
    """Raises `TooLarge` rather than multiply out a high power of a sum."""
    base = form if n >= 0 else inverse(scope, form)
    if len(base) > 1 and abs(n) > 2:
        many = not base.is_algebraic and comb(len(base) + abs(n) - 1, abs(n)) > _MOST_TERMS
        if abs(n) > _HIGHEST_POWER or many:
            raise TooLarge
    return base ** abs(n)


def absolute_atom(scope: Scope, atom: Atom) -> Atom:
    """|atom| for a real atom. Its square is that of the atom."""
    size = scope.atom(call("Abs", atom.expr), Kind.OTHER, True, single(atom))
    size.signs = frozenset(abs(s) for s in scope.signs_of_atom(atom))
    size.order, size.value = 2, single(atom, 2)
    return size


def positive_part(scope: Scope, form: Form) -> tuple[Product, Form]:
    """(p, u) with form = p*u, where neither the number nor an atom of p is ever negative."""
    c, powers = factored(scope, form)
    known = Product(abs(c), {})
    rest = Product(1 if c > 0 else -1, {})
    for atom, e in in_order(powers.items()):
        signs = scope.signs_of_atom(atom) if atom.real else None
        if signs is not None and signs <= NOT_NEGATIVE:
            known.times(atom, e)
        elif signs is not None and signs <= NOT_POSITIVE and e.denominator == 1:
            known.times(scope.radicand(-single(atom)), e)
            rest = Product(rest.number * (-1 if e % 2 else 1), rest.powers)
        elif signs is not None and e % 2 == 0:
            known.times(absolute_atom(scope, atom), e)
        else:
            rest.times(atom, e)
    return known, expanded(rest)


def root(scope: Scope, form: Form, exponent: Rational) -> Form:
    """form**exponent. The part of the form whose sign is not known goes under the root as it is."""
    q = form.rational()
    if q is not None and q > 0:
        return rational_power(scope, q, exponent)
    known, rest = positive_part(scope, form)
    if not known.number:
        if exponent < 0:
            raise DivisionByZeroError("division by zero")
        return number(0)
    factors = [rational_power(scope, known.number, exponent)]
    factors += [_power_of_atom(scope, atom, e * exponent) for atom, e in known.powers.items()]
    if rest != UNITY:
        atom = next((t for t in rest.atoms() if t.kind is Kind.SYMBOL and single(t) == rest), None)
        factors.append(atom_power(atom or scope.radicand(rest), exponent))
    return product(factors)


def _power_of_atom(scope: Scope, atom: Atom, exponent: Rational) -> Form:
    """For an atom that is never negative."""
    x = atom.value
    if abs(exponent) > _HIGHEST_POWER and x is not None:
        raise TooLarge
    if x is not None and atom.order == 2 and exponent % 2 == 0:
        return whole_power(scope, x, int(exponent) // 2)
    if x is None or atom.kind is not Kind.SUM or not atom.algebraic or exponent.denominator != 2:
        return atom_power(atom, exponent)
    square_root = scope.values.get(("sqrt", x)) or square_root_by_earlier(scope, x)
    if square_root is None:
        square_root = scope.values["sqrt", x] = single(atom, ONE_HALF)
    return square_root * atom_power(atom, exponent - ONE_HALF)


def square_root(scope: Scope, form: Form) -> Form:
    return root(scope, form, ONE_HALF)


def absolute_value(scope: Scope, form: Form) -> Form | None:
    """|form|, if its real and imaginary parts are known."""
    direction = scope.direction(form)
    if direction is not None:
        return form * direction
    parts = scope.parts(form)
    if parts is None:
        return None
    x, y = parts
    if x and y:
        return square_root(scope, x * x + y * y)
    known, rest = positive_part(scope, x or y)
    if rest.rational() is not None:
        return expanded(known)
    atom = next((t for t in rest.atoms() if single(t) in (rest, -rest)), None)
    return expanded(known) * single(absolute_atom(scope, atom or scope.sum_atom(rest)[1]))
