"""Hidden zeros and exact values in integrands."""

import pytest

from integrate import integrate
from integrate.expr import DivisionByZeroError, parse


@pytest.mark.parametrize(
    ("integrand", "answer"),
    [
        ("floor(exp(37))", "11719142372802611*x"),
        ("1 + sqrt((atan(1) - pi/4)*(x^3 + 1))", "x"),
        ("1 + sqrt((log(6) - log(2) - log(3))*(x^3 + 1))", "x"),
        ("cos((atan(1/2) + atan(1/3) - pi/4)*x)", "x"),
        ("exp((gamma(3) - 2)*x)", "x"),
        ("exp((Abs(3 + 4*I) - 5)*x^2)", "x"),
        ("x^(-sin(1)^2 - cos(1)^2)", "log(x)"),
        ("2*x*sign(exp(10^-30) - 1)", "x^2"),
    ],
)
def test_answers(integrand, answer):
    result = integrate(integrand)
    assert result.antiderivative == parse(answer)
    assert result.verify()


def test_a_tangent_beside_its_sine_and_cosine():
    assert integrate("1/((tan(1) - tan(x))*(sin(1)*cos(x) - cos(1)*sin(x)))").verify()


def test_a_hidden_division_by_zero():
    with pytest.raises(DivisionByZeroError):
        integrate("x/(sin(1)^2 + cos(1)^2 - 1)")
