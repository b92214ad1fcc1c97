"""Formulas reach each peer in its own spelling, and its answers come back in SymPy's."""

import pytest

from benchmarks.engines.consoles import FriCAS, Giac, Maxima
from benchmarks.engines.dialects import FRICAS, GIAC, MAXIMA, SYMPY, safe_names
from benchmarks.syntax import Unreadable, read, size

NAMES = {"t": "x", "e": "k00"}


def test_reserved_names_are_replaced_and_constants_kept():
    names = safe_names("e*i + D*gamma*x + E*pi*I*t + gamma(t)", "t")
    assert names == {"t": "x", "D": "k00", "e": "k01", "gamma": "k02", "i": "k03", "x": "k04"}
    assert SYMPY.write("gamma*gamma(t)*x", names) == "k02*gamma(x)*k04"


@pytest.mark.parametrize(
    ("dialect", "expected"),
    [
        (SYMPY, "E**k00*log(x)+I*pi*sech((x+1)*2)"),
        (FRICAS, "%e^k00*log(x)+%i*%pi*sech((x+1)*2)"),
        (MAXIMA, "%e^k00*log(x)+%i*%pi*sech((x+1)*2)"),
        (GIAC, "exp(1)^k00*ln(x)+i*pi*(1/cosh((x+1)*2))"),
    ],
)
def test_writing(dialect, expected):
    assert dialect.write("E**e*ln(t) + I*pi*sech((t + 1)*2)", NAMES) == expected


@pytest.mark.parametrize(
    ("dialect", "answer", "expected"),
    [
        (FRICAS, "(1/2)::AlgebraicNumber()*x^2+pi()", "(1/2)*t**2+pi"),
        (FRICAS, "[rootOf(%%N0^3+k00,%%N0),Gamma(2,x)]", "[rootOf(_N0**3+e,_N0),uppergamma(2,t)]"),
        (MAXIMA, "li[2](-x)+%e^-x*expintegral_ei(%i*k00)", "polylog(2,-t)+E**-t*Ei(I*e)"),
        (GIAC, "i*ln(abs(x))+igamma(1/3,k00)", "I*log(Abs(t))+lowergamma(1/3,e)"),
    ],
)
def test_reading(dialect, answer, expected):
    assert dialect.read(answer, NAMES) == expected


@pytest.mark.parametrize(
    ("engine", "output", "outcome"),
    [
        (FriCAS, "@=x^2=@@END@\nValue = NIL\n", "answer"),
        (FriCAS, "@=integral(x^x,x::Symbol)=@@END@\nValue = NIL\n", "unevaluated"),
        (FriCAS, ">> Error detected within library code\n@END@\nValue = NIL\n", "error"),
        (Maxima, "@=expintegral_ei(x)=@@END@\n", "answer"),
        (Maxima, "@=x+'integrate(x^x,x)=@@END@\n", "unevaluated"),
        (Giac, 'read("task")\n@=x^2/2=@\n', "answer"),
        (Giac, 'read("task")\n"Error: Bad Argument Value"\n3>> ', "error"),
    ],
)
def test_console_output(engine, output, outcome):
    with engine() as peer:
        assert peer.interpret(output).outcome == outcome


@pytest.mark.parametrize("text", ["", "x +", "(x", "x)", "2 x", "f(x,,y)", "x $ y", "(" * 5000])
def test_malformed_formulas(text):
    with pytest.raises(Unreadable):
        read(text)


def test_long_sums_are_flat_and_share_subtrees():
    tree = read("+".join(["log(x)"] * 5000))
    assert len(tree.args) == 5000
    assert tree.args[0] is tree.args[-1]


def test_size_ignores_spacing_and_brackets():
    assert size("x**2*log(x) - 10") == size("((x^2)*ln(x))-10") == 5
