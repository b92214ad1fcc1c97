"""Where a real function takes a value, to the full precision."""

from __future__ import annotations

from collections.abc import Callable

from integrate.definite.quadrature.columns import Scalar
from kernel.deadline import checkpoint


def crossing(f: Callable[[Scalar], Scalar], target: Scalar, a: Scalar, b: Scalar) -> Scalar | None:
    """A point between a and b at which f passes the target. None if it does not pass it.

    This is false position, with the Illinois remedy for an end that does not move, and with
    bisection for as long as the ends' values are far apart in size.
    """
    mp = b.context
    at_a, at_b = f(a) - target, f(b) - target
    narrow = 256 * mp.eps * max(abs(a), abs(b))
    for turn in range(4 * mp.prec):
        checkpoint()
        if not at_a * at_b <= 0:
            return None
        if not at_a or not at_b:
            return a if at_b else b
        step = at_b * (b - a) / (at_b - at_a)
        if abs(b - a) <= narrow or (turn and abs(at_b) <= 2**24 * mp.eps * (abs(target) or 1)):
            break
        sizes = sorted([abs(at_a), abs(at_b)])
        lopsided = sizes[1] > 1000 * sizes[0] > 1
        middle = (a + b) / 2 if lopsided or turn % 8 == 7 else b - step
        miss = f(middle) - target
        a, at_a = (b, at_b) if miss * at_b < 0 else (a, at_a / 2)
        b, at_b = middle, miss
    return b
