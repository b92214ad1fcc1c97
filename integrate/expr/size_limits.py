"""The limits on input and on work, which bound the time, memory and stack that one call needs."""

from __future__ import annotations

from typing import Final

__all__ = [
    "MAX_BITS", "MAX_DEGREE", "MAX_DEPTH", "MAX_DIGITS", "MAX_EXPANDED_POWER",
    "MAX_EXPONENTIALS", "MAX_FACTORED_DEGREE", "MAX_FRACTIONS", "MAX_LENGTH", "MAX_NODES",
    "MAX_PLAIN_TERMS", "MAX_POLE_DEGREE", "MAX_RECURRENCE_TERMS", "MAX_SUMMED_ROOTS",
    "MAX_WAVE_DEGREE",
    "TOO_DEEP", "TOO_LARGE", "TOO_MANY_DIGITS",
]  # fmt: skip

MAX_LENGTH: Final = 1_000_000
"""Characters of text."""
MAX_NODES: Final = 1_000_000
"""Nodes of a tree, with a shared subtree counted each time it occurs."""
MAX_DEPTH: Final = 120
"""Nested brackets in text, and nested operations in a tree."""
MAX_DIGITS: Final = 100_000
"""Decimal digits of a numerator or a denominator."""
MAX_DEGREE: Final = 100_000
"""The numerator or denominator of a numeric exponent."""
MAX_EXPANDED_POWER: Final = 5_000
"""The power of a sum, nested powers multiplied: expanding costs the square of it in memory."""

MAX_FACTORED_DEGREE: Final = 600
"""The degree of a short polynomial to be factored, or of a factor to take residues at."""
MAX_POLE_DEGREE: Final = 1_500
"""The degree of a factor of a denominator in the coefficient of a differential equation."""
MAX_WAVE_DEGREE: Final = 130
"""The degree in one complex exponential of a denominator that has to be split over the numbers."""
MAX_PLAIN_TERMS: Final = 12_000
"""Terms of a quotient or of partial fractions, as in x**n/(x + 1)."""
MAX_RECURRENCE_TERMS: Final = 8_000
"""Terms whose coefficients grow like factorials, as for x**n*exp(x) and log(x)**n."""
MAX_FRACTIONS: Final = 2_000
"""Terms from a recurrence that divides at each step, as for sin(x)**n and 1/(x**2 + 1)**n."""
MAX_EXPONENTIALS: Final = 1_200
"""Powers of one complex exponential that each pose a differential equation, as in x*sin(x)**n."""
MAX_SUMMED_ROOTS: Final = 100
"""The degree of a sum over roots whose limits a definite integral needs."""

MAX_BITS: Final = MAX_DIGITS * 332_193 // 100_000  # log2(10) bits a digit
TOO_DEEP: Final = f"the expression is nested more than {MAX_DEPTH} deep"
TOO_LARGE: Final = "the problem is too large"
TOO_MANY_DIGITS: Final = f"a number would have more than {MAX_DIGITS:,} digits"
