"""Whether a number is zero, its sign and its floor, with proof.

An enclosure that leaves out 0 proves "not zero" and gives the sign. No enclosure proves "zero":
for that the expression goes into a tower, where it is 0 if its relations cancel it. A number that
is neither gets enclosures at rising precision, up to a limit (Richardson, How to recognize zero).
"""

from __future__ import annotations

from functools import lru_cache
from typing import Final

from gmpy2 import mpq

from integrate.analysis.conjugates import conjugate
from integrate.analysis.identities import cancels
from integrate.analysis.traces import trace
from integrate.expr import (
    HALF,
    PI,
    TRUE,
    ZERO,
    Add,
    And,
    Call,
    Expr,
    I,
    InputError,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    add,
    mul,
    num,
    power,
    rebuild,
    walk,
)
from integrate.expr.build import definition_of
from integrate.expr.functions import FUNCTIONS
from integrate.expr.numeric.enclosure import enclose, enclosures
from integrate.expr.numeric.intervals import Interval
from kernel.rationals import Rational

__all__ = ["floor_of_number", "is_real_number", "is_zero", "settle_numbers", "sign_of_number"]

_WITNESSES: Final = 6
#: A plain value is a fraction whose denominator divides this, and whose size is below it.
_PLAIN: Final = 2**6 * 3**4 * 5**3 * 7 * 11 * 13
_RELATIONS: Final = {
    "<": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1), "==": (0,), "!=": (-1, 1),
}  # fmt: skip


def is_zero(expr: Expr) -> bool | None:
    """True if it is 0 for all real values of its symbols at which it is defined, False if not."""
    if type(expr) is Num:
        return not expr.value
    return _is_zero(expr)


@lru_cache(maxsize=1024)
def _is_zero(expr: Expr) -> bool | None:
    names = sorted(expr.free)
    points = [_witness(names, trial) for trial in range(_WITNESSES if names else 1)]
    for bits in (64, 256):
        for point in points:
            box = enclose(expr, point, bits)
            if box is not None and (not box.contains_zero or (box.is_zero and not names)):
                return box.is_zero
    try:
        settled = settle_numbers(expr)
    except InputError:  # it is undefined, as 1/sign(log(6) - log(2) - log(3)) is
        return None
    if settled != expr:
        return is_zero(settled)
    if cancels(expr, points[0]):
        return True
    return False if any(not box.contains_zero for box in enclosures(expr, points[0])) else None


def _witness(names: list[str], trial: int) -> dict[str, Rational]:
    """Unremarkable values: all positive, all negative, and then mixed and of other sizes."""
    return {
        name: mpq(23 + (41 * i + 17) * (trial + 2) ** 2 % 67, 97)
        * (1, -1, 7 - 14 * (i % 2), 26 * (i % 2) - 13, 3, -101)[trial]
        + mpq(i, 1009)
        for i, name in enumerate(names)
    }


def is_real_number(expr: Expr) -> bool | None:
    """Whether an expression without symbols is real. None if that is not known."""
    if expr.free:
        return None
    box = enclose(expr)
    if box is not None and (box.is_real or box.imag.sign):
        return box.is_real
    settled = _settled_or_same(expr)
    if settled != expr:
        return is_real_number(settled)
    mirror = conjugate(expr)
    if mirror is not None:
        return is_zero(expr - mirror)
    return next((box.is_real for box in enclosures(expr) if box.imag.sign is not None), None)


def sign_of_number(expr: Expr) -> int | None:
    """-1, 0 or 1. None if the expression has symbols, is not real, or its sign is not known."""
    if type(expr) is Num:
        return int(expr.value > 0) - int(expr.value < 0)
    if expr.free:
        return None
    box = enclose(expr)
    if box is not None and box.is_real and box.real.sign is not None:
        return box.real.sign
    if is_zero(expr):
        return 0
    if not is_real_number(expr):
        return None
    boxes = enclosures(_settled_or_same(expr))
    return next((box.real.sign for box in boxes if box.real.sign is not None), None)


