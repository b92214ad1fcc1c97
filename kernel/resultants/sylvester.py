"""The Sylvester matrix and its determinant: the resultant straight from its definition."""

from kernel.deadline import checkpoint
from kernel.divide import exact_quotient
from kernel.monomial import Terms
from kernel.products import mul
from kernel.sparse import coefficients, degree, scale, sub


def sylvester_rows(f: Terms, g: Terms, v: int) -> list[list[Terms]]:
    """deg g shifted rows of the coefficients of f, highest first, then deg f rows of g."""
    m, n = degree(f, v), degree(g, v)
    rows = []
    for h, top, count in (f, m, n), (g, n, m):
        parts = coefficients(h, v)
        for i in range(count):
            checkpoint()
            rows.append([parts.get(top + i - j, {}) for j in range(m + n)])
    return rows


def determinant_terms(matrix: list[list[Terms]]) -> Terms:
    """The determinant of a square matrix by fraction-free elimination.

    Bareiss, Sylvester's identity and multistep integer-preserving Gaussian elimination.
    """
    rows = list(matrix)
    sign, previous = 1, {0: 1}
    while rows:
        candidates = [i for i, row in enumerate(rows) if row[0]]
        if not candidates:
            return {}
        chosen = min(candidates, key=lambda i: len(rows[i][0]))
        if chosen & 1:
            sign = -sign
        pivot, *pivot_row = rows.pop(chosen)
        for i, (first, *row) in enumerate(rows):
            checkpoint()
            rows[i] = [
                exact_quotient(sub(mul(pivot, a), mul(first, b)), previous)
                for a, b in zip(row, pivot_row, strict=True)
            ]
        previous = pivot
    return scale(previous, sign)


def sylvester_resultant(f: Terms, g: Terms, v: int) -> Terms:
    """The resultant in variable v as the determinant of the Sylvester matrix."""
    return determinant_terms(sylvester_rows(f, g, v)) if f and g else {}
