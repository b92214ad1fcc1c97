"""Closing the jumps that a sign change leaves in an answer, as in the integral of Abs(x - 1)."""

from itertools import islice

from integrate.expr import (
    ZERO,
    Call,
    Expr,
    InputError,
    Num,
    Pow,
    Sym,
    call,
    power,
    substitute,
    walk,
)
from integrate.present.flat import Flat, cancel
from integrate.present.layout import shortest
from integrate.present.polish import polish
from integrate.rewrite.sampling import value_at
from integrate.rewrite.scope import Scope
from integrate.rewrite.survey import is_root
from integrate.tower.signs import is_real
from kernel.univariate import coefficient, degree


def without_jumps(answer: Expr, scope: Scope) -> Expr:
    """The answer plus a step at each real zero of a linear factor whose sign it depends on."""
    x = scope.x
    for place, sides in _sign_changes(answer, x).items():
        try:
            left, right = (
                substitute(cancel(substitute(answer, side), x), {x: place}) for side in sides
            )
        except InputError:
            continue  # the answer has a pole there
        jump = right - left
        if jump == ZERO or (jump := cancel(jump, x)) == ZERO:
            continue
        points = list(islice(scope.points(), 3))
        if points and all(value_at(jump, point) not in (0, None) for point in points):
            stepped = answer - jump / 2 * call("sign", x - place)
            answer = shortest(stepped, polish(cancel(stepped, x)))
    return answer


def _sign_changes(answer: Expr, x: Sym) -> dict[Expr, tuple[dict[Expr, Expr], dict[Expr, Expr]]]:
    """Place -> what the signs and square roots in the answer are just left and right of it."""
    changes: dict[Expr, tuple[dict[Expr, Expr], dict[Expr, Expr]]] = {}
    for node in walk(answer):
        step = type(node) is Call and node.name in ("sign", "Abs") and x.name in node.free
        halved = (
            type(node) is Pow
            and type(node.exponent) is Num
            and node.exponent.value.denominator == 2
        )
        if not (step or (halved and is_root(node, x))) or not is_real(node.args[0]):
            continue
        flat = Flat(node.args[0], x)
        f = flat.element
        for p, n in flat.field.factor(f.num)[1].items() if flat.moving() == [0] else ():
            line = flat.field.polynomial(p.terms)
            if degree(line, 0) != 1 or n % 4 != (1 if step else 2) and not (step and n % 2):
                continue
            root = -coefficient(line, 0, 0) / coefficient(line, 0, 1)
            write = flat.presenter().quotient
            distance, rest = x - write(root), write(f / (flat.tower.x - root) ** n)
            for sign, side in zip((-1, 1), changes.setdefault(write(root), ({}, {})), strict=True):
                if type(node) is Pow:
                    side[node] = power(sign * distance, n * node.exponent) * power(
                        rest, node.exponent
                    )
                elif type(node) is Call:
                    side[node] = (
                        sign * call("sign", rest) * (node.args[0] if node.name == "Abs" else 1)
                    )
    return changes
