"""Plain text as people write it by hand, or bring it from other systems."""

import re

import pytest

from integrate.expr import InputError, ParseError, Sym, parse, read_problem
from integrate.expr.reading.dialects import FOREIGN


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("sin 2x", "sin(2*x)"),
        ("x sin x cos 3x + 1", "x*sin(x)*cos(3*x) + 1"),
        ("sin^2 x + cos²x", "sin(x)^2 + cos(x)^2"),
        ("sin x^2", "sin(x^2)"),
        ("sin x / cos x + ln x / x", "sin(x)/cos(x) + log(x)/x"),
        ("sin x e^x", "sin(x)*exp(x)"),
        ("cos ωx", "cos(ω*x)"),
        ("ln ln x", "log(log(x))"),
        ("x ln|x + 1|/2", "x*log(abs(x + 1))/2"),
        ("x₀*x + a₁₂", "x_0*x + a_12"),
        ("log₂(x) + log_10(x)", "log(x, 2) + log(x, 10)"),
        ("sinc(x) + Sinc[2 x] + sinc(0)", "sin(x)/x + sin(2*x)/(2*x) + 1"),
        ("np.sinc(x)", "sin(pi*x)/(pi*x)"),
        ("1//2*x + x^(3//2)", "x/2 + x^(3/2)"),
        ("x*1j", "x*I"),
        ("x/1j + 2j + 0.5j^2", "x/I + 2*I - 1/4"),
        ("x^(2j + 1)/j", "x^(2*j + 1)/j"),
        ("2πx + δx", "2*pi*x + δ*x"),
        ("log1p(x) + pow(x, 3)", "log(1 + x) + x^3"),
    ],
)
def test_readings(text, meant):
    assert parse(text) == parse(meant)


def test_a_greek_letter_keeps_its_index():
    assert parse("ω_0*x + θ1 + ω₀").free == {"ω_0", "θ1", "x"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("sin x/2", "ambiguous argument"),
        ("sin 2*x", "ambiguous argument"),
        ("ln x (x + 1)", "ambiguous argument"),
        ("ln|x|^2", "ambiguous argument"),
        ("log 2 sin x", "ambiguous argument"),
        ("sqrt 2x", "ambiguous argument"),
        ("x//2", "floor"),
        ("x^1//2", "ambiguous //"),
        ("2j*x", "2*I"),
        ("Δx*x", "Delta_x"),
        ("1_000*x", "without _"),
        ("0x10*x", "decimal"),
        ("tan(pi/2)*x", "infinite"),
        ("lgamma(x)", "log(gamma(u))"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ParseError, match=re.escape(cause)):
        parse(text)


@pytest.mark.parametrize(
    "text", ["LambertW(x)", "airyai(x)", "Ai(x)", "atan2(x, 1)", "beta(x, 2)", "csgn(x)", "tg(x)"]
)
def test_a_function_of_another_system_is_not_called_a_product(text):
    with pytest.raises(ParseError, match="unknown function") as caught:
        parse(text)
    assert "*(" not in caught.value.cause


def test_the_advised_formulas_parse():
    for advice in filter(None, FOREIGN.values()):
        for formula in re.split(",? or ", advice.removesuffix(" for Maple's")):
            assert "u" in parse(formula, "u").free


@pytest.mark.parametrize("text", ["ab(x)", "f(x)", "k_1(x)", "Δx", "2j", "1//2x", "sin x/2"])
def test_the_advised_spellings_parse(text):
    with pytest.raises(ParseError) as caught:
        parse(text)
    advice = re.split("write |as in ", caught.value.cause)[1].replace("...", "x")
    for formula in re.split(",? or ", advice):
        parse(formula.partition(" for ")[0])


def test_the_variable_is_guessed_past_these_spellings():
    assert read_problem("exp(1j*t)")[1] == read_problem("log_2(t)")[1] == Sym("t")
    assert read_problem("x₀^2", "x₀") == (Sym("x_0") ** 2, Sym("x_0"))


def test_declared_names_are_symbols():
    assert parse("x/(E*I*kT)", symbols="E I kT").free == {"x", "E", "I", "kT"}
    assert parse("e^x + Δx*li + E(x + 1)", symbols="e, Δx, li, E").free == {*"exE", "Δx", "li"}
    assert parse(r"e^{-x/{kT}} + i", symbols=["kT"]).free == {"x", "kT", "i"}
    assert not parse("E*I").free
    with pytest.raises(InputError, match="cannot be a symbol"):
        parse("x", symbols="a+b")
