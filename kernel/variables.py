"""Sets of variables, and the question of what depends on them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Protocol

from kernel.monomial import MASK, WIDTH, variables


class Generator(Protocol):
    """A generator of a field, or anything that stands for one, such as a level of a tower."""

    @property
    def index(self) -> int:
        """Its position among the variables of the field."""


Variable = Generator | int
"""One variable: a generator, or its position in the field."""


def index_of(t: Variable) -> int:
    """The position of the variable in its field."""
    return t if isinstance(t, int) else t.index


class Dependent:
    """Anything in which variables occur: an element, an irreducible polynomial, a set of variables.

    Where one is the argument of a question, it means the variables that occur in it.
    """

    __slots__ = ()

    @property
    def mask(self) -> int:
        """All ones in the monomial fields of the variables that occur."""
        raise NotImplementedError

    @property
    def variables(self) -> Variables:
        """The variables that occur."""
        return Variables(self.mask)

    def depends_on(self, other: Dependent) -> bool:
        """Whether some variable of the other occurs here."""
        return self.mask & other.mask != 0

    def depends_only_on(self, *others: Dependent) -> bool:
        """Whether no variable occurs here but those of the others. None of them needs to."""
        mask = self.mask
        for other in others:
            mask &= ~other.mask
        return not mask


class Variables(Dependent):
    """An immutable set of variables, with `|`, `&`, `-` and `in`. It yields their positions."""

    __slots__ = ("mask",)

    mask: int

    def __init__(self, mask: int) -> None:
        self.mask = mask

    @staticmethod
    def of(*things: Dependent) -> Variables:
        """The variables that occur in any of the things."""
        mask = 0
        for thing in things:
            mask |= thing.mask
        return Variables(mask)

    def __or__(self, other: Dependent) -> Variables:
        return Variables(self.mask | other.mask)

    def __and__(self, other: Dependent) -> Variables:
        return Variables(self.mask & other.mask)

    def __sub__(self, other: Dependent) -> Variables:
        return Variables(self.mask & ~other.mask)

    def __contains__(self, t: Variable) -> bool:
        return self.mask >> WIDTH * (t if isinstance(t, int) else t.index) & MASK != 0

    def __iter__(self) -> Iterator[int]:
        return iter(variables(self.mask))

    def __len__(self) -> int:
        return self.mask.bit_count() // WIDTH

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Variables) and self.mask == other.mask

    def __hash__(self) -> int:
        return hash(self.mask)

    def __repr__(self) -> str:
        return f"Variables({list(self)})"


NO_VARIABLES = Variables(0)
