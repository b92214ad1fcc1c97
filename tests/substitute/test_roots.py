"""Substitutions for roots, and Chebyshev's theorem."""

from fractions import Fraction
from itertools import product

import pytest

from integrate import parse
from integrate.expr import I, differentiate, evaluate, walk
from tests.answers import checked

WRITTEN = {
    "sqrt(x)": "2*x**(3/2)/3",
    "1/sqrt(1 - x**2)": "asin(x)",
    "1/sqrt(x**2 + 1)": "asinh(x)",
    "sqrt(1 - x**2)": "x*sqrt(1 - x**2)/2 + asin(x)/2",
    "x*sqrt(x + 1)": "2*(3*x - 2)*(x + 1)**(3/2)/15",
    "1/(1 + sqrt(x))": "2*sqrt(x) - 2*log(1 + sqrt(x))",
    "x/sqrt(x**4 + 1)": "asinh(x**2)/2",
    "x/sqrt(1 - x**4)": "asin(x**2)/2",
    "1/(x**2*sqrt(x**2 + 1))": "-sqrt(x**2 + 1)/x",
    "3*x**2/(2*x**3 + 2*sqrt(x**3 + 1) + 2)": "log(sqrt(x**3 + 1) + 1)",
    "exp(sqrt(x))": "2*(sqrt(x) - 1)*exp(sqrt(x))",
    "cos(x)*sqrt(sin(x))": "2*sin(x)**(3/2)/3",
    "log(x + sqrt(x**2 - 1))": "x*log(x + sqrt(x**2 - 1)) - sqrt(x**2 - 1)",
    "sqrt(log(x))/x": "2*log(x)**(3/2)/3",
    "sqrt(cosh(x) - 1)": (
        "Piecewise((0, Eq(x, 0)), (2*sinh(x)/sqrt(cosh(x) - 1) - 2*sqrt(2)*sign(x), True))"
    ),
    "(x + 1)**100": "(x + 1)**101/101",
}

ELEMENTARY = [
    "1/sqrt((4*x - x**2)**3)",
    "sqrt((x + 1)/(x - 1))",
    "((x + a)/(x + b))**(1/3)",
    "1/(sqrt(x) + x**(1/3))",
    "sqrt(1 + sqrt(1 + sqrt(x)))",
    "sqrt(a*x**2 + b*x + c)",
    "1/(x*sqrt(a + b*x**2))",
    "1/((x**2 + 1)*sqrt(x**2 + 4))",
    "sqrt(tan(x))",
    "sqrt(a + b*(c*x**2)**(3/2))/x",
    "x*sqrt(1 + cos(x))",
    "sqrt(1 + exp(x))",
    "sqrt(x**2)",
    "sqrt(x**4 + x**2)",
    "(x**3)**(1/3)",
    "x**5/sqrt(a + b*x**4)",
    "1/(1 + x**3)**(1/3)",
    "sin(x)/sqrt(sin(2*x))",
    "atan(sqrt(x))",
]

NONELEMENTARY = [
    "sqrt(log(x))",
    "sqrt(x)*exp(x)",
    "1/sqrt(x**3 + 1)",
    "sqrt(1 - x**4)",
    "1/sqrt((x + 1)**4 + 1)",
    "1/sqrt(1 + x**4) - 1/sqrt(16 + x**4)",
    "exp(x)/x + sqrt(1 - x**2) + tan(x)",
]


@pytest.mark.parametrize(("text", "answer"), WRITTEN.items())
def test_the_answer_is_what_a_person_would_write(text, answer):
    assert str(checked(text).antiderivative) == answer


@pytest.mark.parametrize("text", ELEMENTARY)
def test_elementary_integrals_are_found_in_real_form(text):
    result = checked(text)
    assert result.status == "elementary"
    assert I not in walk(result.antiderivative)


@pytest.mark.parametrize("text", NONELEMENTARY)
def test_the_others_are_proved_nonelementary(text):
    result = checked(text, special=False)
    assert result.status == "nonelementary"
    assert result.antiderivative is None


@pytest.mark.parametrize(("m", "n", "p"), list(product(range(-2, 3), (2, 3, 4), ("1/2", "-2/3"))))
def test_chebyshevs_theorem(m, n, p):
    ratio = Fraction(m + 1, n)
    elementary = 1 in (ratio.denominator, (ratio + Fraction(p)).denominator)
    result = checked(f"x**({m})*(a + b*x**{n})**({p})", special=False)
    assert result.status == ("elementary" if elementary else "nonelementary")


@pytest.mark.parametrize(
    "text",
    [
        "(sqrt(x**3 - 2) + log(x))*(x**2 + (x**3)**(1/3))",
        "x*sqrt(x**3 + 1)*log(x)",
        "sqrt(x**4 + 1)/x + asin(x)**2",
        "x*sqrt(cos(x))",
    ],
)
def test_a_derivative_is_elementary(text):
    assert checked(differentiate(parse(text), "x")).status == "elementary"


def test_no_term_divides_by_a_branch_constant_that_is_zero():
    answer = checked("sqrt(a + b*(c*x**2)**(3/2))/x").antiderivative
    for x in (-2, 3):
        assert abs(evaluate(answer, {"a": 2, "b": 3, "c": 5, "x": x}, 100)) < 100


def test_an_elliptic_integral_with_residues_is_undecided_and_the_root_is_named():
    result = checked("x/sqrt(x**4 + 10*x**2 - 96*x - 72)")
    assert result.status == "undecided"
    assert "sqrt(x**4 + 10*x**2 - 96*x - 72)" in result.reason
