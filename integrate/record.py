"""A result as a JSON record, and back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Final, TypeVar

from integrate.analysis.facts.context import NO_ASSUMPTIONS
from integrate.expr import Expr, InputError, Sym, parse
from integrate.result import Result, Status

__all__ = ["RECORD_VERSION", "from_record", "to_record"]

RECORD_VERSION: Final = 1
"""Rises when a field is removed or changes its meaning, but not when one is added."""


_Field = TypeVar("_Field")


def to_record(result: Result, *, steps: bool = False) -> dict[str, Any]:
    """The result as a dictionary that `json.dumps` accepts, with expressions as text."""
    answer = result.antiderivative
    record: dict[str, Any] = {
        "version": RECORD_VERSION,
        "integrand": str(result.integrand),
        "variable": result.variable.name,
        "status": str(result.status),
        "antiderivative": None if answer is None else str(answer),
        "partial": str(result.partial),
        "remainder": str(result.remainder),
        "reason": result.reason,
        "conditions": [str(condition) for condition in result.conditions],
        "timed_out": result.timed_out,
    }
    if result.assumptions:
        record["assume"] = str(result.assumptions)
    if steps:
        record["steps"] = [
            {"depth": step.depth, "title": step.title, "text": step.text} for step in result.steps
        ]
    return record


def from_record(record: object) -> Result:
    """The result that `record` describes. Raises `InputError` if it describes none."""
    if not isinstance(record, Mapping) or record.get("version") != RECORD_VERSION:
        raise InputError(f"not a record of version {RECORD_VERSION}")

    def field(name: str, kind: type[_Field]) -> _Field:
        if not isinstance(value := record.get(name), kind):
            raise InputError(f"the record's field {name!r} is missing or of the wrong type")
        return value

    def read(name: str) -> Expr:
        return parse(field(name, str), field("variable", str))

    if field("status", str) not in list(Status):
        raise InputError(f"a record with the status {record['status']!r} holds no result")
    assumptions = NO_ASSUMPTIONS
    if record.get("assume") is not None:
        from integrate.analysis.assumptions import read_assumptions

        assumptions = read_assumptions(field("assume", str))
    # The antiderivative and the conditions follow from the other fields.
    return Result(
        integrand=read("integrand"),
        variable=Sym(field("variable", str)),
        status=Status(field("status", str)),
        partial=read("partial"),
        remainder=read("remainder"),
        reason=field("reason", str),
        timed_out=field("timed_out", bool),
        assumptions=assumptions,
    )
