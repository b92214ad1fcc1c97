"""SymPy objects in, and out again. SymPy only builds and compares objects here."""

import json
import pickle
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pytest

from integrate import InputError, from_record, integrate, integrate_many, parse, to_record
from integrate.expr import FUNCTIONS, Sym, call, differentiate, evaluate, limit, series, size

sp = pytest.importorskip("sympy")
x, t, a, b, w = sp.symbols("x t a b w")
p, n = sp.Symbol("p", positive=True), sp.Symbol("n", integer=True)
f = sp.Function("f")

ODD_NAMES = [
    "E", "I", "e", "pi", "gamma", "sin", "kT", "x y", "lambda", "oo", "", "~argument", "the gap",
    "x′", r"\alpha_{1}", "1", "Δx", "dx", "__import__('os')", "z", "positive", "ŵ",
]  # fmt: skip


def answer(*args, **options):
    return sp.sympify(integrate(*args, **options).antiderivative)


def value(*args, **options):
    return sp.sympify(integrate(*args, **options).value)


def reloaded(result):
    return from_record(json.loads(json.dumps(to_record(result))))


def test_symbols_named_like_constants():
    modulus, inertia = sp.symbols("E I")
    F = integrate(w * x**2 / (modulus * inertia), x).antiderivative
    assert sp.sympify(F) == w * x**3 / (3 * modulus * inertia)
    assert F.subs(E=2, I=3, w=18) == parse("x^3")
    assert answer(modulus * sp.E * inertia * sp.I, x) == modulus * sp.E * inertia * sp.I * x


@pytest.mark.parametrize("name", ODD_NAMES)
def test_any_name_is_a_symbol(name):
    s = sp.Symbol(name, positive=True)
    assert answer(s**x, x) == s**x / sp.log(s)
    assert answer(sp.cos(s), s) == sp.sin(s)
    assert value(sp.exp(-s * x), (x, 0, sp.oo)) == 1 / s
    assert value(s * t, (s, 0, t), (t, 0, 2)) == 2
    assert integrate(s * x, x).antiderivative.subs({name: 2}) == parse("x^2")


@pytest.mark.parametrize("name", ODD_NAMES)
def test_records_reload(name):
    s = sp.Symbol(name, positive=True)
    for result in (integrate(s**t, t), integrate(s**x, x), integrate(s * a, s)):
        again = reloaded(result)
        assert (again.partial, again.variable) == (result.partial, result.variable)
        assert again.assumptions == result.assumptions and again.verify()
    for result in (integrate(t**a, (t, 0, s)), integrate(s * a, (s, 0, 1))):
        again = reloaded(result)
        assert (again.value, again.ranges) == (result.value, result.ranges)


def test_text_beside_a_symbol_means_that_symbol():
    s = sp.Symbol("E")
    assert str(integrate(sp.exp(-s * x), (x, 0, sp.oo), assume="E > 0").valid_if) == "True"
    assert value(s, (x, 0, "2*E")) == 2 * s**2
    F = integrate(s, x).antiderivative
    assert sp.sympify(F.subs(x="2*E")) == 2 * s**2 and F.mathematica() == "E$*x"


def test_an_unknown_number_may_be_complex():
    for c in (sp.elliptic_k(2), f(sp.I)):
        assert value(sp.im(c), (x, 0, 1)) == sp.im(c)
        assert answer(c * sp.cos(x), x) == c * sp.sin(x)


def test_symbols_of_one_name_stay_apart():
    one, other = sp.Dummy("d"), sp.Dummy("d")
    assert answer(one * other, one) == one**2 * other / 2
    positive = sp.Symbol("x", positive=True)
    assert answer(x * positive, x) == x**2 * positive / 2
    assert value(x, (x, 0, positive)) == positive**2 / 2
    F = integrate(x * positive, positive).antiderivative
    assert sp.sympify(F.subs({x: 2})) == positive**2
    assert sp.sympify(differentiate(F, x)) == positive**2 / 2


def test_constants():
    assert answer(sp.GoldenRatio, x).expand() == ((1 + sp.sqrt(5)) * x / 2).expand()
    for c in (sp.EulerGamma, sp.Catalan, sp.pi, sp.TribonacciConstant, sp.CRootOf(t**5 - t - 1, 0)):
        assert answer(c * sp.cos(x), x) == c * sp.sin(x)
    for bad in (sp.oo * x, sp.zoo, sp.nan, x > 0, sp.ImmutableMatrix([x])):
        with pytest.raises(InputError):
            integrate(bad, x)


