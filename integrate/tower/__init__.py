"""Differential fields, the structure theorems, and the way from an expression to a tower."""
