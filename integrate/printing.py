"""What the `risch` command prints for one result."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING

from integrate.expr import TRUE, ZERO, EvaluationError, Expr
from integrate.result import Result

if TYPE_CHECKING:
    from integrate.definite.quadrature import Approximation
    from integrate.definite_result import DefiniteResult

__all__ = ["number_if_needed", "print_definite", "print_indefinite"]


def print_indefinite(result: Result, style: str, steps: bool, digits: int | None) -> None:
    if style == "json":
        _print_record(result, steps, _in_decimals(result.antiderivative, digits))
        return
    show = _writer(style, digits)
    if steps:
        print(*result.steps, "", sep="\n")
    if result.antiderivative is not None:
        print(show(result.antiderivative))
    if result.status != "elementary":
        print(f"{result.status}: {result.reason}")
    if result.antiderivative is None and result.partial != ZERO:
        print(f"partial: {show(result.partial)}\nremainder: {show(result.remainder)}")
    if result.antiderivative is not None and not (continuous := result.continuous):
        claim = "is not shown to be continuous" if continuous is None else "has jumps"
        _remark(f"the answer {claim}: use it only between its singular points")
    if result.conditions:
        _remark("assuming " + ", ".join(f"{c} != 0" for c in result.conditions))


def number_if_needed(result: DefiniteResult, digits: int | None) -> Approximation | str | None:
    """For an undecided integral without parameters: its number, or why there is none."""
    if result.status != "undecided" or result.timed_out or result.parameters:
        return None
    try:
        return result.numeric(digits or 15)
    except EvaluationError as error:
        return str(error)


def print_definite(
    result: DefiniteResult,
    number: Approximation | str | None,
    style: str,
    steps: bool,
    digits: int | None,
) -> None:
    found = None if isinstance(number, str) else number
    if style == "json":
        more = found and {"numerical": {"value": found.text, "error": f"{found.error:.2g}"}}
        _print_record(result, steps, more or _in_decimals(result.value, digits))
    else:
        show = _writer(style, digits)
        if steps:
            print(*result.steps, "", sep="\n")
        print(f"{result.status}: {result.reason}" if result.value is None else show(result.value))
        if result.valid_if is not TRUE:
            print(f"if {_writer(style, None)(result.valid_if)}")
        if found is not None:
            print(found)
    if isinstance(number, str):
        _remark(f"no numerical value: {number}")


def _in_decimals(answer: Expr | None, digits: int | None) -> dict[str, str]:
    return {"decimals": _writer("text", digits)(answer)} if answer and digits else {}


def _writer(style: str, digits: int | None) -> Callable[[Expr], str]:
    if digits:
        from integrate.decimals import with_decimals

        return lambda expr: with_decimals(expr, digits, style)
    return {"latex": Expr.latex, "mathematica": Expr.mathematica}.get(style, Expr.__str__)


def _print_record(result: Result | DefiniteResult, steps: bool, more: Mapping[str, object]) -> None:
    import json

    from integrate.record import to_record

    print(json.dumps(to_record(result, steps=steps) | dict(more)))


def _remark(text: str) -> None:
    sys.stdout.flush()
    print(text, file=sys.stderr)
