"""Output files: their formats, their lock, and resuming and retrying them."""

import csv
import json
from contextlib import closing

import pytest

from integrate.batch.output import Output
from integrate.cli import main

PROBLEMS = """\
007\tsin(x)
{"id": "é", "integrand": "1/(a*t + 1)", "variable": "t"}
{"integrand": "x^s", "lower": 0, "upper": 0.5, "assume": "s < 7"}
{"integrand": "x*y", "ranges": [["y", 0, "x"], ["x", 0, 1]]}
{"integrand": "1/x", "lower": -1, "upper": 1, "principal": true}
"""


@pytest.fixture
def batch(tmp_path, capsys):
    def run(text, *options):
        path = tmp_path / "problems"
        path.write_text(text, encoding="utf-8")
        return main(["--batch", str(path), *map(str, options)]), *capsys.readouterr()

    return run


@pytest.mark.parametrize(("style", "separator"), [("csv", ","), ("tsv", "\t")])
def test_a_table_reads_back_and_resumes(batch, tmp_path, style, separator):
    output = tmp_path / f"answers.{style}"
    assert batch(PROBLEMS, "--output", output)[0] == 0
    whole, text = output.read_bytes(), output.read_text(encoding="utf-8-sig")
    table = list(csv.DictReader(text.splitlines(), delimiter=separator))
    assert whole.startswith(b"\xef\xbb\xbfid")
    assert (table[0]["id"], table[0]["answer"], table[3]["answer"]) == ("'007", "'-cos(x)", "'1/8")
    assert (table[1]["conditions"], table[2]["valid_if"]) == ("a != 0", "s > -1")
    again = csv.DictReader(batch(text, "--format", style)[1].splitlines(), delimiter=separator)
    assert [row | {"line": ""} for row in again] == [row | {"line": ""} for row in table]
    for kept in (2, 20, len(whole) - 9, len(whole)):
        output.write_bytes(whole[:kept])
        assert batch(PROBLEMS, "--output", output, "--resume")[0] == 0
        assert output.read_bytes() == whole


@pytest.mark.parametrize(
    ("style", "condition"), [("text", "a != 0"), ("latex", r"a \neq 0"), ("mathematica", "a != 0")]
)
def test_conditions_are_kept(batch, style, condition):
    assert batch("exp(a*x)", "--format", style)[1].endswith(f"\tif {condition}\n")


@pytest.mark.parametrize("name", ["answers.jsonl", "answers.csv"])
def test_resuming_needs_the_same_settings(batch, tmp_path, name):
    output = tmp_path / name
    resume = ["--output", output, "--resume"]
    assert batch("t*x", *resume)[0] == 0
    before = output.read_bytes()
    for other in (["--variable", "t"], ["--assume", "t > 0"], ["--no-special"]):
        code, _, err = batch("t*x\nx", *resume, *other)
        assert code == 2 and other[0].split("-")[-1] in err and output.read_bytes() == before
    assert batch("t*x\nx", *resume, "--jobs", 2, "--timeout", 99)[0] == 0


def test_records_without_settings_are_judged_by_their_results(batch, tmp_path):
    output, text = tmp_path / "answers.csv", '{"id": 1e999, "integrand": "t*exp(x)/x"}\n'
    record = json.loads(batch(text)[1]) | {"id": 1e999}
    del record["settings"]
    output.write_text(json.dumps(record) + "\n")
    for other in (["--variable", "t"], ["--assume", "t > 0"], ["--no-special"]):
        assert batch(text, "--output", output, "--resume", *other)[0] == 2
    assert batch(text + "x", "--output", output, "--resume", "--variable", "x")[0] == 0
    assert json.loads(output.read_text().splitlines()[1])["antiderivative"] == "x**2/2"


@pytest.mark.parametrize("name", ["answers.jsonl", "answers.csv"])
def test_retrying_redoes_only_what_failed(batch, tmp_path, name):
    output = tmp_path / name
    assert batch("x\n1/(\n", "--output", output)[0] == 5
    kept = output.read_bytes().splitlines()[:-1]
    slow = "x\n1/(\n(x + 1)^5*log(x)^5\n"
    assert batch(slow, "--output", output, "--resume", "--timeout", 1e-9)[0] == 5
    assert b"undecided" in output.read_bytes()
    corrected = slow.replace("1/(", "1/x") + "cos(x)\n"
    assert batch(corrected, "--output", output, "--resume")[0] == 2
    assert batch(corrected, "--output", output, "--retry")[0] == 0
    *before, first, second, third = output.read_bytes().splitlines()
    assert before == kept and b"log(x)" in first and b"undecided" not in second
    assert b"sin(x)" in third and {path.name for path in tmp_path.iterdir()} == {name, "problems"}


def test_one_run_at_a_time(batch, tmp_path):
    output = tmp_path / "answers.jsonl"
    with closing(Output(str(output))) as other:
        for options in ([], ["--resume"]):
            code, _, err = batch("x", "--output", output, *options)
            assert code == 2 and "another run" in err and output.read_text() == ""
            other.replace_lines({})
    assert batch("x", "--output", output)[0] == 0


def test_slow_conditions_do_not_cost_the_row(batch):
    text = "1/(x^12+a*x^9+b*x^7+c*x^5+d*x^3+f*x^2+g*x+h)"
    code, out, _ = batch(text, "--timeout", 1)
    record = json.loads(out)
    assert code == 0 and (record["conditions"] or record["timed_out"])


def test_conditions_keep_declared_names(batch):
    out = batch("exp(E*x)", "--format", "latex", "--symbols", "E")[1]
    assert out.endswith("\tif E \\neq 0\n")
