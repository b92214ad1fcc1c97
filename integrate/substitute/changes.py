"""Changes of variable: the candidates that an integrand suggests, and the integrand after each.

With u = g(x), the integral of f(x) is that of f/g' in u, provided that x can be removed from f/g'.
The candidates for g are the integrand's own inner functions: its roots, the functions of its
angle, and the arguments of its functions. Euler's substitutions for the root of a quadratic come
last, since they always apply and give the longest answers.
"""

from collections.abc import Iterator
from math import gcd, lcm
from typing import NamedTuple

from gmpy2 import mpq

from integrate.analysis.angles import Angle, common_angle
from integrate.analysis.survey import (
    inverse_exponential,
    is_rational_in,
    is_root,
    root_indices,
)
from integrate.expr import (
    HALF,
    ONE,
    ZERO,
    Call,
    Expr,
    Num,
    Pow,
    Sym,
    call,
    differentiate,
    num,
    power,
    rebuild,
    size,
    substitute,
    walk,
)
from integrate.present.flat import cancel, flat_presenter
from integrate.present.polish import polish
from integrate.present.surds import apparent_sign, root_expr, split_power
from integrate.substitute.bioche import (
    COMPANIONS,
    by_companion,
    by_half_angle,
    companion_square,
    new_variable,
)
from integrate.substitute.inversion import Inversion, as_power_product, invert
from integrate.substitute.scope import Scope
from integrate.tower.flat import Flat
from integrate.tower.signs import is_real


class Change(NamedTuple):
    """The integrand in the new variable u, with what u and any other new symbols mean.

    If u has an elementary inverse, a proof of non-elementarity in u holds in x too. Symbols for
    `constants` are locally constant functions of x, which the new integrand takes to be generic.
    """

    u: Sym
    integrand: Expr
    meanings: dict[Sym, Expr]
    invertible: bool
    constants: tuple[Sym, ...] = ()
    #: Pairs of an expression in u and the way to write it in x.
    spellings: tuple[tuple[Expr, Expr], ...] = ()


def change_to(inner: Expr, expr: Expr, scope: Scope) -> Change | None:
    """The substitution u = inner, if the integrand over inner' can be written in u."""
    u = scope.fresh(is_real(inner))
    inversion = invert(inner, u, scope)
    if inversion.x is not None:
        replaced = inversion.apply(expr)
        integrand = (
            None if replaced is None else replaced * cancel(differentiate(inversion.x, u.name), u)
        )
    else:
        slope = differentiate(inner, scope.x.name)
        integrand = inversion.apply(expr / slope) if slope != Num(0) else None
    if integrand is None:
        return None
    meanings = {u: inner} | inversion.constants
    return Change(u, integrand, meanings, inversion.elementary, tuple(inversion.constants))


def rationalising_roots(expr: Expr, scope: Scope) -> Iterator[Change]:
    """Substitutions for roots that bring no new root in, as those of Möbius functions of x."""
    for inner in _generators(expr, scope.x):
        change = change_to(inner, expr, scope)
        if change is None:
            continue
        rational = not change.constants and is_rational_in(change.integrand, [change.u], change.u)
        if rational or type(inner) is not Pow or _is_mobius(inner.base, scope.x):
            yield change


def _is_mobius(expr: Expr, x: Sym) -> bool:
    flat = Flat(expr, x)
    halves = flat.element.numerator, flat.element.denominator
    return flat.is_fraction_in_x() and max(half.degree(flat.tower.x) for half in halves) == 1


def _generators(expr: Expr, x: Sym) -> list[Expr]:
    """For each radicand, innermost first, the root of which all its roots are powers."""
    indices = root_indices(expr, x)
    roots = [power(base, num(mpq(1, n))) for base, n in indices.items()]
    for base, n in indices.items():
        degree_of_base = as_power_product(base, x)[1]
        if type(degree_of_base) is Num and type(k := degree_of_base.value) is int and abs(k) > 1:
            roots.append(power(base, num(mpq(1, n * abs(k)))))
    steps: dict[Expr, list[mpq]] = {}
    for node in walk(expr):
        if (found := inverse_exponential(node, x)) is not None:
            steps.setdefault(found[0], []).append(found[1])
    for function, rates in steps.items():
        n = lcm(*[int((rate / 2).denominator) for rate in rates])
        roots.append(call("exp", function * num(mpq(2, n))))
    return sorted(roots, key=size)


def candidate_changes(expr: Expr, scope: Scope) -> Iterator[Change]:
    """Every substitution that applies, the most promising first."""
    x = scope.x
    angle = common_angle(expr, x)
    inners = _generators(expr, x)
    for inner in inners:
        if (change := change_to(inner, expr, scope)) is not None:
            yield change
    if angle is not None:
        yield from _trigonometric_changes(expr, angle, scope)
    others = []
    for node in walk(expr):
        if x.name in node.free and (
            type(node) is Call or is_root(node, x) or _is_symbolic_power(node)
        ):
            others += [node] if not is_root(node, x) else []
            others += [arg for arg in node.args if x.name in arg.free and arg != x]
    others += _powers_of_x(expr, x)
    for inner in sorted(dict.fromkeys(others), key=lambda e: (type(e) is not Call, size(e))):
        if inner in inners or _is_linear(inner, x):
            continue
        if (change := change_to(inner, expr, scope)) is not None:
            yield change
    yield from _euler_changes(expr, scope)


