"""Trigonometric and hyperbolic functions, and their inverses."""

import pytest

from integrate.expr import I, walk
from tests.answers import checked

WRITTEN = {
    "sin(x)": "-cos(x)",
    "cos(a*x + b)": "sin(a*x + b)/a",
    "tan(x)": "-log(cos(x))",
    "cot(x)": "log(sin(x))",
    "sec(x)": "atanh(sin(x))",
    "csc(x)": "-atanh(cos(x))",
    "sinh(x)": "cosh(x)",
    "cosh(x)": "sinh(x)",
    "tanh(x)": "log(cosh(x))",
    "coth(x)": "log(sinh(x))",
    "sech(x)": "atan(sinh(x))",
    "csch(x)": "-acoth(cosh(x))",
    "1/(sin(x) + cos(x))": "-atanh((cos(x) - sin(x))/sqrt(2))/sqrt(2)",
    "sec(x)**2": "tan(x)",
    "tan(x)**2": "tan(x) - x",
    "sin(x)**2": "x/2 - sin(x)*cos(x)/2",
    "sin(x)**3*cos(x)": "sin(x)**4/4",
    "sin(2*x)*cos(5*x)": "cos(3*x)/6 - cos(7*x)/14",
    "x*sin(x)": "sin(x) - x*cos(x)",
    "exp(x)*sin(x)": "(sin(x) - cos(x))*exp(x)/2",
    "sin(log(x))": "x*(sin(log(x)) - cos(log(x)))/2",
    "x*sec(x)**2": "x*tan(x) + log(cos(x))",
    "tan(x) + x*sec(x)**2": "x*tan(x)",
    "asin(x)": "x*asin(x) + sqrt(1 - x**2)",
    "acos(x)": "x*acos(x) - sqrt(1 - x**2)",
    "atan(x)": "x*atan(x) - log(x**2 + 1)/2",
    "acot(x)": "x*acot(x) + log(x**2 + 1)/2",
    "asinh(x)": "x*asinh(x) - sqrt(x**2 + 1)",
    "atanh(x)": "x*atanh(x) + log(1 - x**2)/2",
    "x*asin(x)": "(2*x**2 - 1)*asin(x)/4 + x*sqrt(1 - x**2)/4",
    "sin(x)/sin(x + a)": "x*cos(a) - log(sin(x + a))*sin(a)",
    "sinh(x)/cosh(x + 1)": "log(cosh(x + 1))*cosh(1) - x*sinh(1)",
    "1/(1 + cos(x))": "sin(x)/(1 + cos(x))",
    "Abs(sin(x))": "2*floor(x/pi) - cos(x)*(-1)**floor(x/pi)",
}

ELEMENTARY = [
    "asec(x)",
    "acsc(x)",
    "acosh(x)",
    "acoth(x)",
    "asech(x)",
    "acsch(x)",
    "asin(x)**2",
    "x**2*atan(a*x)",
    "exp(a*x)*cos(b*x)",
    "x**2*sinh(a*x + b)",
    "cos(x)*log(sin(x))",
    "exp(asin(x))",
    "1/(a + b*cosh(x))",
    "1/(a + b*tan(x))",
    "sec(x)**5",
    "tanh(x)**4",
    "tan(x)*tan(x + a)",
    "1/(sin(x + a)*sin(x + b))",
    "cot(x)*sin(x + pi/4)",
    "sin(x)*sin(x + pi/3)",
    "x/(2 + sin(x**2))",
    "exp(x)/(2 + sin(exp(x)))",
    "1/(2 + sin(1)*cos(x))",
    "sin(x)/(sin(x + 1) + 2)",
    "1/sqrt(x*(1 - x)) + sin(x)",
    "Abs(sin(x))/(2 + cos(x))",
    "1/acos(sin(x))**2",
    "x + (1 + sin(x))/(5 + sin(x)*cos(x))**2",
]

NONELEMENTARY = [
    "sin(x)/x",
    "sin(x**2)",
    "x*tan(x)",
    "x/sin(x)",
    "atan(x)/x",
    "sin(sin(x))",
    "exp(x)*tan(x)",
    "log(sin(x))",
    "cosh(x)/x",
    "asec(x)**2",
    "1/asin(x)",
    "sqrt(sin(x))",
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


def test_constants_that_hide_a_relation_do_not_divide_by_zero():
    assert checked("1/(1 + (sin(1)**2 + cos(1)**2)*cos(x))").status == "elementary"
