"""A number that was found by quadrature."""

from __future__ import annotations

from typing import Final

import gmpy2
from gmpy2 import mpc, mpfr

_ROUGH: Final = gmpy2.context(precision=53)


class Approximation:
    """A numerical value, and an estimate of its absolute error. It is not a proved bound."""

    __slots__ = ("_most_digits", "error", "value")

    def __init__(self, value: mpfr | mpc, error: mpfr, digits: int) -> None:
        self.value: Final = value
        """An `mpfr` if it is real, and an `mpc` otherwise."""
        self.error: Final = error
        self._most_digits: Final = digits

    @property
    def digits(self) -> int:
        """How many significant digits are believed, up to the number that was asked for."""
        return self._believed(max(_ROUGH.abs(self.value.real), _ROUGH.abs(self.value.imag)))

    def _believed(self, part: mpfr) -> int:
        if not self.error or not part:
            return self._most_digits if part else 0
        leading = int(_ROUGH.floor(_ROUGH.log10(_ROUGH.abs(part))))
        last = int(_ROUGH.ceil(_ROUGH.log10(_ROUGH.mul(self.error, 2))))
        return max(0, min(self._most_digits, leading - last + 1))

    def __float__(self) -> float:
        if self.value.imag:
            raise TypeError("the value is not real: use complex()")
        return float(self.value.real)

    def __complex__(self) -> complex:
        return complex(self.value)

    def __reduce__(self) -> tuple[object, ...]:
        return Approximation, (self.value, self.error, self._most_digits)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Approximation) and self.__reduce__() == other.__reduce__()

    def __hash__(self) -> int:
        return hash((self.value, self.error))

    @property
    def text(self) -> str:
        """The believed digits alone."""
        real, imaginary = (
            _decimal(part, self._believed(part)) for part in (self.value.real, self.value.imag)
        )
        if imaginary == "0":
            return real
        return f"{imaginary}*I" if real == "0" else f"{real} + {imaginary}*I".replace("+ -", "- ")

    def __str__(self) -> str:
        return f"{self.text} (numerical, estimated error {_decimal(self.error, 2)})"

    def __repr__(self) -> str:
        return str(self)


def _decimal(number: mpfr, digits: int) -> str:
    """The number to so many significant digits, with an exponent where zeros would mislead."""
    if not digits or not number:
        return "0"
    # MPFR gives two digits at least.
    figures, exponent, _ = number.digits(10, digits if digits > 1 else 20)
    sign, figures = "-" * (number < 0), figures.lstrip("-")
    if digits == 1:
        rounded = str((int(figures[:2]) + 5) // 10)
        figures, exponent = rounded[0], exponent + len(rounded) - 1
    if -4 < exponent <= 0:
        return f"{sign}0.{'0' * -exponent}{figures}"
    if 0 < exponent <= digits:
        return f"{sign}{figures[:exponent]}.{figures[exponent:]}".rstrip(".")
    return f"{sign}{figures[0]}.{figures[1:]}".rstrip(".") + f"e{exponent - 1:+d}"
