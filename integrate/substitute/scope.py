"""The variable of integration, together with the substitutions that led to it."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count

from integrate.analysis.assumptions import Assumptions, current
from integrate.analysis.divisors import Divisor
from integrate.analysis.regions import PRECISIONS, Witness
from integrate.analysis.vanishing import examine
from integrate.analysis.witnesses import Domain
from integrate.expr import ZERO, DivisionByZeroError, Expr, LogarithmOfZeroError, Sym, substitute
from integrate.expr.numeric.enclosure import enclose
from integrate.tower.builder import Point
from integrate.tower.signs import COMPLEX_PREFIX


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
        self.meanings = meanings or {}
        self._domains: dict[Assumptions, Domain] = {}
        self.depth: int = 0 if outer is None else outer.depth + bool(meanings)
        #: Whether the integrand at hand is one term of a sum that is being tried term by term.
        self.apart: bool = outer is not None and (outer.apart or not meanings)
        #: Whether a method other than the plain tower has been used.
        self.searched = False
        #: The user's integrand, if it is known to be made of exp and log alone.
        self.plain: Expr | None = None
        #: The integrands that have been searched, shared with every inner scope.
        self.tried: set[Expr] = set() if outer is None else outer.tried

    @property
    def meaning(self) -> Expr:
        """What the variable stands for in the enclosing scope."""
        return self.meanings.get(self.x, self.x)

    @property
    def domain(self) -> Domain:
        """Where the user's integrand has to be integrated, under the current assumptions."""
        if self._outer is not None:
            return self._outer.domain
        assumed = current()
        if assumed not in self._domains:
            self._domains[assumed] = Domain(self.integrand, self.x)
        return self._domains[assumed]

    def in_original(self, expr: Expr) -> Expr:
        """The expression in the user's own symbols."""
        if self._outer is None:
            return expr
        return self._outer.in_original(substitute(expr, dict(self.meanings.items())))

    def carry(self, witness: Witness) -> Point | None:
        """The witness, with an enclosure for each symbol of a substitution; None without bounds."""
        point = witness if self._outer is None else self._outer.carry(witness)
        if point is None:
            return None
        boxes = {s.name: enclose(f, point, PRECISIONS[-1]) for s, f in self.meanings.items()}
        return None if any(box is None for box in boxes.values()) else {**point, **boxes}

    def failure(self, divisors: list[Divisor]) -> Witness | None:
        """A witness in the domain near which one of the divisors seems to vanish, or None."""
        if not divisors:
            return None
        return examine([self._original_divisor(d) for d in divisors], self.domain).failure

    def _original_divisor(self, divisor: Divisor) -> Divisor:
        choices = tuple((self.in_original(c), wanted) for c, wanted in divisor.choices)
        try:
            return Divisor(self.in_original(divisor.value), choices)
        except (DivisionByZeroError, LogarithmOfZeroError):
            return Divisor(ZERO, choices)  # the meanings leave it undefined everywhere

    def _is_taken(self, name: str) -> bool:
        if name == self.x.name or name in self.integrand.free or Sym(name) in self.meanings:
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
