"""Certified enclosures of expressions: one pass over the tree in the arithmetic of boxes."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import zip_longest
from typing import Final, TypeAlias

from gmpy2 import mpc, mpfr

from integrate.expr.build import definition_of
from integrate.expr.functions import FUNCTIONS
from integrate.expr.nodes import (
    CATALAN,
    EULER_GAMMA,
    PI,
    TRUE,
    Add,
    And,
    Call,
    E,
    Expr,
    I,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
)
from integrate.expr.numeric.bounds import elementary, real
from integrate.expr.numeric.intervals import Box, Interval, NoBound, Precision, precision
from integrate.expr.numeric.root_boxes import root_boxes
from integrate.expr.rationals import bit_size
from integrate.expr.size_limits import MAX_EXPANDED_POWER
from integrate.expr.traversal import walk
from kernel.deadline import checkpoint
from kernel.rationals import Rational

__all__ = ["Values", "enclose", "enclose_roots", "enclosures", "truth"]

Values: TypeAlias = Mapping[str, Box | Interval | Rational | mpfr | mpc | float | complex]

_USUAL_MOST_BITS: Final = 4096
_MOST_BITS: Final = 2**18
_SIGNS_ALLOWED: Final = {
    "<": {-1}, "<=": {-1, 0}, ">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1},
}  # fmt: skip


def enclose(expr: Expr, values: Values | None = None, bits: int = 64) -> Box | None:
    """A box that holds the principal value at every point of `values`, where it is finite.

    None if it may be undefined there, if a symbol has no value, or if no bound is known.
    """
    try:
        return _Encloser.over(values, bits).visit(expr)
    except NoBound:
        return None


def enclosures(expr: Expr, values: Values | None = None) -> Iterator[Box]:
    """Enclosures at rising precision, up to a limit that allows for the size of the numbers."""
    bits, limit = 64, _USUAL_MOST_BITS
    while bits <= limit:
        box = enclose(expr, values, bits)
        if box is not None:
            yield box
        if bits == _USUAL_MOST_BITS:
            sizes = [bit_size(node.value) for node in walk(expr) if type(node) is Num]
            limit = min(_MOST_BITS, 16 * max([0, *sizes, _magnitude(box)]))
        bits *= 4


def _magnitude(box: Box | None) -> int:
    """The bits before the point, if a precision within the limit could resolve them."""
    if box is None or not box.real.is_bounded or not box.real.sign:
        return 0
    bits = int(box.precision.up.frexp(abs(box.real).high)[0])
    return bits if bits < _MOST_BITS else 0


def truth(condition: Expr, values: Values | None = None, bits: int = 64) -> bool | None:
    """True or False if the condition is so at every point of `values`, and otherwise None."""
    try:
        return _Encloser.over(values, bits).truth(condition)
    except NoBound:
        return None


def enclose_roots(polynomial: Expr, z: Sym, bits: int = 64) -> tuple[Box, ...] | None:
    """The `root_boxes` of a polynomial in z whose coefficients are numbers."""
    try:
        return _numeric_roots(polynomial, z.name, bits)
    except NoBound:
        return None


@lru_cache(maxsize=128)
def _numeric_roots(polynomial: Expr, z: str, bits: int) -> tuple[Box, ...]:
    return tuple(root_boxes(_Encloser({}, precision(bits)).coefficients(polynomial, z)))


class _Encloser:
    """Its methods raise `NoBound` where `enclose` gives None."""

    __slots__ = ("definitions", "known", "precision", "symbols")

    def __init__(self, symbols: dict[str, Box], precision: Precision) -> None:
        self.symbols = symbols
        self.precision = precision
        self.known: dict[int, Box] = {}
        self.definitions: list[Expr] = []  # kept alive, since `known` goes by identity

    @staticmethod
    def over(values: Values | None, bits: int) -> _Encloser:
        p = precision(bits)
        return _Encloser({name: Box.of(v, p) for name, v in values.items()} if values else {}, p)

    def visit(self, node: Expr) -> Box:
        if type(node) is Num:
            return Box(self.precision.number(node.value))
        if type(node) is Sym:
            if node.name not in self.symbols:
                raise NoBound
            return self.symbols[node.name]
        box = self.known.get(id(node))
        if box is None:
            box = self.known[id(node)] = self.compound(node)
        return box

    def compound(self, node: Expr) -> Box:
        if type(node) is Add or type(node) is Mul:
            box = self.visit(node.args[0])
            for arg in node.args[1:]:
                box = box + self.visit(arg) if type(node) is Add else box * self.visit(arg)
            return box
        if type(node) is Pow:
            if type(node.exponent) is Num:
                return elementary.rational_power(self.visit(node.base), node.exponent.value)
            return elementary.power(self.visit(node.base), self.visit(node.exponent))
        if type(node) is Call:
            return self.call(node)
        if type(node) is Piecewise:
            return self.piecewise(node)
        if type(node) is RootSum:
            return self.root_sum(node)
        if node is EULER_GAMMA:
            return Box(self.precision.euler)
        if node is CATALAN:
            return Box(self.precision.catalan)
        if node is PI:
            return Box(self.precision.pi)
        one = Box(self.precision.number(1))
        if node is E:
            return elementary.exp(one)
        if node is I:
            return one.times_i()
        raise NoBound

    def call(self, node: Call) -> Box:
        checkpoint()
        function, args = FUNCTIONS[node.name], [self.visit(arg) for arg in node.args]
        if function.needs_reals and not all(arg.is_real for arg in args):
            raise NoBound
        if function.enclosure is not None:
            return function.enclosure(*args)
        if function.definition is None:
            raise NoBound
        self.definitions.append(definition_of(node))
        return self.visit(self.definitions[-1])

    def piecewise(self, node: Piecewise) -> Box:
        """The hull of the pieces that may apply."""
        box: Box | None = None
        for value, condition in node.pieces:
            applies = self.truth(condition)
            if applies is not False:
                box = self.visit(value) if box is None else box.hull(self.visit(value))
                if applies:
                    return box
        if box is None or not _covers_the_line([condition for _, condition in node.pieces]):
            raise NoBound
        return box

    def truth(self, condition: Expr) -> bool | None:
        if type(condition) is And or type(condition) is Or:
            decisive, unknown = type(condition) is Or, False
            for part in condition.args:
                holds = self.truth(part)
                if holds is decisive:
                    return decisive
                unknown = unknown or holds is None
            return None if unknown else not decisive
        if type(condition) is not Relation:
            if condition is not TRUE:
                raise NoBound
            return True
        left, right = condition.left, condition.right
        if type(left) is Num and type(right) is Num:
            gap = Box(self.precision.number(left.value - right.value))
        else:
            gap = self.visit(left) - self.visit(right)
        if not gap.is_real:
            if condition.op not in ("==", "!="):
                raise NoBound
            gap = Box(abs(gap))
        ends = real.sign(gap.real)
        signs, allowed = set(range(int(ends.low), int(ends.high) + 1)), _SIGNS_ALLOWED[condition.op]
        return True if signs <= allowed else None if signs & allowed else False

    def root_sum(self, node: RootSum) -> Box:
        z, polynomial = node.variable.name, node.polynomial
        coefficients = self.coefficients(polynomial, z)
        if polynomial.free <= {z}:
            roots = _numeric_roots(polynomial, z, self.precision.bits)
        else:
            roots = tuple(root_boxes(coefficients))
        total, paired = Box(self.precision.zero), all(c.is_real for c in coefficients)
        for root in roots:
            inner = _Encloser(self.symbols | {z: root}, self.precision)
            term = inner.visit(node.body)
            total = total + term
            if paired and not (root.is_real and term.is_real):
                paired = bool(root.imag.sign) and inner.commutes_with_conjugation(node.body, z)
        return Box(total.real) if paired else total

    def commutes_with_conjugation(self, node: Expr, z: str) -> bool:
        """Whether the conjugate of z gives the conjugate value: all else is real, off the cuts."""
        if z not in node.free:
            return self.visit(node).is_real
        if type(node) is Pow or (type(node) is Call and node.name == "log"):
            u, last = self.visit(node.args[0]), node.args[-1]
            whole = type(node) is Pow and type(last) is Num and type(last.value) is int
            if not (whole or u.imag.sign or u.real.sign == 1):
                return False
        elif type(node) is Call:
            if FUNCTIONS[node.name].breaks:
                return False
        elif type(node) not in (Sym, Add, Mul):
            return False
        return all(self.commutes_with_conjugation(arg, z) for arg in node.args)

    def coefficients(self, node: Expr, z: str) -> list[Box]:
        """The coefficients, lowest first, of `node` as a polynomial in `z`."""
        if z not in node.free:
            return [self.visit(node)]
        zero, one = Box(self.precision.zero), Box(self.precision.number(1))
        if type(node) is Sym:
            return [zero, one]
        if type(node) is Add:
            columns = zip_longest(*[self.coefficients(t, z) for t in node.args], fillvalue=zero)
            return [sum(column, zero) for column in columns]
        if type(node) is Mul:
            factors = [self.coefficients(factor, z) for factor in node.args]
        elif type(node) is Pow and type(node.exponent) is Num:
            n = node.exponent.value
            if type(n) is not int or not 0 <= n <= MAX_EXPANDED_POWER:
                raise NoBound
            if type(node.base) is Sym:
                return [*[zero] * n, one]
            factors = [self.coefficients(node.base, z)] * n
        else:
            raise NoBound
        product = [one]
        for factor in factors:
            checkpoint()
            longer = [zero] * (len(product) + len(factor) - 1)
            for i, a in enumerate(product):
                for j, b in enumerate(factor):
                    longer[i + j] = longer[i + j] + a * b
            product = longer
        return product


def _covers_the_line(conditions: list[Expr]) -> bool:
    """Whether the relations between one pair of sides allow every sign, as x < 0 and x >= 0 do."""
    allowed: dict[tuple[Expr, ...], set[int]] = {}
    for condition in conditions:
        if type(condition) is Relation:
            allowed.setdefault(condition.args, set()).update(_SIGNS_ALLOWED[condition.op])
    return any(len(signs) == 3 for signs in allowed.values())
