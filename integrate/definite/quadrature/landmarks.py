"""What the form of an integrand tells quadrature: where to cut the range, and what oscillates."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from itertools import pairwise
from typing import Final, NamedTuple

from integrate.analysis.cases import by_cases
from integrate.analysis.places import moving_nodes, own_places
from integrate.analysis.spans import Span
from integrate.analysis.zeros import NOWHERE, Hidden, Zeros, union, zeros
from integrate.definite.quadrature.columns import Column, Program, Scalar
from integrate.definite.quadrature.crossings import crossing
from integrate.definite.quadrature.multiprecision import MultiprecisionLibrary
from integrate.expr import (
    FUNCTIONS,
    ONE,
    PI,
    ZERO,
    Call,
    Expr,
    I,
    InputError,
    Num,
    Pow,
    Sym,
    call,
    differentiate,
    size,
    substitute,
    walk,
)
from kernel import DegreeOverflow

_MOST_OF_A_FAMILY: Final = 2500
_LARGEST_ARGUMENT: Final = 60
_MOST_CASES: Final = 6
_HIGHEST_DEGREE: Final = 40
_SCAN: Final = 16
_BESIDE_AN_END: Final = 2.0**-50


class Places(NamedTuple):
    """Exact places, and functions whose zeros must be looked for by their signs."""

    exact: Zeros
    unsolved: tuple[Expr, ...] = ()


def joined(sets: list[Places]) -> Places:
    """All the places of the sets."""
    unsolved = dict.fromkeys(u for found in sets for u in found.unsolved)
    return Places(union([found.exact for found in sets]), tuple(unsolved))


def singular_places(expr: Expr, x: Sym, span: Span) -> Places:
    """Those that can be found. Parameters may have any sign, so some points may not be real."""
    nodes = moving_nodes(expr, x)
    return joined([_found(partial(own_places, n, x, span), n.args[:1]) for n in nodes if n.args])


def peaks(expr: Expr, x: Sym, span: Span) -> Places:
    """Where a narrow peak or a steep step may be: at the zeros and extremes of arguments."""
    functions: list[Expr] = []
    for node in moving_nodes(expr, x):
        if type(node) is Pow and not (type(node.exponent) is Num and 0 < node.exponent.value < 50):
            arguments = list(node.args)
        elif type(node) is Call and not FUNCTIONS[node.name].circular:
            arguments = [node.args[-1]]
        else:
            continue
        for u in arguments:
            if x.name in u.free and size(u) < _LARGEST_ARGUMENT and I not in walk(u):
                functions += [u, *_slopes(u, x)]
    smooth = [u for u in dict.fromkeys(functions) if x.name in u.free and not _has_steps(u)]
    return joined([_found(partial(zeros, u, x, span), (u,)) for u in smooth])


def phases(expr: Expr, x: Sym) -> list[Expr]:
    """Real functions of x, such that the oscillating parts repeat as each grows by 2*pi."""
    found: list[Expr] = []
    for node in moving_nodes(expr, x):
        if type(node) is not Call:
            continue
        u = node.args[0]
        if FUNCTIONS[node.name].circular or node.name in ("Si", "Ci"):
            found.append(call("re", u) if I in walk(u) else u)
        elif node.name in ("fresnels", "fresnelc"):
            found.append(PI * u**2 / 2)
        elif node.name == "exp" and I in walk(u):
            found.append(call("im", u))
        elif node.name in ("floor", "ceiling", "frac", "Mod"):
            found.append(PI * u / (node.args[1] if node.name == "Mod" else ONE))
    return list(dict.fromkeys(found))


def _has_steps(u: Expr) -> bool:
    return any(type(node) is Call and FUNCTIONS[node.name].step for node in walk(u))


def _slopes(u: Expr, x: Sym) -> list[Expr]:
    try:
        return [differentiate(u, x.name)]
    except InputError:
        return []


def _found(search: Callable[[], Zeros], functions: tuple[Expr, ...]) -> Places:
    """What the search finds. Where it fails, the zeros of the functions stand in."""
    powers = [n.exponent for u in functions for n in walk(u) if type(n) is Pow]
    degrees = [abs(n.value.numerator) for n in powers if type(n) is Num]
    if max(degrees, default=0) > _HIGHEST_DEGREE:
        return Places(NOWHERE, functions)
    try:
        cases = by_cases(search, generic=True, most=_MOST_CASES)
    except DegreeOverflow:
        return Places(NOWHERE, functions)
    found = [case.value for case in cases if case.value is not None]
    return Places(union(found), () if len(found) == len(cases) else functions)


class Marks:
    """A set of places as numbers, at given values of the other symbols."""

    def __init__(
        self, places: Places, x: Sym, values: Mapping[str, Scalar], library: MultiprecisionLibrary
    ) -> None:
        self._x, self._values, self._library, self._mp = x, values, library, library.mp
        exact = places.exact
        found = [*map(self._number, exact.points), *map(self._refined, exact.hidden)]
        self.points: Final[Column] = [p for p in found if p is not None and self._is_real(p)]
        self._progressions: list[tuple[Scalar, Scalar]] = []
        # A function, a value of it that marks a place, and the period of such values or 0.
        self._levels: list[tuple[Callable[[Scalar], Scalar], Scalar, Scalar]] = [
            (self._function(u), 0, 0) for u in places.unsolved if self._is_known(u)
        ]
        for angle, start, period in exact.families:
            slopes = [s for s in _slopes(angle, x) if x.name not in s.free and s != ZERO]
            if slopes:
                first = (start - substitute(angle, {x: ZERO})) / slopes[0]
                origin, step = self._number(first), abs(self._number(period / slopes[0]))
            else:
                origin, step = self._number(start), abs(self._number(period))
            if not (self._is_real(origin) and self._is_real(step) and step):
                continue
            if slopes:
                self._progressions.append((origin, step))
            elif self._is_known(angle):
                self._levels.append((self._function(angle), origin, step))

    def between(self, low: Scalar, high: Scalar) -> Column:
        """Those well inside a finite range. A family with too many there is left out."""
        found = list(self.points)
        for origin, step in self._progressions:
            found += self._multiples(origin, step, low, high)
        if self._levels:
            gaps = pairwise([low, *self._inside(found, low, high), high])
            found += [place for a, b in gaps for place in self._scanned(a, b)]
        return self._inside(found, low, high)

    def _multiples(self, origin: Scalar, step: Scalar, low: Scalar, high: Scalar) -> Column:
        if not step:
            return [origin] if low < origin <= high else []
        if not high - low < _MOST_OF_A_FAMILY * step:
            return []
        first, last = (int(self._mp.floor((end - origin) / step)) for end in (low, high))
        return [origin + k * step for k in range(first + 1, last + 1)]

    def _scanned(self, low: Scalar, high: Scalar) -> Column:
        """The places at which a function is seen to pass one of its levels."""
        shares = [_BESIDE_AN_END, *[k / _SCAN for k in range(1, _SCAN)], 1 - _BESIDE_AN_END]
        grid = [low + (high - low) * share for share in shares]
        found: Column = []
        for f, origin, step in self._levels:
            heights = list(map(f, grid))
            if step and not max(heights) - min(heights) < _MOST_OF_A_FAMILY * step:
                continue
            for (a, b), ends in zip(pairwise(grid), pairwise(heights), strict=True):
                levels = self._multiples(origin, step, *sorted(ends))
                found += [crossing(f, level, a, b) for level in levels]
        return [place for place in found if place is not None]

    def _inside(self, found: Column, low: Scalar, high: Scalar) -> Column:
        inside: Column = []
        for place in sorted(found):
            margin = self._mp.ldexp(abs(place), 48 - self._library.bits)
            if (inside[-1] if inside else low) + margin < place < high - margin:
                inside.append(place)
        return inside

    def _is_real(self, z: Scalar) -> bool:
        return bool(self._mp.isfinite(z) and not z.imag)

    def _number(self, expr: Expr) -> Scalar:
        if not expr.free <= self._values.keys():
            return self._mp.nan
        return self._library.cleaned(Program(expr, "", self._values, self._library)([0])[0])

    def _is_known(self, u: Expr) -> bool:
        return u.free - self._x.free <= self._values.keys()

    def _function(self, u: Expr) -> Callable[[Scalar], Scalar]:
        program = Program(u, self._x.name, self._values, self._library)
        return lambda point: program([point])[0].real

    def _refined(self, hidden: Hidden) -> Scalar | None:
        low, high = map(self._library.imported, (hidden.around.low, hidden.around.high))
        return crossing(self._function(hidden.function), 0, low, high)
