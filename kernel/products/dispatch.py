"""Products and powers of sparse integer polynomials."""

from collections.abc import Iterable

from gmpy2 import mpz

from kernel.deadline import checkpoint
from kernel.errors import DegreeOverflow
from kernel.kronecker import MAX_IMAGE_BITS, Box, dense_product, digit_bits
from kernel.monomial import (
    MAX_DEGREE,
    WIDTH,
    Terms,
    check_overflow,
    degree_overflow,
    guards,
    variables,
)
from kernel.products.kronecker import pack_terms, plan, unpack_terms
from kernel.sparse import (
    add,
    degree,
    degrees,
    divide_monomial,
    height,
    monomial_content,
    multiply_monomial,
    split,
    support,
    without_zeros,
)

_SMALL_PRODUCT = 400  # term products below which planning costs more than it can save
_FEW_TERMS = 7  # a factor this short does not repay packing the other
_CACHED_PRODUCT = 200_000  # term products above which the result outgrows the cache
_SLICE_TERMS = 16  # shorter slices spend their time starting loops
_MAX_POWER_BITS = 800_000_000
_LOW_GUARDS = guards((1 << 512) - 1)
_DEGREES_ABOVE_511 = (_LOW_GUARDS >> 15) * 0xFE00 | -1 << 512
_OVERFLOW_OR_HIGH = _LOW_GUARDS | -1 << 512

_Run = list[tuple[int, int]]


def mul(f: Terms, g: Terms) -> Terms:
    """f * g, by the method that suits their size and density."""
    if len(f) > len(g):
        f, g = g, f
    product: Terms = {}
    union = 0
    if len(f) == 1:
        [(m, a)] = f.items()
        if not m and a == 1:
            return g
        for n, b in g.items():
            n += m
            union |= n
            product[n] = a * b
    elif len(f) * len(g) > _SMALL_PRODUCT:
        return _large_product(f, g)
    else:
        g_terms = g.items()
        for m, a in f.items():
            for n, b in g_terms:
                n += m
                if n in product:
                    product[n] += a * b
                else:
                    product[n] = a * b
                    union |= n
        if not all(product.values()):
            product = {m: c for m, c in product.items() if c}
    if union > MAX_DEGREE and union & _OVERFLOW_OR_HIGH:
        check_overflow(union)
    return product


def _large_product(f: Terms, g: Terms) -> Terms:
    """f * g where f has no more terms than g."""
    if len(f) < _FEW_TERMS:
        return schoolbook_product(f, g)
    f_monomial, g_monomial = monomial_content(f), monomial_content(g)
    if f_monomial or g_monomial:
        product = _large_product(divide_monomial(f, f_monomial), divide_monomial(g, g_monomial))
        check_overflow(f_monomial + g_monomial)
        return multiply_monomial(product, f_monomial + g_monomial)
    tops = degrees(f)
    for v, top in degrees(g).items():
        tops[v] = tops.get(v, 0) + top
    bits = digit_bits((height(f) * height(g) * len(f)).bit_length() + 1)
    box = plan(f, g, tops, bits)
    if box is None:
        if len(f) * len(g) > _CACHED_PRODUCT:
            return sliced_product(f, g, _slicing_fields(f, tops))
        return schoolbook_product(f, g)
    if box.size * bits <= MAX_IMAGE_BITS:
        if len(variables(box.fields)) == len(tops):
            return box.restore(dense_product(box.flatten(f), box.flatten(g), bits))
        return kronecker_product(f, g, box, bits)
    terms = sorted(g.items())
    return add(mul(f, dict(terms[: len(g) // 2])), mul(f, dict(terms[len(g) // 2 :])))


def kronecker_product(f: Terms, g: Terms, box: Box, bits: int) -> Terms:
    """f * g, given a box and a digit size that hold the product in the packed variables."""
    f_packed = pack_terms(f, box, bits)
    g_packed = f_packed if g is f else pack_terms(g, box, bits)
    product = unpack_terms(schoolbook_product(f_packed, g_packed), box, bits)
    assert product is not None
    return product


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


def _slicing_fields(f: Terms, present: Iterable[int]) -> int:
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


def power(f: Terms, n: int) -> Terms:
    """f ** n for n >= 0. Raises DegreeOverflow at once if the result would be enormous."""
    if len(f) == 1 and 0 < n < 64:
        [(m, c)] = f.items()
        if not m & _DEGREES_ABOVE_511 and c.bit_length() < 1024:
            return {m * n: c**n}
    if n < 3:
        if n < 0:
            raise ValueError("a polynomial power needs a non-negative exponent")
        return mul(f, f) if n == 2 else f if n else {0: 1}
    if not f:
        return f
    if n > 4:
        _check_power_size(f, n)
    if len(f) == 1 and n > 4:
        [(m, c)] = f.items()
        if (abs(c) - 1).bit_length() * n > 2 * MAX_IMAGE_BITS:
            raise DegreeOverflow("the power is too large to expand")
        return {m * n: c**n if n < 1000 else int(mpz(c) ** (n if abs(c) > 1 else n & 1))}
    if len(f) == 2 and n > 4:
        return _binomial_power(f, n)
    if n > 4 and len(variables(support(f))) == 1:
        half = power(f, n // 2)
        square = mul(half, half)
        return mul(square, f) if n & 1 else square
    # In several variables the powers grow so fast that squaring loses to repeated products.
    result = f
    for _ in range(n - 1):
        checkpoint()
        result = mul(result, f)
    return result


def _binomial_power(f: Terms, n: int) -> Terms:
    (m, a), (k, b) = f.items()
    result = {}
    term: int = a**n
    for i in range(n + 1):
        checkpoint()
        result[m * (n - i) + k * i] = term
        term = term * (b * (n - i)) // (a * (i + 1))
    return result


def _check_power_size(f: Terms, n: int) -> None:
    """Bound the terms of f ** n by its degree box and by the count of multisets of terms."""
    box = 1
    for v in variables(support(f)):
        top = degree(f, v) * n
        if top > MAX_DEGREE:
            raise degree_overflow()
        box *= top + 1
    multisets = 1
    for i in range(1, len(f)):
        multisets = multisets * (n + i) // i
        if multisets > box:
            break
    bits_per_term = n * (sum(map(abs, f.values())) - 1).bit_length() // 2 + 600
    if min(box, multisets) * bits_per_term > _MAX_POWER_BITS:
        raise DegreeOverflow("the power is too large to expand")
