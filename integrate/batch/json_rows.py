"""A problem that is written as a JSON object."""

from __future__ import annotations

import json
import math
from dataclasses import replace
from typing import Final

from integrate.batch.row import Row
from integrate.expr import InputError

__all__ = ["json_row", "refuse_placeholder", "with_limits"]

_NO_VALUE: Final = ("n/a", "na", "n.a.", "null", "none", "nil", "tbd")


def json_row(number: int, text: str) -> Row:
    try:
        value = json.loads(text, parse_constant=str)
    except json.JSONDecodeError as error:
        cause = f"column {error.colno}: {error.msg}"
        return Row(number, text, fault=f"not one JSON object on a line ({cause})")
    except (ValueError, RecursionError):
        return Row(number, text, fault="the JSON holds too long a number or too deep a nest")
    fields = value if isinstance(value, dict) else {"integrand": value}
    fields = {key.strip().lower(): item for key, item in fields.items()}
    integrand, variable, label = (fields.get(key) for key in ("integrand", "variable", "id"))
    if not isinstance(label, str | int | float | None):
        return Row(number, text, fault='"id" must be text or a number')
    if isinstance(label, float) and not math.isfinite(label):  # JSON has no infinity to write
        spelled = json.loads(text, parse_float=str)
        label = {key.strip().lower(): item for key, item in spelled.items()}["id"]
    if type(integrand) in (int, float):
        integrand = repr(integrand)
    if not isinstance(integrand, str):
        return Row(number, text, id=label, fault='the object needs an "integrand", as text')
    if not isinstance(variable, str | None):
        return Row(number, integrand, id=label, fault='"variable" must be text')
    assume = fields.get("assume")
    if isinstance(assume, list) and all(isinstance(part, str) for part in assume):
        assume = ", ".join(assume)
    if not isinstance(assume, str | None):
        return Row(number, integrand, id=label, fault='"assume" must be text or a list of texts')
    row = Row(number, integrand, variable or None, label, assume=assume or None)
    try:
        return with_limits(row, fields)
    except InputError as error:
        return Row(number, integrand, id=label, fault=str(error))


def with_limits(row: Row, fields: dict[str, object]) -> Row:
    """The row with the limits that `fields` give. Raises `InputError` if they are unfit."""
    principal, ranges = fields.get("principal"), fields.get("ranges")
    lower, upper = (_limit(fields.get(name), f'"{name}"') for name in ("lower", "upper"))
    if principal is not None and not isinstance(principal, bool):
        raise InputError('"principal" must be true or false')
    if ranges is None:
        return replace(row, lower=lower, upper=upper, principal=principal)
    if row.variable or lower or upper:
        raise InputError('"ranges" takes the place of "variable", "lower" and "upper"')
    if not (ranges and isinstance(ranges, list) and all(isinstance(r, list) for r in ranges)):
        raise InputError('"ranges" must be a list such as [["y", 0, "x"], ["x", 0, 1]]')
    texts = [tuple([_limit(part, "each part of a range") for part in r]) for r in ranges]
    return replace(row, principal=principal, ranges=tuple(texts))


def _limit(value: object, name: str) -> str | None:
    if type(value) in (int, float):
        return repr(value)
    if value is not None and not isinstance(value, str):
        raise InputError(f"{name} must be text or a number")
    refuse_placeholder(value or "")
    return value or None


def refuse_placeholder(text: str) -> None:
    """Raise `InputError` for a word such as n/a, which would pass for a formula."""
    if text.strip().lower() in _NO_VALUE:
        raise InputError(f"{text} looks like a missing value: leave it empty")
