"""Exact division and pseudo-division of sparse integer polynomials."""

from heapq import heapify, heappop, heappush

from kernel.deadline import checkpoint
from kernel.kronecker import MAX_IMAGE_BITS, digit_bits
from kernel.monomial import Terms, guards
from kernel.products import mul, pack_terms, plan, power, unpack_terms
from kernel.sparse import coefficients, degrees, from_coefficients, height, sub, support

_FEW_TERMS = 15
_SMALL_QUOTIENT = 4000  # terms of the dividend times terms of the divisor
_PLANNING_PER_VARIABLE = 2000  # in the same unit: planning scans the operands for each variable


def divide(f: Terms, g: Terms) -> Terms | None:
    """The quotient f / g if it is a polynomial over the integers, else None."""
    if len(g) < 2:
        return _divide_by_term(f, g)
    if len(f) < 2:
        return None if f else f
    # The extreme terms of a product are the products of the extreme terms.
    f_top, g_top, f_low, g_low = max(f), max(g), min(f), min(g)
    top, low = f_top - g_top, f_low - g_low
    if low < 0 or top < low or (top | low) & guards(f_top):
        return None
    if f[f_top] % g[g_top] or f[f_low] % g[g_low]:
        return None
    f_at_one, g_at_one = sum(f.values()), sum(g.values())
    if f_at_one % g_at_one if g_at_one else f_at_one:
        return None
    if len(g) > _FEW_TERMS and len(f) > len(g) + _FEW_TERMS and len(f) * len(g) > _SMALL_QUOTIENT:
        return _large_quotient(f, g)
    return heap_quotient(f, g)


def _large_quotient(f: Terms, g: Terms) -> Terms | None:
    g_tops = degrees(g)
    if len(f) * len(g) < _PLANNING_PER_VARIABLE * len(g_tops):
        return heap_quotient(f, g)
    tops = degrees(f)
    if any(top > tops.get(v, 0) for v, top in g_tops.items()):
        return None
    bits = digit_bits((max(height(f), height(g)) * len(g)).bit_length() + 4)
    # The quotient is unknown, so the plan is for a product of two polynomials like g.
    box = plan(g, g, tops, bits)
    if box is None or box.size * bits > MAX_IMAGE_BITS // 2:
        return heap_quotient(f, g)
    image = heap_quotient(pack_terms(f, box, bits), pack_terms(g, box, bits))
    if image is None:
        return None
    quotient = unpack_terms(image, box, bits)
    # Equal images mean equal polynomials if the product fits the box and its digits.
    if (
        quotient
        and (height(quotient) * sum(map(abs, g.values()))).bit_length() < bits
        and all(top + g_tops.get(v, 0) <= tops.get(v, 0) for v, top in degrees(quotient).items())
    ):
        return quotient
    return heap_quotient(f, g)


def heap_quotient(f: Terms, g: Terms) -> Terms | None:
    """`divide` for non-zero operands by long division, the pending monomials kept in a heap."""
    g_top = max(g)
    lead = g[g_top]
    tail = [(m - g_top, c) for m, c in sorted(g.items())[:-1]]
    lowest = max(min(f) - min(g), 0)
    guard = guards(max(f))
    remainder = f.copy()
    pending = [-m for m in f]
    heapify(pending)
    quotient: Terms = {}
    while pending:
        m = -heappop(pending)
        c = remainder.pop(m)
        if not c:
            continue
        step = m - g_top
        c, rest = divmod(c, lead)
        if rest or step < lowest or (step | m) & guard:
            return None
        quotient[step] = c
        # With a short divisor a step is quicker than reading the clock, so every eighth will do.
        if len(tail) > 3 or len(quotient) & 7 == 4:
            checkpoint()
        for n, b in tail:
            n += m
            if n in remainder:
                remainder[n] -= c * b
            else:
                remainder[n] = -c * b
                heappush(pending, -n)
    return quotient


def _divide_by_term(f: Terms, g: Terms) -> Terms | None:
    if not g:
        raise ZeroDivisionError("polynomial division by zero")
    [(n, b)] = g.items()
    if b == 1 and not n:
        return f
    quotient = {}
    for m, c in f.items():
        if c % b:
            return None
        quotient[m - n] = c // b
    if n:
        union = support(quotient)
        if union < 0 or union & guards(union):
            return None
    return quotient


def exact_quotient(f: Terms, g: Terms) -> Terms:
    """f / g where g is known to divide f."""
    quotient = divide(f, g)
    if quotient is None:
        raise ArithmeticError("the division is not exact")
    return quotient


def pseudo_divmod(f: Terms, g: Terms, v: int) -> tuple[Terms, Terms]:
    """(q, r) with lc(g)**e * f = q*g + r and deg r < deg g, all in variable v.

    Here e = max(deg f - deg g + 1, 0). Knuth, The Art of Computer Programming, section 4.6.1.
    """
    if not g:
        raise ZeroDivisionError("polynomial division by zero")
    remainder, divisor = coefficients(f, v), coefficients(g, v)
    g_degree = max(divisor)
    lead = divisor.pop(g_degree)
    quotient = {}
    for step in range(max(remainder, default=-1) - g_degree, -1, -1):
        checkpoint()
        top = remainder.pop(step + g_degree, None)
        if lead != {0: 1}:
            remainder = {n: mul(c, lead) for n, c in remainder.items()}
        if top:
            quotient[step] = mul(top, power(lead, step))
            for n, c in divisor.items():
                remainder[n + step] = sub(remainder.get(n + step, {}), mul(top, c))
    return from_coefficients(quotient, v), from_coefficients(remainder, v)
