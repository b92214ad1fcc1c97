"""The words in which the algorithms ask about elements."""

from fractions import Fraction

import pytest

from kernel import adjoin_root, ring
from kernel.extensions import factor_over_extension
from kernel.variables import NO_VARIABLES, Variables


def test_sets_of_variables():
    field, x, y, t = ring("x, y, t")
    both = (x / (t + 1)).variables
    assert both == Variables.of(x, t) == field.variables - y == x.variables | t
    assert field.generators_in(both) == [x, t]
    assert len(both) == 2 and t in both and y not in both
    assert both & y == NO_VARIABLES and not NO_VARIABLES


def test_dependence():
    field, x, y, t = ring("x, y, t")
    f = x / (t + 1)
    assert f.depends_on(t) and not f.depends_on(y)
    assert f.depends_only_on(x, t) and not f.depends_only_on(x)
    assert field(3).is_number and field(3).depends_only_on()
    root = adjoin_root(x**2 - 2, "s", x)
    assert (f * root).is_algebraic and not (f * root**2).is_algebraic


def test_a_laurent_polynomial_in_one_variable():
    _, x, t = ring("x, t")
    f = t**2 / (x + 1) + 3 / t
    assert f.degree(t) == 2 and f.exponents(t) == {2, -1}
    assert f.coefficients(t) == {2: 1 / (x + 1), -1: 3}
    assert f.coefficient(t, 0) == f.coefficient(t, -2) == 0
    assert f.leading_coefficient(t) == 1 / (x + 1)
    assert f.clear_poles(t) == f * t
    assert (t / x + 1).is_linear_in(t) and not (t + 1 / t).is_linear_in(t)


def test_split_by_monomials():
    _, x, s, t = ring("x, s, t")
    pairs = (s * t / x + (x + 1) / t + 2).split(s.variables | t)
    assert {monomial: a for a, monomial in pairs} == {s * t: 1 / x, 1 / t: x + 1, 1: 2}
    assert (1 / (t + 1)).split(t) is None


def test_numbers():
    field, x = ring("x")
    assert field(-4).integer() == -4 and (field(1) / -2).integer() is None and x.integer() is None
    assert ((3 - 2 * x) / -4).constant_number == Fraction(-3, 4)
    with pytest.raises(ValueError, match="not a rational"):
        x.as_rational()


def test_an_alternate_variable_factors_like_the_first(draw):
    field, x, a = ring("x, a")
    u = field.new_alternate("u")
    f = field.product({})
    for _ in range(3):
        f *= field.polynomial(draw.terms([0, 1], 3, 3, 9)) or a - x
    content, factors = field.factor(f.substitute(x, u).num)
    assert (content * field.product(factors)).substitute(u, x) == f
    for p, q in zip(factors, f.factors(), strict=True):
        assert field(p).substitute(u, x) in (field(q), -field(q))


def test_a_root_of_the_first_variable_is_no_constant_for_an_alternate():
    field, x, z = ring("x, z")
    adjoin_root(z**2 - x, "r", z)
    adjoin_root(z**2 - 2 * x, "s", z)
    u = field.new_alternate("u")
    assert factor_over_extension(u**2 - 2, u) == [(u**2 - 2, 1)]
