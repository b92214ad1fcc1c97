"""`risch --from A --to B`."""

import json
import sys

import pytest

from integrate.cli import main

UNIT = ["--from", "0", "--to", "1"]


@pytest.fixture
def risch(capsys):
    return lambda *arguments: (main(arguments), *capsys.readouterr())


@pytest.mark.parametrize(
    ("arguments", "output"),
    [
        (["exp(-a*x)", "--from", "0", "--to", "oo", "--assume", "a > 0"], "1/a"),
        (["1/(1 + x^2)", "--from", "-oo", "--to=oo"], "pi"),
        (["t^2", "--from", "-1", "--to", "2"], "3"),
        (["a*t", "t", *UNIT], "a/2"),
        (["1/x", "--from", "1", "--to", "e"], "1"),
        (["1/x", "--from", "-1", "--to", "1", "--principal"], "0"),
        (["x^s", *UNIT], "1/(s + 1)\nif s > -1"),
        (["x^s", *UNIT, "--format", "latex"], "\\frac{1}{s + 1}\nif s > -1"),
        (["pi/a", "x", *UNIT, "--format", "mathematica"], "Pi/a\nif a != 0"),
    ],
)
def test_a_value_and_its_condition(risch, arguments, output):
    assert risch(*arguments) == (0, output + "\n", "")


def test_divergence_is_an_answer(risch):
    code, out, err = risch("a/x", *UNIT)
    verdict, condition = out.splitlines()
    assert (code, err, condition) == (0, "", "if Ne(a, 0)")
    assert verdict.startswith("divergent: ") and "x = 0" in verdict


def test_steps_and_json(risch):
    assert risch("x", *UNIT, "--steps")[1].endswith("convergent: 1/2\n\n1/2\n")
    record = json.loads(risch("x", *UNIT, "--steps", "--format", "json")[1])
    assert record["value"] == "1/2" and record["steps"] and "numerical" not in record


def test_a_number_is_marked_and_is_no_answer(risch):
    code, out, _ = risch("x^x", *UNIT)
    verdict, number = out.splitlines()
    assert code == 3 and verdict.startswith("undecided: ")
    assert number.startswith("0.783430510712134 (numerical")
    record = json.loads(risch("x^x", *UNIT, "--format", "json")[1])
    assert record["value"] is None and record["numerical"]["value"] == "0.783430510712134"
    code, out, err = risch("x^x*a", *UNIT)
    assert (code, len(out.splitlines()), err) == (3, 1, "")


def test_without_mpmath_it_says_how_to_get_a_number(risch, monkeypatch):
    monkeypatch.setitem(sys.modules, "mpmath", None)
    code, out, err = risch("x^x", *UNIT)
    assert (code, len(out.splitlines())) == (3, 1) and "risch[numeric]" in err


def test_out_of_time(risch):
    code, out, _ = risch("x^x", *UNIT, "--timeout", "1e-9")
    assert code == 4 and "numerical" not in out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--from", "0"], "--from needs --to"),
        (["--to", "0"], "--to needs --from"),
        (["--from", "--to", "1"], "--from needs a value"),
        (["--principal"], "--principal needs --from and --to"),
        ([*UNIT, "--to", "2"], "--to is given twice"),
        (["--from", "I", "--to", "1"], "the lower limit of x is not real"),
        (["--from", "0", "--to", "1/("], "in the upper limit of x"),
    ],
)
def test_bad_limits(risch, arguments, cause):
    code, out, err = risch("x", *arguments)
    assert (code, out) == (2, "") and cause in err
