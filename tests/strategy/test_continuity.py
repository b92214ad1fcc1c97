"""Answers do not jump where the integrand is continuous."""

import pytest

from integrate import integrate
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
    "x*Abs(sin(x))",
    "asin(sin(x))",
    "exp(-x/4)*Abs(cos(x))",
    "Abs(sin(x) - 1/2)",
    "Abs(x)*Abs(sin(x))",
    "sqrt((x**2 - 3)**2)",
    "Abs(x**3 - 3*x + 1)",
    "Abs(Abs(x) - 2)",
    "1/(3 + I*cos(x)**2)",
    "(2*x + 2*I)/(x**2 + 2*I*x - 4)",
    "(1 - x)*exp(x)/(x**2 + exp(2*x))",
    "(cos(x) + x*sin(x))/(x**2 + cos(x)**2)",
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
    result = integrate(text)
    assert largest_jump(result) < 0.01
    assert result.continuous is not False


@pytest.mark.parametrize("text", PARAMETRIC)
def test_no_jumps_for_parameters_of_either_sign(text):
    result = integrate(text, "x")
    for a, b in ((3.7, 1.3), (-3.7, 1.3), (3.7, -1.3), (-3.7, -1.3)):
        assert largest_jump(result, a=a, b=b) < 0.01


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("floor(x)", "3"),
        ("floor(x)*sin(x)", "-2"),
        ("floor(exp(x))*exp(x)", "log(3)"),
        ("x*Abs(sin(x))", "2*pi"),
        ("sqrt(1 + cos(x))", "pi"),
        ("sqrt((x**2 - 3)**2)", "sqrt(3)"),
        ("sign(x - 1)*exp(x)", "1"),
        ("Abs(x - 2)*exp(-x**2)", "2"),
        ("x**2*acot(x + 5)", "-5"),
        ("(2*x + I)/(x**2 + I*x - 1)", "0"),
        ("log(1 + x**2)/(1 + (2 - x)**2)", "-2"),
        ("log(1 + x**2)/(1 + (2 - x)**2)", "2"),
    ],
)
def test_the_value_at_a_breakpoint_is_the_limit(text, place):
    result = integrate(text)
    at = [result.antiderivative.evaluate(x=f"{place} + {h}") for h in ("0", "1e-9", "-1e-9")]
    assert abs(at[1] - at[0]) < 1e-6 and abs(at[2] - at[0]) < 1e-6
    assert result.continuous


@pytest.mark.parametrize(
    "text",
    [
        "1/x", "1/(a*x**2 + b*x + c)", "tan(x)", "1/(x**5 - x + 1)", "sqrt(1 - x**2)", "1/log(x)",
        "1/(2 + cos(x))", "1/(a + b*cos(x))", "(1 + exp(x))/(x + exp(x))", "x**n", "Abs(a*x + b)",
    ],
)  # fmt: skip
def test_continuity_is_proved(text):
    assert integrate(text, "x").continuous is True


@pytest.mark.parametrize("text", ["floor(x)/x", "floor(x**2)", "Abs(x - cos(x))"])
def test_a_jump_that_stays_open_is_owned_up_to(text):
    result = integrate(text)
    assert result.antiderivative is not None and result.continuous is not True


def test_there_is_no_claim_without_an_answer():
    assert integrate("x**x").continuous is None


def test_no_step_is_added_where_the_integrand_is_not_real():
    result = integrate("(a + b*x)**2*acoth(a + b*x)", "x")
    assert "sign" not in str(result) and result.continuous is not False
