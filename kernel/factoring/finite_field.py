"""Factorisation of squarefree monic polynomials modulo a small odd prime.

Cantor and Zassenhaus, A new algorithm for factoring polynomials over finite fields.
"""

from operator import mul

from gmpy2 import mpz

from kernel import dense, modular
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.kronecker import digit_bits, pack, unpack
from kernel.randomness import Generator


class Frobenius:
    """The linear map g -> g**p modulo f. Each row of its matrix is packed into one integer."""

    def __init__(self, f: Dense, p: int) -> None:
        self._p = p
        self._bits = digit_bits((len(f) * p * p).bit_length() + 1)
        self._rows = [pack([1], self._bits)]
        row = [1]
        # Row i is x**(i*p). Multiplication by x**p is linear too, and its matrix is cheap.
        shifted = modular.power_mod([0, 1], p, f, p)
        times_step = []
        for _ in range(len(f) - 1):
            checkpoint()
            times_step.append(pack(shifted, self._bits))
            shifted = modular.remainder([0, *shifted], f, p)
        for _ in range(len(f) - 2):
            row = self._apply(times_step, row)
            self._rows.append(pack(row, self._bits))

    def __call__(self, g: Dense) -> Dense:
        return self._apply(self._rows, g)

    def _apply(self, rows: list[mpz], g: Dense) -> Dense:
        checkpoint()
        return modular.reduce(unpack(sum(map(mul, g, rows)), self._bits), self._p)


def distinct_degree_parts(f: Dense, p: int) -> list[tuple[Dense, int]]:
    """Pairs (g, d), where g is the product of all irreducible factors of degree d."""
    frobenius = Frobenius(f, p)
    parts = []
    power, d = [0, 1], 0
    while 2 * (d + 1) < len(f):
        d += 1
        power = frobenius(power)
        part = modular.gcd(f, modular.reduce(dense.sub(power, [0, 1]), p), p)
        if len(part) > 1:
            parts.append((part, d))
            f = modular.divide(f, part, p)[0]
    if len(f) > 1:
        parts.append((f, len(f) - 1))
    return parts


def equal_degree_factors(f: Dense, d: int, p: int) -> list[Dense]:
    """The irreducible factors of f, all of which have degree d."""
    generator = Generator()
    factors, pending = [], [f]
    while pending:
        g = pending.pop()
        if len(g) == d + 1:
            factors.append(g)
            continue
        # A random polynomial is a square modulo about half of the factors.
        trial = [generator.between(0, p) for _ in range(2 * d - 1)] + [1]
        character = modular.power_mod(trial, (p**d - 1) // 2, g, p)
        part = modular.gcd(g, modular.reduce(dense.sub(character, [1]), p), p)
        pending += [part, modular.divide(g, part, p)[0]] if 1 < len(part) < len(g) else [g]
    return factors
