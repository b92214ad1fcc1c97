"""Answers do not jump where the integrand is continuous."""

import pytest

from integrate import integrate, parse
from integrate.expr import Sym
from integrate.strategy.leading_terms import limit_from_above
from tests.answers import largest_jump

NUMERIC = [
    "1/(2 + sin(x))",
    "1/(5 - 3*cos(2*x + 1))",
    "1/(1 + sin(x)**4)",
    "1/(3 + cos(x)**3 + sin(x))",
    "1/(3 + tan(x)**2)",
    "x*sin(x)/(2 + cos(x))**2",
    "exp(x/3) + 1/(2 + cos(x))",
    "1/(2 + sin(x + 1)) + 1/(2 + sin(x))",
    "1/(3 + sin(x) + cos(x + 1))",
    "Abs(sin(x))",
    "Abs(cos(x))**3",
    "Abs(sin(x))/(2 + cos(x))",
    "sqrt(1 + cos(x))",
    "sqrt(1 - sin(x))",
    "sqrt(1 + sin(2*x))",
    "sqrt(sin(x)**2)",
    "Abs(x - 1)",
    "Abs(x**2 - 2)",
    "Abs(exp(x) - 2)",
    "exp(-Abs(x))",
    "sqrt(x**4 + x**2)",
    "x/sqrt(x**4 + 1)",
]

PARAMETRIC = [
    "1/(a + b*cos(x))",
    "1/(a + b*sin(x) + cos(x))",
    "1/(a + sin(x)**4)",
    "1/(a + b*cos(x) + cos(x)**2)",
    "1/(a + b*sin(x) + sin(x)**2)",
    "(1 + sin(x))/(a + b*sin(2*x))",
    "1/(a + b*cos(x)**2)",
    "cos(x)**3/(a + b*cos(x) + sin(2*x))",
    "Abs(sin(b*x + a))",
    "Abs(x - a)",
]


@pytest.mark.parametrize("text", NUMERIC)
def test_no_jumps(text):
    assert largest_jump(integrate(text)) < 0.01


@pytest.mark.parametrize("text", PARAMETRIC)
def test_no_jumps_for_parameters_of_either_sign(text):
    result = integrate(text, "x")
    for a, b in ((3.7, 1.3), (-3.7, 1.3), (3.7, -1.3), (-3.7, -1.3)):
        assert largest_jump(result, a=a, b=b) < 0.01


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("t/sqrt(4*t**2)", "1/2"),
        ("atan(-1/t)", "-pi/2"),
        ("sign(t**2 - t)", "-1"),
        ("Abs(t**2 - t)/t + exp(t)", "2"),
        ("1/t", None),
        ("log(t)", None),
        ("(sqrt(1 + t) - 1)/t", None),
    ],
)
def test_limits_by_leading_terms(text, limit):
    assert limit_from_above(parse(text), Sym("t")) == (limit and parse(limit))
