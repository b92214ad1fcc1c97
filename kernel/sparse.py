"""Linear-time operations on sparse integer polynomials.

No function changes its arguments, and a result may be one of them.
"""

import struct
from collections.abc import Collection, Iterable, Sequence
from functools import reduce
from math import gcd
from operator import or_

from kernel.deadline import checkpoint
from kernel.monomial import MASK, WIDTH, Terms, check_overflow, degree_overflow, guards, variables

Columns = dict[int, Sequence[int]]
"""variable -> its exponent in each term."""

_FIELDS_PER_COLUMN = 4  # above this, too many of the fields that are read would be of no use


def add(f: Terms, g: Terms) -> Terms:
    """f + g."""
    if len(f) < len(g):
        f, g = g, f
    total = f.copy()
    for m, c in g.items():
        if m in total:
            c += total[m]
            if not c:
                del total[m]
                continue
        total[m] = c
    return total


def sub(f: Terms, g: Terms) -> Terms:
    """f - g."""
    total = f.copy()
    for m, c in g.items():
        if m not in total:
            total[m] = -c
        elif c := total[m] - c:
            total[m] = c
        else:
            del total[m]
    return total


def neg(f: Terms) -> Terms:
    """-f."""
    return {m: -c for m, c in f.items()}


def scale(f: Terms, c: int) -> Terms:
    """c * f."""
    if c == 1:
        return f
    return {m: a * c for m, a in f.items()} if c else {}


def support(f: Terms) -> int:
    """The OR of all monomials: a field is non-zero exactly if its variable occurs."""
    union = 0
    for m in f:
        union |= m
    return union


def is_constant(f: Terms) -> bool:
    """Whether no variable occurs in f."""
    return not f or (len(f) == 1 and 0 in f)


def degree(f: Terms, v: int) -> int:
    """The degree in variable v; -1 for zero."""
    if not f:
        return -1
    shift = WIDTH * v
    top = max(f) >> shift
    if top <= MASK:
        return top
    field, top = MASK << shift, 0
    for m in f:
        if m & field > top:
            top = m & field
    return top >> shift


def coefficient(f: Terms, v: int, n: int) -> Terms:
    """The coefficient of v**n."""
    field, wanted = MASK << WIDTH * v, n << WIDTH * v
    return {m - wanted: c for m, c in f.items() if m & field == wanted}


def leading_coefficient(f: Terms, v: int) -> Terms:
    """The coefficient of the highest power of v."""
    return coefficient(f, v, degree(f, v))


def coefficients(f: Terms, v: int) -> dict[int, Terms]:
    """f as a polynomial in v: degree -> non-zero coefficient, free of v."""
    shift = WIDTH * v
    parts: dict[int, Terms] = {}
    for m, c in f.items():
        n = m >> shift & MASK
        if n in parts:
            parts[n][m - (n << shift)] = c
        else:
            parts[n] = {m - (n << shift): c}
    return parts


def blocks(f: Terms, v: int, k: int) -> dict[int, Terms]:
    """f as a polynomial in v**k: degree -> non-zero coefficient, of degree below k in v."""
    shift = WIDTH * v
    parts: dict[int, Terms] = {}
    for m, c in f.items():
        n = (m >> shift & MASK) // k
        parts.setdefault(n, {})[m - (n * k << shift)] = c
    return parts


def from_coefficients(parts: dict[int, Terms], v: int) -> Terms:
    """The inverse of `coefficients`; zero coefficients are allowed."""
    if parts and max(parts) > MASK >> 1:
        raise degree_overflow()
    shift = WIDTH * v
    return {m + (n << shift): c for n, part in parts.items() for m, c in part.items()}


