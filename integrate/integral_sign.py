"""A text with an integral sign, as the arguments of `integrate`."""

from __future__ import annotations

from collections.abc import Sequence

from integrate.expr import InputError, Sym, read_problem
from integrate.expr.reading.latex.integrals import Sign, split_integral
from integrate.expr.reading.problem import items_of

__all__ = ["unfold_integral"]


def unfold_integral(text: str, given: Sequence[object]) -> tuple[str, list[object], bool]:
    """The integrand, its variable or its ranges, and whether a principal value is asked for.

    `given` holds the caller's own variable or ranges, which may add to the text but not differ.
    """
    integrand, signs, principal = split_integral(text)
    listed = items_of(given[0]) if len(given) == 1 else None
    if listed and items_of(listed[0]) is not None:
        given = listed
    if len(given) == 1 and given[0] is None:
        given = [None] * len(signs)
    if len(given) != len(signs):
        raise InputError("the integral signs name the variables: give no others beside the text")
    places = [_place(sign, own) for sign, own in zip(signs, given, strict=True)]
    if len(places) > 1 and not all(isinstance(place, tuple) for place in places):
        raise InputError("an iterated integral needs limits on each of its signs")
    return integrand, places, principal


def _place(sign: Sign, own: object) -> object:
    """The variable or the range of one sign."""
    items = items_of(own)
    if items is not None and len(items) != 3:
        raise InputError('a range is a variable, a lower and an upper limit, as in ("x", 0, 1)')
    variable, *limits = [own] if items is None else items
    if variable is None:
        variable = sign.variable
    elif sign.variable is not None:
        x = read_problem("0", variable)[1]
        if (written := read_problem(sign.variable, variable)[0]) != x:
            raise InputError(f"the integral in the text is over {written}, not over {x}")
    if sign.lower is not None:
        if limits:
            _check_limits(sign, limits, read_problem("0", variable)[1])
        limits = [sign.lower, sign.upper]
    return (variable, *limits) if limits else variable


def _check_limits(sign: Sign, limits: Sequence[object], x: Sym) -> None:
    from integrate.ranges import read_limit

    for side, first, second in zip(("lower", "upper"), sign[1:], limits, strict=True):
        written, given = read_limit(first, x, side), read_limit(second, x, side)
        if written != given:
            raise InputError(f"the {side} limit in the text is {written}, not {given}")
