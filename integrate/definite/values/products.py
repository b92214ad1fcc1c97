"""A product of atoms as an expression, with its roots and its exponentials gathered."""

from __future__ import annotations

from contextlib import suppress

from gmpy2 import mpq

from integrate.analysis.facts.sign_sets import NOT_NEGATIVE
from integrate.definite.values.factoring import Product, expanded
from integrate.definite.values.forms import (
    NOTHING,
    Atom,
    Form,
    Kind,
    alternating,
    fraction,
    in_order,
    single,
)
from integrate.definite.values.recombining import Writer
from integrate.definite.values.scope import Scope
from integrate.definite.values.work import TooLarge
from integrate.expr import HALF, Call, Expr, Pow, call, mul, num, power, size
from kernel.rationals import Rational


def written_product(scope: Scope, p: Product, write: Writer) -> Expr:
    """`write` serves for the sums and the exponents inside."""
    plain, hyperbolic = _written(scope, p, write), _with_hyperbolic_functions(p, write)
    return plain if hyperbolic is None else min(plain, _written(scope, hyperbolic, write), key=size)


def _with_hyperbolic_functions(p: Product, write: Writer) -> Product | None:
    """exp(u) + exp(v) is 2*exp((u + v)/2)*cosh((u - v)/2), and likewise for a difference."""
    result = None
    for atom, e in p.powers.items():
        pair = atom.value
        if atom.kind is not Kind.SUM or pair is None or len(pair) != 2 or e.denominator != 1:
            continue
        (first, c), (second, d) = sorted(pair.summands.items(), key=lambda term: not term[0])
        if abs(c) != abs(d) or any(t.kind is not Kind.EXPONENTIAL for t in pair.atoms()):
            continue
        result = result or p
        result = Product(result.number * fraction(2 * c) ** int(e), dict(result.powers))
        result.times(atom, -e)
        half = NOTHING
        for side, m in ((1, first), (-1, second)):
            for t, k in m:
                result.times(t, fraction(k * e, 2))
                half += (t.argument or NOTHING) * fraction(k * side, 2)
        result.times(Atom(Kind.OTHER, call("cosh" if c == d else "sinh", write(half))), e)
    return result


