"""Definite integrals from antiderivatives: values, divergence and cases of the parameters."""

import pytest

from integrate import integrate, parse
from integrate.analysis.assumptions import Assumptions
from integrate.expr import TRUE


def definite(text, **options):
    f, lower, upper, *assume = text.split(" | ")
    return integrate(f, ("x", lower, upper), assume=assume[0] if assume else None, **options)


def agree(found, expected, **point):
    return abs((found - parse(expected)).evaluate(point, 30)) < 1e-20


def admits(result, **point):
    return Assumptions([result.valid_if]).holds_at(point)


VALUES = {
    "x**2 | 0 | 1": "1/3",
    "x**2 | 1 | 0": "-1/3",
    "1/x | 0 | 0": "0",
    "1/sqrt(x) | 0 | 4": "4",
    "log(x) | 0 | 1": "-1",
    "log(x) | -1 | 1": "I*pi - 2",
    "1/(x*log(x)*log(x**2)) | -3 | -2": (
        "(log(log(2)/log(3)) - log((log(2) + I*pi)/(log(3) + I*pi)))/(2*I*pi)"
    ),
    "ceiling(floor(x)/2) | 0 | 20": "100",
    "sin(x)/x | 0 | oo": "pi/2",
    "sin(x)/x | -oo | oo": "pi",
    "exp(-x)*cos(x) | oo | 0": "-1/2",
    "1/(x*log(x)**2) | 2 | oo": "1/log(2)",
    "1/(1 + x**4) | -oo | oo": "pi/sqrt(2)",
    "1/(2 + cos(x)) | 0 | 2*pi": "2*pi/sqrt(3)",
    "1/(1 + 3*sin(x)**2) | 0 | 1000*pi": "500*pi",
    "(1 - x)*exp(x)/(x**2 + exp(2*x)) | -1 | 1": "atan(1/E) + atan(E)",
    "(2*x + I)/(x**2 + I*x - 1) | -1 | 1": "-I*pi",
    "sqrt(1 - cos(x)) | 0 | 4*pi": "8*sqrt(2)",
    "sqrt(3 - x)*sqrt(1/(3 - x)) | 0 | 5": "1",
    "Abs(sin(x)) | 0 | 10**6*pi": "2*10**6",
    "Abs(sin(x)) | 1 | 100*pi + 2": "200 + cos(1) - cos(2)",
    "x*Abs(sin(x)) | 0 | 1000*pi": "10**6*pi",
    "exp(-x)*Abs(sin(x)) | 0 | oo": "coth(pi/2)/2",
    "floor(x) | 0 | 1000": "499500",
    "floor(x)/x | 1 | 12": "11*log(12) - log(39916800)",
    "floor(x**2) | 0 | 2": "5 - sqrt(2) - sqrt(3)",
    "Abs(Abs(x) - 1) | -3 | 3": "5",
    "Max(x, x**2) | 0 | 2": "17/6",
    "Piecewise((1/x, x > 1), (0, True)) | -1 | 2": "log(2)",
    "x**2*DiracDelta(x - 2) + 1 | 0 | 3": "7",
    "x/sin(x)**2 - cot(x) | 0 | pi/2": "1",
}


@pytest.mark.parametrize(("text", "expected"), VALUES.items())
def test_values(text, expected):
    result = definite(text)
    assert result.status == "convergent" and result.valid_if is TRUE
    assert agree(result.value, expected)


DIVERGENT = {
    "1/x**2 | -1 | 1": "x = 0",
    "1/x | -1 | 1": "x = 0",
    "tan(x) | 0 | pi": "x = pi/2",
    "tan(x) | 0 | 10**6": "x = pi/2",
    "1/(x - cos(x)) | 0 | 1": "0.7390",
    "sin(x) | 0 | oo": "oo",
    "x/(1 + x**2) | -oo | oo": "oo",
    "1/(x*log(x)) | 2 | oo": "oo",
    "1/log(x) | 0 | 2": "x = 1",
    "sin(x)**2/x | 1 | oo": "oo",
    "(1 + 2*cos(x))/x | 1 | oo": "oo",
    "exp(-x)/sin(x) | 1 | oo": "x = pi",
    "x**x/(x - 1) | 0 | 1": "x = 1",
    "1/sqrt(x**3 + x**2) | 0 | 1": "x = 0",
    "1/(x**5 - x - 1) | 0 | 2": "x = ",
}


@pytest.mark.parametrize(("text", "point"), DIVERGENT.items())
def test_divergence_names_its_point(text, point):
    result = definite(text)
    assert (result.status, result.value, result.valid_if) == ("divergent", None, TRUE)
    assert point in result.reason


