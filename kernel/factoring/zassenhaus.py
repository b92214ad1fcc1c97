"""Factorisation in one variable: factor modulo a prime, lift, and recombine.

Zassenhaus, On Hensel factorization I; Musser, On the efficiency of a polynomial irreducibility
test; Abbott, Shoup and Zimmermann, Factorization in Z[x]: the searching phase.
"""

from itertools import combinations
from math import isqrt

from kernel import dense, modular
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.factoring.finite_field import distinct_degree_parts, equal_degree_factors
from kernel.factoring.rational_roots import split_linear_factors


def factor_dense(f: Dense) -> list[Dense]:
    """The irreducible factors of a squarefree primitive f with a positive leading coefficient."""
    if len(f) <= 2:
        return [f]
    if not f[0]:
        return [[0, 1], *factor_dense(f[1:])]
    if len(f) == 3:
        return _quadratic_factors(f)
    linear, rest = split_linear_factors(f)
    if len(rest) <= 3:
        return linear + factor_dense(rest)
    return linear + (zassenhaus(rest) if len(rest) > 4 else [rest])


def _quadratic_factors(f: Dense) -> list[Dense]:
    c, b, a = f
    discriminant = b * b - 4 * a * c
    if discriminant < 0 or (root := isqrt(discriminant)) ** 2 != discriminant:
        return [f]
    return [dense.primitive([b - root, 2 * a]), dense.primitive([b + root, 2 * a])]


def zassenhaus(f: Dense) -> list[Dense]:
    """`factor_dense` for a polynomial without rational roots."""
    n = len(f) - 1
    possible = (1 << n - 1) - 4  # bit d is set while a proper factor could have degree d
    trials = []
    for p in modular.odd_primes():
        if not f[-1] % p or not modular.is_squarefree(image := modular.monic(f, p), p):
            continue
        parts = distinct_degree_parts(image, p)
        sizes = [d for part, d in parts for _ in range((len(part) - 1) // d)]
        subset_sums = 1
        for d in sizes:
            subset_sums |= subset_sums << d
        possible &= subset_sums
        if not possible:
            return [f]
        trials.append((len(sizes), p, parts))
        fewest = min(trials)[0]
        # Another prime is worth its cost only against the 2**fewest subsets it may save.
        if len(trials) >= (2 if fewest <= 4 else 3 if fewest <= 12 else 8):
            break
    _, p, parts = min(trials)
    # Mignotte's bound, for a factor of at most half the degree scaled to the lead of f.
    bound = isqrt(sum(c * c for c in f)) + 1 << n // 2 + 1
    exponent = bound.bit_length() * 16 // ((p**16).bit_length() - 1) + 1
    lifted = [
        hensel_lift(f, g, p, exponent)
        for part, d in parts
        for g in equal_degree_factors(part, d, p)
    ]
    return _recombine(f, lifted, p**exponent, possible)


def hensel_lift(f: Dense, g: Dense, p: int, exponent: int) -> Dense:
    """The monic factor of f modulo p**exponent that is the simple factor g modulo p.

    Newton's iteration on the remainder of f by g, whose derivative is the cofactor.
    """
    precisions = []
    while exponent > 1:
        precisions.append(exponent)
        exponent = (exponent + 1) // 2
    reciprocal: Dense = []  # of the cofactor, modulo g
    known = p
    for precision in reversed(precisions):
        modulus = p**precision
        cofactor, error = modular.divide(f, g, modulus)
        if reciprocal:
            near_one = modular.mul_mod(modular.remainder(cofactor, g, known), reciprocal, g, known)
            reciprocal = modular.mul_mod(reciprocal, dense.sub([2], near_one), g, known)
        else:
            reciprocal = modular.inverse_mod(cofactor, g, p)
        g = dense.add(g, modular.mul_mod(error, reciprocal, g, modulus))
        known = modulus
    return g


def _recombine(f: Dense, lifted: list[Dense], modulus: int, possible: int) -> list[Dense]:
    """The true factors, as products of ever larger subsets of the modular ones."""
    factors = []
    size = 1
    while 2 * size <= len(lifted):
        trace_bound = len(f) * (f[-1] + max(map(abs, f)))
        for subset in combinations(lifted, size):
            checkpoint()
            if not possible >> sum(map(len, subset)) - size & 1:
                continue
            if abs(modular.balanced(f[-1] * sum([g[-2] for g in subset]), modulus)) > trace_bound:
                continue
            others = [g for g in lifted if g not in subset]
            if found := _try_subset(f, list(subset), others, modulus):
                factors.append(found[0])
                f, lifted = found[1], others
                break
        else:
            size += 1
    return [*factors, f]


def _try_subset(
    f: Dense, subset: list[Dense], others: list[Dense], modulus: int
) -> tuple[Dense, Dense] | None:
    """The factor of f that belongs to the subset and its cofactor, if there is one."""
    # The modulus is large enough only for the side of smaller degree.
    swapped = 2 * (sum(map(len, subset)) - len(subset)) >= len(f)
    side = others if swapped else subset
    constant = f[-1]
    for g in side:
        constant = modular.balanced(constant * g[0], modulus)
    if not constant or f[0] * f[-1] % constant:
        return None
    product = [f[-1]]
    for g in side:
        product = modular.mul(product, g, modulus)
    candidate = dense.primitive([modular.balanced(c, modulus) for c in product])
    quotient = dense.divide(f, candidate)
    if quotient is None:
        return None
    return (quotient, candidate) if swapped else (candidate, quotient)
