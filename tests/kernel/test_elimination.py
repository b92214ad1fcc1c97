"""Resultants and subresultants against determinants; linear systems."""

from itertools import pairwise
from math import prod

import pytest
from gmpy2 import mpz

from kernel import (
    adjoin_root,
    degree,
    determinant,
    discriminant,
    null_space,
    resultant,
    ring,
    solve_linear,
    sparse,
    subresultant_sequence,
    sylvester_matrix,
)
from kernel.products import mul
from kernel.resultants import prs_resultant, resultant_terms
from kernel.resultants.kronecker import kronecker_resultant
from kernel.resultants.modular import _moduli, resultant_quotient
from kernel.resultants.sylvester import sylvester_resultant


def test_all_resultants_agree(draw):
    for _ in range(5):
        present = draw.variables(3)
        f, g = (draw.terms(present, 4, 8 // len(present), draw.choice((1, 99))) for _ in "fg")
        v = draw.choice(present)
        expected = sylvester_resultant(f, g, v)
        assert prs_resultant(f, g, v) == resultant_terms(f, g, v) == expected
        if sparse.degree(f, v) and sparse.degree(g, v):
            assert kronecker_resultant(f, g, v) == expected


def subresultant(f, g, x, index):
    """The subresultant by its definition, as a determinant with a last column of polynomials."""
    m, n = degree(f, x), degree(g, x)
    rows = sylvester_matrix(f, g, x)
    kept = [(rows[i], f * x ** (n - index - 1 - i)) for i in range(n - index)]
    kept += [(rows[n + i], g * x ** (m - index - 1 - i)) for i in range(m - index)]
    return determinant([[*row[: len(kept) - 1], last] for row, last in kept])


def test_sequence_consists_of_subresultants(draw):
    _, x, y = ring("x, y")
    other = adjoin_root(x**2 - 2, "s") if draw.random() < 0.5 else y
    step = draw.choice((1, 2, 3))  # polynomials in x**step have defective sequences
    f, g = (draw.polynomial([x**step, other], 3, 2) + x ** (3 * step) for _ in "fg")
    f *= x ** draw.randint(0, 2)
    sequence = subresultant_sequence(f, g, x)
    assert sequence[:2] == [f, g]
    for before, member in pairwise(sequence[1:]):
        assert member == subresultant(f, g, x, degree(before, x) - 1)
    expected = determinant(sylvester_matrix(f, g, x))
    assert all(resultant(f, g, x, method) == expected for method in ("auto", "prs", "sylvester"))
    assert (degree(sequence[-1], x) == 0) == (expected != 0)


def test_discriminant_is_the_product_of_squared_differences(draw):
    _, x, y = ring("x, y")
    roots = [draw.polynomial([y], 2, 1) for _ in range(draw.randint(2, 5))]
    lead = draw.fraction([y])
    squares = prod((a - b) ** 2 for i, a in enumerate(roots) for b in roots[:i])
    f = lead * prod(x - root for root in roots)
    assert discriminant(f, x) == lead ** (2 * len(roots) - 2) * squares


def dot(row, vector):
    return sum(a * b for a, b in zip(row, vector, strict=True))


def test_null_space_and_solving(draw):
    _, x = ring("x")
    rows = [[draw.fraction([x]) for _ in range(4)] for _ in range(2)]
    rows.append([a * x - b for a, b in zip(*rows, strict=True)])
    basis = null_space(rows)
    assert len(basis) == 2
    assert all(dot(row, vector) == 0 and any(vector) for row in rows for vector in basis)
    right = [dot(row, [1, x, 0, 2]) for row in rows]
    solution = solve_linear(rows, right)
    assert [dot(row, solution) for row in rows] == right
    assert solve_linear(rows, [*right[:2], right[2] + 1]) is None


def test_determinant_is_multiplicative(draw):
    _, x = ring("x")
    a, b = ([[draw.randint(0, 2) * draw.fraction([x]) for _ in "ijk"] for _ in "ijk"] for _ in "ab")
    product = [[dot(row, column) for column in zip(*b, strict=True)] for row in a]
    assert determinant(product) == determinant(a) * determinant(b)


@pytest.mark.parametrize("switch_bits", [0, 40])
def test_resultant_from_residues(draw, monkeypatch, switch_bits):
    monkeypatch.setattr("kernel.resultants.kronecker._MODULAR_DEGREE", 1)
    monkeypatch.setattr("kernel.resultants.kronecker._MODULAR_BITS", switch_bits)
    size = draw.choice((2, 10**4, 10**150))
    f, g = (
        {**draw.terms([0], n, 24, size), n: draw.nonzero(size)} for n in (draw.randint(2, 25), 5)
    )
    assert kronecker_resultant(f, g, 0) == prs_resultant(f, g, 0)
    assert kronecker_resultant(g, f, 0) == prs_resultant(g, f, 0)
    assert kronecker_resultant(mul(f, g), g, 0) == {}


def test_resultant_passes_over_a_modulus_that_divides_a_leading_coefficient():
    f, g = [3, -1, 4, 1, 5], [2, 7, -1, int(next(_moduli()))]
    expected = prs_resultant(dict(enumerate(f)), dict(enumerate(g)), 0)
    assert {0: resultant_quotient(list(map(mpz, f)), list(map(mpz, g)), [], 1500)} == expected


def test_resultant_with_long_coefficients(draw):
    f, g = (draw.terms([0], 30, 14, 2 ** draw.choice((20, 300))) for _ in "fg")
    assert kronecker_resultant(f, g, 0) == prs_resultant(f, g, 0)
