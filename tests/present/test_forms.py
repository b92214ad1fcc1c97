"""Answers as a person would write them."""

import random

import pytest

from integrate import integrate, parse
from integrate.expr import Call, I, RootSum, Sym, derivative_at, differentiate, evaluate, walk
from integrate.present.elements import Presenter
from integrate.tower.builder import build

FORMS = [
    ("(x + 1)^100", "(x + 1)**101/101"),
    ("x^2*(x^3 + 1)^4", "(x**3 + 1)**5/15"),
    ("x*(a + b*x)^10", "(a + b*x)**11*(11*b*x - a)/(132*b**2)"),
    ("(a + b*x)^5/(c + d*x)^7", "-(a + b*x)**6/(6*(a*d - b*c)*(c + d*x)**6)"),
    ("x^8/(a + b*x)^10", "x**9/(9*a*(a + b*x)**9)"),
    ("(a^2 + 2*a*b*x + b^2*x^2)^3", "(b*x + a)**7/(7*b)"),
    ("x^m", "x**(m + 1)/(m + 1)"),
    ("x^m*log(x)^2", "x**(m + 1)*(log(x)**2/(m + 1) - 2*log(x)/(m + 1)**2 + 2/(m + 1)**3)"),
    ("(a + b*x)^n", "(a + b*x)**(n + 1)/(b*(n + 1))"),
    ("x^5*log(x)^2", "x**6*(18*log(x)**2 - 6*log(x) + 1)/108"),
    ("x*exp(x)", "(x - 1)*exp(x)"),
    ("x*atan(x)", "x**2*atan(x)/2 + atan(x)/2 - x/2"),
    ("exp(x + 1)/(exp(2*x) + 1)", "E*atan(exp(x))"),
    ("4^x/(1 + 2^x)", "2**x/log(2) - log(1 + 2**x)/log(2)"),
    ("2^x*3^x/(1 + 6^x)", "log(1 + 6**x)/log(6)"),
    ("log(x^2)*log(x)/x", "log(x**2)**2*(6*log(x) - log(x**2))/24"),
    ("x/(x^4 - 1)", "log(x**2 - 1)/4 - log(x**2 + 1)/4"),
    ("1/(x*(x^4 - 1))", "log(x**4 - 1)/4 - log(x)"),
    ("1/(x^2 + 1)", "atan(x)"),
    ("1/(x^2 - 2)", "-atanh(x/sqrt(2))/sqrt(2)"),
    ("1/(a + b*x^2)", "atan(b*x/sqrt(a*b))/sqrt(a*b)"),
    ("1/(a*x^2 + b*x + c)", "2*atan((2*a*x + b)/sqrt(4*a*c - b**2))/sqrt(4*a*c - b**2)"),
    ("1/(x^2 + b*x + c)^2", "(2*x + b)/((4*c - b**2)*(x**2 + b*x + c))"
                            " + 4*atan((2*x + b)/sqrt(4*c - b**2))/(4*c - b**2)**(3/2)"),
    ("(x^2 + 1)/(x^4 - x^2 + 1)", "atan(x**3) + atan(x)"),
    ("1/(x^7 + x + 1)", "RootSum(z**7 + z + 1, Lambda(z, log(x - z)/(7*z**6 + 1)))"),
    ("1/(x - sqrt(2))^2", "-1/(x - sqrt(2))"),
    ("1/(x + I)^3", "-1/(2*(x + I)**2)"),
    ("(log(x) - 1)/(log(x)^2 + x^2)", "-atan(log(x)/x)"),
    ("x*exp(x)/(x + 1)^2", "exp(x)/(x + 1)"),
]  # fmt: skip


@pytest.mark.parametrize(("integrand", "answer"), FORMS)
def test_the_form_of_an_answer(integrand, answer):
    result = integrate(integrand, "x")
    assert str(result.antiderivative) == answer
    assert result.verify()


@pytest.mark.parametrize("argument", ["c*x^n", "c*(d + e*x)^n"])
def test_a_sum_around_a_logarithm_stays_whole(argument):
    inner = f"a + b*log({argument})"
    text = str(integrate(f"({inner})^3").antiderivative)
    assert text.count("log(") == text.count(f"({parse(inner)})") == 3


