"""Isolation and refinement of the real roots of an integer polynomial.

Collins and Akritas, Polynomial real root isolation using Descartes' rule of signs.
"""

from itertools import pairwise

from gmpy2 import mpq

from kernel import dense
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.gcds import gcd_cofactors

Interval = tuple[mpq, mpq]


def isolate_real_roots(coefficients: list[int]) -> list[Interval]:
    """Disjoint closed intervals in increasing order, one around each distinct real root.

    The coefficients are ascending. Either an interval is a single point, or neither of its ends
    is a root.
    """
    f = _squarefree_part(coefficients)
    mirrored = [-c if n & 1 else c for n, c in enumerate(f)]
    intervals = _positive_roots(f) + [(-high, -low) for low, high in _positive_roots(mirrored)]
    if not f[0]:
        intervals.append((mpq(0), mpq(0)))
    intervals.sort()
    for i in range(len(intervals) - 1):
        while intervals[i][1] >= intervals[i + 1][0]:
            intervals[i : i + 2] = _bisect(f, intervals[i]), _bisect(f, intervals[i + 1])
    return intervals


def refine_real_root(coefficients: list[int], interval: Interval, width: mpq) -> Interval:
    """Shrink an interval from `isolate_real_roots` to at most the given positive width."""
    if width <= 0:
        raise ValueError("the width must be positive")
    f = _squarefree_part(coefficients)
    while interval[1] - interval[0] > width:
        interval = _bisect(f, interval)
    return interval


def _squarefree_part(coefficients: list[int]) -> Dense:
    f = dense.to_terms(coefficients, 0)
    if not f:
        raise ValueError("every number is a root of the zero polynomial")
    slope = dense.to_terms(dense.derivative(coefficients), 0)
    return dense.from_terms(gcd_cofactors(f, slope)[1], 0)


def _sign_at(f: Dense, point: mpq) -> int:
    numerator, denominator = point.numerator, point.denominator
    value, weight = 0, 1
    for c in reversed(f):
        value = value * numerator + c * weight
        weight *= denominator
    return (value > 0) - (value < 0)


def _bisect(f: Dense, interval: Interval) -> Interval:
    """The half that holds the one root strictly inside, or that root if it is the midpoint."""
    checkpoint()
    low, high = interval
    middle = (low + high) / 2
    sign = _sign_at(f, middle)
    if not sign:
        return middle, middle
    just_above_low = _sign_at(f, low) or _sign_at(dense.derivative(f), low)
    return (middle, high) if sign == just_above_low else (low, middle)


def _sign_changes(f: Dense) -> int:
    return sum(a != b for a, b in pairwise(c > 0 for c in f if c))


def _positive_roots(f: Dense) -> list[Interval]:
    """Points and open intervals that isolate the positive roots of the squarefree f."""
    if not _sign_changes(f):
        return []
    # Fujiwara's bound, rounded up to a power of two.
    top, lead_bits = len(f) - 1, f[-1].bit_length()
    bits = max(0, *((c.bit_length() - lead_bits) // (top - n) + 2 for n, c in enumerate(f[:-1])))
    found = []
    # Each pending polynomial has in (0, 1) the roots that f has in (low, low + width).
    pending = [([c << bits * n for n, c in enumerate(f)], mpq(0), mpq(1 << bits))]
    while pending:
        g, low, width = pending.pop()
        changes = _sign_changes(dense.shift(g[::-1], 1))
        if changes == 1:
            found.append((low, low + width))
        elif changes:
            left = dense.primitive([c << top - n for n, c in enumerate(g)])
            right = dense.shift(left, 1)
            middle = low + width / 2
            if not right[0]:
                found.append((middle, middle))
            pending += (left, low, width / 2), (right, middle, width / 2)
    return found
