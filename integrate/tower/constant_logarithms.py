"""Logarithms of constants, reduced by the multiplicative relations among their arguments."""

from math import gcd, isqrt, lcm, prod

from gmpy2 import is_prime, mpq

from integrate.expr import Expr, call
from integrate.tower.branches import with_winding
from integrate.tower.norm_one import UnknownRelation, express_as_product, norm
from integrate.tower.signs import is_positive, is_real
from integrate.tower.translator import Translator
from kernel.element import Element
from kernel.field import Field
from kernel.linear import column_relations
from kernel.rationals import Rational

Exponents = dict[object, Rational]
"""A constant up to roots of unity: integer, irreducible or algebraic number -> exponent."""


def constant_logarithm(builder: Translator, c: Element, written: Expr) -> Element:
    """log(c) for a non-zero constant, so that log(4) is 2*log(2) and log(-1) is I*pi."""
    expr = call("log", written)
    if c == 1:
        return builder.field.zero
    basis = [(k.value, builder.convert(k.argument)) for k in builder.logarithms if not k.rate]
    basis += [(e.argument, e.t) for e in builder.exponentials if not e.rate]
    uncertain = builder.has_branch_constant(c)
    try:
        weights = _multiplicative_relation(builder, [u for _, u in basis], c)
    except UnknownRelation:
        builder.tower.gap = "the logarithms of algebraic numbers are not known to be independent"
        weights, uncertain = None, True
    if weights is None:
        return builder.variable(expr, branch=uncertain, unit=not uncertain)
    value = builder.field.sum([basis[i][0] * q for i, q in weights.items()])
    if is_positive(written) and is_real(builder.to_expr(value)):
        return value
    # A number's winding can vary too: log(I) is log(I*a) - log(a) only for some a.
    if builder.point is None and (written.free or builder.to_expr(value).free):
        return builder.variable(expr, branch=True)
    # A power n of c is a root of unity times powers of the basis with integer exponents.
    n = lcm(*[int(q.denominator) for q in weights.values()])
    return with_winding(builder, expr, value, n * _order_of_roots_of_unity(builder.field) // 2)


def _order_of_roots_of_unity(field: Field) -> int:
    """A multiple of the order m of each one in the field: totient(m) divides its degree."""
    degree = prod(n for n, _ in field.relations.values())
    divisors = {d for k in range(1, isqrt(degree) + 1) if not degree % k for d in (k, degree // k)}
    return prod(
        (d + 1) * gcd(degree, (d + 1) ** degree.bit_length()) for d in divisors if is_prime(d + 1)
    )


def _multiplicative_relation(
    builder: Translator, basis: list[Element], c: Element
) -> dict[int, Rational] | None:
    """Rational q with c = a root of unity times the product of basis[i]**q[i], or None."""
    if not basis and not c.is_algebraic:
        return {} if c == -1 else None
    field = builder.field
    units: list[Element] = []
    vectors = [_exponents(u, units) for u in [*basis, c]]
    coprime = _coprime_basis([key for v in vectors for key in v if type(key) is int])
    rows: dict[object, int] = {}
    columns = {}
    for i, vector in enumerate(vectors):
        column: dict[int, Rational] = {}
        for key, q in vector.items():
            for part, n in _over_basis(key, coprime) if type(key) is int else [(key, 1)]:
                row = rows.setdefault(part, len(rows))
                column[row] = column.get(row, 0) + q * n
        columns[i] = {row: field(q) for row, q in column.items() if q}
    relations = column_relations(columns, field.one)
    if not relations or len(basis) not in relations[-1]:
        return None
    return {i: -q.as_rational() for i, q in relations[-1].items() if i < len(basis)}


def _exponents(c: Element, units: list[Element]) -> Exponents:
    """Factor c, as a root of its norm times a number of norm one.

    `units` collects independent numbers of norm one.
    """
    if not c.is_algebraic:
        content, factors = c.field.factor(c.num)
        vector: Exponents = {abs(content): 1, c.den: -1}
        vector.pop(1, None)
        return vector | dict(factors.items()) | {p: -n for p, n in c.poles.items()}
    rational, d = norm(c)
    vector, w = _exponents(rational, units), c**d / rational
    weights = [] if w.rational() else express_as_product(w, units)
    if weights is None:
        weights = [0] * len(units) + [1]
        units.append(w)
    vector |= {("unit", i): q for i, q in enumerate(weights)}
    return {key: mpq(q, d) for key, q in vector.items()}


def _coprime_basis(numbers: list[int]) -> list[int]:
    """Pairwise coprime integers of which each number is a product, found without factoring."""
    basis: list[int] = []
    while numbers:
        n = numbers.pop()
        shared = next((b for b in basis if gcd(b, n) > 1), None)
        if shared is not None:
            basis.remove(shared)
            common = gcd(shared, n)
            numbers += [common, shared // common, n // common]
        elif n > 1:
            basis.append(n)
    return basis


def _over_basis(n: int, basis: list[int]) -> list[tuple[object, int]]:
    found: list[tuple[object, int]] = []
    for b in basis:
        count = 0
        while n % b == 0:
            n, count = n // b, count + 1
        if count:
            found.append((b, count))
    return found
