"""`simplest` never changes a value: enclosures before and after must meet."""

from random import Random

import pytest
from gmpy2 import mpq

from integrate.analysis.assumptions import assuming, read_assumptions
from integrate.definite.values import simplest
from integrate.expr import FUNCTIONS, Expr, InputError, parse
from integrate.expr.numeric.enclosure import enclose

# Points on every axis and cut, and on both sides of each.
REALS = [
    "1", "-1", "2", "-2", "1/2", "-1/3", "3", "-5/4", "3/4", "sqrt(2)", "(1 - sqrt(2))", "sqrt(3)",
    "(2 + sqrt(3))", "((sqrt(5) - 1)/2)", "((1 + sqrt(5))/2)", "(1/sqrt(3))", "E", "(-pi/3)", "pi",
]  # fmt: skip
COMPLEX = [
    "I", "(-I)", "(2*I)", "(-I/2)", "(1 + I)", "(1 - I)", "(I - 1)", "((1 + I)/2)", "(-2 - I)",
    "(2 + I/100)", "(2 - I/100)", "(-2 + I/100)", "(-2 - I/100)", "(2*I + 1/100)", "(2*I - 1/100)",
    "exp(I*pi/3)", "exp(-2*I*pi/3)", "sqrt(I)", "(-1)**(2/5)", "exp(I)", "(1/2 - 2*I)",
]  # fmt: skip
PARAMETERS = [
    "a",
    "(-a)",
    "b",
    "(a - b)",
    "(a*b)",
    "(I*a)",
    "(a + I*b)",
    "(a + 1)",
    "(a/b)",
    "a**2",
]
WORLDS = [
    (None, [(2, 3), (-2, 3), (mpq(1, 3), -2), (mpq(-1, 2), mpq(-1, 5)), (0, 2), (1, 1), (-1, 0)]),
    ("a > 0, b > 0", [(2, 3), (mpq(1, 2), mpq(1, 3)), (1, 1)]),
    ("0 < a < 1, b > 1", [(mpq(1, 3), 2), (mpq(4, 5), mpq(6, 5))]),
    ("a < -1, b < a", [(-2, -3), (mpq(-5, 4), mpq(-3, 2))]),
    ("a >= 0, b <= 0", [(0, -1), (2, 0), (3, -2), (0, 0)]),
]
UNARY = [name for name, entry in FUNCTIONS.items() if entry.arity == 1 and not entry.definition]
CALLS = [
    *[f"{name}(u)" for name in UNARY], "re(u)", "im(u)", "sqrt(u)", "u**(1/3)", "u**(-3/2)", "1/u",
    "u**3", "2**u", "u**sqrt(2)", "u**I", "uppergamma(0, u)", "uppergamma(-1/2, u)",
    "uppergamma(3, u)", "uppergamma(-2, u)", "uppergamma(4/3, u)", "expint(2, u)", "expint(3/2, u)",
    "polylog(-2, u)", "polygamma(0, u)", "polygamma(1, u)", "polygamma(2, u)",
    *["log(u)", "sqrt(u)", "atan(u)", "exp(u)", "gamma(u)"] * 3,
    *[f"polylog({n}, u)" for n in (2, 2, 2, 2, 3, 3, 3, 4, 5)],
]  # fmt: skip
RELATIVES = [
    "u", "(-u)", "(1/u)", "(1 - u)", "(u**2)", "(1 - 1/u)", "(u/(u - 1))", "(u + 1)", "(2*u)",
    "(u + 1/2)", "((1 - u)/(1 + u))",
]  # fmt: skip


def _at(template: str, u: str) -> str:
    """The template with u in the place of the letter that stands alone."""
    return str(parse(template).subs(u=parse(u)))


def random_value(random: Random, atoms: list[str]) -> Expr:
    """One function at related points, so that its identities come into play; or two, nested."""
    template, u = random.choice(CALLS), random.choice(atoms)
    if random.random() < 0.4:
        u = f"({u} {random.choice('+-*/')} {random.choice(atoms)})"
    if random.random() < 0.3:
        u = f"({random.choice(['1', '2', '-1/2', 'I'])})*({_at(random.choice(CALLS), u)})"
    terms = [_at(template, _at(v, u)) for v in random.sample(RELATIVES, random.randint(1, 3))]
    text = "".join(f"{random.choice(['+', '-', '+2*', '*', '/'])}({term})" for term in terms)
    return parse("1" + text)


def check(seed: int, with_parameters: bool) -> bool:
    """Whether the value could be compared."""
    random = Random(seed)
    assume, points = random.choice(WORLDS) if with_parameters else (None, [(0, 0)])
    try:
        value = random_value(random, PARAMETERS * 3 + REALS if with_parameters else REALS + COMPLEX)
    except InputError:
        return False
    places = [{"a": a, "b": b} for a, b in points]
    boxes = [(at, box) for at in places if (box := enclose(value, at)) is not None]
    if not boxes:
        return False
    with assuming(read_assumptions(assume)):
        result = simplest(value, real=not with_parameters and boxes[0][1].is_real)
    for at, box in boxes:
        after = enclose(result, at, 128)
        assert after is not None and after.meets(box), f"{value} became {result}; {assume}; {at}"
    return True


def test_a_denominator_that_cancels_by_pythagoras() -> None:
    value = parse("2*polylog(3, exp(I) + 1) + polylog(3, 2*exp(I)) - polylog(3, 1/(1 - exp(-I)))")
    before, after = enclose(value), enclose(simplest(value))
    assert before is not None and after is not None and before.meets(after)


@pytest.mark.parametrize("with_parameters", [False, True])
def test_random_values_are_kept(with_parameters: bool) -> None:
    assert sum(check(seed, with_parameters) for seed in range(150)) > 100
