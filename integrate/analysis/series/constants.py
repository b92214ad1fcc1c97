"""The questions that series ask about their constants, and what was assumed to answer them."""

from __future__ import annotations

from typing import Final

from gmpy2 import mpq

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.constants import is_zero, settle_numbers
from integrate.analysis.refine import refine
from integrate.analysis.series.coefficients import multiplied_out, summands
from integrate.analysis.series.generic import is_generically_nonzero, is_identically_zero, is_lumpy
from integrate.analysis.series.parts import parts
from integrate.analysis.series.root_sums import Roots
from integrate.analysis.series.symbols import AUXILIARY, ROOT, WAVE, is_constant, names
from integrate.analysis.series.waves import Waving, range_of, stays_away_from_zero
from integrate.analysis.signs import floor_of, is_real, possible_signs, sign
from integrate.expr import (
    Call,
    Const,
    DivisionByZeroError,
    Expr,
    LogarithmOfZeroError,
    Mul,
    Num,
    Pow,
    Sym,
    add,
    call,
    num,
    size,
    substitute,
    walk,
)
from integrate.expr.numeric.enclosure import enclose, enclose_roots
from integrate.expr.numeric.intervals import Box

__all__ = ["Constants"]

_WORTH_A_PROOF: Final = 40
"""A larger generic constant is listed as non-zero without an attempt to prove that."""
_WORTH_TIDYING: Final = 200


