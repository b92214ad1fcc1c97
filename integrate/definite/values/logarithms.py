"""Logarithms, over a basis of positive factors.

log(p*u) = log(p) + log(u) on the principal branch whenever p > 0, and log(x + I*y) is
log(x**2 + y**2)/2 plus I times an angle. A relation among the logarithms of algebraic numbers is
guessed from their digits, and proved by multiplying the numbers.
"""

from __future__ import annotations

from gmpy2 import mpq

from integrate.definite.values.algebraic import annihilator, is_radical
from integrate.definite.values.angles import angle
from integrate.definite.values.factoring import content
from integrate.definite.values.forms import (
    I_FORM,
    I_PI,
    UNITY,
    Atom,
    Form,
    Kind,
    product,
    single,
    total,
)
from integrate.definite.values.powers import inverse, positive_part, whole_power
from integrate.definite.values.relations import MOST_NUMBERS, approximately, likely_relation
from integrate.definite.values.scope import Scope
from integrate.definite.values.writing import write
from integrate.expr import LogarithmOfZeroError, call, num
from kernel.rationals import Rational


def logarithm(scope: Scope, z: Form) -> Form:
    """The principal logarithm."""
    value = scope.values.get(("log", z))
    if value is None:
        value = scope.values["log", z] = _logarithm(scope, z)
    return value


def _logarithm(scope: Scope, z: Form) -> Form:
    if not z:
        raise LogarithmOfZeroError("log(0) is undefined")
    parts = scope.parts(z)
    if parts is not None and parts[1]:
        x, y = parts
        theta = angle(scope, x, y)
        if theta is not None:
            return logarithm(scope, x * x + y * y) / 2 + I_FORM * theta
    known, rest = positive_part(scope, z)
    terms = [_of_rational(scope, known.number)]
    terms += [_of_atom(scope, atom) * e for atom, e in known.powers.items()]
    direction = scope.direction(rest)
    if direction is None:
        terms.append(scope.opaque(call("log", write(scope, rest))))
    elif rest * direction != UNITY:
        terms.append(single(_new_atom(scope, rest * direction)))
    return total([*terms, I_PI * (direction == -1)])


def _of_rational(scope: Scope, q: Rational) -> Form:
    if q <= 0:
        raise LogarithmOfZeroError("log(0) is undefined")
    return total(
        _of_atom(scope, prime) * (unit * k)
        for n, unit in ((q.numerator, 1), (q.denominator, -1))
        for prime, k in scope.prime_factors(int(n)).items()
    )


def _new_atom(scope: Scope, positive: Form) -> Atom:
    return scope.atom(call("log", write(scope, positive)), Kind.LOGARITHM, True, positive)


def _of_atom(scope: Scope, atom: Atom) -> Form:
    if atom.kind is Kind.EXPONENTIAL and atom.argument is not None:
        return atom.argument
    x = single(atom)
    if atom.kind is not Kind.SUM or not atom.algebraic:
        return single(_new_atom(scope, x))
    value = scope.values.get(("log of a sum", x)) or _by_relation(scope, x)
    if value is None:
        value = _new_in_basis(scope, x)
    scope.values["log of a sum", x] = value
    return value


def _new_in_basis(scope: Scope, x: Form) -> Form:
    """log(2 + sqrt(3)) is preferred to log(2 - sqrt(3))."""
    if len(x) == 2 and scope.sign(x - 1) == -1:
        common, y = content(inverse(scope, x))
        if len(y) == 2 and not common.powers:
            atom = _new_atom(scope, y)
            scope.bases[Kind.LOGARITHM].append(atom)
            return -single(atom) - _of_rational(scope, common.number)
    scope.bases[Kind.LOGARITHM].append(_new_atom(scope, x))
    return single(_new_atom(scope, x))


def _without_primes(x: Form) -> mpq | None:
    """log(x) less its mean over the conjugates of x, in which all its rational factors lie."""
    polynomial = annihilator(x)
    if not polynomial[0]:
        return None
    mean = call("log", num(abs(polynomial[0]))) / (len(polynomial) - 1)
    return approximately(call("log", x.plain()) - mean)


def _by_relation(scope: Scope, x: Form) -> Form | None:
    """log(x) by the earlier logarithms and those of primes."""
    atoms = scope.bases[Kind.LOGARITHM][-MOST_NUMBERS + 1 :]
    earlier = [atom.argument for atom in atoms if atom.argument is not None]
    if not earlier:
        return None
    guesses = [_without_primes(y) for y in (x, *earlier)]
    numbers = [guess for guess in guesses if guess is not None]
    relation = likely_relation(numbers) if len(numbers) == len(guesses) else None
    if relation is None:
        return None
    radical = product(
        whole_power(scope, y, k) for y, k in zip((x, *earlier), relation, strict=True)
    )
    if not is_radical(radical):
        return None
    others = total(single(atom) * k for atom, k in zip(atoms, relation[1:], strict=True))
    return (logarithm(scope, radical) - others) / relation[0]
