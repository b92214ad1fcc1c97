"""Suites of integration problems, read from files or generated from a seed."""
