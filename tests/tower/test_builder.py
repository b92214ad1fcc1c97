"""Towers hold as few generators as the structure theorems allow, and the right values."""

import pytest
from gmpy2 import mpq

from integrate.errors import Unsupported
from integrate.expr import DivisionByZeroError, LogarithmOfZeroError, Sym, evaluate, parse
from integrate.risch.decide import integrate_element
from integrate.tower.builder import build
from integrate.tower.structure import express_as_logarithmic

X = Sym("x")
POINTS = [
    {"x": mpq(x, 7), "a": mpq(a, 5), "b": mpq(3, 11), "m": mpq(4, 13), "F": mpq(9, 4)}
    for x, a in [(9, 8), (-5, 8), (3, -6), (-11, -6)]
]


def kinds(builder):
    """The initial of each level above x: primitive, exponential or radical."""
    return "".join(sorted(level.kind[0] for level in builder.tower.levels[1:]))


def assert_same_value(builder, f, expr, point):
    wanted, found = evaluate(expr, point, 100), evaluate(builder.to_expr(f), point, 100)
    assert abs(found - wanted) <= 1e-12 * abs(wanted)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("exp(x/2) + exp(x/3)", "e"),
        ("exp(x + 1) + exp(2*x)", "e"),
        ("2**x + 3**x + 6**x", "ee"),
        ("exp(x + log(x))", "e"),
        ("log(exp(x))", ""),
        ("x**x", "ep"),
        ("x**m + x**(m + 1) + x**(2*m)", "ep"),
        ("(a + b*x)**m", "ep"),
        ("F**(a + b*x) + F**(2*b*x)", "e"),
        ("exp(log(x)/2)", "r"),
        ("exp(x + log(x)/2 + log(x + 1)/3)", "err"),
        ("exp((x + 1)*log(x)) + x**x", "ep"),
        ("x**(m + 1/2) + x**m", "epr"),
        ("sqrt(exp(x)) + exp(x)", "e"),
        ("sqrt(x) + sqrt(x + 1) + sqrt(x**2 + x)", "rr"),
        ("sqrt(x) + x**(1/3)", "r"),
        ("log(x) + log(x**2) + log(2*x)", "p"),
        ("log(x) + log(x + 1) + log(x**2 + x)", "pp"),
        ("log(exp(x) + 1) + log(exp(-x) + 1)", "ep"),
        ("log(a*x**m) + x**m", "ep"),
        ("exp(log(x**m)/m)", "p"),
        ("atan(x) + exp(2*I*atan(x))", "pp"),
        ("atan(x) + log(x + I) + log(x - I)", "pp"),
        ("sin(x) + tan(x/2) + cosh(x)", "ee"),
        ("Abs(x) + floor(x)", ""),
        ("exp(x + 2 + I*pi/3) + exp(x + 2) + exp(-x/3)", "e"),
        ("sqrt(a)*sqrt(2*a)*x + sqrt(2)*exp(x)", "e"),
    ],
)
def test_generators_and_values(text, expected):
    expr = parse(text)
    builder, f = build(expr, X)
    assert kinds(builder) == expected
    for point in POINTS:
        assert_same_value(builder, f, expr, point)


@pytest.mark.parametrize(
    "text",
    [
        "log(x) + log(x**2) + log(-3*x)",
        "log(a) + log(a**2) + sqrt(a**2)",
        "sqrt(x) + sqrt(x**3) + Abs(x)",
        "atan(x) + atan(1/x)",
        "log(exp(5*I*x))",
        "x**m + (x**2)**m",
    ],
)
@pytest.mark.parametrize("point", POINTS)
def test_near_a_point_no_branch_constant_remains(text, point):
    expr = parse(text)
    builder, f = build(expr, X, point)
    assert not f.mask & builder.branch_mask
    assert_same_value(builder, f, expr, point)


