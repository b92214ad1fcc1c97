"""What must not vanish for an expression to be defined, and what it takes for that to vanish."""

from math import ceil, comb, prod
from typing import NamedTuple

from integrate.analysis.waves import wave_divisors, wave_factors
from integrate.expr import (
    FUNCTIONS,
    HALF,
    ONE,
    ZERO,
    Add,
    Call,
    DivisionByZeroError,
    Expr,
    Mul,
    Num,
    Piecewise,
    Pow,
    RootSum,
    Sym,
    expand_steps,
    walk,
)
from integrate.expr.traversal import is_rational_over
from integrate.tower.flat import Flat
from integrate.tower.signs import is_real
from kernel.element import Element
from kernel.univariate import resultant

Choices = tuple[tuple[Expr, bool], ...]
"""Conditions, each with the truth value that it must have for a piece to be chosen."""

#: The one argument at which the function is zero, on its principal branch.
_ONLY_ZERO = {
    "Abs": 0, "sign": 0, "asin": 0, "atan": 0, "asinh": 0, "atanh": 0,
    "acos": 1, "acosh": 1, "asec": 1, "asech": 1,
}  # fmt: skip
_NEVER_ZERO = frozenset(["exp", "gamma", "acot", "acoth", "acsc", "acsch"])
_LARGEST_NORM_DEGREE = 16
_MOST_NORM_TERMS = 60
_MOST_TERMS = 1000
_HIGHEST_DEGREE = 100


class Divisor(NamedTuple):
    """Something whose vanishing leaves an expression undefined, within the pieces `choices`."""

    value: Expr
    choices: Choices = ()


def divisors(*exprs: Expr) -> list[Divisor]:
    """The factors of all denominators, arguments of logarithms and the like, innermost first."""
    found: dict[Divisor, None] = {}
    for expr in exprs:
        _collect(expand_steps(expr), (), found, set())
    return list(found)


def _collect(node: Expr, choices: Choices, found: dict[Divisor, None], seen: set[Expr]) -> None:
    if not node.args or node in seen:
        return
    seen.add(node)
    if type(node) is Piecewise:
        for value, condition in node.pieces:
            _collect(value, (*choices, (condition, True)), found, set())
            choices = (*choices, (condition, False))
        return
    if type(node) is RootSum:
        own = _divisors_of_root_sum(node)
    else:
        for arg in node.args:
            _collect(arg, choices, found, seen)
        own = _own_divisors(node)
    for divisor in own:
        for factor in _factors(divisor):
            found[Divisor(factor, choices)] = None


def _own_divisors(node: Expr) -> list[Expr]:
    """What vanishes where the node is infinite although its arguments are finite."""
    if type(node) is Pow:
        return [] if type(node.exponent) is Num and node.exponent.value > 0 else [node.base]
    if type(node) is not Call:
        return []
    entry, first, u = FUNCTIONS[node.name], node.args[0], node.args[-1]
    if entry.circular or entry.hyperbolic:
        return wave_divisors(node.name, node.args[0])
    if node.name in ("atan", "acot"):
        return [] if is_real(u) else [u**2 + 1]
    if node.name == "gamma":
        return [Pow(node, -ONE)]
    if node.name in ("polylog", "expint", "uppergamma"):
        finite = type(first) is Num and first.value > (0 if node.name == "uppergamma" else 1)
        return [] if finite else [u - 1 if node.name == "polylog" else u]
    return [u - pole for pole in entry.poles]


def _divisors_of_root_sum(node: RootSum) -> list[Expr]:
    """The polynomial must keep its degree and its roots apart, and no root may undefine a term."""
    name = node.variable.name
    inner = [d.value for d in divisors(node.polynomial, node.body)]
    found = [d for d in inner if name not in d.free]
    flat = Flat(Mul((node.polynomial, *inner)), node.variable)
    p, z = flat.convert(node.polynomial).numerator, flat.tower.x
    products = [p.leading_coefficient(z), resultant(p, p.partial(z), z)]
    for d in inner:
        if name in d.free and is_rational_over(
            d, lambda e: e == node.variable or name not in e.free
        ):
            q = flat.convert(d).numerator
            # With other symbols than p's, as x - z has, it vanishes only if its coefficients do.
            products += [resultant(p, q, z)] if q.depends_only_on(p) else []
    return found + [factor for f in products for factor in irreducible_factors(f, flat)]


def irreducible_factors(f: Element, flat: Flat) -> list[Expr]:
    """The factors of the numerator of f, with their first terms positive."""
    return [flat.to_expr(flat.field(p)) for p in f.factors()] if f else [ZERO]


