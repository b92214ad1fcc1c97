"""Factorisation over the integers: the cheap ways to split a polynomial, then the general ones.

In order of cost: monomial content; two terms; degree one in some variable; a perfect power; the
content in a variable of least degree; degree two; repeated factors; exponents with a common
divisor. Only what survives them reaches Hensel lifting.
"""

from math import gcd

from kernel import dense
from kernel.deadline import checkpoint
from kernel.divide import exact_quotient
from kernel.factoring.binomials import split_binomial
from kernel.factoring.multivariate import factor_multivariate
from kernel.factoring.powers import perfect_power, polynomial_root
from kernel.factoring.squarefree import Factors, monomial_factors, yun
from kernel.factoring.zassenhaus import factor_dense
from kernel.gcds import content_in
from kernel.monomial import MASK, MAX_DEGREE, WIDTH, Terms
from kernel.products import mul
from kernel.sparse import (
    add,
    coefficients,
    deflate,
    degrees,
    divide_monomial,
    from_coefficients,
    leading_coefficient,
    monomial_content,
    primitive,
    scale,
    sub,
)


def factor_terms(f: Terms) -> tuple[int, Factors]:
    """The signed content of f and its irreducible factors with their multiplicities.

    The factors are primitive with positive leading coefficients, sorted by their terms from the
    leading one down. Zero gives (0, []).
    """
    unit, f = primitive(f)
    monomial = monomial_content(f)
    factors = monomial_factors(monomial) if monomial else []
    if len(f) > 1:
        _collect(divide_monomial(f, monomial), 1, False, factors)
        if len(factors) > 1:
            factors.sort(key=lambda pair: sorted(pair[0].items(), reverse=True))
    return unit, factors


def _collect(f: Terms, multiplicity: int, squarefree: bool, factors: Factors) -> None:
    """Append the factors of f**multiplicity, for primitive f without monomial content."""
    if len(f) == 2:
        pieces, irreducible = split_binomial(f)
        for piece in pieces:
            for g in [piece] if irreducible else _general_factors(piece, degrees(piece)):
                factors.append((g, multiplicity))
        return
    checkpoint()
    tops = degrees(f)
    v = min(tops, key=tops.__getitem__)
    if not squarefree and tops[v] > 1 and (root := perfect_power(f, tops)):
        _collect(root[0], multiplicity * root[1], False, factors)
        return
    if len(tops) > 1:
        # Once f is primitive in v its repeated factors all involve v. At degree three or more,
        # what follows costs enough to justify a look for contents in the other variables too.
        for w in sorted(tops, key=tops.__getitem__) if tops[v] > 2 else [v]:
            content = content_in(f, w)
            if len(content) > 1:
                _collect(content, multiplicity, squarefree, factors)
                _collect(exact_quotient(f, content), multiplicity, squarefree, factors)
                return
    if tops[v] == 1:
        factors.append((f, multiplicity))
    elif squarefree or tops[v] == 2:  # a quadratic with a repeated factor is a perfect square
        factors += [(g, multiplicity) for g in _deflated_factors(f, tops)]
    else:
        parts = yun(f, v)
        if parts[0][0] is f:
            factors += [(g, multiplicity) for g in _deflated_factors(f, tops)]
        else:
            for part, n in parts:
                _collect(part, multiplicity * n, True, factors)


def _deflated_factors(f: Terms, tops: dict[int, int]) -> list[Terms]:
    """`_general_factors`, after first splitting f as a polynomial in powers of its variables."""
    if min(tops.values()) > 2:
        for v in tops:
            shift = WIDTH * v
            step = gcd(*[m >> shift & MASK for m in f])
            if step > 1:
                pieces: Factors = []
                _collect(deflate(f, v, step), 1, True, pieces)
                if len(pieces) == 1:
                    break
                factors: Factors = []
                for piece, _ in pieces:
                    inflated = {n * step: c for n, c in coefficients(piece, v).items()}
                    _collect(from_coefficients(inflated, v), 1, True, factors)
                return [g for g, _ in factors]
    return _general_factors(f, tops)


def _general_factors(f: Terms, tops: dict[int, int]) -> list[Terms]:
    """The factors of a squarefree f that is primitive in a variable of least degree, and in
    every variable if that degree exceeds two."""
    v = min(tops, key=tops.__getitem__)
    if len(tops) == 1:
        return [dense.to_terms(g, v) for g in factor_dense(dense.from_terms(f, v))]
    if tops[v] == 2 and 2 * max(tops.values()) <= MAX_DEGREE:
        return _quadratic_factors(f, v)
    if tops[v] > 2:
        v = min(tops, key=lambda w: (tops[w] + len(leading_coefficient(f, w)), tops[w]))
    return factor_multivariate(f, v)


def _quadratic_factors(f: Terms, v: int) -> list[Terms]:
    """A primitive quadratic in v splits exactly if its discriminant is a square."""
    parts = coefficients(f, v)
    a, b, c = parts[2], parts.get(1, {}), parts[0]
    root = polynomial_root(sub(mul(b, b), mul(scale(a, 4), c)), 2)
    if root is None:
        return [f]
    g = from_coefficients({1: scale(a, 2), 0: add(b, root)}, v)
    g = primitive(divide_monomial(g, monomial_content(g)))[1]
    g = exact_quotient(g, content_in(g, v))
    return [g, exact_quotient(f, g)]
