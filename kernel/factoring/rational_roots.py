"""Linear factors of an integer polynomial, by p-adic Newton iteration.

Loos, Computing rational zeros of integral polynomials by p-adic expansion.
"""

from kernel import dense, modular
from kernel.deadline import checkpoint
from kernel.dense import Dense


def split_linear_factors(f: Dense) -> tuple[list[Dense], Dense]:
    """Linear factors and the rest, which has no rational root unless its degree is at most 2.

    f is squarefree and primitive, with a positive leading and a non-zero constant coefficient.
    """
    factors: list[Dense] = []
    for p in modular.odd_primes():
        if not f[-1] % p:
            continue
        reduced, slope = [c % p for c in f], dense.derivative(f)
        roots = [a for a in range(p) if not modular.evaluate(reduced, a, p)]
        simple = [a for a in roots if modular.evaluate(slope, a, p)]
        for root in simple:
            candidate = _lift_root(f, root, p)
            if quotient := dense.divide(f, candidate):
                factors.append(candidate)
                f = quotient
                if len(f) <= 3:
                    return factors, f
        if len(simple) == len(roots):
            break
    return factors, f


def _lift_root(f: Dense, root: int, p: int) -> Dense:
    """The only possible linear factor of f that has this simple root modulo p."""
    bound = 2 * min(abs(f[0]) * f[-1], f[-1] + max(map(abs, f)))  # on 2 * lead * root
    modulus = p
    while modulus <= bound:
        checkpoint()
        modulus *= modulus
        value = slope = 0
        for c in reversed(f):
            slope = (slope * root + value) % modulus
            value = (value * root + c) % modulus
        root = (root - value * modular.inverse(slope, modulus)) % modulus
    return dense.primitive([modular.balanced(-root * f[-1], modulus), f[-1]])
