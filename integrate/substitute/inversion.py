"""Writing an integrand in terms of one of its inner functions, by peeling that function open.

From u = sqrt(1 + log(x)) follow, one layer at a time, 1 + log(x) = u**2, log(x) = u**2 - 1 and
x = exp(u**2 - 1). Each of these equations can then replace a part of the integrand. The peeling
stops at a layer with no inverse on principal branches, such as x**2, and what it has found by then
may still remove x.
"""

from math import gcd
from typing import NamedTuple

from integrate.analysis.survey import inverse_exponential, is_root
from integrate.expr import (
    ONE,
    Add,
    Call,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    Sym,
    call,
    mul,
    power,
    rebuild,
)
from integrate.present.flat import flat_presenter
from integrate.present.polish import sine_and_cosine
from integrate.substitute.scope import Scope
from integrate.tower.flat import Flat
from integrate.tower.functions import INVERSES, POWERS
from integrate.tower.signs import is_real
from kernel.element import Element


class Inversion:
    """What is known of the functions of x in terms of a new variable."""

    def __init__(self, x: Sym) -> None:
        self.variable = x
        self.values: dict[Expr, Expr] = {}
        #: Base -> (n, value of its n-th root); for exp(r*atanh(w)), the key is atanh(w).
        self.roots: dict[Expr, tuple[int, Expr]] = {}
        #: (g, k, value) if the peeling stopped at a power g**k.
        self.power: tuple[Expr, int, Expr] | None = None
        #: Symbols for the locally constant functions that the peeling brought in.
        self.constants: dict[Sym, Expr] = {}
        self.elementary = False

    @property
    def x(self) -> Expr | None:
        """x in terms of the new variable, if the peeling reached it."""
        return self.values.get(self.variable)

    def apply(self, expr: Expr) -> Expr | None:
        """The expression in the new variable; None if x cannot be removed from it."""
        replaced = self._replace(expr)
        return None if self.variable.name in replaced.free else replaced

    def _replace(self, expr: Expr) -> Expr:
        x = self.variable
        replaced = self._replace_parts(expr)
        if x.name not in replaced.free or type(replaced) not in (Add, Mul, Pow):
            return replaced
        flat = Flat(replaced, x)
        moving = flat.moving_generators()
        if self.power is not None and [flat.atom(t) for t in moving] == [self.power[0]]:
            _, k, value = self.power
            halves = [
                f.coefficients(moving[0])
                for f in (flat.element.numerator, flat.element.denominator)
            ]
            if all(n % k == 0 for half in halves for n in half):
                write = flat_presenter(flat).quotient
                top, bottom = (
                    sum(write(c) * value ** (n // k) for n, c in h.items()) for h in halves
                )
                return mul(top, power(bottom, -1))
        return replaced if moving else flat_presenter(flat).quotient(flat.element)

    def _replace_parts(self, expr: Expr) -> Expr:
        if expr in self.values:
            return self.values[expr]
        if self.variable.name not in expr.free or not expr.args:
            return expr
        if type(expr) is Pow:
            if is_root(expr, self.variable) and expr.base in self.roots:
                n, root = self.roots[expr.base]
                if type(whole := expr.exponent * n) is Num and type(whole.value) is int:
                    return power(root, whole)
            if type(expr.exponent) is Num and type(expr.exponent.value) is int:
                return power(self._replace_parts(expr.base), expr.exponent)
            for known, value in self.values.items():
                if (
                    type(known) is Pow
                    and known.base == expr.base
                    and type(expr.exponent) is not Num
                ):
                    found = self._as_power_of(known, expr)
                    if found is not None:
                        return power(value, found[0]) * power(
                            self._replace_parts(expr.base), found[1]
                        )
        exponential = inverse_exponential(expr, self.variable)
        if exponential is not None and exponential[0] in self.roots:
            n, root = self.roots[exponential[0]]
            return power(root, Num(n) * exponential[1] / 2)
        inside = self._replace_parts if type(expr) is Add or type(expr) is Mul else self._replace
        return rebuild(expr, [inside(arg) for arg in expr.args])

    def _as_power_of(self, known: Pow, expr: Pow) -> tuple[int, int] | None:
        """Integers (n, k) with expr = known**n * base**k, for powers of one base."""
        flat = Flat(Add((known.exponent, expr.exponent)), self.variable)
        step, target = flat.convert(known.exponent), flat.convert(expr.exponent)
        # The leading term of the step decides n.
        a, b = (f.clear_poles(flat.field.variables) for f in (step, target))
        for t in reversed(flat.field.generators):
            a, b = a.leading_coefficient(t), b.coefficient(t, a.degree(t))
        n = (b / a).integer()
        rest = None if n is None else (target - step * n).integer()
        return None if n is None or rest is None else (n, rest)


class _Layer(NamedTuple):
    """What the value of a function implies: `inner` = `value`, unless the peeling stops here.

    The other fields are additions to those of an `Inversion`.
    """

    inner: Expr | None
    value: Expr
    values: tuple[tuple[Expr, Expr], ...] = ()
    roots: tuple[tuple[Expr, tuple[int, Expr]], ...] = ()
    constants: tuple[tuple[Sym, Expr], ...] = ()
    power: tuple[Expr, int, Expr] | None = None
    #: Where the peeling stops, whether x is an elementary function of the value all the same.
    elementary: bool = False


def invert(inner: Expr, u: Sym, scope: Scope) -> Inversion:
    """Peel u = inner open, one invertible layer at a time."""
    x = scope.x
    inversion = Inversion(x)
    layer = _Layer(inner, u)
    while layer.inner is not None:
        inversion.values[layer.inner] = layer.value
        if layer.inner == x:
            inversion.elementary = True
            break
        constant = scope.fresh(False, "k" * (len(inversion.constants) + 1))
        layer = _peel(layer.inner, layer.value, constant, scope)
        inversion.values.update(layer.values)
        inversion.roots.update(layer.roots)
        inversion.constants.update(layer.constants)
        inversion.power, inversion.elementary = layer.power, layer.elementary
    return inversion


def _has_elementary_inverse(expr: Expr, scope: Scope) -> bool:
    return invert(expr, scope.x, scope).elementary


def _peel(node: Expr, value: Expr, constant: Sym, scope: Scope) -> _Layer:
    """What node = value implies, exactly on principal branches. `constant` is an unused symbol."""
    x = scope.x
    if type(node) is Pow and is_root(node, x):
        if type(n := 1 / node.exponent) is not Num or type(n.value) is not int:
            return _Layer(None, value)
        base, k = as_power_product(node.base, x)
        if k != ONE and type(whole := n / k) is Num and type(whole.value) is int:
            layer = _up_to_constant(base, node.base, k, power(value, whole), constant)
        else:
            layer = _Layer(node.base, power(value, n))
        return layer._replace(roots=((node.base, (n.value, value)),))
    exponential = inverse_exponential(node, x)
    if exponential is not None and (2 / exponential[1]).denominator == 1:
        return _peel_inverse_exponential(exponential[0], int(2 / exponential[1]), value)
    if type(node) is Call:
        return _peel_call(node, value, constant, scope)
    if type(node) is Pow and type(node.exponent) is not Num:
        moving = [arg for arg in node.args if x.name in arg.free]
        elementary = len(moving) == 1 and _has_elementary_inverse(moving[0], scope)
        return _Layer(None, value, elementary=elementary)
    return _peel_rational(node, value, scope)


def _peel_inverse_exponential(function: Expr, n: int, value: Expr) -> _Layer:
    """exp(2 atanh(w)) = (1 + w) / (1 - w), and likewise for acoth and for I times atan or acot."""
    inverse = function.args[-1] if type(function) is Mul else function
    assert type(inverse) is Call
    w = (value**n - 1) / (value**n + 1) * (-I if type(function) is Mul else ONE)
    argument = w if inverse.name.startswith("atan") else 1 / w
    return _Layer(inverse.args[0], argument, roots=((function, (n, value)),))


def _peel_call(node: Call, value: Expr, constant: Sym, scope: Scope) -> _Layer:
    name, argument = node.name, node.args[-1]
    if name == "exp" and is_real(argument):
        return _Layer(argument, call("log", value))
    if name == "log":
        exponential = call("exp", value)
        base, n = as_power_product(argument, scope.x)
        if n == ONE:
            return _Layer(argument, exponential)
        layer = _up_to_constant(base, argument, n, call("exp", value / n), constant)
        return layer._replace(values=((argument, exponential),))
    if name in INVERSES:
        suffix = "h" if name.endswith("h") else ""
        roots = []
        for side, function in zip(sine_and_cosine(node) or (), ("sin", "cos"), strict=False):
            if type(side) is Pow and is_root(side, scope.x) and side.exponent == ONE / 2:
                roots.append((side.base, (2, call(function + suffix, value))))
            elif type(side) is Pow and side.exponent == -ONE / 2:
                roots.append((side.base, (2, call("sec" + suffix, value))))
        return _Layer(argument, call(name[1:], value), roots=tuple(roots))
    periodic = name == "exp" or name in POWERS
    return _Layer(None, value, elementary=periodic and _has_elementary_inverse(argument, scope))


def _up_to_constant(base: Expr, product: Expr, n: Expr, root: Expr, constant: Sym) -> _Layer:
    """The n-th root of a product c * base**n fixes the base up to a locally constant factor."""
    return _Layer(base, constant * root, constants=((constant, base * power(product, -1 / n)),))


def as_power_product(expr: Expr, x: Sym) -> tuple[Expr, Expr]:
    """(g, n) if the expression is g**n up to constant factors and nested powers; else n = 1."""
    moving = [arg for arg in expr.args if x.name in arg.free]
    if type(expr) is Mul and len(moving) == 1:
        return as_power_product(moving[0], x)
    if type(expr) is Pow and moving == [expr.base] and expr.exponent != -ONE:
        base, n = as_power_product(expr.base, x)
        return base, n * expr.exponent
    return expr, ONE


def _peel_rational(node: Expr, value: Expr, scope: Scope) -> _Layer:
    """Solve for g**k, where the node is a Möbius function of that."""
    flat = Flat(node, scope.x)
    moving = flat.moving_generators()
    if len(moving) != 1:
        return _Layer(None, value)
    [t] = moving
    top, bottom = flat.element.numerator, flat.element.denominator
    exponents = top.exponents(t) | bottom.exponents(t)
    k = gcd(*exponents)
    if max(exponents) != k:
        return _Layer(None, value)

    def part(f: Element, n: int) -> Expr:
        return flat.to_expr(f.coefficient(t, n))

    solved = (part(bottom, 0) * value - part(top, 0)) / (part(top, k) - part(bottom, k) * value)
    g = flat.atom(t)
    if k == 1 and g != node:
        return _Layer(g, solved)
    elementary = g != node and _has_elementary_inverse(g, scope)
    return _Layer(None, value, power=(g, k, solved), elementary=elementary)