class Constants:
    """With `generic`, a constant that is not identically zero is taken as non-zero and listed in
    `nonzero`. Otherwise its sign is asked for."""

    def __init__(self, generic: bool) -> None:
        self.generic = generic
        self.nonzero: list[Expr] = []
        self.roots: dict[str, Roots] = {}
        self._vanishes: dict[Expr, bool] = {}
        self._settled: dict[Expr, Expr] = {}

    def settled(self, c: Expr) -> Expr:
        """`c` with its plain exact values, and as simple as the assumptions make it."""
        if not c.args or names(c, ROOT):
            return c
        result = self._settled.get(c)
        if result is None:
            try:
                result = settle_numbers(refine(c) if c.free else c)
            except (DivisionByZeroError, LogarithmOfZeroError):
                raise Undetermined("the expression is undefined beside the point") from None
            self._settled[c] = result
        return result

    def tidied(self, c: Expr) -> Expr:
        """`c` as a result: settled, and multiplied out if that is shorter."""
        if not is_constant(c):
            return c
        if size(c) > _WORTH_TIDYING:
            return add(*map(self.settled, summands(c)))
        c = self.settled(c)
        return min(c, multiplied_out(c), key=size) if c.args else c

    def vanishes(self, c: Expr) -> bool:
        """Whether `c` is zero: identically if it waves, and at all roots or none if it has one."""
        if type(c) is Num:
            return not c.value
        known = self._vanishes.get(c)
        if known is None:
            known = self._vanishes[c] = self._decide_zero(c)
        return known

    def _decide_zero(self, c: Expr) -> bool:
        if type(c) is Const or (type(c) is Call and c.name == "exp"):
            return False
        if type(c) is Mul:
            listed = len(self.nonzero)
            zero = any(self.vanishes(factor) for factor in c.args)
            if zero:
                self._forget_from(listed)
            return zero
        if type(c) is Pow:
            return self.vanishes(c.base)
        if type(c) is Call and c.name in ("sign", "Abs"):
            return self.vanishes(c.args[0])
        if names(c, ROOT):
            return self._vanishes_at_roots(c)
        if c.free:
            return self._vanishes_with_parameters(c)
        zero_number = is_zero(c)
        if zero_number is None:
            raise Undetermined(f"it is not known whether {c} is zero")
        return zero_number

    def _forget_from(self, listed: int) -> None:
        """Take back assumptions that turned out not to be needed."""
        if len(self.nonzero) > listed:
            del self.nonzero[listed:]
            self._vanishes.clear()

    def _vanishes_with_parameters(self, c: Expr) -> bool:
        usual = self.generic and not is_lumpy(c) and is_generically_nonzero(c)
        if not usual or size(c) <= _WORTH_A_PROOF:
            signs = possible_signs(c)
            if signs is not None and (0 not in signs or len(signs) == 1):
                return 0 in signs
        if not usual:
            plain = multiplied_out(self.settled(c))
            if not plain.free:
                return self.vanishes(plain)
            if is_identically_zero(plain):
                return True
            if not self.generic or is_lumpy(plain) or not is_generically_nonzero(plain):
                return self._vanishes_by_signs(plain)
        if not names(c, WAVE) and not _has_signed_part(c):
            self.nonzero.append(c)
        return False

    def _vanishes_by_signs(self, c: Expr) -> bool:
        """Ask first for the signs that choose a branch, as that of a does in Abs(a) - a."""
        if names(c, WAVE) and is_zero(c) is False:
            return False
        if self.generic:
            for node in walk(c):
                if type(node) is Call and node.name in ("sign", "Abs") and is_real(node.args[0]):
                    required_sign(node.args[0])
            if is_zero(c) is False and not is_lumpy(c):
                for name in sorted(c.free):
                    required_sign(Sym(name))
        return not any(required_sign(part) for part in parts(c))

    def _vanishes_at_roots(self, c: Expr) -> bool:
        roots = self.roots[names(c, ROOT)[0]]
        remainder = roots.reduced(c)
        if remainder is not None and all(is_zero(part) for part in remainder):
            return True
        parameters = sorted(
            (c.free | roots.polynomial.free) - {roots.variable.name, roots.symbol.name}
        )
        sample = {name: mpq(17 + 12 * i, 13) for i, name in enumerate(parameters)}
        polynomial = substitute(roots.polynomial, {Sym(s): num(v) for s, v in sample.items()})
        places = enclose_roots(polynomial, roots.variable)
        if places is not None and not names(c, WAVE) and (self.generic or not parameters):
            boxes = [enclose(c, {**sample, roots.symbol.name: place}) for place in places]
            if all(box is not None and not box.contains_zero for box in boxes):
                if parameters:  # the product of c over the roots
                    self.nonzero.append(call("exp", roots.node(call("log", c))))
                return False
        raise Undetermined(f"a coefficient may vanish at some roots of {roots.polynomial}")

    def require_invertible(self, c: Expr) -> None:
        """Raise unless the reciprocal of `c`, which is not identically zero, is bounded."""
        if not stays_away_from_zero(c):
            raise Waving("a wave may come arbitrarily near to a singular point")

    def sign(self, c: Expr) -> Expr:
        """The sign of a real constant that is not identically zero. If unknown, it is `sign(c)`."""
        known = sign(c)
        if known is not None:
            return num(known)
        if names(c, WAVE):
            return call("sign", c)
        if type(c) is Pow and type(c.exponent) is Num and type(c.exponent.value) is int:
            return self.sign(c.base) ** (c.exponent.value % 2)
        if type(c) is Mul and all(map(is_real, c.args)):
            result: Expr = num(1)
            for factor in c.args:
                result *= self.sign(factor)
            return result
        return call("sign", c) if c.free else num(required_sign(c))

    def integer(self, c: Expr) -> int | None:
        """The integer that `c` is proved to be."""
        if type(c) is Num:
            return c.value if type(c.value) is int else None
        n = floor_of(c) if is_real(c) else None
        return n if n is not None and sign(c - n) == 0 else None

    def boxes(self, c: Expr) -> list[tuple[Box, bool]] | None:
        """Boxes that hold all values of `c`, each with whether it belongs to a real root."""
        if len(names(c, AUXILIARY)) < len(c.free):
            return None
        if not names(c, ROOT):
            box = range_of(c)
            return None if box is None else [(box, False)]
        roots = self.roots[names(c, ROOT)[0]]
        found = []
        for place in roots.boxes() or ():
            box = enclose(c, {roots.symbol.name: place})
            if box is None:
                return None
            found.append((box, place.is_real))
        return found or None


def _has_signed_part(c: Expr) -> bool:
    """Whether a small complex constant is non-zero because its real or imaginary part is."""
    if size(c) > _WORTH_A_PROOF or is_real(c):
        return False
    try:
        return any(map(sign, parts(c)))
    except Undetermined:
        return False
