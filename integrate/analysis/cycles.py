"""Infinitely many places, seen as a few in each turn of one phase.

The zeros of sin(x) and the poles of tan(x/2) are where the phase w = x/(2*pi) is k or k + 1/2, for
an integer k. Beside such a place an expression is one in k and a small t, from which the whole
turns drop out. So one limit, with k as a symbol, serves all turns at once.
"""

from __future__ import annotations

from typing import Final, NamedTuple

from gmpy2 import mpq

from integrate.analysis.assumptions import assuming
from integrate.analysis.cases import LOCAL, Undetermined
from integrate.analysis.constants import floor_of_number, is_zero
from integrate.analysis.refine import refine
from integrate.analysis.signs import possible_signs
from integrate.analysis.zeros import Family, zeros
from integrate.expr import (
    FUNCTIONS,
    MINUS_ONE,
    PI,
    ZERO,
    Add,
    Call,
    Expr,
    I,
    Pow,
    Relation,
    Sym,
    differentiate,
    num,
    rebuild,
    substitute,
    walk,
)  # fmt: skip
from integrate.tower.flat import Flat
from kernel.rationals import Rational, rational_gcd

TURN: Final = Sym(f"k{LOCAL}")
"""The integer k. No user can type these names."""
OFFSET: Final = Sym(f"t{LOCAL}")
"""The small t."""

_PHASE: Final = Sym(f"w{LOCAL}")
_MOST_PLACES = 64


class Cycle(NamedTuple):
    """The places where phase - start is an integer, for each of the starts."""

    x: Sym
    phase: Expr
    starts: tuple[Expr, ...]

    def beside(self, expr: Expr, start: Expr) -> Expr:
        """The expression where the phase is start + TURN plus a positive multiple of OFFSET."""
        w = start + TURN + OFFSET / (PI if PI in walk(self.phase) else 1)
        if self.x.name not in differentiate(self.phase, self.x.name).free:
            return _without_turns(substitute(expr, {self.x: self.inverse(w)}))
        with assuming(*self._range()):
            in_phase = refine(substitute(expr, {self.x: self.inverse(_PHASE)}))
        return _without_turns(substitute(in_phase, {_PHASE: w}))

    def inverse(self, w: Expr) -> Expr:
        """The one x at which the phase is w."""
        with assuming(*self._range()):
            found = zeros(self.phase - _PHASE, self.x)
        if len(found.points) != 1 or found.families:
            raise Undetermined(f"{self.phase} does not take each value once")
        return substitute(found.points[0], {_PHASE: w})

    def _range(self) -> list[Relation]:
        root = any(type(e) is Pow and e.exponent != MINUS_ONE for e in walk(self.phase))
        signs = possible_signs(self.phase)
        if signs is None and root and type(self.phase) is Pow:
            return [Relation(">", _PHASE, ZERO)]  # a principal root, wherever it is real
        return [Relation(">", _PHASE, ZERO)] if signs is not None and -1 not in signs else []


def cycles(families: tuple[Family, ...], expr: Expr, x: Sym) -> list[Cycle]:
    """The families, gathered by phases in which the expression's waves make whole turns."""
    counts = [_simplified((f.angle - f.start) / f.period, x) for f in families]
    waves = [w for node in walk(expr) if x.name in node.free and (w := _turns_of(node)) is not None]
    found = []
    while counts:
        ratios = {w: _ratio(w, counts[0], x) for w in dict.fromkeys(counts + waves)}
        unit = rational_gcd([r for r in ratios.values() if r is not None])
        phase = _simplified(num(unit) * _leading_count(counts, families, x), x)
        starts: list[Expr] = []
        for count in counts:
            if (ratio := ratios[count]) is not None:
                n = int(ratio / unit)
                if abs(n) + len(starts) > _MOST_PLACES:
                    raise Undetermined("there are too many singular points in each period")
                shift = n * phase - count
                for j in range(abs(n)):
                    _add_start(starts, _simplified((shift + j) / n, x))
        found.append(Cycle(x, phase, tuple(starts)))
        counts = [count for count in counts if ratios[count] is None]
    return found


def _leading_count(counts: list[Expr], families: tuple[Family, ...], x: Sym) -> Expr:
    """The first count without its start, which would only clutter the phase."""
    own = (f for f in families if _simplified((f.angle - f.start) / f.period, x) == counts[0])
    family = next(own)
    return family.angle / family.period


def _add_start(starts: list[Expr], start: Expr) -> None:
    whole = None if start.free else floor_of_number(start)
    start = start - whole if whole else start
    for other in starts:
        gap = Flat(start - other, TURN).element
        if gap.integer() is not None or (not gap.is_number and is_zero(start - other)):
            return
    starts.append(start)


def _simplified(expr: Expr, x: Sym) -> Expr:
    flat = Flat(expr, x)
    return flat.to_expr(flat.element)


def _turns_of(node: Expr) -> Expr | None:
    """The function of x that rises by 1 in each period of the node, if that is periodic."""
    if type(node) is Call and FUNCTIONS[node.name].circular:
        return node.args[0] / (2 * PI)
    if type(node) is Call and node.name == "exp" and I in walk(node.args[0]):
        return node.args[0] / (2 * PI * I)
    if type(node) is Pow and node.base == MINUS_ONE:
        floors = [e for e in walk(node.exponent) if type(e) is Call and e.name == "floor"]
        return floors[0].args[0] / 2 if len(floors) == 1 else None
    return None


def _ratio(w: Expr, other: Expr, x: Sym) -> Rational | None:
    """The rational r for which w - r*other is constant."""
    if (pace := differentiate(other, x.name)) == ZERO:
        raise Undetermined(f"the phase {other} moves in steps")
    slope = differentiate(w, x.name) / pace
    ratio = Flat(slope, x).element.rational()
    if not ratio or Flat(w - num(ratio) * other, x).moving_generators():
        return None
    return mpq(ratio)


def _without_turns(expr: Expr) -> Expr:
    """Take whole multiples of TURN out of waves, floors and powers of -1."""
    if TURN.name not in expr.free or not expr.args:
        return expr
    args = [_without_turns(arg) for arg in expr.args]
    period: Expr | None = None
    if type(expr) is Call and FUNCTIONS[expr.name].circular:
        period = 2 * PI
    elif type(expr) is Call and expr.name in ("exp", "floor"):
        period = 2 * PI * I if expr.name == "exp" else num(1)
    elif type(expr) is Pow and expr.base == MINUS_ONE:
        period = num(2)
    if period is None:
        return rebuild(expr, args)
    flat = Flat(Add((args[-1], period)), TURN)
    u, k = flat.convert(args[-1]), flat.tower.x
    n = 0
    if u.is_linear_in(k):
        n = (u.coefficient(k, 1) / flat.convert(period)).integer() or 0
    rest = rebuild(expr, [*args[:-1], flat.to_expr(u - n * k * flat.convert(period))])
    return rest + n * TURN if type(expr) is Call and expr.name == "floor" else rest
