"""Closed forms by li, Ei, erf, the incomplete gamma function and polylogarithms."""

import pytest

from integrate import integrate
from tests.answers import checked

WRITTEN = {
    "1/log(x)": "li(x)",
    "exp(x)/x": "Ei(x)",
    "sin(x)/x": "Si(x)",
    "cos(x)/x": "Ci(x)",
    "sinh(x)/x": "Shi(x)",
    "exp(-x**2)": "sqrt(pi)*erf(x)/2",
    "exp(x**2)": "sqrt(pi)*erfi(x)/2",
    "log(log(x))": "x*log(log(x)) - li(x)",
    "x/log(x)": "Ei(2*log(x))",
    "exp(x)/x**2": "-exp(x)/x + Ei(x)",
    "log(x)/(x + 1)": "polylog(2, -x) + log(x)*log(x + 1)",
    "log(1 - x)/x": "-polylog(2, x)",
    "log(1 + b*x**n)/x": "-polylog(2, -b*x**n)/n",
    "polylog(2, x)/x": "polylog(3, x)",
    "atan(x)/x": "I*(polylog(2, -I*x) - polylog(2, I*x))/2",
    "atanh(x)/x": "polylog(2, x)/2 - polylog(2, -x)/2",
    "log(1 + exp(x))": "-polylog(2, -exp(x))",
    "li(x)": "x*li(x) - Ei(2*log(x))",
    "erf(x)": "x*erf(x) + exp(-x**2)/sqrt(pi)",
    "Ei(x)": "x*Ei(x) - exp(x)",
    "Si(x)": "cos(x) + x*Si(x)",
    "x**a*exp(-x)": "-uppergamma(a + 1, x)",
    "1/sqrt(log(x))": "sqrt(pi)*erfi(sqrt(log(x)))",
}

CLOSED = [
    "x**m/(a + b*log(c*x**n))**3",
    "x**2/(a + b*log(c*(d + e*x)**n))**2",
    "(x**2 + 1)*exp(a*x + b)/(x - c)**3",
    "exp(x)/(x**3 + x + 1)",
    "sin(a*x + b)/(x + c)**2",
    "exp(a*x**2 + b*x + c)",
    "exp(-log(x)**2)",
    "log(x)**(3/2)",
    "x**m*exp(a*x**n)",
    "log(x)**3/(x + 1)",
    "log(x)/(x**2 + 1)",
    "log(x)*log(x + 1)/x",
    "log((x + 1)/(x - 1))**2/x",
    "x**2/(a + b*exp(x))",
    "x*tan(x)",
    "x*erf(x)",
    "x*polylog(3, a*x)",
    "x*uppergamma(a, x)",
    "log(c*(d + e*sqrt(x))**n)**2",
]

