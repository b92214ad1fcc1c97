"""What the form of an integrand tells quadrature: where to cut the range, and what oscillates."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Final

from integrate.analysis.cases import by_cases
from integrate.analysis.places import moving_nodes, own_places
from integrate.analysis.spans import Span
from integrate.analysis.zeros import Hidden, Zeros, union, zeros
from integrate.definite.quadrature.columns import Column, Program, Scalar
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

_MOST_OF_A_FAMILY: Final = 2500
_LARGEST_ARGUMENT: Final = 60
_MOST_CASES: Final = 6


def singular_places(expr: Expr, x: Sym, span: Span) -> Zeros:
    """Those that can be found. Parameters may have any sign, so some points may not be real."""
    return _gathered([partial(own_places, node, x, span) for node in moving_nodes(expr, x)])


def peaks(expr: Expr, x: Sym, span: Span) -> Zeros:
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
    return _gathered([partial(zeros, u, x, span) for u in smooth])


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


def _gathered(searches: list[Callable[[], Zeros]]) -> Zeros:
    cases = [c for search in searches for c in by_cases(search, generic=True, most=_MOST_CASES)]
    return union([case.value for case in cases if case.value is not None])


class Marks:
    """A set of places as numbers, at given values of the other symbols."""

    def __init__(
        self, places: Zeros, x: Sym, values: Mapping[str, Scalar], library: MultiprecisionLibrary
    ) -> None:
        self._x, self._values, self._library, self._mp = x, values, library, library.mp
        found = [*map(self._number, places.points), *map(self._refined, places.hidden)]
        self.points: Final[Column] = [p for p in found if self._is_real(p)]
        self._progressions: list[tuple[Scalar, Scalar]] = []
        for angle, start, period in places.families:
            for slope in _slopes(angle, x):
                if x.name not in slope.free and slope != ZERO:
                    first = (start - substitute(angle, {x: ZERO})) / slope
                    origin, step = self._number(first), abs(self._number(period / slope))
                    if self._is_real(origin) and self._is_real(step) and step:
                        self._progressions.append((origin, step))

    def between(self, low: Scalar, high: Scalar) -> Column:
        """Those well inside a finite range. A family with too many there is left out."""
        found = list(self.points)
        for origin, step in self._progressions:
            if high - low < _MOST_OF_A_FAMILY * step:
                first, last = (int(self._mp.floor((end - origin) / step)) for end in (low, high))
                found += [origin + k * step for k in range(first, last + 1)]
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

    def _refined(self, hidden: Hidden) -> Scalar:
        """The zero at the full precision, by bisection."""
        f = Program(hidden.function, self._x.name, self._values, self._library)
        low, high = map(self._library.imported, (hidden.around.low, hidden.around.high))
        at_low = f([low])[0].real
        for _ in range(self._library.bits):
            middle = (low + high) / 2
            low, high = (middle, high) if f([middle])[0].real * at_low > 0 else (low, middle)
        return low
