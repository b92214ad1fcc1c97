"""Real and imaginary parts, branch by branch.

sqrt(u) is real where u > 0 and imaginary where u < 0, and Abs(u) is u or -u. So an expression has
one pair of smooth real parts for each way of giving signs to a few real functions inside it. All
the ways are listed, whether or not they occur, unless the assumptions rule them out.
"""

from __future__ import annotations

from typing import NamedTuple

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.constants import is_zero
from integrate.analysis.signs import holds, is_real, possible_signs
from integrate.expr import (
    FUNCTIONS,
    HALF,
    ONE,
    PI,
    ZERO,
    Add,
    And,
    Call,
    Expr,
    I,
    LogarithmOfZeroError,
    Mul,
    Num,
    Or,
    Piecewise,
    Pow,
    Relation,
    Sym,
    add,
    call,
    num,
    power,
    walk,
)  # fmt: skip
from integrate.expr.build import apply
from integrate.tower.glossary import multiple
from kernel.deadline import checkpoint

_MOST_BRANCHES = 64
_HIGHEST_COMPLEX_POWER = 32


class Parts(NamedTuple):
    """real + I*imaginary. An imaginary part that vanishes identically is `ZERO`."""

    real: Expr
    imaginary: Expr = ZERO


class Branch(NamedTuple):
    """The parts of an expression where each function in `signs` has that sign."""

    parts: Parts
    signs: dict[Expr, int]


class _Fork(Exception):
    """The parts depend on the sign of this real function."""

    def __init__(self, function: Expr) -> None:
        super().__init__(function)
        self.function = function


def branches(expr: Expr, x: Sym) -> list[Branch]:
    """The parts of the expression on every branch. They hold no step in x but `floor`.

    Raises `Undetermined` where they have no closed form, as for polylog(2, I*x), or where
    they depend on the sign of a parameter.
    """
    found: list[Branch] = []
    pending: list[dict[Expr, int]] = [{}]
    while pending:
        signs = pending.pop()
        try:
            found.append(Branch(_Splitter(x, signs).parts(expr), signs))
        except _Fork as fork:
            pending += [signs | {fork.function: sign} for sign in (-1, 1)]
        except (ZeroDivisionError, LogarithmOfZeroError):
            continue  # the expression has no value on this branch
        if len(found) + len(pending) > _MOST_BRANCHES:
            raise Undetermined(f"{expr} has too many branches")
    return found


def has_steps(expr: Expr, x: Sym) -> bool:
    """Whether a step function or a Piecewise depends on x."""
    return any(
        x.name in node.free
        and (type(node) is Piecewise or (type(node) is Call and FUNCTIONS[node.name].step))
        for node in walk(expr)
    )


def _times(a: Parts, b: Parts) -> Parts:
    return Parts(
        a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real
    )


def _norm(z: Parts) -> Expr:
    return z.real**2 + z.imaginary**2


def _whole_power(z: Parts, n: int) -> Parts:
    if z.imaginary == ZERO:
        return Parts(z.real**n)
    if z.real == ZERO:
        value = z.imaginary**n * (-1 if n % 4 > 1 else 1)
        return Parts(ZERO, value) if n % 2 else Parts(value)
    if abs(n) > _HIGHEST_COMPLEX_POWER:
        raise Undetermined("a power of a complex function is too high to expand")
    if n < 0:
        return _whole_power(Parts(z.real / _norm(z), -z.imaginary / _norm(z)), -n)
    return Parts(ONE) if not n else _times(_whole_power(z, n - 1), z)


def _polar(modulus: Expr, angle: Expr) -> Parts:
    return Parts(modulus * call("cos", angle), modulus * call("sin", angle))


def _cleaned(z: Parts) -> Parts:
    return Parts(*[ZERO if type(part) is Add and is_zero(part) else part for part in z])