def floor_of_number(expr: Expr) -> int | None:
    """The greatest integer not above it. None as for `sign_of_number`, or if it is enormous."""
    if type(expr) is Num:
        return int(expr.value.numerator // expr.value.denominator)
    if not is_real_number(expr):
        return None
    for box in enclosures(expr if enclose(expr) is not None else _settled_or_same(expr)):
        x = box.real
        if x.width < 1 and abs(x).high < 2**x.precision.bits:
            n = int(x.precision.up.rint_floor(x.high))
            side = 1 if x.low >= n else sign_of_number(expr - n)
            return None if side is None else n - 1 if side < 0 else n
    return None


def settle_numbers(expr: Expr) -> Expr:
    """The expression with exact values in place of the numbers that provably have them.

    Those are zeros, simple fractions, simple multiples of pi made of inverse functions, sums of
    rational functions over roots, and the signs, floors and absolute values of numbers. Conditions
    on numbers choose their pieces. It is the same object if nothing changes. Raises `InputError`
    if it turns out to be undefined.
    """
    return _Settler().visit(expr)


def _settled_or_same(expr: Expr) -> Expr:
    try:
        return settle_numbers(expr)
    except InputError:
        return expr


class _Settler:
    """Works from the leaves up, so that a part that is a fraction has already become one."""

    def __init__(self) -> None:
        self.done: dict[int, Expr] = {}

    def visit(self, node: Expr) -> Expr:
        result = self.done.get(id(node))
        if result is not None:
            return result
        if type(node) is Piecewise:
            result = self.pieces(node)
        elif type(node) is RootSum:
            value = trace(node)
            result = node if value is None else self.visit(value)
        else:
            args = [self.visit(arg) if arg.args else arg for arg in node.args]
            changed = any(new is not old for new, old in zip(args, node.args, strict=True))
            result = rebuild(node, args) if changed else node
            if type(result) is Call and not result.free and _is_step(result):
                result = _step_value(result)
            else:
                result = _with_plain_value(result)
        self.done[id(node)] = result
        return result

    def pieces(self, node: Piecewise) -> Expr:
        """A piece that cannot apply is not looked at, since it may be undefined."""
        kept: list[tuple[Expr, Expr]] = []
        for value, condition in node.pieces:
            holds = _truth(condition)
            if holds is not False:
                kept.append((self.visit(value), TRUE if holds else self.visit(condition)))
            if holds:
                break
        if not kept:
            raise InputError("no piece of a Piecewise applies")
        if kept[0][1] is TRUE:
            return kept[0][0]
        return node if tuple(kept) == node.pieces else Piecewise(tuple(kept))


def _truth(condition: Expr) -> bool | None:
    if type(condition) is Relation:
        if condition.free:
            return None
        gap = condition.left - condition.right
        if condition.op in ("==", "!="):
            zero = is_zero(gap)
            return None if zero is None else zero == (condition.op == "==")
        sign = sign_of_number(gap)
        return None if sign is None else sign in _RELATIONS[condition.op]
    if type(condition) is not And and type(condition) is not Or:
        return True if condition is TRUE else None
    decisive, truths = type(condition) is Or, [_truth(part) for part in condition.args]
    return decisive if decisive in truths else None if None in truths else not decisive


def _is_step(node: Expr) -> bool:
    if type(node) is Call:
        return FUNCTIONS[node.name].step or FUNCTIONS[node.name].definition is not None
    return type(node) is Piecewise


def _step_value(node: Call) -> Expr:
    function, u = FUNCTIONS[node.name], node.args[0]
    if function.definition is not None:
        if function.needs_reals and not all(map(is_real_number, node.args)):
            return node
        value = settle_numbers(definition_of(node))
        return node if any(map(_is_step, walk(value))) else value
    if node.name == "floor":
        n = floor_of_number(u)
        return node if n is None else num(n)
    sign = sign_of_number(u)
    if sign is not None:
        return num(sign) if node.name == "sign" else sign * u
    mirror = conjugate(u)
    if mirror is None or is_zero(u) is not False:
        return node
    size = power(_squared_modulus(u, mirror), HALF)
    return size if node.name == "Abs" else u / size


def _squared_modulus(u: Expr, mirror: Expr) -> Expr:
    plain = _plain_value(u * mirror)
    if plain is not None:
        return plain
    real_part, imaginary_part = [], []
    for term in u.args if type(u) is Add else (u,):
        if is_real_number(term):
            real_part.append(term)
        elif is_real_number(term / I):
            imaginary_part.append(term / I)
        else:
            return u * mirror
    return add(*real_part) ** 2 + add(*imaginary_part) ** 2


def _with_plain_value(node: Expr) -> Expr:
    """In a sum or a product, the numbers count together."""
    if type(node) is Add or type(node) is Mul:
        numbers = [arg for arg in node.args if type(arg) is not Num and not arg.free]
        if len(numbers) < 2:
            return node
        join = add if type(node) is Add else mul
        value = _plain_value(type(node)(tuple(numbers)))
        if value is None:
            return node
        return join(value, *[arg for arg in node.args if type(arg) is Num or arg.free])
    if node.free or (type(node) is not Call and type(node) is not Pow):
        return node
    if all(type(arg) is Num for arg in node.args):  # `call` and `power` know these values
        return node
    value = _plain_value(node)
    return node if value is None else value


@lru_cache(maxsize=1024)
def _plain_value(number: Expr) -> Expr | None:
    """The enclosure suggests a value, and a tower proves it."""
    box = enclose(number)
    if box is None:
        return None
    parts = [_nearby_fraction(box.real), _nearby_fraction(box.imag)]
    if parts[0] is not None and parts[1] is not None:
        value = add(num(parts[0]), mul(num(parts[1]), I))
    elif box.imag.contains_zero and _has_angles(number):
        turns = _nearby_fraction(box.real / box.precision.pi)
        if turns is None:
            return None
        value = mul(num(turns), PI)
    else:
        return None
    gap = number - value
    box = enclose(gap, None, 256)
    suggested = gap != ZERO and (box is None or box.contains_zero)
    return value if suggested and cancels(gap, {}) else None


def _has_angles(number: Expr) -> bool:
    return any(type(n) is Call and FUNCTIONS[n.name].by_logarithms for n in walk(number))


def _nearby_fraction(x: Interval) -> Rational | None:
    if x.contains_zero:
        return 0
    if abs(x).high > _PLAIN:
        return None
    scaled = x * _PLAIN
    n = int(x.precision.up.rint_floor(scaled.high))
    return mpq(n, _PLAIN) if n >= scaled.low else None
