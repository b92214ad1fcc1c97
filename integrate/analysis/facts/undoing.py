"""An expression with the same sign, but with a root, a logarithm or an exponential fewer.

These functions rise, so comparing f(u) with v is comparing u with the inverse of f at v. Thus
(a/b)**(1/3) - 3 has the sign of a/b - 27, which is quicker to reason about, and plainer to read.
"""

from typing import Final

from integrate.analysis.facts.functions import SignsOf
from integrate.analysis.facts.polynomials import (
    atoms_of,
    coefficients_in,
    expand,
    integer_exponent,
    is_small,
)
from integrate.analysis.facts.sign_sets import NEGATIVE, NOT_NEGATIVE, POSITIVE
from integrate.expr import HALF, ONE, Call, Expr, Num, Pow, call, size, walk

_HIGHEST_ROOT: Final = 12


def undone(expr: Expr, signs: SignsOf) -> Expr | None:
    """A plainer expression that has the sign of the real `expr` wherever that is defined.

    `signs` must answer with every sign for what is not proved to be real.
    """
    for atom, rest, slope in _linear_forms(expr):
        direction = signs(slope)
        if direction in (POSITIVE, NEGATIVE):
            plain = _compared(atom, -rest / slope, signs)
            if plain is not None and is_small(plain) and _hardness(plain) < _hardness(expr):
                return min(direction) * plain
    return None


def hindrance(expr: Expr, signs: SignsOf) -> Expr | None:
    """What must have a known sign before a square root in the expression can be `undone`."""
    for atom, rest, slope in _linear_forms(expr):
        if type(atom) is Pow and atom.exponent == HALF:
            if len(signs(slope)) > 1:
                return slope
            if {-1, 1} <= signs(rest):
                return rest
    return None


def _linear_forms(expr: Expr) -> list[tuple[Expr, Expr, Expr]]:
    """(atom, rest, slope) with expr = rest + slope*atom, for the functions of symbols in it."""
    if not _hardness(expr):
        return []
    polynomial, forms = expand(expr), []
    for atom in sorted(filter(_is_function, atoms_of(polynomial)), key=size, reverse=True):
        coefficients = coefficients_in(polynomial, atom)
        if len(coefficients) == 2:
            forms.append((atom, coefficients[0], coefficients[1]))
    return forms


def _is_function(node: Expr) -> bool:
    inexact = type(node) is Call or (type(node) is Pow and integer_exponent(node) is None)
    return inexact and bool(node.free)


def _hardness(expr: Expr) -> int:
    """The number of functions of symbols. The roots of one base count once."""
    functions = filter(_is_function, walk(expr))
    return len({f.base if type(f) is Pow and type(f.exponent) is Num else f for f in functions})


def _compared(atom: Expr, value: Expr, signs: SignsOf) -> Expr | None:
    """An expression with the sign of atom - value, given that this is real."""
    u = atom.args[0]
    if type(atom) is Call:
        if atom.name == "log" and signs(u) <= NOT_NEGATIVE:
            return u - call("exp", value)
        if atom.name == "exp" and not value.free and signs(value) == signs(atom) == POSITIVE:
            return u - call("log", value)
        return None
    exponent = atom.args[1]
    if type(exponent) is not Num:
        known = value == ONE and signs(u) == signs(atom) == POSITIVE
        return (u - 1) * exponent if known and signs(exponent) in (POSITIVE, NEGATIVE) else None
    p, q = int(exponent.value.numerator), int(exponent.value.denominator)
    if q > _HIGHEST_ROOT or not signs(u) <= NOT_NEGATIVE:
        return None
    return u**p - value**q if signs(value) <= NOT_NEGATIVE else None
