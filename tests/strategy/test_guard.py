"""Answers are defined wherever the integrand is, and verdicts are taken where it is real."""

import random

import pytest

from integrate import InputError, InternalError, Result, Status, integrate
from integrate.expr import ZERO, DivisionByZeroError, LogarithmOfZeroError, Sym, parse
from tests.answers import checked

X = Sym("x")


@pytest.mark.parametrize(
    "integrand",
    [
        "1/(x^2 + 2*sqrt(x^2) + 1)",
        "1/(x^2 + 2*sqrt(a^2)*x + a^2)",
        "1/sqrt(x^2 + 2*sqrt(x^2) + 1)",
        "sqrt(x^2 + sqrt(x^2)/x + 1)",
        "sqrt(x + sqrt(x^2) + 1)/x",
        "sin((a + sqrt(a^2))*x)",
        "1/(2 + cos((a + sqrt(a^2))*x))",
        "sqrt(1 + (a + sqrt(a^2))*exp(x))",
        "exp(x*(sqrt(a)*sqrt(b) - sqrt(a*b)))",
        "exp(x*(atan(a) + atan(1/a) - pi/2))",
        "exp((a + sqrt(a^2))*x)/x",
        "exp((1 + sqrt(x^2)/x)*x^2)",
        "sin(((a + 1)^2 - a^2 - 2*a - 1)*x) + x",
        "1/((tan(1) - tan(x))*(sin(1)*cos(x) - cos(1)*sin(x)))",
    ],
)
def test_a_region_where_a_divisor_vanishes_gets_its_own_answer(integrand):
    result = checked(integrand)
    assert result.antiderivative is not None and result.verify()


@pytest.mark.parametrize(
    ("integrand", "answer"),
    [
        ("1/(x^2 + 2*sqrt(a^2)*x + a^2)", "Piecewise((-1/(x - a), a < 0), (-1/(x + a), True))"),
        ("1/(x*log(x)*log(x^2))", "-1/(2*log(x))"),
        ("exp(x*(log(a*b) - log(a) - log(b)))", "x"),
    ],
)
def test_regions_are_told_by_signs_and_only_where_the_integrand_is_real(integrand, answer):
    assert str(integrate(integrand)) == answer


def test_a_region_far_from_the_usual_points_is_found():
    answer = integrate("exp(x*(sqrt((a - 1000*b - 500)^2) + a - 1000*b - 500))").antiderivative
    assert answer.subs(a=0, b=1) == X and answer.subs(a=2000, b=1) != X


def test_a_generic_answer_that_is_undefined_everywhere_is_replaced():
    result = integrate("sin(a + sqrt(-1/n^2)*log(c*x^n))")
    assert result.status is Status.ELEMENTARY and result.verify()


@pytest.mark.parametrize(
    "integrand",
    [
        "1 + exp(x^2)*sqrt(x - sqrt(x^2))",
        "1 + exp(x^2)*(exp(pi*sqrt(-a)/sqrt(a)) + 1)",
        "exp(x^2)*(1 - sqrt(x^2)/x) + 1/(x*sqrt(log(x) - 1))",
        "exp(x^2)*(1 - sqrt(x^2)/x) + 1/(x*sqrt(log(x) - 100))",
    ],
)
def test_no_verdict_is_taken_where_the_integrand_is_not_real(integrand):
    assert integrate(integrand).status is Status.ELEMENTARY


@pytest.mark.parametrize(
    "integrand",
    [
        "sqrt((1 + sqrt(a^2)/a)*(x^3 + 1))",
        "log(x^2)^a/(x^2 + x + 1)^2",
        "(e*cos(c + d*x))^(9/2)/(a*sin(c + d*x) + a)",
        "polylog(n, a*x)/x^3",
        "polylog(-5/2, a*x)",
        "expint(n, x)",
    ],
)
def test_verdicts(integrand):
    assert integrate(integrand).status is Status.NONELEMENTARY


@pytest.mark.parametrize(
    ("integrand", "assume"),
    [
        ("sqrt((1 + sqrt(a^2)/a)*(x^3 + 1))", "a < 0"),
        ("polylog(n, x)", "n integer"),
        ("x + polylog(n, x)*(x*(x + 1) - x^2 - x)", None),
    ],
)
def test_what_may_be_elementary_gets_no_verdict(integrand, assume):
    assert integrate(integrand, assume=assume).status is not Status.NONELEMENTARY


@pytest.mark.parametrize("seed", range(12))
def test_planted_vanishing_coefficients(seed):
    rng = random.Random(seed)
    k = rng.choice(["(a + sqrt(a^2))", "(1 - sqrt(x^2)/x)", "(sqrt(a^2*b^2) - a*b)"])
    shapes = ["x*exp({}*x)", "1/(x^2 + {})", "cos({}*x)^2", "sqrt({}*x + 9)", "log({}*x^2 + 1)"]
    assert checked(rng.choice(shapes).format(k)).antiderivative is not None


def claim(integrand, answer):
    return Result(parse(integrand), X, Status.ELEMENTARY, parse(answer), ZERO, "")


@pytest.mark.parametrize(
    ("integrand", "answer", "right"),
    [
        ("sin((a + Abs(a))*x)", "-cos((a + Abs(a))*x)/(a + Abs(a))", False),
        ("1/sqrt(x^2)", "log(x + sqrt(x^2))", False),
        ("Abs(x)", "Piecewise((-x^2/2, x < 0), (x^2/2, True))", True),
        ("Abs(x)", "Piecewise((-x^2/2, x < -1/1000), (x^2/2, True))", False),
        ("Max(x, a)", "Piecewise((a*x, x < a), ((x^2 + a^2)/2, True))", True),
        ("Heaviside(x - 1)", "(x - 1)*Heaviside(x - 1)", True),
        ("floor(x)", "floor(x)*(2*x - floor(x) - 1)/2", True),
        ("x*Abs(sin(x))", "(sin(x) - x*cos(x))*(-1)^floor(x/pi)", True),
        ("sign(exp(x) - x^20 + 10^9*x^2 + 10^9)", "x", False),
        ("sqrt((sin(x) + 99/100)^2)", "99*x/100 - cos(x)", False),
    ],
)
def test_verify_proves_or_refuses(integrand, answer, right):
    assert claim(integrand, answer).verify() is right


@pytest.mark.parametrize(
    ("integrand", "error"),
    [
        ("1/(x*(x + 1) - x^2 - x)", DivisionByZeroError),
        ("sin(x)/((a + 1)^2 - a^2 - 2*a - 1)", DivisionByZeroError),
        ("log(sin(x)^2 + cos(x)^2 - 1)", LogarithmOfZeroError),
    ],
)
def test_an_undefined_integrand_is_the_users_error(integrand, error):
    with pytest.raises(error):
        integrate(integrand)


@pytest.mark.parametrize("fault", [DivisionByZeroError, InputError, RecursionError, KeyError])
def test_any_other_failure_is_ours(fault, monkeypatch):
    def fail(expr, scope):
        raise fault("planted")

    monkeypatch.setattr("integrate.strategy.solve.decide_as_written", fail)
    with pytest.raises(InternalError, match="planted"):
        integrate("1/x")