def zero_factors(expr: Expr) -> list[Expr]:
    """Simpler expressions, of which one is zero wherever this one is."""
    return [
        factor
        for f in _factors(expr)
        for factor in (zero_factors(f.args[0] - 1) if type(f) is Call and f.name == "log" else [f])
    ]


def _factors(expr: Expr) -> list[Expr]:
    """`zero_factors`, but a logarithm stays as the reader sees it."""
    if type(expr) is Mul:
        return [factor for arg in expr.args for factor in _factors(arg)]
    if type(expr) is Pow:
        if type(expr.exponent) is not Num or expr.exponent.value > 0:
            return _factors(expr.base)
        # The reciprocal of the gamma function is entire, and stands for its poles.
        return [expr] if type(expr.base) is Call and expr.base.name == "gamma" else []
    if type(expr) is not Call:
        return [expr] if expr.args or type(expr) is Sym or expr == ZERO else []
    name, u = expr.name, expr.args[-1]
    if name in _NEVER_ZERO:
        return []
    if name in _ONLY_ZERO:
        return _factors(u - _ONLY_ZERO[name])
    if name in ("sinh", "cosh"):
        return [expr] if not is_real(u) else _factors(u) if name == "sinh" else []
    if name not in ("sin", "cos") and (FUNCTIONS[name].circular or FUNCTIONS[name].hyperbolic):
        return [
            factor for wave in wave_factors(expr.name, expr.args[0], 1) for factor in _factors(wave)
        ]
    return [expr]


def is_small(expr: Expr) -> bool:
    """Whether the expression is quick to multiply out and to factor."""
    terms, degree = _extent(expr)
    return terms <= _MOST_TERMS and degree <= _HIGHEST_DEGREE


def _extent(expr: Expr) -> tuple[int, int]:
    """Rough bounds on the number of terms and on the degree, with functions as they stand."""
    if type(expr) is Pow and type(expr.exponent) is Num:
        terms, degree = _extent(expr.base)
        n = min(int(ceil(abs(expr.exponent.value))), _HIGHEST_DEGREE + 1)
        return comb(n + min(terms, _MOST_TERMS + 1) - 1, n), n * degree
    if type(expr) is not Add and type(expr) is not Mul:
        return 1, int(type(expr) is not Num)
    counts, degrees = zip(*map(_extent, expr.args), strict=True)
    return (sum(counts), max(degrees)) if type(expr) is Add else (prod(counts), sum(degrees))


def norm_factors(expr: Expr, x: Sym, *, isolated: bool = False) -> list[Expr] | None:
    """The factors of the product of the conjugates, which has no root outside other functions.

    One of them is zero wherever the expression is. None if the product is zero or too large. For
    the `isolated` zeros alone, the conjugates that are identically zero are left out.
    """
    if not is_small(expr):
        return None
    try:
        flat = Flat(_with_steps_as_roots(expr), x)
    except DivisionByZeroError:
        return None  # it is undefined everywhere
    f = _norm(flat.element.numerator, flat)
    if f is not None and not f and isolated:
        z = flat.tower.z
        f = _norm(flat.element.numerator - z, flat)
        f = f and f.coefficient(z, min(f.exponents(z)))
    return irreducible_factors(f, flat) if f else None


def _with_steps_as_roots(expr: Expr) -> Expr:
    """Abs(u) is a square root of u**2, if u is real."""
    if type(expr) is Call and expr.name in ("Abs", "sign") and is_real(expr.args[0]):
        u = _with_steps_as_roots(expr.args[0])
        root = Pow(Pow(u, Num(2)), HALF)
        return root if expr.name == "Abs" else Mul((root, Pow(u, -ONE)))
    if type(expr) is Pow and type(expr.exponent) is Num:
        return Pow(_with_steps_as_roots(expr.base), expr.exponent)
    if type(expr) is Add or type(expr) is Mul:
        return type(expr)(tuple(map(_with_steps_as_roots, expr.args)))
    return expr


def _norm(f: Element, flat: Flat) -> Element | None:
    degree = 1
    # A root is eliminated before the roots inside it.
    for base in sorted(flat.divisors, key=lambda base: -sum(1 for _ in walk(base))):
        n = flat.divisors[base]
        root = flat.known.get(Pow(base, ONE / n)) if n > 1 else None
        if root is not None and f.depends_on(root):
            degree *= n
            if degree > _LARGEST_NORM_DEGREE or f.term_count > _MOST_NORM_TERMS:
                return None
            f = resultant(f, (root**n - flat.convert(base)).numerator, root)
    return f
