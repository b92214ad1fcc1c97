"""All complex roots of a polynomial, by the Aberth-Ehrlich iteration."""

from __future__ import annotations

import cmath
from contextlib import suppress

from integrate.expr.errors import EvaluationError
from integrate.expr.floats import Number, Real
from integrate.expr.numeric.arithmetic import Arithmetic, Hardware
from kernel.deadline import checkpoint

__all__ = ["polynomial_roots"]

_MAX_SWEEPS = 1000
_HIGH_DEGREE = 100


def polynomial_roots(coefficients: list[Number], arithmetic: Arithmetic) -> list[Number]:
    """The roots, with multiplicity, of the polynomial with these coefficients, lowest first."""
    support = [degree for degree, c in enumerate(coefficients) if c != 0]
    if not support:
        raise EvaluationError("the polynomial of a RootSum vanishes")
    zeros: list[Number] = [arithmetic.rational(0)] * support[0]
    monic = [arithmetic.clean(c / coefficients[support[-1]]) for c in coefficients]
    monic = monic[support[0] : support[-1] + 1]
    if len(monic) == 1:
        return zeros
    if len(support) == 2 and len(monic) > _HIGH_DEGREE:
        return zeros + _roots_of_binomial(-monic[0], len(monic) - 1, arithmetic)
    roots = _refine(monic, _first_guesses(monic, arithmetic), arithmetic)
    if not any(c.imag for c in monic):
        roots = [z.real if _is_own_conjugate(z, roots) else z for z in roots]
    return zeros + [arithmetic.clean(z) for z in roots]


def _roots_of_binomial(c: Number, n: int, arithmetic: Arithmetic) -> list[Number]:
    """The n-th roots of c. Newton's method refines each alone, where a sweep would cost n**2."""
    radius, angle = abs(c) ** (1 / n), cmath.phase(complex(c / abs(c)))
    roots = []
    for k in range(n):
        checkpoint()
        direction = cmath.exp(1j * (angle + cmath.tau * k) / n)
        is_real = not c.imag and abs(direction.imag) < 1 / n
        z: Number = radius * (direction.real if is_real else direction)
        for _ in range(_MAX_SWEEPS):
            correction = (1 - c / z**n) / n
            z -= z * correction
            if abs(correction) <= 16 * arithmetic.epsilon:
                break
        roots.append(arithmetic.clean(z))
    return roots


def _first_guesses(monic: list[Number], arithmetic: Arithmetic) -> list[Number]:
    degree = len(monic) - 1
    if not isinstance(arithmetic, Hardware):
        with suppress(ArithmeticError):  # most sweeps can be done in hardware, if the numbers fit
            rough: list[Number] = [complex(c) for c in monic]
            guesses = _refine(rough, _first_guesses(rough, Hardware()), Hardware())
            if len(set(guesses)) == degree:
                return [arithmetic.complex_type(z) * (1 + 1e-15j) for z in guesses]
    radius = abs(monic[0]) ** (1 / degree)
    # The offset keeps the circle of guesses from sharing a symmetry with the roots.
    return [radius * cmath.exp(1j * (cmath.tau * k / degree + 0.4)) for k in range(degree)]


def _refine(monic: list[Number], roots: list[Number], arithmetic: Arithmetic) -> list[Number]:
    descending = [(c, abs(c)) for c in reversed(monic)]
    tolerance = 4 * len(monic) * arithmetic.epsilon
    unsettled = list(range(len(roots)))
    for _ in range(_MAX_SWEEPS):
        checkpoint()
        moving = []
        for i in unsettled:
            z, radius = roots[i], abs(roots[i])
            bound: Real = 0 * radius
            value: Number = bound
            slope: Number = bound
            for c, magnitude in descending:
                slope = slope * z + value
                value = value * z + c
                bound = bound * radius + magnitude
            if value != 0:
                repulsion = sum(1 / (z - w) for w in roots if w != z)
                roots[i] = z - value / (slope - value * repulsion)
            if not cmath.isfinite(complex(value / bound)):
                raise OverflowError
            if abs(value) > tolerance * bound:
                moving.append(i)
        if not moving:
            return roots
        unsettled = moving
    raise EvaluationError("the roots of a RootSum's polynomial do not converge")


def _is_own_conjugate(z: Number, roots: list[Number]) -> bool:
    mirror = z - 2j * z.imag
    return bool(abs(mirror - z) <= min(abs(mirror - w) for w in roots))
