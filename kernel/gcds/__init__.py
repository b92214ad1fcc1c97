"""Greatest common divisors of sparse integer polynomials."""

from kernel.gcds.dispatch import content_in, gcd_cofactors, gcd_many

__all__ = ["content_in", "gcd_cofactors", "gcd_many"]
