"""Algebraic integrands that look elliptic and are elementary, and nested roots."""

import random

import pytest

from integrate.expr import I, Piecewise, Sym, parse, size, walk
from integrate.risch.curves.cartier import seems_elementary
from integrate.risch.curves.root_forms import root_forms
from integrate.tower.builder import build
from tests.answers import checked

WRITTEN = {
    "(x + 1)/((x - 2)*sqrt(x**3 + 1))": "-2*atanh((x + 1)**2/(3*sqrt(x**3 + 1)))/3",
    "(x - 1)/((x + 1)*sqrt(x**3 + x**2 + x))": "-2*atan(x/sqrt(x**3 + x**2 + x))",
    "(1 - x**2)/((x**2 + 1)*sqrt(x**4 + 1))": "atan(sqrt(2)*x/sqrt(x**4 + 1))/sqrt(2)",
    "1/(sqrt(sqrt(x**4 + 1) - x**2)*(x**4 + 1))": "atan(x/sqrt(sqrt(x**4 + 1) - x**2))",
}

REAL = [
    "(x + 1/2)/((x - 1/2)*sqrt(x**3 - 5*x**2/4 + x/4))",
    "(x + a)/((x - a)*sqrt(x*(x - 1)*(x - a**2)))",
    "x/(sqrt(x**3 - 1)*(x**3 + 8))",
    "x/(sqrt(1 - x**3)*(4 - x**3))",
    "x/(sqrt(x**3 + 1)*(x**3 + 10 + 6*sqrt(3)))",
    "(x - sqrt(3) + 1)/((x + 1 + sqrt(3))*sqrt(x**4 + 4*sqrt(3)*x**2 - 4))",
    "x/sqrt(x**4 + 10*x**2 - 96*x - 71)",
    "(x**4 - 1)/((x**4 + 1)*sqrt(x**4 + x**2 + 1))",
    "1/((3 - x**2)*(x**2 + 1)**(1/3))",
    "1/((1 - 3*x**2)**(1/3)*(3 - x**2))",
    "1/((2 - x**2)*(x**2 - 1)**(1/4))",
    "1/((2 - x**2)*(1 - x**2)**(1/4))",
    "sqrt(x**2 + sqrt(x**4 + 1))/sqrt(x**4 + 1)",
]

OTHERS = [
    "(x - 1)/((x + 1)*(x**3 + 2)**(1/3))",
    "(a + b*x)/((1 - x**3)**(1/3)*(x**2 - x + 1))",
    "(x**6 - 5)/((x**6 + x**5 + 1)*(x**6 + 1)**(1/5))",
    "sqrt(x**2 + sqrt(x**4 + 1))/((x + 1)**2*sqrt(x**4 + 1))",
    "sqrt(x**2 + sqrt(x**4 - 1))/((x + 2)*sqrt(x**4 - 1))",
    "1/(sqrt((x**(2*n) + 1)**(1/n) - x**2)*(x**(2*n) + 1))",
]

ELLIPTIC = [
    "x/sqrt(x**4 + 10*x**2 - 96*x - 72)",
    "(x + 2)/((x - 2)*sqrt(x**3 + 1))",
    "1/((a + b*x**2)*sqrt(c + d*x**2 + x**4))",
    "1/((x**2 + 5)*(x**2 + 1)**(2/3))",
]


def form_of(text):
    builder, f = build(parse(text), Sym("x"))
    [form] = root_forms(f, builder.tower)
    return form


@pytest.mark.parametrize("integrand", WRITTEN)
def test_the_answer_is_one_short_term(integrand):
    assert size(checked(integrand).antiderivative) <= size(parse(WRITTEN[integrand]))


@pytest.mark.parametrize("integrand", REAL)
def test_the_answer_is_real_and_in_one_piece(integrand):
    result = checked(integrand)
    assert result.status == "elementary"
    assert not any(node is I or type(node) is Piecewise for node in walk(result.antiderivative))


@pytest.mark.parametrize("integrand", OTHERS)
def test_an_elementary_integral_is_found(integrand):
    assert checked(integrand).status == "elementary"


@pytest.mark.parametrize("integrand", ELLIPTIC)
def test_an_elliptic_integrand_is_spared_the_search(integrand):
    assert not seems_elementary(form_of(integrand))
    assert checked(integrand).status != "elementary"


@pytest.mark.parametrize("seed", range(12))
def test_the_derivative_of_a_logarithm_on_a_random_curve_integrates_back(seed):
    rng = random.Random(seed)
    a, b, c, k = (rng.choice([-3, -2, -1, 1, 2, 5]) for _ in range(4))
    r, line = f"(x**3 + {a}*x + {b})", f"(x + {c})"
    text = f"(2*{r} - {line}*(3*x**2 + {a}))/(({r} - {k}*{line}**2)*sqrt({r}))"
    assert seems_elementary(form_of(text))
    assert checked(text).status == "elementary"
