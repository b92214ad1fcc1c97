"""The choice of a multiplication algorithm.

1. Short factors go term by term, at once.
2. Where a box of exponents is well filled, Kronecker substitution turns it into one large integer,
   in all the variables or in some. A product too long for that is halved first.
3. Anything else goes term by term, and in slices if the result would outgrow the cache.
"""

from kernel.dense import dense_product
from kernel.kronecker import MAX_IMAGE_BITS, digit_bits
from kernel.monomial import (
    MAX_DEGREE,
    Terms,
    check_overflow,
    guards,
    variables,
)
from kernel.products.kronecker import kronecker_product, plan
from kernel.products.schoolbook import schoolbook_product, sliced_product, slicing_fields
from kernel.sparse import (
    add,
    degrees,
    divide_monomial,
    height,
    monomial_content,
    multiply_monomial,
)

_SMALL_PRODUCT = 400  # term products below which planning costs more than it can save
_FEW_TERMS = 7  # a factor this short does not repay packing the other
_CACHED_PRODUCT = 200_000  # term products above which the result outgrows the cache
_OVERFLOW_OR_HIGH = guards((1 << 512) - 1) | -1 << 512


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
            return sliced_product(f, g, slicing_fields(f, tops))
        return schoolbook_product(f, g)
    if box.size * bits <= MAX_IMAGE_BITS:
        if len(variables(box.fields)) == len(tops):
            return box.restore(dense_product(box.flatten(f), box.flatten(g), bits))
        return kronecker_product(f, g, box, bits)
    terms = sorted(g.items())
    return add(mul(f, dict(terms[: len(g) // 2])), mul(f, dict(terms[len(g) // 2 :])))
