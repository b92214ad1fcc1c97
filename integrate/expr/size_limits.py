"""The limits on input, which keep the time, memory and stack that one call needs bounded."""

from __future__ import annotations

from typing import Final

__all__ = [
    "MAX_BITS", "MAX_DEGREE", "MAX_DEPTH", "MAX_DIGITS", "MAX_EXPANDED_POWER", "MAX_LENGTH",
    "MAX_NODES", "TOO_DEEP", "TOO_MANY_DIGITS",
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

MAX_BITS: Final = MAX_DIGITS * 332_193 // 100_000  # log2(10) bits a digit
TOO_DEEP: Final = f"the expression is nested more than {MAX_DEPTH} deep"
TOO_MANY_DIGITS: Final = f"a number would have more than {MAX_DIGITS:,} digits"
