"""The options and exit codes of version 0.1.0."""

import json

import pytest

from integrate import InternalError, cli

ACCEPTED = [
    (0, ["-h"]),
    (0, ["--help"]),
    (0, ["--version"]),
    (0, ["-x^3"]),
    (0, ["a*t", "t"]),
    (0, ["--variable", "t", "a*t"]),
    (0, ["--variable=t", "--", "--t"]),
    *[(0, ["x", "--format", style]) for style in ("text", "latex", "mathematica", "json")],
    (0, ["exp(x)/x", "--steps", "--no-special", "--timeout", "600"]),
    (2, []),
    (2, ["3x +"]),
    (2, ["x", "--jobs", "2"]),
    (2, ["x", "--timeout", "0"]),
    (2, ["--batch", "missing.txt"]),
    (3, ["gamma(x)"]),
    (4, ["1/(x^599 + x + 1)^3", "--timeout", "0.001"]),
    (0, ["--batch", "good.txt", "--jobs", "2", "--memory", "2048", "--output", "out", "--resume"]),
    (5, ["--batch=bad.txt"]),
]


@pytest.mark.parametrize(("code", "arguments"), ACCEPTED, ids=str)
def test_exit_codes(code, arguments, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "good.txt").write_text("x\n")
    (tmp_path / "bad.txt").write_text("x\n3x +\n")
    assert cli.main(arguments) == code


@pytest.mark.parametrize(("code", "error"), [(1, InternalError), (130, KeyboardInterrupt)])
def test_exit_codes_of_a_run_that_is_cut_short(code, error, monkeypatch):
    def fail(*arguments, **options):
        raise error

    monkeypatch.setattr(cli, "integrate", fail)
    assert cli.main(["x"]) == code


def test_json_steps_keep_their_fields(capsys):
    cli.main(["log(x)", "--format", "json", "--steps"])
    assert json.loads(capsys.readouterr().out)["steps"][0].keys() >= {"depth", "title", "text"}
