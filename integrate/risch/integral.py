"""What the decision procedure returns: an integral as far as it is elementary, and what is left.

By Liouville's theorem an elementary integral is an element of the field plus a sum of logarithms
with constant coefficients. Each stage of the algorithm finds some of those terms.
"""

from typing import NamedTuple

from integrate.tower.differential import Note
from kernel.element import Element


class Logarithm(NamedTuple):
    """coefficient * log(argument), with a constant coefficient."""

    coefficient: Element
    argument: Element


class RootLogarithms(NamedTuple):
    """The sum of top(z) / bottom(z) * log(argument(z)) over the roots z of `minimal`.

    `minimal` is irreducible in the tower's spare variable z, or a binomial of high degree. The
    argument is monic in the generator with index `variable`, and `derivative` is the derivative
    of the whole sum.
    """

    minimal: Element
    top: Element
    bottom: Element
    argument: Element
    variable: int
    derivative: Element


class Integral(NamedTuple):
    """The integrand is D(sum of the parts and of both kinds of logarithm) + sum(remainders).

    `obstruction` says why the remainders have no elementary integral. It is None if there are
    none, or if only algebraic functions remain, on which no verdict has been reached.
    """

    parts: tuple[Element, ...] = ()
    logarithms: tuple[Logarithm, ...] = ()
    root_logarithms: tuple[RootLogarithms, ...] = ()
    remainders: tuple[Element, ...] = ()
    obstruction: Note | None = None


class Reduction(NamedTuple):
    """f = (the integrand of `integral`) + rest, where the rest is simpler than f."""

    integral: Integral
    rest: Element


def nonelementary(f: Element, title: str, template: str, *elements: Element) -> Integral:
    """The integral of a term f that proves the whole integral non-elementary, with the reason."""
    return Integral((), (), (), (f,), Note(title, template, elements))


def add_integrals(integrals: list[Integral]) -> Integral:
    """The integral of the sum of the integrands. The first obstruction stands for all."""
    if len(integrals) == 1:
        return integrals[0]
    parts: list[Element] = []
    logarithms: list[Logarithm] = []
    sums: list[RootLogarithms] = []
    remainders: list[Element] = []
    obstruction = None
    for integral in integrals:
        parts += integral.parts
        logarithms += integral.logarithms
        sums += integral.root_logarithms
        remainders += integral.remainders
        obstruction = obstruction or integral.obstruction
    return Integral(tuple(parts), tuple(logarithms), tuple(sums), tuple(remainders), obstruction)


def substitute_in_logarithms(
    integral: Integral, u: Element, value: Element, t: Element
) -> Integral:
    """The logarithms of an integral in the variable u, at u = value(t)."""
    return Integral(
        logarithms=tuple(Logarithm(c, g.substitute(u, value)) for c, g in integral.logarithms),
        root_logarithms=tuple(
            roots._replace(
                argument=roots.argument.substitute(u, value),
                variable=t.index,
                derivative=roots.derivative.substitute(u, value) * value.partial(t),
            )
            for roots in integral.root_logarithms
        ),
    )
