"""Ways out of a nested root Y = (A + b S)**(1/q), where S = R**(1/m) and b is constant.

If A is a multiple of x**k and R is a constant plus a multiple of x**(k m), then Y**q/x**k depends
on t = S/x**k alone, and so does dx/x. So u = x**(k/q)/Y may make the integrand rational.

If both are square roots and A**2 - b**2 R is a constant c**2, the conjugate of Y is c/Y. The sum
and the difference of the two are plain square roots, of 2 (A + c) and 2 (A - c).
"""

from typing import NamedTuple

from integrate.analysis.survey import is_rational_in, is_root, root_indices
from integrate.expr import (
    HALF,
    ONE,
    ZERO,
    Add,
    Expr,
    Num,
    Pow,
    Sym,
    add,
    differentiate,
    power,
    rebuild,
    substitute,
    walk,
)
from integrate.present.flat import cancel, flat_presenter
from integrate.substitute.changes import Change
from integrate.substitute.scope import Scope
from integrate.tower.deflation import deflate
from integrate.tower.flat import Flat
from kernel.univariate import quotient_modulo


class NestedRoot(NamedTuple):
    """y = base**(1/q), with base = a + b*s and s = radicand**exponent."""

    base: Expr
    q: int
    a: Expr
    b: Expr
    radicand: Expr
    exponent: Expr

    @property
    def y(self) -> Expr:
        """The outer root."""
        return power(self.base, ONE / self.q)

    def replace(self, expr: Expr, y: Expr, s: Expr) -> Expr:
        """The expression with these values for the two roots, wherever their powers occur."""
        if type(expr) is Pow and expr.base == self.base:
            return power(y, expr.exponent * self.q)
        if type(expr) is Pow and expr.base == self.radicand:
            times = expr.exponent / self.exponent
            if type(times) is Num and type(times.value) is int:
                return power(s, times)
        return rebuild(expr, [self.replace(e, y, s) for e in expr.args]) if expr.args else expr


def nested_root(expr: Expr, x: Sym) -> NestedRoot | None:
    """The first root in the expression of a sum that has one term with a root."""
    for base, q in root_indices(expr, x).items():
        for term in base.args if type(base) is Add else ():
            for s in (term, *term.args):
                if type(s) is Pow and type(s.base) is Add and x.name not in (term / s).free:
                    whole = type(s.exponent) is Num and type(s.exponent.value) is int
                    if not whole and x.name in s.base.free and x.name not in s.exponent.free:
                        return NestedRoot(base, q, base - term, term / s, s.base, s.exponent)
    return None


def _degree(monomial: Expr, x: Sym) -> Expr:
    """The k of c*x**k. For anything else the result holds x."""
    return x * differentiate(monomial, x.name) / monomial


def homogeneous_change(expr: Expr, root: NestedRoot, scope: Scope) -> Change | None:
    """The substitution u = x**j / Y, if it removes x."""
    x, u = scope.x, scope.fresh(False)
    constant = add(*[term for term in root.radicand.args if x.name not in term.free])
    if ZERO in (constant, root.a):
        return None
    moving = root.radicand - constant
    k, degree = _degree(root.a, x), _degree(moving, x)
    j = k / root.q
    if type(j) is not Num or type(j.value) is not int or degree * root.exponent != k:
        return None
    t = (u**-root.q - root.a / x**k) / root.b
    # As Dt/t = -k constant/(x R), the radicand R converts dx to du.
    speed = -x * root.radicand * differentiate(t, u.name) / (k * constant * t)
    flat = Flat(root.replace(expr * speed, x**j / u, t * x**k), x)
    f, presenter = flat.element, flat_presenter(flat)
    if flat.moving_generators():
        if not flat.is_fraction_in_x() or type(degree) is not Num or type(degree.value) is not int:
            return None
        n, base = degree.value, flat.tower.x
        if n < 1 or any(e % n for g in (f.numerator, f.denominator) for e in g.exponents(base)):
            return None
        value = constant / (t ** (1 / root.exponent) - moving / x**n)
        if not is_rational_in(value, [u], u):
            return None
        f = deflate(f, flat.tower.x, n, flat.convert(value))
    return Change(u, presenter.quotient(f), {u: x**j / root.y}, False)


class Half(NamedTuple):
    """An integrand with the root of `radicand`, which stands for `value` whatever its sign."""

    integrand: Expr
    radicand: Expr
    value: Expr

    def restore(self, answer: Expr, x: Sym) -> Expr | None:
        """The answer with the value for the root; None if it has some other root."""
        roots = [node for node in walk(answer) if type(node) is Pow and is_root(node, x)]
        if any(node.base != self.radicand for node in roots):
            return None
        return substitute(answer, {node: self.value ** (2 * node.exponent) for node in roots})


def split_by_conjugate(expr: Expr, root: NestedRoot, scope: Scope) -> list[Half] | None:
    """The integrand as a sum of two with simple roots, if it is Y times a function of x and S."""
    x, y = scope.x, scope.fresh(False, "y")
    if root.q != 2 or root.exponent != HALF:
        return None
    square = cancel(root.a**2 - root.b**2 * root.radicand, x)
    replaced = root.replace(expr, y, (y**2 - root.a) / root.b) / y
    if x.name in square.free or square == ZERO or not is_rational_in(replaced, [x], x):
        return None
    if not is_rational_in(replaced, [y], y):
        return None
    flat = Flat(replaced, x)
    f, w, a = flat.element, flat.convert(y), flat.convert(root.a)
    curve = w**4 - 2 * a * w**2 + flat.convert(square)
    try:
        reduced = quotient_modulo(f.numerator, f.denominator, curve, w)
    except ZeroDivisionError:  # the divisor vanishes on some branch
        return None
    if reduced.coefficient(w, 1) or reduced.coefficient(w, 3):
        return None
    write = flat_presenter(flat).quotient
    first, third = write(reduced.coefficient(w, 0)), write(reduced.coefficient(w, 2))
    halves = []
    # With v = Y + c/Y for both signs of c, 2 Y is the sum of the v, and 2 Y**3 of (2 A - c) v.
    for c in (power(square, HALF), -power(square, HALF)):
        radicand = 2 * root.a + 2 * c
        integrand = (first + third * (2 * root.a - c)) * Pow(radicand, HALF) / 2
        halves.append(Half(integrand, radicand, root.y + c / root.y))
    return halves
