"""Exact values of the cosine at rational multiples of pi."""

from collections.abc import Callable

from gmpy2 import mpq

from integrate.expr import PI, ZERO, Expr, call, num


def cosine_of_turn(turn: mpq) -> Expr:
    """cos(turn * pi), by square roots where they are simple."""
    turn = min(turn % 2, -turn % 2)
    if turn > mpq(1, 2):
        return -cosine_of_turn(1 - turn)
    known = _COSINES.get((int(turn.numerator), int(turn.denominator)))
    if known is not None:
        return known()
    if turn > mpq(1, 4) and turn.denominator % 4 == 2:
        return call("sin", PI * num(mpq(1, 2) - turn))
    return call("cos", PI * num(turn))


def _sqrt(value: Expr | int) -> Expr:
    return call("sqrt", value)


_COSINES: dict[tuple[int, int], Callable[[], Expr]] = {
    (0, 1): lambda: num(1),
    (1, 2): lambda: ZERO,
    (1, 3): lambda: num(mpq(1, 2)),
    (1, 4): lambda: _sqrt(2) / 2,
    (1, 6): lambda: _sqrt(3) / 2,
    (1, 5): lambda: (_sqrt(5) + 1) / 4,
    (2, 5): lambda: (_sqrt(5) - 1) / 4,
    (1, 10): lambda: _sqrt(10 + 2 * _sqrt(5)) / 4,
    (3, 10): lambda: _sqrt(10 - 2 * _sqrt(5)) / 4,
    (1, 8): lambda: _sqrt(2 + _sqrt(2)) / 2,
    (3, 8): lambda: _sqrt(2 - _sqrt(2)) / 2,
    (1, 12): lambda: (_sqrt(6) + _sqrt(2)) / 4,
    (5, 12): lambda: (_sqrt(6) - _sqrt(2)) / 4,
}
