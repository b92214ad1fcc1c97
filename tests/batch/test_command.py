import io
import json
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from integrate.cli import main

ROOT = Path(__file__).parents[2]
PROBLEMS = '1/x\n# note\n1/2x\n{"id": "b", "integrand": "a/t", "variable": "t"}\n2x\n'
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and pipes")


@pytest.fixture
def problems(tmp_path):
    path = tmp_path / "problems.txt"
    path.write_text(PROBLEMS, encoding="utf-16", newline="\r\n")
    return str(path)


def answers(text):
    return [(r["line"], r["antiderivative"]) for r in map(json.loads, text.splitlines())]


EXPECTED = [(1, "log(x)"), (3, None), (4, "a*log(t)"), (5, "x**2")]


def start(*options):
    pipe = subprocess.PIPE
    command = [sys.executable, "-m", "integrate", "--batch", *options]
    # A job in the background ignores interrupts, and its children would inherit that.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        return subprocess.Popen(command, cwd=ROOT, stdin=pipe, stdout=pipe, stderr=pipe, text=True)
    finally:
        signal.signal(signal.SIGINT, inherited)


def test_a_file_gives_one_record_a_row(problems, capsys):
    assert main(["--batch", problems, "--jobs", "2"]) == 5
    out, err = capsys.readouterr()
    assert answers(out) == EXPECTED and err == "risch: 1 row failed\n"
    assert "ambiguous division" in json.loads(out.splitlines()[1])["reason"]


def test_other_formats_give_three_columns(problems, capsys):
    main([f"--batch={problems}", "--format", "mathematica"])
    first, failed, named, _ = capsys.readouterr().out.splitlines()
    assert (first, named) == ("1\telementary\tLog[x]", "b\telementary\ta*Log[t]")
    assert failed.startswith("3\terror\tcolumn 4")


def test_results_stream_while_the_input_is_still_open():
    with start("--format", "text", "--variable", "t") as process:
        for line, (integrand, answer) in enumerate([("1", "t"), ("x", "t*x")], start=1):
            print(integrand, file=process.stdin, flush=True)
            number, _, text = process.stdout.readline().split()
            assert (int(number), sorted(text)) == (line, sorted(answer))
        assert process.communicate() == ("", "") and process.returncode == 0


@posix_only
def test_an_interrupt_ends_the_run_cleanly():
    with start() as process:
        print("1/x", file=process.stdin, flush=True)
        assert answers(process.stdout.readline()) == [(1, "log(x)")]
        process.send_signal(signal.SIGINT)
        assert process.wait() == 130 and process.stderr.read() == "risch: interrupted\n"


@posix_only
def test_a_closed_pipe_ends_the_run_quietly():
    with start() as process:
        process.stdout.close()
        print("1/x", file=process.stdin, flush=True)
        assert process.wait() == 141 and process.stderr.read() == ""


@pytest.mark.parametrize("torn", [0, 3, 40])
def test_resuming_keeps_finished_rows_and_redoes_a_torn_one(problems, tmp_path, torn):
    output = tmp_path / "answers.jsonl"
    arguments = ["--batch", problems, "--output", str(output), "--resume"]
    assert main(arguments) == 5
    first, second, third, _ = output.read_text().splitlines(keepends=True)
    kept = first.replace('"seconds"', '"kept"') + second
    output.write_text(kept + third[:torn])
    assert main(arguments) == 5
    assert output.read_text().startswith(kept) and answers(output.read_text()) == EXPECTED


@pytest.mark.parametrize("options", [[], ["--resume"]])
@pytest.mark.parametrize(
    "content", ["my notes", '{"line": 1, "input": "x^9", "status": "error"}\n']
)
def test_another_file_is_never_overwritten(problems, tmp_path, content, options):
    output = tmp_path / "other"
    output.write_text(content)
    assert main(["--batch", problems, "--output", str(output), *options]) == 2
    assert output.read_text() == content


def test_progress_is_drawn_on_a_terminal(problems, monkeypatch, capsys):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    main(["--batch", problems])
    assert "1 done" in terminal.getvalue() and "3 elementary, 1 error\n" in terminal.getvalue()
    assert answers(capsys.readouterr().out) == EXPECTED
