"""The stages of the Risch algorithm, one at a time, for those who study it.

Build a tower with `build_tower`, then apply `hermite_reduce`, `residue_criterion` and
`solve_parametric` to its elements. Elements are those of the `kernel` package, and print in x and
in the names t1, t2, ... of the other generators.
"""

from collections.abc import Sequence
from typing import NamedTuple

import kernel
from integrate.errors import Unsupported
from integrate.expr import Add, Expr, InputError, read_problem
from integrate.present.answer import assemble, real_form, write_terms
from integrate.present.elements import Presenter
from integrate.risch import hermite, parametric, residues
from integrate.tower.builder import Builder, build
from integrate.tower.differential import Kind, Level
from kernel.element import Element
from kernel.partial_fractions import principal_part

__all__ = [
    "Generator", "HermiteParts", "Residues", "Solution", "Tower",
    "build_tower", "hermite_reduce", "residue_criterion", "solve_parametric",
]  # fmt: skip


class Generator(NamedTuple):
    """The element `t` stands for `function`. Its kind is primitive, exponential or radical."""

    t: Element
    function: Expr
    kind: str
    derivative: Element


class HermiteParts(NamedTuple):
    """f = D(integrated) + simple + reduced."""

    integrated: Element
    simple: Element
    reduced: Element


class Residues(NamedTuple):
    """f = D(logarithms) + remainder. `constant` says whether all the roots of R(z) are."""

    resultant: Element
    constant: bool
    logarithms: Expr
    remainder: Element


class Solution(NamedTuple):
    """Dy + f*y = sum(constants[i] * gs[i])."""

    y: Element
    constants: tuple[Element, ...]


class Tower:
    """A differential field, as `build_tower` returns it."""

    def __init__(self, builder: Builder) -> None:
        self._builder = builder
        self._presenter = Presenter(builder)

    @property
    def generators(self) -> tuple[Generator, ...]:
        """x and the functions above it, lowest first."""
        return tuple(
            Generator(level.t, self._builder.atom(level), str(level.kind), level.derivative)
            for level in self._builder.tower.levels
        )

    def derive(self, f: Element | int) -> Element:
        """Df."""
        return self._builder.tower.derive(self._builder.field(f))

    def expression(self, f: Element | int) -> Expr:
        """The element as an expression in the functions that the generators stand for."""
        return self._presenter.express(self._builder.field(f))

    def __repr__(self) -> str:
        listed = ", ".join(f"{g.t} = {g.function}" for g in self.generators[1:])
        return f"<Tower over {self._builder.x}{': ' if listed else ''}{listed}>"


def build_tower(*expressions: object, variable: object = "x") -> tuple[Tower, list[Element]]:
    """A tower that holds all the expressions, and each of them as an element.

    Raises `InputError` if the input is malformed, or if no tower holds it.
    """
    if not expressions:
        raise InputError("a tower needs at least one expression")
    problems = [read_problem(expression, variable) for expression in expressions]
    exprs = [expr for expr, _ in problems]
    try:
        builder, _ = build(Add(tuple(exprs)), problems[0][1])
    except Unsupported as error:
        raise InputError(f"no tower holds these expressions: {error}") from error
    return Tower(builder), [builder.convert(expr) for expr in exprs]


def _level(tower: Tower, f: Element, t: Element | None) -> Level:
    """The level of t, which defaults to the highest generator in f."""
    inner = tower._builder.tower
    top = inner.top(inner.field(f))
    level = top if t is None else next((v for v in inner.levels if v.t == t), None)
    if level is None:
        raise ValueError(f"{t} is not a generator of the tower")
    if inner.levels.index(level) < inner.levels.index(top):
        raise ValueError(f"the element holds {top.t}, which lies above {level.t}")
    if level.kind is Kind.RADICAL:
        raise ValueError(f"{level.t} is a root, and this stage needs a transcendental generator")
    return level


def hermite_reduce(f: Element, tower: Tower, t: Element | None = None) -> HermiteParts:
    """Split f, as a fraction in t, into a derivative, a part with simple poles and a reduced part.

    The reduced part is a polynomial in t, and for an exponential t in 1/t too.
    """
    level = _level(tower, f, t)
    fractions, rest = hermite.hermite_reduce(f, level)
    simple = f.field.sum(
        a.times_power(p, -n)
        for pole in level.normal_poles(rest)
        for a, p, n in principal_part(rest, pole, level)
    )
    return HermiteParts(f.field.sum(fractions), simple, rest - simple)


def residue_criterion(
    f: Element, tower: Tower, t: Element | None = None, *, method: str = "prs"
) -> Residues:
    """The Rothstein-Trager resultant of a simple f = a/d, and the logarithms that it gives.

    R(z) = res(d, a - z Dd) in t, by the method "prs" or "sylvester". If a root of it is not
    constant, f has no elementary integral. The remainder then keeps the poles that are to blame.
    """
    level, inner = _level(tower, f, t), tower._builder.tower
    poles = level.normal_poles(f)
    if any(n > 1 for n in poles.values()):
        raise ValueError("the element has a multiple pole: apply hermite_reduce first")
    d = f.field.product(poles)
    a = (f * d).times_power(level.pole, (f * d).poles.get(level.pole, 0))
    unit = a / (f * d) if f else f.field.one
    resultant = kernel.resultant(d, a - inner.z * unit * inner.derive(d), level.t, method=method)
    integral, accounted = residues.integrate_simple_poles(f, level)
    presenter = tower._presenter
    logarithms = assemble(write_terms([], real_form(integral, presenter), presenter))
    remainder = f - f.field.sum(accounted) + f.field.sum(integral.remainders)
    return Residues(resultant, integral.obstruction is None, logarithms, remainder)


def solve_parametric(
    f: Element | int, gs: Sequence[Element | int], tower: Tower, t: Element | None = None
) -> list[Solution]:
    """A basis of all y, with constants c, such that Dy + f*y = sum(c[i] * gs[i]).

    y is sought in the tower up to t, which defaults to the top. With f = 0 this is limited
    integration, and with one g it is the Risch differential equation.
    """
    inner = tower._builder.tower
    given = [inner.field(g) for g in (f, *gs)]
    levels = inner.levels
    if t is not None:
        levels = levels[: 1 + max(levels.index(_level(tower, g, t)) for g in given)]
    try:
        found = parametric.solve_parametric(given[0], given[1:], levels)
    except Unsupported as error:
        raise ValueError(str(error)) from error
    zero = inner.field.zero
    return [Solution(y, tuple(c.get(i, zero) for i in range(len(gs)))) for c, y in found]
