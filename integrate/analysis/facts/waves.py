"""The signs of the circular functions, from the half turn in which the angle lies."""

from collections.abc import Iterable

from integrate.analysis.facts.functions import SignsOf
from integrate.analysis.facts.sign_sets import ANY_SIGN, NULL, POSITIVE, Signs, raised, times
from integrate.expr import HALF, PI, Expr


def signs_of_wave(
    exponents: tuple[int, int], angle: Expr, near: Iterable[int], signs: SignsOf
) -> Signs:
    """The signs of sin(angle)**i * cos(angle)**j. `near` are guesses at floor(angle/pi)."""
    guesses = list(near)
    total = POSITIVE
    for n, turns in zip(exponents, (angle, angle + HALF * PI), strict=True):
        if n:
            total = times(total, raised(_signs_of_sine(turns, guesses, signs), n))
    return total


def _signs_of_sine(angle: Expr, guesses: list[int], signs: SignsOf) -> Signs:
    for k in guesses:
        past = signs(angle - k * PI)
        if -1 not in past and -1 not in (before := signs((k + 1) * PI - angle)):
            inside = frozenset((-1 if k % 2 else 1,))
            return NULL if NULL in (past, before) else inside | (NULL & (past | before))
    return ANY_SIGN
