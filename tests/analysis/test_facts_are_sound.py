"""No claim is contradicted at a point that satisfies the assumptions.

The point comes first, and the assumptions are random statements that hold there. Its coordinates
are small, so that it often lies on the edge of what is assumed.
"""

from random import Random

import pytest
from gmpy2 import mpq

from integrate.analysis.assumptions import Assumptions, assuming, is_contradictory
from integrate.analysis.cases import all_of, any_of, by_cases, required_sign
from integrate.analysis.refine import refine
from integrate.analysis.signs import floor_of, is_integer, possible_signs
from integrate.expr import (
    PI,
    And,
    EvaluationError,
    InputError,
    Num,
    Relation,
    Sym,
    call,
    evaluate,
    num,
    substitute,
    walk,
)

NAMES = "abn"
FUNCTIONS = [
    "exp", "log", "sqrt", "sqrt", "Abs", "Abs", "sign", "floor", "sin", "cos", "tan", "sec", "atan",
    "asin", "acos", "acot", "asec", "sinh", "cosh", "tanh", "sech", "asinh", "acosh", "atanh",
    "acoth", "asech", "erf", "erfc", "gamma", "ceiling", "frac", "Heaviside",
]  # fmt: skip
OPERATORS = {1: [">", ">", ">=", "!="], 0: ["==", ">=", "<="], -1: ["<", "<", "<=", "!="]}
NOISE = 1e-40


def expression(random, depth, functions=0.3):
    if not depth:
        leaves = [*map(Sym, NAMES * 3), num(1), num(2), num(-1), num(mpq(1, 2))]
        return random.choice(leaves + [PI] * (functions > 0))
    u, v = (expression(random, random.randrange(depth), functions) for _ in range(2))
    if random.random() < functions:
        if random.random() < 0.2:
            return u ** random.choice([v, mpq(1, 3), mpq(-3, 2)])
        return call(random.choice(FUNCTIONS), u)
    return random.choice([u**2, u / v, u * v, u * v, u + v, u + v, u - v, u - v])


def value_at(expr, point):
    """The value; None if it is undefined, or if rounding could decide a part of it."""
    try:
        exact = substitute(expr, {Sym(name): num(value) for name, value in point.items()})
        if type(exact) is Num:
            return exact.value
        for node in walk(exact):
            if type(node) is not Num and not 1e-20 < abs(evaluate(node, {}, 300)) < 1e20:
                return None
        return evaluate(exact, {}, 300)
    except (InputError, EvaluationError):
        return None


def defined_expression(random, point, depth, functions=0.3):
    while True:
        try:
            expr = expression(random, depth, functions)
        except InputError:
            continue
        if expr.free and (value := value_at(expr, point)) is not None:
            return expr, value


def sign_of(value):
    return (value.real > 0) - (value.real < 0)


def situation(random):
    point = {name: mpq(random.randint(-4, 6), random.choice([1, 1, 2, 3])) for name in NAMES}
    conditions = []
    for _ in range(random.randint(1, 5)):
        expr, value = defined_expression(random, point, random.choice([0, 0, 1, 1, 2]), 0.2)
        if not value.imag:
            edge = value if type(value) is type(point["a"]) and random.random() < 0.2 else 0
            op = random.choice(OPERATORS[0 if edge else sign_of(value)])
            conditions.append(Relation(op, expr, num(edge)))
    kinds = [[], [], []]
    if point["n"].denominator == 1:
        kinds[random.choice([0, 1 + int(point["n"] % 2)])].append("n")
    return point, Assumptions(conditions, *kinds)


@pytest.mark.parametrize("seed", range(30))
def test_claims_hold_at_the_point(seed):
    random = Random(seed)
    point, assumptions = situation(random)
    assert not is_contradictory(assumptions), (point, assumptions)
    with assuming(assumptions):
        for _ in range(15):
            expr, value = defined_expression(random, point, random.randint(1, 4))
            case = expr, point, assumptions
            if (signs := possible_signs(expr)) is not None:
                assert abs(value.imag) < NOISE, case
                assert sign_of(value) in signs, case
            if is_integer(expr):
                assert abs(value - round(value.real)) < NOISE, case
            if (floor := floor_of(expr)) is not None:
                assert floor <= value.real < floor + 1, case
            if (refined := value_at(refine(expr), point)) is not None:
                assert abs(refined - value) <= 1e-12 * abs(value), case


@pytest.mark.parametrize("seed", range(15))
def test_cases_and_conditions_keep_their_meaning(seed):
    random = Random(seed)
    point, assumptions = situation(random)
    questions = [defined_expression(random, point, random.randint(0, 2), 0) for _ in range(3)]

    def holds_there(condition):
        return Assumptions([condition]).holds_at(point)

    with assuming(assumptions):
        cases = by_cases(lambda: [required_sign(expr) for expr, _ in questions[:2]])
        [found] = [case.value for case in cases if holds_there(case.condition)]
        assert found in (None, [sign_of(value) for _, value in questions[:2]])
        operators = ["<", "<=", "==", ">", ">=", "!="]
        relations = [Relation(random.choice(operators), e, num(0)) for e, _ in questions * 2]
        pairs = [And(tuple(random.sample(relations, 2))) for _ in range(3)]
        assert holds_there(any_of(pairs)) == any(map(holds_there, pairs))
        assert holds_there(all_of(pairs[:2])) == all(map(holds_there, pairs[:2]))
