"""Running an engine, judging its replies, and reporting."""

import sys

import pytest

from benchmarks.__main__ import main
from benchmarks.engines.base import Reply
from benchmarks.engines.libraries import Library
from benchmarks.memory import growth
from benchmarks.problems.problem import Problem
from benchmarks.process import Process
from benchmarks.report import percentile, report
from benchmarks.rows import Row, merge
from benchmarks.run import judge

MOODY = """
import sys, time
for line in sys.stdin:
    if "hang" in line:
        time.sleep(600)
    if "crash" in line:
        sys.exit("out of memory")
    print('@BEGIN@{"answer": "x"}@END@', flush=True)
"""


class Moody(Library):
    def version(self):
        return "1"

    def launch(self):
        return Process([sys.executable, "-c", MOODY])


def test_an_engine_is_restarted_after_a_kill_or_a_crash():
    with Moody() as engine:
        first = engine.start()
        assert engine.integrate("hang", "x", 0.01) == Reply("timeout", seconds=0.01)
        assert first.child.poll() is not None
        assert "out of memory" in engine.integrate("crash", "x", 60).note
        assert engine.integrate("1", "x", 60).answer == "x"
        last = engine.start()
    assert last.child.poll() is not None


@pytest.mark.parametrize(
    ("expect", "reply", "verdict"),
    [
        ("elementary", Reply("answer", "x"), "answered"),
        ("elementary", Reply("answer", "li(x)", "claimed"), "wrong"),
        ("elementary", Reply("unevaluated", nonelementary="implied"), "unsolved"),
        ("nonelementary", Reply("unevaluated", nonelementary="implied"), "proved"),
        ("nonelementary", Reply("unevaluated"), "unsolved"),
        ("special", Reply("unevaluated", nonelementary="claimed"), "unsolved"),
        ("", Reply("timeout"), "timeout"),
    ],
)
def test_judging(expect, reply, verdict):
    assert judge(Problem("1", "f", expect=expect), reply, None)[0] == verdict


def test_report_compares_only_what_both_solve():
    ours = [Row("s", name, "risch", "right", 0.001, 10, 5) for name in "abcd"]
    theirs = [
        Row("s", "a", "peer", "right", 0.002, 10, 10),
        Row("s", "b", "peer", "local", 0.008, 10, 20),
        Row("s", "c", "peer", "wrong", 0.012, 10, 99),
        Row("s", "d", "peer", "timeout", 10, 10),
    ]
    line = "| peer | 4 | 2 | 1 | 1 | 0 | 0 | 0 | 1 | 15 | 10.0 | 10,000 | 10.0 | 4.00 (2) |"
    assert line in report(ours + theirs)


def test_percentile_is_by_nearest_rank():
    assert percentile(range(1, 201), 99) == 198
    assert percentile([7], 99) == 7


def test_later_rows_replace_earlier_ones(tmp_path):
    old, new = Row("s", "a", "risch", "timeout", 1, 1), Row("s", "a", "risch", "right", 2, 9)
    paths = [tmp_path / "old", tmp_path / "new"]
    for path, row in zip(paths, (old, new), strict=True):
        path.write_text(row.to_json() + "\n")
    assert merge(paths) == [new]


def test_command_skips_missing_engines_and_reports_again(tmp_path, capsys, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    saved = str(tmp_path / "rows.jsonl")
    options = ["--engines", "fricas,risch", "--limit", "3", "--no-check", "--save", saved]
    assert main(["run", "random-log", *options]) == 0
    first = capsys.readouterr()
    assert "skipping fricas" in first.err
    assert "| risch | 3 | 3 |" in first.out
    assert main(["report", saved]) == 0
    assert capsys.readouterr().out == first.out


def test_unknown_suite_is_an_error(capsys):
    assert main(["run", "no-such-suite"]) == 2
    assert "neither a file nor one of" in capsys.readouterr().err


def test_memory_is_read_along_the_way():
    lines = growth(10, 60, 0).splitlines()
    assert [line.split()[1] for line in lines[2:13]] == [str(k) for k in range(11)]
