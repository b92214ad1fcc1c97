"""Sparse Hensel lifting: from the factors of an image in one variable to factors in all.

The variables return one at a time. Each step lifts a few bivariate images modulo a large prime
and interpolates on the monomials found so far. Every factor is scaled to have the whole leading
coefficient of f, which makes its images consistent without factoring that coefficient.

Chen and Monagan, The complexity and parallel implementation of two sparse multivariate Hensel
lifting algorithms for polynomial factorization.
"""

from kernel import dense, modular
from kernel.dense import Dense
from kernel.interpolation import Point, Skeleton, UnluckyPoint, evaluate_mod, geometric_images
from kernel.monomial import WIDTH, Terms
from kernel.randomness import Generator
from kernel.sparse import coefficients, degree

Series = list[Dense]
"""A truncated power series in the lifted variable; its coefficients are in the main one."""


def lift_factors(
    f: Terms, main: int, anchor: Point, images: list[Dense], p: int, generator: Generator
) -> list[Terms]:
    """Candidates for lc(f) / lc(g) * g, for each factor g of f, given their images at the anchor.

    The caller checks them: they are wrong if the anchor is not generic or p is too small.
    """
    stages = [f]
    for v in reversed(anchor):
        stages.append(evaluate_mod(stages[-1], {v: anchor[v]}, p))
    base = stages.pop()
    if degree(base, main) < degree(f, main):
        raise UnluckyPoint
    lead = [base[max(base)]]
    factors = [dense.to_terms(modular.mul(modular.monic(g, p), lead, p), main) for g in images]
    ratios: Point = {}
    for v, value in anchor.items():
        skeletons = [Skeleton(g, main, ratios, p) for g in factors]
        targets = geometric_images(stages.pop(), ratios, p)
        starts = [geometric_images(g, ratios, p) for g in factors]
        lifted = [
            _lift_bivariate(next(targets), [*map(next, starts)], main, v, value, p)
            for _ in range(max(skeleton.size for skeleton in skeletons))
        ]
        factors = [
            skeleton.interpolate([row[i] for row in lifted]) for i, skeleton in enumerate(skeletons)
        ]
        ratios[v] = generator.between(2, p)
    return [{m: modular.balanced(c, p) for m, c in g.items()} for g in factors]


def _lift_bivariate(
    f: Terms, starts: list[Terms], main: int, v: int, value: int, p: int
) -> list[Terms]:
    """The factors of f(main, v), each with the lead of f, from those at v = value."""
    if not f or not all(starts):
        raise UnluckyPoint
    length = degree(f, v) + 1
    parts = coefficients(f, main)
    columns = [dense.from_terms(parts.get(i, {}), v) for i in range(max(parts) + 1)]
    columns = [modular.reduce(dense.shift(column, value), p) for column in columns]
    lead = columns[-1]
    monic = [modular.monic(dense.from_terms(g, main), p) for g in starts]
    if not lead[0] or sum(map(len, monic)) - len(monic) != len(columns) - 1:
        raise UnluckyPoint
    factors = []
    for series in _lift_series(_transpose(columns, length), lead, monic, p):
        g = {}
        for i, column in enumerate(_transpose(series, len(series[0]))):
            scaled = modular.mul(column, lead, p)[:length]
            for j, c in enumerate(modular.reduce(dense.shift(scaled, -value), p)):
                if c:
                    g[(i << WIDTH * main) + (j << WIDTH * v)] = c
        factors.append(g)
    return factors


def _transpose(rows: list[Dense], width: int) -> list[Dense]:
    return [dense.trim([row[j] if j < len(row) else 0 for row in rows]) for j in range(width)]


def _lift_series(target: Series, lead: Dense, starts: list[Dense], p: int) -> list[Series]:
    """Monic series whose product times the scalar series `lead` is the target."""
    try:
        reciprocals = [
            modular.inverse_mod(modular.divide(target[0], g, p)[0], g, p) for g in starts
        ]
    except ZeroDivisionError:
        raise UnluckyPoint from None
    factors = [[g] for g in starts]
    # products[i] is lead times the first i factors, as far as it is known.
    products = [[[c] for c in lead] + [[]] * (len(target) - len(lead))]
    for g in starts:
        products.append([modular.mul(products[-1][0], g, p)])
    for k in range(1, len(target)):
        inner = [_inner_terms(products[i], factor, k) for i, factor in enumerate(factors)]
        reached = products[0][k]
        for g, middle in zip(starts, inner, strict=True):
            reached = modular.reduce(dense.add(dense.mul(reached, g), middle), p)
        error = modular.reduce(dense.sub(target[k], reached), p)
        for i, g in enumerate(starts):
            correction = modular.mul_mod(error, reciprocals[i], g, p)
            factors[i].append(correction)
            outer = dense.add(dense.mul(products[i][k], g), dense.mul(products[i][0], correction))
            products[i + 1].append(modular.reduce(dense.add(outer, inner[i]), p))
    return factors


def _inner_terms(f: Series, g: Series, k: int) -> Dense:
    """The part of coefficient k of f * g that involves neither f[k] nor g[k]."""
    total: Dense = []
    for j in range(1, k):
        if f[j] and g[k - j]:
            total = dense.add(total, dense.mul(f[j], g[k - j]))
    return total