def _written(scope: Scope, p: Product, write: Writer) -> Expr:
    c, radicals, exponent = mpq(p.number), {}, NOTHING
    factors: list[tuple[Atom, Rational]] = []
    for atom, e in in_order(_with_signs_joined(p).powers.items()):
        if atom.kind is Kind.PRIME:
            c *= mpq(atom.prime) ** int(e // 1)
            radicals[atom.prime] = e % 1
        elif atom.kind is Kind.EXPONENTIAL and atom.argument is not None:
            exponent += atom.argument * e
        else:
            factors.append((atom, e))
    for log in exponent.atoms():  # u*u**s is u**(s + 1)
        if log.kind is Kind.LOGARITHM and exponent.split(log)[1]:
            own = [(t, e) for t, e in factors if single(t) == log.argument]
            factors = [factor for factor in factors if factor not in own]
            exponent += single(log) * sum(e for _, e in own)
    early: list[Expr] = []
    calls: list[Expr] = []
    late = _exponentials(exponent, write)
    for atom, e in factors:
        base = atom.expr
        if atom.kind is Kind.SUM and atom.value is not None:
            value = atom.value
            signs = {k > 0 for k in value.summands.values()}
            if e.denominator == 1 and (True not in signs or (c < 0 and e % 2 and len(signs) > 1)):
                c, value = c * alternating(int(e)), -value
            base = write(value) if len(value) > 1 or e.denominator == 1 else atom.expr
        (early if atom.kind.value <= Kind.SUM.value else calls).append(power(base, num(e)))
    forms = [mul(number, *early, *late, *calls) for number in _numbers(c, radicals)]
    roots = [(t, e) for t, e in factors if abs(e) * 2 == 1 and _is_never_negative(scope, t)]
    if len(roots) + (mpq(1, 2) in radicals.values()) > 1 and roots:
        with suppress(TooLarge):
            forms += _under_one_root(scope, p, roots, write)
    return min(forms, key=size)


def _is_never_negative(scope: Scope, atom: Atom) -> bool:
    return atom.real and scope.signs_of_atom(atom) <= NOT_NEGATIVE


def _with_signs_joined(p: Product) -> Product:
    """|u|/u**2 is 1/|u|, and u*sign(u) is |u|."""
    powers = Product(p.number, dict(p.powers))
    for atom, e in p.powers.items():
        if type(atom.expr) is not Call or atom.expr.name not in ("Abs", "sign"):
            continue
        inner = next((t for t in p.powers if t.real and t.expr == atom.expr.args[0]), None)
        n = 0 if inner is None else powers.powers.get(inner, 0)
        if inner is None or n.denominator != 1:
            continue
        if atom.expr.name == "Abs" and (n % 2 == 0 or n * e < 0 and abs(n) > 1):
            moved = n if n % 2 == 0 else 2 * int(n / mpq(2))
            powers.times(inner, -moved)
            powers.times(atom, moved)
        elif atom.expr.name == "sign" and e == 1 and n % 2:
            powers.times(inner, -n)
            powers.times(atom, -1)
            powers.times(Atom(Kind.OTHER, call("Abs", inner.expr)), n)
    return powers


def _numbers(c: mpq, radicals: dict[int, Rational]) -> list[Expr]:
    """c times the powers of the primes, with the roots above the line or below it."""
    forms = []
    for shift in (0, 1) if radicals else (0,):
        by_exponent: dict[Rational, int] = {}
        outside = c
        for prime, e in radicals.items():
            if e:
                below = shift if c.denominator % prime == 0 else 0
                outside *= prime**below
                by_exponent[e - below] = by_exponent.get(e - below, 1) * prime
        forms.append(mul(num(outside), *[Pow(num(n), num(e)) for e, n in by_exponent.items()]))
    return forms


def _under_one_root(
    scope: Scope, p: Product, roots: list[tuple[Atom, Rational]], write: Writer
) -> list[Expr]:
    """sqrt(2*pi/a) for sqrt(2)*sqrt(pi)/sqrt(a)."""
    forms = []
    primes = [t for t, e in p.powers.items() if t.kind is Kind.PRIME and e.denominator == 2]
    for shift in (0, 1) if primes else (0,):
        inside = {t: 2 * e for t, e in roots}
        for t in primes:
            inside[t] = -1 if shift and p.number.denominator % t.prime == 0 else 1
        side = 1 if max(inside.values()) > 0 else -1
        outside = Product(p.number, dict(p.powers))
        for t, e in inside.items():
            outside.times(t, -mpq(e) / 2)
        radicand = Product(1, {t: e * side for t, e in inside.items()})
        spellings = [written_product(scope, radicand, write)]
        if sum(t.kind is Kind.SUM for t in inside) > 1:
            spellings.append(write(expanded(radicand)))
        joined = power(min(spellings, key=size), HALF * side)
        forms.append(mul(written_product(scope, outside, write), joined))
    return forms


def _exponentials(exponent: Form, write: Writer) -> list[Expr]:
    """exp(exponent), with u**s for exp(s*log(u))."""
    bases: dict[Form, list[tuple[Form, int]]] = {}
    for atom in exponent.atoms():
        if atom.kind is Kind.LOGARITHM and atom.argument is not None:
            exponent, s = exponent.split(atom)
            if s:
                side = -1 if -s in bases else 1
                bases.setdefault(s * side, []).append((atom.argument, side))
    factors = [
        power(mul(*[power(write(u), side) for u, side in group]), write(s))
        for s, group in bases.items()
    ]
    return [*factors, call("exp", write(exponent))] if exponent else factors
