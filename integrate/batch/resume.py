"""Continue an output file where an interrupted run left it."""

from __future__ import annotations

import codecs
import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Final

from integrate.batch.cells import split_cells
from integrate.batch.decoding import UNDECODED
from integrate.batch.formats import COLUMNS, SEPARATORS, header_line, problem_cells
from integrate.batch.row import Row
from integrate.batch.settings import Settings
from integrate.expr import InputError, read_problem

__all__ = ["RECORD_START", "skip_finished"]

RECORD_START: Final = b'{"line": '
_LABELS: Final = ("id", "input", "limits", "principal")
_FOREIGN: Final = "is not from this input"

_Record = Mapping[str, object]


def skip_finished(
    path: str, rows: Iterator[Row], settings: Settings, retry: bool = False
) -> tuple[Counter[str], dict[int, Row]]:
    """Take from `rows` those that the file answers already, and count their statuses.

    With `retry`, the rows that failed or ran out of time are not counted but returned, by the
    number of their line in the file. A half-written last record is cut off. If the file is not
    the output for these rows and settings, it is left as it is and `InputError` is raised.
    """
    statuses: Counter[str] = Counter()
    failed: dict[int, Row] = {}
    is_table = settings.style in SEPARATORS
    with open(path, "r+b") as file:
        complete = 0
        for number, line in enumerate(file, start=1):
            if is_table and number == 1:
                if not _is_header(line, settings.style):
                    raise InputError(f"cannot resume: {path} is no {settings.style} of a batch")
                complete += len(line) if line.endswith(b"\n") else 0
                continue
            if not line.endswith(b"\n") and (
                is_table or RECORD_START.startswith(line[: len(RECORD_START)])
            ):
                break
            record, row = _read_record(line, settings.style), next(rows, None)
            if record is None or row is None:
                raise InputError(f"cannot resume: line {number} of {path} {_FOREIGN}")
            # A line that could not be read may have been corrected since.
            corrected = record.get("error") == "input" and str(record.get("line")) == str(row.line)
            objection = _objection(record, row.with_defaults(settings), settings)
            if objection is not None and not (retry and corrected):
                raise InputError(f"cannot resume: line {number} of {path} {objection}")
            if retry and (record["status"] == "error" or record.get("timed_out")):
                failed[number] = row
            else:
                statuses[str(record["status"])] += 1
            complete += len(line)
        file.truncate(complete)
    return statuses, failed


def _is_header(line: bytes, style: str) -> bool:
    """Whether the line is our header, or what an interruption left of it."""
    header, found = header_line(style).encode(), line.rstrip()
    if line.endswith(b"\n"):
        return found.removeprefix(codecs.BOM_UTF8) == header
    return (codecs.BOM_UTF8 + header).startswith(found)


def _read_record(line: bytes, style: str) -> _Record | None:
    try:
        if style in SEPARATORS:
            cells = split_cells(line.decode(), SEPARATORS[style]) or []
            return dict(zip(COLUMNS, cells, strict=True))
        record = json.loads(line)
    except (ValueError, RecursionError):
        return None
    return record if isinstance(record, dict) and "status" in record else None


def _objection(record: _Record, row: Row, settings: Settings) -> str | None:
    """Why the record does not answer the row, if it does not."""
    choices: dict[str, object] = json.loads(json.dumps(row.choices(settings)))
    if settings.style in SEPARATORS:
        wanted = problem_cells(row.label() | {"settings": choices})
        return _difference({name: record[name] for name in wanted}, wanted)
    label = {name: record[name] for name in _LABELS if name in record}
    recorded = record.get("settings")
    if isinstance(recorded, dict):
        return _difference(label | recorded, row.label() | choices)
    objection = _difference(_respelled(label), _respelled(row.label()))
    if objection is not None or record["status"] == "error":
        return objection
    return _objection_to_bare_record(record, row, settings)


def _difference(found: _Record, wanted: _Record) -> str | None:
    for name in ("id", "input", "integrand", *found, *wanted):
        old, new = found.get(name), wanted.get(name)
        if old != new:
            if name in ("id", "input", "integrand"):
                return f"{_FOREIGN}: it has {_shown(old)} where the input has {_shown(new)}"
            return (
                f'has {_shown(old)} for "{name}", and this run has {_shown(new)}: '
                "repeat the earlier options, or name another --output"
            )
    return None


def _shown(value: object) -> str:
    return "nothing" if value is None or value == "" else f"{value!s:.60}"


def _respelled(label: _Record) -> _Record:
    """Version 0.1.0 wrote U+FFFD for a byte that was no text, and Infinity for the id 1e999."""
    respelled = dict(label)
    for name, value in label.items():
        if isinstance(value, str):
            respelled[name] = value.replace(UNDECODED, "?")
    try:
        if math.isinf(number := float(str(label.get("id")))):
            respelled["id"] = number
    except ValueError:
        pass
    return respelled


def _objection_to_bare_record(record: _Record, row: Row, settings: Settings) -> str | None:
    """A record of version 0.1.0 states no settings, so they are judged by its result."""
    from integrate.analysis.assumptions import read_assumptions

    found = {name: record.get(name) for name in ("variable", "assume")}
    wanted = settings.shared_choices()
    if record["status"] == "nonelementary" and record.get("antiderivative") is not None:
        found["special"], wanted["special"] = True, settings.special
    else:
        wanted.pop("special", None)
    try:
        wanted["assume"] = str(read_assumptions(row.assume)) if row.assume else None
        if found["variable"] is not None:
            wanted["variable"] = (row.variable or "").strip() or read_problem(row.integrand)[1].name
    except InputError as error:
        return f"answers a row that this run cannot read ({error})"
    return _difference(found, wanted)
