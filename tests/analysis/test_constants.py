"""Zero tests, signs and floors of numbers."""

import pytest

from integrate.analysis.constants import (
    floor_of_number,
    is_real_number,
    is_zero,
    settle_numbers,
    sign_of_number,
)
from integrate.expr import DivisionByZeroError, parse

CARDANO = "((1/2 + sqrt(69)/18)^(1/3) + (1/2 - sqrt(69)/18)^(1/3))"
THREE_REAL = "((-1/2 + I*sqrt(3)/2)^(1/3) + (-1/2 - I*sqrt(3)/2)^(1/3))"
VIETE = "(2*sqrt(5/3)*cos(acos(-3*sqrt(3/5)/10)/3))"


def root(polynomial, centre, radius="1/10"):
    near = f"Abs(z - ({centre})) < {radius}"
    return f"RootSum({polynomial}, Lambda(z, Piecewise((z, {near}), (0, True))))"


QUINTIC = root("z^5 - z - 1", "6/5")
ZEROS = [
    "sqrt(2)*sqrt(3) - sqrt(6)",
    "sqrt(5 + 2*sqrt(6)) - sqrt(2) - sqrt(3)",
    "(2 + sqrt(5))^(1/3) - (1 + sqrt(5))/2",
    "sqrt(-2)*sqrt(-3) + sqrt(6)",
    "(-8)^(1/3) - 1 - I*sqrt(3)",
    "atan(1) - pi/4",
    "atan(1/2) + atan(1/3) - pi/4",
    "4*atan(1/5) - atan(1/239) - pi/4",
    "12*atan(1/18) + 8*atan(1/57) - 5*atan(1/239) - pi/4",
    "atan(2) + atan(3) - 3*pi/4",
    "asin(3/5) - atan(3/4)",
    "asinh(3/4) - log(2)",
    "log(6) - log(2) - log(3)",
    "log(3 + 2*sqrt(2)) - 2*log(1 + sqrt(2))",
    "log(-2) - log(2) - I*pi",
    "log((1 + I*sqrt(3))^3) - log(8) - I*pi",
    "exp(I*pi) + 1",
    "gamma(3) - 2",
    "gamma(5/2) - 3*sqrt(pi)/4",
    "Abs(3 + 4*I) - 5",
    "Abs(1 - sqrt(2)) + 1 - sqrt(2)",
    "tan(1)*cos(1) - sin(1)",
    "sin(1)^2 + cos(1)^2 - 1",
    "cos(2*acos(1/3)) + 7/9",
    "sin(atan(2)) - 2/sqrt(5)",
    "cos(pi/7) - cos(2*pi/7) + cos(3*pi/7) - 1/2",
    "cos(pi/5) - (1 + sqrt(5))/4",
    "erf(sqrt(2)*sqrt(3)) + erf(-sqrt(6))",
    f"{CARDANO}^3 - {CARDANO} - 1",
    f"{THREE_REAL}^3 - 3*{THREE_REAL} + 1",
    f"{VIETE}^3 - 5*{VIETE} + 1",
    f"{QUINTIC}^5 - {QUINTIC} - 1",
    f"{root('z^4 - 5*z^2 + 6', '7/5')} - sqrt(2)",
    f"{root('z^3 - z - 1', '13/10')} - {CARDANO}",
    "RootSum(z^3 - z - 1, Lambda(z, z^2)) - 2",
]
IDENTITIES = [
    "sin(a)^2 + cos(a)^2 - 1",
    "sin(a + b) - sin(a)*cos(b) - cos(a)*sin(b)",
    "(a + b)^2 - a^2 - 2*a*b - b^2",
    "cosh(a) - sinh(a) - exp(-a)",
    "Abs(a)^2 - a^2",
    "sqrt(4*(a - b)^2) - 2*Abs(b - a)",
    "asin(-a) + asin(a)",
    "log(4*a) - log(a) - 2*log(2)",
    "sin(atan(a)) - a/sqrt(1 + a^2)",
    "gamma(a + 2) - a*(a + 1)*gamma(a)",
    "erfc(-a) - erf(a) - 1",
    "Abs(a) - a*sign(a)",
    "log(2*exp(a)) - a - log(2)",
    "(atan(1/2) + atan(1/3) - pi/4)*gamma(a)",
]


