"""What the table says about one function.

The table lies below the trees and the evaluator, so its rules are handed the means to compute.

A *formula* takes `f` and the arguments. It uses Python's operators, and `f(name, *args)` for a
function of the table, "sqrt", or a constant ("pi", "E", "I"). So one formula serves expressions
and numbers alike. A *numeric rule* takes `n`, which offers the operations of `Numbers`.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Final, Literal, NamedTuple, TypeAlias

from integrate.expr.floats import Number, Numbers
from integrate.expr.numeric.intervals import Box
from kernel.rationals import Rational

__all__ = [
    "BEYOND_ONE",
    "LEFT_OF_ZERO",
    "MANY",
    "Cuts",
    "Formula",
    "Function",
    "Value",
    "applied",
    "subscripted",
]

Value: TypeAlias = Any
"""Whatever the caller of a formula computes with: an expression or a number."""

Formula: TypeAlias = Callable[..., Value]

MANY: Final = 10**6
"""As a count of optional arguments: any number."""

Cuts: TypeAlias = tuple[tuple[int | None, int | None], ...]
"""Closed intervals of an axis. None is an infinite end, and the other ends are branch points."""

LEFT_OF_ZERO: Cuts = ((None, 0),)
BEYOND_ONE: Cuts = ((None, -1), (1, None))


def applied(head: str, *args: str) -> str:
    """The usual layout in LaTeX: the arguments in brackets."""
    return rf"{head}\left({', '.join(args)}\right)"


def subscripted(head: str, order: str, *args: str) -> str:
    """The layout with the first argument as an index."""
    return applied(f"{head}_{{{order}}}", *args)


class Function(NamedTuple):
    """One entry. The last argument is *the* argument, u; any before it are orders.

    In an entry with a `definition`, u is the first argument instead.
    """

    # Reading and writing.
    name: str
    """SymPy's name, which trees hold and `str` prints."""
    mathematica: str
    """Two entries may share it if their arities differ."""
    symbol: str
    """A LaTeX command, or letters to set upright."""
    derivative: Formula | None
    """In u, or None if the table cannot express it."""
    arity: int = 1
    aliases: tuple[str, ...] = ()
    """Further spellings that the parser accepts."""
    reserved: bool = True
    """If not, its name is a symbol unless a bracket follows, as any with a `definition` is."""
    whole_order: bool = False
    """It is undefined unless its order is one of 0, 1, 2, ..."""
    by_other_orders: bool = False
    """Its derivative is written by its neighbours in the order, so it is nobody's primitive."""
    layout: Callable[..., str] = applied
    """From `latex` and the LaTeX of the arguments to that of the call."""
    written_as_power: bool = False
    """The layout ends in an exponent, so a further one needs brackets."""

    # What is simplified as a call is built, whatever the orders.
    values: Mapping[int | str, int | str] = {}
    """Exact values at the usual points. A string names a constant."""
    poles: tuple[int, ...] = ()
    """The usual points at which it is infinite."""
    at_rational: Callable[[Rational], Rational] | None = None
    """For a function whose value at every rational is rational."""
    exact: Callable[[Formula, Rational], Value] | None = None
    """`exact(f, q)` at a rational q, or None. It raises `ZeroDivisionError` at a pole."""
    angles: Mapping[Rational, Rational] = {}
    """u*|u| -> q, for the u at which it is q*pi. A `circular` function knows the usual angles."""
    undoes: str | None = None
    """The function g for which this one at g(u) is u, for all u."""

    # Other forms.
    at_order: Mapping[int, Formula] = {}
    """Elementary forms in u at integer orders, where the derivative's recurrence ends. Besides
    the usual names, `f("1 -", u)` is 1 - u with the sign taken into a sum."""
    by_logarithms: Formula | None = None
    """An inverse function by logarithms, directly or through another inverse function."""

    # Numbers. An entry has one of `value`, `mpmath` and `definition`.
    value: Callable[[Numbers, Number], Number] | None = None
    """`value(n, u)`, in hardware and multiprecision numbers alike. u is none of the `poles`."""
    mpmath: str | None = None
    """The name of a special function in mpmath."""
    stand_in: Callable[..., Number] | None = None
    """`stand_in(n, *args)`, for a special function with identities beyond its parity."""
    slope: Callable[..., Number] | None = None
    """`slope(n, value, du, *args)`, where `derivative` times du would be wrong or wasteful."""
    enclosure: Callable[..., Box] | None = None
    """From a box for each argument to one that holds all its values there. It raises `NoBound`
    where it may be undefined. Without one, the `definition` is enclosed."""

    # Facts. The default claims nothing.
    parity: Literal["odd", "even"] | None = None
    """At every complex u, on the cuts too."""
    real_on_reals: bool = False
    """Real for every real u at which it is defined."""
    positive_on_reals: bool = False
    never_negative: bool = False
    """Real and at least 0, even for complex u."""
    circular: tuple[int, int] | None = None
    """(i, j) if it is sin(u)**i * cos(u)**j."""
    hyperbolic: tuple[int, int] | None = None
    """(i, j) if it is sinh(u)**i * cosh(u)**j."""
    at_reciprocal: str | None = None
    """The function g for which this one at u is g(1/u)."""
    cuts: Cuts = ()
    """Where it is not analytic, poles aside. Off them it is real on the real axis."""
    imaginary_cuts: bool = False
    """The cuts lie on the imaginary axis, and not on the real one."""
    step: bool = False
    """On the real line it is made of constant or linear pieces."""
    breaks: tuple[int, ...] = (0, 1, -1)
    """Which of u = 0, 1 and -1 may be a branch point, a kink or a jump."""

    # A function that is defined by others. It needs no numeric rule.
    definition: Formula | None = None
    """By sign, Abs, floor and powers. It builds expressions only, and so it may also use
    `f("<", a, b)` and the other comparisons, `f("And", ...)`, which is true without arguments,
    and `f("Piecewise", value, condition, ...)`. It gives the derivative if no other rule does."""
    optional: int = 0
    """How many arguments may follow the first `arity`."""
    default: str | None = None
    """The rational that a second argument is if it is left out."""
    needs_reals: bool = False
    """It is undefined unless its arguments are real."""
    linear: bool = False
    """Over the reals, so that its derivative is its value at the derivative of u."""
    in_mathematica: Callable[..., str] | None = None
    """From the text of the arguments to that of the call, where the name alone will not do."""

    @property
    def latex(self) -> str:
        """The function's name in LaTeX."""
        return self.symbol if self.symbol.startswith("\\") else rf"\operatorname{{{self.symbol}}}"

    @property
    def spellings(self) -> tuple[str, ...]:
        """Every name that the parser accepts for it."""
        return (self.name, self.mathematica, *self.aliases)

    @property
    def special(self) -> bool:
        """Whether it is a special function: one that is neither elementary nor a step."""
        return self.mpmath is not None
