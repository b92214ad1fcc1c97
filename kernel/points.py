"""The values of polynomials at a fixed point."""

from collections.abc import Callable

from kernel.deadline import checkpoint
from kernel.monomial import WIDTH, Terms

_MOST_ENTRIES = 8000
_LONGEST_ENTRY_BITS = 2000
_HIGHEST_EXACT_DEGREE = 600


class MonomialValues(dict[int, int]):
    """Monomial -> its value at the point, exact or modulo a prime, computed when first asked for.

    The same few monomials occur in every problem, so one bounded table serves a whole process.
    """

    __slots__ = ("_coordinate", "_modulus")

    def __init__(self, coordinate: Callable[[int], int], modulus: int | None = None) -> None:
        self._coordinate = coordinate
        self._modulus = modulus

    def __missing__(self, monomial: int) -> int:
        v = max(monomial.bit_length() - 1, 0) // WIDTH
        n = monomial >> WIDTH * v
        if n > _HIGHEST_EXACT_DEGREE and not self._modulus:
            raise OverflowError
        if lower := monomial - (n << WIDTH * v):
            value = self[monomial - lower] * self[lower]
            value = value % self._modulus if self._modulus else value
        else:
            value = pow(self._coordinate(v), n, self._modulus)
        is_long = value.bit_length() + monomial.bit_length() > _LONGEST_ENTRY_BITS
        if is_long or not len(self) & 255:
            checkpoint()
        if not is_long:
            if len(self) >= _MOST_ENTRIES:
                self.clear()
            self[monomial] = value
        return value

    def of(self, f: Terms) -> int:
        """The value of f, not reduced; or 0 if it is exact and a degree makes it too long."""
        try:
            value = 0
            for m, c in f.items():
                value += c * self[m]
        except OverflowError:
            return 0
        return value
