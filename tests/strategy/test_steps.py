"""Integrands with steps: antiderivatives on every region, and verdicts that rest on true values.

The forms are those before the jumps are closed.
"""

import random

import pytest

from integrate import integrate, parse
from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.expr import Sym, evaluate
from integrate.strategy.decide import decide
from integrate.strategy.steps.driver import integrate_steps
from tests.answers import checked

FORMS = {
    "Abs(x)": "x*Abs(x)/2",
    "x/sqrt(x**2)": "Abs(x)",
    "Abs(a)*x": "x**2*Abs(a)/2",
    "sign(a)**2": "x*sign(a)**2",
    "real_root(x, 3)": "3*Abs(x)**(4/3)/4",
    "exp(-Abs(x - 1))": "-exp(-Abs(x - 1))*sign(x - 1)",
    "Heaviside(x - a)*exp(-x)": "-exp(-x)*Heaviside(x - a)",
    "exp(Max(a, b)*x)": "exp(x*Max(a, b))/Max(a, b)",
    "1/(x**2 + 2*Abs(x) + 1)": "x/(Abs(x) + 1)",
    "1/(x**2 + 2*Abs(a)*x + a**2)": "-1/(x + Abs(a))",
    "1/sqrt(x**2 + 2*Abs(x) + 1)": "sign(x)*log(Abs(x) + 1)",
    "1/(x + Abs(x))": "log(x)/2",
    "x**sign(x)": "Piecewise((log(x), x < 0), (x**2/2, True))",
    "sin((a + Abs(a))*x)": "Piecewise((0, a <= 0), (-cos(2*a*x)/(2*a), True))",
    "exp(Max(a, 0)*x)": "Piecewise((x, a <= 0), (exp(a*x)/a, True))",
    "exp(Heaviside(a)*x)": "Piecewise((x, a < 0), (2*exp(x/2), Eq(a, 0)), (exp(x), True))",
    "Max(x, a)": "Piecewise((x**2/2, x >= a), (a*x, True))",
    "clip(x, 0, 1)": "Piecewise((0, x < 0), (x**2/2, x <= 1), (x, True))",
    "sin(x*floor(x))": "Piecewise((0, Eq(floor(x), 0)), (-cos(x*floor(x))/floor(x), True))",
    "exp(x*(2*floor(x) + 1))": "exp(x*(2*floor(x) + 1))/(2*floor(x) + 1)",
    "where(floor(x) == n, 1, 0)": "Piecewise((x, Eq(floor(x), n)), (0, True))",
    "Piecewise((x, 0 < x < 1))": "Piecewise((x**2/2, (x > 0) & (x < 1)))",
    "Piecewise((exp(x**2), Eq(x, 0)), (1, True))": "x",
    "Piecewise((exp(x**2), (x > 1) & (x < 0)), (1, True))": "x",
    "Piecewise((1/(x - Abs(x)), x > 0), (1, True))": "x",
    "Heaviside(x - 100)*Heaviside(99 - x)*x**x": "0",
    "1 + sin(pi*floor(x))*exp(x**2)": "x",
    "1 + exp(x**2)*sqrt(x - Abs(x))": "x",
    "exp(x**2)*(1 - sign(x)) + 1/(x*sqrt(log(x) - 1))": "2*sqrt(log(x) - 1)",
    "(floor(x) - floor(x + 1) + 1)*exp(x**2)": "0",
    "im(1/(x + I))": "-atan(x)",
}

ELEMENTARY = [
    "sqrt(x**2 + sign(x) + 1)",
    "sqrt(x + Abs(x) + 1)/x",
    "sqrt(x**2 + 1 + floor(x))",
    "sqrt(1 + (a + Abs(a))*exp(x))",
    "1/sqrt(Abs(x**2 - 1))",
    "1/(Abs(x - a) + Abs(x - b))",
    "1/(Abs(sin(x)) + Abs(cos(x)))",
    "1/(x**3 + Abs(x) + 1)",
    "log(x + Abs(x - 1))",
    "exp(-Abs(Abs(x) - 1))",
    "sign(x + Abs(x))**2",
    "x**floor(x)",
    "exp(x*sign(floor(x)))",
    "1/(x**2 + floor(x))",
    "sin(x)*sin(x*floor(x))",
    "exp(x*(floor(x) - floor(x/2)))",
    "exp(x*(1 + (-1)**floor(x)))",
    "exp(ceiling(a)*x)",
    "Mod(x, a)*frac(x)",
    "Min(x, 1, x**2)",
    "clip(x, a, b)",
    "Max(Abs(x), 1) + Max(log(x), 0)",
    "Abs(sqrt(x) - 1)",
    "Abs(x + I)",
    "Abs(exp(I*x) + 1)",
    "Piecewise((log(x), Eq(floor(x), 0)), (exp(x*floor(x)), True))",
    "Piecewise((x, Eq(log(x**2), 2*log(x))), (exp(x), True))",
    "x*RootSum(z**3 + z + 1, Lambda(z, z*log(x - z))) + sin(x)",
]