LOGARITHM_FAMILIES = [
    "log(c*(b*(d + e*x)**n)**p)",
    "log(c*(a + b/(d + e*x)**2)**p)",
    "log(c*(a + b*(d + e*x)**3)**p)",
    "1/log(c*(d + e*x))",
    "1/(a + b*log(c*(d + e*x)**n))",
    "1/sqrt(a + b*log(c*(d + e*x)**n))",
    "(a + b*log(c*(d + e*x)**n))**3",
    "(a + b*log(c*(d + e*x)**n))**(3/2)",
    "1/(a + b*log(c*(d + e*x)**n))**2",
    "(a + b*log(c*(d + e*x)**n))**p",
    "log(c*(a + b*x**n))/x",
    "log(c*(a + b*x**n)**p)/x",
    "x**m*log(c*(b*x**n)**p)",
    "x**2*log(c*(a + b*x**2)**p)",
    "x**m/(a + b*log(c*x**n))",
    "x**m/sqrt(a + b*log(c*x**n))",
    "x**m*(a + b*log(c*x**n))**2",
    "x**m*(a + b*log(c*x**n))**p",
    "log(a*(b*x**n)**p)**q",
    "log(a*(b*(c*x**n)**p)**q)**r",
    "x**m*log(a*(b*x**n)**p)**q",
    "x**m*log(a*(b*(c*x**n)**p)**q)**r",
    "x*log(c*(a + b*x)**n)**2",
    "log(c*(a + b*x)**n)**3/x**2",
    "log(c*(a + b*x)**n)**2/x**3",
    "log(c*(a + b*x))/(d + e*x)",
    "log(c*(a + b*x)**n)**3/(d + e*x)",
    "log(c*(a + b*x)**n)**2*log(e*(1 + b*x/a))/(a + b*x)",
    "log(c*(a + b*x)**n)*log(d*x)/(a + b*x)",
    "log(c*(a + b*x)**n)**2*polylog(2, h*(a + b*x))/(a + b*x)",
    "(d + e*x)**2*log(c*(a + b*x)**n)**2",
    "log(c*(a + b/x)**n)**2",
    "log(c*(a + b*x**2)**n)**2",
    "log(d*(a + b*x + c*x**2)**n)**2",
    "log(a*log(b*x**n)**p)",
    "log(a*log(b*x**n)**p)/x",
    "x**m*log(a*log(b*x**n)**p)",
    "log((a + b*x)/(c + d*x))**2/x",
    "(A + B*log(c + d*x))/sqrt(a + b*log(c + d*x))",
    "f**(a*log(b*x + c))",
    "1/(a*x + b*x*log(c*x**n)**2)",
    "log(1 + c*f**(a + b*x))",
    "log(c + d*f**(a + b*x))",
    "x**2*log(1 + c*f**(a + b*x))",
    "x*log(c + d*f**(a + b*x))",
    "log(x**2 + a*x + b)",
]


@pytest.mark.parametrize(("text", "answer"), WRITTEN.items())
def test_the_answer_is_what_a_person_would_write(text, answer):
    assert str(checked(text).antiderivative) == answer


@pytest.mark.parametrize("text", CLOSED + LOGARITHM_FAMILIES)
def test_a_closed_form_is_found(text):
    assert checked(text).antiderivative is not None


@pytest.mark.parametrize("text", ["1/log(x)", "exp(-x**2)", "log(x)/(x + 1)", "x + sin(x)/x"])
def test_special_functions_leave_the_verdict_alone(text):
    closed, pure = checked(text), checked(text, special=False)
    assert closed.status == pure.status == "nonelementary"
    assert closed.antiderivative is not None
    assert pure.antiderivative is None


@pytest.mark.parametrize(
    ("text", "answer"),
    [("1/log(x) - 1/log(x)**2", "x/log(x)"), ("(2*x**2 + 1)*exp(x**2)", "x*exp(x**2)")],
)
def test_an_elementary_answer_is_preferred(text, answer):
    result = checked(text)
    assert (result.status, str(result.antiderivative)) == ("elementary", answer)


@pytest.mark.parametrize("text", ["li(x)", "x*erf(x)", "polylog(2, x)/x"])
def test_an_integrand_with_one_special_function_is_nonelementary(text):
    assert checked(text).status == "nonelementary"


@pytest.mark.parametrize(
    "text",
    [
        "erf(x) + erfc(x)",
        "li(x) - Ei(log(x)) + x",
        "(polylog(2, x) + polylog(2, 1 - x) + log(x)*log(1 - x))/x",
    ],
)
def test_special_functions_that_cancel_prove_nothing(text):
    assert checked(text).status != "nonelementary"


@pytest.mark.parametrize("text", ["gamma(x)", "polylog(x, 2)", "x + sqrt(gamma(x))"])
def test_a_function_without_a_derivative_is_undecided(text):
    result = integrate(text)
    assert result.status == "undecided"
    assert "is not supported" in result.reason


def test_a_polylogarithm_of_an_exponential_is_raised_only_by_its_own_differential():
    result = integrate("polylog(2, 1 - exp(x))")
    assert result.antiderivative is None or result.verify()
    assert (result.partial.free | result.remainder.free) == {"x"}
