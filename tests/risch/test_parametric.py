"""The parametric solver against planted solutions."""

import random

import pytest

from integrate.errors import Unsupported
from integrate.expr import Sym, add, parse
from integrate.risch.parametric import solve_for_first, solve_parametric
from integrate.tower.builder import build
from kernel.linear import express

#: The functions and constants that generate each tower.
TOWERS = [
    "x", "a", "I", "sqrt(2)", "log(x)", "exp(x)", "log(x); I", "exp(x); I", "exp(x**2); a",
    "exp(1/x); sqrt(2)", "exp(x); log(x)", "log(x); log(log(x))", "exp(x); exp(exp(x))",
    "exp(x); log(exp(x) + 1)", "log(x); x**x", "log(x); log(x + 1)", "atan(x); I; exp(x)",
    "log(x); x**a", "log(x**2 + 1); I; exp(x)",
]  # fmt: skip


def tower_of(*texts):
    """The tower that holds the expressions, and each of them as an element."""
    expressions = [parse(text) for text in texts]
    marked = [Sym("x") ** (i + 1) * e for i, e in enumerate(expressions)]
    builder, _ = build(add(*marked), Sym("x"))
    return builder.tower, [builder.convert(e) for e in expressions]


class Draw(random.Random):
    """Random elements of one of the towers."""

    def __init__(self, seed):
        super().__init__(seed)
        self.tower, atoms = tower_of(*TOWERS[seed % len(TOWERS)].split(";"))
        self.atoms = [self.tower.x, *atoms]
        self.factors = [self.polynomial() for _ in range(2)] + self.atoms
        # Conjugate factors share one stored denominator.
        for t in self.atoms:
            for v in self.tower.field.relations:
                if not self.tower.is_constant(t):
                    root = self.tower.field.generators[v]
                    self.factors += [t - root, t + root, self.tower.x * t - root]

    def polynomial(self):
        while True:
            terms = [self.randint(-2, 3) * self.monomial() for _ in range(2)]
            if total := self.tower.field.sum(terms):
                return total

    def monomial(self):
        product = self.tower.field.one
        for atom in self.choices(self.atoms, k=self.randint(0, 2)):
            product *= atom
        return product

    def product(self):
        result = self.tower.field.one
        for factor in self.choices(self.factors, k=self.randint(1, 2)):
            result *= factor ** self.choice((-3, -2, -1, -1, 1, 2, 3))
        return result

    def fraction(self):
        return self.polynomial() / self.choice([1, *self.factors]) ** self.randint(1, 2)

    def equation(self):
        """f, and solutions to plant. A logarithmic derivative in f makes leading terms cancel."""
        h, zero = self.product(), self.tower.field.zero
        resonant = -self.tower.derive(h) / h
        small = 1 / self.choice(self.factors) ** self.randint(1, 3)
        f = self.choice([zero, self.fraction(), resonant, resonant + small, resonant + small])
        return f, [h, self.fraction(), h * self.polynomial()][: self.randint(1, 3)]


def assert_complete(tower, f, gs, planted):
    """The basis solves the equation, is independent, and spans each planted (c, y)."""
    field = tower.field
    basis = solve_parametric(f, gs, tower.levels)
    for c, y in basis:
        assert all(map(tower.is_constant, c.values()))
        assert tower.derive(y) + f * y == field.sum(c[i] * gs[i] for i in c)
    marker = field.new_variable("marker")

    def flatten(c, y):
        return y + field.sum(c[i] * marker ** (i + 1) for i in c)

    vectors, moving = [flatten(*solution) for solution in basis], tower.variables | marker
    for i, vector in enumerate(vectors):
        assert express(vector, vectors[:i], moving) is None
    for c, y in planted:
        assert express(flatten(c, y), vectors, moving) is not None
    return basis


def check_planted_solutions(seed):
    draw = Draw(seed)
    tower, one = draw.tower, draw.tower.field.one
    f, ys = draw.equation()
    gs = [tower.derive(y) + f * y for y in ys]
    planted = [({i: one}, y) if gs[i] else ({}, y) for i, y in enumerate(ys)]
    if draw.random() < 0.4:
        # The first solution now needs a combination of two right-hand sides.
        noise = draw.fraction()
        if gs[0]:
            planted[0] = ({0: one, len(gs): -2 * one}, ys[0])
        gs = [gs[0] + 2 * noise, *gs[1:], noise]
    assert_complete(tower, f, gs, planted)
    assert tower.gap is None


@pytest.mark.parametrize("seed", range(600))
def test_planted_solutions_are_found(seed):
    check_planted_solutions(seed)


@pytest.mark.parametrize(
    ("f", "y"),
    [
        ("5/x + 1", "1/x**5"),  # an integer residue
        ("1/(x - I)**2", "1/(x + I)"),  # f is finite at one root of its stored pole
        ("1/(x - I)**2 + 4/(x + I)", "1/(x + I)**4"),  # and here simple
        ("3/(x - sqrt(2)) + 1/(2*x + 2*sqrt(2))", "1/(x - sqrt(2))**3"),
        ("-7/x + 1/x**3", "x**7 + 1"),  # the degree in x
        ("-6/(x*log(x)) + 1/(x*log(x)**3)", "log(x)**6 + 1"),  # the degree in a logarithm
        ("-1/x - 5/(x*log(x)) + 1/(log(x)**2 + 1)**2", "x*log(x)**5"),
        ("-4 + 1/(exp(x) + 1)**2", "exp(4*x)"),  # the degree in an exponential
        ("4 - 1/x + exp(x)", "x*exp(-4*x)"),  # its order at zero
        ("1/exp(x)", "exp(x) + 1/exp(x)"),
        ("exp(x)**2", "x/exp(x)"),
        ("log(x)**2", "x*log(x) + 1/x"),
        ("1/(2*x)", "1/sqrt(x) + x"),
        ("0", "sqrt(x)*log(x) + (x + 1)**(1/3)"),
    ],
)
def test_each_resonance(f, y):
    tower, (f, y) = tower_of(f, y)
    assert_complete(tower, f, [tower.derive(y) + f * y], [({0: tower.field.one}, y)])


@pytest.mark.parametrize(
    "y", ["(x*log(x) - I)*exp(x)**3", "(x*exp(x) - sqrt(2))**2/exp(x**2)", "log(x)**9/(x + 1)**4"]
)
def test_homogeneous_solutions(y):
    tower, (y,) = tower_of(y)
    assert len(assert_complete(tower, -tower.derive(y) / y, [], [({}, y)])) == 1


@pytest.mark.parametrize(
    ("f", "g"),
    [("2*x", "1"), ("1", "1/x"), ("0", "1/x"), ("0", "1/log(x)"), ("exp(x)", "1"), ("1", "log(x)")],
)
def test_equations_without_a_solution(f, g):
    tower, (f, g) = tower_of(f, g)
    assert solve_for_first(f, [g], tower.levels) is None


def test_a_root_in_the_coefficient_is_refused():
    tower, (f,) = tower_of("sqrt(x)")
    with pytest.raises(Unsupported, match="root in its coefficient"):
        solve_parametric(f, [f], tower.levels)


def test_over_the_constants_the_equation_is_linear():
    tower, (a,) = tower_of("a")
    one, zero = tower.field.one, tower.field.zero
    assert solve_parametric(a, [one], []) == [({0: one}, 1 / a)]
    assert solve_parametric(zero, [one, a], []) == [({}, one), ({0: -a, 1: one}, zero)]
