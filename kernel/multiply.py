"""Products and powers of sparse integer polynomials."""

from kernel.deadline import checkpoint
from kernel.errors import DegreeOverflow
from kernel.monomial import MAX_DEGREE, Terms, check_overflow, degree_overflow, guards, variables
from kernel.sparse import degree, support

_SMALL_PRODUCT = 400  # term products below which planning costs more than it can save
_MAX_POWER_BITS = 800_000_000
_LOW_GUARDS = guards((1 << 512) - 1)
_OVERFLOW_OR_HIGH = _LOW_GUARDS | -1 << 512


def mul(f: Terms, g: Terms) -> Terms:
    """f * g, by the method that suits their size and density."""
    if len(f) > len(g):
        f, g = g, f
    if len(f) == 1:
        [(m, a)] = f.items()
        if not m:
            return g if a == 1 else {n: a * b for n, b in g.items()}
        product = {m + n: a * b for n, b in g.items()}
    elif len(f) * len(g) > _SMALL_PRODUCT:
        return schoolbook_product(f, g)
    else:
        product = {}
        g_terms = g.items()
        for m, a in f.items():
            for n, b in g_terms:
                n += m
                if n in product:
                    product[n] += a * b
                else:
                    product[n] = a * b
        if not all(product.values()):
            product = {m: c for m, c in product.items() if c}
    union = 0
    for m in product:
        union |= m
    if union > MAX_DEGREE and union & _OVERFLOW_OR_HIGH:
        check_overflow(union)
    return product


def schoolbook_product(f: Terms, g: Terms) -> Terms:
    """f * g term by term: the reference for the fast methods."""
    product: Terms = {}
    get = product.get
    g_terms = list(g.items())
    for m, a in f.items():
        checkpoint()
        for n, b in g_terms:
            n += m
            product[n] = get(n, 0) + a * b
    check_overflow(support(product))
    return {m: c for m, c in product.items() if c}


def power(f: Terms, n: int) -> Terms:
    """f ** n for n >= 0. Raises DegreeOverflow at once if the result would be enormous."""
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
        return {m * n: c**n}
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