@pytest.mark.parametrize(
    "text", ["sin(x**3)*sqrt(x)*x**(1/x) | 1 | oo", "sin(1/x)*x**x/x | 0 | 1", "x**x | 0 | 1"]
)
def test_a_convergent_integral_without_a_closed_form_is_undecided(text):
    assert definite(text).status == "undecided"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1/x | -1 | 2", "log(2)"),
        ("tan(x) | 0 | pi", "0"),
        ("x/(1 + x**2) | -oo | oo", "0"),
        ("1/(1 - x**2) | 0 | oo", "0"),
        ("exp(x)/x | -1 | 1", "2*Shi(1)"),
        ("1/x**2 | -1 | 1", None),
        ("1/x | 0 | 1", None),
    ],
)
def test_principal_values(text, expected):
    result = definite(text, principal=True)
    assert result.status == "divergent" if expected is None else agree(result.value, expected)


@pytest.mark.parametrize(
    ("text", "value", "condition"),
    [
        ("x**s | 0 | 1", "1/(s + 1)", "s > -1"),
        ("x**s | 1 | oo", "-1/(s + 1)", "s < -1"),
        ("1/(x**2 + a**2) | -oo | oo", "pi/Abs(a)", "Ne(a, 0)"),
        ("exp(-a*x) | 0 | oo", "1/a", "a > 0"),
        ("exp(-a*x) | 0 | oo | a > 0", "1/a", "True"),
        ("x | 0 | x", "x**2/2", "True"),
        ("1/(a*x + b*(1 - x))**2 | 0 | 1 | a > 0, b > 0", "1/(a*b)", "True"),
    ],
)
def test_conditions_are_as_a_person_writes_them(text, value, condition):
    result = definite(text)
    assert (str(result.value), str(result.valid_if)) == (value, condition)


def test_special_values_of_the_parameters_keep_their_case():
    result = definite("sin(m*x)*sin(n*x) | 0 | pi | m integer, n integer")
    for m, n, expected in ((2, 2, "pi/2"), (2, -2, "-pi/2"), (2, 3, "0"), (0, 0, "0")):
        assert admits(result, m=m, n=n) and agree(result.value, expected, m=m, n=n)
    assert agree(definite("x**n | 1 | 2").value, "log(2)", n=-1)


def test_symbolic_limits_stop_at_the_poles():
    result = definite("1/x | a | b")
    assert admits(result, a=-3, b=-1) and agree(result.value, "-log(3)", a=-3, b=-1)
    assert not admits(result, a=-1, b=1) and not admits(result, a=0, b=1)
    result = definite("tan(x) | 0 | t")
    assert admits(result, t=-1) and not admits(result, t=2) and not admits(result, t=4)
    result = definite("sec(c + x)**2 | 0 | 1")
    assert admits(result, c=2) and not admits(result, c=1)


def test_symbolic_limits_pass_over_steps():
    for text, at, expected in (("floor(x)", "7/2", "9/2"), ("Abs(sin(x))", "-3*pi/2", "-3")):
        assert agree(definite(f"{text} | 0 | t").value, expected, t=at)


def test_divergence_for_all_but_a_thin_set_says_so():
    result = definite("a/x | 0 | 1")
    assert (result.status, str(result.valid_if)) == ("divergent", "Ne(a, 0)")


@pytest.mark.parametrize(
    ("f", "ranges", "expected"),
    [
        ("x*y", [("y", 0, "x"), ("x", 0, 1)], "1/8"),
        ("Abs(x - y)", [("y", 0, 1), ("x", 0, 1)], "1/3"),
        ("exp(-x*y - x)*x", [("y", 0, "oo"), ("x", 0, "oo")], "1"),
        ("1", [("y", "-sqrt(1 - x**2)", "sqrt(1 - x**2)"), ("x", -1, 1)], "pi"),
        ("1", [("z", 0, "y"), ("y", 0, "x"), ("x", 0, 1)], "1/6"),
    ],
)
def test_iterated_integrals(f, ranges, expected):
    assert agree(integrate(f, *ranges).value, expected)


def test_no_minus_sign_stays_inside_an_odd_or_even_function():
    value = integrate("(2*sech(x) + 5*tanh(x))^2", ("x", -1, 2)).value
    assert "(-1)" not in str(value)
    assert float(value) == pytest.approx(46.4069844399329)


def test_an_arctangent_of_high_degree_counts_its_turns():
    g = parse("1/(x - 1) + 1/(x - 3)^3 + 1/(x - 5)^5")
    slope = parse("1/(x - 1)^2 + 3/(x - 3)^4 + 5/(x - 5)^6")
    assert integrate(slope / (1 + g**2), ("x", "-oo", "oo")).value == parse("3*pi")
