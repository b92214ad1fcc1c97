"""A circular or hyperbolic function as a quotient of its sine and cosine."""

from integrate.expr import FUNCTIONS, Expr, call

__all__ = ["wave_divisors", "wave_factors"]


def wave_factors(name: str, u: Expr, side: int) -> list[Expr]:
    """The sine and cosine of u that the function has above (side 1) or below (side -1) the line."""
    entry = FUNCTIONS[name]
    names = ("sin", "cos") if entry.circular else ("sinh", "cosh")
    powers = entry.circular or entry.hyperbolic or (0, 0)
    return [call(wave, u) for wave, n in zip(names, powers, strict=True) if n == side]


def wave_divisors(name: str, u: Expr) -> list[Expr]:
    """The sine or cosine of u that the function divides by, if it is a wave with poles."""
    return wave_factors(name, u, -1)
