"""Expressions as polynomials in their atoms: symbols, constants, functions and roots."""

from math import comb, prod
from typing import Final, TypeAlias

from gmpy2 import mpq

from integrate.expr import ONE, Add, Expr, Mul, Num, Pow, Sym, add, mul, num, power
from integrate.expr.build import scale
from integrate.tower.flat import Flat
from kernel.element import Element
from kernel.rationals import Rational

Polynomial: TypeAlias = dict[Expr, Rational]
"""The non-zero coefficient of each monomial. The constant term belongs to `ONE`."""

_MOST_TERMS: Final = 400
_HIGHEST_DEGREE: Final = 40
_NO_VARIABLE: Final = Sym("")


def integer_exponent(expr: Expr) -> int | None:
    """The exponent, if the expression is a power with an integer one."""
    if type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is int:
        return expr.exponent.value
    return None


def factors_of(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if type(expr) is Mul else (expr,)


def terms_of(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if type(expr) is Add else (expr,)


def split_coefficient(term: Expr) -> tuple[Rational, Expr]:
    """(c, m) with term = c*m, where m has no rational factor."""
    head, *rest = factors_of(term)
    if type(head) is not Num:
        return 1, term
    return head.value, Mul(tuple(rest)) if len(rest) > 1 else rest[0] if rest else ONE


def _extent(expr: Expr) -> tuple[int, int]:
    """Estimates of the number of terms and of the degree, over a common denominator."""
    if type(expr) is Add or type(expr) is Mul:
        counts, degrees = zip(*map(_extent, expr.args), strict=True)
        return (sum(counts), max(degrees)) if type(expr) is Add else (prod(counts), sum(degrees))
    if type(expr) is Pow and type(expr.exponent) is Num:
        n = min(abs(int(expr.exponent.value.numerator)), _HIGHEST_DEGREE + 1)
        count, degree = _extent(expr.base) if n > 1 or expr.exponent.value < 0 else (1, 1)
        return comb(min(count, _MOST_TERMS + 1) + n - 1, n), degree * n
    return 1, int(type(expr) is not Num)


def is_small(expr: Expr) -> bool:
    """Whether it is cheap to multiply the expression out and to factor it."""
    count, degree = _extent(expr)
    return count <= _MOST_TERMS and degree <= _HIGHEST_DEGREE


def expand(expr: Expr) -> Polynomial:
    """The expression multiplied out, as far as that is cheap. Reciprocals stay as they are."""
    total: Polynomial = {}
    for term in terms_of(expr):
        for c, monomial in _expanded_terms(term):
            total[monomial] = total.get(monomial, 0) + c
    return {monomial: c for monomial, c in total.items() if c}


def _expanded_terms(term: Expr) -> list[tuple[Rational, Expr]]:
    c, monomial = split_coefficient(term)
    if type(monomial) is Add:
        return [(c * d, m) for m, d in expand(monomial).items()]
    for factor in factors_of(monomial):
        base, n = base_and_degree(factor)
        if type(base) is Add and is_small(monomial):
            others = [f for f in factors_of(term) if f is not factor]
            product = mul(*others)
            for _ in range(n):
                parts = [mul(p, t) for p in terms_of(product) for t in base.args]
                product = add(*parts)
            return [(d, m) for m, d in expand(product).items()]
    return [(c, monomial)]


def to_expr(polynomial: Polynomial) -> Expr:
    return add(*[scale(c, monomial) for monomial, c in polynomial.items()])


def base_and_degree(factor: Expr) -> tuple[Expr, int]:
    """(t, n) with factor = t**n and n a positive integer, as large as the form shows."""
    n = integer_exponent(factor)
    return (factor.args[0], n) if n is not None and n > 0 else (factor, 1)


def atoms_of(polynomial: Polynomial) -> list[Expr]:
    """The atoms, in the order of their first occurrence."""
    found = [base_and_degree(f)[0] for m in polynomial if m != ONE for f in factors_of(m)]
    return list(dict.fromkeys(found))


def symbols_of(polynomial: Polynomial) -> frozenset[str]:
    return ONE.free.union(*[monomial.free for monomial in polynomial])


def coefficients_in(polynomial: Polynomial, atom: Expr) -> list[Expr]:
    """The coefficients of the powers of the atom, ascending. It may occur inside other atoms."""
    by_degree: dict[int, list[Expr]] = {}
    for monomial, c in polynomial.items():
        degree, others = 0, []
        for factor in factors_of(monomial):
            base, n = base_and_degree(factor)
            if base == atom and n <= _HIGHEST_DEGREE:
                degree = n
            else:
                others.append(factor)
        by_degree.setdefault(degree, []).append(mul(num(c), *others))
    return [add(*by_degree.get(n, ())) for n in range(max(by_degree, default=0) + 1)]


def ratio(first: Polynomial, second: Polynomial) -> Rational | None:
    """The rational r with first = r*second, if there is one and neither is zero."""
    if first.keys() != second.keys():
        return None
    ratios = {mpq(c) / second[monomial] for monomial, c in first.items()}
    return ratios.pop() if len(ratios) == 1 else None


def factorise(expr: Expr) -> tuple[Rational, list[tuple[Expr, int]]]:
    """(c, [(p, n), ...]) with expr = c * product(p**n) wherever expr is defined.

    The p are irreducible polynomials in the atoms, unless the expression is too large for that.
    """
    if not is_small(expr):
        return 1, [(expr, 1)]
    try:
        flat = Flat(expr, _NO_VARIABLE)
    except ZeroDivisionError:  # the expression is defined nowhere
        return 1, [(expr, 1)]
    f, field = flat.element, flat.field
    if not f:
        return 0, []
    c = mpq(f.leading_number)
    factors = []
    for p, n in field.orders(f).items():
        polynomial = field(p)
        c /= polynomial.leading_number ** max(n, 0)
        factors.append((written(polynomial, flat), n))
    return c, factors


def written(polynomial: Element, flat: Flat) -> Expr:
    """A polynomial of that field as an expression in its atoms."""
    field = flat.field
    terms = []
    for c, monomial in polynomial.split(field.variables) or ():
        generators = field.generators_in(monomial)
        powers = [power(flat.atoms[t.index], monomial.degree(t)) for t in generators]
        terms.append(mul(num(c.leading_number), *powers))
    return add(*sorted(terms, key=lambda term: (split_coefficient(term)[0] < 0, not term.free)))
