"""Factorisation and square roots over towers of algebraic extensions.

Trager, Algebraic factoring and rational function integration. The norm of a shifted polynomial
is factored over the field below, and gcds lead back up. As each level multiplies the degree,
quadratics go through square roots and irreducibility is first tested modulo primes.
"""

from math import gcd

from kernel import sparse
from kernel.deadline import checkpoint
from kernel.element import Element
from kernel.extensions.euclid import associate, associate_gcd, associate_quotient, squarefree_parts
from kernel.extensions.images import is_irreducible_modulo_primes, minimal_polynomial
from kernel.factoring import factor_terms
from kernel.factoring.powers import polynomial_root
from kernel.field import Field
from kernel.irreducible import expand
from kernel.monomial import WIDTH, Terms
from kernel.products import mul
from kernel.resultants import resultant_terms


def factor_associates(field: Field, f: Terms, v: int, tower: list[int]) -> list[tuple[Terms, int]]:
    """The factors of positive degree in v over the given generators, up to constant multiples."""
    if sparse.degree(f, v) < 2:
        return [(f, 1)] if sparse.degree(f, v) else []
    if not tower:
        return [(g, n) for g, n in factor_terms(f)[1] if sparse.degree(g, v)]
    if sparse.degree(f, v) == 2:
        return _factor_quadratic(field, f, v, tower)
    *below, a = tower
    if sparse.degree(f, a):
        if is_irreducible_modulo_primes(field, f, v, tower):
            return [(f, 1)]
        parts = squarefree_parts(field, f, v)
        return [(h, n) for g, n in parts for h in _trager(field, g, v, tower, 0)]
    factors = []
    for g, n in factor_associates(field, f, v, below):
        coprime_degrees = gcd(sparse.degree(g, v), field.relations[a][0]) == 1
        if sparse.degree(g, v) == 2 and not coprime_degrees:
            factors += [(h, n) for h, _ in _factor_quadratic(field, g, v, tower)]
        elif coprime_degrees or is_irreducible_modulo_primes(field, g, v, tower):
            factors.append((g, n))
        else:
            factors += [(h, n) for h in _trager(field, g, v, tower, 1)]
    return factors


def _trager(field: Field, f: Terms, v: int, tower: list[int], shift: int) -> list[Terms]:
    """The factors of the squarefree f, trying the norms of f(v - s*a) for s from `shift` up."""
    if sparse.degree(f, v) == 1:
        return [f]
    checkpoint()
    *below, a = tower
    x, step = field.generators[v], field.generators[a] * shift
    shifted = field.polynomial(f).substitute(v, x - step).num
    norm = field.reduce(resultant_terms(minimal_polynomial(field, a), shifted, a))
    *smaller, largest = sorted(factor_associates(field, norm, v, below), key=lambda p: len(p[0]))
    pieces = []
    for g, n in smaller:
        piece = associate_gcd(field, shifted, g, v)
        shifted = associate_quotient(field, shifted, piece, v)
        pieces.append((piece, n))
    factors = []
    for piece, n in [*pieces, (shifted, largest[1])]:
        g = field.polynomial(piece).substitute(v, x + step).num
        # Only a simple factor of the norm is sure to belong to a single factor of f.
        factors += [g] if n == 1 else _trager(field, g, v, tower, shift + 1)
    return factors


def _factor_quadratic(field: Field, f: Terms, v: int, tower: list[int]) -> list[tuple[Terms, int]]:
    parts = sparse.coefficients(f, v)
    c, b, a = (field.polynomial(parts.get(n, {})) for n in range(3))
    root = square_root_over(b * b - 4 * a * c, tower)
    if root is None:
        return [(f, 1)]
    centre = 2 * a * field.generators[v] + b
    if not root:
        return [(associate(field, centre.num, v), 2)]
    return [(associate(field, g.num, v), 1) for g in (centre - root, centre + root)]


def square_root_over(f: Element, tower: list[int]) -> Element | None:
    """A square root over the given generators, by descent through the quadratic ones."""
    field = f.field
    if not f:
        return f
    checkpoint()
    if not tower:
        if any(n & 1 for n in f.poles.values()):
            return None
        num = polynomial_root(sparse.scale(f.num, f.den), 2)
        return field.fraction(num, f.den, {p: n // 2 for p, n in f.poles.items()}) if num else None
    *below, a = tower
    n, tail = field.relations[a]
    if not sparse.degree(f.num, a):
        root = square_root_over(f, below)
        if root is not None or n & 1:
            return root
    if n > 2:
        return _square_root_by_norm(f, tower)
    # Write f = p + q*w, where w is the generator less half its trace, so that w**2 is in the
    # field below. Then (s + t*w)**2 = f means s**2 = (p +- sqrt(p**2 - (q*w)**2)) / 2, 2*s*t = q.
    w = field.generators[a] - field.polynomial(sparse.coefficient(tail, a, 1)) / 2
    q = f.coefficient(a, 1)
    if not q:
        root = square_root_over(f * (w * w), below)
        return None if root is None else root * w / (w * w)
    p = f - q * w
    norm_root = square_root_over(p * p - q * q * (w * w), below)
    if norm_root is not None:
        for twice_square in p + norm_root, p - norm_root:
            if s := square_root_over(twice_square / 2, below):
                return s + q * w / (2 * s)
    return None


def _square_root_by_norm(f: Element, tower: list[int]) -> Element | None:
    # Factor z**2 - f in a copy of the field, which spares the original an extra variable.
    field, scratch = f.field, Field()
    for name in [*field.names, "z"]:
        scratch.new_variable(name)
    scratch.relations, scratch.algebraic_mask = field.relations.copy(), field.algebraic_mask
    z = len(field.names)
    radicand = mul(sparse.scale(f.num, f.den), expand(f.poles))
    quadratic = sparse.sub({2 << WIDTH * z: 1}, radicand)
    if is_irreducible_modulo_primes(scratch, quadratic, z, tower):
        return None
    factors = _trager(scratch, quadratic, z, tower, 1)
    if len(factors) == 1:
        return None
    parts = sparse.coefficients(factors[0], z)
    return field.fraction(parts[0], f.den, f.poles) / field.polynomial(parts[1])
