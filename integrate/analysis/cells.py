"""A rational point in each open cell into which polynomials cut the space of their symbols.

Over a connected set on which their leading coefficients, discriminants and resultants do not
vanish, the real roots of polynomials in one more variable stay apart and move continuously. So it
is enough to find points for those polynomials in the other variables, and above each point to take
one value between any two roots. This is the part of a cylindrical algebraic decomposition that has
full dimension, and it needs no algebraic numbers.

McCallum, Solving polynomial strict inequalities using cylindrical algebraic decomposition.
"""

from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise
from math import ceil, floor

from gmpy2 import mpq

from integrate.expr import ZERO, Add, Expr, Sym
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.numeric.intervals import Interval
from integrate.tower.flat import Flat
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.irreducible import Irreducible
from kernel.real_roots import isolate_real_roots, refine_real_root
from kernel.univariate import resultant

Gap = tuple[mpq | None, mpq | None]
"""An open interval. None is an infinite end."""

_MOST_POLYNOMIALS = 10
_LARGEST_RESULTANT = 48
_MOST_TERMS = 40
_HIGHEST_DEGREE = 200


class Cells:
    """The decomposition for polynomials in symbols and real numbers such as pi.

    `usual` gives the symbols in the order in which they are chosen, each with a value to prefer.
    `complete` turns False as soon as it is found that the points may miss a cell.
    """

    def __init__(
        self,
        polynomials: list[Expr],
        usual: Mapping[str, mpq],
        integers: frozenset[str] = frozenset(),
        equations: tuple[Expr, ...] = (),
    ) -> None:
        self.complete = not integers & usual.keys()
        self._usual, self._integers, self._names = usual, integers, list(usual)
        self._flat = flat = Flat(Add((ZERO, *polynomials)), Sym(self._names[-1]))
        self._variables = [flat.convert(Sym(name)) for name in self._names]
        self._equations = [flat.convert(equation) for equation in equations]
        pending = {p: None for u in polynomials for p in flat.convert(u).factors()}
        self._levels: list[list[Element]] = []
        for t in reversed(self._variables):
            level = [flat.field(p) for p in pending if p.depends_on(t)]
            pending = {p: None for p in pending if not p.depends_on(t)} | self._projection(level, t)
            self._levels.insert(0, level)
        self._numbers: dict[Element, Interval] = {}
        for t in flat.field.generators:
            if t not in self._variables:
                box = enclose(flat.atom(t), None, 128)
                self._numbers[t] = Interval.between(1, 1) if box is None else box.real
                self.complete &= box is not None and box.is_real
        self._check_numbers([flat.field(p) for p in pending], {})

    def _projection(self, level: list[Element], t: Element) -> dict[Irreducible, None]:
        """The polynomials without t off whose zeros the roots in t keep their number and order."""
        moving = [p for p in level if not p.depends_only_on(t)]
        products = [p.leading_coefficient(t) for p in moving]
        pairs = [(p, p.partial(t)) for p in moving if p.degree(t) > 1]
        pairs += [(p, q) for p, q in combinations(level, 2) if p in moving or q in moving]
        if pairs and len(level) > _MOST_POLYNOMIALS:
            self.complete, pairs = False, []
        for p, q in pairs:
            small = p.degree(t) * q.degree(t) <= _LARGEST_RESULTANT
            if small and p.term_count + q.term_count <= _MOST_TERMS:
                products.append(resultant(p, q, t))
            else:
                self.complete = False
        return {p: None for f in products for p in f.factors()}

    def _check_numbers(self, polynomials: list[Element], point: dict[str, mpq]) -> None:
        """Numbers were rounded. The point is in the same cell if no sign changes on the way."""
        flat = self._flat
        for p in polynomials if self._numbers and self.complete else ():
            values: dict[str, mpq | Interval] = dict(point)
            for t, interval in self._numbers.items():
                name = f"number {t.index}"
                values[name], p = interval, p.substitute(t, flat.convert(Sym(name)))
            box = enclose(flat.to_expr(p), values, 128)
            self.complete &= box is not None and not box.contains_zero

    def points(self, fixed: Mapping[str, mpq] | None = None) -> Iterator[dict[str, mpq]]:
        """A point in each cell, the usual values first; or in each above the `fixed` values."""
        return self._extensions({}, fixed or {})

    def _extensions(
        self, point: dict[str, mpq], fixed: Mapping[str, mpq]
    ) -> Iterator[dict[str, mpq]]:
        depth = len(point)
        if depth == len(self._names):
            yield point
            return
        checkpoint()
        name = self._names[depth]
        for value in [fixed[name]] if name in fixed else self._values(point):
            extended = point | {name: value}
            self._check_numbers(self._levels[depth], extended)
            yield from self._extensions(extended, fixed)

    def _values(self, point: dict[str, mpq]) -> list[mpq]:
        """The values to try for the next symbol."""
        depth = len(point)
        name, t, later = self._names[depth], self._variables[depth], self._variables[depth + 1 :]
        for equation in self._equations:
            if equation.depends_on(t) and not any(map(equation.depends_on, later)):
                self.complete = False
                factors = map(t.field, equation.factors())
                lines = [self._restricted(p, point) for p in factors if p.degree(t) == 1]
                return [mpq(-line[0], line[1]) for line in lines if len(line) == 2]
        gaps = gaps_between([self._restricted(p, point) for p in self._levels[depth]])
        if any(p.degree(t) > _HIGHEST_DEGREE for p in self._levels[depth]):
            self.complete = False
        usual = self._usual[name]
        if name in self._integers:
            values = [n for gap in gaps for n in _integers_in(gap, usual)]
        else:
            values = [value_in(gap, usual) for gap in gaps]
        return sorted(values, key=lambda value: (value != usual, value < 0, abs(value)))

    def _restricted(self, p: Element, point: dict[str, mpq]) -> list[int]:
        """The ascending coefficients of a multiple of p above the point, in the next symbol."""
        t = self._variables[len(point)]
        for v, value in zip(self._variables, point.values(), strict=False):
            p = p.substitute(v, p.field(value))
        for v, interval in self._numbers.items():
            p = p.substitute(v, p.field(mpq(interval.middle)))
        if not p or p.degree(t) > _HIGHEST_DEGREE:
            return [1]
        return [p.numerator.coefficient(t, n).integer() or 0 for n in range(p.degree(t) + 1)]


