"""Algebraic levels: integrands on a curve."""
