"""Products and powers of integer polynomials."""