@pytest.mark.parametrize(
    "text",
    [
        "log(4) - 2*log(2)",
        "log(12) + log(3/2) - log(18)",
        "log(-2) - log(2) - I*pi",
        "exp(1/2)**2 - E",
        "exp(1/2)*exp(1/3) - exp(5/6)",
        "sqrt(2)*sqrt(3) - sqrt(6)",
        "sqrt(3 + 2*sqrt(2)) - 1 - sqrt(2)",
        "2**sqrt(2)*3**sqrt(2) - 6**sqrt(2)",
        "I**I - exp(-pi/2)",
        "exp(2*I*pi/3) + 1/2 - sqrt(-3)/2",
        "exp(1001*I*pi) + 1",
        "exp(pi*sqrt(3)*(2*(-1)**(1/3) - 1)) + 1",
        "exp(2 + I*pi/3) - exp(2)*(-1)**(1/3)",
        "log(exp(7*I)) - 7*I + 2*pi*I",
        "log(1 + I) - log(2)/2 - I*pi/4",
        "log((-1)**(1/29)) - I*pi/29",
        "log(2 + I) + log(3 + I) - log(50)/2 - I*pi/4",
        "log(3363 + 2378*sqrt(2)) - 10*log(1 + sqrt(2))",
        "log(1 + sqrt(2)) + log(2 + sqrt(3)) - log(2 + sqrt(3) + 2*sqrt(2) + sqrt(6))",
        "log(2**(1/3) - 1) + log(1 + 2**(1/3) + 4**(1/3))",
        "log(2*exp(exp(exp(25)))) - exp(exp(25)) - log(2)",
        "exp(2*exp(exp(25))) - exp(exp(exp(25)))**2",
    ],
)
def test_constants_that_are_zero(text):
    builder, f = build(parse(text), X)
    assert not f
    assert builder.tower.gap is None


@pytest.mark.parametrize(
    "text",
    [
        "log(2) + log(3) + pi + E",
        "log(1 + sqrt(2)) + log(2 + sqrt(3))",
        "log(2 + I) + log(3 + 2*I)",
        "log(a + sqrt(2)) + log(a + sqrt(3))",
        "exp(exp(exp(25))) + log(1 + exp(exp(exp(25))))",
    ],
)
def test_constants_that_are_independent(text):
    expr = parse(text)
    builder, f = build(expr, X)
    assert len(f.num) == len(expr.args)
    assert not builder.branch_mask
    assert builder.tower.gap is None


def test_a_relation_too_large_to_find_is_a_gap():
    builder, f = build(parse("log(1 + sqrt(2)) + log((1 + sqrt(2))**5003)"), X)
    assert builder.tower.gap is not None
    assert f.mask & builder.branch_mask


def test_a_dependent_logarithm_leaves_a_branch_constant():
    builder, f = build(parse("log(x**2) - 2*log(x)"), X)
    assert builder.tower.is_constant(f)
    assert builder.relies_on_branches(f)


def test_the_subtower_of_a_root_holds_its_relation():
    builder, _ = build(parse("sqrt(x) + (4*x)**(1/4)"), X)
    y = builder.convert(parse("(4*x)**(1/4)"))
    assert builder.tower.depends_only_on(y * y, builder.tower.closure(y))


@pytest.mark.parametrize(
    "v", ["x*log(x) - I", "(x + I)*log(x) + 1", "(x*exp(x) - sqrt(2))/(x + 1)", "exp(x)*log(x)**2"]
)
def test_logarithmic_derivatives_are_recognised(v):
    builder, v = build(parse(v), X)
    tower = builder.tower
    rate = tower.derive(v) / v
    [q], product = express_as_logarithmic(rate + 3 * tower.x, [tower.x], tower.levels)
    assert q == 3
    assert tower.field.sum(tower.derive(u) / u * n for u, n in product.items()) == rate
    assert express_as_logarithmic(rate + tower.x, [], tower.levels) is None


def test_a_special_function_forbids_a_proof():
    builder, f = build(parse("erf(x)/x"), X)
    assert integrate_element(f, builder.tower).remainders
    assert "erf" in builder.tower.gap


@pytest.mark.parametrize(
    ("text", "error"),
    [
        ("1/(log(4) - 2*log(2))", DivisionByZeroError),
        ("log(exp(x)**2 - exp(2*x) + log(4) - 2*log(2))", LogarithmOfZeroError),
        ("sqrt(1 + sqrt(x))", Unsupported),
    ],
)
def test_what_no_tower_holds(text, error):
    with pytest.raises(error):
        build(parse(text), X)


@pytest.mark.parametrize(
    ("text", "same"),
    [
        ("polylog(1, x)", "-log(1 - x)"),
        ("polylog(-1, x)", "x/(1 - x)**2"),
        ("uppergamma(2, x)", "(x + 1)*exp(-x)"),
        ("expint(0, x)", "exp(-x)/x"),
    ],
)
def test_special_functions_of_low_order_are_elementary(text, same):
    builder, f = build(parse(text) - parse(same), X)
    assert not f
    assert builder.tower.gap is None
