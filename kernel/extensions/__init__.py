"""Gcds, factors and roots over algebraic extensions."""
