"""The sparse modular gcd.

Zippel, Probabilistic algorithms for sparse polynomials. Images in one main variable are scaled
to have the gcd of the leading coefficients as their own, and the other variables are brought
back one at a time, assuming that a coefficient which vanished at a random point is zero.
"""

from collections.abc import Callable, Iterable
from operator import mul as times

from kernel import dense, modular
from kernel.dense import Dense
from kernel.divide import divide, exact_quotient
from kernel.gcds.bounds import degree_bounds
from kernel.gcds.heuristic import Cofactors
from kernel.interpolation import (
    Point,
    Skeleton,
    UnluckyPoint,
    evaluate_mod,
    geometric_images,
    lagrange_basis,
)
from kernel.monomial import MASK, WIDTH, Terms
from kernel.products import mul
from kernel.randomness import Generator
from kernel.sparse import (
    coefficients,
    degree,
    divide_monomial,
    height,
    leading_coefficient,
    monomial_content,
    primitive,
    split,
)

_RETRIES = 5


def zippel_gcd(
    f: Terms,
    g: Terms,
    gcd_cofactors: Callable[[Terms, Terms], Cofactors],
    gcd_many: Callable[[Iterable[Terms]], Terms],
) -> Cofactors | None:
    """(h, f/h, g/h) for primitive f and g without monomial content, or None after bad luck.

    The answer is certain: it divides both, and no image of the gcd has a smaller degree.
    The two functions given find the gcds in fewer variables: contents and leading coefficients.
    """
    generator = Generator()
    bounds = degree_bounds(f, g, generator)
    if not any(bounds.values()):
        return {0: 1}, f, g
    absent = sum(MASK << WIDTH * v for v, bound in bounds.items() if not bound)
    if absent:
        h = gcd_many([*split(f, absent).values(), *split(g, absent).values()])
        return h, exact_quotient(f, h), exact_quotient(g, h)

    def leading_size(v: int) -> tuple[int, int]:
        return min(len(leading_coefficient(f, v)), len(leading_coefficient(g, v))), -bounds[v]

    main = min(bounds, key=leading_size)
    field = MASK << WIDTH * main
    content = gcd_many([*split(f, field).values(), *split(g, field).values()])
    lead = gcd_cofactors(leading_coefficient(f, main), leading_coefficient(g, main))[0]
    bounds = {
        v: min(bound + degree(lead, v), degree(f, v), degree(g, v))
        for v, bound in bounds.items()
        if v != main
    }
    # The gcd is often far shorter than the operands, so a one-word prime goes first.
    bits = max(min(height(f), height(g)).bit_length() + 10, 120)
    for size in [61, *(bits << retry for retry in range(_RETRIES))]:
        p = modular.prime_above(size)
        try:
            image = _modular_gcd([f, g, lead], main, bounds, p, generator)
        except UnluckyPoint:
            continue
        h = {m: modular.balanced(c, p) for m, c in image.items()}
        h = primitive(divide_monomial(h, monomial_content(h)))[1]
        h = mul(exact_quotient(h, gcd_many(split(h, field).values())), content)
        if (f_rest := divide(f, h)) and (g_rest := divide(g, h)):
            return h, f_rest, g_rest
    return None


def _modular_gcd(
    problem: list[Terms], main: int, bounds: dict[int, int], p: int, generator: Generator
) -> Terms:
    """The gcd modulo p of problem = [f, g, lead], scaled to the leading coefficient `lead`."""
    anchor = {v: generator.between(1, p) for v in bounds}
    stages = [problem]  # each has one more variable evaluated
    for v in reversed(anchor):
        stages.append([evaluate_mod(part, {v: anchor[v]}, p) for part in stages[-1]])
    h = _scaled_gcd([dense.from_terms(f, main) for f in stages.pop()], main, p)
    ratios: Point = {}
    for v, bound in bounds.items():
        stage = stages.pop()
        skeleton = Skeleton(h, main, ratios, p)
        nodes = [anchor[v], *(generator.between(1, p) for _ in range(bound))]
        streams = [geometric_images(f, ratios, p) for f in stage]
        planes = [
            [_rows(next(stream), main, v) for stream in streams] for _ in range(skeleton.size)
        ]
        values = [h]
        for node in nodes[1:]:
            powers = [pow(node, n, p) for n in range(max(degree(f, v) for f in stage) + 1)]
            images = [
                _scaled_gcd([_evaluate_rows(rows, powers, p) for rows in plane], main, p)
                for plane in planes
            ]
            if any(degree(image, main) != degree(h, main) for image in images):
                raise UnluckyPoint
            values.append(skeleton.interpolate(images))
        columns = list(zip(*lagrange_basis(nodes, p), strict=True))
        h = {}
        for m in values[0]:
            row = [value.get(m, 0) for value in values]
            for n, column in enumerate(columns):
                if c := sum(map(times, row, column)) % p:
                    h[m + (n << WIDTH * v)] = c
        ratios[v] = generator.between(2, p)
    return h


def _rows(f: Terms, main: int, v: int) -> list[Dense]:
    """A polynomial in two variables as its dense coefficients in v, by power of the main one."""
    parts = coefficients(f, main)
    return [dense.from_terms(parts.get(n, {}), v) for n in range(max(parts, default=-1) + 1)]


def _evaluate_rows(rows: list[Dense], powers: list[int], p: int) -> Dense:
    return dense.trim([sum(map(times, row, powers)) % p for row in rows])


def _scaled_gcd(images: list[Dense], main: int, p: int) -> Terms:
    f, g, lead = images
    if not (f and g and lead):
        raise UnluckyPoint
    h = modular.gcd(f, g, p)
    return dense.to_terms([c * lead[0] % p for c in h], main)
