"""A definite integral as the caller states it: the integrand, its variables and their limits."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Final

from integrate.analysis.assumptions import Assumptions
from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import is_real_number
from integrate.analysis.parts import branches
from integrate.analysis.points import Point
from integrate.analysis.signs import vanishes
from integrate.definite.evaluation import Range
from integrate.expr import E, Expr, I, InputError, ParseError, Sym, read_problem, substitute, walk
from integrate.expr.reading.declared import DECLARED
from integrate.expr.reading.problem import items_of
from integrate.expr.reading.tokens import tokenize
from integrate.points import read_point
from kernel.deadline import Timeout

__all__ = ["read_integral", "read_limit", "read_ranges", "reading_variable"]

_LETTER_E: Final = Sym("e")
_EXAMPLE: Final = '("x", 0, 1)'


def read_integral(
    integrand: object, given: Sequence[object], assumptions: Assumptions
) -> tuple[Expr, tuple[Range, ...]]:
    """The integrand and the ranges, innermost first. Raises `InputError` if they are unfit."""
    triples = _triples(given)
    try:
        if len(triples) == 1:
            expr, x = read_problem(integrand, triples[0][0])
            variables = [x]
        else:
            variables = _variables(triples)
            expr = _read_in_all(integrand, variables)
    except TypeError as error:
        raise InputError(f"the integrand or its variable cannot be read: {error}") from error
    # In a limit, e means what it means in the integrand. Failing that, it is Euler's number
    # unless the caller has a symbol of that name: in the assumptions, or as an object.
    is_symbol = "e" in expr.free or _LETTER_E in variables or "e" in DECLARED.get()
    always = not is_symbol and _mentions_e(integrand)
    in_text = not is_symbol and "e" not in assumptions.free
    return expr, _ranges(
        variables, triples, lambda limit: always or (in_text and isinstance(limit, str))
    )


def read_ranges(given: Sequence[object]) -> tuple[Range, ...]:
    """Ranges as they print, where Euler's number is E. Raises `InputError` if they are unfit."""
    triples = _triples(given)
    if not all(isinstance(part, str) for triple in triples for part in triple):
        raise InputError("each part of a range must be text")
    return _ranges(_variables(triples), triples, lambda limit: False)


def _ranges(
    variables: Sequence[Sym], triples: Sequence[list[object]], euler: Callable[[object], bool]
) -> tuple[Range, ...]:
    ranges = [
        Range(x, read_limit(a, x, "lower", euler(a)), read_limit(b, x, "upper", euler(b)))
        for x, (_, a, b) in zip(variables, triples, strict=True)
    ]
    _check_order(ranges)
    return tuple(ranges)


def read_limit(limit: object, x: Sym, side: str, euler: bool = False) -> Point:
    """The "lower" or "upper" limit of x. With `euler`, the symbol e is Euler's number."""
    try:
        point = read_point(limit, x)
        if euler and isinstance(point, Expr):
            point = substitute(point, {_LETTER_E: E})
    except ParseError as error:
        cause = f"in the {side} limit of {x}: {error.cause}"
        raise ParseError(cause, error.column, error.text) from error
    except (InputError, TypeError) as error:
        raise InputError(f"the {side} limit of {x} cannot be read: {error}") from error
    if isinstance(point, Expr) and _is_never_real(point, x):
        raise InputError(f"the {side} limit of {x} is not real: {point}")
    return point


def reading_variable(variables: Sequence[Sym]) -> Sym:
    """The variable to name to the parser, which takes any other e in e^x for Euler's number."""
    return _LETTER_E if _LETTER_E in variables else variables[0]


def _triples(given: Sequence[object]) -> list[list[object]]:
    """The ranges as lists of three. One list of ranges may stand for them all."""
    listed = items_of(given[0]) if len(given) == 1 else None
    if listed and items_of(listed[0]) is not None:
        given = listed
    triples = []
    for bounds in given or [()]:
        items = items_of(bounds)
        if items is None or len(items) != 3:
            found = f"{bounds!r:.40}" if items is None else f"a tuple of {len(items)}"
            raise InputError(
                f"a range is a variable, a lower and an upper limit, as in {_EXAMPLE}, not {found}"
            )
        triples.append(items)
    return triples


def _variables(triples: Sequence[list[object]]) -> list[Sym]:
    variables: list[Sym] = []
    for name, _, _ in triples:
        if name is None:
            raise InputError("name each variable of an iterated integral")
        x = read_problem("0", name)[1]
        if x in variables:
            raise InputError(f"the variable {x} has two ranges")
        variables.append(x)
    return variables


def _read_in_all(integrand: object, variables: Sequence[Sym]) -> Expr:
    """The integrand, in which a power of e is an exponential if it holds any of the variables."""
    expr = read_problem(integrand, reading_variable(variables))[0]
    if _LETTER_E not in variables:
        for x in variables[1:]:
            expr = read_problem(expr, x)[0]
    return expr


def _mentions_e(integrand: object) -> bool:
    if isinstance(integrand, Expr):
        return "e" in integrand.free
    return not hasattr(integrand, "denominator") and "e" in tokenize(str(integrand))


def _is_never_real(limit: Expr, x: Sym) -> bool:
    """Whether that is proved. If time runs out here, solving reports it."""
    with suppress(Timeout, Undetermined):
        if not limit.free:
            return is_real_number(limit) is False
        if any(node is I for node in walk(limit)):
            return all(vanishes(b.parts.imaginary) is False for b in branches(limit, x))
    return False


def _check_order(ranges: Sequence[Range]) -> None:
    for position, (x, *ends) in enumerate(ranges):
        for inner in ranges[:position]:
            if any(isinstance(end, Expr) and inner.x.name in end.free for end in ends):
                raise InputError(
                    f"a limit of {x} depends on the inner variable {inner.x}: "
                    "give the innermost range first"
                )
