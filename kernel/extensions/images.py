"""Quick proofs over algebraic extensions, from images in which every generator is a residue."""

from collections.abc import Iterator, Sequence
from itertools import islice

from kernel import dense, modular, sparse
from kernel.dense import Dense
from kernel.element import Element
from kernel.factoring.finite_field import distinct_degree_parts
from kernel.field import Field
from kernel.interpolation import Point, evaluate_mod
from kernel.monomial import WIDTH, Terms, exponent, field_mask, variables
from kernel.randomness import Generator


def minimal_polynomial(field: Field, a: int) -> Terms:
    """The monic integer polynomial that defines generator a."""
    n, tail = field.relations[a]
    return sparse.sub({n << WIDTH * a: 1}, tail)


def is_irreducible_modulo_primes(field: Field, f: Terms, v: int, tower: list[int]) -> bool:
    """True if the degrees of the factors of some images leave no room for a factor of f."""
    possible = (1 << sparse.degree(f, v)) - 2
    for [image], p in islice(_images(field, [f], v, tower), 5):
        if modular.is_squarefree(image, p):
            subset_sums = 1
            for part, d in distinct_degree_parts(modular.monic(image, p), p):
                for _ in range((len(part) - 1) // d):
                    subset_sums |= subset_sums << d
            possible &= subset_sums
            if not possible:
                return True
    return False


def are_coprime_modulo_primes(field: Field, f: Terms, g: Terms, v: int) -> bool:
    """True if some images of the non-zero f and g are coprime, so that they are too."""
    used = sparse.support(f) | sparse.support(g)
    tower: list[int] = []
    for a, (_, tail) in reversed(field.relations.items()):
        if exponent(used, a):
            if sparse.degree(tail, v) > 0:
                return False
            tower.insert(0, a)
            used |= sparse.support(tail)
    images = islice(_images(field, [f, g], v, tower), 4)
    return any(modular.gcd(a, b, p) == [1] for (a, b), p in images)


def images_modulo(polynomials: Sequence[Element], t: Element, p: int) -> list[Dense] | None:
    """The polynomials in t modulo p, at one value of the constants that suits their relations.

    Returns None if that value makes a denominator or a leading coefficient zero, or there is none.
    """
    field, v, used = t.field, t.index, 0
    for f in polynomials:
        used |= f.mask
    tower: list[int] = []
    for a, (_, tail) in reversed(field.relations.items()):
        if exponent(used, a):
            tower.insert(0, a)
            used |= sparse.support(tail)
    generator = Generator()
    free = variables(field_mask(used) & ~field.algebraic_mask)
    point = {w: generator.between(0, p * p) % p for w in free if w != v}
    if not all(_assign_simple_root(field, a, point, p) for a in tower):
        return None
    images = []
    for f in polynomials:
        top = dense.from_terms(evaluate_mod(f.num, point, p), v)
        bottom = evaluate_mod(f.denominator.num, point, p).get(0)
        if not bottom or len(top) != f.degree(v) + 1:
            return None
        images.append(modular.mul(top, [modular.inverse(bottom, p)], p))
    return images


def _images(
    field: Field, polynomials: list[Terms], v: int, tower: list[int]
) -> Iterator[tuple[list[Dense], int]]:
    """Images in v that keep their degrees, each with its prime. There may be none."""
    used = 0
    for f in [*polynomials, *(field.relations[a][1] for a in tower)]:
        used |= sparse.support(f)
    parameters = [w for w in variables(field_mask(used) & ~field.algebraic_mask) if w != v]
    lengths = [sparse.degree(f, v) + 1 for f in polynomials]
    generator = Generator()
    for p in islice(modular.odd_primes(), 2, 20 << min(len(tower), 4)):
        point = {w: generator.between(0, p) for w in parameters}
        if all(_assign_simple_root(field, a, point, p) for a in tower):
            images = [dense.from_terms(evaluate_mod(f, point, p), v) for f in polynomials]
            if list(map(len, images)) == lengths:
                yield images, p


def _assign_simple_root(field: Field, a: int, point: Point, p: int) -> bool:
    """Extend the point to generator a. The root must be simple for factors to have images."""
    image = dense.from_terms(evaluate_mod(minimal_polynomial(field, a), point, p), a)
    slope = dense.derivative(image)
    for root in range(p):
        if not modular.evaluate(image, root, p) and modular.evaluate(slope, root, p):
            point[a] = root
            return True
    return False
