"""The questions that series ask about their constants, and what was assumed to answer them."""

from __future__ import annotations

from gmpy2 import mpq

from integrate.analysis.assumptions import current
from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.constants import is_zero, settle_numbers
from integrate.analysis.refine import refine
from integrate.analysis.series.coefficients import multiplied_out
from integrate.analysis.series.parts import parts
from integrate.analysis.series.root_sums import Roots
from integrate.analysis.series.symbols import AUXILIARY, ROOT, WAVE, names
from integrate.analysis.series.waves import range_of, stays_away_from_zero
from integrate.analysis.signs import floor_of, is_real, possible_signs, sign
from integrate.expr import Call, Const, Expr, Mul, Num, Pow, Sym, call, num, substitute, walk
from integrate.expr.functions import FUNCTIONS
from integrate.expr.numeric.enclosure import enclose, enclose_roots
from integrate.expr.numeric.intervals import Box

__all__ = ["Constants", "is_lumpy"]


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
            result = settle_numbers(refine(c) if c.free else c)
            self._settled[c] = result
        return result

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
        signs = possible_signs(c)
        if signs is not None and (0 not in signs or len(signs) == 1):
            return 0 in signs
        plain = multiplied_out(self.settled(c))
        if type(plain) is Num:
            return not plain.value
        zero = is_zero(plain)
        if zero or (zero is False and names(plain, WAVE)):
            return zero
        # Abs(a) - a is not identically zero, but it is far from being non-zero as a rule.
        for node in walk(plain):
            if type(node) is Call and node.name in ("sign", "Abs") and is_real(node.args[0]):
                required_sign(node.args[0])
        if zero is None or not self.generic or is_lumpy(plain):
            return not any(required_sign(part) for part in parts(plain))
        self.nonzero.append(c)
        return False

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
            raise Undetermined("a wave may come arbitrarily near to a singular point")

    def sign(self, c: Expr) -> Expr:
        """The sign of a real constant that is not zero. If it is not known it stays `sign(c)`."""
        known = sign(c)
        if known is not None:
            return num(known)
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


def is_lumpy(c: Expr) -> bool:
    """Whether it may vanish for a good share of the parameters, as 1 + (-1)**n does."""
    integers = current().integers
    for node in walk(c):
        if type(node) is Call and FUNCTIONS[node.name].step and node.free:
            return True
        periodic = type(node) is Call and node.name in ("sin", "cos", "tan", "cot", "exp")
        if periodic or (type(node) is Pow and sign(node.base) == -1):
            inner = node.args[-1].free
            if inner and inner <= set(integers):
                return True
    return False
