"""The command as a process: what is piped into it, and what it leaves behind."""

import os
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PARENT = """
import sys
from integrate.batch.pool import solve_rows
from integrate.batch.row import Row
from integrate.batch.settings import Settings

list(solve_rows([Row(1, "x")], Settings(seconds=600), [sys.executable, "-c", *sys.argv[1:]]))
"""
WORKER = """
import os, signal, sys
from integrate.batch import lifeline, worker

def answer(*arguments):
    signal.alarm(120)  # lest a failing test leave this process behind
    os.write(os.open(sys.argv[1], os.O_WRONLY), b"busy")
    while True:
        pass

if sys.argv[2] == "thread":
    lifeline._ask_kernel_to_watch = lambda: False
worker._answer = answer
worker.serve()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals and named pipes")
@pytest.mark.parametrize("watcher", ["kernel", "thread"])
@pytest.mark.parametrize("name", ["SIGTERM", "SIGKILL"])
def test_a_busy_worker_ends_with_its_parent(tmp_path, name, watcher):
    os.mkfifo(path := tmp_path / "pipe")
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as pipe:

        def heard():
            return pipe.read(4) if select.select([pipe], [], [], 60)[0] else None

        command = [sys.executable, "-c", PARENT, WORKER, path, watcher]
        with subprocess.Popen(command, cwd=ROOT) as parent:
            first = heard()
            parent.send_signal(getattr(signal, name))
        assert (first, heard()) == (b"busy", b"")  # the pipe closes when the worker ends


@pytest.mark.parametrize(
    ("data", "arguments", "code", "expected"),
    [
        (b"x^2\n", [], 0, "x**3/3"),
        ("3. a*t\r\n".encode("utf-16"), ["-", "t"], 0, "a*t**2/2"),
        (b"x", ["--from", "0", "--to", "1"], 0, "1/2"),
        (b"x\nx^2\n", [], 2, "add --batch"),
        (b'{"integrand": "x*t", "variable": "t"}', [], 2, "add --batch"),
        (b"", [], 2, "give an integrand"),
    ],
)
def test_an_integrand_can_be_piped_in(data, arguments, code, expected):
    command = [sys.executable, "-m", "integrate", *arguments]
    done = subprocess.run(command, cwd=ROOT, input=data, capture_output=True)
    assert done.returncode == code and expected in (done.stdout + done.stderr).decode()
