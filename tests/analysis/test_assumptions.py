"""Reading, printing and keeping assumptions."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from gmpy2 import mpq

from integrate.analysis.admissible import are_independent, moved_inside
from integrate.analysis.assumptions import assuming, current, read_assumptions
from integrate.analysis.signs import sign
from integrate.expr import ZERO, And, InputError, Relation, Sym

A = Sym("a")


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        ("0 < a < b, n integer", "0 < a, a < b, n integer"),
        ("a>0 and b≥1; c ≠ 2 && d ≤ 0", "a > 0, b >= 1, c != 2, d <= 0"),
        ("(a > 0) & (s < 1)", "a > 0, s < 1"),
        ("a = 2, b == 3, Ne(c, 0)", "a = 2, b = 3, c != 0"),
        ("a, b > 0", "a > 0, b > 0"),
        ("m, n integers", "m integer, n integer"),
        ("m and n are positive integers", "m > 0, n > 0, m integer, n integer"),
        ("a is a positive integer", "a > 0, a integer"),
        ("a positive, b non-negative, c nonzero, d real", "a > 0, b >= 0, c != 0"),
        ("a + b positive", "a + b > 0"),
        ("b - a positive", "b - a > 0"),
        ("n ∈ ℤ, k in N", "k >= 0, k integer, n integer"),
        ("integer n > 1", "n > 1, n integer"),
        ("n integer >= 1", "n >= 1, n integer"),
        ("n odd, m even", "m even, n odd"),
        ("a in (0, 1], b in [1, oo)", "0 < a, a <= 1, 1 <= b"),
        ("0 < a < ∞", "0 < a"),
        ("|a| < 1", "Abs(a) < 1"),
        ("|a| < |b|", "Abs(a) < Abs(b)"),
        ("a < -1 or a > 1", "(a < -1) | (a > 1)"),
        ("a < -1 | a > 1 & b = 0", "(a < -1) | ((a > 1) & Eq(b, 0))"),
        ("{a > 0, Element[n, Integers]}", "a > 0, n integer"),
        ("Q.positive(a) & Q.integer(n)", "a > 0, n integer"),
        ("b^2 - 4 a c < 0", "b**2 - 4*a*c < 0"),
        (["a > 0", Relation("<", A, Sym("b"))], "a > 0, a < b"),
        (And((Relation(">", A, ZERO), Relation("!=", A, Sym("b")))), "a > 0, a != b"),
        (None, ""),
        (" ", ""),
        ("True", ""),
    ],
)
def test_spellings(typed, printed):
    assumptions = read_assumptions(typed)
    assert str(assumptions) == printed
    assert read_assumptions(printed) == assumptions == pickle.loads(pickle.dumps(assumptions))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("b > 0, a > 1, a < 0", "contradict each other: a > 1, a < 0$"),
        ("0 < n < 1, m, n integer", "contradict each other: 0 < n, n < 1, n integer$"),
        ("a**2 < 0", r"a\*\*2 < 0 can never hold"),
        ("a < b < c < a", "contradict"),
        ("a = 1, a = 2", "contradict"),
        ("a >= b, b >= a, a != b", "contradict"),
        ("2*n = 1, n integer", "contradict"),
        ("n = 2, n odd", "contradict"),
        ("n even, n odd", "contradict"),
        ("a*b < 0, a > 0, b > 0", "contradict"),
        ("Abs(a) < 1, a^2 > 2", "contradict"),
        ("log(a) > 0, a < 1", "contradict"),
        ("sin(a) > 1", "never"),
        ("a^2 + a + 1 <= 0", "never"),
        ("pi < 3", "never"),
        ("a", "write a comparison"),
        ("a big", "write a comparison"),
        ("a >", "side of the comparison is missing"),
        ("a > 0)", "brackets"),
        ("a > 1/0", "division by zero"),
        ("a > I", "real"),
        ("a complex", "real"),
        ("a > oo", "finite"),
        ("a != b != c", "ambiguous"),
        ("a not positive", "without"),
        ("integer", "name the symbol"),
        ("n/2 integer", "only a symbol"),
        ("n integer or n > 0", "between two comparisons"),
    ],
)
def test_errors_name_their_cause(typed, cause):
    with pytest.raises(InputError, match=cause):
        read_assumptions(typed)


def test_a_python_comparison_is_refused():
    with pytest.raises(TypeError, match="not bool"):
        read_assumptions(True)


def test_holds_at():
    assumptions = read_assumptions("0 < a < sqrt(b), n odd")
    assert assumptions.holds_at({"a": mpq(1, 2), "b": 2, "n": 3})
    assert assumptions.holds_at({"a": 0.5})
    for change in ({"a": 2}, {"b": -1}, {"n": 2}, {"n": 1.5}):
        assert not assumptions.holds_at({"a": 1, "b": 2, "n": 3} | change)


def test_assumptions_nest_and_end():
    with assuming(Relation(">", A, ZERO)):
        with assuming(read_assumptions("b > a"), integers=["n"]):
            assert str(current()) == "a > 0, b > a, n integer"
        assert str(current()) == "a > 0"
    assert not current()
    assert sign(A) is None


def test_threads_keep_their_own_assumptions():
    def signs_under(op):
        with assuming(Relation(op, A, ZERO)):
            return {sign(A**3 + k * A) for k in range(30)}

    with ThreadPoolExecutor(2) as pool:
        assert list(pool.map(signs_under, "<><>")) == [{-1}, {1}, {-1}, {1}]


@pytest.mark.parametrize(
    "typed",
    [
        "0 < a < b < 1/1000", "a < -50, b > a^2", "b^2 < 4*a*n, n odd", "a = 2*b, n > 7, n even",
        "Abs(a) > 9, sin(b) > 1/2", "a*b < 0, 3 < n < 5, n integer", "b > c > 100",
    ],
)  # fmt: skip
def test_samples_move_inside(typed):
    with assuming(read_assumptions(typed)) as assumptions:
        starts = [{"a": t, "b": -t / 3, "n": t + 1, "x": t} for t in (0.731, -1.37, 2.71)]
        points = [moved_inside(start) for start in starts]
    assert all(map(assumptions.holds_at, points))
    assert [point["x"] for point in points] == [0.731, -1.37, 2.71]
    assert len({point["b"] for point in points}) == 3


@pytest.mark.parametrize(
    ("typed", "independent"),
    [
        ("0 < a < 1, n > a, n integer", True), ("a*n >= 0", True), ("c^2 + d^2 = 1", True),
        ("a^2 + n^2 = 1", False), ("a = 1 or a = 2", False), ("0 < n < 4, n integer", False),
        ("0 < a - n < 3, a, n integer", False),
    ],
)  # fmt: skip
def test_independence(typed, independent):
    with assuming(read_assumptions(typed)):
        assert are_independent(frozenset("an")) == independent
