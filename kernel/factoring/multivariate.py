"""Factorisation in several variables, by way of images in one of them.

By Hilbert's irreducibility theorem, almost every image factors exactly as the polynomial does.
An irreducible image is a proof; the factors of a reducible one are lifted and checked.
"""

from math import prod

from kernel import dense, modular
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.divide import divide, exact_quotient
from kernel.factoring.sparse_hensel import lift_factors
from kernel.factoring.zassenhaus import factor_dense
from kernel.gcds import content_in, gcd_cofactors
from kernel.interpolation import Point, UnluckyPoint
from kernel.kronecker import Box, digit_bits
from kernel.monomial import Terms
from kernel.randomness import Generator
from kernel.sparse import (
    coefficients,
    degrees,
    derivative,
    divide_monomial,
    evaluate,
    from_coefficients,
    height,
    monomial_content,
    primitive,
)

_MAX_KRONECKER_BITS = 6000  # for one coefficient of the image


def factor_multivariate(f: Terms, main: int) -> list[Terms]:
    """The irreducible factors of f: squarefree, primitive in `main`, with no monomial content."""
    tops = degrees(f)
    top = tops.pop(main)
    generator = Generator()
    bits = height(f).bit_length() + 10
    fewest = top
    attempt = 0
    while True:
        checkpoint()
        # Small points keep the test for irreducibility cheap; lifting needs generic ones.
        anchor = {v: generator.between(2, 32 << 6 * attempt) for v in tops}
        attempt += 1
        images = _image_factors(f, main, top, anchor)
        if images is None or len(images) > fewest:
            continue
        fewest = len(images)
        if fewest == 1:
            return [f]
        if attempt > 1:
            p = modular.prime_above(bits + 16 * (attempt - 2))
            try:
                found = _confirm(f, main, lift_factors(f, main, anchor, images, p, generator))
            except UnluckyPoint:
                continue
        elif prod(d + 1 for d in tops.values()) * bits < _MAX_KRONECKER_BITS:
            found = kronecker_factors(f, main, Box(tops), digit_bits(bits))
        else:
            continue
        if found:
            return found


def _image_factors(f: Terms, main: int, top: int, anchor: Point) -> list[Dense] | None:
    for v, value in anchor.items():
        f = evaluate(f, v, value)
    image = dense.from_terms(f, main)
    return _factor_if_squarefree(image) if len(image) > top else None


def _factor_if_squarefree(image: Dense) -> list[Dense] | None:
    image = dense.primitive(image)
    terms = dense.to_terms(image, 0)
    if max(gcd_cofactors(terms, derivative(terms, 0))[0]):
        return None
    return factor_dense(image)


def kronecker_factors(f: Terms, main: int, box: Box, bits: int) -> list[Terms] | None:
    """The factors read from the digits of one image at a huge point, or None if it misleads."""
    parts = coefficients(f, main)
    image = [int(box.pack(parts.get(i, {}), bits)) for i in range(max(parts) + 1)]
    images = _factor_if_squarefree(image)
    if images is None:
        return None
    candidates = []
    for g in images:
        scaled = [box.unpack(c * (image[-1] // g[-1]), bits) for c in g]
        if not scaled[-1]:
            return None
        candidates.append(from_coefficients(dict(enumerate(scaled)), main))
    return _confirm(f, main, candidates)


def _confirm(f: Terms, main: int, candidates: list[Terms]) -> list[Terms] | None:
    """The primitive parts of the candidates if they divide f; the largest is found by division."""
    factors = []
    for g in sorted(candidates, key=len)[:-1]:
        if len(g) < 2:
            return None
        g = primitive(divide_monomial(g, monomial_content(g)))[1]
        g = exact_quotient(g, content_in(g, main))
        quotient = divide(f, g)
        if quotient is None or len(g) < 2:
            return None
        factors.append(g)
        f = quotient
    return [*factors, f]