EXPLICIT = [
    "x^3 - 2", "x^4 + 1", "x^5 + 1", "x^7 - 1", "x^8 + 1", "x^12 + 3", "x^4 + 3*x^2 + 1",
    "x^4 + x^2 + 2", "x^6 + x^3 + 1", "x^6 + x^3 + 2", "x^8 + x^4 + 3", "x^8 - x^4 + 1",
    "4*x^4 + 4*x^2 + 4*x + 1", "(x + 1)^3 + 2", "a + b*x^3", "a - b*x^4", "a + b*x^6", "a^5 + x^5",
    "a + b*x^2 + c*x^4", "a + b*x^3 + c*x^6", "x^2 - sqrt(2)*x + sqrt(3)",
]  # fmt: skip


@pytest.mark.parametrize("denominator", EXPLICIT)
@pytest.mark.parametrize("numerator", ["1", "x + 3"])
def test_real_radicals_serve(numerator, denominator):
    integrand = parse(f"({numerator})/({denominator})")
    answer = integrate(integrand, "x").antiderivative
    assert not any(node is I or type(node) is RootSum for node in walk(answer))
    for a, x in ((0.7, 2.3), (-1.3, -0.4)):
        point = {"a": a, "b": 3.1, "c": 0.4, "x": x}
        slope = complex(derivative_at(answer, "x", point, 100)[1])
        assert slope == pytest.approx(complex(evaluate(integrand, point)), rel=1e-12)
    if "c" in denominator:
        return  # which of its arctangents are real depends on the sign of the discriminant
    values = {"a": 0.7, "b": 3.1, "x": 9.0}
    arctangents = [n for n in walk(answer) if type(n) is Call and n.name == "atan"]
    assert all(evaluate(node, values).imag == 0 for node in arctangents)


@pytest.mark.parametrize(
    "integrand",
    [
        "(x^4 - 3*x^2 + 6)/(x^6 - 5*x^4 + 5*x^2 + 4)",
        "(x^2 + 2)/(x^4 - 3*x^2 + 4)",
        "1/(x^6 + x + 1)",
    ],
)
def test_an_answer_does_not_jump(integrand):
    f = parse(integrand)
    answer = integrate(f).antiderivative
    for k in range(-60, 60):
        left, middle, right = ({"x": k / 20 + h} for h in (0.001, 0.026, 0.051))
        area = (evaluate(f, left) + 4 * evaluate(f, middle) + evaluate(f, right)) / 120
        assert abs(evaluate(answer, right) - evaluate(answer, left) - area) < 1e-3


def random_sum(rng, depth):
    atoms = ["x", "x", "a", "b", "log(x)", "exp(x)", "sqrt(2)", "sqrt(a + 1)", "E", "2", "3/2"]
    if not depth:
        return rng.choice(atoms)
    left, right = random_sum(rng, depth - 1), random_sum(rng, rng.randrange(depth))
    return rng.choice(["({} + {})", "({} - {})", "({}*{})", "({} + {})^2", "({}/(5 + {}))"]).format(
        left, right
    )


@pytest.mark.parametrize("seed", range(150))
def test_what_is_written_has_the_value_of_the_element(seed):
    expr = parse(random_sum(random.Random(seed), 3))
    builder, f = build(expr, Sym("x"))
    written = Presenter(builder).write(f)
    point = {"x": 1.37, "a": 0.61, "b": -2.3}
    assert complex(evaluate(written, point, 200)) == pytest.approx(
        complex(evaluate(expr, point, 200))
    )
    assert parse(str(written)) == written


def test_a_coefficient_is_not_written_over_a_denominator_with_higher_functions():
    answer = parse("(8*x + 18)*exp(log(x^2)/5 + 2/5)/(9*exp(log(x^2)/5 + 2/5) + x*log(x^2))")
    found = integrate(differentiate(answer, "x")).antiderivative
    assert (
        str(found) == "(x**2)**(1/5)*(8*x + 18)*exp(2/5)/(9*exp(log(x**2)/5 + 2/5) + x*log(x**2))"
    )
