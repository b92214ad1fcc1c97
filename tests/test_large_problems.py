"""Short integrands that stand for enormous ones get a compact answer, or a refusal with a cause."""

import mpmath
import pytest

from integrate import integrate
from integrate.expr import RootSum, derivative_at, parse, walk

TERMS = "a high power gives the integral about"
FACTORING = "a polynomial to be factored has degree"
POLE = "a factor of a denominator has degree"
WAVES = "the denominator, written in one exponential, has degree"


@pytest.mark.parametrize(
    ("integrand", "cause", "limit"),
    [
        ("x^30000*exp(x)", f"{TERMS} 30,000 terms", "8,000"),
        ("x^30000*exp(x^2)", TERMS, "8,000"),
        ("x^20000*sin(x)", TERMS, "8,000"),
        ("log(x)^20000", f"{TERMS} 20,000 terms", "8,000"),
        ("sin(x)^5000", TERMS, "2,000"),
        ("sec(x)^5001", TERMS, "2,000"),
        ("x^20000*sqrt(1 + x^2)", TERMS, "2,000"),
        ("exp(x)/x^20000", TERMS, "2,000"),
        ("1/log(x)^20000", TERMS, "2,000"),
        ("1/(x^2 + 1)^5000", TERMS, "2,000"),
        ("x*sin(x)^1500", TERMS, "1,200"),
        ("x^20000/(x + 1)", TERMS, "12,000"),
        ("1/(x^20000*(x + 1))", TERMS, "12,000"),
        ("1/(x^2017 + x + 1)", f"{FACTORING} 2,017", "600"),
        ("1/(x^2000 + x^1000 + 1)", FACTORING, "600"),
        ("log(x^1000 + x + 1)", FACTORING, "600"),
        ("1/(2^x + 2^(1.2345*x) + 1)", FACTORING, "600"),
        ("1/(1 + tan(x)^2017)", f"{POLE} 2,016", "600"),
        ("tan(x)*tan(1.01*x)", WAVES, "130"),
        ("tan(x)*tan(1.001*x)", WAVES, "130"),
    ],
)
def test_a_refusal_names_the_cause_and_the_limit(integrand, cause, limit):
    result = integrate(integrand)
    assert result.status == "undecided" and not result.timed_out
    assert cause in result.reason and f"the limit is {limit}" in result.reason


@pytest.mark.parametrize(
    ("integrand", "upper"),
    [
        ("x^20000*exp(-x)", "oo"),
        ("sin(x)^5000", "pi"),
        ("tan(x)*tan(1.01*x)", 1),
        ("1/(x^5000 + 1)", 1),
        ("1/(x^2017 + x + 1)", 1),
        ("1/(1 + tan(x)^2017)", "pi/2"),
    ],
)
def test_a_definite_integral_is_refused_alike(integrand, upper):
    result = integrate(integrand, ("x", 0, upper))
    assert result.status == "undecided" and "the limit is" in result.reason


def test_a_divisor_of_high_degree_may_still_have_a_value():
    assert integrate("x^1023/(x^1024 + 1)", ("x", 0, 1)).value == parse("log(2)/1024")


@pytest.mark.parametrize(
    ("integrand", "degree"),
    [
        ("1/(exp(0.1234*x) + exp(x))", 4383),
        ("1/(1 + x^1.2345)", 2469),
        ("1/(x^2017 + 1)", 2017),
        ("(x^300 + 3)/(x^211 - 1)", 211),
        ("(exp(-x) + 2)/(exp(211*x) + 1)", 211),
        ("1/(x^2017 + 2)", 2017),
    ],
)
def test_a_binomial_is_left_unfactored(integrand, degree):
    result = integrate(integrand)
    answer = result.antiderivative
    assert result.status == "elementary" and len(str(answer)) < 300
    sums = [node for node in walk(answer) if type(node) is RootSum]
    assert sums and all(str(node.polynomial).startswith(f"z**{degree} ") for node in sums)
    point = {"x": 0.002 if "211*x" in integrand else 0.999}
    value = derivative_at(parse(integrand), "", point, None)[0]
    assert abs(derivative_at(answer, "x", point, None)[1] - value) < 1e-8 * abs(value)


@pytest.mark.parametrize("constant", [2, -2, "I"])
@pytest.mark.parametrize("n", [211, 212])
def test_the_roots_of_a_binomial_are_all_there(n, constant):
    total = parse(f"RootSum(z**{n} + {constant}, Lambda(z, 1/(1 - z)))")
    expected = n / (1 + mpmath.mpmathify(1j if constant == "I" else constant))
    assert abs(complex(derivative_at(total, "", {}, 100)[0]) - expected) < 1e-10


@pytest.mark.parametrize(
    "integrand",
    [
        "(x^20000 + 20000*x^19999)*exp(x)",
        "x^20000*exp(x^20001)",
        "log(x)^20000/x",
        "log(x)^20000 + 20000*log(x)^19999",
        "x/(x^2 + 1)^5000",
        "x^20000 + 1/(x + 1)",
        "x^700*log(x^701 + 1)",
        "1/(x^1024 + 3*x^512 + 2)",
        "1/(x^5000 + 1)",
        "sin(x)*sin(1.2345*x)",
        "tanh(x)*tanh(1.01*x)",
    ],
)
def test_a_high_degree_alone_is_no_cause(integrand):
    assert integrate(integrand).status == "elementary"


def test_hundreds_of_waves_are_written_without_recursion():
    assert integrate("x*sin(x)^600").status == "elementary"
