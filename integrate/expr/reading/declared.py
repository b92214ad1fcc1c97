"""Names that the caller declares to be plain symbols, whatever else they could mean.

A declaration holds for all the text of one problem: integrand, variable, limits and assumptions.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Final

from integrate.expr.errors import InputError
from integrate.expr.nodes import Sym

__all__ = ["DECLARED", "declaring", "lower_subscripts", "read_names"]

DECLARED: Final[ContextVar[frozenset[str]]] = ContextVar("declared", default=frozenset())

_SUBSCRIPTS: Final = "₀₁₂₃₄₅₆₇₈₉ₐₑₒₓₕₖₗₘₙₚₛₜᵢⱼᵣ"
_LOWERED: Final = str.maketrans(_SUBSCRIPTS, "0123456789aeoxhklmnpstijr")
_GRAMMAR: Final = frozenset(("and", "or", "not", "True", "False"))


def lower_subscripts(name: str) -> str:
    """x_0 for x₀."""
    stem = name.rstrip(_SUBSCRIPTS)
    return name if stem == name else f"{stem}_{name[len(stem) :].translate(_LOWERED)}"


def read_names(symbols: object) -> frozenset[str]:
    """The names in a text such as "E I kT" or "E, I", or in a collection of names or symbols."""
    if symbols is None:
        return frozenset()
    if isinstance(symbols, Sym):
        return symbols.free
    if isinstance(symbols, str):
        symbols = symbols.replace(",", " ").split()
    if not isinstance(symbols, Iterable):
        raise InputError(f'symbols are names, as in "E I kT", not {type(symbols).__name__}')
    names = [lower_subscripts(str(name)) for name in symbols]
    for name in names:
        if not name.isidentifier() or name in _GRAMMAR:
            raise InputError(f'{name[:40]!r} cannot be a symbol: give names, as in "E I kT"')
    return frozenset(names)


@contextmanager
def declaring(symbols: object) -> Iterator[None]:
    """Within the block, text is read with these names as symbols too."""
    earlier = DECLARED.set(DECLARED.get() | read_names(symbols))
    try:
        yield
    finally:
        DECLARED.reset(earlier)
