"""The term-level views agree with the arithmetic of elements."""

from math import prod

import pytest

from kernel.expansions import (
    content,
    expanded_product,
    latest_variable,
    leading_part,
    numerator_of,
    powers_in,
    primitive_part,
    sign_of_terms,
    with_fewest_terms,
)
from kernel.field import Field


@pytest.fixture
def xab():
    field = Field()
    return [field.new_variable(name) for name in "xab"]


def value(terms, field):
    return field.sum(
        prod((field.generators[v] ** n for v, n in powers_in(m).items()), start=field(c))
        for m, c in terms
    )


def test_the_pieces_multiply_back(draw, xab):
    x, a, _ = xab
    field, f = x.field, draw.polynomial(xab) * x * a**2
    c, part = primitive_part(f)
    monomial, rest = part.split_monomial()
    assert abs(c) == content(f)
    assert value([(monomial, 1)], field) * value(rest.items(), field) * c == f
    assert powers_in(monomial)[a.index] >= 2
    groups = numerator_of(f).groups(a.index)
    assert field.sum(value(g.items(), field) * a**n for n, g in groups.items()) == f.numerator


def test_terms_go_by_the_main_variables_and_then_by_rank(xab):
    x, a, b = xab
    f = numerator_of(2 * b * x + 4 * b**3 + a * x + 3 * a)
    assert [c for _, c in f.ordered(x, lambda v: (v, ""))] == [1, 2, 3, 4]
    assert [c for _, c in f.ordered(x, lambda v: (-v, ""))] == [2, 1, 4, 3]
    assert f.repeated_powers() == {x.index: 1, a.index: 1}


def test_a_product_of_factors_ignores_relations():
    field = Field()
    x, root = field.new_variable("x"), field.adjoin("r", [field(-2), field.zero])
    whole = expanded_product((x + root).factors() | (x - root).factors())
    assert whole.degrees() == {x.index: 2, root.index: 2}


def test_leading_parts_and_signs(xab):
    x, a, b = xab
    assert leading_part((a - b) * x**2 + b**5 * x, x) == a - b
    assert [latest_variable(x + a, among) for among in (x, a * b, b)] == [0, 1, -1]
    cases = [(a + b) / (a + 1), -a / (a - b) ** 2, a / (a - b), a - 1]
    assert [sign_of_terms(f) for f in cases] == [1, -1, 0, 0]


def test_only_a_constant_is_dropped(draw, xab):
    x, a, _ = xab
    assert with_fewest_terms(x**2 + a + 1, x) == x**2
    assert with_fewest_terms((x**2 + x + 2) / (x**2 + x + 1), x) == 1 / (x**2 + x + 1)
    f = draw.fraction(xab)
    assert not (f - with_fewest_terms(f, x)).depends_on(x)
