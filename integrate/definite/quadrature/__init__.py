"""Definite integrals by numbers: the check of an exact value, and values where there is none."""

from integrate.definite.quadrature.approximation import Approximation
from integrate.definite.quadrature.check import check_value
from integrate.definite.quadrature.numeric import approximate
from integrate.definite.quadrature.panels import NoConvergence

__all__ = ["Approximation", "NoConvergence", "approximate", "check_value"]
