"""Factorisation of sparse integer polynomials."""

from kernel.factoring.dispatch import factor_terms
from kernel.factoring.squarefree import squarefree_terms

__all__ = ["factor_terms", "squarefree_terms"]
