"""Proofs that a wave has no limit.

The phases grow at different rates, so they sweep through all combinations of values again and
again, and a periodic function of them returns as near as we like to each of its values. Two
enclosures that do not meet are therefore a proof.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product

from gmpy2 import mpq

from integrate.analysis.constants import is_zero
from integrate.analysis.series.constants import Constants
from integrate.analysis.series.parts import is_evidently_real, parts
from integrate.analysis.series.symbols import PHASE, UNKNOWN, WAVE, names
from integrate.analysis.series.waves import is_trigonometric_polynomial
from integrate.analysis.signs import sign
from integrate.expr import (
    PI,
    ZERO,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Mul,
    Sym,
    mul,
    num,
    substitute,
)
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Box, Interval

__all__ = ["changes_sign", "constant_value", "is_not_constant", "steady_sign"]


def _samples(c: Expr) -> Iterator[dict[str, mpq]]:
    """Values of the phases that are spread over a period and in no special place."""
    phases = sorted(names(c, PHASE))
    values = [mpq(n, 100) for n in (37, 413, 171, 289, 551, 97, 1009, 2203)]
    for choice in islice(product(values, repeat=len(phases)), 64):
        yield dict(zip(phases, choice, strict=True))


def _enclosures(c: Expr, parameters: dict[str, mpq]) -> Iterator[Box]:
    """Each holds the values on an open set of phases, whatever the unknown waves are."""
    anything = dict.fromkeys(names(c, UNKNOWN), Interval.between(-4, 4))
    for sample in _samples(c):
        around = {name: Interval.between(v, v + mpq(1, 2**40)) for name, v in sample.items()}
        box = enclose(c, {**parameters, **anything, **around})
        if box is not None:
            yield box


def _waving_factors(constants: Constants, c: Expr) -> Expr | None:
    """c without its constant factors, which must not be zero."""
    factors = c.args if type(c) is Mul else (c,)
    if any(constants.vanishes(factor) for factor in factors if not names(factor, WAVE)):
        return None
    return mul(*[factor for factor in factors if names(factor, WAVE)])


def is_not_constant(constants: Constants, c: Expr) -> bool:
    """Whether a wave is proved to keep returning to two different values."""
    wave = _waving_factors(constants, c)
    if wave is None:
        return False
    if len(names(wave, WAVE)) == len(wave.free):
        boxes = list(_enclosures(wave, {}))
        return any(not a.meets(b) for a in boxes for b in boxes)
    if names(wave, UNKNOWN) or not is_trigonometric_polynomial(wave):
        return False
    first, second = [
        substitute(wave, {Sym(name): num(v) for name, v in sample.items()})
        for sample in (dict.fromkeys(names(wave, PHASE), mpq(0)), next(_samples(wave)))
    ]
    return not constants.vanishes(first - second)


def constant_value(constants: Constants, c: Expr) -> Expr | None:
    """The value of a wave that is proved to be constant, as sin(p)**2 + cos(p)**2 is."""
    for place in (ZERO, PI / 4):
        try:
            value = constants.settled(substitute(c, {Sym(name): place for name in names(c, WAVE)}))
        except (DivisionByZeroError, LogarithmOfZeroError):
            continue
        if is_zero(c - value):
            return value
    return None


def steady_sign(constants: Constants, c: Expr) -> Expr | None:
    """The sign of a wave that stays away from zero, if it is real and is proved to keep one."""
    known = sign(c)
    if known is not None:
        return num(known)
    if not is_evidently_real(c) or not is_trigonometric_polynomial(c):
        return None
    somewhere = substitute(c, {Sym(name): ZERO for name in names(c, WAVE)})
    return constants.sign(constants.settled(somewhere))


def changes_sign(constants: Constants, c: Expr) -> bool:
    """Whether a wave, up to a constant factor, is real and keeps returning to both signs."""
    wave = _waving_factors(constants, c)
    if wave is None or len(names(wave, WAVE)) < len(wave.free):
        return False
    if not is_evidently_real(wave):
        pieces = [part for part in parts(wave) if not constants.vanishes(part)]
        if len(pieces) != 1:
            return False
        wave = pieces[0]
    return {1, -1} <= {box.real.sign for box in _enclosures(wave, {})}
