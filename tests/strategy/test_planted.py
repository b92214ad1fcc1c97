"""Random integrands with a vanishing coefficient, a hidden zero or a step."""

import pytest

from integrate import integrate
from tests.planted import faults, planted_problem


@pytest.mark.parametrize("seed", range(90))
def test_the_answer_gives_the_area(seed):
    text, elementary = planted_problem(seed)
    result = integrate(text, "x")
    assert result.antiderivative is not None or not elementary, result.reason
    assert faults(text, elementary, result, result.continuous) == []


@pytest.mark.parametrize(
    "text",
    [
        "1/(5 + 2*Heaviside(x - 1/2)*cos(x))",
        "1/(5 + Heaviside(a - x)*cos(x)/3)",
        "x*Abs(Abs(a*x - 1) - 1)",
        "cos(x)*frac(x)*sign(x - 3/2)",
        "Min(x**2 - 2, 1)*ceiling(x/2)",
        "Abs(sin(x)) + ceiling(x/2) + Abs(x - a)",
        "log(12 - (atan(x) + atan(1/x) - pi/2)*x/2)",
        "Abs(floor(a)*x - 1)",
        "Max(floor(a)*x, 1)",
        "Piecewise((x, x < a), (1, True))*Max(sin(x), 0)",
        "(x**2 - 1)*frac(x) + Piecewise((x, a*x < 1), (1, True))",
        "ceiling(floor(x)/2)",
        "floor(floor(2*x)/3)*x",
        "sqrt((x**2 - a)**2)*sqrt((x**2 - 2)**2)",
        "1/(x**2 + 2*Max(a, 0)*x + 5)",
        "x*exp(x/2)*Abs(a*x - 1)*Abs(Abs(a*x - 1) - 1)",
        "Max((a + Abs(a))*x, x**2)",
    ],
)
def test_mixed_steps_are_closed(text):
    result = integrate(text, "x")
    assert result.continuous is True
    assert faults(text, True, result, True) == []


@pytest.mark.parametrize("text", ["floor(2**floor(x))", "exp(x*sign(floor(x)))", "floor(log(x))"])
def test_a_step_of_a_step_claims_nothing_false(text):
    result = integrate(text, "x")
    assert faults(text, True, result, result.continuous) == []
    assert str(result.antiderivative).isascii() and len(str(result.antiderivative)) < 120