@pytest.mark.parametrize("text", ZEROS + IDENTITIES)
def test_zero_is_proved_and_its_neighbours_are_refuted(text):
    assert is_zero(parse(text)) is True
    assert is_zero(parse(f"{text} + 10^-200")) is False


@pytest.mark.parametrize(
    "text",
    [
        "sqrt(a^2) - a",
        "log(a*b) - log(a) - log(b)",
        "Abs(a - 10^9) + a - 10^9",
        "sqrt(a + 10^9)*sqrt(b + 10^9) - sqrt((a + 10^9)*(b + 10^9))",
        "atan(tan(a/10^9)) - a/10^9",
        "floor(a^2/10^9)",
        "log((a + 10^9)*(1 + I)) - log(a + 10^9) - log(1 + I)",
        "log(exp(I*a/10^9)) - I*a/10^9",
    ],
)
def test_what_vanishes_only_in_a_region_is_not_zero(text):
    assert is_zero(parse(text)) is not True


@pytest.mark.parametrize(
    ("text", "sign"),
    [
        ("exp(10^-30) - 1", 1),
        ("cos(10^-3000) - 1", -1),
        ("exp(1500) - 10^651", 1),
        ("1 - exp(exp(25))", -1),
        ("exp(-exp(25))", 1),
        ("exp(pi*sqrt(163)) - 640320^3 - 744", -1),
        ("sin(10^100)", -1),
        ("atan(1/2) + atan(1/3) - pi/4", 0),
        (THREE_REAL, 1),
        (f"{QUINTIC} - 7/6", 1),
        ("exp(I) + exp(-I) - 2", -1),
        ("1 + I", None),
        ("1 + I*(exp(10^-30) - 1)", None),
        ("a^2 + 1", None),
        ("1/(log(6) - log(2) - log(3))", None),
        ("gamma(1/3)*gamma(2/3) - 2*pi/sqrt(3)", None),
    ],
)
def test_signs(text, sign):
    assert sign_of_number(parse(text)) == sign


@pytest.mark.parametrize(
    ("text", "floor"),
    [
        ("exp(37)", 11719142372802611),
        ("-pi", -4),
        ("log(8)/log(2)", 3),
        ("1 - exp(-200)", 0),
        ("10^40*(sin(1)^2 + cos(1)^2)", 10**40),
        ("sqrt(10^3000 + 1)", 10**1500),
        ("exp(exp(25))", None),
        ("I", None),
    ],
)
def test_floors(text, floor):
    assert floor_of_number(parse(text)) == floor


def test_real_numbers():
    for text in (QUINTIC, THREE_REAL, "log(-2) - I*pi", "I^I", "exp(I*pi)", "(1 + I)^4"):
        assert is_real_number(parse(text)) is True, text
    for text in ("asin(2)", "(-8)^(1/3)", "exp(I*10^-50)"):
        assert is_real_number(parse(text)) is False, text


@pytest.mark.parametrize(
    ("text", "settled"),
    [
        ("sin((sqrt(2)*sqrt(3) - sqrt(6))*x) + x", "x"),
        ("x + log(6) - log(2) - log(3) + 1", "x + 1"),
        ("x^(log(8)/log(4))", "x^(3/2)"),
        ("x*(4*atan(1/5) - atan(1/239))", "x*pi/4"),
        ("floor(exp(37))*x", "11719142372802611*x"),
        ("Abs(3 + 4*I) + sign(1 - pi)*x", "5 - x"),
        ("Abs(pi + I)", "sqrt(pi^2 + 1)"),
        ("Abs(exp(I))", "1"),
        ("Max(pi, E)*x + ceiling(pi) + re((2 + I)^2)", "pi*x + 7"),
        ("Piecewise((1/(log(4) - 2*log(2)), pi < 3), (x, E < 3), (0, True))", "x"),
    ],
)
def test_settling(text, settled):
    assert settle_numbers(parse(text)) == parse(settled)


def test_ordinary_numbers_are_left_alone():
    expr = parse("(exp(3) + log(2))*x/(log(5)^2 - exp(exp(25))) + sqrt(2)*pi + exp(-exp(4))")
    assert settle_numbers(expr) is expr


def test_a_hidden_pole_is_an_error():
    with pytest.raises(DivisionByZeroError):
        settle_numbers(parse("x/(atan(1/2) + atan(1/3) - pi/4)"))
