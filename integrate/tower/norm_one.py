"""Multiplicative relations among algebraic numbers of norm one, which factoring cannot see.

Send the numbers to a finite field and take discrete logarithms modulo a prime l. A relation
survives this, so logarithms of full rank prove independence. Otherwise they suggest a relation,
which is then confirmed exactly.
"""

from collections.abc import Iterator
from itertools import count, islice
from math import isqrt, lcm, prod

from gmpy2 import is_prime, mpq

from kernel import dense, modular, sparse
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.extensions import minimal_polynomial
from kernel.factoring.finite_field import equal_degree_factors
from kernel.field import Field
from kernel.interpolation import Point, evaluate_mod
from kernel.monomial import Terms, exponent, field_mask, variables
from kernel.randomness import Generator
from kernel.rationals import Rational
from kernel.resultants import resultant_terms

#: The prime l. A field of degree below l - 1 has no root of unity whose order it divides.
_ORDER = 10007
_SPARE_IMAGES = 2


class UnknownRelation(Exception):
    """Neither a relation nor independence could be proved."""


def norm(c: Element) -> tuple[Element, int]:
    """(N, d): N is free of algebraic generators, and the product of d conjugates of c."""
    field, d = c.field, 1
    while algebraic := c.mask & field.algebraic_mask:
        v = variables(algebraic)[-1]
        n = field.relations[v][0]
        top = field.polynomial(resultant_terms(minimal_polynomial(field, v), c.num, v))
        c, d = top * Element(field, {0: 1}, c.den, c.poles) ** n, d * n
    return c, d


def express_as_product(w: Element, independent: list[Element]) -> list[Rational] | None:
    """Rational q with w = a root of unity times the product of independent[i]**q[i].

    Returns None if there are none, and raises UnknownRelation if that is not decided.
    """
    field, numbers = w.field, [*independent, w]
    used = _variables_needed(numbers)
    field_degree = prod(field.relations[v][0] for v in used if v in field.relations)
    if field_degree >= _ORDER - 1:
        raise UnknownRelation
    images = _discrete_logarithms(numbers, used, field_degree)
    rows = _echelon_form(list(islice(images, len(numbers) + _SPARE_IMAGES)))
    if len(rows) == len(numbers):
        return None
    if sorted(rows) == list(range(len(independent))):
        exponents = [_small_fraction(rows[i][-1]) for i in range(len(independent))]
        n = lcm(*[int(q.denominator) for q in exponents])
        quotient = w**n
        for u, q in zip(independent, exponents, strict=True):
            quotient /= u ** int(q * n)
        if _is_root_of_unity(quotient, field_degree):
            return exponents
    raise UnknownRelation


def _variables_needed(numbers: list[Element]) -> list[int]:
    mask = 0
    for u in numbers:
        mask |= u.mask
    for v, (_, tail) in reversed(numbers[0].field.relations.items()):
        if exponent(mask, v):
            mask |= field_mask(sparse.support(tail))
    return variables(mask)


def _discrete_logarithms(
    numbers: list[Element], used: list[int], field_degree: int
) -> Iterator[list[int]]:
    """For primes p = 1 modulo l, the logarithms of the numbers' images, modulo l."""
    field, generator = numbers[0].field, Generator()
    primes = (p for p in count(2 * _ORDER + 1, 2 * _ORDER) if is_prime(p))
    for p in islice(primes, 20 * field_degree * len(numbers)):
        checkpoint()
        point: Point = {}
        if not all(_extend_point(field, v, point, p, generator) for v in used):
            continue
        pairs = [(_at(u.num, point, p), _at(u.denominator.num, point, p)) for u in numbers]
        if all(top and bottom for top, bottom in pairs):
            cofactor = (p - 1) // _ORDER
            base = next(g for a in count(2) if (g := pow(a, cofactor, p)) != 1)
            images = [pow(top * pow(bottom, -1, p), cofactor, p) for top, bottom in pairs]
            yield _logarithms(images, base, p)


def _logarithms(images: list[int], base: int, p: int) -> list[int]:
    """To a base of order l, by baby steps and giant steps."""
    stride = isqrt(_ORDER) + 1
    babies, giant = {pow(base, n, p): n for n in range(stride)}, pow(base, -stride, p)
    found = []
    for image in images:
        n = 0
        while image not in babies:
            image, n = image * giant % p, n + stride
        found.append(n + babies[image])
    return found


def _at(f: Terms, point: Point, p: int) -> int:
    return evaluate_mod(f, point, p).get(0, 0)


def _extend_point(field: Field, v: int, point: Point, p: int, generator: Generator) -> bool:
    """Give variable v a value modulo p that respects its relation, if there is one."""
    if v not in field.relations:
        point[v] = generator.between(1, p - 1)
        return True
    relation = dense.from_terms(evaluate_mod(minimal_polynomial(field, v), point, p), v)
    frobenius = modular.power_mod([0, 1], p, relation, p)
    linear = modular.gcd(relation, modular.reduce(dense.sub(frobenius, [0, 1]), p), p)
    if len(linear) < 2:
        return False
    point[v] = -equal_degree_factors(linear, 1, p)[0][0] % p
    return True


def _echelon_form(rows: list[list[int]]) -> dict[int, list[int]]:
    """Pivot column -> row of the reduced echelon form modulo l."""
    reduced: dict[int, list[int]] = {}
    for row in rows:
        for column, pivot_row in reduced.items():
            row = _eliminate(row, pivot_row, column)
        first = next((i for i, entry in enumerate(row) if entry), None)
        if first is not None:
            scale = pow(row[first], -1, _ORDER)
            row = [entry * scale % _ORDER for entry in row]
            reduced = {i: _eliminate(other, row, first) for i, other in reduced.items()}
            reduced[first] = row
    return reduced


def _eliminate(row: list[int], pivot_row: list[int], column: int) -> list[int]:
    return [(a - row[column] * b) % _ORDER for a, b in zip(row, pivot_row, strict=True)]


def _small_fraction(residue: int) -> Rational:
    """The fraction of least height that is congruent to the residue modulo l."""
    fractions = [(modular.balanced(residue * n, _ORDER), n) for n in range(1, isqrt(_ORDER) + 1)]
    return mpq(*min(fractions, key=lambda pair: abs(pair[0]) * pair[1]))


def _is_root_of_unity(u: Element, field_degree: int) -> bool:
    """Its order m would have totient(m) <= the degree, and m < 6 totient(m) in this range."""
    power = u
    for _ in range(6 * field_degree):
        if power == 1:
            return True
        checkpoint()
        power *= u
    return False
