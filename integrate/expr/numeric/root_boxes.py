"""Boxes that provably hold the roots of a polynomial.

Take any distinct approximations z[i] to the n roots of the monic p, and let
w[i] = p(z[i]) / product(z[i] - z[j]). Then p is the characteristic polynomial of a matrix with
z[i] - w[i] on its diagonal and -w[i] in the rest of row i. By Gerschgorin's theorem the discs
|z - z[i]| <= n |w[i]| hold all the roots, and a cluster of k discs holds exactly k of them
(Braess and Hadeler, Simultaneous inclusion of the zeros of a polynomial).
"""

from __future__ import annotations

from gmpy2 import mpc

from integrate.expr.numeric.arithmetic import Multiprecision
from integrate.expr.numeric.intervals import Box, NoBound
from integrate.expr.numeric.roots import polynomial_roots
from kernel.deadline import checkpoint

__all__ = ["root_boxes"]


def root_boxes(coefficients: list[Box]) -> list[Box]:
    """A box for each root, with multiplicity. The coefficients come lowest first.

    Two boxes are the same object or disjoint, but for exact zeros. The box of a simple real root
    of a real polynomial is real, once the precision separates it from the others.
    """
    support = [k for k, c in enumerate(coefficients) if not c.is_zero]
    if not support or coefficients[support[-1]].contains_zero:
        raise NoBound
    zeros = [coefficients[0]] * support[0]
    coefficients = coefficients[support[0] : support[-1] + 1]
    centres = _approximate_roots(coefficients)
    boxes = _merge_clusters([_disc(coefficients, centres, z) for z in centres])
    if all(c.is_real for c in coefficients):
        # A lone disc around a real centre holds the conjugate of its root too.
        boxes = [
            Box(box.real) if z.is_real and boxes.count(box) == 1 else box
            for z, box in zip(centres, boxes, strict=True)
        ]
    return zeros + boxes


def _approximate_roots(coefficients: list[Box]) -> list[Box]:
    arithmetic = Multiprecision(coefficients[-1].precision.bits)
    try:
        with arithmetic.context:
            middles = [arithmetic.clean(mpc(c.real.middle, c.imag.middle)) for c in coefficients]
            roots = polynomial_roots(middles, arithmetic)
    except ArithmeticError as error:
        raise NoBound from error
    return [Box.of(z, coefficients[-1].precision) for z in roots]


def _disc(coefficients: list[Box], centres: list[Box], z: Box) -> Box:
    checkpoint()
    value, distances = coefficients[-1], abs(coefficients[-1])
    for c in reversed(coefficients[:-1]):
        value = value * z + c
    for other in centres:
        if other is not z:
            distances = distances * abs(z - other)
    return z.widened(abs(value) / distances * len(centres))


def _merge_clusters(boxes: list[Box]) -> list[Box]:
    """Replace the boxes that meet by their hull, until all are the same or disjoint."""
    while True:
        pairs = ((a, b) for i, a in enumerate(boxes) for b in boxes[:i] if a is not b)
        pair = next(((a, b) for a, b in pairs if a.meets(b)), None)
        if pair is None:
            return boxes
        hull = pair[0].hull(pair[1])
        boxes = [hull if box in pair else box for box in boxes]
