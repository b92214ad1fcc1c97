"""Every gcd algorithm against the subresultant one."""

from kernel import sparse
from kernel.divide import divide
from kernel.gcds import gcd_cofactors, gcd_many, zippel
from kernel.gcds.bounds import bounds_on_axes, degree_bounds
from kernel.gcds.fitted import fitted_gcd
from kernel.gcds.heuristic import heuristic_gcd
from kernel.gcds.subresultant import subresultant_gcd
from kernel.gcds.weighted import weighted_gcd
from kernel.products import mul
from kernel.randomness import Generator


def zippel_gcd(f, g):
    return zippel.zippel_gcd(f, g, gcd_cofactors, gcd_many)


def stripped(f):
    return sparse.primitive(sparse.divide_monomial(f, sparse.monomial_content(f)))[1]


def test_algorithms_agree(draw):
    present, size = draw.variables(3), draw.choice((2, 9, 10**25))
    h, a, b = (draw.terms(present, 4, 2, size) for _ in range(3))
    f, g = mul(h, a), mul(h, b)
    assert gcd_cofactors(f, g) == subresultant_gcd(f, g)
    f, g = stripped(f), stripped(g)
    assert heuristic_gcd(f, g) == zippel_gcd(f, g) == subresultant_gcd(f, g)


def test_unshared_variables(draw):
    h = draw.terms([1, 2], 3, 2)
    f, g = mul(h, draw.terms([0, 1], 3, 2)), mul(h, draw.terms([2, 3], 3, 2))
    assert gcd_cofactors(f, g) == subresultant_gcd(f, g)


def test_sparse_in_many_variables(draw):
    h, a = (draw.terms(range(9), 5, 4, 10 ** draw.choice((1, 30))) for _ in "ha")
    b = sparse.add(a, {0: 1})  # consecutive, hence coprime
    common, f_rest, g_rest = gcd_cofactors(mul(h, a), mul(h, b))
    assert (common, f_rest, g_rest) in [(h, a, b), tuple(map(sparse.neg, (h, a, b)))]


def test_long_univariate(draw):
    h, a, b = (draw.terms([0], 60, 50, 2**64) for _ in range(3))
    common, f_rest, g_rest = gcd_cofactors(mul(h, a), mul(h, b))
    assert divide(common, h)
    assert (mul(common, f_rest), mul(common, g_rest)) == (mul(h, a), mul(h, b))
    assert zippel_gcd(stripped(f_rest), stripped(g_rest))[0] == {0: 1}


def test_zeros_and_constants():
    assert gcd_cofactors({}, {}) == ({}, {}, {})
    assert gcd_cofactors({1: -2}, {}) == ({1: 2}, {0: -1}, {})
    assert gcd_cofactors({0: -6}, {1: 4, 0: 2}) == ({0: 2}, {0: -3}, {1: 2, 0: 1})


def test_weighted_and_fitted_gcds_agree_with_the_reference(draw):
    present, size = draw.variables(3), draw.choice((1, 9, 10**25))
    h, a, b = (draw.terms(present, 4, 2, size) for _ in range(3))
    f, g = stripped(mul(h, a)), stripped(mul(h, b))
    expected = subresultant_gcd(f, g)
    assert weighted_gcd(f, g) in (expected, None)
    assert fitted_gcd(f, g) in (expected, None)
    bounds = degree_bounds(f, g, Generator())
    assert {v: n for v, n in bounds.items() if n} == sparse.degrees(expected[0])


def test_weighted_gcd_needs_only_one_short_part(draw):
    counts = draw.sample((4, 30, 30), 3)
    h, a, b = (stripped(draw.terms(range(6), count, 4, 99)) for count in counts)
    f, g = mul(h, a), mul(h, b)
    assert weighted_gcd(f, g) == zippel_gcd(f, g)


def test_weighted_gcd_is_not_misled_by_binomials(draw):
    h, a, b = (stripped(draw.terms(range(6), 4, 4, 99)) for _ in range(3))
    # Equal weights would hide the common binomial; the other two have cyclotomic images.
    h = mul(h, {1 << 16: 1, 1: -1})
    f, g = mul(h, mul(a, {1 << 32: 1, 0: -1})), mul(h, mul(b, {1 << 48: 1, 0: -1}))
    assert weighted_gcd(f, g) in (zippel_gcd(f, g), None)


def test_fitted_gcd_when_the_cofactors_agree_on_both_axes():
    x, y = 1, 1 << 16
    h, a, b = {y: 3, x: 5, 0: 7}, {2 * y: 1, x + y: 1, 2 * x: 1, 0: 1}, {2 * y: 1, 2 * x: 1, 0: 1}
    f, g = mul(h, a), mul(h, b)
    rough = bounds_on_axes(f, g, sparse.degrees(f), sparse.degrees(g))
    assert rough == {0: 3, 1: 3}
    assert fitted_gcd(f, g, rough) == (h, a, b)
    assert fitted_gcd(a, b, {0: 2, 1: 2}) == ({0: 1}, a, b)
    assert bounds_on_axes({x + y: 1, 0: 1}, b, {0: 1, 1: 1}, sparse.degrees(b)) is None


def test_fitted_gcd_of_dense_operands(draw):
    size = draw.choice((9, 10**20))
    h, a, b = (stripped(draw.terms(range(3), 40, 3, size) | {0: 1}) for _ in range(3))
    f, g = mul(h, a), mul(h, b)
    assert fitted_gcd(f, g) == gcd_cofactors(f, g) == heuristic_gcd(f, g)
