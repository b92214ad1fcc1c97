"""Guesses of integer relations among real numbers. The caller proves each, or drops it.

A relation is a short vector of the lattice whose rows are the unit vectors with the scaled numbers
appended. The reduction is the integral form of Lenstra, Lenstra and Lovász's (Cohen, A Course in
Computational Algebraic Number Theory, algorithm 2.6.7).
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Final

from gmpy2 import mpq

from integrate.expr import Expr
from integrate.expr.numeric.enclosure import enclose
from kernel.deadline import checkpoint
from kernel.rationals import Rational

_BITS_A_NUMBER: Final = 14
_LARGEST_COEFFICIENT: Final = 120
BITS: Final = 192
MOST_NUMBERS: Final = 9


def approximately(real: Expr) -> mpq | None:
    """A rational that is very near to the number."""
    box = enclose(real, None, BITS)
    return None if box is None or box.real.width > 2.0**-150 else mpq(box.real.middle)


def likely_relation(numbers: Sequence[Rational]) -> list[int] | None:
    """Small integers, the first of them positive, that combine the numbers to almost nothing."""
    n = len(numbers)
    scale = 2 ** (_BITS_A_NUMBER * n)
    rows = [[*[int(i == j) for j in range(n)], int(x * scale)] for i, x in enumerate(numbers)]
    for *row, _ in _reduced(rows):
        small = row[0] and max(map(abs, row)) <= _LARGEST_COEFFICIENT
        if small and abs(sum(k * x for k, x in zip(row, numbers, strict=True))) < 2.0**-130:
            return row if row[0] > 0 else [-k for k in row]
    return None


def _reduced(rows: list[list[int]]) -> list[list[int]]:
    """d[i] is the Gram determinant of the first i rows, and mu[k][j]/d[j + 1] a projection."""
    n = len(rows)
    d, mu = [1] * (n + 1), [[0] * n for _ in rows]
    for k in range(n):
        for j in range(k + 1):
            u = sum(a * b for a, b in zip(rows[k], rows[j], strict=True))
            for i in range(j):
                u = (d[i + 1] * u - mu[k][i] * mu[j][i]) // d[i]
            mu[k][j] = u
        d[k + 1] = mu[k][k]
    k = 1
    while k < n:
        checkpoint()
        for j in range(k - 1, -1, -1):
            q = (2 * mu[k][j] + d[j + 1]) // (2 * d[j + 1])
            if q:
                rows[k] = [a - q * b for a, b in zip(rows[k], rows[j], strict=True)]
                mu[k][j] -= q * d[j + 1]
                for i in range(j):
                    mu[k][i] -= q * mu[j][i]
        m = mu[k][k - 1]
        swapped = (d[k - 1] * d[k + 1] + m * m) // d[k]
        if 4 * swapped >= 3 * d[k]:
            k += 1
            continue
        rows[k - 1], rows[k] = rows[k], rows[k - 1]
        mu[k - 1][: k - 1], mu[k][: k - 1] = mu[k][: k - 1], mu[k - 1][: k - 1]
        for i in range(k + 1, n):
            t = mu[i][k]
            mu[i][k] = (d[k + 1] * mu[i][k - 1] - m * t) // d[k]
            mu[i][k - 1] = (swapped * t + m * mu[i][k]) // d[k + 1]
        d[k] = swapped
        k = max(k - 1, 1)
    return rows
