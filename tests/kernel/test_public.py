"""The public functions: conventions, errors, real roots and the manual."""

import doctest
from fractions import Fraction
from itertools import pairwise
from math import prod
from pathlib import Path

import pytest
from gmpy2 import mpq

import kernel
from kernel import (
    adjoin_root,
    coefficients,
    content,
    degree,
    determinant,
    discriminant,
    exact_divide,
    factor,
    gcd,
    lcm,
    primitive_part,
    pseudo_divide,
    real_root_intervals,
    resultant,
    ring,
    substitute,
)

R, x, y = ring("x, y")


def test_manual():
    manual = Path(__file__).parents[2] / "docs" / "kernel.md"
    results = doctest.testfile(str(manual), module_relative=False)
    assert results.attempted and not results.failed
    assert not doctest.testmod(kernel).failed
    assert all(name in manual.read_text() for name in kernel.__all__)


def test_conventions():
    assert gcd(4 * y**2 - 16 * x**2, 6 * x + 3 * y) == x + y / 2
    assert gcd(x, 0) == x and gcd(R(0), 0) == 0 and gcd(2 * x, Fraction(1, 2)) == 1
    assert lcm(2 * x * y, 3 * x**2) == x**2 * y
    assert factor((y - x) / (2 * y - 4 * x) ** 2) == (mpq(-1, 4), [(x - y, 1), (2 * x - y, -2)])
    assert factor(R(0)) == (0, []) and factor(R(-3)) == (-3, [])
    assert resultant(x, 0) == 0 and resultant(x**3, 2) == 8
    assert substitute(x**2 / y, {x: y, y: x + 1}) == y**2 / (x + 1)


def test_content(draw):
    f = draw.polynomial([x, y]) * draw.polynomial([y])
    for variable in None, x:
        part = primitive_part(f, variable)
        assert part * content(f, variable) == f
        assert part.denominator == content(part, variable) == 1


def test_pseudo_division(draw):
    f, g = draw.polynomial([x, y], 4, 4) / (y + 1), draw.polynomial([x, y]) / y
    quotient, remainder = pseudo_divide(f, g, x)
    steps = max(degree(f, x) - degree(g, x) + 1, 0)
    assert coefficients(g, x)[-1] ** steps * f == quotient * g + remainder
    assert degree(remainder, x) < degree(g, x)


def test_real_roots_are_isolated(draw):
    roots = sorted({mpq(draw.randint(-20, 20), draw.choice((1, 2, 7, 1000))) for _ in range(6)})
    f = (x**2 + 1) * prod((x - root) ** draw.randint(1, 2) for root in roots)
    for width in None, mpq(1, 10**6):
        intervals = real_root_intervals(f, width)
        assert all(low <= root <= high for root, (low, high) in zip(roots, intervals, strict=True))
        assert all(left[1] < right[0] for left, right in pairwise(intervals))
        assert all(high - low <= width for low, high in intervals if width)


def test_close_irrational_roots():
    f = x**12 - 2 * (100 * x - 1) ** 2  # Mignotte's polynomial
    intervals = real_root_intervals(f)
    assert len(intervals) == 4
    assert all(prod(substitute(f, {x: end}) for end in ends).rational() < 0 for ends in intervals)
    assert real_root_intervals(x**2 + 1) == real_root_intervals(5 * x**4 + 1) == []


@pytest.mark.parametrize(
    "call, error, message",
    [
        (lambda: ring(""), ValueError, "at least one"),
        (lambda: ring("x, x"), ValueError, "already"),
        (lambda: ring("2x"), ValueError, "not a valid"),
        (lambda: gcd(2, 4), TypeError, "element of a ring"),
        (lambda: gcd(x, 0.5), TypeError, "rational number"),
        (lambda: gcd(x, 1 / y), ValueError, "not a polynomial"),
        (lambda: gcd(x, ring("x")[1]), ValueError, "different rings"),
        (lambda: factor("x"), TypeError, "element of a ring"),
        (lambda: resultant(x, y), ValueError, "name the variable"),
        (lambda: resultant(x, y, x + 1), ValueError, "not a variable"),
        (lambda: resultant(1 / x, y, x), ValueError, "not a polynomial in x"),
        (lambda: resultant(x, y, x, "guess"), ValueError, "unknown method"),
        (lambda: discriminant(y, x), ValueError, "positive degree"),
        (lambda: exact_divide(x, y), ValueError, "not exact"),
        (lambda: exact_divide(x, 0), ZeroDivisionError, "zero"),
        (lambda: substitute(1 / x, {x: 0}), ZeroDivisionError, "zero"),
        (lambda: determinant([[x, y]]), ValueError, "square"),
        (lambda: determinant([[x, y], [x]]), ValueError, "equal length"),
        (lambda: adjoin_root(x - 1, "r"), ValueError, "degree two"),
        (lambda: adjoin_root(x**2 + 1, "y"), ValueError, "already"),
        (lambda: real_root_intervals(x**2 - 2, 0), ValueError, "positive"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()
