"""The gcd of sparse polynomials from two univariate images, however many variables they have.

Substituting t**w for each variable, with random weights w, usually sends the terms of a short
polynomial to distinct powers of t, so the gcd of the images shows its coefficients. Substituting
p * t**w instead, with a prime p for each variable, multiplies each by the value of its monomial,
which factors into the exponents. The first variable needs no prime, since the power of t then
gives its exponent. It is enough that one of the gcd and its cofactors has no collision, as
division gives the other two.

The random substitution is Arnold and Roche's, Multivariate sparse interpolation using randomized
Kronecker substitutions; the primes are Ben-Or and Tiwari's, A deterministic algorithm for sparse
multivariate polynomial interpolation.
"""

from collections.abc import Iterable
from itertools import chain
from math import isqrt, log2

from gmpy2 import mpq, remove

from kernel.deadline import checkpoint
from kernel.divide import divide
from kernel.gcds.heuristic import MAX_GCD_BITS, Cofactors, heuristic_gcd
from kernel.modular import odd_primes
from kernel.monomial import MAX_DEGREE, WIDTH, Terms, variables
from kernel.randomness import Generator
from kernel.sparse import (
    exponent_columns,
    neg,
    primitive,
    support,
    term_values,
    weighted_degrees,
    without_zeros,
)

_ATTEMPTS = 12
_MAX_SCALE_BITS = 4000
_BITS_PER_STEP = 100  # the image bits that cost as much as a term and degree do in Zippel's method


def weighted_gcd(f: Terms, g: Terms) -> Cofactors | None:
    """(h, f/h, g/h) for primitive f and g without monomial content; None if all three are long.

    The answer is certain. Weights are used only if one term of f is the heaviest and one the
    lightest. The same then holds for its factors, so each one but a unit keeps a positive degree
    in t, and a common divisor whose image has the degree of the images' gcd misses none.
    """
    present = variables(support(f) | support(g))
    if not present:
        return None
    primes = dict(zip(present, chain([1, 2], odd_primes()), strict=False))
    f_columns, g_columns = exponent_columns(f, present), exponent_columns(g, present)
    tops = {v: max(*f_columns[v], *g_columns[v]) for v in present}
    if sum(top * log2(primes[v]) for v, top in tops.items()) > _MAX_SCALE_BITS:
        return None
    f_scaled = term_values(f.values(), f_columns, primes)
    g_scaled = term_values(g.values(), g_columns, primes)
    bits = max(map(abs, f_scaled + g_scaled)).bit_length() + 8
    affordable = _BITS_PER_STEP * (len(f) + len(g)) * sum(tops.values())
    longest = min(min(MAX_GCD_BITS, affordable) // bits, MAX_DEGREE)
    # Keeping n terms apart takes about n**2 places, and that is the length of a sparse product.
    spread = isqrt(sum(top * top for top in tops.values()))
    heaviest = 2 * min(len(f), len(g)) // spread + 6
    generator = Generator()
    for _ in range(_ATTEMPTS):
        weights = {v: generator.between(1, heaviest) for v in present}
        heaviest += heaviest // 4 + 1
        f_places, g_places = _places(f, weights), _places(g, weights)
        length = max(f_places + g_places)
        if length > longest:
            return None
        if f_places.count(0) > 1 or f_places.count(max(f_places)) > 1:
            continue
        # Without signs, cofactors that vanish at (1, ..., 1) would always share the root t = 1.
        negated = sum(generator.between(0, 2) << WIDTH * v for v in present)
        plain = _image_gcd(
            _image(f_places, _negate(f, negated).values()),
            _image(g_places, _negate(g, negated).values()),
        )
        if plain is None:
            continue
        if len(plain[0]) == 1:
            return {0: 1}, f, g
        needed = min(map(len, plain)) ** 2 // 2
        if needed > length:
            heaviest = heaviest * needed // length
            continue
        scaled = _image_gcd(_image(f_places, f_scaled), _image(g_places, g_scaled))
        for index, image in enumerate(scaled or ()):
            part = _decode(plain[index], image, primes, weights)
            found = part and _complete(f, g, primitive(_negate(part, negated))[1], index)
            if found and max(_places(found[0], weights)) == max(plain[0]):
                return found
    return None


def _places(f: Terms, weights: dict[int, int]) -> list[int]:
    """The weight of each term above that of the lightest."""
    places = weighted_degrees(f, weights)
    lightest = min(places)
    return [place - lightest for place in places]


def _negate(f: Terms, negated: int) -> Terms:
    """f with the opposite sign for each variable of a squarefree monomial."""
    return {m: -c if (m & negated).bit_count() & 1 else c for m, c in f.items()}


def _image(places: list[int], values: Iterable[int]) -> Terms:
    image = dict.fromkeys(places, 0)
    for place, value in zip(places, values, strict=True):
        image[place] += value
    return without_zeros(image)


def _image_gcd(f: Terms, g: Terms) -> Cofactors | None:
    return heuristic_gcd(primitive(f)[1], primitive(g)[1]) if f and g else None


def _decode(
    plain: Terms, scaled: Terms, primes: dict[int, int], weights: dict[int, int]
) -> Terms | None:
    """The polynomial with these two images, each up to a constant; None if terms collided."""
    if plain.keys() != scaled.keys():
        return None
    top = max(plain)
    unit = mpq(plain[top], scaled[top])
    first, *others = primes
    relative = []  # the exponents of each term less those of the heaviest
    for place, c in plain.items():
        checkpoint()
        ratio = unit * scaled[place] / c
        above, below = ratio.numerator, ratio.denominator
        row, weight = [], place - top
        for v in others:
            (above, up), (below, down) = remove(above, primes[v]), remove(below, primes[v])
            row.append(up - down)
            weight -= weights[v] * (up - down)
        if abs(above) != below or weight % weights[first]:
            return None
        relative.append([weight // weights[first], *row])
    monomials = [0] * len(plain)
    for v, column in zip(primes, zip(*relative, strict=True), strict=True):
        low = min(column)
        if max(column) - low > MAX_DEGREE:
            return None
        monomials = [m + (n - low << WIDTH * v) for m, n in zip(monomials, column, strict=True)]
    return dict(zip(monomials, plain.values(), strict=True))


def _complete(f: Terms, g: Terms, part: Terms, index: int) -> Cofactors | None:
    """(h, f/h, g/h) from a candidate for the one at this index, or None if a division fails."""
    h = divide((f, g)[index - 1], part) if index else part
    if not h:
        return None
    f_rest = part if index == 1 else divide(f, h)
    g_rest = part if index == 2 else divide(g, h)
    if not (f_rest and g_rest):
        return None
    return (h, f_rest, g_rest) if h[max(h)] > 0 else (neg(h), neg(f_rest), neg(g_rest))
