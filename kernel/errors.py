"""Errors that the kernel raises beyond the built-in ones."""


class DegreeOverflow(OverflowError):
    """A result is too large to represent: an exponent above 32767, or an enormous power."""
