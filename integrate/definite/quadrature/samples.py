"""Values of the parameters at which to compare a definite integral with its quadrature."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Final

from gmpy2 import mpq

from integrate.analysis.admissible import moved_inside
from integrate.analysis.assumptions import current
from integrate.expr import TRUE, Expr, InputError, Piecewise, substitute, walk
from integrate.expr.logic import conjunction, negation
from kernel.deadline import checkpoint

_MOST_PIECES: Final = 12

# Moderate sizes keep quadrature easy. Negative values come first, as they show more faults.
_REALS: Final = [mpq(n, 1009) for n in (-1361, 1277, -619, 709, 2371, -2459, 277, 3719, -211)]
_INTEGERS: Final = [mpq(n) for n in (3, 2, -3, 4, 1, -2, 5, 0, -1)]


def pieces_of(value: Expr) -> list[tuple[Expr, Expr]]:
    """The first few forms that the value takes, free of `Piecewise`, each with its condition."""
    return list(islice(_pieces(value, TRUE), _MOST_PIECES))


def _pieces(value: Expr, given: Expr) -> Iterator[tuple[Expr, Expr]]:
    choices = (n for n in walk(value) if type(n) is Piecewise and n.free <= value.free)
    choice = next(choices, None)
    if choice is None:
        yield value, given
        return
    for piece, condition in choice.pieces:
        checkpoint()
        try:
            chosen = substitute(value, {choice: piece})
        except InputError:
            pass  # the value is undefined on this piece
        else:
            yield from _pieces(chosen, conjunction([given, condition]))
        given = conjunction([given, negation(condition)])


def admitted_points(names: frozenset[str]) -> Iterator[dict[str, mpq]]:
    """A few points that satisfy the current assumptions, with a value for each of the names."""
    assumptions = current()
    ordered = sorted(names | assumptions.free)
    if not ordered:
        yield from [{}] if assumptions.holds_at({}) else []
        return
    for turn in range(3):
        point: dict[str, mpq] = {}
        stuck = False
        for i, name in enumerate(ordered):
            wishes = _wishes(i, turn, name in assumptions.integers)
            # A value is free of the others, or equal to one of them.
            options = [] if stuck else [*wishes, *point.values()]
            fit = next((v for v in options if assumptions.holds_at(point | {name: v})), None)
            point[name], stuck = (wishes[0], True) if fit is None else (fit, False)
        admitted = moved_inside(point) if stuck else point
        if admitted is None:
            return
        yield admitted


def _wishes(index: int, turn: int, integer: bool) -> list[mpq]:
    """Values to try for a symbol. Those of different real symbols have no simple relation."""
    values = _INTEGERS if integer else [v * mpq(97 + index**2 % 23 * 3 + index, 97) for v in _REALS]
    start = (index % (5 if integer else 4) + turn) % len(values)
    return values[start:] + values[:start]
