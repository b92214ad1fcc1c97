"""Exact polynomial algebra."""
