"""The values of the parameters at which a generic step fails, as plain equations.

A constant such as a/sqrt(b) - I is zero only where its norm is, and log(a) only where a - 1 is.
Those are polynomials, whose zeros the assumptions can exclude, or make a case of.
"""

from __future__ import annotations

from typing import Final

from integrate.analysis.cases import Undetermined
from integrate.analysis.conditions import nonzero_conditions
from integrate.analysis.facts.polynomials import (
    atoms_of,
    coefficients_in,
    expand,
    factorise,
    is_small,
)
from integrate.analysis.parts import branches
from integrate.analysis.places import is_pole, moving_nodes
from integrate.analysis.signs import is_real, vanishes
from integrate.expr import (
    FUNCTIONS,
    HALF,
    ONE,
    ZERO,
    Call,
    Expr,
    I,
    Num,
    Pow,
    Sym,
    add,
    size,
    substitute,
    walk,
)
from kernel.rationals import rational_gcd

NO_VARIABLE: Final = Sym("no variable")
_MOST_ROOTS: Final = 3


def doubtful_divisors(exprs: list[Expr]) -> list[Expr]:
    """What the expressions need to be non-zero, unless the assumptions prove that."""
    divisors = [p for d in nonzero_conditions(ONE, exprs, NO_VARIABLE) for p in _doubts(d)]
    return list(dict.fromkeys(divisors))


def _doubts(d: Expr) -> list[Expr]:
    """Constants that may be zero, one of which is wherever d is."""
    if type(d) is Call and d.name == "log":
        return _doubts(d.args[0] - 1)
    if not d.free:
        return []
    factors = _factors_of_norm(d)
    if factors is not None:
        factors = [p for p in factors if vanishes(p) is not False]
        if not factors or all(vanishes(p) is None for p in factors):
            return factors if factors and _may_vanish(d) else []
    return [d] if _may_vanish(d) else []


def _factors_of_norm(d: Expr) -> list[Expr] | None:
    """The factors of the numerator of d times its conjugates; None if that keeps a root or I."""
    pending, found = [(d, 0)], []
    while pending:
        u, depth = pending.pop()
        if depth > _MOST_ROOTS or not is_small(u):
            return None
        c, factors = factorise(u)
        if not c:
            return None
        for p in [p for p, n in factors if n > 0 and p.free]:
            polynomial = expand(p)
            roots = [a for a in atoms_of(polynomial) if a is I or _is_square_root(a)]
            if not roots:
                found.append(p)
                continue
            root = max(roots, key=size)
            terms = [a * root**k for k, a in enumerate(coefficients_in(polynomial, root))]
            pending.append((add(*terms[::2]) ** 2 - add(*terms[1::2]) ** 2, depth + 1))
    return None if any(I in walk(p) or any(map(_is_root, walk(p))) for p in found) else found


def _is_square_root(atom: Expr) -> bool:
    return type(atom) is Pow and atom.exponent == HALF and bool(atom.free)


def _is_root(node: Expr) -> bool:
    fraction = type(node) is Pow and type(node.exponent) is Num and node.exponent.value % 1
    return bool(fraction and node.free)


def _may_vanish(d: Expr) -> bool:
    if is_real(d):
        return vanishes(d) is not False and vanishes(_with_named_roots(d)) is not False
    try:
        found = branches(d, NO_VARIABLE)
        return not found or all(vanishes(part) is not False for part in found[0].parts)
    except Undetermined:
        return True


def _with_named_roots(d: Expr) -> Expr:
    """The real d as a polynomial in one new symbol for the roots of each base."""
    roots = [(e, e.exponent.value) for e in walk(d) if type(e) is Pow and type(e.exponent) is Num]
    roots = [(root, n) for root, n in roots if _is_root(root) and is_real(root)]
    powers: dict[Expr, Expr] = {}
    for i, base in enumerate(dict.fromkeys(root.base for root, _ in roots)):
        own = [(root, n) for root, n in roots if root.base == base]
        unit = rational_gcd([n for _, n in own])
        powers |= {root: Sym(f"root {i}") ** int(n / unit) for root, n in own}
    return substitute(d, powers)


def keeping_off_the_line(f: Expr, x: Sym) -> list[Expr]:
    """Constants that keep singular points of f off the real line, as a does in 1/(x + I*a)**2.

    They are the constant factors of one part of a complex argument that has both.
    """
    found: list[Expr] = []
    for u in dict.fromkeys(map(_critical_argument, moving_nodes(f, x))):
        if u is None or u.free <= x.free or x.name not in u.free or is_real(u):
            continue
        for z in [branch.parts for branch in branches(u, x)]:
            for part in z if ZERO not in z else ():
                found += [p for p, n in factorise(part)[1] if n > 0 and x.name not in p.free]
    return [constant for constant in found if constant.free]


def _critical_argument(node: Expr) -> Expr | None:
    """The argument, if the node has singular points."""
    if type(node) is Pow:
        whole = type(node.exponent) is Num and type(node.exponent.value) is int
        return node.base if is_pole(node) or not whole else None
    singular = type(node) is Call and (is_pole(node) or FUNCTIONS[node.name].cuts)
    return node.args[-1] if singular else None
