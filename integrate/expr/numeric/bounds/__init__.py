"""Enclosures of the functions of the table, which name them in their entries."""
