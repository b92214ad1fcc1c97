"""A record as a line of output."""

from __future__ import annotations

import json
from collections.abc import Mapping
from typing import Final

from integrate.batch.cells import join_cells

__all__ = ["COLUMNS", "SEPARATORS", "format_record", "header_line", "problem_cells"]

SEPARATORS: Final = {"csv": ",", "tsv": "\t"}
COLUMNS: Final = (
    "id", "integrand", "variable", "lower", "upper", "assume", "status", "answer", "conditions",
    "valid_if", "reason", "partial", "remainder", "error", "timed_out", "principal", "ranges",
    "settings", "line",
)  # fmt: skip

_Record = Mapping[str, object]


def header_line(style: str) -> str:
    return SEPARATORS[style].join(COLUMNS)


def format_record(record: _Record, style: str) -> str:
    if style == "json":
        return json.dumps(record, allow_nan=False)
    if style in SEPARATORS:
        cells = problem_cells(record) | _result_cells(record)
        return join_cells([cells[name] for name in COLUMNS], SEPARATORS[style])
    columns = [record.get("id", record["line"]), record["status"]]
    columns.append(_answer(record) or record["reason"])
    if condition := _valid_if(record) or _nonzero(record, style):
        columns.append(f"if {condition}")
    return "\t".join([_text(column) for column in columns])


def problem_cells(record: _Record) -> dict[str, str]:
    """The cells that state the problem, as a table of problems would."""
    choices, limits = record["settings"], record.get("limits", [])
    assert isinstance(choices, dict) and isinstance(limits, list)
    shared = {name: value for name, value in choices.items() if name not in ("variable", "assume")}
    variable, lower, upper, ranges = choices.get("variable"), None, None, None
    if len(limits) == 1 and len(limits[0]) == 2:
        lower, upper = limits[0]
    elif limits:
        pairs = zip((variable or "").split(), limits, strict=False)
        variable, ranges = None, json.dumps([[name, *ends] for name, ends in pairs])
    cells = {
        "id": record.get("id"),
        "integrand": record["input"],
        "variable": variable,
        "lower": lower,
        "upper": upper,
        "assume": choices.get("assume"),
        "principal": "yes" if record.get("principal") else None,
        "ranges": ranges,
        "settings": json.dumps(shared, sort_keys=True) if shared else None,
    }
    return {name: _text(cell) for name, cell in cells.items()}


def _result_cells(record: _Record) -> dict[str, str]:
    cells = {name: record.get(name) for name in ("status", "reason", "error", "line")}
    cells["answer"] = _answer(record)
    cells["conditions"] = _nonzero(record, "text")
    cells["valid_if"] = _valid_if(record)
    cells["timed_out"] = "yes" if record.get("timed_out") else None
    is_partial = cells["answer"] is None and record.get("partial") != "0"
    for name in ("partial", "remainder"):
        cells[name] = record.get(name) if is_partial else None
    return {name: _text(cell) for name, cell in cells.items()}


def _answer(record: _Record) -> object:
    return record.get("antiderivative") or record.get("value")


def _valid_if(record: _Record) -> object:
    return None if record.get("valid_if") == "True" else record.get("valid_if")


def _nonzero(record: _Record, style: str) -> str:
    conditions = record.get("conditions", [])
    assert isinstance(conditions, list)
    unequal = r"\neq" if style == "latex" else "!="
    conjunction = " && " if style == "mathematica" else ", "
    return conjunction.join([f"{condition} {unequal} 0" for condition in conditions])


def _text(value: object) -> str:
    """On one line, and fit to be encoded."""
    text = "" if value is None else " ".join(str(value).split())
    return text.encode(errors="backslashreplace").decode()
