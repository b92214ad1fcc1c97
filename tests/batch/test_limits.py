"""Definite integrals in `integrate_many` and in `risch --batch`."""

import json
from concurrent.futures import ProcessPoolExecutor

import pytest

from integrate import from_record, integrate, integrate_many, to_record
from integrate.cli import main


def test_items_with_limits():
    problems = [
        "x",
        ("t", ("t", 0, 2)),
        ("Abs(a)*t", ["t", 0, 2], "a < 0"),
        ("Abs(a*b*c)*t", ("t", 0, 2), ("a > 0", "b > 0", "c > 0")),
        ("y", ("y", 0, "x"), ("x", 0, 1)),
        ("Abs(a)*y", ("y", 0, "x"), ("x", 0, 1), "a > 0"),
        ("t", "t"),
    ]
    with ProcessPoolExecutor(1) as executor:
        outcomes = integrate_many(problems, ("x", 0, 1), executor=executor)
    assert list(map(str, outcomes)) == ["1/2", "2", "-2*a", "2*a*b*c", "1/6", "a/6", "t**2/2"]


def test_a_bad_item_fails_alone():
    bad = [("x", ("x", 0)), (None, ("x", 0, 1)), ("x", ("x", 0, 1), "a > 0", "b > 0"), "x"]
    *failures, last = integrate_many([*bad, ("1/x", ("x", -1, 1))], principal=True)
    assert [(failure.kind, failure.value) for failure in failures] == [("input", None)] * 4
    assert str(last) == "0"


@pytest.fixture
def batch(tmp_path, capsys):
    def run(rows, *options):
        path = tmp_path / "rows.jsonl"
        path.write_text("".join(json.dumps(row) + "\n" for row in rows))
        return main(["--batch", str(path), *options]), *capsys.readouterr()

    return run


def test_rows_with_limits(batch):
    rows = [
        {"integrand": "exp(-a*t)", "variable": "t", "lower": 0, "upper": 1e999, "assume": "a > 0"},
        {"integrand": "1/x", "lower": -0.5, "upper": "1/2", "principal": True},
        {"integrand": "y", "ranges": [["y", 0, "x"], ["x", 0, 1]]},
        to_record(integrate("x", ("x", 0, 2))),
        "x",
    ]
    code, out, _ = batch(rows)
    results = [from_record(json.loads(line)) for line in out.splitlines()]
    assert (code, *map(str, results)) == (0, "1/a", "0", "1/6", "2", "x**2/2")


def test_options_are_the_defaults_of_rows(batch):
    rows = ["1/x", {"integrand": "x^s", "lower": 0}, {"integrand": "1/x", "principal": False}]
    code, out, _ = batch(rows, "--from", "-1", "--to", "1", "--principal", "--format", "latex")
    first, second, third = out.splitlines()
    assert (code, first) == (0, "1\tconvergent\t0")
    assert second == "2\tconvergent\t\\frac{1}{s + 1}\tif s > -1"
    assert third.startswith("3\tdivergent\t")


def test_bad_rows(batch):
    faults = {
        '"upper" limit is missing': {"lower": 0},
        '"lower" must be text or a number': {"lower": True, "upper": 1},
        '"principal" must be true or false': {"lower": 0, "upper": 1, "principal": "no"},
        "a principal value needs limits": {"principal": True},
        "not real": {"lower": 0, "upper": "I"},
        '"ranges" must be a list': {"ranges": ["x", 0, 1]},
        "takes the place": {"ranges": [["x", 0, 1]], "upper": 2},
        "a tuple of 2": {"ranges": [["x", 0]]},
    }
    code, out, _ = batch([{"integrand": "x", **fields} for fields in faults.values()])
    assert code == 5
    for cause, record in zip(faults, map(json.loads, out.splitlines()), strict=True):
        assert record["error"] == "input" and cause in record["reason"]
    assert batch(["x"], "--from", "1/(", "--to", "1")[:2] == (2, "")


def test_resuming_needs_the_same_limits(batch, tmp_path):
    output = tmp_path / "answers.jsonl"
    resume, limits = ["--output", str(output), "--resume"], ["--from", "0", "--to", "1"]
    assert batch(["x"], *resume, *limits)[0] == 0
    before = output.read_text()
    for other in ([], ["--from", "0", "--to", "2"], [*limits, "--principal"]):
        code, _, err = batch(["x", "x^2"], *resume, *other)
        assert code == 2 and "cannot resume" in err and output.read_text() == before
    assert batch(["x", "x^2"], *resume, *limits)[0] == 0
    assert [json.loads(line)["value"] for line in output.read_text().splitlines()] == ["1/2", "1/3"]
