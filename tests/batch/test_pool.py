"""The pool, with real workers whose integrator is replaced by one that misbehaves on demand."""

import sys
from pathlib import Path

import pytest

from integrate.batch.pool import solve_rows
from integrate.batch.reader import Row
from integrate.batch.settings import Settings

WORKER = """
import os, pathlib, sys, time
sys.path.insert(0, sys.argv[1])
import gmpy2
from integrate.batch import worker

def answer(integrand, variable, assume, settings):
    order, _, path = integrand.partition(" ")
    if order == "hang":
        time.sleep(600)
    if order == "exit":
        os._exit(7)
    if order == "hoard":
        bytearray(600 << 20)
    if order == "hoard-in-gmp":
        gmpy2.mpz(1) << (600 << 23)
    if order == "raise":
        raise RuntimeError("a defect")
    if order == "touch":
        pathlib.Path(path).touch()
    while order == "await" and not os.path.exists(path):
        time.sleep(0.01)
    return {"status": "elementary", "process": os.getpid()}

worker._answer = answer
worker.serve()
"""
COMMAND = [sys.executable, "-c", WORKER, str(Path(__file__).parents[2])]
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="the memory limit needs Linux")


def run(*orders, command=COMMAND, **settings):
    rows = [Row(line, order) for line, order in enumerate(orders, start=1)]
    return list(solve_rows(rows, Settings(**settings), command))


@pytest.mark.parametrize(
    ("order", "kind", "settings"),
    [
        ("hang", "time", {"seconds": 0.1}),
        ("exit", "worker", {}),
        ("raise", "internal", {}),
        pytest.param("hoard", "memory", {"megabytes": 400}, marks=linux_only),
        pytest.param("hoard-in-gmp", "memory", {"megabytes": 400}, marks=linux_only),
    ],
)
def test_a_failing_worker_costs_one_row(order, kind, settings):
    before, failed, after = run("fine", order, "fine", **settings)
    assert before["status"] == after["status"] == "elementary"
    assert (failed["line"], failed["status"], failed["error"]) == (2, "error", kind)
    assert failed["timed_out"] == (kind == "time")


def test_rows_run_side_by_side_and_come_out_in_order(tmp_path):
    flag = tmp_path / "flag"
    records = run(f"await {flag}", "fine", f"touch {flag}", "fine", jobs=2)
    assert [record["line"] for record in records] == [1, 2, 3, 4]
    assert len({record["process"] for record in records}) == 2


def test_leaving_early_ends_a_busy_worker():
    records = solve_rows([Row(1, "fine"), Row(2, "hang")], Settings(seconds=600), COMMAND)
    assert next(records)["line"] == 1
    records.close()  # this would wait ten minutes if the worker were left to finish


def test_a_worker_that_cannot_start_is_reported(tmp_path):
    (record,) = run("fine", command=[str(tmp_path / "missing")])
    assert record["error"] == "worker" and "could be started" in record["reason"]


def test_an_error_in_reading_comes_after_the_rows_before_it():
    def rows():
        yield Row(1, "fine")
        raise OSError("the disk is gone")

    records = solve_rows(rows(), Settings(), COMMAND)
    assert next(records)["line"] == 1
    with pytest.raises(OSError, match="disk"):
        next(records)
