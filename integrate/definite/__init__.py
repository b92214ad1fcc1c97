"""Definite integrals: their values and their convergence."""
