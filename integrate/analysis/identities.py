"""Proofs that an expression is zero, by the relations that a tower knows.

The tower at a point writes waves as exponentials and inverse functions as logarithms, and gives
each dependent logarithm and root its exact value. If it assumed nothing about the symbols on the
way, an element that is 0 there is 0 everywhere. No conjecture is needed in this direction.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Final

from gmpy2 import mpq

from integrate.errors import Unsupported
from integrate.expr import (
    FUNCTIONS,
    TRUE,
    ZERO,
    Call,
    Expr,
    I,
    InputError,
    Mul,
    Num,
    Piecewise,
    Pow,
    Relation,
    RootSum,
    Sym,
    add,
    call,
    mul,
    num,
    substitute,
    walk,
)
from integrate.expr.definitions import expand_steps
from integrate.expr.functions.entry import Function
from integrate.expr.numeric.bounds.real import integers_in
from integrate.expr.numeric.enclosure import enclose, enclose_roots, truth
from integrate.expr.numeric.intervals import Box
from integrate.tower.branches import root_of_one_factor
from integrate.tower.builder import Builder, build
from integrate.tower.signs import is_real
from kernel.errors import DegreeOverflow
from kernel.extensions import factor_over_extension
from kernel.rationals import Rational

__all__ = ["cancels"]

_UNUSED: Final = Sym("the variable")  # every symbol is a constant of the tower
_MOST_ROOTS: Final = 4
_LARGEST_SHIFT: Final = 100
_BITS: Final = 256


def cancels(expr: Expr, point: Mapping[str, Rational]) -> bool:
    """Whether the expression is proved 0 wherever it is defined. The point is any generic one."""
    if type(expr) is Piecewise:
        return all(value == ZERO or cancels(value, point) for value, _ in expr.pieces)
    roots: dict[Expr, tuple[Expr, Sym]] = {}
    for where in (point, None) if expr.free else (point,):
        try:
            plain = _with_related_calls(_with_fewer_branches(expand_steps(expr)), point)
            plain = _without_root_sums(plain, roots)
            builder, element = build(plain, _UNUSED, where, partial(_adjoin_roots, roots))
        except (Unsupported, InputError, DegreeOverflow):  # also undefined, or too large
            continue
        if not element and not builder.assumptions:
            return True
    return False


def _with_fewer_branches(expr: Expr) -> Expr:
    """Apply the identities for all real u that a tower would see only one branch at a time."""
    forms = {node: form for node in walk(expr) if (form := _plainer(node)) is not None}
    return _with_fewer_branches(substitute(expr, forms)) if forms else expr


def _plainer(node: Expr) -> Expr | None:
    if type(node) is Call and type(inner := node.args[0]) is Call and inner.name == "atan":
        powers, u = FUNCTIONS[node.name].circular, inner.args[0]
        if powers is not None and is_real(u):
            return u ** powers[0] / call("sqrt", u**2 + 1) ** sum(powers)
    if type(node) is Call and node.name == "log" and (size := _coefficient(node.args[0])):
        return call("log", size) + call("log", node.args[0] / size)
    if type(node) is not Pow or type(node.exponent) is not Num:
        return None
    base, q = node.base, node.exponent
    if type(base) is Call and base.name == "Abs" and is_real(base.args[0]):
        return base.args[0] ** q if q.value % 2 == 0 else None
    if type(base) is Pow and type(base.exponent) is Num and base.exponent.value % 2 == 0:
        return call("Abs", base.base) ** (base.exponent * q) if is_real(base.base) else None
    size = _coefficient(base)
    return None if size is None else size**q * (base / size) ** q


def _coefficient(u: Expr) -> Expr | None:
    """The size of a product's rational factor, unless that is 1."""
    if type(u) is Mul and type(head := u.args[0]) is Num and abs(head.value) != 1:
        return abs(head)
    return None


def _with_related_calls(expr: Expr, point: Mapping[str, Rational]) -> Expr:
    """Write each call that a tower would not relate by an earlier one, if that is possible."""
    independent: list[Call] = []
    related: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is Call and _is_opaque(FUNCTIONS[node.name]):
            forms = (_in_terms_of(earlier, node, point) for earlier in independent)
            form = next((form for form in forms if form is not None), None)
            if form is None:
                independent.append(node)
            else:
                related[node] = form
    return substitute(expr, related) if related else expr


