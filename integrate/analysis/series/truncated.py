"""Truncated series in an infinitesimal w, with real exponents.

Like floating-point numbers, they keep a given number of leading terms and know their own error.
Exponents may hold parameters, and are then only partly ordered: the arithmetic drops a term only
where that is proved harmless, and so never asks which of two exponents is the less.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from integrate.analysis.series.coefficients import (
    Exponent,
    exponent_sum,
    is_at_least,
    times,
)
from integrate.expr import ONE, ZERO, Expr, add
from kernel.deadline import checkpoint

__all__ = ["Series", "composed", "constant", "product", "raised", "total"]


class Series:
    """The sum of c*w**e over `coefficients`, plus O(w**e) for each e in `errors`.

    A coefficient, also one hidden in an O, may vary, but more slowly than any power of w. It may
    be zero in disguise.
    """

    __slots__ = ("coefficients", "errors")

    def __init__(self, coefficients: dict[Exponent, Expr], errors: Sequence[Exponent] = ()) -> None:
        self.coefficients = coefficients
        self.errors = errors

    def lowest(self) -> list[Exponent]:
        """Exponents e such that the whole is O of the sum of the w**e."""
        return _minimal([*self.coefficients, *self.errors])

    def scaled(self, factor: Expr, shift: Exponent = 0) -> Series:
        """This times factor*w**shift."""
        return Series(
            {exponent_sum(e, shift): times(c, factor) for e, c in self.coefficients.items()},
            [exponent_sum(e, shift) for e in self.errors],
        )


def constant(value: Expr) -> Series:
    return Series({} if value == ZERO else {0: value})


def _minimal(exponents: Sequence[Exponent]) -> list[Exponent]:
    """Those that are not proved to be at least another."""
    rationals = [e for e in exponents if not isinstance(e, Expr)]
    kept: list[Exponent] = [min(rationals)] if rationals else []
    if len(rationals) < len(exponents):
        for e in exponents:
            if isinstance(e, Expr) and not any(is_at_least(e, low) for low in kept):
                kept = [*[low for low in kept if not is_at_least(low, e)], e]
    return kept


def _truncation(
    exponents: Iterable[Exponent], errors: Sequence[Exponent], length: int | None
) -> tuple[list[Exponent], list[Exponent]]:
    """The exponents to keep, which are at most `length` deep, and the errors that result."""
    errors = _minimal(errors)
    waiting = list(exponents)
    rationals = sorted([e for e in waiting if not isinstance(e, Expr)])
    if len(rationals) == len(waiting) and not any(isinstance(e, Expr) for e in errors):
        if errors and not isinstance(bound := errors[0], Expr):
            rationals = [e for e in rationals if e < bound]
        if length is not None and len(rationals) > length:
            return [*rationals[:length]], [rationals[length]]
        return [*rationals], errors
    waiting = [e for e in waiting if not any(is_at_least(e, error) for error in errors)]
    if length is None:
        return waiting, errors
    kept: list[Exponent] = []
    for _ in range(length):
        layer = _minimal(waiting)
        kept += layer
        waiting = [e for e in waiting if e not in layer]
    return kept, _minimal([*errors, *waiting])


def total(parts: Sequence[Series]) -> Series:
    gathered: dict[Exponent, list[Expr]] = {}
    for part in parts:
        for e, c in part.coefficients.items():
            gathered.setdefault(e, []).append(c)
    kept, errors = _truncation(gathered, [e for part in parts for e in part.errors], None)
    return Series({e: c for e in kept if (c := _sum(gathered[e])) != ZERO}, errors)


def _sum(values: list[Expr]) -> Expr:
    return values[0] if len(values) == 1 else add(*values)


def product(a: Series, b: Series, length: int) -> Series:
    checkpoint()
    pairs: dict[Exponent, list[tuple[Expr, Expr]]] = {}
    for e, c in a.coefficients.items():
        for f, d in b.coefficients.items():
            pairs.setdefault(exponent_sum(e, f), []).append((c, d))
    inherited = [exponent_sum(e, f) for e in a.errors for f in b.lowest()]
    inherited += [exponent_sum(e, f) for e in b.errors for f in a.lowest()]
    kept, errors = _truncation(pairs, inherited, length)
    sums = [(e, _sum([times(c, d) for c, d in pairs[e]])) for e in kept]
    return Series({e: c for e, c in sums if c != ZERO}, errors)


def raised(base: Series, n: int, length: int) -> Series:
    """base**n, for a positive integer n."""
    if n == 1:
        return base
    half = raised(base, n // 2, length)
    square = product(half, half, length)
    return product(square, base, length) if n % 2 else square


def composed(coefficient: Callable[[int], Expr | None], small: Series, length: int) -> Series:
    """The sum of coefficient(k)*small**k, where all exponents of `small` are positive.

    A coefficient that is not known, None, ends the sum.
    """
    parts: list[Series] = []
    power, k, found = constant(ONE), 0, 0
    while power.coefficients and found < length and k <= 2 * length:
        c = coefficient(k)
        if c is None:
            break
        if c != ZERO:
            parts.append(power.scaled(c))
            found += 1
        k += 1
        power = small if k == 1 else product(power, small, max(1, length - found))
    return total([*parts, Series({}, power.lowest())])
