"""The auxiliary symbols in forms. Their names begin as no name in an input does."""

from __future__ import annotations

from typing import Final

from integrate.expr import Expr

__all__ = [
    "AUXILIARY", "INFINITESIMAL", "PHASE", "ROOT", "UNKNOWN", "WAVE", "is_constant", "names",
]  # fmt: skip

AUXILIARY: Final = "~"
INFINITESIMAL: Final = "~small"
"""A member of the scale: it is positive and tends to 0."""
WAVE: Final = "~wave"
"""A real quantity that occurs only under periodic functions. There are two kinds."""
PHASE: Final = "~wave_phase"
"""It grows without bound, at a rate that no other phase has."""
UNKNOWN: Final = "~wave_unknown"
"""Nothing is known of it, so its sine stands for anything between -1 and 1."""
ROOT: Final = "~root"
"""The variable of a RootSum. It alone is not real."""


def names(form: Expr, kind: str) -> list[str]:
    """The names of the symbols of this kind that occur."""
    return [name for name in form.free if name.startswith(kind)]


def is_constant(form: Expr) -> bool:
    """Whether it holds no infinitesimal. It may hold waves."""
    for name in form.free:  # noqa: SIM110 (a generator takes twice as long)
        if name.startswith(INFINITESIMAL):
            return False
    return True
