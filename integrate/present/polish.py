"""Last touches on an expression: the identities that a reader expects to have been used."""

from collections.abc import Callable
from operator import is_not
from typing import NamedTuple

from integrate.expr import (
    FUNCTIONS,
    HALF,
    MINUS_ONE,
    ONE,
    PI,
    Add,
    Call,
    Expr,
    Mul,
    Num,
    Pow,
    add,
    call,
    mul,
    power,
    rebuild,
)
from integrate.expr.traversal import size
from integrate.present.layout import product, shortest
from integrate.tower.functions import HYPERBOLIC, POWERS
from integrate.tower.signs import is_positive, is_real

_Powers = dict[Expr, int]
"""A product: base -> exponent."""

#: Inverse function -> (sine, cosine) of its value at u, exactly, on the principal branch.
_TRIANGLES: dict[str, Callable[[Expr], tuple[Expr, Expr]]] = {
    "asin": lambda u: (u, power(1 - u**2, HALF)),
    "acos": lambda u: (power(1 - u**2, HALF), u),
    "atan": lambda u: (u / power(u**2 + 1, HALF), 1 / power(u**2 + 1, HALF)),
    "asinh": lambda u: (u, power(u**2 + 1, HALF)),
    "acosh": lambda u: (power(u - 1, HALF) * power(u + 1, HALF), u),
    "atanh": lambda u: (u / power(1 - u**2, HALF), 1 / power(1 - u**2, HALF)),
}


def sine_and_cosine(inverse: Call) -> tuple[Expr, Expr] | None:
    """The sine and cosine, circular or hyperbolic to match, of an inverse function's value."""
    name, u = inverse.name, inverse.args[0]
    if (direct := FUNCTIONS[name].at_reciprocal) is not None:
        name, u = direct, 1 / u
    return _TRIANGLES[name](u) if name in _TRIANGLES else None


_POLISHED = frozenset((*POWERS, "sign", "Abs"))


def polish(expr: Expr) -> Expr:
    """Use tan and sec for quotients, sin(asin(u)) = u, sign(u)*u = Abs(u), and the like."""
    nodes = [expr]
    for node in nodes:
        if node.args:
            if type(node) is Call and node.name in _POLISHED:
                return _polished(expr)
            nodes += node.args
    return expr


def _polished(expr: Expr) -> Expr:
    args = [_polished(arg) if arg.args else arg for arg in expr.args]
    if any(map(is_not, args, expr.args)):
        expr = rebuild(expr, args)
    if type(expr) is Call and expr.name in POWERS:
        inner = expr.args[0]
        if type(inner) is Call and inner.name.endswith("h") == expr.name.endswith("h"):
            triangle = sine_and_cosine(inner)
            if triangle is not None:
                return mul(*map(power, triangle, POWERS[expr.name]))
    if type(expr) is Mul or type(expr) is Pow:
        factors: list[Expr] = list(expr.args) if type(expr) is Mul else [expr]
        polished = _polish_product(factors) if any(map(_may_be_polished, factors)) else None
        if polished is not None and size(polished) <= size(expr):
            return polished
    return expr


def _may_be_polished(factor: Expr) -> bool:
    """Whether it is a power of a wave, of a sign or of 1 +- something."""
    base = factor.base if type(factor) is Pow else factor
    if type(base) is Add:
        return len(base.args) == 2 and (ONE in base.args or MINUS_ONE in base.args)
    return type(base) is Call and base.name in _POLISHED


def cancel_pi(expr: Expr) -> Expr:
    """Divide pi into the sums of an answer, where a field has written 1/sqrt(pi) as sqrt(pi)/pi."""
    if type(expr) is Add:
        return add(*map(cancel_pi, expr.args))
    if type(expr) is not Mul or 1 / PI not in expr.args:
        return expr
    forms = [
        mul(*[f for f in expr.args if f is not total], PI, add(*[term / PI for term in total.args]))
        for total in expr.args
        if type(total) is Add
    ]
    return shortest(*forms, expr)


class _WaveMonomial(NamedTuple):
    """sign * sine**i * cosine**j, of one angle."""

    angle: Expr
    hyperbolic: bool
    sign: int
    i: int
    j: int


def _as_monomial(base: Expr) -> _WaveMonomial | None:
    """The base as a monomial, if it is one function of an angle or 1 +- the square of one."""
    if type(base) is Call and base.name in POWERS:
        return _WaveMonomial(base.args[0], base.name in HYPERBOLIC, 1, *POWERS[base.name])
    if type(base) is not Add or len(base.args) != 2:
        return None
    one, square = base.args if type(base.args[0]) is Num else base.args[::-1]
    if one != ONE and one != MINUS_ONE:
        return None
    sign = 1 if one == ONE else -1
    for relative in (1, -1):
        f = square * (sign * relative)
        if type(f) is Pow and f.exponent == Num(2) and type(f.base) is Call:
            known = _PYTHAGORAS.get((f.base.name, relative))
            if known is not None:
                hyperbolic = f.base.name in HYPERBOLIC
                return _WaveMonomial(f.base.args[0], hyperbolic, sign * known[0], *known[1:])
    return None


