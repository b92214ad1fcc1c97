"""Gcds, factors and roots over algebraic extensions."""

from kernel.extensions.dispatch import factor_over_extension, gcd_over_extension, square_root
from kernel.extensions.euclid import associate_gcd, squarefree_parts
from kernel.extensions.factoring import factor_associates
from kernel.extensions.images import minimal_polynomial

__all__ = [
    "associate_gcd",
    "factor_associates",
    "factor_over_extension",
    "gcd_over_extension",
    "minimal_polynomial",
    "square_root",
    "squarefree_parts",
]
