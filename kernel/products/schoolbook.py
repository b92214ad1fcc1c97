"""Products term by term, in an order that suits the cache."""

from collections.abc import Iterable

from kernel.deadline import checkpoint
from kernel.monomial import (
    WIDTH,
    Terms,
    check_overflow,
    guards,
)
from kernel.sparse import (
    height,
    multiply_monomial,
    split,
    support,
    without_zeros,
)

_SLICE_TERMS = 16  # shorter slices spend their time starting loops

_Run = list[tuple[int, int]]


def schoolbook_product(f: Terms, g: Terms) -> Terms:
    """f * g term by term: the reference for the fast methods."""
    product: Terms = {}
    # In order, successive rows meet the same monomials in the cache.
    _accumulate(product, sorted(f.items()), _blocks(g))
    return _finish(product, f, g)


def sliced_product(f: Terms, g: Terms, fields: int) -> Terms:
    """f * g term by term, one monomial in the variables with these fields at a time.

    Each slice of the product is summed in a dictionary of its own, small enough for the cache.
    """
    g_slices = [(n, _blocks(multiply_monomial(part, n))) for n, part in split(g, fields).items()]
    pairs: dict[int, list[tuple[_Run, list[_Run]]]] = {}
    for m, part in split(f, fields).items():
        checkpoint()
        run = [(m + k, a) for k, a in part.items()]
        for n, blocks in g_slices:
            pairs.setdefault(m + n, []).append((run, blocks))
    product: Terms = {}
    for contributions in pairs.values():
        total: Terms = {}
        for run, blocks in contributions:
            _accumulate(total, run, blocks)
        product.update(total)
    return _finish(product, f, g)


def slicing_fields(f: Terms, present: Iterable[int]) -> int:
    """The fields of as many of the highest variables as leave the slices of f long."""
    fields = 0
    for v in sorted(present, reverse=True):
        checkpoint()
        if len({m >> WIDTH * v for m in f}) * _SLICE_TERMS > len(f):
            break
        fields = -1 << WIDTH * v
    return fields


def _accumulate(total: Terms, run: _Run, blocks: list[_Run]) -> None:
    """Add to total the product of each term of the run with each term of the blocks."""
    for block in blocks:
        for m, a in run:
            checkpoint()
            for n, b in block:
                n += m
                if n in total:
                    total[n] += a * b
                else:
                    total[n] = a * b


def _finish(product: Terms, f: Terms, g: Terms) -> Terms:
    """The accumulated f * g without its zeros, once no exponent is seen to overflow."""
    if (bound := support(f) + support(g)) & guards(bound):
        check_overflow(support(product))
    return without_zeros(product)


def _blocks(f: Terms) -> list[_Run]:
    """The terms of f in runs short enough to be multiplied between two checkpoints."""
    terms = sorted(f.items())
    length = 2_000_000 // (height(f).bit_length() + 100) + 1 if f else 1
    return [terms[start : start + length] for start in range(0, len(terms), length)]
