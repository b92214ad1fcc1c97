"""Wherever no condition vanishes and the integrand is defined, so is the answer."""

from itertools import product

import pytest
from gmpy2 import mpq

from integrate import InputError, integrate
from integrate.expr import EvaluationError, evaluate


@pytest.mark.parametrize(
    ("integrand", "assume", "conditions"),
    [
        ("1/(cos(x)*cos(x + a))", None, {"sin(a)", "cos(a)"}),
        ("1/sqrt(x^2 + a)", None, {"a"}),
        ("exp(a*x)/x", None, {"a"}),
        ("1/(x^2 + a^2 + 1)", None, set()),
        ("1/(a*sin(x) + a)", None, set()),
        ("sin((a + sqrt(a^2))*x)", None, {"a"}),
        ("1/((x - a)*(x - b))", "a < b", set()),
    ],
)
def test_conditions(integrand, assume, conditions):
    assert set(map(str, integrate(integrand, assume=assume).conditions)) == conditions


def value(expr, parameters, x):
    try:
        return evaluate(expr.subs(parameters), {"x": x}, 100)
    except (EvaluationError, InputError):
        return None


@pytest.mark.parametrize(
    "integrand",
    [
        "1/(cos(x)*cos(x + a))",
        "1/(sin(x + a)*sin(x + b))",
        "tan(x)*tan(x + a)",
        "1/sqrt(a*x^2 + b)",
        "1/(x*sqrt(a*x + b))",
        "1/(a + b*cos(x))",
        "1/(a + b*exp(x))",
        "1/(a*x^3 + b*x + 1)",
        "sin(a*x)*cos(b*x)",
        "cos(a*x + b)/x",
        "log(a*x + b)/x",
        "x^a*log(x)^b",
        "a^x*b^x",
        "exp(a*x^2 + b*x)",
        "atan(a*x)/x^2",
        "1/(x*(a + x^b))",
    ],
)
def test_planted_values(integrand):
    result = integrate(integrand, "x")
    names, conditions = sorted(result.integrand.free - {"x"}), result.conditions
    for values in product(["0", "1", "-1", "2", "pi", "pi/2"], repeat=len(names)):
        parameters = dict(zip(names, values, strict=True))
        for x in (mpq(-173, 101), mpq(37, 101), mpq(419, 101)):
            f = value(result.integrand, parameters, x)
            allowed = all(abs(value(c, parameters, x) or 0) > 1e-20 for c in conditions)
            if allowed and f is not None and not f.imag:
                answer = value(result.partial, parameters, x)
                assert answer is not None and abs(answer) < 1e15 * (1 + abs(f)), (parameters, x)