def gaps_between(polynomials: list[list[int]]) -> list[Gap]:
    """From left to right, an interval between any two neighbours among all the real roots."""
    product = [1]
    for p in polynomials:
        longer = [0] * (len(product) + len(p) - 1)
        for i, a in enumerate(product):
            for j, b in enumerate(p):
                longer[i + j] += a * b
        product = longer
    if len(product) == 1:
        return [(None, None)]
    roots = [
        refine_real_root(product, (low, high), (high - low) / 16) if low < high else (low, high)
        for low, high in isolate_real_roots(product)
    ]
    return gaps_around(roots)


def gaps_around(roots: list[tuple[mpq, mpq]]) -> list[Gap]:
    """What closed intervals in increasing order leave of the line."""
    if not roots:
        return [(None, None)]
    inner: list[Gap] = [(a[1], b[0]) for a, b in pairwise(roots) if a[1] < b[0]]
    return [(None, roots[0][0]), *inner, (roots[-1][1], None)]


def value_in(gap: Gap, usual: mpq) -> mpq:
    """A value that is unlikely to be special: the usual one if it fits, or one made from it."""
    low, high = gap
    if (low is None or low < usual) and (high is None or usual < high):
        return usual
    if low is not None and high is not None:
        return low + (high - low) * (1 + abs(usual)) / (3 + 2 * abs(usual))
    return low + abs(usual) if low is not None else (high or 0) - abs(usual)


def _integers_in(gap: Gap, usual: mpq) -> list[mpq]:
    """An even and an odd integer in the gap, as far as it has any."""
    low, high = gap
    middle = value_in(gap, usual + mpq(1, 2))
    near = (int(floor(middle)), int(ceil(middle)))
    return [mpq(n) for n in near if (low is None or low < n) and (high is None or n < high)]
