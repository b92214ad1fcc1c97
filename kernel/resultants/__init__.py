"""Resultants, subresultants and Bezout cofactors."""
