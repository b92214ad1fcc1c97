"""Definite problems: their suites, their engines and the check of their values."""

import json

import pytest

from benchmarks.__main__ import main
from benchmarks.checking.values import check_value
from benchmarks.engines.consoles import Maxima
from benchmarks.problems.assumptions import facts
from benchmarks.problems.problem import Problem
from benchmarks.problems.suites import load
from benchmarks.rows import merge

POWER = Problem(
    "1", "x**s", lower="0", upper="1",
    samples=(
        {"at": {"s": "1"}, "value": "0.5"},
        {"at": {"s": "-1/2"}, "value": "2"},
        {"at": {"s": "-2"}, "value": None},
    ),
)  # fmt: skip


@pytest.mark.parametrize(
    ("answer", "valid_if", "verdict"),
    [
        ("1/(s + 1)", "s > -1", "right"),
        ("Piecewise((1/(s + 1), s > -1), (oo, True))", "True", "right"),
        ("Piecewise((1/(s + 1), s > 0), (unevaluated, True))", "True", "unsolved"),
        ("1/(s + 1)", "s > 0", "unsolved"),
        ("oo", "s <= -1", "unsolved"),
        ("1/(s + 1)", "True", "wrong"),
        ("1/(s + 1) + 1/10**8", "s > -1", "wrong"),
        ("oo", "True", "wrong"),
        ("mystery(s)", "True", "unchecked"),
    ],
)
def test_claims_meet_the_samples(answer, valid_if, verdict):
    assert check_value(POWER, answer, valid_if)[0] == verdict


def test_without_samples_there_is_quadrature():
    problem = Problem("1", "1/(x**2 + a**2)", lower="-oo", upper="oo")
    assert check_value(problem, "pi/Abs(a)", "Ne(a, 0)")[0] == "right"
    assert check_value(problem, "pi/a", "True")[0] == "wrong"
    problem = Problem("1", "exp(-a*x)", lower="0", upper="oo", assume="a > 0")
    assert check_value(problem, "1/a", "True")[0] == "right"
    assert check_value(Problem("1", "1/x", lower="0", upper="1"), "7", "True")[0] == "unchecked"
    problem = Problem("1", "1/x", expect="divergent", lower="0", upper="1")
    assert [check_value(problem, answer, "True")[0] for answer in ("oo", "7")] == ["right", "wrong"]


def test_assumptions_come_apart():
    assert facts("0 < a <= b, n integer") == (["0 < a", "a <= b"], ["n"])


def test_maxima_claims_only_what_it_was_told():
    engine = Maxima()
    engine.questions = ["Is k00+1 positive, negative or zero?", "Is k01 equal to -1?"]
    assert engine.interpret("@=1=@").valid_if == "((k00+1)>0)&(Ne(k01,-1))"
    assert engine.interpret("defint: integral is divergent.").answer == "inf"


@pytest.mark.parametrize(
    "fields", [{"lower": "0"}, {"lower": "(", "upper": "1"}, {"assume": "a"}, {"samples": [1]}]
)
def test_a_bad_row_is_refused(tmp_path, fields):
    path = tmp_path / "suite.jsonl"
    path.write_text(json.dumps({"integrand": "x", **fields}))
    with pytest.raises(ValueError, match="line 1"):
        load(str(path))


def test_the_built_in_suite_is_run_and_checked(tmp_path):
    assert load("definite", seed=1) == load("definite", seed=1) != load("definite", seed=2)
    saved = tmp_path / "rows.jsonl"
    options = ["--limit", "15", "--timeout", "60", "--engines", "risch", "--save", str(saved)]
    assert main(["run", "definite", *options]) == 0
    assert [row.verdict for row in merge([saved])] == ["right"] * 15
