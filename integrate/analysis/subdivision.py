"""Isolating the zeros of a real function without parameters, by interval subdivision.

A piece of the line has no zero if the function's enclosure there excludes it, and at most one if
the derivative's does. A multiple zero is recognised only at a point that we can name: by Taylor's
theorem it is alone on a piece where the first derivative that is not zero there keeps its sign.
Moore, Interval Analysis.
"""

from __future__ import annotations

from typing import TypeAlias

from gmpy2 import inf, is_infinite, mpfr, mpq

from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import sign_of_number
from integrate.analysis.points import Point
from integrate.analysis.spans import Span
from integrate.expr import (
    FUNCTIONS,
    MINUS_ONE,
    ONE,
    ZERO,
    Call,
    Expr,
    InputError,
    Piecewise,
    Sym,
    differentiate,
    num,
    substitute,
    walk,
)  # fmt: skip
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Interval
from kernel.deadline import checkpoint

_MOST_PIECES = 600
_DEEPEST = 24
_HIGHEST_ORDER = 4
_End: TypeAlias = mpq | mpfr
"""A rational, or an infinite `mpfr`."""


def isolate(u: Expr, x: Sym, span: Span) -> tuple[list[Expr], list[Interval]]:
    """The zeros of u in the span: some exactly, and an interval around each other, simple one."""
    failure = Undetermined(f"the zeros of {u} were not found")
    if u.free != x.free or any(end.free for end in span.ends) or not _is_smooth(u, x):
        raise failure
    function = _Derivatives(u, x, [*span.ends, ZERO, ONE, MINUS_ONE])
    exact: list[Expr] = []
    hidden: list[Interval] = []
    pending = [(_outer_end(span.low, -1), _outer_end(span.high, 1), 0)]
    for _ in range(_MOST_PIECES):
        if not pending:
            return list(dict.fromkeys(exact)), hidden
        checkpoint()
        low, high, depth = pending.pop()
        found = function.zeros_between(low, high)
        if found is not None:
            exact += [zero for zero in found if isinstance(zero, Expr)]
            hidden += [zero for zero in found if isinstance(zero, Interval)]
        elif depth < _DEEPEST:
            middle = _middle(low, high)
            pending += [(middle, high, depth + 1), (low, middle, depth + 1)]
        else:
            break
    raise failure


def narrowed(u: Expr, x: Sym, around: Interval) -> Interval:
    """About half of an interval in which u changes its sign once, with the zero still inside."""
    low, high = mpq(around.low), mpq(around.high)
    middle, function = _middle(low, high), _Derivatives(u, x, [])
    signs = function.sign_at(0, num(low)), function.sign_at(0, num(middle))
    if None in signs:
        raise Undetermined(f"the zero of {u} cannot be narrowed down")
    return Interval.between(middle, high) if signs[0] == signs[1] else Interval.between(low, middle)


def _is_smooth(u: Expr, x: Sym) -> bool:
    for node in walk(u):
        if x.name in node.free and type(node) is Piecewise:
            return False
        if x.name in node.free and type(node) is Call:
            entry, moving_order = FUNCTIONS[node.name], any(a.free for a in node.args[:-1])
            if entry.step or entry.derivative is None or moving_order:
                return False
    return True


def _outer_end(end: Point, outward: int) -> _End:
    if not isinstance(end, Expr):
        return inf(outward)
    box = enclose(end)
    if box is None:
        raise Undetermined(f"{end} has no known value")
    bound = box.real.high if outward > 0 else box.real.low
    return bound if _is_far(bound) else mpq(bound)


def _is_far(end: _End) -> bool:
    return isinstance(end, mpfr) and bool(is_infinite(end))


def _middle(low: _End, high: _End) -> mpq:
    """A dyadic point inside, off centre so that it seldom is a zero itself."""
    if _is_far(low):
        return mpq(3, 8) if _is_far(high) else high - abs(high) - mpq(9, 8)
    return low + abs(low) + mpq(9, 8) if _is_far(high) else low + (high - low) * mpq(7, 16)


class _Derivatives:
    """A function with its derivatives, and the points at which an exact zero is tried."""

    def __init__(self, u: Expr, x: Sym, guesses: list[Expr]) -> None:
        self._x, self._known, self._guesses = x, [u], guesses

    def _order(self, n: int) -> Expr:
        while len(self._known) <= n:
            self._known.append(differentiate(self._known[-1], self._x.name))
        return self._known[n]

    def sign_at(self, n: int, place: Expr) -> int | None:
        """The sign of the n-th derivative at a point."""
        try:
            return sign_of_number(substitute(self._order(n), {self._x: place}))
        except InputError:  # it has a pole there
            return None

    def zeros_between(self, low: _End, high: _End) -> list[Expr | Interval] | None:
        """The zeros on the closed piece, or None if it has to be divided."""
        piece = Interval.between(low, high)
        for n in range(_HIGHEST_ORDER + 1):
            box = enclose(self._order(n), {self._x.name: piece})
            if box is None or not box.is_real:
                return None
            if sign := box.real.sign:
                return self._zeros_of_order(n, sign, low, high) if n else []
        return None

    def _zeros_of_order(
        self, n: int, sign: int, low: _End, high: _End
    ) -> list[Expr | Interval] | None:
        """The zeros on a piece where the n-th derivative has this sign throughout."""
        for end, inward in ((low, 1), (high, -1)):
            # All the terms of Taylor's formula at this end lead away from zero.
            if not _is_far(end) and all(
                self.sign_at(k, num(end)) == sign * inward ** (n - k) for k in range(n)
            ):
                return []
        for place in self._guesses:
            box = enclose(place)
            inside = box is not None and low <= box.real.low and box.real.high <= high
            if inside and all(self.sign_at(k, place) == 0 for k in range(n)):
                return [place]
        if n == 1 and not _is_far(low) and not _is_far(high):
            signs = [self.sign_at(0, num(end)) for end in (low, high)]
            if 0 in signs:
                return [num((low, high)[signs.index(0)])]
            if signs == [-sign, sign]:
                return [Interval.between(low, high)]
        return None
