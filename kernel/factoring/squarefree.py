"""Squarefree decomposition.

Yun, On square-free decomposition algorithms.
"""

from kernel.deadline import checkpoint
from kernel.divide import exact_quotient
from kernel.gcds import content_in, gcd_cofactors
from kernel.monomial import MASK, WIDTH, Terms, variables
from kernel.products import mul
from kernel.sparse import degrees, derivative, divide_monomial, monomial_content, primitive, sub

Factors = list[tuple[Terms, int]]
"""Primitive polynomials with positive leading coefficients, and their multiplicities."""


def squarefree_terms(f: Terms) -> tuple[int, Factors]:
    """The signed content of f and its coprime squarefree parts, by increasing multiplicity.

    There is one part for each multiplicity that occurs. Zero gives (0, []).
    """
    unit, f = primitive(f)
    monomial = monomial_content(f)
    pieces = monomial_factors(monomial)
    f = divide_monomial(f, monomial)
    while len(f) > 1:
        tops = degrees(f)
        v = min(tops, key=tops.__getitem__)
        content = content_in(f, v)
        pieces += yun(exact_quotient(f, content), v)
        f = content
    parts: dict[int, Terms] = {}
    for piece, multiplicity in pieces:
        parts[multiplicity] = mul(parts.get(multiplicity, {0: 1}), piece)
    return unit, [(parts[multiplicity], multiplicity) for multiplicity in sorted(parts)]


def monomial_factors(monomial: int) -> Factors:
    """The variables of a monomial with their exponents."""
    return [({1 << WIDTH * v: 1}, monomial >> WIDTH * v & MASK) for v in variables(monomial)]


def yun(f: Terms, v: int) -> Factors:
    """The squarefree parts of f, which is primitive in v with a positive leading coefficient."""
    repeated, rest, weighted = gcd_cofactors(f, derivative(f, v))
    if repeated == {0: 1}:
        return [(f, 1)]
    # Invariant: rest is the product of the parts p_i with i > multiplicity, and
    # weighted / rest is the sum of (i - multiplicity) * p_i' / p_i.
    parts: Factors = []
    multiplicity = 0
    while True:
        checkpoint()
        slope = derivative(rest, v)
        top = max(slope)
        ratio = weighted.get(top, 0) // slope[top]
        if len(weighted) == len(slope) and weighted == {m: ratio * c for m, c in slope.items()}:
            return [*parts, (rest, multiplicity + ratio)]
        multiplicity += 1
        part, rest, weighted = gcd_cofactors(rest, sub(weighted, slope))
        if part != {0: 1}:
            parts.append((part, multiplicity))
