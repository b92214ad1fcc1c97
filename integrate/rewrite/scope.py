"""The variable of integration, together with the substitutions that led to it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from copy import copy
from itertools import count

from integrate.expr import Expr, Sym
from integrate.rewrite.sampling import sample_points, value_at
from integrate.tower.builder import Point
from integrate.tower.signs import COMPLEX_PREFIX


class Scope:
    """A variable x, and the values that it can take.

    After a substitution those are the images of the original variable's values, and no others: a
    verdict about u = sqrt(x) must not rest on negative u.
    """

    def __init__(self, x: Sym, taken: frozenset[str]) -> None:
        self.x = x
        self.taken = taken | {x.name}
        self.depth = 0
        #: Whether the integrand is one term of a sum that is being tried term by term.
        self.apart = False
        #: The integrands that have been tried, shared with every inner scope.
        self.tried: set[Expr] = set()
        self._images: Callable[[], Iterator[Point]] | None = None

    def points(self, expr: Expr) -> Iterator[Point]:
        """Sample points for an integrand in this variable."""
        return sample_points(expr, self.x) if self._images is None else self._images()

    def for_terms(self) -> Scope:
        """This scope, for the single terms of a sum."""
        scope = copy(self)
        scope.apart = True
        return scope

    def fresh(self, real: bool, stem: str = "u") -> Sym:
        """A symbol that is not in use. Its name says whether it stays real."""
        stem = stem if real else COMPLEX_PREFIX + stem.strip("u")
        names = (f"{stem}{i or ''}" for i in count())
        return Sym(next(name for name in names if name not in self.taken))

    def inner(self, u: Sym, expr: Expr, meanings: Mapping[Sym, Expr]) -> Scope:
        """The scope of u, after a substitution in expr that gives these symbols their meanings."""

        def images() -> Iterator[Point]:
            for point in self.points(expr):
                values = {symbol.name: value_at(f, point) for symbol, f in meanings.items()}
                if all(value is not None for value in values.values()):
                    yield {**point, **values}

        scope = Scope(u, self.taken | {symbol.name for symbol in meanings})
        scope.depth, scope.tried, scope._images = self.depth + 1, self.tried, images
        scope.apart = self.apart
        return scope
