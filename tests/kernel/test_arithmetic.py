"""Monomials, ring laws, and the packed products and quotients against their plain twins."""

import threading

import pytest

from kernel import DegreeOverflow, Timeout, dense, sparse, time_limit
from kernel.deadline import checkpoint
from kernel.divide import divide, heap_quotient, pseudo_divmod
from kernel.kronecker import Box, pack, unpack
from kernel.monomial import MASK, MAX_DEGREE, WIDTH, exponent, field_mask, monomial_gcd, variables
from kernel.points import MonomialValues
from kernel.products import dispatch as multiply
from kernel.products import mul, power
from kernel.products.kronecker import kronecker_product
from kernel.products.schoolbook import schoolbook_product, sliced_product
from kernel.sparse import add, sub

X, Y = 1, 1 << WIDTH


def test_monomials_work_field_by_field(draw):
    indices = [0, 1, 5, 70]
    a, b = (sum(draw.choice((0, 1, 9, MAX_DEGREE)) << WIDTH * v for v in indices) for _ in "ab")
    common = monomial_gcd(a, b)
    assert all(exponent(common, v) == min(exponent(a, v), exponent(b, v)) for v in indices)
    assert sparse.monomial_content({a: 1, b: 1}) == common
    assert variables(a) == [v for v in indices if exponent(a, v)]
    assert field_mask(a) == sum(MASK << WIDTH * v for v in variables(a))


def test_ring_laws(draw):
    present = draw.variables(4)
    f, g, h = (draw.terms(present, 8, 3) for _ in range(3))
    assert mul(f, g) == mul(g, f)
    assert mul(mul(f, g), h) == mul(f, mul(g, h))
    assert mul(f, add(g, h)) == add(mul(f, g), mul(f, h))
    assert sub(f, g) == add(f, sparse.neg(g))
    assert sub(f, f) == mul(f, {}) == {}


def test_views_in_one_variable(draw):
    present = draw.variables(4)
    f, g, v = draw.terms(present, 8, 6), draw.terms(present, 8, 6), draw.choice(present)
    assert sparse.from_coefficients(sparse.coefficients(f, v), v) == f
    assert sparse.degrees(f) == {w: max(exponent(m, w) for m in f) for w in present}
    assert sparse.degree(f, v) == sparse.degrees(f)[v]
    assert sparse.evaluate(mul(f, g), v, -2) == mul(*(sparse.evaluate(h, v, -2) for h in (f, g)))
    leibniz = add(mul(sparse.derivative(f, v), g), mul(f, sparse.derivative(g, v)))
    assert sparse.derivative(mul(f, g), v) == leibniz


def test_packing_round_trip_at_the_extremes(draw):
    for bits, used in (8, 8), (24, 24), (64, 64), (72, 64), (72, 65), (128, 9), (200, 200):
        largest = (1 << used - 1) - 1
        digits = [draw.choice((0, 1, -1, largest, -largest)) for _ in range(draw.choice((2, 500)))]
        digits.append(draw.nonzero(largest))
        assert pack(digits, bits) == sum(c << bits * n for n, c in enumerate(digits))
        assert unpack(pack(digits, bits), bits) == digits


def test_four_point_product(draw):
    f, g = (draw.terms([0], draw.choice((1, 5, 200)), 150, 2**20) for _ in "fg")
    product = dense.four_point_product(dense.from_terms(f, 0), dense.from_terms(g, 0), 56)
    assert product == dense.from_terms(schoolbook_product(f, g), 0)


def test_exponents_by_column_and_by_weight(draw):
    present = draw.choice(([0, 1, 2], [1, 3], [2, 40]))
    f = draw.terms(present, 20, draw.choice((3, 200, MAX_DEGREE)))
    weights = {v: draw.choice((1, 50, 10**6)) for v in draw.sample(present, draw.randint(1, 2))}
    columns = sparse.exponent_columns(f, weights)
    assert {v: list(c) for v, c in columns.items()} == {
        v: [exponent(m, v) for m in f] for v in weights
    }
    expected = [sum(w * exponent(m, v) for v, w in weights.items()) for m in f]
    assert sparse.weighted_degrees(f, weights) == expected


def test_large_products_and_quotients_equal_the_plain_ones(draw):
    present = draw.variables(3)
    degree, size = 150 // len(present) ** 3, draw.choice((1, 10**30))
    f, g = (draw.terms(present, 150, degree, size) for _ in "fg")
    product = mul(f, g)
    assert product == schoolbook_product(f, g)
    assert divide(product, g) == heap_quotient(product, g) == f
    assert {type(c) for c in [*product.values(), *divide(product, g).values()]} == {int}
    # This keeps the extreme terms and the value at one, so only the division itself can notice.
    _, a, b, *_ = sorted(product)
    assert divide(add(product, {a: 1, b: -1}), g) is None


