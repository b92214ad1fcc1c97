"""A result as a JSON record, and back."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Final, TypeVar

from integrate.analysis.facts.context import NO_ASSUMPTIONS, Assumptions
from integrate.expr import TRUE, Expr, InputError, Piecewise, Sym, parse
from integrate.record_names import readable_names, renamed
from integrate.result import Result, Status

if TYPE_CHECKING:
    from integrate.definite_result import DefiniteResult

__all__ = ["DEFINITE_RECORD_VERSION", "RECORD_VERSION", "from_record", "to_record"]

RECORD_VERSION: Final = 1
"""Rises when a field is removed or changes its meaning, but not when one is added."""

DEFINITE_RECORD_VERSION: Final = 2
"""That of a definite integral, which a reader that knows only antiderivatives must refuse."""


_Field = TypeVar("_Field")
_Record = Mapping[object, object]


def to_record(result: Result | DefiniteResult, *, steps: bool = False) -> dict[str, Any]:
    """The result as a dictionary that `json.dumps` accepts, with expressions as text."""
    names = readable_names(result)
    plain = renamed(result, names)
    record = _indefinite_fields(plain) if isinstance(plain, Result) else _definite_fields(plain)
    if plain.assumptions:
        record["assume"] = str(plain.assumptions)
    if names:
        record["names"] = {new: old for old, new in names.items()}
    if isinstance(result, Result) and result.real:
        record["real"] = True
    if steps:
        record["steps"] = [
            {"depth": step.depth, "title": step.title, "text": step.text} for step in result.steps
        ]
    return record


def _indefinite_fields(result: Result) -> dict[str, Any]:
    answer = result.antiderivative
    return {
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


def _definite_fields(result: DefiniteResult) -> dict[str, Any]:
    return {
        "version": DEFINITE_RECORD_VERSION,
        "integrand": str(result.integrand),
        "ranges": [[str(part) for part in bounds] for bounds in result.ranges],
        "principal": result.principal,
        "status": str(result.status),
        "value": None if result.value is None else str(result.value),
        "valid_if": str(result.valid_if),
        "reason": result.reason,
        "timed_out": result.timed_out,
    }


def from_record(record: object) -> Result | Any:
    """The result that `record` describes. Raises `InputError` if it describes none.

    The record of a definite integral gives a `DefiniteResult`. The type leaves that case open, so
    that a program which stores only antiderivatives need not rule it out.
    """
    if isinstance(record, Mapping):
        if record.get("version") == RECORD_VERSION:
            return renamed(_indefinite_result(record), _names(record))
        if record.get("version") == DEFINITE_RECORD_VERSION:
            return renamed(_definite_result(record), _names(record))
    raise InputError(f"not a record of version {RECORD_VERSION} or {DEFINITE_RECORD_VERSION}")


def _indefinite_result(record: _Record) -> Result:
    def read(name: str) -> Expr:
        return parse(_field(record, name, str), _field(record, "variable", str))

    status = Status(_status(record, list(Status)))
    # The antiderivative and the conditions follow from the other fields.
    return Result(
        integrand=read("integrand"),
        variable=Sym(_field(record, "variable", str)),
        status=status,
        partial=read("partial"),
        remainder=read("remainder"),
        reason=_field(record, "reason", str),
        timed_out=_field(record, "timed_out", bool),
        assumptions=_assumptions(record),
        real=record.get("real") is True,
    )


def _definite_result(record: _Record) -> DefiniteResult:
    from integrate.definite.evaluation import Convergence, Evaluation
    from integrate.definite_result import DefiniteResult
    from integrate.ranges import read_ranges, reading_variable

    ranges = read_ranges(_field(record, "ranges", list))
    x = reading_variable([bounds.x for bounds in ranges]).name
    status = Convergence(_status(record, list(Convergence)))
    found = Evaluation(
        status,
        parse(_field(record, "value", str), x) if status is Convergence.CONVERGENT else None,
        _condition(_field(record, "valid_if", str), x),
        _field(record, "reason", str),
        _field(record, "timed_out", bool),
    )
    return DefiniteResult(
        parse(_field(record, "integrand", str), x),
        ranges,
        found,
        principal=_field(record, "principal", bool),
        assumptions=_assumptions(record),
    )


def _field(record: _Record, name: str, kind: type[_Field]) -> _Field:
    if not isinstance(value := record.get(name), kind):
        raise InputError(f"the record's field {name!r} is missing or of the wrong type")
    return value


def _names(record: _Record) -> dict[str, str]:
    names = {} if record.get("names") is None else _field(record, "names", dict)
    return {name: _field(names, name, str) for name in names}


def _status(record: _Record, known: list[str]) -> str:
    if (status := _field(record, "status", str)) not in known:
        raise InputError(f"a record with the status {status!r} holds no result")
    return status


def _condition(text: str, variable: str) -> Expr:
    """The parser reads a condition only as part of a formula."""
    if text == str(TRUE):
        return TRUE
    formula = parse(f"Piecewise((1, {text}), (0, True))", variable)
    if type(formula) is not Piecewise or len(formula.pieces) != 2:
        raise InputError(f"the record's condition {text!r:.40} is none on the parameters")
    return formula.pieces[0][1]


def _assumptions(record: _Record) -> Assumptions:
    if record.get("assume") is None:
        return NO_ASSUMPTIONS
    from integrate.analysis.assumptions import read_assumptions

    return read_assumptions(_field(record, "assume", str))
