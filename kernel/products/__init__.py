"""Products and powers of sparse integer polynomials."""

from kernel.products.dispatch import mul
from kernel.products.kronecker import pack_terms, plan, unpack_terms
from kernel.products.powers import power

__all__ = ["mul", "pack_terms", "plan", "power", "unpack_terms"]
