"""Integrands with steps and pieces. `driver.py` opens with the idea."""
