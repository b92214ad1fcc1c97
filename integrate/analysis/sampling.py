"""Points at which to look at an integrand: some in every interval on which no branch changes."""

from collections.abc import Iterator
from itertools import pairwise, product

from gmpy2 import mpc, mpq

from integrate.expr import (
    Call,
    EvaluationError,
    Expr,
    Num,
    Pow,
    Sym,
    evaluate,
    num,
    substitute,
    walk,
)
from integrate.expr.traversal import is_rational_over
from integrate.tower.builder import Point, build
from integrate.tower.functions import CIRCULAR, HYPERBOLIC
from kernel.real_roots import isolate_real_roots, refine_real_root

_PLACES = [mpq(n, 97) for n in (131, 41, -67, 283, -173, 9, 601, -449, 83, -11, 1201, 3301, -2903)]
_SINGLE_VALUED = frozenset(["exp", *CIRCULAR, *HYPERBOLIC])


def parameter_values(names: list[str]) -> Iterator[dict[str, mpq]]:
    """Generic values for the parameters: all positive first, then with other signs and sizes."""
    count = len(names)
    patterns: list[tuple[int, ...]] = list(product((1, -1), repeat=min(count, 3)))
    if count > 3:
        patterns = [(1,) * count, (-1,) * count]
        patterns += [
            tuple(1 if (i * k + k * k) % 7 < 4 else -1 for i in range(count)) for k in range(1, 7)
        ]
    for trial, signs in enumerate(patterns):
        yield {
            name: sign * mpq(45 + (37 * i + 29) * (trial + 3) ** 2 % 181, 89) + mpq(i, 1009)
            for i, (name, sign) in enumerate(zip(names, signs, strict=True))
        }


def branch_arguments(expr: Expr, x: Sym) -> list[Expr]:
    """The functions of x to which something with a branch cut or a jump is applied."""
    found = []
    for node in walk(expr):
        if type(node) is Pow and not (
            type(node.exponent) is Num and type(node.exponent.value) is int
        ):
            found.append(node.base)
        elif type(node) is Call and node.name not in _SINGLE_VALUED:
            u = node.args[-1]
            found += [u] if node.name in ("log", "Abs", "sign") else [u, u - 1, u + 1]
            found += [node] if node.name == "floor" else []
    return [u for u in found if x.name in u.free]


def breakpoints(arguments: list[Expr], x: Sym) -> tuple[list[tuple[mpq, mpq]], bool]:
    """Narrow intervals around the real zeros and poles of the arguments, and if that is all."""
    rational = [u for u in arguments if is_rational_over(u, lambda f: type(f) is Num or f == x)]
    factors = set()
    for u in rational:
        builder, f = build(u, x)
        if f:
            for p in map(builder.field, [*f.factors(), *f.poles]):
                t = builder.tower.x
                factors.add(
                    tuple(p.coefficient(t, n).integer() or 0 for n in range(p.degree(t) + 1))
                )
    intervals = []
    for factor in map(list, factors):
        if len(factor) == 2:
            intervals.append((mpq(-factor[0], factor[1]),) * 2)
        else:
            roots = isolate_real_roots(factor)
            intervals += [refine_real_root(factor, root, mpq(1, 10**30)) for root in roots]
    return sorted(intervals), len(rational) == len(arguments)


def places_between(intervals: list[tuple[mpq, mpq]]) -> list[mpq]:
    """A place in each gap that the intervals leave on the real line, from left to right."""
    if not intervals:
        return _PLACES[:1]
    inner = [a[1] + (b[0] - a[1]) * mpq(43, 97) for a, b in pairwise(intervals)]
    return [intervals[0][0] - mpq(113, 97), *inner, intervals[-1][1] + mpq(131, 97)]


def _candidates(expr: Expr, x: Sym) -> Iterator[Point]:
    settings = list(parameter_values(sorted(expr.free - {x.name})))
    for values in settings:
        yield from (values | {x.name: place} for place in _PLACES)
    arguments = branch_arguments(expr, x)
    for values in settings:
        numbers: dict[Expr, Expr] = {Sym(name): num(value) for name, value in values.items()}
        intervals, _ = breakpoints([substitute(u, numbers) for u in arguments], x)
        yield from (values | {x.name: place} for place in places_between(intervals))


def value_at(expr: Expr, point: Point, bits: int = 100) -> mpc | None:
    """The value, or None where there is none or it is out of range."""
    try:
        return evaluate(expr, point, bits)
    except EvaluationError:
        return None


def holds(equations: list[Expr], point: Point) -> bool:
    """Whether the equations hold at the point."""
    return all(value_at(e.args[0] - e.args[1], point) == 0 for e in equations)


def sample_points(expr: Expr, x: Sym) -> Iterator[Point]:
    """Points where the expression is real or out of range; failing those, where it is finite."""
    complex_points, unknown = [], []
    real = False
    for point in _candidates(expr, x):
        try:
            value = evaluate(expr, point, 100)
        except EvaluationError as error:
            if not isinstance(error.__cause__, ZeroDivisionError):
                unknown.append(point)
            continue
        if value.imag:
            complex_points.append(point)
        else:
            real = True
            yield point
    yield from unknown
    if not real:
        yield from complex_points
