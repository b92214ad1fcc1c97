"""A tower chooses among exact values by enclosures, or not at all."""

import pytest
from gmpy2 import mpc, mpq

from integrate.errors import Unsupported
from integrate.expr import Sym, parse
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Box, Interval
from integrate.tower.builder import build

X = Sym("x")


def value(text, point=None):
    builder, element = build(parse(text), X, point)
    return builder.to_expr(element)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("floor(exp(37))", "11719142372802611"),
        ("sign(exp(10^-300) - 1)", "1"),
        ("floor(log(8)/log(2))", "3"),
        ("Abs(sqrt(pi - 1) - 2) + sqrt(pi - 1)", "2"),
        ("sqrt(exp(1500))*exp(-750)", "1"),
        ("sqrt((exp(10^-60) - 1)^2)/(1 - exp(10^-60))", "-1"),
        ("log((1 + I*sqrt(3))^3) - 3*log(2)", "I*pi"),
        ("log(-2^1000)/1000 - log(2)", "I*pi/1000"),
        ("tan(1)*cos(1) - sin(1)", "0"),
    ],
)
def test_constants(text, expected):
    assert value(text) == parse(expected)


@pytest.mark.parametrize(
    "place", [mpq(-7, 5), mpc(-1.4), enclose(parse("-sqrt(2)")), Box(Interval.between(-1.9, -1.1))]
)
def test_kinds_of_point(place):
    text = "log(x^2) - 2*log(x) + floor(x) + sqrt(x^2)/x"
    assert value(text, {"x": place}) == parse("-2*I*pi - 3")


def test_a_negative_constant_that_is_not_evidently_real():
    expr, point = parse("log(x) + log(x*cos(2))"), {"x": mpq(3, 2)}
    builder, element = build(expr, X, point)
    assert enclose(builder.to_expr(element), point).meets(enclose(expr, point))
    assert enclose(builder.to_expr(element), point).imag.width < 1e-9


@pytest.mark.parametrize("text", ["floor(x)", "sqrt(x^2)", "log(x^2) - log(x)"])
def test_a_box_across_a_break_decides_nothing(text):
    with pytest.raises(Unsupported):
        value(text, {"x": Interval.between(-1, 1)})


def test_a_hidden_jump_is_not_rounded():
    with pytest.raises(Unsupported):
        value("floor(gamma(1/3)*gamma(2/3)*sqrt(3)/pi)", {"x": 1})
    assert value("floor(exp(exp(25)))") == parse("floor(exp(exp(25)))")


def test_the_winding_of_a_number_may_depend_on_a_parameter():
    text = "log(a*(1 + I)) - log(a) - log(1 + I)"
    builder, element = build(parse(text), X, {"a": 1})
    assert not element and builder.assumptions
    assert value(text, {"a": -1}) == parse("-2*I*pi")
    assert value(text) == parse(text)
