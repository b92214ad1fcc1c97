"""A tower under construction: what the rules for exponentials, logarithms and roots work on."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from integrate.expr import (
    Expr,
    Num,
    Pow,
    Relation,
    Sym,
)
from integrate.expr.numeric.enclosure import Values
from integrate.tower.glossary import Glossary
from kernel.element import Element
from kernel.rationals import Rational
from kernel.variables import Dependent

Point = Mapping[str, Rational]
"""A rational value for the variable and for each parameter."""


class Exponential(NamedTuple):
    """The generator t = exp(argument). `key` names it when it has to be refined."""

    t: Element
    argument: Element
    rate: Element
    key: Expr


class KnownLogarithm(NamedTuple):
    """value = log(argument), with derivative `rate`."""

    value: Element
    argument: Expr
    rate: Element


class Translator(Glossary):
    """A glossary that grows as expressions are converted. `Builder` gives it its rules.

    Without a point, dependent logarithms and roots differ by branch constants, and the tower
    serves on the whole real line. With one, each such constant takes the exact value that it has
    near the point, and `assumptions` collects the equations that hold there but not everywhere.
    """

    def __init__(self, root: Expr, x: Sym, point: Values | None, divisors: dict[Expr, int]) -> None:
        super().__init__(x)
        self.root = root
        self.point = point
        self.assumptions: list[Expr] = []
        #: Expression -> n, where an n-th part of it, or an n-th root, must be the generator.
        self.divisors = divisors
        self.exponentials: list[Exponential] = []
        self.logarithms: list[KnownLogarithm] = []
        self.radicals: dict[Expr, tuple[int, Element]] = {}
        #: Whether some primitive is a combination of logarithms and not a single one.
        self.hidden_logarithms = False
        #: Whether roots of functions are to be taken as transcendental.
        self.formal_roots = False
        #: The trigonometric and hyperbolic functions that were written as exponentials.
        self.trigonometric: set[str] = set()
        self.known: dict[Expr, Element] = {x: self.tower.x}

    def convert(self, expr: Expr) -> Element:
        """The element that equals the expression."""
        f = self.known.get(expr)
        if f is None:
            f = self.known[expr] = self._translate(expr)
        return f

    def _translate(self, expr: Expr) -> Element:
        raise NotImplementedError

    def assume(self, expr: Expr, value: Element) -> None:
        """Record that the expression has this value near the point, and perhaps not elsewhere."""
        if expr.free or any(atom.free for atom in self.atoms_in(value)):
            self.assumptions.append(Relation("==", expr, self.to_expr(value)))

    def relies_on_branches(self, f: Element) -> bool:
        """Whether a branch constant occurs in f, or in what defines the subtower that holds it."""
        if not self.branch_mask:
            return False
        return f.depends_on(self.branch_constants) or not self.has_steady_levels(f)

    def has_steady_levels(self, f: Element) -> bool:
        """Whether the generators under f stay independent at every value of the branch constants.

        A constant that only multiplies a radicand shows in no derivative, but may make it zero.
        """
        defining = [level.rate for level in self.tower.subtower(f)]
        for node in self.known:
            if type(node) is Pow and (type(n := node.exponent) is not Num or n.value % 1):
                base = self.known.get(node.base)
                defining += [] if base is None or self.tower.is_constant(base) else [base]
        return not any(g.depends_on(self.branch_constants) for g in defining)

    def has_unit_coefficient(self, f: Element, generators: Dependent) -> bool:
        """Whether a polynomial in the generators is non-zero at all values of the branch constants.

        It is if some coefficient is a product of units and something without branch constants.
        """
        for coefficient, _ in f.split(generators) or ():
            terms = coefficient.split(self.branch_constants) or []
            if len(terms) == 1 and terms[0][1].depends_only_on(self.units):
                return True
        return False
