"""Choosing a way into a tower: directly, or by a substitution for roots or trigonometry."""
