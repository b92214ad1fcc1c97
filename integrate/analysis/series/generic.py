"""Which constants with parameters may be taken as non-zero.

Taking one so is never wrong, since it is listed. But it is useless if the constant vanishes on a
whole region that the assumptions allow, as sqrt(a)*sqrt(b) - sqrt(a*b) does. So it is tried at
points of all signs within the assumptions, and a single suspicious point stops us.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from random import Random
from typing import Final

from gmpy2 import mpq

from integrate.analysis.admissible import moved_inside
from integrate.analysis.assumptions import Assumptions, current
from integrate.analysis.constants import is_zero
from integrate.analysis.refine import refine
from integrate.analysis.signs import sign, substituted
from integrate.expr import Call, Expr, Pow, Sym, call, substitute, walk
from integrate.expr.functions import FUNCTIONS
from integrate.expr.numeric.enclosure import enclose
from integrate.expr.traversal import is_rational_over

__all__ = ["is_generically_nonzero", "is_identically_zero", "is_lumpy", "is_seen_nonzero"]

_POINTS: Final = 6
_TRIES: Final = 24


@lru_cache(maxsize=256)
def _points(names: frozenset[str], assumptions: Assumptions) -> list[dict[str, mpq]]:
    """Unremarkable points within the assumptions: all positive, all negative, and then mixed."""
    generator = Random(0)
    points = []
    for draw in range(_POINTS):
        wishes = (_drawn(names, generator, 0 if draw > 1 else 1 - 2 * draw) for _ in range(_TRIES))
        point = _admitted(wishes, assumptions)
        if point is not None:
            points.append(point)
    return points


def _drawn(names: frozenset[str], generator: Random, side: int) -> dict[str, mpq]:
    """A point whose coordinates have this sign, or any if that is 0."""
    point = {}
    for name in sorted(names):
        magnitude = mpq(generator.randrange(100, 1000), generator.choice((101, 331, 1009)))
        if name in current().integers:
            magnitude = mpq(generator.randrange(2, 30))
        point[name] = (sign(Sym(name)) or side or generator.choice((1, -1))) * magnitude
    return point


def _admitted(wishes: Iterator[dict[str, mpq]], assumptions: Assumptions) -> dict[str, mpq] | None:
    """The first wish that the assumptions grant. Moving one inside them costs far more."""
    first = next(wishes)
    if assumptions.free <= first.keys():
        for wish in chain([first], wishes):
            if assumptions.holds_at(wish):
                return wish
    return moved_inside(first)


def is_generically_nonzero(c: Expr) -> bool:
    """Whether it is proved non-zero at some points of the assumptions, and suspect at none."""
    solved = substituted(c)
    points = _points(solved.free | current().free, current())
    if is_rational_over(solved, lambda node: type(node) is Sym or not node.free):
        points = points[:2]
    proved = False
    for point in points:
        box = enclose(solved, point)
        if box is None or box.contains_zero:
            box = enclose(solved, point, 512)
        if box is not None:
            if box.contains_zero:
                return False
            proved = True
    return proved


def is_seen_nonzero(c: Expr) -> bool:
    """Whether an enclosure excludes zero at one point of the assumptions."""
    boxes = [enclose(c, point) for point in _points(c.free | current().free, current())[:1]]
    return any(box is not None and not box.contains_zero for box in boxes)


def is_identically_zero(c: Expr) -> bool:
    """Whether it is proved zero for all values of its symbols that have their assumed signs."""
    if is_zero(c):
        return True
    signed: dict[Expr, Expr] = {
        Sym(name): side * call("exp", Sym(f"~log_{name}"))
        for name in c.free
        if (side := sign(Sym(name)))
    }
    return bool(signed) and bool(is_zero(refine(substitute(c, signed))))


def is_lumpy(c: Expr) -> bool:
    """Whether it may vanish for a good share of the parameters, as 1 + (-1)**n does."""
    integers = current().integers
    for node in walk(c):
        if type(node) is Call and FUNCTIONS[node.name].step and node.free:
            if node.name not in ("Abs", "sign"):
                return True
        elif integers and node.args and (inner := node.args[-1].free) and inner <= set(integers):
            if type(node) is Call and (FUNCTIONS[node.name].circular or node.name == "exp"):
                return True
            if type(node) is Pow and sign(node.base) == -1:
                return True
    return False
