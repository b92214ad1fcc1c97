"""Substitutions u = s(x) H**k that make a form rational, where s is a product of known factors.

With w = u**n, the form is u**j G du/u for a rational function G of x, and the substitution works
if G is a function of w. The exponents in s are searched for. G must then take one value on each
fibre of w, which a division modulo a prime tests before any exact work is done.

Günther, Sur l'évaluation de certaines intégrales pseudo-elliptiques; Blake, A simple method for
computing some pseudo-elliptic integrals in terms of elementary functions.
"""

from collections.abc import Iterator
from itertools import product
from math import gcd, prod
from typing import NamedTuple

from integrate.risch.curves.cartier import primes_for
from integrate.risch.curves.root_forms import RootForm, pole_orders
from kernel import dense, modular
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.element import Element
from kernel.extensions.images import images_modulo
from kernel.linear import linear_relations

_MOST_CANDIDATES = 1500
_MOST_COMPARED = 3
_MOST_FACTORS = 5
_PLACES = (23, 58, 101)

Fraction = tuple[Dense, Dense]


class Quotient(NamedTuple):
    """The form is integrand(u) du at u = value."""

    value: Element
    integrand: Element


class _Candidate(NamedTuple):
    """w = u**n has these orders at the factors, and u**j is H times a rational function."""

    degree: int
    j: int
    orders: tuple[int, ...]


def rationalising_quotient(form: RootForm, u: Element) -> Quotient | None:
    """A short substitution of low degree that makes the form rational in the variable u."""
    x, g = form.x, form.g
    poles = pole_orders(g, x)
    # Elsewhere than at a branch point, u can vanish only where g has a pole or a zero.
    others = [p for p, order in poles.items() if p.degree(x) == 1 or order > 1]
    factors = list(dict.fromkeys([*form.branches, x.t, *others]))[:_MOST_FACTORS]
    if len(form.branches) > _MOST_FACTORS:
        return None
    for p in primes_for(form.n):
        images = images_modulo([g.numerator, g.denominator, *factors], x.t, p)
        if images is not None:
            break
    else:
        return None
    known = [form.branches.get(factor, 0) for factor in factors]
    passed: list[_Candidate] = []
    for candidate in sorted(_candidates(form, factors))[:_MOST_CANDIDATES]:
        checkpoint()
        if len(passed) == _MOST_COMPARED or (passed and candidate.degree > 2 * passed[0].degree):
            break
        shifts = [
            (candidate.j * m - e) // form.n for m, e in zip(candidate.orders, known, strict=True)
        ]
        if _is_constant_on_fibres(images, candidate.orders, shifts, p):
            passed.append(candidate)
    found = filter(None, [_substitute(form, factors, candidate, u) for candidate in passed])
    return min(found, key=_length, default=None)


def _length(found: Quotient) -> int:
    return sum(f.term_count + f.denominator.term_count for f in found)


def _candidates(form: RootForm, factors: list[Element]) -> Iterator[_Candidate]:
    """The exponents of small size. Of u and 1/u, which serve alike, one is given."""
    n, x = form.n, form.x
    degrees = [p.degree(x) for p in factors]
    highest = max(form.g.numerator.degree(x), form.g.denominator.degree(x)) + sum(degrees)
    for j in range(1, n // 2 + 1):
        if gcd(j, n) > 1:
            continue
        choices = []
        for p in factors:
            order = form.branches.get(p, 0) * pow(j, -1, n) % n
            reach = 5 if p == x.t else 2 if p.degree(x) == 1 else 1
            choices.append(range(order - reach * n, reach * n + 1, n))
        for orders in product(*choices):
            zeros = sum(m * d for m, d in zip(orders, degrees, strict=True) if m > 0)
            poles = sum(-m * d for m, d in zip(orders, degrees, strict=True) if m < 0)
            if max(zeros, poles) <= highest and (n > 2 or orders[0] > 0):
                yield _Candidate(max(zeros, poles), j, orders)


def _is_constant_on_fibres(
    images: list[Dense], orders: tuple[int, ...], shifts: list[int], p: int
) -> bool:
    """Whether G = g / (s Dw/w) seems to be a function of w, given the exponents in w and in s."""
    top, bottom, *factors = images
    w, s = _fraction(factors, orders, p), _fraction(factors, shifts, p)
    slope: Dense = []
    radical = [1]
    for f, m in zip(factors, orders, strict=True):
        if m:
            term = dense.mul([m * c for c in dense.derivative(f)], radical)
            slope, radical = dense.add(dense.mul(slope, f), term), dense.mul(radical, f)
    g = dense.mul(top, dense.mul(s[1], radical)), dense.mul(bottom, dense.mul(s[0], slope or [0]))
    for place in _PLACES:
        fibre = _level(w, place, p)
        if len(fibre) > 1 and modular.remainder(_level(g, place, p), fibre, p):
            return False
    return True


def _fraction(factors: list[Dense], exponents: tuple[int, ...] | list[int], p: int) -> Fraction:
    halves = [[1], [1]]
    for f, m in zip(factors, exponents, strict=True):
        for _ in range(abs(m)):
            halves[m < 0] = modular.mul(halves[m < 0], f, p)
    return halves[0], halves[1]


def _level(f: Fraction, place: int, p: int) -> Dense:
    """The numerator of f(x) - f(place)."""
    a, b = (modular.evaluate(half, place, p) for half in f)
    return modular.reduce(dense.sub([b * c for c in f[0]], [a * c for c in f[1]]), p)


def _substitute(
    form: RootForm, factors: list[Element], candidate: _Candidate, u: Element
) -> Quotient | None:
    """The form in u, if G is a function of w: its coefficients solve a linear system."""
    x, n, one = form.x, form.n, u.field.one
    k = pow(candidate.j, -1, n)
    orders = dict(zip(factors, candidate.orders, strict=True))
    s = prod(
        (p.numerator ** ((m - k * form.branches.get(p, 0)) // n) for p, m in orders.items()),
        start=one,
    )
    value, w = s * form.h**k, s**n * form.r**k
    rate = u.field.sum(p.partial(x) * m / p for p, m in orders.items()) / n
    g = form.g / (s**candidate.j * form.r ** (k * candidate.j // n) * rate)
    highest = max(g.numerator.degree(x), g.denominator.degree(x)) // candidate.degree
    for degree in range(0 if g.is_algebraic else highest, highest + 1):
        powers = [w**i for i in range(degree + 1)]
        for relation in linear_relations([*powers, *[-g * f for f in powers]], x):
            halves = [u.field.zero, u.field.zero]
            for i, c in relation.items():
                halves[i > degree] += c * u ** (n * (i % (degree + 1)))
            return Quotient(value, u ** (candidate.j - 1) * halves[0] / halves[1])
    return None
