"""The values that the current assumptions admit: samples of them, and whether they are generic."""

from collections.abc import Mapping
from typing import Any, Final

from gmpy2 import mpq

from integrate.analysis.facts.context import Assumptions, current
from integrate.analysis.facts.linear import Range
from integrate.analysis.facts.polynomials import symbols_of, to_expr
from integrate.analysis.facts.prover import Prover
from integrate.analysis.facts.sign_sets import NOT_NULL, NULL
from integrate.analysis.facts.world import World
from integrate.analysis.facts.worlds import worlds_of
from integrate.analysis.signs import substitution
from integrate.expr import Relation, Sym, num
from kernel.rationals import Rational

__all__ = ["are_independent", "is_tied", "moved_inside"]

_SCALES: Final = (mpq(1), mpq(7, 3), mpq(2, 11), mpq(-5, 7), mpq(41, 3), mpq(-29, 3))


def moved_inside(point: Mapping[str, Any]) -> dict[str, Any] | None:
    """The point of rationals or floats if it is admitted, else one like it; None if none is found.

    Only symbols of which something is assumed move, and they become rationals. Different points
    give different ones, where there is room. This chooses samples, and proves nothing.
    """
    assumptions = current()
    names = sorted(assumptions.free & point.keys())
    if not names or (len(names) == len(assumptions.free) and assumptions.holds_at(point)):
        return dict(point)
    for turn in range(len(_SCALES)):
        moved, fixed = dict(point), assumptions
        for i, name in enumerate(names):
            wish = mpq(point[name]) * _SCALES[turn * (i + 1) % len(_SCALES)]
            chosen = _with_value(fixed, name, wish)
            if chosen is None:
                break
            moved[name], fixed = chosen
        else:
            if assumptions.holds_at(moved):
                return moved
    return None


def _with_value(
    assumptions: Assumptions, name: str, wish: mpq
) -> tuple[Rational, Assumptions] | None:
    """A value for the symbol that is not seen to contradict, and the assumptions with it."""
    worlds = worlds_of(assumptions)
    ranges = [Prover(world).range(world.substituted(Sym(name))) for world in worlds]
    values = [wish, *[_into(bounds, wish) for bounds in (ranges if wish > 0 else ranges[::-1])]]
    values += [_into(bounds, wish + step) for step in range(1, 7) for bounds in ranges[:1]]
    if name in assumptions.integers:
        values = [mpq(value // 1 + step) for value in values for step in (1, 0, 2, -1)]
    for value in values:
        if assumptions.holds_at({name: value}):
            fixed = assumptions.joined(Assumptions([Relation("==", Sym(name), num(value))]))
            if worlds_of(fixed):
                return value, fixed
    return None


def _into(bounds: Range, wish: mpq) -> mpq:
    low, high = bounds
    if low is not None and high is not None:
        return low.value + (high.value - low.value) * (1 + wish / (1 + abs(wish))) / 2
    if low is not None:
        return low.value + abs(wish)
    return wish if high is None else high.value - abs(wish)


def are_independent(names: frozenset[str]) -> bool:
    """Whether the assumptions tie these symbols by no equation, beyond those that are solved.

    Then a polynomial in them that is not zero does not vanish on all that is admitted.
    """
    solved = substitution()
    return any(
        world.substitution.keys() == solved.keys() and _has_room(world, names)
        for world in worlds_of(current())
    )


def is_tied(name: str) -> bool:
    """Whether an assumed equation holds the symbol, whichever way the assumptions hold."""

    def equations(world: World) -> list[frozenset[str]]:
        unsolved = [symbols_of(polynomial) for polynomial, signs in world.facts if signs == NULL]
        return unsolved + [s.free | value.free for s, value in world.substitution.items()]

    return all(any(name in held for held in equations(world)) for world in worlds_of(current()))


def _has_room(world: World, names: frozenset[str]) -> bool:
    """Whether there is no equation, and integers are hemmed in from one side at most."""
    linked = world.linked(names)
    for polynomial, signs in world.facts:
        own = symbols_of(polynomial)
        if not own & linked or signs == NOT_NULL:
            continue
        if signs == NULL:
            return False
        if own & world.kinds.integers:
            linear = all(type(m) is Sym or not m.free for m in polynomial)
            if not linear or None not in Prover(world).range(to_expr(polynomial)):
                return False
    return True
