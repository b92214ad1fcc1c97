"""Reasoning from assumptions. `analysis/signs.py` and `analysis/assumptions.py` are its doors."""
