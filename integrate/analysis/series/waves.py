"""Coefficients that wave: whether they are bounded, and whether they stay away from zero.

A series may have a waving coefficient only if that is bounded, and may be divided by one only if
its reciprocal is. False always means "not proved".
"""

from __future__ import annotations

from math import lcm
from typing import Final

from gmpy2 import mpq

from integrate.analysis.cases import Undetermined
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.analysis.series.symbols import WAVE, is_constant, names
from integrate.analysis.signs import sign
from integrate.expr import (
    ONE,
    Add,
    Call,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    RootSum,
    Sym,
    call,
    differentiate,
    mul,
    substitute,
    walk,
)
from integrate.expr.functions import FUNCTIONS
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Box, Interval
from integrate.tower.flat import Flat

__all__ = [
    "BOUNDS",
    "Waving",
    "is_bounded",
    "is_trigonometric_polynomial",
    "range_of",
    "stays_away_from_zero",
]

BOUNDS: Final = {
    "sin": 1, "cos": 1, "tanh": 1, "sech": 1, "sign": 1, "frac": 1, "erf": 1, "fresnels": 1,
    "fresnelc": 1, "atan": 2, "acot": 2, "erfc": 2, "Si": 2,
}  # fmt: skip
"""The functions that are bounded on the real line, each with a bound of its absolute value."""

_LOCALLY_BOUNDED: Final = frozenset({"Abs", "floor", "asin", "acos", "asinh", "acosh", "erfi"})
_COMPANIONS: Final = {"sin": "cos", "cos": "sin"}
_MOST_PIECES: Final = 400
_WHOLE_LINE: Final = Interval.between(float("-inf"), float("inf"))


class Waving(Undetermined):
    """A wave defeats the expansion. The expression may still be bounded."""


def range_of(c: Expr) -> Box | None:
    """A box that holds every value of a coefficient without parameters."""
    return enclose(c, dict.fromkeys(names(c, WAVE), _WHOLE_LINE))


def is_bounded(form: Expr) -> bool:
    """Whether the waves in a form are bounded. Its infinitesimals are not looked at."""
    if not names(form, WAVE):
        return True
    if type(form) in (Add, Mul, RootSum) or not is_constant(form):
        return all(map(is_bounded, form.args)) or _has_bounded_square(form)
    if type(form) is Sym:
        return False
    if type(form) is Pow and not names(form.exponent, WAVE):
        if is_bounded(form.base):
            return sign(form.exponent) == 1 or stays_away_from_zero(form.base)
    elif type(form) is Call and _is_bounded_call(form):
        return True
    box = range_of(form)
    return box is not None and box.real.is_bounded and box.imag.is_bounded


def _has_bounded_square(c: Expr) -> bool:
    """Whether the poles cancel in the square of a product, such as sin(p)/sqrt(1 - cos(p))."""
    if type(c) is not Mul or not is_constant(c):
        return False
    square = mul(*[factor**2 for factor in c.args])
    for wave in [e for e in c.args if type(e) is Call and e.name in _COMPANIONS]:
        other = 1 - call(_COMPANIONS[wave.name], *wave.args) ** 2
        flat = Flat(substitute(square, {wave**2: other}), Sym(""))
        cancelled = flat.to_expr(flat.element)
        if all(map(is_bounded, cancelled.args if type(cancelled) is Mul else (cancelled,))):
            return True
    return False


def _is_bounded_call(c: Call) -> bool:
    u = c.args[-1]
    if c.name in BOUNDS and is_evidently_real(u):
        return True
    if c.name == "exp":
        return is_bounded(u) or is_bounded(parts(u)[0])
    if c.name == "log":
        return is_bounded(u) and stays_away_from_zero(u)
    return (c.name in _LOCALLY_BOUNDED or c.name in ("sinh", "cosh")) and is_bounded(u)


def stays_away_from_zero(c: Expr) -> bool:
    """For a bounded coefficient whose factors without waves are not zero."""
    if not names(c, WAVE):
        return True
    if type(c) is Mul:
        return all(map(stays_away_from_zero, c.args))
    if type(c) is Pow and not names(c.exponent, WAVE):
        return stays_away_from_zero(c.base) and is_bounded(c.base)
    if type(c) is Call and c.name == "exp":
        return is_bounded(c)
    if _is_far_from_zero(range_of(c)) or _is_far_from_zero_in_pieces(c):
        return True
    # A continuous function of sines and cosines attains its least absolute value.
    try:
        return any(is_trigonometric_polynomial(part) and bool(sign(part)) for part in parts(c))
    except Undetermined as reason:
        if reason.question is not None and not names(reason.question, WAVE):
            raise
        return False


def _is_far_from_zero(box: Box | None) -> bool:
    return box is not None and any(part.low > 0 or part.high < 0 for part in (box.real, box.imag))


def _is_far_from_zero_in_pieces(c: Expr) -> bool:
    """Bisect a period, if the only symbol is one phase and its frequencies are rational."""
    if len(c.free) != 1:
        return False
    (name,) = c.free
    turns = 1
    for node in walk(c):
        if type(node) is Call and name in node.free and Sym(name) in _bare_symbols(node.args[-1]):
            rate = differentiate(node.args[-1], name) / (I if node.name == "exp" else ONE)
            if type(rate) is not Num or not (node.name == "exp" or FUNCTIONS[node.name].circular):
                return False
            turns = lcm(turns, int(rate.value.denominator))
    pending = [(mpq(0), mpq(7 * turns))]
    for _ in range(_MOST_PIECES):
        low, high = pending.pop()
        if not _is_far_from_zero(enclose(c, {name: Interval.between(low, high)})):
            if high - low < mpq(1, 256):
                return False
            pending += [(low, (low + high) / 2), ((low + high) / 2, high)]
        if not pending:
            return True
    return False


def _bare_symbols(expr: Expr) -> set[Expr]:
    """Those that occur under no function."""
    if type(expr) is Sym:
        return {expr}
    return set() if type(expr) is Call else set().union(*map(_bare_symbols, expr.args))


def is_trigonometric_polynomial(c: Expr) -> bool:
    """Whether it is a polynomial in sines, cosines and exponentials of the phases."""
    for node in walk(c):
        if names(node, WAVE):
            if type(node) is Call and node.name not in ("sin", "cos", "exp"):
                return False
            if type(node) is Pow and sign(node.exponent) != 1:
                return False
    return True