def deflate(f: Terms, v: int, step: int) -> Terms:
    """f with v in the place of v**step; every exponent of v must be a multiple of the step."""
    return from_coefficients({n // step: c for n, c in coefficients(f, v).items()}, v)


def rename(f: Terms, old: int, new: int) -> Terms:
    """f with the variable `new`, which must not occur in it, in the place of `old`."""
    shift, step = WIDTH * old, (1 << WIDTH * new) - (1 << WIDTH * old)
    return {m + (m >> shift & MASK) * step: c for m, c in f.items()}


def derivative(f: Terms, v: int) -> Terms:
    """The partial derivative with respect to variable v."""
    shift = WIDTH * v
    one = 1 << shift
    return {m - one: c * n for m, c in f.items() if (n := m >> shift & MASK)}


def content(f: Terms) -> int:
    """The positive gcd of the coefficients; 0 for zero."""
    return gcd(*f.values())


def primitive(f: Terms) -> tuple[int, Terms]:
    """(c, p) with f = c * p, p primitive with a positive leading coefficient; (0, {}) for zero."""
    if not f:
        return 0, f
    common = gcd(*f.values())
    if f[max(f)] < 0:
        common = -common
    elif common == 1:
        return 1, f
    return common, {m: c // common for m, c in f.items()}


def height(f: Terms) -> int:
    """The largest absolute value of a coefficient of the non-zero f."""
    return max(max(f.values()), -min(f.values()))


def monomial_content(f: Terms) -> int:
    """The greatest monomial that divides every term; 0, the monomial 1, for zero."""
    if 0 in f or not f:
        return 0
    common = min(f)
    guard = guards(common)
    for m in f:
        # Field-wise minimum, as in monomial_gcd; fields above those of `common` are masked off.
        common ^= (common ^ m) & (((common | guard) - m & guard) >> 15) * MASK
        if not common:
            break
    return common


def multiply_monomial(f: Terms, monomial: int) -> Terms:
    """f times a monomial."""
    if not monomial:
        return f
    product = {m + monomial: c for m, c in f.items()}
    check_overflow(support(product))
    return product


def divide_monomial(f: Terms, monomial: int) -> Terms:
    """f divided by a monomial that divides every term."""
    return {m - monomial: c for m, c in f.items()} if monomial else f


def evaluate(f: Terms, v: int, value: int) -> Terms:
    """f with an integer in the place of variable v."""
    shift = WIDTH * v
    powers = {0: 1, 1: value}
    image: Terms = {}
    for m, c in f.items():
        n = m >> shift & MASK
        if n:
            if n not in powers:
                checkpoint()
                powers[n] = value**n
            m -= n << shift
            c *= powers[n]
        image[m] = image[m] + c if m in image else c
    return without_zeros(image)


def without_zeros(f: Terms) -> Terms:
    """Drop the zero coefficients that an accumulation has left."""
    return f if all(f.values()) else {m: c for m, c in f.items() if c}


def degrees(f: Terms) -> dict[int, int]:
    """variable -> degree, for the variables that occur, ascending."""
    highest = max(f, default=0)
    if highest <= MASK:
        return {0: highest} if highest else {}
    last = (highest.bit_length() - 1) // WIDTH
    below = (1 << WIDTH * last) - 1
    lower = {m & below for m in f}  # far fewer than the terms, if f is dense
    found = {}
    union, v = reduce(or_, lower), 0
    while union:
        top = union & MASK
        if top:
            if top & top - 1:  # several bits are set, so the OR may exceed the maximum
                field = MASK << WIDTH * v
                top = max([m & field for m in lower]) >> WIDTH * v
            found[v] = top
        union >>= WIDTH
        v += 1
    found[last] = highest >> WIDTH * last
    return found


def exponent_columns(f: Collection[int], present: Iterable[int]) -> Columns:
    """The exponents of some variables in each monomial of f, read off the monomials' bytes."""
    present = list(present)
    fields = max(max(present, default=0), max(f, default=0).bit_length() // WIDTH) + 1
    if fields > _FIELDS_PER_COLUMN * len(present):
        return {v: [m >> WIDTH * v & MASK for m in f] for v in present}
    raw = b"".join([m.to_bytes(2 * fields, "little") for m in f])
    exponents = struct.unpack(f"<{len(raw) // 2}H", raw)
    return {v: exponents[v::fields] for v in present}


def term_values(
    coefficients: Iterable[int], columns: Columns, point: dict[int, int], p: int | None = None
) -> list[int]:
    """Each coefficient times the value of its monomial at the point: exact, or modulo p."""
    values = list(coefficients)
    for v, column in columns.items():
        checkpoint()
        powers = {n: pow(point[v], n, p) for n in set(column)}
        pairs = zip(values, column, strict=True)
        values = [c * powers[n] % p for c, n in pairs] if p else [c * powers[n] for c, n in pairs]
    return values


def weighted_degrees(f: Terms, weights: dict[int, int]) -> list[int]:
    """For each term of the non-zero f, the sum of its exponents times their positive weights."""
    union = support(f)
    if sum(union >> WIDTH * v & MASK for v in variables(union)) * max(weights.values()) > MASK:
        totals = [0] * len(f)
        for v, column in exponent_columns(f, weights).items():
            checkpoint()
            weight = weights[v]
            totals = [total + weight * n for total, n in zip(totals, column, strict=True)]
        return totals
    # No field of this product can carry, and its middle one is the scalar product.
    middle = WIDTH * max(weights)
    mirrored = sum(w << middle - WIDTH * v for v, w in weights.items())
    return [m * mirrored >> middle & MASK for m in f]


def split(f: Terms, fields: int) -> dict[int, Terms]:
    """f as a polynomial in the variables whose fields are masked: monomial -> coefficient."""
    parts: dict[int, Terms] = {}
    for m, c in f.items():
        outer = m & fields
        if outer in parts:
            parts[outer][m - outer] = c
        else:
            parts[outer] = {m - outer: c}
    return parts