def _is_symbolic_power(expr: Expr) -> bool:
    return type(expr) is Pow and type(expr.exponent) is not Num


def _is_linear(expr: Expr, x: Sym) -> bool:
    return (
        all(type(node) is not Call for node in walk(expr))
        and x.name not in differentiate(expr, x.name).free
    )


def _powers_of_x(expr: Expr, x: Sym) -> list[Expr]:
    """x**k, for the k that divides every exponent of x inside a root or a function."""
    exponents = [0]
    for node in walk(expr):
        if type(node) is Call or is_root(node, x):
            inside = [e for arg in node.args for e in walk(arg) if type(e) is Pow and e.base == x]
            exponents += [
                int(e.exponent.value.numerator) for e in inside if type(e.exponent) is Num
            ]
    return [x ** gcd(*exponents)] if gcd(*exponents) > 1 else []


def _trigonometric_changes(expr: Expr, angle: Angle, scope: Scope) -> Iterator[Change]:
    """u = sin, cos or tan, with the companion a root times its sign; then the half angle."""
    x, u, s = scope.x, scope.fresh(is_real(angle.angle)), scope.fresh(True, "s")
    slope = differentiate(angle.angle, x.name)
    if slope == ZERO:
        return
    changes = []
    for name in COMPANIONS if is_real(angle.angle) else ():
        oriented_by = "sin" if name == "cos" else "cos"
        sign = ONE if angle.hyperbolic and oriented_by == "cos" else call("sign", s)
        w = power(companion_square(angle, name, u), HALF) * sign
        sine, cosine, speed = by_companion(angle, name, u, w)
        integrand = _in_waves(expr / slope, angle, sine, cosine, speed, x, u)
        if integrand is not None:
            meanings = {u: new_variable(angle, name), s: angle.function(oriented_by)}
            spellings = _radicands(expr, angle, sine, cosine, x, u)
            changes.append(Change(u, integrand, meanings, True, spellings=spellings))
    yield from sorted(changes, key=lambda change: _difficulty(change.integrand, u, s))
    integrand = _in_waves(expr / slope, angle, *by_half_angle(angle, u), x, u)
    if integrand is not None:
        yield Change(u, integrand, {u: new_variable(angle, "half")}, True)


def _difficulty(integrand: Expr, u: Sym, sign: Sym) -> tuple[bool, bool, int]:
    nested = any(root_indices(base, u) for base in root_indices(integrand, u))
    return nested, sign.name in integrand.free, size(integrand)


def _in_waves(
    expr: Expr, angle: Angle, sine: Expr, cosine: Expr, speed: Expr, x: Sym, u: Sym
) -> Expr | None:
    integrand = polish(substitute(expr, angle.translations(sine, cosine)) * speed)
    return None if x.name in integrand.free else _cancel_inside_roots(integrand, u)


def _radicands(
    expr: Expr, angle: Angle, sine: Expr, cosine: Expr, x: Sym, u: Sym
) -> tuple[tuple[Expr, Expr], ...]:
    """Pairs of a radicand as `_in_waves` writes it, and as the user did."""
    pairs = [
        (_in_waves(Pow(base, HALF), angle, sine, cosine, ONE, x, u), base)
        for base in root_indices(expr, x)
    ]
    return tuple(
        (root.base, base)
        for root, base in pairs
        if type(root) is Pow and root.exponent == HALF and root.base.args
    )


def _cancel_inside_roots(expr: Expr, u: Sym) -> Expr:
    if u.name not in expr.free or not expr.args:
        return expr
    args = [_cancel_inside_roots(arg, u) for arg in expr.args]
    if is_root(expr, u):
        args[0] = polish(cancel(args[0], u))
    return rebuild(expr, args)


def _euler_changes(expr: Expr, scope: Scope) -> Iterator[Change]:
    """Euler's substitutions, which make x and the square root of a quadratic rational at once."""
    x = scope.x
    for base, n in root_indices(expr, x).items():
        flat = Flat(base, x)
        q, t = flat.element, flat.tower.x
        if n != 2 or not flat.is_fraction_in_x() or not q.is_polynomial_in(t) or q.degree(t) != 2:
            continue
        presenter, u, y = flat_presenter(flat), scope.fresh(False), power(base, HALF)
        c, b, a = (q.coefficient(t, k) for k in range(3))
        if b * b == 4 * a * c:
            continue
        by_slope = not c or apparent_sign(a, presenter) >= 0 or apparent_sign(c, presenter) < 0
        outside, inside = split_power(a if by_slope else c, 2)
        r = presenter.write(outside) * root_expr(inside, 2, presenter)
        first, middle, last = map(presenter.write, (a, b, c))
        if by_slope:
            inner, value = y + r * x, (u**2 - last) / (2 * r * u + middle)
            root = u - r * value
        else:
            inner, value = (y - r) / x, (middle - 2 * r * u) / (u**2 - first)
            root = u * value + r
        inversion = Inversion(x)
        inversion.values |= {inner: u, x: value}
        inversion.roots[base] = 2, cancel(root, u)
        replaced = inversion.apply(expr)
        if replaced is not None:
            integrand = _cancel_inside_roots(replaced, u) * cancel(differentiate(value, u.name), u)
            yield Change(u, integrand, {u: inner}, True)