class _Splitter:
    """Takes expressions apart on the branch that the signs describe."""

    def __init__(self, x: Sym, signs: dict[Expr, int]) -> None:
        self._x, self._signs = x, signs
        self._known: dict[Expr, Parts] = {}

    def _side(self, u: Expr) -> int:
        """The sign of the real u on this branch, away from its isolated zeros."""
        for flip, key in ((1, u), (-1, -u)):
            if key in self._signs:
                return flip * self._signs[key]
        signs = possible_signs(u)
        if signs is not None and len(signs - {0}) < 2:
            return sum(signs)
        if type(u) is Mul:
            return -1 if sum(self._side(factor) < 0 for factor in u.args) % 2 else 1
        if type(u) is Pow and type(u.exponent) is Num:  # any root here is of a positive function
            return 1 if u.exponent.value % 2 != 1 else self._side(u.base)
        if type(u) is Add and is_zero(u):
            return 0
        if self._x.name not in u.free:
            return required_sign(u)
        raise _Fork(u)

    def parts(self, expr: Expr) -> Parts:
        found = self._known.get(expr)
        if found is None:
            checkpoint()
            found = self._known[expr] = self._split(expr)
        return found

    def _split(self, expr: Expr) -> Parts:
        if expr is I:
            return Parts(ZERO, ONE)
        if is_real(expr) and not has_steps(expr, self._x):
            return Parts(expr)
        if type(expr) is Add:
            terms = [self.parts(term) for term in expr.args]
            total = Parts(add(*[z.real for z in terms]), add(*[z.imaginary for z in terms]))
            return total if total.imaginary == ZERO else _cleaned(total)
        if type(expr) is Mul:
            product = Parts(ONE)
            for factor in expr.args:
                product = _times(product, self.parts(factor))
            return product if product.imaginary == ZERO else _cleaned(product)
        if type(expr) is Pow:
            return self._power(self.parts(expr.base), expr.exponent)
        if type(expr) is Call:
            return self._call(expr)
        if type(expr) is Piecewise:
            for value, condition in expr.pieces:
                if self._holds(condition):
                    return self.parts(value)
            raise ZeroDivisionError
        raise Undetermined(f"the real and imaginary parts of {expr} are not known")

    def _holds(self, condition: Expr) -> bool:
        if isinstance(condition, (And, Or)):
            return (all if type(condition) is And else any)(map(self._holds, condition.args))
        if type(condition) is not Relation:
            return bool(holds(condition))
        gap = self.parts(condition.left - condition.right)
        if condition.op in ("==", "!="):
            return all(is_zero(part) for part in gap) == (condition.op == "==")
        if gap.imaginary != ZERO:
            raise ZeroDivisionError
        side = self._side(gap.real)
        return condition.op[0] == "<>"[side > 0] if side else len(condition.op) == 2

    def _power(self, base: Parts, exponent: Expr) -> Parts:
        if type(exponent) is Num and type(exponent.value) is int:
            return _whole_power(base, exponent.value)
        e = self.parts(exponent)
        if base.imaginary == ZERO and e.imaginary == ZERO:
            if self._side(base.real) >= 0:
                return Parts(power(base.real, e.real))
            return _polar(power(multiple(-1, base.real), e.real), PI * e.real)
        if type(exponent) is Num and exponent.value.denominator == 2:
            modulus, side = power(_norm(base), HALF), self._side(base.imaginary)
            real, imaginary = (power((modulus + s * base.real) / 2, HALF) for s in (1, -1))
            return _whole_power(Parts(real, side * imaginary), int(exponent.value.numerator))
        w = _times(e, self._logarithm(base))
        return _polar(call("exp", w.real), w.imaginary)

    def _logarithm(self, z: Parts) -> Parts:
        if z.imaginary == ZERO:
            side = self._side(z.real)
            if not side:
                raise ZeroDivisionError
            return Parts(call("log", multiple(side, z.real)), PI if side < 0 else ZERO)
        angle = self._side(z.imaginary) * PI / 2 - call("atan", z.real / z.imaginary)
        return Parts(call("log", _norm(z)) / 2, angle)

    def _call(self, expr: Call) -> Parts:
        name, entry, u = expr.name, FUNCTIONS[expr.name], expr.args[-1]
        z = self.parts(u)
        real = z.imaginary == ZERO
        if name == "log":
            return self._logarithm(z)
        if name == "exp":
            return _polar(call("exp", z.real), z.imaginary)
        if name == "Abs":
            return Parts(self._side(z.real) * z.real if real else power(_norm(z), HALF))
        if name == "sign":
            return Parts(num(self._side(z.real))) if real else self.parts(u / abs(u))
        if name == "Heaviside" and real:
            return Parts((1 + num(self._side(z.real))) / 2)
        if entry.at_reciprocal is not None:
            return self.parts(call(entry.at_reciprocal, 1 / u))
        orders_are_real = all(is_real(order) for order in expr.args[:-1])
        if real and orders_are_real and (entry.real_on_reals or self._misses_cuts(name, z.real)):
            return Parts(call(name, *expr.args[:-1], z.real))
        if (powers := entry.circular or entry.hyperbolic) is not None:
            sine, cosine = _waves(z, entry.circular is None)
            return _times(_whole_power(sine, powers[0]), _whole_power(cosine, powers[1]))
        if entry.by_logarithms is not None:
            return self.parts(entry.by_logarithms(apply, u))
        raise Undetermined(f"the real and imaginary parts of {expr} are not known")

    def _misses_cuts(self, name: str, u: Expr) -> bool:
        """Whether the real u is off the cuts, so that the function is real there."""
        return not FUNCTIONS[name].step and all(
            (low is not None and self._side(u - low) < 0)
            or (high is not None and self._side(u - high) > 0)
            for low, high in FUNCTIONS[name].cuts
        )


def _waves(z: Parts, hyperbolic: bool) -> tuple[Parts, Parts]:
    """The sine and cosine of z, by the addition theorems."""
    own, other = ("h", "") if hyperbolic else ("", "h")
    s, c = (call(name + own, z.real) for name in ("sin", "cos"))
    t, d = (call(name + other, z.imaginary) for name in ("sin", "cos"))
    return Parts(s * d, c * t), Parts(c * d, s * t if hyperbolic else -s * t)
