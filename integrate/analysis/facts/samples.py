"""Rough points of a world, which show when a search for a sign is hopeless.

An expression that is seen with both signs has no sign to prove. This only ever ends a search early,
so nothing that is claimed rests on floats.
"""

from functools import lru_cache
from typing import Final
from zlib import crc32

from integrate.analysis.facts.sign_sets import Fact
from integrate.expr import EvaluationError, Expr, derivative_at
from kernel.randomness import Generator

_POINTS: Final = 8
_MOST_MOVES: Final = 40
_Point = dict[str, float]


def takes_both_signs(expr: Expr, facts: tuple[Fact, ...], integers: frozenset[str]) -> bool:
    """Whether the expression seems to be positive and negative at points of the facts."""
    seen = set()
    for trial, point in enumerate(_points(facts, integers)):
        others = {
            name: _value(crc32(f"{name}{trial}".encode()), name in integers) for name in expr.free
        }
        seen.add(_rough_sign(expr, others | point))
        if {1, -1} <= seen:
            return True
    return False


@lru_cache(maxsize=64)
def _points(facts: tuple[Fact, ...], integers: frozenset[str]) -> list[_Point]:
    """Found by drawing one symbol of a violated fact again and again."""
    generator = Generator()
    names = sorted({name for fact in facts for name in fact.expr.free})

    def draw(name: str) -> float:
        return _value(generator.between(0, 2**30), name in integers)

    found = []
    for _ in range(_POINTS):
        point = {name: draw(name) for name in names}
        for _ in range(_MOST_MOVES):
            violated = next((f for f in facts if _rough_sign(f.expr, point) not in f.signs), None)
            if violated is None:
                found.append(point)
                break
            own = sorted(violated.expr.free)
            name = own[generator.between(0, len(own))]
            point[name] = draw(name)
    return found


def _value(seed: int, whole: bool) -> float:
    """A number of either sign, between 0.05 and 20 in size."""
    value: float = 20 ** (seed % 2003 / 1001 - 1) * (1 if seed // 2003 % 3 else -1)
    return float(round(value)) if whole else value


def _rough_sign(expr: Expr, point: _Point) -> int | None:
    try:
        value = derivative_at(expr, "", point)[0]
    except EvaluationError:
        return None
    return None if value.imag else (value.real > 0) - (value.real < 0)