SPECIAL = [
    "Abs(x - 2)*exp(-x**2)",
    "exp(x*floor(x))/x",
    "exp((1 + sign(x))*x**2)",
    "exp((a + Abs(a))*x)/x",
    "Max(x, 1)*exp(x**2)",
    "Piecewise((sin(x)/x, Ne(x, 0)), (1, True))",
]

IMPULSES = {
    "DiracDelta(x)": "Heaviside(x)",
    "exp(x)*DiracDelta(2*x - 2) + x": "x**2/2 + E*Heaviside(x - 1)/2",
    "x*DiracDelta(x**2 - 1)": "Heaviside(x - 1)/2 - Heaviside(x + 1)/2",
    "DiracDelta(x**2 + 1)": "0",
    "DiracDelta(a*x)": "Heaviside(x)/Abs(a)",
    "DiracDelta(x - a)*Heaviside(x)": "Heaviside(a)*Heaviside(x - a)",
    "exp(x)*DiracDelta(x, 2)": "DiracDelta(x, 1) - 2*DiracDelta(x) + Heaviside(x)",
    "x*DiracDelta(1 - 2*x, 1)": "Heaviside(x - 1/2)/4 - DiracDelta(x - 1/2)/8",
}


def before_continuity(text):
    outcome = integrate_steps(parse(text), Sym("x"), decide)
    assert outcome.complete, outcome.reason
    return outcome.partial


@pytest.mark.parametrize(("text", "answer"), (FORMS | IMPULSES).items())
def test_forms(text, answer):
    assert before_continuity(text) == parse(answer)


@pytest.mark.parametrize("text", [*FORMS, *ELEMENTARY])
def test_elementary_on_every_region(text):
    assert checked(text).status == "elementary"


@pytest.mark.parametrize("text", SPECIAL)
def test_special_functions(text):
    result = checked(text)
    assert result.status == "nonelementary" and result.antiderivative is not None


@pytest.mark.parametrize(
    "text", ["x**x*floor(x)", "Heaviside(sin(x) - 1/2)*x**x", "Abs(x)**Abs(x)", "Abs(log(x))"]
)
def test_a_verdict_names_its_case(text):
    result = checked(text)
    assert result.status == "nonelementary" and result.reason.startswith("where")


@pytest.mark.parametrize(
    "text",
    [
        "(floor(2*x) - floor(x) - floor(x + 1/2))*exp(x**2)",
        "Heaviside(sin(x)**2 + cos(x)**2 - 2 + sin(x))*x**x",
        "(Heaviside(x) + Heaviside(-x) - 1)*x**x",
        "Heaviside(x - 1)*Heaviside(-log(x))*x**x",
    ],
)
def test_no_verdict_from_values_that_the_steps_never_take(text):
    assert checked(text).status != "nonelementary"


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("DiracDelta(x)*Heaviside(x)", "meets a step"),
        ("DiracDelta(x - 2)*floor(x)", "meets a step"),
        ("DiracDelta(x, 1)*Abs(x)", "meets a step"),
        ("DiracDelta(x)/x", "undefined at 0"),
        ("DiracDelta(x**2)", "multiple zero"),
        ("DiracDelta(x)**2", "not a linear combination"),
        ("DiracDelta(sin(x))", "cannot be listed"),
        ("Abs(polylog(2, I*x))", "not known to be real"),
    ],
)
def test_undecided_with_a_reason(text, reason):
    result = integrate(text)
    assert result.status == "undecided" and reason in result.reason


def test_assumptions_settle_steps():
    with assuming(read_assumptions("0 < a < x < 1")):
        assert before_continuity("Max(x, a) + floor(x) + Abs(log(x))/x") == parse(
            "x**2/2 - log(x)**2/2"
        )


def test_a_sign_that_is_zero_on_an_interval():
    assert before_continuity("exp(x*sign(floor(x)))") == parse(
        "Piecewise((-exp(-x), floor(x) < 0), (x, Eq(floor(x), 0)), (exp(x), True))"
    )


def test_impulses_keep_their_jumps_and_no_others():
    answer = integrate("DiracDelta(x - 2) + Heaviside(x - 1)").antiderivative
    assert evaluate(answer, {"x": 3}) - evaluate(answer, {"x": 0}) == 3


def test_a_floor_meets_a_parameter():
    answer = before_continuity("exp(x*(floor(x) + a))")
    assert evaluate(answer, {"x": -0.5, "a": 1}) == -0.5


@pytest.mark.parametrize("text", ["Max(x, 0)", "1/(x**3 + x + 1)", "sin(x*floor(a))", "sign(x)"])
def test_answers_can_be_integrated_again(text):
    assert checked(str(integrate(text, "x").antiderivative)).status == "elementary"


def test_random_steps_in_random_places():
    rng = random.Random(12)
    steps = ["sign({})", "Abs({})", "Heaviside({})", "Max({}, 0)", "Min({}, 1)", "floor({})"]
    arguments = ["x", "x - 1", "2*x + 1", "a", "x - a"]
    places = ["x*({})", "exp(x)*({})**2", "1/(x**2 + ({})**2 + 1)", "sin(x + {})", "exp(x + {})"]
    for _ in range(30):
        text = rng.choice(places).format(rng.choice(steps).format(rng.choice(arguments)))
        assert checked(text).status == "elementary", text