def _is_opaque(function: Function) -> bool:
    return function.special or function.step or function.by_logarithms is not None


def _in_terms_of(known: Call, node: Call, point: Mapping[str, Rational]) -> Expr | None:
    """By equal or opposite arguments, erf + erfc = 1, and gamma(u + 1) = u*gamma(u)."""
    u, v = known.args[-1], node.args[-1]
    if {known.name, node.name} <= {"erf", "erfc"}:
        erf = known if known.name == "erf" else 1 - known
        for sign in (1, -1):
            if _integer_value(v - sign * u, point) == 0:
                return sign * erf if node.name == "erf" else 1 - sign * erf
        return None
    orders = zip(known.args[:-1], node.args[:-1], strict=False)
    if known.name != node.name or any(_integer_value(a - b, point) != 0 for a, b in orders):
        return None
    shift, parity = _integer_value(v - u, point), FUNCTIONS[node.name].parity
    if shift == 0:
        return known
    if shift is not None and node.name == "gamma" and abs(shift) <= _LARGEST_SHIFT:
        return mul(known, *[u + k for k in range(shift)], *[1 / (v + k) for k in range(-shift)])
    if parity is not None and _integer_value(v + u, point) == 0:
        return known if parity == "even" else -known
    return None


def _integer_value(expr: Expr, point: Mapping[str, Rational]) -> int | None:
    """The integer that the expression is proved to equal everywhere."""
    box = enclose(expr, point, _BITS)
    candidates = integers_in(box.real) if box is not None and box.imag.contains_zero else None
    return next((n for n in candidates or () if cancels(expr - n, point)), None)


def _without_root_sums(expr: Expr, roots: dict[Expr, tuple[Expr, Sym]]) -> Expr:
    """Write out each RootSum over single roots, which `roots` collects, inner ones first."""
    sums: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is RootSum and node.polynomial.free <= node.variable.free:
            sums[node] = _written_out(node, roots)
    return substitute(expr, sums) if sums else expr


def _written_out(node: RootSum, roots: dict[Expr, tuple[Expr, Sym]]) -> Expr:
    z = node.variable
    boxes = enclose_roots(node.polynomial, z, _BITS)
    if boxes is None or any(a.meets(b) for i, a in enumerate(boxes) for b in boxes[:i]):
        raise Unsupported("the roots of a RootSum are not separated")
    bodies = [(box, _piece_at(node.body, z, box)) for box in boxes]
    terms = []
    for box, body in bodies:
        if body != ZERO:
            root = _named_root(node.polynomial, z, box, boxes)
            polynomial = _without_root_sums(node.polynomial, roots)
            roots.setdefault(root, (polynomial, z))
            terms.append(substitute(body, {z: root}))
    if len(terms) > _MOST_ROOTS:
        raise Unsupported("the splitting field of a RootSum is too large")
    return add(*terms)


def _piece_at(body: Expr, z: Sym, root: Box) -> Expr:
    if type(body) is Piecewise:
        for value, condition in body.pieces:
            applies = truth(condition, {z.name: root}, _BITS)
            if applies is not False:
                return value if applies else body
    return body


def _named_root(polynomial: Expr, z: Sym, box: Box, boxes: tuple[Box, ...]) -> Expr:
    """The root in the box, as the sum of those that are nearer its centre than any other is."""
    gaps = [mpq(abs(box - other).low) for other in boxes if other is not box]
    radius = min(gaps, default=mpq(1)) / 2
    if radius <= 2 * max(mpq(box.real.width), mpq(box.imag.width)):
        raise Unsupported("the roots of a RootSum are not separated")
    centre = num(mpq(box.real.middle)) + num(mpq(box.imag.middle)) * I
    near = Relation("<", call("Abs", z - centre), num(radius))
    return RootSum(polynomial, z, Piecewise(((z, near), (ZERO, TRUE))))


def _adjoin_roots(roots: dict[Expr, tuple[Expr, Sym]], builder: Builder) -> None:
    """Give each named root the irreducible factor that vanishes at it."""
    z = builder.tower.z
    for root, (polynomial, variable) in roots.items():
        unknown = Sym(f"the root {len(builder.known)}")
        builder.known[unknown] = z
        whole = builder.convert(substitute(polynomial, {variable: unknown}))
        factors = [q for q, _ in factor_over_extension(whole, z)]
        builder.known[root] = root_of_one_factor(builder, factors, root)[0]
