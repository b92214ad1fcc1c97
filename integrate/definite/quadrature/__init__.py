"""Definite integrals by numbers: the check of an exact value, and values where there is none."""

from integrate.definite.quadrature.check import check_value

__all__ = ["check_value"]
