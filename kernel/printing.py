"""Elements as Python expressions, with the first variable of the ring most significant."""

from gmpy2 import mpz

from kernel.irreducible import Poles
from kernel.monomial import Terms, exponent


def format_fraction(num: Terms, den: int, poles: Poles, names: list[str]) -> str:
    """Text for num / (den * poles), with an expanded numerator and a factored denominator."""
    below = []
    for p, n in poles.items():
        terms = _ordered(p.terms, len(names))
        if terms[0][1] < 0:
            terms = [(exponents, -c) for exponents, c in terms]
            num = {m: c * (-1) ** n for m, c in num.items()}
        below.append(_power(_format(terms, names, bracket=True), n))
    below.sort(key=lambda text: (text.startswith("("), text))
    if den != 1:
        below.insert(0, str(mpz(den)))
    above = _format(_ordered(num, len(names)), names, bracket=bool(below))
    if len(below) > 1:
        return f"{above}/({'*'.join(below)})"
    return "/".join([above, *below])


def _ordered(f: Terms, count: int) -> list[tuple[list[int], int]]:
    return sorted((([exponent(m, v) for v in range(count)], c) for m, c in f.items()), reverse=True)


def _power(base: str, n: int) -> str:
    return base if n == 1 else f"{base}**{n}"


def _format(terms: list[tuple[list[int], int]], names: list[str], bracket: bool) -> str:
    pieces = []
    for exponents, c in terms:
        factors = [_power(name, n) for name, n in zip(names, exponents, strict=True) if n]
        if abs(c) != 1 or not factors:
            factors.insert(0, str(mpz(abs(c))))  # str(int) refuses very long numbers
        pieces.append(("- " if c < 0 else "+ ") + "*".join(factors))
    if not pieces:
        return "0"
    text = ("-" if terms[0][1] < 0 else "") + " ".join(pieces)[2:]
    return f"({text})" if bracket and len(pieces) > 1 else text
