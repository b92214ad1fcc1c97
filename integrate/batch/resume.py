"""Continue an output file where an interrupted run left it."""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterator

from integrate.batch.reader import Row
from integrate.expr import InputError

__all__ = ["skip_finished"]

_RECORD_START = b'{"line": '
_LABELS = ("id", "input", "limits", "principal")


def skip_finished(path: str, rows: Iterator[Row]) -> Counter[str]:
    """Take from `rows` those that the file answers already, and count their statuses.

    A half-written last record is cut off. If the file is not the output for these rows, it is
    left as it is and `InputError` is raised.
    """
    statuses: Counter[str] = Counter()
    with open(path, "r+b") as file:
        complete = 0
        for number, line in enumerate(file, start=1):
            if not line.endswith(b"\n") and _RECORD_START.startswith(line[: len(_RECORD_START)]):
                break
            status = _status_if_answers(line, next(rows, None))
            if status is None:
                raise InputError(f"cannot resume: line {number} of {path} is not from this input")
            statuses[status] += 1
            complete += len(line)
        file.truncate(complete)
    return statuses


def _status_if_answers(line: bytes, row: Row | None) -> str | None:
    try:
        record = json.loads(line)
        label = {name: record[name] for name in _LABELS if name in record}
        matches = row and label == row.label()
        return str(record["status"]) if matches else None
    except (ValueError, KeyError, TypeError):
        return None
