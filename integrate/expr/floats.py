"""Floating-point numbers as the rules in the table of functions see them.

A number is real (`float`, `mpfr`) whenever its imaginary part is rounding noise, and complex
otherwise. Operations raise `ZeroDivisionError` at poles and `OverflowError` on wild magnitudes.
"""

from __future__ import annotations

from typing import Protocol, TypeAlias

from gmpy2 import mpc, mpfr

from kernel.rationals import Rational

__all__ = ["Number", "Numbers", "Real"]

Real: TypeAlias = int | float | mpfr
Number: TypeAlias = int | float | complex | mpfr | mpc


class Numbers(Protocol):
    """An arithmetic of some precision. A `library` name is one that math, cmath and gmpy2 share."""

    pi: Real
    noise: Real
    """A part this much smaller than the whole is taken for zero."""

    def rational(self, value: Rational) -> Real:
        """The nearest real number."""

    def from_parts(self, real: Real, imaginary: Real) -> Number:
        """The complex number with these parts."""

    def is_complex(self, z: Number) -> bool:
        """Whether `z` is held as a complex number."""

    def clean(self, z: Number) -> Number:
        """Drop a real or imaginary part that is noise beside the other."""

    def power(self, base: Number, exponent: Number) -> Number:
        """`base**exponent` on the principal branch."""

    def function(self, name: str, u: Number) -> Number:
        """A function of the table that is not special, or "sqrt"."""

    def exp(self, u: Number) -> Number:
        """The exponential, which is never rounded to zero."""

    def wave(self, library: str, u: Number) -> Number:
        """A periodic function, which is exactly zero within noise of one of its zeros."""

    def cut_left_of(self, end: int, library: str, u: Number) -> Number:
        """A function that is cut along the real axis left of `end`, and continuous from above."""

    def cut_on_real_axis(self, library: str, u: Number) -> Number:
        """A function that is cut beyond 1 and -1, and continuous anticlockwise."""

    def cut_on_imaginary_axis(self, library: str, u: Number) -> Number:
        """A function that is cut beyond I and -I, and continuous anticlockwise."""
