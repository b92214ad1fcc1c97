"""Values as a person would write them."""

from integrate.definite.values.choice import simplest

__all__ = ["simplest"]
