"""Definite integrals at the values of parameters where a generic step fails, and other edges."""

from fractions import Fraction

import pytest

from integrate import integrate, parse
from integrate.analysis.assumptions import Assumptions, assuming, read_assumptions
from integrate.analysis.cases import Undetermined, by_cases, required_sign
from integrate.analysis.cycles import TURN
from integrate.analysis.limits import INFINITE, one_sided_limit
from integrate.analysis.parts import branches
from integrate.analysis.points import INFINITY
from integrate.analysis.signs import is_real, possible_signs, vanishes
from integrate.definite import solve
from integrate.definite.magnitudes import without_huge_arguments
from integrate.expr import TRUE, Call, I, Sym, walk
from kernel.deadline import Timeout


def definite(text, **options):
    f, lower, upper, *assume = text.split(" | ")
    return integrate(f, ("x", lower, upper), assume=assume[0] if assume else None, **options)


def admits(result, **point):
    return Assumptions([result.valid_if]).holds_at(point)


def agree(found, expected, **point):
    return abs(found.evaluate(point, 30) - parse(expected).evaluate(point, 30)) < 1e-20


@pytest.mark.parametrize(
    ("text", "status", "inside", "outside"),
    [
        ("1/(x + I*a)**2 | -1 | 1", "convergent", {"a": -2}, {"a": 0}),
        ("(x + I*a)**(-3/2) | -1 | 1", "convergent", {"a": 1}, {"a": 0}),
        ("sin(a*x) - sin(x) | 0 | oo", "divergent", {"a": -1}, {"a": 1}),
        ("(a + b*sin(x))**2/x | 1 | oo", "divergent", {"a": 0, "b": 1}, {"a": 0, "b": 0}),
        ("a*log(tan(x)**2) | 0 | oo", "divergent", {"a": 1}, {"a": 0}),
    ],
)
def test_a_claim_leaves_out_the_values_at_which_it_is_false(text, status, inside, outside):
    result = definite(text)
    assert result.status == status
    assert admits(result, **inside) and not admits(result, **outside)


@pytest.mark.parametrize(
    ("text", "point", "expected"),
    [
        ("(x**a - x**b)/log(x) | 0 | 1", {"a": -1, "b": -1}, "0"),
        ("x**a*(x**b - 1) | 0 | 1", {"a": -1, "b": 0}, "0"),
        ("(x - a)/(x - b) | 0 | 1", {"a": 0, "b": 0}, "1"),
        ("1/x | a | b", {"a": 0, "b": 0}, "0"),
        ("a**x | 0 | 1", {"a": 1}, "1"),
    ],
)
def test_the_formula_has_a_value_wherever_it_is_claimed(text, point, expected):
    result = definite(text)
    assert admits(result, **point) and agree(result.value, expected, **point)


@pytest.mark.parametrize(
    "text",
    [
        "sin(x)**6/(1 + 5*sec(x)**2)**(5/2) | 0 | oo",
        "log(-tan(x)) | -oo | -2",
        "x*tan(x)/sqrt(1 + tan(x)**4) | 1 | oo",
        "1/(x*(a - b*x**2 + 2*x**4)) | -1 | 2 | a > 0, b > 0",
    ],
)
def test_divergence_in_every_case(text):
    result = definite(text)
    assert result.status == "divergent" and result.valid_if is TRUE


def test_an_unbounded_wave_that_fades_is_not_called_divergent():
    assert definite("log(tan(x)**2)/x | 1 | oo").status != "divergent"


@pytest.mark.parametrize(
    ("text", "condition"),
    [
        ("a**x | 0 | oo", "(a < 1) & (a > -1)"),
        ("x**2/(a + b*x**3) | -3 | 0 | a > 0, b > 0", "a > 27*b"),
        ("sin(a*x)*sin(x)/x | 1 | oo | a > 0", "Ne(a, 1)"),
    ],
)
def test_conditions_are_plain(text, condition):
    assert str(definite(text).valid_if) == condition


