"""Resultants, subresultants and Bezout cofactors of sparse integer polynomials."""

from kernel.resultants.bezout import cofactor_and_resultant
from kernel.resultants.dispatch import discriminant_terms, resultant_terms
from kernel.resultants.subresultants import prs_resultant, subresultant_prs
from kernel.resultants.sylvester import determinant_terms, sylvester_resultant, sylvester_rows

__all__ = [
    "cofactor_and_resultant",
    "determinant_terms",
    "discriminant_terms",
    "prs_resultant",
    "resultant_terms",
    "subresultant_prs",
    "sylvester_resultant",
    "sylvester_rows",
]