def test_floats_come_back():
    assert answer(0.5 * x, x) == 0.25 * x**2
    assert answer(sp.exp(0.25 * x), x) == 4.0 * sp.exp(0.25 * x)
    assert answer(x**1.5, x) == 0.4 * x**2.5
    assert value(0.5 * x, (x, 0, 1)) == value(2 * x, (x, 0, 0.5)) == sp.Float(0.25)
    assert sp.sympify(integrate(0.5 * x, x).antiderivative.subs(x=1)) == sp.Float(0.25)
    assert value(sp.Float("0.1", 30), (x, 0, 1)) == sp.Float("0.1", 30)
    assert value(x / 2, (x, 0, 1)) == sp.Rational(1, 4)
    assert value(2.0 * x, (x, 0, 1)).is_Float and value(2 * x, (x, 0, 1)).is_Integer


def test_assumptions_carry_over():
    assert integrate(sp.exp(-p * x), (x, 0, sp.oo)).valid_if == parse_condition("True")
    negative = sp.Symbol("q", negative=True)
    assert integrate(sp.exp(-negative * x), (x, 0, sp.oo)).status == "divergent"
    assert integrate(sp.exp(sp.Symbol("c", nonzero=True) * x), x).conditions == ()
    assert integrate(x**p, x).conditions == ()
    m = sp.Symbol("m", integer=True, positive=True)
    assert value(sp.cos(m * x), (x, 0, sp.pi)) == 0
    assert answer(n**2, n) == n**3 / 3
    assert value(p, (p, -1, 1)) == 0
    with pytest.raises(InputError, match="contradict"):
        integrate(p * x, x, assume="p < 0")


def parse_condition(text):
    return parse(f"Piecewise((1, {text}), (0, True))").pieces[0][1]


def test_a_symbol_that_is_not_real_is_not_taken_for_real():
    j = sp.Symbol("j", imaginary=True)
    assert answer(j * x, x) == j * x**2 / 2
    assert integrate(sp.exp(-(j**2) * x), (x, 0, sp.oo)).status != "convergent"
    z = sp.Symbol("z", complex=True, real=False)
    assert answer(z, x).subs(z, 1 + sp.I).expand() == x + sp.I * x


@pytest.mark.parametrize(
    "assume",
    [
        a > 0, sp.Q.positive(a), [a > 1, b < 0], (a > 0) & (a < sp.oo), "a > 0", {a > 0},
        sp.Q.positive(a) & sp.Q.integer(a), sp.Contains(a, sp.S.Naturals), (a > 3) | sp.Eq(a, 1),
        sp.Contains(a, sp.Interval(1, 2)), sp.Q.gt(a, 0),
    ],
    ids=str,
)  # fmt: skip
def test_assume(assume):
    result = integrate(sp.exp(-a * x), (x, 0, sp.oo), assume=assume)
    assert (sp.sympify(result.value), sp.sympify(result.valid_if)) == (1 / a, sp.true)


def test_conditions_come_back():
    s = sp.Symbol("E", real=True)
    assert sp.sympify(integrate(x**s, (x, 0, 1)).valid_if) == (s > -1)
    assert value(x**s, (x, 0, 1), assume=s > 0) == 1 / (s + 1)
    assert [sp.sympify(c) for c in integrate(sp.exp(s * x), x).conditions] == [s]


def test_an_unknown_function_of_parameters_is_a_constant():
    for c in (f(a), f(a).diff(a), sp.LambertW(2), sp.IndexedBase("A")[n], sp.zeta(3, a)):
        assert answer(c * sp.cos(x), x) == c * sp.sin(x)
    result = integrate(f(a) * x, x)
    F = result.antiderivative
    assert sp.sympify(F.subs({a: 2})) == sp.sympify(F.subs(a=2)) == f(2) * x**2 / 2
    assert reloaded(result).antiderivative == F
    assert integrate(F, a).status == "undecided"
    with pytest.raises(InputError, match=r"f\(a\)"):
        differentiate(F, a)


