"""Differential fields C(x, t1, ..., tn), built one level at a time."""

from __future__ import annotations

from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from kernel import sparse
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.field import Field
from kernel.irreducible import Irreducible, Poles
from kernel.monomial import Terms, field_mask
from kernel.products import mul
from kernel.variables import Dependent, Variables


class Kind(StrEnum):
    """How a level's generator t is tied to the field below it."""

    PRIMITIVE = "primitive"  # Dt lies below: x, logarithms, inverse tangents
    EXPONENTIAL = "exponential"  # Dt/t lies below
    RADICAL = "radical"  # a power of t lies below, and so does Dt/t


class Level(Dependent):
    """One generator t of a tower. It serves wherever a variable is asked for: `f.degree(level)`.

    `rate` is Dt for a primitive, and Dt/t for an exponential or a radical.
    """

    __slots__ = ("closure", "derivative", "index", "kind", "mask", "pole", "rate", "t", "tower")

    mask: int

    def __init__(self, tower: Tower, t: Element, kind: Kind, rate: Element) -> None:
        self.tower = tower
        self.t = t
        self.kind = kind
        self.rate = rate
        self.derivative = rate if kind is Kind.PRIMITIVE else rate * t
        self.index = t.index
        self.mask = t.mask
        self.pole = tower.field.variable_factor(self.index)
        #: The generators of the smallest subtower that holds t.
        self.closure = tower.closure(rate, tower.relation_variables(t)) | t

    def __repr__(self) -> str:
        return f"<{self.kind} level {self.t}, derivative {self.derivative}>"

    def normal_poles(self, f: Element) -> Poles:
        """The poles of f in t, except t itself for an exponential, which divides its derivative."""
        mask = self.mask
        special = self.pole if self.kind is Kind.EXPONENTIAL else None
        return {p: n for p, n in f.poles.items() if p.mask & mask and p is not special}


Levels = Sequence[Level]
"""A subtower, lowest level first. The empty one is the field of constants."""


class Note(NamedTuple):
    """A sentence about elements of a tower, with `{}` where each of them goes."""

    title: str
    template: str
    elements: tuple[Element, ...]


