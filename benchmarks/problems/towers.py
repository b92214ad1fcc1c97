"""Towers of logarithms and exponentials over x, in which the generators differentiate."""

from benchmarks.problems.polynomials import (
    ONE,
    Polynomial,
    add,
    cancel,
    multiply,
    partial,
    spell_fraction,
)

Fraction = tuple[Polynomial, Polynomial]


class Tower:
    """Generator 0 is x. Each later one is the logarithm or exponential of earlier ones."""

    def __init__(self) -> None:
        self.names = ["x"]
        self.derivatives: list[Fraction] = [(ONE, ONE)]

    def adjoin(self, function: str, top: Polynomial, bottom: Polynomial = ONE) -> None:
        """Add "log" or "exp" of top/bottom as the next generator."""
        numerator, denominator = self.differentiate(top, bottom)
        if function == "log":
            derivative = multiply(numerator, bottom), multiply(denominator, top)
        else:
            derivative = multiply(numerator, {(len(self.names),): 1}), denominator
        self.derivatives.append(cancel(*derivative))
        self.names.append(f"{function}({self.spell(top, bottom)})")

    def differentiate(self, top: Polynomial, bottom: Polynomial = ONE) -> Fraction:
        """Return the derivative of top/bottom, with numerator and denominator expanded."""
        total: Polynomial = {}
        common = ONE
        for k, (numerator, denominator) in enumerate(self.derivatives):
            slope = add(multiply(partial(top, k), bottom), multiply(top, partial(bottom, k)), -1)
            if slope:
                total = add(multiply(total, denominator), multiply(slope, numerator, common))
                common = multiply(common, denominator)
        return cancel(total, multiply(common, bottom, bottom))

    def spell(self, top: Polynomial, bottom: Polynomial = ONE) -> str:
        return spell_fraction(top, bottom, self.names)
