"""Files that version 0.1.0 wrote for `problems.txt` still open and resume."""

import json
import shutil
from pathlib import Path

import pytest

from integrate import InputError, from_record, parse, to_record
from integrate.cli import main

HERE = Path(__file__).parent


def records(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


RECORDS = records(HERE / "records.jsonl")
BATCH_FIELDS = {"line", "id", "input", "seconds"}


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record["input"])
def test_a_record_opens(record):
    if record["status"] == "error":
        with pytest.raises(InputError, match="holds no result"):
            from_record(record)
        return
    result = from_record(record)
    assert result.status == "undecided" or result.verify()
    for name in ("integrand", "partial", "remainder"):
        assert getattr(result, name) == parse(record[name], record["variable"])
    written = to_record(result)
    assert written.keys() >= record.keys() - BATCH_FIELDS
    for name in ("version", "variable", "status", "reason", "timed_out"):
        assert written[name] == record[name]


def test_a_batch_that_stopped_in_mid_line_resumes(tmp_path):
    output = Path(shutil.copy(HERE / "interrupted.jsonl", tmp_path))
    finished, _, torn = output.read_bytes().rpartition(b"\n")
    assert finished and torn
    assert main(["--batch", str(HERE / "problems.txt"), "--output", str(output), "--resume"]) == 5
    assert output.read_bytes().startswith(finished)
    for now, before in zip(records(output), RECORDS, strict=True):
        assert now.keys() >= before.keys()
        assert all(now.get(name) == before.get(name) for name in ("line", "id", "input"))
        assert now["status"] == before["status"] or before["status"] == "undecided"
