import json
import subprocess
import sys
from pathlib import Path

import pytest

from integrate.cli import main
from integrate.errors import InternalError
from integrate.expr import parse

ROOT = Path(__file__).parents[1]


@pytest.fixture
def risch(capsys):
    return lambda *arguments: (main(arguments), *capsys.readouterr())


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (["1/x"], "log(x)"),
        (["-x^2"], "-x**3/3"),
        (["--", "--x"], "x**2/2"),
        (["t^2"], "t**3/3"),
        (["a/t", "t"], "a*log(t)"),
        (["--variable=t", "a/t"], "a*log(t)"),
        (["x", "--format", "latex"], r"\frac{x^{2}}{2}"),
        (["1/x", "--format=mathematica", "--timeout", "30"], "Log[x]"),
    ],
)
def test_an_elementary_answer_stands_alone_on_stdout(risch, arguments, answer):
    assert risch(*arguments) == (0, answer + "\n", "")


def test_the_founding_example(risch):
    code, out, _ = risch("((4-x)*ln(x)-3*x)/(x*ln(x)^2-x^2*ln(x))")
    assert code == 0 and parse(out) == parse("3*log(log(x)) + log(log(x) - x)")


def test_a_special_answer_comes_before_its_verdict(risch):
    code, out, _ = risch("1/log(x)")
    assert code == 0 and out.startswith("li(x)\nnonelementary: ")


def test_without_special_functions_the_partial_answer_is_shown(risch):
    code, out, _ = risch("--no-special", "2x + 1/log(x)")
    verdict, *rest = out.splitlines()
    assert code == 0 and verdict.startswith("nonelementary: ")
    assert rest == ["partial: x**2", "remainder: 1/log(x)"]


def test_conditions_go_to_stderr(risch):
    code, out, err = risch("1/(a*x + 1)")
    assert (code, out.count("\n"), err) == (0, 1, "assuming a != 0\n")


def test_steps_come_before_the_answer(risch):
    lines = risch("--steps", "1/(x*log(x))")[1].splitlines()
    assert len(lines) > 3 and lines[-1] == "log(log(x))"


def test_json(risch):
    record = json.loads(risch("1/x", "--format", "json", "--steps")[1])
    assert (record["version"], record["antiderivative"]) == (1, "log(x)") and record["steps"]


def test_undecided_and_timed_out_have_their_own_codes(risch):
    code, out, _ = risch("gamma(x)")
    assert code == 3 and out.startswith("undecided: ")
    code, out, _ = risch("(x + 1)^50*log(x)^50", "--timeout", "1e-9")
    assert code == 4 and out.startswith("undecided: ")


def test_malformed_input_is_pointed_at(risch):
    message = "risch: column 4: ambiguous division: write (1/2)*x or 1/(2*x)\n  1/2x\n     ^\n"
    assert risch("1/2x") == (2, "", message)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ([], "give an integrand"),
        (["x", "+", "1"], "in quotes"),
        (["a*t"], "name the variable"),
        (["x", "--fast"], "unknown option --fast"),
        (["x", "--timeout"], "needs a value"),
        (["x", "--timeout", "nan"], "positive number"),
        (["x", "--steps=no"], "takes no value"),
        (["x", "--format", "html"], "one of text"),
        (["x", "--jobs", "2"], "needs --batch"),
        (["--batch", "--jobs", "0"], "positive whole number"),
        (["--batch", "--resume"], "needs --output"),
        (["--batch", "--steps", "--format", "text"], "needs --format json"),
        (["--batch", "--variable", "2"], "must be a symbol"),
        (["--batch", "no-such-file"], "no-such-file: No such file"),
    ],
)
def test_misuse_is_explained(risch, arguments, complaint):
    code, out, err = risch(*arguments)
    assert (code, out) == (2, "") and complaint in err


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (InternalError("check failed"), 1, "internal error"),
        (KeyboardInterrupt(), 130, "interrupted"),
    ],
)
def test_no_error_shows_a_traceback(risch, monkeypatch, error, code, message):
    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr("integrate.cli.integrate", fail)
    outcome = risch("x")
    assert outcome[:2] == (code, "") and message in outcome[2] and outcome[2].count("\n") == 1


def test_help_and_version(risch):
    assert risch("-h") == risch("--help") and risch("-h")[1].startswith("usage: risch")
    assert risch("--version")[1].startswith("risch ")


def test_one_integral_loads_nothing_heavy():
    program = "import sys; from integrate.cli import main; main(['1/x']); print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    answer, *modules = done.stdout.split()
    assert answer == "log(x)"
    assert not {"argparse", "mpmath", "multiprocessing", "integrate.batch"} & set(modules)
