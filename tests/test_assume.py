"""`assume=`: what it does to answers, verdicts and results, and its way through the interfaces."""

import json
import pickle

import pytest

from integrate import InputError, from_record, integrate, integrate_many, parse, to_record
from integrate.analysis.assumptions import current
from integrate.cli import main
from integrate.expr import Sym
from integrate.tower.signs import COMPLEX_PREFIX, is_real


@pytest.mark.parametrize(
    ("integrand", "assume", "answer"),
    [
        ("1/sqrt(a^2 - x^2)", "a > 0", "asin(x/a)"),
        ("1/sqrt(a^2 - x^2)", "a < 0", "-asin(x/a)"),
        ("sqrt(a^2 - x^2)", "a > 0", "(a**2*asin(x/a) + x*sqrt(a**2 - x**2))/2"),
        ("1/sqrt(x^2 + a^2)", "a > 0", "asinh(x/a)"),
        (
            "1/sqrt(a*x^2 + b*x + c)",
            "a < 0, b^2 > 4*a*c",
            "-asin((2*a*x + b)/sqrt(b**2 - 4*a*c))/sqrt(-a)",
        ),
        ("exp(-a*x^2)", "a < 0", "sqrt(pi)*erfi(x*sqrt(-a))/(2*sqrt(-a))"),
        ("sin(a*x^2)", "a < 0", "-fresnels(x*sqrt(-2*a)/sqrt(pi))*sqrt(pi)/sqrt(-2*a)"),
        ("1/(x^2 + a)", "a < 0", "-atanh(x/sqrt(-a))/sqrt(-a)"),
        ("1/(a*x^2 + b*x + c)", "b^2 = 4*a*c, a > 0", "-2/(2*a*x + b)"),
        ("Abs(x)", "x > 0", "x**2/2"),
        ("1/x", "x < 0", "log(-x)"),
        ("sin(n*pi)*exp(x^2)", "n integer", "0"),
        ("(a^2 + b^2 - 1)*exp(x^2)", "a^2 + b^2 = 1", "0"),
        ("x^n", "n = -1", "log(x)"),
        ("x^n*exp(x)", "0 < n < 2, n integer", "(x - 1)*exp(x)"),
        ("x^n*exp(x)", "n positive integer", "(-1)**n*uppergamma(n + 1, -x)"),
        (
            "1/(a + b*cos(x))",
            "a > b > 0",
            "x/sqrt(a**2 - b**2)"
            " - 2*atan(b*sin(x)/(b*cos(x) + a + sqrt(a**2 - b**2)))/sqrt(a**2 - b**2)",
        ),
        (
            "1/(a + b*cos(x))",
            "0 < a < b",
            "atanh(sin(x)*sqrt(b^2 - a^2)/(a*cos(x) + b))/sqrt(b^2 - a^2)",
        ),
    ],
)
def test_answers(integrand, assume, answer):
    assert integrate(integrand, "x", assume=assume).antiderivative == parse(answer)
    assert not current()


@pytest.mark.parametrize(
    ("integrand", "assume", "status"),
    [
        ("x^n*exp(x)", "n > 0", "nonelementary"),
        ("x^n*exp(x)", "n positive integer", "undecided"),
        ("sin(n*x)/sin(x)", "n integer", "undecided"),
        ("exp(-n*x^2)", "n positive integer", "nonelementary"),
        ("exp(x)/(x + n)", "n integer", "nonelementary"),
        ("exp(x^2) + x^a", "n integer", "nonelementary"),
        ("(n - 1)*(n - 2)*exp(x^2)", "0 < n < 3, n integer", "undecided"),
        ("x^a*exp(x)", "a = 1 or a = 2", "undecided"),
        ("x^(a^2 + b^2 - 2)", "a^2 + b^2 = 1", "undecided"),
    ],
)
def test_verdicts_need_generic_parameters(integrand, assume, status):
    assert integrate(integrand, "x", assume=assume).status == status


@pytest.mark.parametrize(
    ("integrand", "assume", "cause"),
    [
        ("1/(a - 2)", "a = 2", "undefined where a = 2"),
        ("x/sin(n*pi)", "n integer", "undefined where n integer"),
        ("x", "x = 2", "free to vary"),
        ("x", "x integer", "free to vary"),
        ("x", "a > 1, a < 0", "contradict"),
    ],
)
def test_errors(integrand, assume, cause):
    with pytest.raises(InputError, match=cause):
        integrate(integrand, "x", assume=assume)


def test_needless_conditions_are_dropped():
    assert integrate("x^m + x^n", assume="n > 0").conditions == (parse("m + 1"),)


def test_a_new_variable_is_not_taken_for_an_assumed_symbol():
    integrand = "cos(x)/(sin(x)^2 - 4)*sqrt(sin(x))"
    assert str(integrate(integrand, assume="u < 0, t < 0")) == str(integrate(integrand))


def test_a_result_keeps_its_assumptions():
    result = integrate("Abs(a*x)*x^n", "x", assume=["a, x > 0", "n positive integer"])
    assert result.integrand == parse("Abs(a*x)*x^n")
    record = json.loads(json.dumps(to_record(result)))
    assert record["assume"] == "a > 0, x > 0, n > 0, n integer"
    for copy in (result, pickle.loads(pickle.dumps(result)), from_record(record)):
        assert copy.assumptions == result.assumptions
        assert copy.verify()
        assert copy.conditions == ()
        assert copy.steps[0].title == "assumptions"
        assert copy.steps[-1].text == str(result)
    assert "assume" not in to_record(integrate("x", assume=None))


def test_the_time_limit_covers_the_assumptions():
    result = integrate("Abs(q + 7)*x", assume="q^2 > 77, q > 0", timeout=0)
    assert (result.status, result.timed_out) == ("undecided", True)


def test_many():
    problems = ["Abs(x)", ("Abs(t)", "t", "t < 0"), ("x", "x", "a >"), ("x", "x", 3)]
    first, second, *failed = integrate_many(problems, assume="x > 0")
    assert (str(first), str(second)) == ("x**2/2", "-t**2/2")
    assert [failure.kind for failure in failed] == ["input", "input"]


def test_the_command(capsys):
    assert main(["Abs(a*x)", "--assume", "a > 0", "--assume=x<0"]) == 0
    assert capsys.readouterr().out == "-a*x**2/2\n"
    assert main(["x", "--assume", "a^2 < 0"]) == 2
    assert "can never hold" in capsys.readouterr().err


def test_a_batch(tmp_path, capsys):
    rows = [{"integrand": "Abs(x)", "assume": own} for own in (None, ["x < 0"], "x <", 1)]
    path = tmp_path / "rows.jsonl"
    path.write_text("\n".join(map(json.dumps, rows)))
    assert main(["--batch", str(path), "--assume", "x > 0"]) == 5
    records = list(map(json.loads, capsys.readouterr().out.splitlines()))
    assert [r["antiderivative"] or r["error"] for r in records] == [
        "x**2/2", "-x**2/2", "input", "input",
    ]  # fmt: skip
    assert main(["--batch", str(path), "--assume", "x >"]) == 2


def test_every_symbol_that_can_be_typed_is_real():
    assert is_real(parse("ω"))
    assert not is_real(Sym(COMPLEX_PREFIX))
    with pytest.raises(InputError):
        parse(COMPLEX_PREFIX)
