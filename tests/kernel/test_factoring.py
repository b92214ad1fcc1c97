"""Factors multiply back, known irreducibles stay whole, and shortcuts equal the general route."""

from math import prod

import pytest

from kernel import factor, modular, resultant, ring, sparse
from kernel.factoring import factor_terms, multivariate, squarefree_terms
from kernel.factoring.finite_field import distinct_degree_parts, equal_degree_factors
from kernel.factoring.powers import polynomial_root
from kernel.factoring.zassenhaus import factor_dense
from kernel.gcds import gcd_cofactors
from kernel.monomial import WIDTH
from kernel.products import mul, power


def expand(unit, factors):
    product = {0: unit}
    for f, n in factors:
        product = mul(product, power(f, n))
    return product


def canonical(factors):
    return sorted((sorted(f.items()), n) for f, n in factors)


def eisenstein(draw, present, degree):
    """A polynomial that is irreducible by Eisenstein's criterion at 2, in a random variable."""
    v = draw.choice(present)
    others = [w for w in present if w != v]
    parts = {n: sparse.scale(draw.terms(others, 2, 2), 2) for n in range(1, degree)}
    parts[0] = sparse.add({0: 2}, sparse.scale(draw.terms(others, 2, 2), 4))
    parts[degree] = {0: 1}
    return sparse.primitive(sparse.from_coefficients(parts, v))[1]


def test_products_of_irreducibles_come_apart(draw):
    present = draw.variables(4)
    pieces = {tuple(sorted(eisenstein(draw, present, draw.randint(1, 3)).items())) for _ in "abc"}
    factors = [(dict(piece), draw.choice((1, 1, 2))) for piece in sorted(pieces)]
    unit, found = factor_terms(expand(-6, factors))
    assert (unit, canonical(found)) == (-6, canonical(factors))


def test_factors_multiply_back_and_refine_the_pieces(draw):
    present = draw.variables(5)
    pieces = [(draw.terms(present, 3, 3), draw.randint(1, 2)) for _ in range(3)]
    f = expand(1, pieces)
    unit, factors = factor_terms(f)
    assert expand(unit, factors) == f
    assert all(sparse.primitive(g) == (1, g) for g, _ in factors)
    assert sum(n for _, n in factors) == sum(
        n * k for g, n in pieces for _, k in factor_terms(g)[1]
    )
    by_multiplicity = [
        (expand(1, [(g, 1) for g, k in factors if k == n]), n)
        for n in sorted({n for _, n in factors})
    ]
    assert squarefree_terms(f) == (unit, by_multiplicity)


def test_sparse_lifting_equals_kronecker_lifting(draw, monkeypatch):
    f = mul(draw.terms(range(3), 6, 3), draw.terms(range(3), 6, 3))
    expected = factor_terms(f)
    monkeypatch.setattr(multivariate, "_MAX_KRONECKER_BITS", 0)
    assert factor_terms(f) == expected


def test_ten_variables(draw):
    pieces = [draw.terms(range(10), 5, 3) for _ in "ab"]
    found = [g for g, _ in factor_terms(mul(*pieces))[1]]
    assert all(g in found for piece in pieces for g, _ in factor_terms(piece)[1])


@pytest.mark.parametrize("lead, constant", [(1, 1), (1, -1), (1, 4), (1, 27), (64, -1), (4, -9)])
def test_binomials_equal_the_general_algorithm(lead, constant):
    for n in range(1, 25):
        general = factor_dense([constant, *[0] * (n - 1), lead])
        expected = [({i: c for i, c in enumerate(g) if c}, 1) for g in general]
        assert canonical(factor_terms({n: lead, 0: constant})[1]) == canonical(expected)


def test_known_factorisations():
    _, x, y, z = ring("x, y, z")
    linear = [x + k for k in range(1, 101)]
    assert factor(prod(linear)) == (1, [(f, 1) for f in linear])
    assert len(factor(x**105 - 1)[1]) == 8
    assert len(factor(x**4 + 4 * y**4)[1]) == 2
    assert (x + y + z, 1) in factor(x**3 + y**3 + z**3 - 3 * x * y * z)[1]
    septic = (1 + x + y + z) ** 7 + x
    assert factor(septic**2) == (1, [(septic, 2)])


def test_polynomial_that_splits_modulo_every_prime_stays_whole():
    _, x, y = ring("x, y")
    f = x
    for p in 2, 3, 5, 7:  # the minimal polynomial of the sum of their square roots
        f = resultant(f.substitute(0, x - y), y**2 - p, y)
    assert factor(f) == (1, [(f, 1)])


def test_irreducible_of_degree_forty(draw):
    f = eisenstein(draw, [0], 40)
    assert factor_terms(f) == (1, [(f, 1)])


def test_roots_of_powers(draw):
    g, n = sparse.primitive(draw.terms(range(3), 5, 3))[1], draw.randint(2, 4)
    f = power(g, n)
    assert polynomial_root(f, n) == g
    assert polynomial_root(mul(f, {2: 1, 1 << WIDTH: -1, 0: 1}), n) is None


def test_factors_modulo_a_prime(draw):
    p = draw.choice((3, 7, 101))
    f = [0, 0, 1]
    while not modular.is_squarefree(f, p):
        f = [draw.randrange(p) for _ in range(14)] + [1]
    product = [1]
    for part, d in distinct_degree_parts(f, p):
        for g in equal_degree_factors(part, d, p):
            assert len(g) == d + 1
            assert modular.power_mod([0, 1], p**d, g, p) == modular.remainder([0, 1], g, p)
            product = modular.mul(product, g, p)
    assert product == f


def test_squarefree_parts_are_coprime(draw):
    f = expand(1, [(draw.terms(range(2), 3, 2), n) for n in (1, 2, 5)])
    unit, parts = squarefree_terms(f)
    assert expand(unit, parts) == f
    assert all(gcd_cofactors(a, b)[0] == {0: 1} for a, m in parts for b, n in parts if m < n)


def test_constants():
    assert factor_terms({}) == squarefree_terms({}) == (0, [])
    assert factor_terms({0: -12}) == squarefree_terms({0: -12}) == (-12, [])
