"""Numeric values and slopes of expressions, on principal branches."""