@pytest.mark.parametrize(
    "g",
    [f(x), f(x).diff(x), x * f(f(x), a), sp.Function("gamma")(x), sp.Integral(f(t), (t, 0, x))],
    ids=str,
)
def test_an_unknown_function_of_the_variable_is_undecided(g):
    result = integrate(g, x)
    assert result.status == "undecided" and sp.sympify(result.remainder) == g
    assert result.steps[-1].title == "undecided" and result.verify()
    assert integrate(g).status == integrate(g, "x").status == "undecided"
    assert integrate(g, (x, 0, 1)).status == integrate(g, (b, 0, 1), (x, 0, 1)).status
    assert integrate(g, (x, 0, 1)).status == limit(g, x, 0).status == "undecided"
    assert series(g, x).value is None
    assert integrate_many([g], x)[0].status == "undecided"


@pytest.mark.parametrize(
    "text",
    [
        "arctan(x)", "log10(x)", "binomial(x, 2)", "Heaviside(x - 1)", "Max(x, 1, a)", "Mod(x, 2)",
        "Piecewise((x, (x > 0) & (x < 1)), (0, True))", "DiracDelta(x, 1)", "besselj(1, x)",
        "RootSum(z**3 + z + 1, Lambda(z, z*log(x - z)))", "1e-5*x**(3/2)", "Abs(x)*sign(x)",
    ],
)  # fmt: skip
def test_what_prints_readably_is_read_alike(text):
    g = sp.sympify(text)
    assert integrate(g, x).integrand == parse(str(g))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_goes_both_ways(name):
    function = FUNCTIONS[name]
    args = [Sym("x"), Sym("a")] if function.definition else [Sym("a"), Sym("x")]
    ours = call(name, *args[: function.arity])
    theirs = sp.sympify(ours)
    assert theirs == sp.sympify(str(ours))
    if name != "real_root":  # SymPy has only a formula for it
        assert parse("t").subs(t=theirs) == ours


@pytest.mark.parametrize("c", [a, sp.pi, sp.sqrt(2), sp.Symbol("z"), 1], ids=str)
def test_root_sums(c):
    F = integrate(1 / (x**5 + c * x + 3), x).antiderivative
    assert "RootSum" in str(F) and parse(str(F)) == F
    for theirs in (sp.sympify(F), sp.sympify(str(F))):
        assert theirs.has(sp.RootSum) and theirs.free_symbols == {x} | sp.S(c).free_symbols
        point = {"x": 2, "a": 1, "z": 1}
        assert abs(evaluate(theirs, point) - evaluate(F, point)) < 1e-12


def test_limits_and_series():
    found = limit(sp.exp(-p * x) + p, x, sp.oo)
    assert found.status == "finite" and sp.sympify(found.value) == p
    assert sp.sympify(series(sp.exp(p * x), x, 0, 2).value) == 1 + p * x


def test_the_functions_on_trees():
    assert sp.sympify(differentiate(p**3, p)) == sp.sympify(differentiate(p**3)) == 3 * p**2
    assert evaluate(p**2, {p: 3}) == 9 and size(p**2) == 2
    F = integrate(p * x, x).antiderivative
    assert F.evaluate({p: sp.Rational(1, 2), x: 2}) == 1 == F.to_function(x, p)(2, 0.5)
    assert sp.sympify(parse("a*t").subs({a: p})) == p * t


def test_pickles_and_processes():
    d = sp.Dummy("d", positive=True)
    result = pickle.loads(pickle.dumps(integrate(0.5 * d * f(a), (x, 0, 1))))
    assert sp.sympify(result.value) == 0.5 * d * f(a)
    odd = sp.Symbol("x y")
    with ProcessPoolExecutor(1) as pool:
        found = integrate_many([x**p, (d * odd, (x, 0, 1), (odd, 0, 2)), None], x, executor=pool)
    assert sp.sympify(found[0].antiderivative) == x ** (p + 1) / (p + 1)
    assert sp.sympify(found[1].value) == 2 * d and found[2].kind == "input"


def test_one_call_leaves_no_trace_in_the_next():
    integrate(0.5 * sp.exp(-p * x), (x, 0, sp.oo))
    assert value("exp(-p*x)/2", ("x", 0, "oo")) == 1 / (2 * sp.Symbol("p"))


def test_we_do_not_import_it_first():
    script = (
        "import sys, risch\n"
        "r = risch.integrate(risch.parse('x*a'), 'x'); risch.to_record(r); r.partial.subs(a=1)\n"
        "assert not {'sympy', 'numpy'} & sys.modules.keys()"
    )
    subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[1], check=True)
