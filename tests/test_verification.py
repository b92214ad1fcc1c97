"""`verify()` proves right answers, and never a wrong or undefined one."""

import pytest

from integrate import Result, Status, integrate
from integrate.expr import ZERO, Sym, evaluate, parse


def claimed(integrand, partial, remainder="0", **options):
    parts = parse(partial), parse(remainder)
    return Result(parse(integrand), Sym("x"), Status.UNDECIDED, *parts, "", **options)


@pytest.mark.parametrize(
    "integrand",
    [
        "sqrt(tan(x)^2 + 2*tan(x) + 2)",
        "cos(x)*cos(2*x)/(2 - 5*sin(x)^2)^(3/2)",
        "cos(2*x)^(3/2)/cos(x)^3",
        "(x - sqrt(a + x^2))^b",
        "sqrt(1 + sqrt(x^2 + 1))/(x^2*sqrt(x^2 + 1))",
        "(2*a*x^4 - 3*b)/((a*x^4 - 2*b)*(a*x^4 + b)^(1/4))",
        "sqrt((2*cos(x) - 1)^2)",
        "x*Abs(sin(x))",
        "Abs(sin(x) - 1/2)",
        "sqrt(x^2 + 1 + floor(x))",
        "1 + sin(pi*floor(x))*exp(x^2)",
        "Max(sin(x), cos(x))",
        "clip(x, a, b)",
        "exp(x)*Piecewise((x, x^2 < a), (1, True))",
        "Mod(x, 2)*Piecewise((x, x^3 < 2), (1, True))",
        "sqrt(9 + (sin(2*a) - 2*sin(a)*cos(a))*x)",
        "Abs(x + I)",
        "Abs(exp(I*x) + 1)",
        "x*DiracDelta(x - 1) + x",
        "exp(x)*DiracDelta(x, 1)",
        "DiracDelta(x - a) + exp(x^2)",
        "RootSum(z^3 + z + 1, Lambda(z, z/(x - z)))",
        "RootSum(z^3 + z + 1, Lambda(z, z*log(x - z)))",
        "x*RootSum(z^3 + z + 1, Lambda(z, exp(z)))",
        "Piecewise((x, 0 < x < 1))",
        "x + gamma(x)",
    ],
)
def test_right_answers(integrand):
    assert integrate(integrand, "x").verify()


@pytest.mark.parametrize(
    ("integrand", "assume"), [("1/sqrt(a^2 - x^2)", "a > 0"), ("x^n*exp(x)", "n integer")]
)
def test_answers_hold_just_under_their_assumptions(integrand, assume):
    result = integrate(integrand, "x", assume=assume)
    assert result.verify()
    assert not claimed(integrand, str(result.partial)).verify()


@pytest.mark.parametrize(
    ("integrand", "partial"),
    [
        ("sqrt(1 - cos(x)^2)", "-cos(x)"),
        ("cos(x)/sqrt(2 - 2*sin(x)^2)", "x/sqrt(2)"),
        ("1/sqrt(1 - x)", "-2*I*sqrt(x - 1)"),
        ("Abs(sin(x))", "-cos(x)*(-1)^floor(x/(2*pi))"),
        ("Abs(sin(x) - 1/2)", "(-cos(x) - x/2)*(-1)^floor(x/pi - 1/6)"),
        ("Max(sin(x), cos(x))", "Piecewise((-cos(x), (-1)^floor(x/pi) > 0), (sin(x), True))"),
        ("sign(x^3 - 2)", "Abs(x - 1259921/1000000)"),
        ("sqrt(x^2)", "Piecewise((x^2/2, Eq(floor(x), -1)), (x*Abs(x)/2, True))"),
        ("1", "Piecewise((x, Eq(x, 131/97)), (2*x, True))"),
        ("clip(x, a, b)", "Piecewise((a*x, x < a), (x^2/2, x < b), (b*x, True))"),
        ("sign(x^2 - a)", "Piecewise((Abs(x - sqrt(a)), a > 0), (x, True))"),
        ("a", "x*(a^4)^(1/4)"),
        ("Abs(x + I)", "x^2/2 + I*x"),
        ("x*DiracDelta(x - 1) + x", "x^2/2"),
        ("DiracDelta(x)", "2*Heaviside(x)"),
        ("DiracDelta(x)", "Heaviside(x - 1)"),
        ("DiracDelta(x, 1)", "Heaviside(x)"),
        ("Piecewise((x, 0 < x < 2))", "Piecewise((x^2/2, 0 < x < 1))"),
        ("0", "Piecewise((1, x < 0))"),
        ("1", "x + 1/(x + Abs(x))"),
        ("1", "x + 1/(cosh(a)^2 - sinh(a)^2 - 1)"),
        ("1", "gamma(x)"),
    ],
)
def test_wrong_or_undefined_answers(integrand, partial):
    assert claimed(integrand, partial).verify() is False


def test_a_remainder_that_no_tower_holds():
    assert claimed("x + gamma(x)", "x^2/2", "gamma(x)").verify()
    assert not claimed("x + gamma(x)", "x^2", "gamma(x)").verify()


def test_the_time_limit_ends_the_discriminant():
    p = "z^12 + a*z^9 + b*z^7 + c*z^5 + d*z^3 + f*z^2 + g*z + h"
    slope = "12*z^11 + 9*a*z^8 + 7*b*z^6 + 5*c*z^4 + 3*d*z^2 + 2*f*z + g"
    answer = f"RootSum({p}, Lambda(z, log(x - z)/({slope})))"
    result = claimed(f"1/({p.replace('z', 'x')})", answer, timeout=0.05)
    assert result.verify() is False
    assert any(condition.free == set("abcdfgh") for condition in result.conditions)


def test_conditions_without_time_are_unfactored():
    result = claimed("1", "x + 1/(a^2 - b^2)", timeout=1e-9)
    assert result.remainder == ZERO
    assert result.conditions == (parse("a^2 - b^2"),)
    roots = claimed("1", "RootSum(z^2 - a, Lambda(z, x/z))", timeout=1e-9)
    assert abs(evaluate(roots.conditions[0], {"a": 3}) + 12) < 1e-9
    logarithms = claimed("1", "RootSum(z^2 - a, Lambda(z, log(x - z)))", timeout=1e-9)
    assert all("x" not in condition.free for condition in logarithms.conditions)
