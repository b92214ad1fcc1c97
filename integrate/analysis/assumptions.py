"""Assumptions on the symbols: reading them, and putting them in force for every query."""

from collections.abc import Iterable

from integrate.analysis.facts.context import (
    NO_ASSUMPTIONS,
    Assumptions,
    assuming,
    assuming_only,
    current,
)
from integrate.analysis.facts.reading import parse_assumptions
from integrate.analysis.facts.worlds import worlds_of
from integrate.expr import Condition, InputError

__all__ = [
    "NO_ASSUMPTIONS", "Assumptions", "assuming", "assuming_only", "check_consistent", "current",
    "gather_assumptions", "is_contradictory", "read_assumptions",
]  # fmt: skip


def read_assumptions(source: object) -> Assumptions:
    """The assumptions in a text, a `Condition`, a SymPy relation, a list of those, or None.

    Raises `InputError` if they cannot be read, or are found to contradict each other.
    """
    assumptions = gather_assumptions(source)
    check_consistent(assumptions)
    return assumptions


def check_consistent(assumptions: Assumptions) -> None:
    """Raise `InputError`, naming those at fault, if the assumptions contradict each other."""
    if assumptions and is_contradictory(assumptions):
        culprits = _smallest_contradiction(assumptions)
        if len(culprits.conditions) + len(culprits.integers) == 1 and culprits.conditions:
            raise InputError(f"the assumption {culprits} can never hold")
        raise InputError(f"the assumptions contradict each other: {culprits}")


def is_contradictory(assumptions: Assumptions) -> bool:
    """Whether it is proved that no values satisfy the assumptions."""
    return not worlds_of(assumptions)


def gather_assumptions(source: object) -> Assumptions:
    """`read_assumptions`, without the search for a contradiction."""
    if source is None:
        return NO_ASSUMPTIONS
    if isinstance(source, Assumptions):
        return source
    if isinstance(source, (str, Condition)) or hasattr(source, "free_symbols"):
        return parse_assumptions(str(source))
    if not isinstance(source, (list, tuple, set, frozenset)):
        kind = type(source).__name__
        raise TypeError(f"expected assumptions as text, a condition or a list of those, not {kind}")
    parts: Iterable[object] = source
    total = NO_ASSUMPTIONS
    for part in parts if isinstance(source, (list, tuple)) else sorted(parts, key=str):
        total = total.joined(gather_assumptions(part))
    return total


def _smallest_contradiction(whole: Assumptions) -> Assumptions:
    """The contradictory assumptions, less each one that the contradiction does not need."""
    for condition in whole.conditions:
        others = [c for c in whole.conditions if c != condition]
        rest = Assumptions(others, whole.integers, whole.even, whole.odd)
        whole = rest if is_contradictory(rest) else whole
    for name in sorted(whole.integers):
        kinds = [names - {name} for names in (whole.integers, whole.even, whole.odd)]
        rest = Assumptions(whole.conditions, *kinds)
        whole = rest if is_contradictory(rest) else whole
    return whole
