"""What the decision procedure returns."""

from typing import NamedTuple

from integrate.tower.differential import Note
from kernel.element import Element


class Logarithm(NamedTuple):
    """coefficient * log(argument), with a constant coefficient."""

    coefficient: Element
    argument: Element


class RootLogarithms(NamedTuple):
    """The sum of top(z) / bottom(z) * log(argument(z)) over the roots z of `minimal`.

    `minimal` is irreducible in the tower's spare variable z, the argument is monic in the
    generator with index `variable`, and `derivative` is the derivative of the whole sum.
    """

    minimal: Element
    top: Element
    bottom: Element
    argument: Element
    variable: int
    derivative: Element


class Integral:
    """The integrand is D(sum of the parts and of both kinds of logarithm) + sum(remainders).

    `obstruction` says why the remainders have no elementary integral. It is None if there are
    none, or if only algebraic functions remain, which this layer does not decide.
    """

    __slots__ = ("logarithms", "obstruction", "parts", "remainders", "root_logarithms")

    def __init__(self) -> None:
        self.parts: list[Element] = []
        self.logarithms: list[Logarithm] = []
        self.root_logarithms: list[RootLogarithms] = []
        self.remainders: list[Element] = []
        self.obstruction: Note | None = None

    def obstruct(self, remainder: Element, title: str, template: str, *elements: Element) -> None:
        """Set aside a part that proves the whole integral non-elementary."""
        self.remainders.append(remainder)
        if self.obstruction is None:
            self.obstruction = Note(title, template, elements)
