"""Angles that differ by constants, as in sin(x)/sin(x + a), brought to one by addition theorems."""

from gmpy2 import mpq

from integrate.analysis.angles import common_angle, waves_in
from integrate.analysis.constants import sign_of_number
from integrate.analysis.survey import is_rational_in
from integrate.expr import (
    HALF,
    PI,
    ZERO,
    Add,
    Call,
    Expr,
    Num,
    Sym,
    add,
    call,
    num,
    power,
    substitute,
    walk,
)
from integrate.present.flat import cancel
from integrate.present.layout import is_negative, shortest
from integrate.present.turns import cosine_of_turn
from integrate.substitute.scope import Scope
from integrate.tower.functions import HYPERBOLIC, POWERS
from integrate.tower.signs import is_real


def _split(argument: Expr, x: Sym) -> tuple[Expr, Expr]:
    """The terms that hold x, and the phase."""
    terms = argument.args if type(argument) is Add else (argument,)
    phase = add(*[term for term in terms if x.name not in term.free])
    return add(*[term for term in terms if x.name in term.free]), phase


def _exact_wave(angle: Expr) -> tuple[Expr, Expr] | None:
    """The sine and the cosine, if the angle is a multiple of pi/4 or of pi/6."""
    turn = angle / PI
    if type(turn) is not Num or turn.value.denominator not in (1, 2, 3, 4, 6):
        return None
    return cosine_of_turn(mpq(1, 2) - turn.value), cosine_of_turn(mpq(turn.value))


def _turned(function: Call, angle: Expr, s: Expr, c: Expr) -> Expr:
    """The function of the angle plus a phase whose sine and cosine are s and c."""
    suffix = "h" if function.name in HYPERBOLIC else ""
    sine, cosine = (call(name + suffix, angle) for name in ("sin", "cos"))
    i, j = POWERS[function.name]
    return (sine * c + cosine * s) ** i * (cosine * c + sine * (s if suffix else -s)) ** j


def without_exact_phases(expr: Expr, x: Sym) -> Expr:
    """Expand sin(x + pi/4) and its like, unless the angles have a common measure as they stand."""
    replacements: dict[Expr, Expr] = {}
    for function in waves_in(expr, x):
        moving, phase = _split(function.args[0], x)
        if phase != ZERO and function.name not in HYPERBOLIC and (wave := _exact_wave(phase)):
            replacements[function] = _turned(function, moving, *wave)
    if not replacements or common_angle(expr, x) is not None:
        return expr
    return substitute(expr, replacements)


def constant_waves(expr: Expr, x: Sym) -> list[Call]:
    """The trigonometric and hyperbolic functions of real constants in the expression."""
    calls = [e for e in walk(expr) if type(e) is Call and e.name in POWERS]
    return [e for e in calls if x.name not in e.free and is_real(e)]


class Phases:
    """Symbols for the cosines and tangents of constants.

    The addition theorems need no relation between those. So an integral for generic values of the
    symbols holds for the true ones, unless it divides by zero there.
    """

    def __init__(self, scope: Scope) -> None:
        self.scope = scope
        self.symbols: dict[Expr, Sym] = {}
        self._cosines: dict[Expr, Expr] = {}

    def _symbol(self, constant: Expr) -> Expr:
        fresh = self.scope.fresh(True, f"phase{len(self.symbols)}_")
        return self.symbols.setdefault(constant, fresh)

    def _wave(self, phase: Expr, hyperbolic: bool) -> tuple[Expr, Expr]:
        """The sine and the cosine of the phase."""
        if not hyperbolic and (exact := _exact_wave(phase)):
            return exact
        sign, suffix = -1 if is_negative(phase) else 1, "h" if hyperbolic else ""
        cosine, tangent = (self._symbol(call(f + suffix, sign * phase)) for f in ("cos", "tan"))
        self._cosines[cosine] = power(1 - tangent**2 if hyperbolic else 1 + tangent**2, -HALF)
        return sign * cosine * tangent, cosine

    def remove(self, expr: Expr) -> Expr:
        """The expression with one phase for all its angles: that of a divisor, if there is one."""
        x = self.scope.x
        splits = {f: _split(f.args[0], x) for f in waves_in(expr, x)}
        origin: Expr = ZERO
        if len({moving for moving, _ in splits.values()}) == 1:
            sums = [e for e in walk(expr) if type(e) is Add]
            in_sums = [f for total in sums for f in waves_in(total, x)]
            origin = splits[(in_sums or list(splits))[-1]][1]
        replacements: dict[Expr, Expr] = {f: self._symbol(f) for f in constant_waves(expr, x)}
        for f, (moving, phase) in splits.items():
            if phase != origin and is_real(phase - origin):
                wave = self._wave(phase - origin, f.name in HYPERBOLIC)
                replacements[f] = _turned(f, moving + origin, *wave)
        return substitute(expr, replacements)

    def restore(self, expr: Expr) -> Expr:
        """The expression with its true constants, and sums shortened by Pythagoras' theorem."""
        x = self.scope.x
        shortened: dict[Expr, Expr] = {}
        for node in walk(expr):
            if type(node) is Add and x.name not in node.free:
                reduced = substitute(node, self._cosines)
                # An odd power of a cosine leaves a root, whose sign would be a guess.
                if all(is_rational_in(reduced, [s], s) for s in map(Sym, sorted(reduced.free))):
                    shortened[node] = shortest(node, cancel(reduced, x))
        meanings: dict[Expr, Expr] = {symbol: constant for constant, symbol in self.symbols.items()}
        return _without_known_signs(substitute(substitute(expr, shortened), meanings))


def _without_known_signs(expr: Expr) -> Expr:
    """Evaluate the sign of each number where it is certain."""
    signs: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is Call and node.name == "sign" and not node.free:
            sign = sign_of_number(node.args[0])
            if sign is not None:
                signs[node] = num(sign)
    return substitute(expr, signs)