def test_a_question_is_asked_without_its_root():
    with assuming(read_assumptions("a > 0, b > 0")):
        cases = by_cases(lambda: required_sign(parse("(a/b)**(1/3) - 3")))
    assert {str(case.condition): case.value for case in cases} == {
        "a > 27*b": 1, "Eq(a, 27*b)": 0, "a < 27*b": -1,
    }  # fmt: skip


def test_no_case_is_made_of_the_number_of_a_turn():
    [case] = by_cases(lambda: required_sign(TURN))
    assert case.value is None and case.condition is TRUE
    assert Undetermined("", TURN + Sym("a")).question is None


def test_one_formula_serves_a_floor_and_a_principal_value():
    assert "Piecewise" not in str(definite("floor(x) | 0 | t").value)
    value = definite("1/(x - a) | 0 | 1", principal=True).value
    assert "Piecewise" not in str(value) and I not in walk(value)
    for a in (-2, Fraction(1, 4), 3):
        assert agree(value, "log(Abs(1 - a)/Abs(a))", a=a)


def test_the_outer_variable_is_not_the_symbol_of_the_assumptions():
    assert integrate("Abs(y)*x", ("x", 0, 1), ("y", -1, 1), assume="y > 0").value == parse("1/2")


def test_equal_outer_limits_outweigh_an_inner_divergence():
    assert integrate("1/x", ("x", 0, 1), ("y", "oo", "oo")).value == parse("0")


def test_decided_cases_outlive_the_time_limit(monkeypatch):
    find, decided = solve.find, []

    def find_once(*args):
        if decided:
            raise Timeout
        decided.append(find(*args))
        return decided[0]

    monkeypatch.setattr(solve, "find", find_once)
    result = definite("Abs(x - a) | 0 | 1 | a > 0")
    assert result.status == "convergent" and result.timed_out
    points = [a for a in (Fraction(1, 2), 2) if admits(result, a=a)]
    assert len(points) == 1
    assert agree(result.value, "(a*Abs(a) - (a - 1)*Abs(a - 1))/2", a=points[0])


@pytest.mark.parametrize("text", ["atan(I)", "acot(I) + a"])
def test_queries_about_an_undefined_number_know_nothing(text):
    expr = parse(text)
    assert not is_real(expr) and possible_signs(expr) is None and vanishes(expr) is None
    assert branches(expr, Sym("x")) == []


@pytest.mark.parametrize("sign", ["", "-"])
@pytest.mark.parametrize(
    "function",
    ["atan(", "acot(", "atanh(", "acoth(", "asinh(", "acosh(", "polylog(2, ", "polylog(5, "],
)
def test_huge_arguments_are_inverted(function, sign):
    text = f"{function}{sign}exp(30))"
    tame = without_huge_arguments(parse(text))
    calls = [e for e in walk(tame) if type(e) is Call and e.name not in ("exp", "log")]
    assert all(abs(call.args[-1].evaluate({})) < 1 for call in calls)
    assert agree(tame, text)


def test_a_whole_period_from_a_symbolic_start_holds_a_pole():
    result = definite("tan(x + c) | 0 | 7")
    assert result.status == "divergent" and admits(result, c=1)


def test_the_poles_of_a_shifted_biquadratic_are_found():
    result = definite("(x - 1)/(a - x**4 + 4*x**3 - 8*x**2 + 8*x) | 0 | 3 | a > 0")
    assert str(result.valid_if) == "a > 21"


def test_a_quadratic_in_a_root_is_seen_not_to_vanish():
    assert definite("1/(x**(3/2)*(a + b*x**2)) | 1 | oo | a > 0, b > 0").valid_if is TRUE


def test_a_wave_is_bounded_if_its_poles_cancel():
    limit = one_sided_limit(parse("x - sin(x)/sqrt(1 - cos(x))"), "x", INFINITY)
    assert limit.kind is INFINITE and limit.direction == parse("1")
    with pytest.raises(Undetermined):
        one_sided_limit(parse("x - sin(x)/(1 - cos(x))"), "x", INFINITY)
