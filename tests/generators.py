"""Seeded random exp-log problems whose verdict is known, and a numeric check of answers.

Nothing here uses a tower: derivatives are taken on expression trees, and answers are compared
with integrands at sample points.
"""

import random
from itertools import product

from gmpy2 import mpq

from integrate.expr import (
    Add,
    Call,
    EvaluationError,
    InputError,
    Mul,
    Num,
    Pow,
    Sym,
    add,
    call,
    derivative_at,
    differentiate,
    mul,
    num,
    parse,
    power,
    size,
)

X = Sym("x")

#: Flavour -> the leaves that it offers beside x and small integers.
FLAVOURS = {
    "plain": "x; 1/2; E; log(2); x**2",
    "parameters": "a; b; a*x + b; exp(a); log(a); a - b",
    "logarithms": "log(x); log(x**2); log(2*x); log(1/x); log(x + 1); log(x**2 + x); log(4)",
    "exponentials": "exp(x); exp(x/2); exp(-x/3); exp(x + 1); 2**x; 3**x; 6**x; exp(x + log(x))",
    "powers": "x**m; x**(m + 1); x**(2*m); (a + b*x)**m; a**(b*x + 1); x**x; log(x); m",
    "algebraic": "sqrt(2); sqrt(3); sqrt(6); 2**(1/3); x + sqrt(2); x - sqrt(2); log(sqrt(2))",
    "complex": "I; x + I; x - I; x**2 + 1; exp(I*x); exp(I*pi/3); I*x; pi",
}
_LEAVES = {name: [*map(parse, leaves.split(";"))] for name, leaves in FLAVOURS.items()}

#: Each has no elementary integral on any interval.
NONELEMENTARY = [
    parse(text)
    for text in (
        "exp(x**2)", "exp(x)/x", "1/log(x)", "exp(exp(x))", "log(x)/(x + 1)", "x**x",
        "x/(exp(x) + 1)", "log(log(x))", "exp(1/x)", "exp(x)*log(x)", "1/(x + exp(x))", "2**x/x",
    )
]  # fmt: skip

_PLACES = [mpq(n, 1009) for n in (1361, 431, 2843, -677, -1733, 97, -3121)]
_LARGEST_SIZE = 600
_MOST_TERMS = 60
_BITS = 300


def random_expression(draw, leaves, depth):
    """A tree of arithmetic, exp and log over x, small integers and the leaves."""
    if not depth or draw.random() < 0.08:
        return draw.choice([X, X, num(draw.randint(1, 5)), *draw.choices(leaves, k=3)])
    operation = draw.choice("++-**//^eell")
    u = random_expression(draw, leaves, depth - 1)
    if operation in "el":
        return call("exp" if operation == "e" else "log", u)
    if operation == "^":
        return u ** draw.choice((2, 2, -1, -2))
    v = random_expression(draw, leaves, draw.randint(max(depth - 2, 0), depth - 1))
    if operation in "+-":
        return u + v if operation == "+" else u - v
    return u * v if operation == "*" else u / v


def expand(expr):
    """The expression with products multiplied out and their exponentials merged."""
    if type(expr) is Add:
        return add(*map(expand, expr.args))
    if type(expr) is Mul:
        return _multiply_out([*map(expand, expr.args)])
    if type(expr) is Pow and type(expr.exponent) is Num and type(expr.exponent.value) is int:
        n = expr.exponent.value
        return power(_multiply_out([expand(expr.base)] * abs(n)), 1 if n > 0 else -1)
    return expr


def _multiply_out(factors):
    total = num(1)
    for factor in factors:
        pairs = [*product(_terms(total), _terms(factor))]
        if len(pairs) > _MOST_TERMS:
            raise OverflowError("too many terms")
        total = add(*[_merge_exponentials(u * v) for u, v in pairs])
    return total


def _terms(expr):
    return expr.args if type(expr) is Add else (expr,)


def _merge_exponentials(term):
    factors = term.args if type(term) is Mul else (term,)
    exponentials = [f for f in factors if type(f) is Call and f.name == "exp"]
    merged = call("exp", add(*[f.args[0] for f in exponentials]))
    return mul(merged, *[f for f in factors if f not in exponentials])


def _conjugate_logarithms(draw, leaves):
    """Du / P(u), whose integral has the roots of P in its logarithms."""
    u = random_expression(draw, leaves, 2)
    polynomial = draw.choice([u**2 + 1, u**2 - 2, u**2 + u + 1, u**3 - 2, u**3 + u + 1, u**4 + 1])
    return differentiate(u, "x") / polynomial


def elementary_problem(seed, depths=(3, 3, 4)):
    """The expanded derivative of a random expression. The flavours take turns."""
    draw = random.Random(seed)
    names = list(FLAVOURS)
    leaves = _LEAVES[names[seed % len(names)]]
    if draw.random() < 0.25:
        leaves = leaves + _LEAVES[draw.choice(names)]
    while True:
        try:
            antiderivative = random_expression(draw, leaves, draw.choice(depths))
            integrand = differentiate(antiderivative, "x")
            if draw.random() < 0.15:
                integrand += _conjugate_logarithms(draw, leaves)
            integrand = expand(integrand)
        except (InputError, OverflowError):
            continue
        if "x" in integrand.free and size(integrand) <= _LARGEST_SIZE:
            # A draw can hide log(0) or a division by zero, and then it poses no problem.
            point = next(_points(Add((antiderivative, integrand))))
            if _jet(antiderivative, point) and _jet(integrand, point):
                return integrand


def nonelementary_problem(seed, depths=(3, 3, 4)):
    """A derivative plus a non-elementary term. Terms may cancel, but the verdict cannot change."""
    draw = random.Random(f"obstruction {seed}")
    term = draw.choice((1, -1, 3)) * draw.choice(NONELEMENTARY)
    return elementary_problem(seed, depths) + term


def _points(expr):
    names = sorted(expr.free - {"x"})
    for signs in [(1, 1), (-1, 1), (1, -1)] if names else [(1, 1)]:
        values = {name: signs[i % 2] * mpq(577 + 419 * i, 811) for i, name in enumerate(names)}
        yield from (values | {"x": place} for place in _PLACES)


def _jet(expr, point, bits=_BITS):
    """(value, derivative), or None at a pole and out of range."""
    try:
        return derivative_at(expr, "x", point, bits)
    except EvaluationError:
        return None


def _agrees(result, point, bits):
    wanted = _jet(result.integrand, point, bits)
    partial, remainder = _jet(result.partial, point, bits), _jet(result.remainder, point, bits)
    if not (wanted and partial and remainder):
        return False
    scale = abs(wanted[0]) + abs(remainder[0])
    return abs(partial[1] - (wanted[0] - remainder[0])) <= scale * 1e-12 + 1e-60


def disagreements(result):
    """The sample points at which partial' + remainder is not the integrand.

    The points are those of either sign where the integrand is real and of moderate size. If it is
    real at none, they are those where it is finite.
    """
    jets = [(point, _jet(result.integrand, point)) for point in _points(result.integrand)]
    finite = [(point, jet[0]) for point, jet in jets if jet and abs(jet[0]) < 1e300]
    points = [point for point, value in finite if not value.imag] or [p for p, _ in finite]
    return [p for p in points if not (_agrees(result, p, _BITS) or _agrees(result, p, 10 * _BITS))]