#: (f, s) -> (sign, i, j), where 1 + s*f**2 = sign * sine**i * cosine**j.
_PYTHAGORAS = {
    ("tan", 1): (1, 0, -2), ("cot", 1): (1, -2, 0), ("sin", -1): (1, 0, 2), ("cos", -1): (1, 2, 0),
    ("tanh", -1): (1, 0, -2), ("coth", -1): (-1, -2, 0), ("sinh", 1): (1, 0, 2),
    ("cosh", -1): (-1, 2, 0),
}  # fmt: skip


def _integer_powers(factors: list[Expr]) -> tuple[_Powers, list[Expr]]:
    powers: _Powers = {}
    others: list[Expr] = []
    for factor in factors:
        if type(factor) is not Pow:
            powers[factor] = 1
        elif type(factor.exponent) is Num and type(factor.exponent.value) is int:
            powers[factor.base] = factor.exponent.value
        else:
            others.append(factor)
    return powers, others


def _with_conjugates_joined(factors: _Powers) -> _Powers:
    """The same product, with (f**2 - 1)**n for (f + 1)**n * (f - 1)**n if f is trigonometric."""
    powers = dict(factors)
    for base in factors:
        if type(base) is Add and ONE in base.args and base in powers:
            f = base - 1
            if type(f) is Call and (f.name, -1) in _PYTHAGORAS:
                for other, square in ((f - 1, f**2 - 1), (1 - f, 1 - f**2)):
                    if powers.get(other) == powers.get(base, 0):
                        del powers[other]
                        powers[square] = powers.get(square, 0) + powers.pop(base)
    return powers


def _with_signs_apart(factors: _Powers) -> _Powers:
    """The same product, with u*sign(u) for Abs(u) beside sign(u), or for a wave that may cancel."""
    powers = dict(factors)
    for base in factors:
        if type(base) is Call and base.name == "Abs" and is_real(u := base.args[0]):
            sign = Call("sign", (u,))
            if (
                sign in powers
                or powers.get(u, 0) * powers[base] < 0
                or (type(u) is Call and u.name in POWERS)
            ):
                powers[u] = powers.get(u, 0) + powers[base]
                powers[sign] = powers.get(sign, 0) + powers.pop(base)
    return powers


def _without_square_root(factor: Expr) -> _Powers | None:
    """An odd power of sqrt(1 - cos(u)**2), or the like, as a power of sin(u) times its sign."""
    base, n = factor.args[0], 2 * factor.args[1]
    monomial = _as_monomial(base) if type(base) is Add else None
    if monomial is None or type(n) is not Num or type(n.value) is not int:
        return None
    angle, hyperbolic, sign, i, j = monomial
    if sign < 0 or not is_real(angle):
        return None
    wave = call(("sin" if i else "cos") + ("h" if hyperbolic else ""), angle)
    powers = {wave: (i + j) // 2 * n.value}
    return powers if is_positive(wave) else powers | {call("sign", wave): 1}


def _polish_product(factors: list[Expr]) -> Expr | None:
    """The product with its waves and its signs collected; None if it has neither."""
    powers, roots = _integer_powers(factors)
    others = []
    for root in roots:
        whole = _without_square_root(root)
        if whole is None:
            others.append(root)
        else:
            powers |= {base: powers.get(base, 0) + n for base, n in whole.items()}
    powers = _with_signs_apart(_with_conjugates_joined(powers))
    angles: dict[tuple[Expr, bool], list[int]] = {}
    kept: list[Expr] = []
    signs = []
    for base, n in powers.items():
        monomial = _as_monomial(base)
        if monomial is not None:
            exponents = angles.setdefault((monomial.angle, monomial.hyperbolic), [0, 0])
            exponents[0] += monomial.i * n
            exponents[1] += monomial.j * n
            kept.append(Num(monomial.sign ** (n % 2)))
        elif type(base) is Call and base.name == "sign":
            signs.append(power(base, n % 2))
        else:
            kept.append(power(base, n))
    if not angles and not signs:
        return None
    for (angle, hyperbolic), (i, j) in angles.items():
        kept += _trigonometric_factors(angle, "h" if hyperbolic else "", i, j)
    result = product([*kept, *others])
    for sign in signs:
        absolute = [result * (abs(u) / u) ** n for u in sign.args for n in (1, -1)]
        result = shortest(result * sign, *absolute)
    return result


def _trigonometric_factors(angle: Expr, suffix: str, i: int, j: int) -> list[Expr]:
    quotient = min(abs(i), abs(j)) if i * j < 0 else 0
    factors = [power(call(("tan" if i > 0 else "cot") + suffix, angle), quotient)]
    for n, direct, reciprocal in ((i, "sin", "csc"), (j, "cos", "sec")):
        factors.append(
            power(call((direct if n > 0 else reciprocal) + suffix, angle), abs(n) - quotient)
        )
    return factors
