"""Witnesses meet every region, or say that they may not; and divisors are judged by them."""

import random

import pytest
from gmpy2 import mpq

from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.analysis.divisors import divisors
from integrate.analysis.regions import Regions
from integrate.analysis.vanishing import examine, never_vanishes
from integrate.analysis.witnesses import Domain, Values
from integrate.expr import Sym, call, parse
from integrate.expr.numeric.enclosure import enclose

X = Sym("x")


def signs_at(functions, point):
    return tuple(enclose(f, point, 200).real.sign for f in functions)


def regions_of(functions):
    return Regions([call("sign", f) for f in functions], X)


@pytest.mark.parametrize(
    ("functions", "count"),
    [
        (["x", "x - 1/10^30"], 3),
        (["x - a", "x - b", "a - b"], 6),
        (["a*x^2 + b*x + c", "a", "b^2 - 4*a*c"], 6),
        (["x^2 + a^2 - 1/10^6"], 2),
        (["x - pi", "x - 355/113"], 3),
        (["x - sqrt(2)", "x - 577/408"], 3),
        (["sqrt(x^2 + 1) - x - 1/1000"], 2),
        (["x + Abs(x) - 1000"], 2),
        (["exp(x) - 10^20", "x - 46"], 3),
    ],
)
def test_every_pattern_of_signs_has_a_witness(functions, count):
    functions = list(map(parse, functions))
    regions = regions_of(functions)
    assert len({signs_at(functions, witness) for witness in regions}) == count
    assert regions.complete


@pytest.mark.parametrize("seed", range(15))
def test_random_points_show_no_other_signs(seed):
    rng = random.Random(seed)
    monomials = ["1", "x", "a", "x^2", "a*x", "a^2"]
    functions = [
        parse(" + ".join(f"({rng.randint(1, 9) * rng.choice((1, -1))})*{m}" for m in terms))
        for terms in [rng.sample(monomials, 3) for _ in range(3)]
    ]
    regions = regions_of(functions)
    assert regions.complete
    found = {signs_at(functions, witness) for witness in regions}
    for _ in range(100):
        point = {name: mpq(rng.randint(-9000, 9000), 1009) for name in "ax"}
        assert signs_at(functions, point) in found


@pytest.mark.parametrize("text", ["floor(x)", "sqrt(sin(x))", "log(x^n)", "sign(exp(x) - a*x)"])
def test_a_search_is_not_called_complete(text):
    assert not Regions([parse(text)], X).complete


@pytest.mark.parametrize(
    "text", ["100 < a < x < a + 1/1000", "a integer, a < -5", "a*x = 2, a < 0"]
)
def test_witnesses_satisfy_the_assumptions(text):
    assumptions = read_assumptions(text)
    with assuming(assumptions):
        witnesses = list(Regions([parse("sqrt(a*x)")], X))
    assert witnesses and all(map(assumptions.holds_at, witnesses))


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("sqrt(-x)*sqrt(-2)", Values.REAL),
        ("1 + I/10^100", Values.COMPLEX),
        ("1 + I*(x - 1)", Values.UNKNOWN),
        ("1/(x - sqrt(x^2))", Values.UNDEFINED),
        ("sqrt(x - sqrt(x^2))", Values.REAL),
    ],
)
def test_values_near_a_witness(text, values):
    found = Domain(parse(text), X).values_near({"x": mpq(1)})
    assert found is values


@pytest.mark.parametrize(
    "text",
    ["tan(x) + a", "a + b*log(c*x^n)", "x + sqrt(x^2 + 1)", "log(log(x)) + x", "sin(sqrt(x))"],
)
def test_harmless_divisors(text):
    assert never_vanishes(parse(text), X)


@pytest.mark.parametrize(
    "text",
    [
        "1/(x + sqrt(x^2))",
        "log(sin(x)^2 + cos(x)^2 - 1)",
        "cot(a - Abs(a))",
        "atanh(x/sqrt(x^2))",
        "Ei(x*floor(x))",
        "tan(atan(x) + atan(1/x))",
        "1/(log(a*b) - log(a) - log(b))",
        "1/(sqrt(cos(x)^2) + cos(x))",
    ],
)
def test_a_divisor_that_vanishes_on_a_region_is_found(text):
    assert examine(divisors(parse(text)), Domain(X, X)).failure is not None


def test_only_the_domain_and_the_chosen_piece_count():
    answer = parse("1/(x + sqrt(x^2))")
    assert examine(divisors(answer), Domain(parse("log(x)"), X)) == (None, [])
    pieces = parse(f"Piecewise(({answer}, x > 0), (1, True))")
    assert examine(divisors(pieces), Domain(X, X)) == (None, [])


def test_a_divisor_that_is_not_settled_is_reported():
    d = parse("floor(x) - 10^6")
    assert examine(divisors(1 / d), Domain(X, X)) == (None, [d])
