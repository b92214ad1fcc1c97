"""The public function and its result."""

import pickle

import pytest

import integrate as package
from integrate import InputError, InternalError, ParseError, Result, Status, integrate, parse
from integrate.expr import ZERO, Sym
from integrate.strategy import attempt, conclusion
from kernel.irreducible import coordinate


def test_an_elementary_result():
    result = integrate("((4-x)*ln(x)-3*x)/(x*ln(x)^2-x^2*ln(x))")
    assert result.status is Status.ELEMENTARY and result.status == "elementary"
    assert result.antiderivative == parse("3*log(log(x)) + log(log(x) - x)")
    assert (result.partial, result.remainder) == (result.antiderivative, ZERO)
    assert result.conditions == () and not result.timed_out
    assert str(result) == str(result.antiderivative)
    assert r"\log" in result._repr_latex_()


def test_the_status_is_about_elementarity_alone():
    result = integrate("1/log(x)")
    assert (result.status, str(result.antiderivative)) == ("nonelementary", "li(x)")
    assert "residue x " in result.reason and "not constant" in result.reason


def test_the_pure_decision_leaves_a_remainder():
    result = integrate("x + exp(x^2)", special=False)
    assert result.status == "nonelementary" and result.antiderivative is None
    assert (str(result.partial), str(result.remainder)) == ("x**2/2", "exp(x**2)")
    assert str(result).startswith("nonelementary: ")


def test_an_unsupported_root_is_named():
    result = integrate("x/sqrt(x^4 + 10*x^2 - 96*x - 72)")
    assert result.status == "undecided" and result.antiderivative is None
    assert "sqrt(x**4 + 10*x**2 - 96*x - 72)" in result.reason


def test_an_expression_and_a_variable_may_be_given():
    t = Sym("t")
    assert integrate(t**2 * Sym("x"), t).antiderivative == parse("x*t^3/3")
    assert integrate("t^2").antiderivative == parse("t^3/3")


@pytest.mark.parametrize(
    ("integrand", "conditions"),
    [
        ("x^m", {"m + 1"}),
        ("1/((x - a)*(x - b))", {"a - b"}),
        ("F^(a + b*x)", {"b", "log(F)"}),
        ("1/(x^3 + a*x + 1)", {"4*a**3 + 27"}),
        ("x/a", set()),
    ],
)
def test_conditions(integrand, conditions):
    assert set(map(str, integrate(integrand).conditions)) == conditions


@pytest.mark.parametrize("integrand", ["1/(log(4) - 2*log(2))", "log(log(6) - log(2) - log(3))*x"])
def test_a_hidden_zero_is_an_input_error(integrand):
    with pytest.raises(InputError, match="zero"):
        integrate(integrand)


def test_malformed_input_raises():
    with pytest.raises(ParseError) as caught:
        integrate("x + * 2")
    assert caught.value.column == 5
    for timeout in (-1, float("nan")):
        with pytest.raises(ValueError, match="timeout"):
            integrate("x", timeout=timeout)


def test_a_degree_beyond_the_kernel_is_undecided():
    result = integrate("exp(100000*x)/(exp(x) + 1)")
    assert result.status == "undecided" and "too large" in result.reason
    assert (result.partial, result.remainder) == (ZERO, result.integrand)


def test_a_wrong_integral_is_never_returned(monkeypatch):
    true_integral = attempt.integrate_element

    def wrong_integral(f, tower):
        integral = true_integral(f, tower)
        return integral._replace(parts=(*integral.parts, tower.x))

    monkeypatch.setattr(attempt, "integrate_element", wrong_integral)
    with pytest.raises(InternalError):
        integrate("log(x)")


def test_a_wrongly_written_answer_is_never_returned(monkeypatch):
    monkeypatch.setattr(conclusion, "assemble", lambda terms: terms[0] * 2)
    with pytest.raises(InternalError):
        integrate("log(x)")


VERIFIED = [
    "1/(x^5 + x + 1)", "1/(a + b*x^3)", "1/(x^6 - x^3 + 1)", "x^m*log(c*x^n)", "1/(2 + sin(x))",
    "1/(x*log(x)*log(x^2))", "1/(x + abs(x) + 1)", "sqrt(x + sqrt(x))", "sqrt(tan(x))",
    "log(x)^2/(x + 1)", "x^m*exp(-x)", "x^x + 1", "exp(x)/(x^3 + x + 1)", "exp(atanh(x))",
]  # fmt: skip


@pytest.mark.parametrize("integrand", VERIFIED)
def test_verify_accepts_the_result_and_refuses_a_near_miss(integrand):
    result = integrate(integrand)
    assert result.verify()
    wrong = result.partial + parse("x/10^40")
    near = Result(result.integrand, result.variable, result.status, wrong, result.remainder, "")
    assert not near.verify()


def steps(integrand):
    return {step.title: step.text for step in integrate(integrand, special=False).steps}


def test_steps_show_the_tower_the_resultant_and_the_gcds():
    shown = steps("((4-x)*ln(x)-3*x)/(x*ln(x)^2-x^2*ln(x))")
    assert "log(x)" in shown["tower"]
    assert "(z - 3)" in shown["resultant"] and "(z - 1)" in shown["resultant"]
    assert "has the residue" in shown["residue"]


def test_steps_show_the_hermite_part_and_where_a_proof_closes():
    shown = steps("1/log(x)^2")
    assert "-x/log(x)" in shown["Hermite reduction"]
    assert "residue x " in shown["obstruction"]


def test_steps_show_differential_equations_and_substitutions():
    assert "y' + 2*x*y = x, which y = 1/2" in steps("x*exp(x^2)")["differential equation"]
    derivation = integrate("exp(sqrt(x))").steps
    assert derivation[0].title == "substitution" and derivation[1].depth == 1
    assert str(derivation[1]).startswith("  ")


def test_steps_cost_nothing_unless_asked_for(monkeypatch):
    monkeypatch.setattr(attempt.Attempt, "sentence", None)
    assert integrate("1/(x*log(x)^2 + x)").status == "elementary"


def test_results_pickle():
    result = integrate("x^m + 1/log(x)")
    copy = pickle.loads(pickle.dumps(result))
    for name in ("status", "antiderivative", "reason", "conditions", "steps"):
        assert getattr(copy, name) == getattr(result, name)


def test_every_exported_name_exists():
    assert all(getattr(package, name) is not None for name in package.__all__)
    with pytest.raises(AttributeError):
        _ = package.missing


@pytest.mark.parametrize(
    "answer",
    [
        "exp((5*x - 3*x^2 - 1)^(-1/4))",
        "x*exp((x + 1 + 4/x)^(1/4))",
        "log(sqrt(exp(x)*log(x)) - 1)",
        "x^4/((4 + 4/((log(2) + I*pi + exp(3))*x))^2 - 3)",
    ],
)
def test_derivatives_with_roots_in_exponents_or_complex_constants(answer):
    result = integrate(package.differentiate(parse(answer), "x"))
    assert result.status == "elementary" and result.verify()


def test_a_remainder_beside_special_functions_proves_nothing():
    result = integrate("erf(x) + erfc(x)", special=False)
    assert result.status == "undecided" and result.verify()


@pytest.mark.parametrize(
    "integrand",
    [
        "1/(a*x^8 + b*x + 1)",  # too many parameters for a resultant to pay
        f"1/((a - {coordinate(1)})*x^4 + x + 1)",  # the degree drops in the modular image
    ],
)
def test_roots_that_cannot_be_gathered_by_residue_are_summed(integrand):
    result = integrate(integrand)
    assert "RootSum" in str(result) and result.verify()
