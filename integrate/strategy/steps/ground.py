"""Where a whole integrand counts: where it is real, or else, if it never is, where it is finite.

The questions are asked inside a case, whose conditions are among the current assumptions.
"""

from collections.abc import Iterator

from integrate.analysis.assumptions import assuming_only, current
from integrate.analysis.cases import Undetermined
from integrate.analysis.constants import settle_numbers
from integrate.analysis.parts import branches
from integrate.analysis.regions import PRECISIONS, Regions, Witness, enclose_near
from integrate.analysis.signs import vanishes
from integrate.analysis.vanishing import never_vanishes
from integrate.analysis.witnesses import Domain, Values
from integrate.expr import Call, Expr, Sym, walk
from integrate.strategy.steps.splitting import specialised


class Ground:
    """An integrand, with the assumptions under which it was given."""

    def __init__(self, integrand: Expr, x: Sym) -> None:
        self.integrand, self._x = integrand, x
        self.given = current()
        self._domain = Domain(integrand, x)

    def witnesses(self) -> Iterator[Witness]:
        """Points of the current case near which it is proved that an answer must hold."""
        return filter(self._counts, Regions([self.integrand], self._x))

    def is_empty(self) -> bool:
        """Whether it is proved that no answer is needed in the current case."""
        regions = Regions([self.integrand], self._x)
        values = {self._values_near(witness) for witness in regions}
        if values <= {Values.UNDEFINED} and regions.complete:
            return True
        if not values <= {Values.UNDEFINED, Values.COMPLEX} or not self._is_real_somewhere():
            return False
        return regions.complete or self._has_imaginary_part()

    def seems_empty(self) -> bool:
        """Whether the integrand is real somewhere, but at no witness of the current case."""
        values = {self._values_near(w) for w in Regions([self.integrand], self._x)}
        return values == {Values.COMPLEX} and self._is_real_somewhere()

    def _counts(self, witness: Witness) -> bool:
        with assuming_only(self.given):
            return self._values_near(witness) is Values.REAL or self._domain.contains(witness)

    def _is_real_somewhere(self) -> bool:
        with assuming_only(self.given):
            return any(self._values_near(w) is Values.REAL for w in self._domain.regions)

    def _has_imaginary_part(self) -> bool:
        try:
            found = branches(self.integrand, self._x)
        except Undetermined:
            return False
        parts = [settle_numbers(branch.parts.imaginary) for branch in found]
        return all(vanishes(v) is False or never_vanishes(v, self._x) for v in parts)

    def _values_near(self, witness: Witness) -> Values:
        values = self._domain.values_near(witness)
        if values is not Values.UNKNOWN:
            return values
        # Intervals cannot show that x - Abs(x) is zero, but they can show that Abs(x) is x.
        local: Expr | None = self.integrand
        while local is not None and (opened := _opened_near(local, witness)):
            local = specialised(local, opened)
        return Values.UNDEFINED if local is None else Domain(local, self._x).values_near(witness)


def _opened_near(expr: Expr, witness: Witness) -> dict[Expr, Expr]:
    """u or -u for each Abs(u) whose argument is real and of one sign near the witness."""
    opened: dict[Expr, Expr] = {}
    for node in walk(expr):
        if type(node) is Call and node.name == "Abs":
            box = enclose_near(node.args[0], witness, PRECISIONS[0])
            if box is not None and box.is_real and (sign := box.real.sign):
                opened[node] = sign * node.args[0]
    return opened
