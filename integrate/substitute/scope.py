"""The variable of integration, together with the substitutions that led to it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count

from integrate.analysis.sampling import sample_points, value_at
from integrate.expr import Expr, Sym
from integrate.tower.builder import Point
from integrate.tower.signs import COMPLEX_PREFIX

#: More than `value_at` works with, or rounding would hide the zeros that it is asked to find.
_MEANING_BITS = 240


class Scope:
    """A variable x, and the values that it takes where the user's integrand is real.

    After a substitution those are the images of the original variable's values, and no others: a
    verdict about u = sqrt(x) must not rest on negative u.
    """

    def __init__(
        self,
        x: Sym,
        integrand: Expr,
        outer: Scope | None = None,
        meanings: Mapping[Sym, Expr] | None = None,
    ) -> None:
        self.x = x
        self.integrand = integrand
        self._outer = outer
        self._meanings = meanings or {}
        self.depth: int = 0 if outer is None else outer.depth + bool(meanings)
        #: Whether the integrand at hand is one term of a sum that is being tried term by term.
        self.apart: bool = outer is not None and (outer.apart or not meanings)
        #: Whether a method other than the plain tower has been used.
        self.searched = False
        #: The integrands that have been searched, shared with every inner scope.
        self.tried: set[Expr] = set() if outer is None else outer.tried

    @property
    def meaning(self) -> Expr:
        """What the variable stands for in the enclosing scope."""
        return self._meanings.get(self.x, self.x)

    def points(self) -> Iterator[Point]:
        """Sample values for every symbol in scope."""
        if self._outer is None:
            yield from sample_points(self.integrand, self.x)
            return
        for point in self._outer.points():
            values = {s.name: value_at(f, point, _MEANING_BITS) for s, f in self._meanings.items()}
            if all(value is not None for value in values.values()):
                yield {**point, **values}

    def _is_taken(self, name: str) -> bool:
        if name == self.x.name or name in self.integrand.free or Sym(name) in self._meanings:
            return True
        return self._outer is not None and self._outer._is_taken(name)

    def fresh(self, real: bool, stem: str = "u") -> Sym:
        """A symbol that is not in use. Its name says whether it stays real."""
        stem = stem if real else COMPLEX_PREFIX + stem.strip("u")
        return Sym(next(name for i in count() if not self._is_taken(name := f"{stem}{i or ''}")))

    def inner(self, u: Sym, meanings: Mapping[Sym, Expr]) -> Scope:
        """The scope of u, after a substitution that gives these symbols their meanings."""
        return Scope(u, self.integrand, self, meanings)

    def for_terms(self) -> Scope:
        """This scope, for the single terms of a sum."""
        return Scope(self.x, self.integrand, self)
