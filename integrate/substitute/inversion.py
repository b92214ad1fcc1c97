"""Writing an integrand in terms of one of its inner functions, by peeling that function open."""

from math import gcd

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
from kernel.univariate import coefficient, coefficients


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
        moving = flat.moving()
        if self.power is not None and [flat.atoms[v] for v in moving] == [self.power[0]]:
            _, k, value = self.power
            halves = [
                coefficients(f, moving[0])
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
        lead = max(step.num)
        n = (
            target.field(target.num.get(lead, 0) * step.den) / (step.num[lead] * target.den)
        ).rational()
        rest = (target - step * n).rational()
        return (n, rest) if type(n) is int and type(rest) is int else None


def invert(inner: Expr, u: Sym, scope: Scope) -> Inversion:
    """Peel u = inner open, one invertible layer at a time."""
    x = scope.x
    inversion = Inversion(x)
    node: Expr | None = inner
    value: Expr = u
    while node is not None:
        inversion.values[node] = value
        if node == x:
            inversion.elementary = True
            break
        node, value = _peel(node, value, inversion, scope)
    return inversion


def _peel(node: Expr, value: Expr, inversion: Inversion, scope: Scope) -> tuple[Expr | None, Expr]:
    """The next layer and its value, exactly on principal branches; None if there is none."""
    x = scope.x
    if type(node) is Pow and is_root(node, x):
        if type(n := 1 / node.exponent) is not Num or type(n.value) is not int:
            return None, value
        inversion.roots[node.base] = n.value, value
        base, k = as_power_product(node.base, x)
        if k != ONE and type(whole := n / k) is Num and type(whole.value) is int:
            return _up_to_constant(base, node.base, k, power(value, whole), inversion, scope)
        return node.base, power(value, n)
    exponential = inverse_exponential(node, x)
    if exponential is not None and (2 / exponential[1]).denominator == 1:
        return _peel_inverse_exponential(exponential[0], int(2 / exponential[1]), value, inversion)
    if type(node) is Call:
        return _peel_call(node, value, inversion, scope)
    if type(node) is Pow and type(node.exponent) is not Num:
        moving = [arg for arg in node.args if x.name in arg.free]
        inversion.elementary = len(moving) == 1 and invert(moving[0], x, scope).elementary
        return None, value
    return _peel_rational(node, value, inversion, scope)


def _peel_inverse_exponential(
    function: Expr, n: int, value: Expr, inversion: Inversion
) -> tuple[Expr, Expr]:
    """exp(2 atanh(w)) = (1 + w) / (1 - w), and likewise for acoth and for I times atan or acot."""
    inversion.roots[function] = n, value
    inverse = function.args[-1] if type(function) is Mul else function
    assert type(inverse) is Call
    w = (value**n - 1) / (value**n + 1) * (-I if type(function) is Mul else ONE)
    return inverse.args[0], w if inverse.name.startswith("atan") else 1 / w


def _peel_call(
    node: Call, value: Expr, inversion: Inversion, scope: Scope
) -> tuple[Expr | None, Expr]:
    name, argument = node.name, node.args[-1]
    if name == "exp" and is_real(argument):
        return argument, call("log", value)
    if name == "log":
        exponential = call("exp", value)
        base, n = as_power_product(argument, scope.x)
        if n == ONE:
            return argument, exponential
        inversion.values[argument] = exponential
        return _up_to_constant(base, argument, n, call("exp", value / n), inversion, scope)
    if name in INVERSES:
        suffix = "h" if name.endswith("h") else ""
        for side, function in zip(sine_and_cosine(node) or (), ("sin", "cos"), strict=False):
            if type(side) is Pow and is_root(side, scope.x) and side.exponent == ONE / 2:
                inversion.roots[side.base] = 2, call(function + suffix, value)
            elif type(side) is Pow and side.exponent == -ONE / 2:
                inversion.roots[side.base] = 2, call("sec" + suffix, value)
        return argument, call(name[1:], value)
    if name == "exp" or name in POWERS:
        inversion.elementary = invert(argument, scope.x, scope).elementary
    return None, value


def _up_to_constant(
    base: Expr, product: Expr, n: Expr, root: Expr, inversion: Inversion, scope: Scope
) -> tuple[Expr, Expr]:
    """The n-th root of a product c * base**n fixes the base up to a locally constant factor."""
    constant = scope.fresh(False, "k" * (len(inversion.constants) + 1))
    inversion.constants[constant] = base * power(product, -1 / n)
    return base, constant * root


def as_power_product(expr: Expr, x: Sym) -> tuple[Expr, Expr]:
    """(g, n) if the expression is g**n up to constant factors and nested powers; else n = 1."""
    moving = [arg for arg in expr.args if x.name in arg.free]
    if type(expr) is Mul and len(moving) == 1:
        return as_power_product(moving[0], x)
    if type(expr) is Pow and moving == [expr.base] and expr.exponent != -ONE:
        base, n = as_power_product(expr.base, x)
        return base, n * expr.exponent
    return expr, ONE


def _peel_rational(
    node: Expr, value: Expr, inversion: Inversion, scope: Scope
) -> tuple[Expr | None, Expr]:
    """Solve for g**k, where the node is a Möbius function of that."""
    flat = Flat(node, scope.x)
    moving = flat.moving()
    if len(moving) != 1:
        return None, value
    [v] = moving
    top, bottom = flat.element.numerator, flat.element.denominator
    exponents = {*coefficients(top, v), *coefficients(bottom, v)}
    k = gcd(*exponents)
    if max(exponents) != k:
        return None, value

    def part(f: Element, n: int) -> Expr:
        return flat.to_expr(coefficient(f, v, n))

    solved = (part(bottom, 0) * value - part(top, 0)) / (part(top, k) - part(bottom, k) * value)
    g = flat.atoms[v]
    if k == 1 and g != node:
        return g, solved
    inversion.power = g, k, solved
    inversion.elementary = g != node and invert(g, scope.x, scope).elementary
    return None, value
