"""Decimals, LaTeX, plots and the sign of life."""

import io
import sys
import threading

import pytest

from integrate import InputError, integrate
from integrate.alive import showing_life
from integrate.cli import main
from integrate.decimals import with_decimals
from integrate.expr import parse


@pytest.mark.parametrize(
    ("text", "style", "written"),
    [
        ("x^2/3 + 2*x - 1/8", "text", "0.3333*x**2 + 2*x - 0.125"),
        ("(x + 3)*exp(-x/10)/4", "text", "(0.25*x + 0.75)*exp(-0.1*x)"),
        ("sqrt(pi)*erf(x)/2", "text", "0.8862*erf(x)"),
        ("sqrt(x) + x^(5/2)", "text", "sqrt(x) + x**2.5"),
        ("log(x + I/3)", "text", "log(x + 0.3333*I)"),
        ("99999/100000", "text", "1"),
        ("exp(100)*x", "text", "2.688e43*x"),
        ("90817263540000000*x + 1/2", "text", "90817263540000000*x + 0.5"),
        ("(21/20)^x/2", "latex", r"0.5 \cdot 1.05^{x}"),
        ("x/10^9", "latex", r"1 \cdot 10^{-9} x"),
        ("(1/10^9)^x", "mathematica", "(1*^-9)^x"),
    ],
)
def test_decimals(text, style, written):
    assert with_decimals(parse(text), 4, style) == written


@pytest.mark.parametrize(
    "integrand",
    ["exp(-0.1*x)*sin(2.5*x)", "1/(x^3 + 2.5)", "x^-1.2345", "Max(x, 0.3)", "1/(x + I)"],
)
def test_decimals_read_back_to_the_same_values(integrand):
    result = integrate(integrand)
    for x in ("0.2", "1.7"):
        exact = complex(result.antiderivative.evaluate(x=x))
        assert complex(parse(result.decimals(12)).evaluate(x=x)) == pytest.approx(exact, rel=1e-9)


def test_decimals_of_a_definite_value():
    assert integrate("4/(1 + x^2)", ("x", 0, 1)).decimals(30) == "3.14159265358979323846264338328"
    assert integrate("1/x", ("x", 0, 1)).decimals().startswith("divergent")
    with pytest.raises(InputError, match="digits"):
        integrate("x").decimals(0)


def test_the_command_prints_decimals(capsys):
    assert main(["sin(x)", "--from", "0", "--to", "1", "--digits", "3"]) == 0
    assert capsys.readouterr().out == "0.46\n"
    assert main(["x", "--digits", "many"]) == 2


def test_a_notebook_shows_the_conditions_and_what_remains():
    shown = integrate("x^m + exp(x^2)", special=False)._repr_latex_()
    assert r"+ \int \mathrm{e}^{x^{2}} \, dx" in shown and r"m + 1 \ne 0" in shown
    assert integrate("x").latex() == r"\frac{x^{2}}{2}"
    assert integrate("x^x")._repr_latex_() is None


def test_a_plot_holds_the_integrand_and_its_antiderivative():
    pytest.importorskip("matplotlib")
    f, integral = integrate("a*x").plot(window=(0, 2), a=3).axes[0].lines[:2]
    assert (f.get_ydata()[-1], integral.get_ydata()[-1]) == (6, 6)
    assert integrate("sqrt(1 - x^2)").plot().axes[0].get_xlim() == (-1, 1)


def test_a_plot_shades_the_range(tmp_path):
    pytest.importorskip("matplotlib")
    above = integrate("x^2", ("x", 1, 2)).plot().axes[0].collections[0]
    places = above.get_paths()[0].vertices[:, 0]
    assert (places.min(), places.max()) == (1, 2)
    assert main(["exp(-x)", "--from", "0", "--to", "oo", "--plot", str(tmp_path / "f.png")]) == 0
    assert (tmp_path / "f.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("problem", "cause"),
    [
        (["a*x"], "a plot needs a number for a"),
        (["I*(x^2 + 1)"], "no real value"),
        (["x*y", ("x", 0, 1), ("y", 0, 1)], "iterated"),
    ],
)
def test_what_cannot_be_drawn(problem, cause):
    with pytest.raises(InputError, match=cause):
        integrate(*problem).plot()


def test_a_terminal_sees_a_sign_of_life_that_is_erased(monkeypatch):
    written = threading.Event()

    class Terminal(io.StringIO):
        def isatty(self):
            return True

        def flush(self):
            written.set()

    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with showing_life(every=0.001):
        written.wait()
    assert "working" in terminal.getvalue() and terminal.getvalue().endswith(" \r")