class Tower:
    """A field with a derivation D. Variables of the field that are not levels are constants."""

    def __init__(self, variable: str = "x", outer: Tower | None = None) -> None:
        self.field: Field = Field() if outer is None else outer.field
        self._outer = outer
        self._inner: dict[str, Tower] = {}
        self.levels: list[Level] = []
        self.mask = 0
        #: Where a list is set, the algorithms record their steps in it.
        self.notes: list[Note] | None = None
        #: Why a failed search in this tower proves nothing; None while it does prove something.
        self.gap: str | None = None
        self._rates: dict[Irreducible, Element] = {}
        self._root: Element | None = None
        self.x = (self.field.new_alternate if outer else self.field.new_variable)(variable)
        #: The level of x.
        self.base = self.add_level(self.x, Kind.PRIMITIVE, self.field.one)

    def in_new_variable(self, name: str) -> Tower:
        """The field C(u) with Du = 1, over the same constants C, for a substitution.

        Its `x` is u. Both towers lie in one field, so `substitute` leads from either to the other,
        but each derivation knows only its own levels. The same name gives the same tower again,
        though never this one.
        """
        outer = self._outer or self
        if outer._inner.get(name) is self:
            name += "1"
        if name not in outer._inner:
            outer._inner[name] = Tower(name, outer)
        inner = outer._inner[name]
        inner.notes = outer.notes
        return inner

    @property
    def new_variables(self) -> list[Element]:
        """The variables that `in_new_variable` has made."""
        return [inner.x for inner in self._inner.values()]

    def orientation(self, f: Element) -> int:
        """The sign that a stored polynomial f needs to read in a new variable as it would in x.

        Polynomials are stored with a positive term in the latest variable: a - x, but u - a.
        """
        if self._outer is None:
            return 1
        others = ~self.base.mask
        return 1 if f.num[max(f.num, key=lambda m: (m & others, m))] > 0 else -1

    def times_power(self, f: Element, p: Irreducible, n: int) -> Element:
        """f * q**n, where q is p or -p, whichever has a positive `orientation`."""
        product = f.times_power(p, n)
        return -product if n % 2 and self.orientation(self.field(p)) < 0 else product

    def add_level(self, t: Element, kind: Kind, rate: Element) -> Level:
        """Make the variable t a level. A radical goes as low as it can, anything else on top."""
        level = Level(self, t, kind, rate)
        position = len(self.levels)
        if kind is Kind.RADICAL:
            needed = [i for i, lower in enumerate(self.levels) if lower.depends_on(level.closure)]
            position = needed[-1] + 1
            while position < len(self.levels) and self.levels[position].kind is Kind.RADICAL:
                position += 1
        self.levels.insert(position, level)
        self.mask |= level.mask
        return level

    def relation_variables(self, t: Element) -> Variables:
        """The variables in the relation of the generator t; none if it is transcendental."""
        relation = self.field.relations.get(t.index)
        return Variables(0 if relation is None else field_mask(sparse.support(relation[1])))

    @property
    def z(self) -> Element:
        """A spare constant variable, for polynomials whose roots are residues."""
        if self._outer is not None:
            return self._outer.z
        if self._root is None:
            self._root = self.field.new_variable("z")
        return self._root

    def note(self, title: str, template: str, *elements: Element) -> None:
        """Record a step, if steps are wanted."""
        if self.notes is not None:
            self.notes.append(Note(title, template, elements))

    @property
    def variables(self) -> Variables:
        """x and the generators above it: the variables that are not constant."""
        return Variables(self.mask)

    def variables_of_kind(self, *kinds: Kind) -> Variables:
        """The generators of these kinds. x is a primitive."""
        return Variables.of(*[level for level in self.levels if level.kind in kinds])

    def is_constant(self, f: Dependent) -> bool:
        """Whether Df = 0."""
        return not f.mask & self.mask

    def depends_only_on(self, f: Dependent, *generators: Dependent) -> bool:
        """Whether f is a rational function of these generators over the constants, or constant."""
        mask = f.mask & self.mask
        for t in generators:
            mask &= ~t.mask
        return not mask

    def depends_only_on_x(self, f: Dependent) -> bool:
        """Whether f lies in C(x). A constant does."""
        return not f.mask & self.mask & ~self.base.mask

    def is_function_of(self, f: Dependent, t: Dependent) -> bool:
        """Whether f lies in C(t) and is not constant."""
        return f.mask & self.mask == t.mask

    def top(self, f: Dependent) -> Level:
        """The highest level that occurs in f; that of x for a constant."""
        mask = f.mask
        for level in reversed(self.levels):
            if level.mask & mask:
                return level
        return self.levels[0]

    def closure(self, *things: Dependent) -> Variables:
        """The generators of the smallest subtower that holds x and the things."""
        mask, closed = 0, self.x.mask
        for thing in things:
            mask |= thing.mask
        for level in self.levels:
            if level.mask & mask:
                closed |= level.closure.mask
        return Variables(closed)

    def subtower(self, *things: Dependent) -> list[Level]:
        """The smallest subtower that holds the things."""
        closed = self.closure(*things).mask
        return [level for level in self.levels if level.mask & closed]

    def derive(self, f: Element) -> Element:
        """Df."""
        mask = f.mask & self.mask
        if not mask:
            return self.field.zero
        derivative = self._derive_terms(f.num, mask)
        if f.poles or f.den != 1:
            derivative *= Element(self.field, {0: 1}, f.den, f.poles)
            rates = [self.rate_of(p) * n for p, n in f.poles.items() if p.mask & mask]
            if rates:
                derivative -= f * self.field.sum(rates)
        return derivative

    def rate_of(self, p: Irreducible) -> Element:
        """Dp/p."""
        rate = self._rates.get(p)
        if rate is None:
            rate = self._rates[p] = self._derive_terms(p.terms, p.mask).times_power(p, -1)
        return rate

    def _derive_terms(self, f: Terms, mask: int) -> Element:
        field = self.field
        parts = []
        for level in self.levels:
            if level.mask & mask and (partial := sparse.derivative(f, level.index)):
                checkpoint()
                slope = level.derivative
                parts.append(field.fraction(mul(partial, slope.num), slope.den, slope.poles))
        return parts[0] if len(parts) == 1 else field.sum(parts)
