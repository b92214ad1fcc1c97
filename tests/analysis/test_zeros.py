"""Zeros and places: none is missed, and the usual ones come out exactly."""

import math
import random

import pytest

from integrate import parse
from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.analysis.cases import Undetermined
from integrate.analysis.parts import branches
from integrate.analysis.places import places
from integrate.analysis.spans import Span
from integrate.analysis.summation import partial_sum
from integrate.analysis.zeros import zeros
from integrate.expr import I, Sym, evaluate

X = Sym("x")


def value(expr, **point):
    return complex(evaluate(expr, point, 100))


def listed(found, low=-7, high=7):
    """The points between the bounds, for families whose angle is linear."""
    points = [value(p).real for p in found.points]
    points += [float(h.around.middle) for h in found.hidden]
    for angle, start, period in found.families:
        offset = value(angle, x=0).real
        slope = value(angle, x=1).real - offset
        points += [(value(start + k * period).real - offset) / slope for k in range(-40, 40)]
    return sorted({round(p, 9) for p in points if low < p < high})


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x**2 - 2", ["-sqrt(2)", "sqrt(2)"]),
        ("x**4 + x**2 + 1", []),
        ("x**6 - 5*x**3 + 6", ["2**(1/3)", "3**(1/3)"]),
        ("exp(2*x) - 3*exp(x) + 2", ["0", "log(2)"]),
        ("cosh(x) - 2*sinh(x)", ["log(3)/2"]),
        ("2**x - 8", ["3"]),
        ("log(x)**2 - 1", ["1/E", "E"]),
        ("x + sqrt(x**2 + 1)", []),
        ("atan(x) - pi/4", ["1"]),
        ("tanh(x) - 1", []),
        ("exp(x) - 1 - x", ["0"]),
        ("(sqrt(2)*sqrt(3) - sqrt(6))*x**2 + x - 1", ["1"]),
    ],
)
def test_exact_zeros(text, expected):
    found = zeros(parse(text), X)
    assert not found.families and not found.hidden
    assert listed(found) == pytest.approx([value(parse(p)).real for p in expected])


@pytest.mark.parametrize("text", ["x**3 - x - 1", "x**3 - 3*x + 1", "x**5 - 4*x + 2"])
def test_every_real_root_of_a_polynomial_is_named(text):
    u = parse(text)
    points = zeros(u, X).points
    assert len(points) == (1 if text == "x**3 - x - 1" else 3)
    assert all(abs(value(u.subs(x=p))) < 1e-20 and not value(p).imag for p in points)


def test_a_zero_without_a_closed_form_is_isolated():
    [hidden] = zeros(parse("x - cos(x)"), X, Span(parse("0"), parse("1"))).hidden
    assert hidden.around.low < 0.7390851332 < hidden.around.high


def test_a_parameter_that_decides_the_zeros_is_asked_for():
    with pytest.raises(Undetermined) as caught:
        zeros(parse("x**2 + a"), X)
    assert caught.value.question.free == {"a"}
    with assuming(read_assumptions("a > 0")):
        assert zeros(parse("x**2 + a"), X).is_empty


def test_no_change_of_sign_of_a_trigonometric_polynomial_is_missed():
    rng = random.Random(5)
    waves = ["sin(x)", "cos(x)", "sin(2*x)", "cos(2*x)", "sin(x)*cos(x)", "sin(x)**2", "1"]
    for _ in range(40):
        u = parse(" + ".join(f"{rng.randint(-3, 3)}*{w}" for w in rng.sample(waves, 3)))
        points = listed(zeros(u, X))
        grid = [-6.9 + 0.0537 * i for i in range(250)]
        for a, b in zip(grid, grid[1:], strict=False):
            if value(u, x=a).real * value(u, x=b).real < 0:
                assert any(a <= p <= b for p in points), u


@pytest.mark.parametrize(
    ("text", "needed"),
    [
        ("log(x**2 + I*x - 1)", [0]),
        ("Abs(Abs(x) - 2)", [-2, 0, 2]),
        ("asin(x/2) + acot(x - 1)", [-2, 1, 2]),
        ("log(1 + 2*exp(I*x))", [-math.pi, math.pi]),
        ("polylog(2, (x + I)/(1 + I))", [1]),
        ("Piecewise((x, exp(x) < 2), (1, True))", [math.log(2)]),
        ("tan(x) + floor(x/3)", [math.pi / 2, 3, -3]),
        ("RootSum(z**3 - 2, Lambda(z, z*log(x - z)))", [2 ** (1 / 3)]),
    ],
)
def test_places(text, needed):
    points = listed(places(parse(text), X))
    assert all(any(abs(p - q) < 1e-8 for p in points) for q in needed)


@pytest.mark.parametrize("text", ["atan(x) + exp(I*x)", "log(x + I)", "sqrt(2 + exp(I*x))"])
def test_an_analytic_function_has_no_places(text):
    assert places(parse(text), X).is_empty


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(x)*sqrt(x - 1)", "log(x*(1 + I))/(x + I)", "asin(x) + atanh(x)", "acosh(x)",
        "(x + I)**(1/3)", "sqrt(I*x - 1)**3", "tan(x + I) + cosh(I*x + 1)", "Abs(x + I)*sign(x)",
        "x**x", "atan(I*x + 1)", "asec(x) + acoth(x)",
    ],
)  # fmt: skip
def test_the_parts_on_each_branch_give_the_value(text):
    expr = parse(text)
    for x in (-2.3, -0.4, 0.6, 1.7):
        [parts] = [
            parts
            for parts, signs in branches(expr, X)
            if all(value(u, x=x).real * s > 0 for u, s in signs.items())
        ]
        assert not value(parts.real, x=x).imag and not value(parts.imaginary, x=x).imag
        assert value(parts.real + I * parts.imaginary, x=x) == pytest.approx(value(expr, x=x))


@pytest.mark.parametrize(
    "text", ["1", "x**3 - x", "x*2**x", "(-1)**x*x**2", "exp(-x)*x*sin(2*x + 1)", "cos(x) + 1"]
)
def test_partial_sums(text):
    term = parse(text)
    total = partial_sum(term, X)
    for k in (-3, 0, 4):
        assert value(total, x=k) - value(total, x=k - 1) == pytest.approx(value(term, x=k))


def test_a_harmonic_sum_is_not_guessed():
    with pytest.raises(Undetermined):
        partial_sum(parse("1/x"), X)
