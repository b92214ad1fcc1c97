"""The functions that are defined by others, and the spellings of steps and conditions."""

import math
import pickle
from fractions import Fraction

import pytest

from integrate.expr import (
    FALSE,
    FUNCTIONS,
    Call,
    EvaluationError,
    InputError,
    ParseError,
    derivative_at,
    differentiate,
    evaluate,
    expand_steps,
    parse,
    read_problem,
    walk,
)

SMOOTH = [-2.7, -0.3, 0.4, 1.6, 3.25]
POINTS = [*SMOOTH, -2, -1, -0.5, 0, 0.5, 1, 2]

OURS = {
    "Heaviside(x)": lambda x: 0.5 if x == 0 else float(x > 0),
    "Heaviside(x, 0)": lambda x: float(x > 0),
    "Heaviside(x, 1)": lambda x: float(x >= 0),
    "Max(x, 1, x**2)": lambda x: max(x, 1, x * x),
    "Min(x, 1 - x)": lambda x: min(x, 1 - x),
    "ceiling(x)": math.ceil,
    "frac(x)": lambda x: x % 1,
    "Mod(x, -2)": lambda x: x % -2,
    "Mod(7, x + 5)": lambda x: 7 % (x + 5),
    "real_root(x, 3)": math.cbrt,
    "real_root(x, 2)": lambda x: complex(x) ** 0.5,
    "DiracDelta(x - 9)": lambda x: 0,
    "DiracDelta(x - 9, 2)": lambda x: 0,
    "re((x + I)**2)": lambda x: x * x - 1,
    "im((x + I)**2)": lambda x: 2 * x,
}
THEIRS = {
    "cbrt(x)": lambda x: complex(x) ** (1 / 3),
    "binomial(x, 3) + Binomial[x, 0]": lambda x: x * (x - 1) * (x - 2) / 6 + 1,
    "np.cbrt(x) + CubeRoot[x] + Surd[x, 3]": lambda x: 3 * math.cbrt(x),
    "UnitStep[x]": lambda x: float(x >= 0),
    "UnitStep[x, 1 - x]": lambda x: float(0 <= x <= 1),
    "UnitBox[x]": lambda x: float(abs(x) <= 0.5),
    "FractionalPart[x]": lambda x: math.fmod(x, 1),
    "IntegerPart[x] + numpy.trunc(x)": lambda x: 2 * math.trunc(x),
    "Mod[x, 2, -1]": lambda x: (x + 1) % 2 - 1,
    "RealAbs[x] + RealSign[x] + Ramp[x]": lambda x: abs(x) + (x > 0) - (x < 0) + max(x, 0),
    "Boole[0 < x <= 1 || x == -2]": lambda x: float(0 < x <= 1 or x == -2),
    "If[!(x > 0) && x != -1, x, 7]": lambda x: x if not x > 0 and x != -1 else 7,
    "Clip[x] + Clip[x, {0, 2}]": lambda x: min(max(x, -1), 1) + min(max(x, 0), 2),
    "Clip[x, {0, 2}, {5, 6}]": lambda x: 5 if x < 0 else 6 if x > 2 else x,
    "Piecewise[{{x, x < 0}, {1, x > 1}}]": lambda x: x if x < 0 else float(x > 1),
    "Piecewise[{{x, Not[x < 0]}}, 3]": lambda x: 3 if x < 0 else x,
    "np.where((x > 0) & ~(x > 1), np.e, np.pi)": lambda x: math.e if 0 < x <= 1 else math.pi,
    "where(np.logical_or(x < 0, x > 1), 1, 2)": lambda x: 1 if x < 0 or x > 1 else 2,
    "where(not x > 0 or x > 1 and x < 2, 1, 2)": lambda x: 1 if x <= 0 or 1 < x < 2 else 2,
    "where(|x| < 1 | |x| > 2, 1, 2)": lambda x: 1 if not 1 <= abs(x) <= 2 else 2,
    "np.heaviside(x, 0.25)": lambda x: 0.25 if x == 0 else float(x > 0),
    "np.clip(x, 0, 1) + np.maximum(x, 0)": lambda x: min(max(x, 0), 1) + max(x, 0),
    "min(x, 0) + np.ceil(x) + np.fabs(x)": lambda x: min(x, 0) + math.ceil(x) + abs(x),
    "Piecewise((1, False), (2, And(x > 0, x < 1)), (3, True))": lambda x: 2 if 0 < x < 1 else 3,
    "-x % 2": lambda x: -x % 2,
    "1 - x % 2": lambda x: 1 - x % 2,
    "3*x/2 % 2*x - x^2%3 % 2/4": lambda x: 3 * x / 2 % 2 * x - x**2 % 3 % 2 / 4,
    "x % %pi + x%pi": lambda x: x % math.pi + x * math.pi,
}


def close(a, b):
    return abs(complex(a) - complex(b)) < 1e-9


def test_every_definition_is_covered():
    called = {node.name for text in OURS for node in walk(parse(text)) if type(node) is Call}
    assert called == {name for name, entry in FUNCTIONS.items() if entry.definition}


