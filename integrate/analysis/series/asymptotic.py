"""A series to a given order, written in x."""

from __future__ import annotations

from functools import cmp_to_key
from typing import Final, NamedTuple

from integrate.analysis.cases import Undetermined
from integrate.analysis.points import Point
from integrate.analysis.series.coefficients import Exponent, compare, summands, written
from integrate.analysis.series.germs import Analytic
from integrate.analysis.series.neighbourhood import Neighbourhood, compute_near
from integrate.analysis.series.symbols import is_constant
from integrate.expr import ONE, ZERO, Expr, Mul, Num, Sym, add, mul, power, walk

__all__ = ["AsymptoticSeries", "asymptotic_series"]

_DOUBLINGS: Final = 4


class AsymptoticSeries(NamedTuple):
    """The expression is the sum of the `summands`, plus O of each of the `errors`."""

    summands: tuple[Expr, ...]
    errors: tuple[Expr, ...]
    nonzero: tuple[Expr, ...]
    """The expressions in parameters that were taken as non-zero without proof."""


class _Pieces(NamedTuple):
    """Pairs of a coefficient and a monomial, and the monomials of the errors. All are forms."""

    kept: list[tuple[Expr, Expr]]
    errors: list[Expr]


def asymptotic_series(
    expr: Expr, x: Sym | str, point: Point, side: int, order: int
) -> AsymptoticSeries:
    """The terms below t**order, for t the distance from the point, or 1/Abs(x) at infinity.

    An exponential factor, or a power with parameters, does not count towards the order. Raises
    `Undetermined`.
    """

    def compute(near: Neighbourhood) -> AsymptoticSeries:
        kept, errors = _pieces(near, near.form(near.given(expr)), order)
        terms = [_term(near, near.constants.tidied(c), monomial) for c, monomial in kept]
        return AsymptoticSeries(
            tuple(term for term in terms if term != ZERO),
            tuple(_unsigned(near.in_x(error)) for error in errors),
            tuple(near.constants.nonzero),
        )

    return compute_near(x, point, side, True, compute)


def _term(near: Neighbourhood, c: Expr, monomial: Expr) -> Expr:
    """Constants come before the power, and logarithms after it."""
    return near.in_x(c * monomial if is_constant(c) else monomial * c)


def _unsigned(size: Expr) -> Expr:
    return mul(*size.args[1:]) if type(size) is Mul and type(size.args[0]) is Num else size


def _pieces(near: Neighbourhood, form: Expr, order: int) -> _Pieces:
    """Go through the powers of the fastest exponential, until one has an error or `order` did."""
    scale = near.scale
    w = scale.fastest(form)
    if w is None or w in scale.chain:
        return _in_powers(near, form, order, scale.t)
    kept: list[tuple[Expr, Expr]] = []
    for count, (exponent, c) in enumerate(scale.successive_terms(form, w)):
        factor = power(w, written(exponent))
        if count >= max(order, 1):
            return _Pieces(kept, [factor * scale.size_of(c)])
        inner = _pieces(near, c, order)
        kept += [(d, factor * monomial) for d, monomial in inner.kept]
        if inner.errors:
            return _Pieces(kept, [factor * error for error in inner.errors])
    return _Pieces(kept, [])


def _in_powers(near: Neighbourhood, form: Expr, order: int, t: Sym) -> _Pieces:
    """A coefficient that has no closed form, as that of li(x), is itself expanded, and ends it."""
    scale = near.scale

    def rank(exponent: Exponent) -> int:
        return compare(_number(exponent), order)

    for doubling in range(_DOUBLINGS):
        series = scale.expand(form, t, (max(order, 0) + 1) << doubling)
        if all(rank(error) > 0 for error in series.errors):
            break
    else:
        raise Undetermined(f"the terms before the order {order} are too many, or not all known")
    sizes: dict[Expr, Expr] = {_family(error): ONE for error in series.errors}
    kept = []
    for exponent in sorted(series.coefficients, key=cmp_to_key(_by_number)):
        c = series.coefficients[exponent]
        monomial = power(t, written(exponent))
        if rank(exponent) < 0:
            slower = scale.fastest(c)
            if slower is not None and not _is_closed(c):
                inner = _in_powers(near, c, order, slower)
                kept += [(d, monomial * factor) for d, factor in inner.kept]
                return _Pieces(kept, [monomial * error for error in inner.errors or [ONE]])
            kept.append((c, monomial))
        elif rank(exponent) == 0 and scale.limit(c) is None:
            sizes[_family(exponent)] = scale.size_of(c)
        else:
            sizes.setdefault(_family(exponent), ONE)
    return _Pieces(kept, [power(t, family + order) * size for family, size in sizes.items()])


def _is_closed(form: Expr) -> bool:
    return not any(type(node) is Analytic and node.germ.closed is None for node in walk(form))


def _family(exponent: Exponent) -> Expr:
    """The summands of an exponent that hold parameters."""
    return add(*[term for term in summands(written(exponent)) if term.free])


def _number(exponent: Exponent) -> Expr:
    """The other summands."""
    return add(*[term for term in summands(written(exponent)) if not term.free])


def _by_number(a: Exponent, b: Exponent) -> int:
    return compare(_number(a), _number(b))