def test_every_choice_of_packed_variables(draw):
    f, g = (draw.terms(range(3), 30, 4) for _ in "fg")
    box = Box(dict.fromkeys(draw.sample(range(3), draw.randint(1, 3)), 8))
    assert kronecker_product(f, g, box, draw.choice((16, 800))) == schoolbook_product(f, g)


def test_product_too_large_for_one_image_is_split(draw, monkeypatch):
    monkeypatch.setattr(multiply, "MAX_IMAGE_BITS", 2000)
    f, g = (draw.terms([1], 200, 150) for _ in "fg")
    assert mul(f, g) == schoolbook_product(f, g)


def test_quotient_much_taller_than_the_dividend():
    f, g = power({40: 1, 0: -1}, 100), power({1: 1, 0: -1}, 100)
    assert mul(divide(f, g), g) == f


def test_division_fails_over_the_integers():
    assert divide({X: 1, 0: 1}, {X: 2, 0: 2}) is None
    assert divide({Y: 1}, {X: 1}) is None
    assert divide({Y: 1, 0: -1}, {X: 1, 0: -1}) is None
    with pytest.raises(ZeroDivisionError):
        divide({X: 1}, {})


def test_pseudo_division_identity(draw):
    f, g = draw.terms(range(3), 8, 5), draw.terms(range(3), 4, 3)
    quotient, remainder = pseudo_divmod(f, g, 1)
    steps = max(sparse.degree(f, 1) - sparse.degree(g, 1) + 1, 0)
    assert mul(power(sparse.leading_coefficient(g, 1), steps), f) == add(
        mul(quotient, g), remainder
    )
    assert sparse.degree(remainder, 1) < sparse.degree(g, 1)


def test_power_is_repeated_product(draw):
    f, expected = draw.terms(draw.variables(2), draw.randint(1, 4), 3), {0: 1}
    for n in range(9):
        assert power(f, n) == expected
        expected = mul(expected, f)


def test_dense_arithmetic_equals_sparse(draw):
    f, g = (draw.terms([2], 20, 25) for _ in "fg")
    a, b = dense.from_terms(f, 2), dense.from_terms(g, 2)
    assert dense.to_terms(dense.mul(a, b), 2) == mul(f, g)
    assert dense.divide(dense.mul(a, b), b) == a
    assert dense.shift(dense.shift(a, 3), -3) == a


@pytest.mark.parametrize("v", [0, 3, 40, 100])
@pytest.mark.parametrize("count", [1, 3, 40])
def test_overflow_is_detected(v, count):
    f = {20000 - 7 * n << WIDTH * v: 1 for n in range(count)}
    with pytest.raises(DegreeOverflow):
        mul(f, f)
    with pytest.raises(DegreeOverflow):
        power(f, 7)


def test_enormous_powers_are_refused():
    for base, n in ({0: 2}, 10**12), ({X: 1, Y: 1, 0: 1}, 20000):
        with pytest.raises(DegreeOverflow):
            power(base, n)
    assert power({0: -1}, 10**12 + 1) == {0: -1}


def test_time_limits_nest_and_end():
    with time_limit(0), time_limit(1000), time_limit(None), pytest.raises(Timeout):
        power({X: 1, Y: 1, 0: 1}, 30)
    assert checkpoint() is None


def test_time_limit_belongs_to_its_thread():
    results = []
    with time_limit(0):
        thread = threading.Thread(target=lambda: results.append(checkpoint()))
        thread.start()
        thread.join()
    assert results == [None]


def test_sliced_product(draw):
    present = draw.variables(5)
    f, g = (draw.terms(present, 30, 3, draw.choice((1, 10**20))) for _ in "fg")
    fields = draw.choice((0, -1 << 16 * draw.choice(present)))
    assert sliced_product(f, g, fields) == schoolbook_product(f, g)


def test_large_sparse_product(draw, monkeypatch):
    monkeypatch.setattr("kernel.products.dispatch._CACHED_PRODUCT", 0)
    f, g = (draw.terms(range(8), 100, 3, 2) for _ in "fg")
    assert mul(f, g) == schoolbook_product(f, g)


@pytest.mark.parametrize("modulus", [None, 101])
def test_values_at_a_point_survive_a_full_table(draw, monkeypatch, modulus):
    monkeypatch.setattr("kernel.points._MOST_ENTRIES", 10)
    table, f = MonomialValues(lambda v: v + 2, modulus), draw.terms(range(3), 30, 500)
    expected = f
    for v in range(3):
        expected = sparse.evaluate(expected, v, v + 2)
    difference = table.of(f) - expected[0]
    assert (difference % modulus if modulus else difference) == 0
    assert len(table) <= 10
