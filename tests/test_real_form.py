import json

import pytest

from integrate import from_record, integrate, integrate_many, to_record
from integrate.analysis.continuity import is_continuous
from integrate.cli import main
from integrate.expr import Sym, derivative_at, parse


@pytest.mark.parametrize(
    ("integrand", "answer", "places"),
    [
        ("1/x", "log(Abs(x))", [-2, 3]),
        ("tan(x)", "-log(Abs(cos(x)))", [1, 3]),
        ("1/(x*log(x))", "log(Abs(log(x)))", [0.5, 2]),
        ("1/sqrt(x^2 - 1)", "log(Abs(x + sqrt(x^2 - 1)))", [-2, 2]),
        ("1/(sqrt(x) - 1)", None, [0.25, 4]),
        ("1/(x^2 - 2)", None, [-3, 0.5, 3]),
        ("1/(1 + 2*cos(x))", None, [1, 3]),
        ("log(x^2 - 1)", None, [-2, 2]),
        ("1/(exp(x) - 1)", None, [-1, 1]),
    ],
)
def test_the_answer_is_real_where_the_integrand_is(integrand, answer, places):
    result = integrate(integrand, real=True)
    assert answer is None or result.antiderivative == parse(answer)
    assert result.verify() and result.continuous
    for place in places:
        value, slope = derivative_at(result.antiderivative, "x", {"x": place})
        assert value.imag == 0
        assert slope == pytest.approx(derivative_at(result.integrand, "x", {"x": place})[0])


@pytest.mark.parametrize(
    "integrand",
    ["log(x)", "log(x)/x", "x/(x^2 + 1)", "1/(x + I)", "1/(x^2 - a)", "1/(sqrt(x) + 1)", "sec(x)"],
)
def test_no_bars_where_they_are_wrong_or_needless(integrand):
    assert integrate(integrand, real=True).partial == integrate(integrand).partial


def test_assumptions_make_an_argument_real():
    assert "Abs" in str(integrate("1/(x^2 - a)", assume="a > 0", real=True))


def test_the_record_and_the_steps_know_of_it():
    result = integrate("1/(x*log(x))", real=True)
    assert from_record(json.loads(json.dumps(to_record(result)))).verify()
    assert result.steps[-1].text == "log(Abs(log(x)))"


def test_batches_take_it(tmp_path, capsys):
    assert str(integrate_many(["1/x"], real=True)[0]) == "log(Abs(x))"
    (tmp_path / "rows").write_text("1/x\n")
    assert main(["--batch", str(tmp_path / "rows"), "--real"]) == 0
    assert json.loads(capsys.readouterr().out)["antiderivative"] == "log(Abs(x))"


def test_a_phase_that_moves_in_steps_is_no_error():
    answer = parse("log(sin(x)*(-1)^floor(x/pi)) + erfi(x)")
    assert is_continuous(answer, parse("cot(x) + 2*exp(x^2)/sqrt(pi)"), Sym("x")) is not False
