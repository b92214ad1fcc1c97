"""Field laws, and algorithms over algebraic extensions."""

import random
from math import prod

import pytest

from kernel import (
    adjoin_root,
    apart,
    cofactors,
    degree,
    derivative,
    exact_divide,
    extended_gcd,
    factor,
    gcd,
    quotient_remainder,
    ring,
    squarefree,
)
from kernel.extensions import factor_over_extension, square_root
from kernel.partial_fractions import expand_in_powers, principal_part, principal_part_by_residues

TOWERS = {
    "rational": lambda x, a: [],
    "sqrt2, i": lambda x, a: [adjoin_root(x**2 - 2, "s"), adjoin_root(x**2 + 1, "i")],
    "cubic": lambda x, a: [adjoin_root(2 * x**3 - x - 2, "c")],
    "nested": lambda x, a: [s := adjoin_root(x**2 - x - 1, "s"), adjoin_root(x**2 - s, "t")],
    "parameter": lambda x, a: [adjoin_root(a * x**2 + x + 1, "r", x)],
}


@pytest.fixture
def setting(draw):
    """x, y and the roots of one of the towers."""
    _, x, y, a = ring("x, y, a")
    return x, y, draw.choice(list(TOWERS.values()))(x, a)


def test_field_laws(draw, setting):
    x, y, roots = setting
    f, g, h = (draw.fraction([draw.choice((x, y)), *roots]) for _ in range(3))
    assert (f + g) + h == f + (g + h)
    assert (f * g) * h == f * (g * h)
    assert f * (g - h) == f * g - h * f
    assert f / g * g == f
    assert f**-2 * f**3 == f
    assert hash(f + g - g) == hash(f)
    assert derivative(f * g, x) == derivative(f, x) * g + f * derivative(g, x)


def test_printing_reads_back(draw, setting):
    x, y, roots = setting
    f = draw.fraction([x, y, *roots])
    names = dict(zip(x.field.names, x.field.generators, strict=True))
    assert eval(repr(f + x), names) == f + x


def test_gcd_and_cofactors(draw, setting):
    x, y, roots = setting
    h, a = (draw.polynomial([x, y, *roots], 3, 1) for _ in "ha")
    common, f_rest, g_rest = cofactors(h * a, h * (a * x + 1))
    assert common == gcd(h, 0)
    assert (common * f_rest, common * g_rest) == (h * a, h * (a * x + 1))
    assert exact_divide(h * a, a) == h


def test_division_and_extended_gcd(draw, setting):
    x, _, roots = setting
    c, a, b = (draw.polynomial([x, *roots]) for _ in range(3))
    f, g = a * c, b * c
    quotient, remainder = quotient_remainder(f, g, x)
    assert f == quotient * g + remainder and degree(remainder, x) < degree(g, x)
    h, s, t = extended_gcd(f, g, x)
    assert s * f + t * g == h == gcd(f, g)
    assert degree(s, x) < degree(g, x) - degree(h, x)


def test_factors_multiply_back(draw, setting):
    x, y, roots = setting
    lines = [x + draw.polynomial(roots or [y], 2, 1) for _ in range(2)]
    f = lines[0] ** 2 * lines[1] * (x**2 + y) * (y + 1) / 3
    unit, factors = factor(f)
    assert unit * prod(p**n for p, n in factors) == f
    assert sum(n for _, n in factors) == 5
    unit, parts = squarefree(f)
    assert unit * prod(p**n for p, n in parts) == f
    assert all(line in dict(factor_over_extension(f, 0)) for line in lines)


def test_square_roots(draw, setting):
    _, y, roots = setting
    f = draw.polynomial([y, *roots], 3, 1) / (y + 2)
    assert square_root(f * f) in (f, -f)
    assert square_root(7 * f * f) is None


def test_partial_fractions(draw, setting):
    x, y, roots = setting
    bottom = (x + draw.polynomial(roots or [y], 2, 1)) ** 2 * (x**2 + y) * (x**2 - 2)
    f = draw.polynomial([x, y], 4, 7) / bottom
    polynomial, fractions = apart(f, x)
    assert polynomial + sum(a / p**n for a, p, n in fractions) == f
    assert degree(polynomial, x) >= -1
    assert all(0 <= degree(a, x) < degree(p, x) for a, p, _ in fractions)
    assert all(len(factor(p)[1]) == 1 for _, p, _ in fractions)


def test_splitting_depends_on_the_roots_present():
    _, x = ring("x")

    def degrees(f):
        return [degree(p) for p, _ in factor_over_extension(f, 0)]

    assert degrees(x**4 + 1) == [4]
    adjoin_root(x**2 - 2, "s")
    assert degrees(x**4 + 1) == [2, 2]
    adjoin_root(x**2 + 1, "i")
    assert degrees(x**4 + 1) == [1, 1, 1, 1]
    assert degrees(x**3 - 2) == [3]
    adjoin_root(x**3 - 2, "c")
    assert degrees(x**3 - 2) == [1, 2]
    adjoin_root(x**2 - 3, "t")
    assert degrees(x**3 - 2) == [1, 1, 1]
    assert degrees(x**4 - 5) == [4]


def test_reducible_polynomial_defines_no_root():
    _, x = ring("x")
    adjoin_root(x**2 - 2, "s")
    adjoin_root(x**2 - 3, "t")
    with pytest.raises(ValueError, match="reducible"):
        adjoin_root(x**2 - 6, "u")


def test_roots_that_depend_on_the_variable_are_not_coefficients():
    _, x, a = ring("x, a")
    r = adjoin_root(x**2 - a, "r", x)
    assert len(factor_over_extension(a**2 - 1, 1)) == 2
    with pytest.raises(ValueError, match="depend on a"):
        factor_over_extension(a**2 - r, 1)


@pytest.mark.parametrize("seed", range(25))
def test_a_linear_pole_has_the_same_fractions_by_series_and_by_residues(seed):
    rng = random.Random(seed)
    _, x, a, b = ring("x, a, b")
    line = rng.choice([x, 2 * x - 3, a * x + b, (a + b) * x + 1])
    others = rng.choice([1, x + 5, (x * x + a) ** 2, (b * x - a) ** 3 * (x - 7)])
    top = sum(rng.randint(1, 9) * rng.choice([1, a, b]) * x**k for k in range(rng.randint(1, 7)))
    f = top / (a * line ** rng.randint(2, 5) * others)
    [pole] = line.inverse().poles
    assert principal_part(f, pole, x.index) == principal_part_by_residues(f, pole, x.index)


def test_digits_in_the_powers_of_a_sum(draw):
    _, x, a = ring("x, a")
    k = draw.randint(1, 3)
    f = draw.polynomial([x, a], 6, 9) / (a + 2)
    for base in draw.nonzero() * a * x**k + a - 1, 3 * x**k, x ** (k + 1) + a * x + 1:
        digits = expand_in_powers(f, base, 0)
        assert sum(digit * base**n for n, digit in enumerate(digits)) == f
        assert all(digit.degree(0) < base.degree(0) for digit in digits)
