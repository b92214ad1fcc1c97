"""What holds near one witness, each claim certified by an enclosure or by exact algebra."""

from collections.abc import Iterator
from enum import Enum

from integrate.analysis.divisors import Choices, divisors
from integrate.analysis.regions import PRECISIONS, Regions, Witness, enclose_near
from integrate.errors import Unsupported
from integrate.expr import And, DivisionByZeroError, Expr, LogarithmOfZeroError, Or, Relation, Sym
from integrate.expr.numeric.enclosure import enclose, truth
from integrate.tower.builder import Builder, Point, build
from kernel.element import Element


def is_nonzero_at(expr: Expr, point: Point) -> bool | None:
    """True if proved; False if no precision tells the value from zero; None without bounds."""
    box = None
    for bits in PRECISIONS:
        box = enclose(expr, point, bits)
        if box is not None and (not box.contains_zero or box.is_zero):
            break
    return None if box is None else not box.contains_zero


def is_zero_near(expr: Expr, x: Sym, point: Point) -> bool:
    """Whether exact algebra shows the expression to vanish on a neighbourhood of the point."""
    found = _tower_near(expr, x, point)
    return found is not None and not found[1]


def _tower_near(expr: Expr, x: Sym, point: Point) -> tuple[Builder, Element] | None:
    try:
        return build(expr, x, point)
    except (Unsupported, DivisionByZeroError, LogarithmOfZeroError):
        return None


def holds_near(condition: Expr, x: Sym, point: Point) -> bool | None:
    """Whether the condition holds near the point. An equation needs exact algebra to be true."""
    if type(condition) is And or type(condition) is Or:
        decisive = type(condition) is Or
        truths = [holds_near(arg, x, point) for arg in condition.args]
        return decisive if decisive in truths else None if None in truths else not decisive
    for bits in PRECISIONS:
        if (found := truth(condition, point, bits)) is not None:
            return found
    if type(condition) is Relation and is_zero_near(condition.left - condition.right, x, point):
        return condition.op in ("==", "<=", ">=")
    return None


def may_be_chosen(choices: Choices, x: Sym, point: Point) -> bool:
    """False if the piece with these conditions is proved not to apply near the point."""
    return all(holds_near(condition, x, point) in (wanted, None) for condition, wanted in choices)


class Values(Enum):
    """What is proved of a function on a region."""

    REAL = "finite and real"
    COMPLEX = "finite and not real"
    UNDEFINED = "undefined throughout"
    UNKNOWN = "nothing"


class Domain:
    """Where an integrand has to be integrated: where it is real, or else where it is finite."""

    def __init__(self, integrand: Expr, x: Sym) -> None:
        self.integrand, self.x = integrand, x
        self.regions = Regions([integrand], x)
        self.divisors = divisors(integrand)
        #: Whether each divisor that has been examined is proved to vanish on no region.
        self.harmless: dict[Expr, bool] = {}
        self._values: dict[tuple[object, ...], Values] = {}

    def values_near(self, witness: Witness) -> Values:
        """What the integrand is on the region of the witness."""
        key = tuple(witness[name] for name in sorted(self.integrand.free))
        if key not in self._values:
            self._values[key] = self._classify(witness)
        return self._values[key]

    def _classify(self, witness: Witness) -> Values:
        for form in self._forms(witness):
            for bits in PRECISIONS:
                box = enclose_near(form, witness, bits)
                if box is not None and (box.is_real or not box.imag.contains_zero):
                    return Values.REAL if box.is_real else Values.COMPLEX
        for d, choices in self.divisors:
            vanishes = not is_nonzero_at(d, witness) and is_zero_near(d, self.x, witness)
            if vanishes and all(holds_near(c, self.x, witness) is wanted for c, wanted in choices):
                return Values.UNDEFINED
        return Values.UNKNOWN

    def _forms(self, witness: Witness) -> Iterator[Expr]:
        """The integrand, and then its form in a tower, where hidden zeros have cancelled."""
        yield self.integrand
        if (found := _tower_near(self.integrand, self.x, witness)) is not None:
            yield found[0].to_expr(found[1])

    def may_contain(self, witness: Witness) -> bool:
        """False if it is proved that an answer need not hold near the witness."""
        values = self.values_near(witness)
        if values is Values.COMPLEX:
            return all(self.values_near(other) is not Values.REAL for other in self.regions)
        return values is not Values.UNDEFINED

    def contains(self, witness: Witness) -> bool:
        """Whether it is proved that an answer must hold near the witness."""
        values = self.values_near(witness)
        if values is not Values.COMPLEX:
            return values is Values.REAL
        nowhere = (Values.COMPLEX, Values.UNDEFINED)
        return all(self.values_near(w) in nowhere for w in self.regions) and self.regions.complete