@pytest.mark.parametrize(("text", "expected"), (OURS | THEIRS).items())
def test_values_in_every_form(text, expected):
    expr = parse(text)
    assert parse(str(expr)) == pickle.loads(pickle.dumps(expr)) == expr
    expanded = expand_steps(expr, keep=())
    assert not any(type(e) is Call and FUNCTIONS[e.name].definition for e in walk(expanded))
    for point in POINTS:
        for form in (expr, expanded, parse(expr.mathematica())):
            assert close(evaluate(form, {"x": point}), expected(point)), (form, point)
        assert close(evaluate(expr.subs(x=point)), expected(point)), point


@pytest.mark.parametrize("text", OURS)
def test_text_and_derivative(text):
    expr, step = parse(text), Fraction(1, 10**6)
    assert str(expr) == text
    for point in SMOOTH:
        ahead, behind = (complex(OURS[text](point + h)) for h in (step, -step))
        for slope in (
            evaluate(differentiate(expr, "x"), {"x": point}),
            derivative_at(expr, "x", {"x": point})[1],
        ):
            assert abs(complex(slope) - (ahead - behind) / (2 * step)) < 1e-6, point


@pytest.mark.parametrize(
    ("text", "latex", "mathematica"),
    [
        ("Heaviside(x)", r"\theta\left(x\right)", "HeavisideTheta[x]"),
        ("Heaviside(x, 1)", r"\theta\left(x, 1\right)", "UnitStep[x]"),
        ("Max(x, a)", r"\max\left(x, a\right)", "Max[x, a]"),
        ("ceiling(x)", r"\left\lceil x\right\rceil", "Ceiling[x]"),
        ("frac(x)", r"\operatorname{frac}\left(x\right)", "Mod[x, 1]"),
        ("real_root(x, 3)", r"\sqrt[{3}]{x}", "Surd[x, 3]"),
        ("DiracDelta(x, 2)", r"\delta^{(2)}\left(x\right)", "Derivative[2][DiracDelta][x]"),
    ],
)
def test_formats(text, latex, mathematica):
    assert (parse(text).latex(), parse(text).mathematica()) == (latex, mathematica)


def test_what_is_simplified():
    assert parse("Max(1, 2) + Mod(-7, 3) + ceiling(1/2) + real_root(-8, 3)") == parse("3")
    assert str(parse("Max(x, Max(a, x)) + Min(x)")) == "Max(x, a) + x"
    assert str(parse("Heaviside(x, 1/2)*DiracDelta(x, 0)")) == "Heaviside(x)*DiracDelta(x)"
    assert str(differentiate(parse("Heaviside(x) + DiracDelta(x)"), "x")) == "DiracDelta(x, 1)"
    assert expand_steps(parse("DiracDelta(frac(x))")) == parse("DiracDelta(x - floor(x))")
    assert (str(FALSE), FALSE.mathematica(), FALSE.latex()) == ("False", "False", r"\text{false}")


@pytest.mark.parametrize("name", ["frac", "ceil", "where", "Min", "mod", "clip", "mode", "red"])
def test_without_a_bracket_the_names_are_symbols(name):
    assert parse(f"{name}^2*x + {name}").free == {name, "x"}
    assert read_problem(f"{name}^2")[1].name == name


def test_the_variable_is_found_among_the_words():
    text = "np.where(And(t > 0, t < 1), Max(t, 1), Piecewise((1, Eq(t, 2)), (0, True)))"
    assert read_problem(text)[1].name == "t"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("50% + x", "ambiguous %"),
        ("5% x", "ambiguous %"),
        ("x % 2a", "ambiguous divisor"),
        ("x%a", "for a remainder write % a"),
        ("x" + " % a" * 500, "nested"),
        ("Mod(x, 0)", "division by zero"),
        ("Mod(x)", "takes two arguments"),
        ("Heaviside(x, 1, 2)", "takes one argument or 1 more"),
        ("clip(x, 1)", "takes 3 arguments"),
        ("DiracDelta(x, 1/2)", "whole number"),
        ("DiracDelta(0)", "infinite"),
        ("np.cumsum(x)", "NumPy's cumsum is not read"),
        ("(x > 0)*x", "Piecewise, where or Boole"),
        ("where(x != 1 != a, 1, 2)", "ambiguous chain"),
        ("where(x, 1, 2)", "expected a comparison"),
        ("where(" + "~" * 500 + "x > 0, 1, 2)", "nested"),
        ("Piecewise((1, False))", "no piece"),
        ("Derivative[1][f][x]", "derivatives are not read"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(ParseError, match=cause):
        parse(text)


@pytest.mark.parametrize("text", ["DiracDelta(x - 1)", "Heaviside(I*x)", "Max(sqrt(-x), 0)"])
def test_undefined_values(text):
    with pytest.raises(EvaluationError):
        evaluate(parse(text), {"x": 1})
    with pytest.raises(InputError):
        parse("DiracDelta(x)").subs(x=0)
