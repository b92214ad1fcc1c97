"""Whole integrals as text, and declared symbols, through the function, the command and batches."""

import json
import pickle

import pytest

from integrate import InputError, integrate
from integrate.batch import integrate_many
from integrate.cli import main
from integrate.expr import ParseError, Sym, parse
from integrate.record import from_record, to_record


@pytest.mark.parametrize(
    ("text", "integrand", "variable"),
    [
        (r"\int x e^x \, dx", "x*exp(x)", "x"),
        (r"$$\int xe^xdx$$", "x*exp(x)", "x"),
        (r"\[ I = \displaystyle\int a t\,\mathrm{d}t = ? \]", "a*t", "t"),
        (r"\int \frac{dx}{1+x^2}", "1/(1 + x^2)", "x"),
        (r"\int \frac{x\,\mathrm{d}x}{c+dx}", "x/(c + d*x)", "x"),
        (r"\int \frac{\sin x \, dx}{\cos x}", "sin(x)/cos(x)", "x"),
        (r"\int (c+dx)^2 dx", "(c + d*x)^2", "x"),
        (r"\int dy\, x y", "x*y", "y"),
        (r"\int r\sin\theta\,d\theta", "r*sin(theta)", "theta"),
        (r"\int x_1 x \text{ d}x_1", "x_1*x", "x_1"),
        (r"\int \ln x \mathrm{dx}", "log(x)", "x"),
        (r"\int dx", "1", "x"),
        (r"\int t^2", "t^2", "t"),
        ("∫ x sin 2x dx", "x*sin(2*x)", "x"),
        ("∫speed*t*dt", "speed*t", "t"),
        ("∫ dx/(1 + x²)", "1/(1 + x^2)", "x"),
        ("∫ x dx/(1 + x)", "x/(1 + x)", "x"),
        ("∫2^x dx", "2^x", "x"),
        ("∫ a cos θ dθ", "a*cos(θ)", "θ"),
    ],
)
def test_indefinite(text, integrand, variable):
    result = integrate(text)
    assert (result.integrand, result.variable) == (parse(integrand, variable), Sym(variable))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (r"\int_0^{\pi} x^{2}\sin x\,dx", "pi^2 - 4"),
        (r"\int\limits^1_0 x\,dx", "1/2"),
        (r"\int_0^1x^2dx", "1/3"),
        (r"\int_0^\frac{\pi}{2} \cos x\,dx", "1"),
        (r"\int_{-\infty}^{+\infty} e^{-x^2}\,dx", "sqrt(pi)"),
        (r"\int_0^\infty \frac{dx}{1+x^2}", "pi/2"),
        (r"\int_1^e \ln x\,dx", "1"),
        (r"\int_0^{ab} 1\,dx", "a*b"),
        (r"\int_{-8}^{1} \sqrt[3]{x}\,dx", "-45/4"),
        (r"\int_0^1\int_0^x xy\,dy\,dx", "1/8"),
        (r"\int_0^1\left(\int_0^2 e^{y}\,dy\right)dx", "exp(2) - 1"),
        (r"\int_0^{2\pi}\!\int_0^1 r\,dr\,d\theta", "pi"),
        (r"\mathrm{p.v.}\int_{-1}^{1}\frac{dx}{x}", "0"),
        (r"\int_0^\infty E e^{-E} dE", "1"),
        ("∫_0^π sin(x) dx", "2"),
        ("∫₀¹ x² dx", "1/3"),
        ("∫_0^∞ exp(-x) dx", "1"),
        ("∫_{-1}^{10} 1 dx", "11"),
        ("∫_-1^(1/2) 2 dx", "3"),
    ],
)
def test_definite(text, value):
    assert integrate(text).value == parse(value)


@pytest.mark.parametrize(
    ("text", "given", "cause"),
    [
        (r"\int t\,dt", ["x"], "over t, not over x"),
        (r"\int_0^1 x\,dx", [("x", 0, 2)], "upper limit in the text is 1, not 2"),
        (r"\int_0^1 x\,dx", [("x", 0, 1), ("y", 0, 1)], "name the variables"),
        (r"\int_0 x\,dx", [], "both its limits"),
        (r"\int_0^12x\,dx", [], "ambiguous limit"),
        (r"\int\int xy\,dx\,dy", [], "needs limits"),
        (r"\int xy\,dx\,dy", [], "differential"),
        (r"\int xy dx dy", [], "differential"),
        (r"2\int x\,dx", [], "one integral alone"),
        (r"\int x\,dx + 1", [], "one integral alone"),
        (r"\int \frac{dx}{x} + 1", [], "one integral alone"),
        (r"\int x\,dx + \int 1\,dx", [], "one integral alone"),
        (r"\int x\,d(x^2)", [], "differential"),
        (r"\int_0^1 x\,dx = 1", [], "one integral alone"),
        (r"\int dx^2", [], "differential"),
        (r"\int \sin\frac{dx}{x}", [], "differential"),
        ("\\int \tan x \\,dx", [], "control character"),
        ("∫0^1 x dx", [], "ambiguous limits"),
        ("∫ x*grady", [], "differential"),
        (r"\iint xy\,dx\,dy", [], "for each variable"),
    ],
)
def test_refusals(text, given, cause):
    with pytest.raises(InputError, match=cause):
        integrate(text, *given)


def test_arguments_may_agree_with_the_text_or_add_to_it():
    for text, place in (
        (r"\int_0^1 x\,dx", "x"),
        (r"\int_0^1 x\,dx", ("x", 0, 1)),
        (r"\int x\,dx", ("x", 0, 1)),
    ):
        assert integrate(text, place).value == parse("1/2")


def test_an_error_keeps_its_column():
    with pytest.raises(ParseError) as caught:
        integrate(r"\int_0^1 x^23\,dx")
    assert caught.value.column == 12


def test_the_command(capsys):
    assert main([r"\int_0^{\pi} \sin t\,dt"]) == main(["∫ a dt"]) == 0
    assert capsys.readouterr().out.split() == ["2", "a*t"]
    assert main([r"\int t\,dt", "x"]) == 2


def test_batches(tmp_path):
    problems, answers = tmp_path / "problems.txt", tmp_path / "answers.jsonl"
    problems.write_text("\\int_0^{\\pi} \\sin t\\,dt\nkT*x\n")
    assert main(["--batch", str(problems), "--output", str(answers), "--symbols", "kT"]) == 0
    first, second = map(json.loads, answers.read_text().splitlines())
    assert (first["value"], second["status"]) == ("2", "elementary")
    many = integrate_many([r"\int_0^1 2t\,dt", "E*I"], symbols="E I")
    assert many[0].value == parse("1")
    assert many[1].status == "error"  # two symbols, so the variable must be named


def test_declared_symbols():
    result = integrate("w*x^2/(E*I) + exp(1 - x/kT)", symbols="E I kT", assume="E > 0, I > 0")
    assert result.antiderivative.free == {"w", "x", "E", "I", "kT"}
    for copy in (result, pickle.loads(pickle.dumps(result)), from_record(to_record(result))):
        assert copy.antiderivative == result.antiderivative
        assert copy.verify()


def test_declared_symbols_as_the_variable_and_in_limits():
    result = integrate("exp(-E/kT)", ("E", 0, "I"), symbols="E I kT", assume="kT > 0")
    assert result.value.free == {"I", "kT"}
    assert from_record(to_record(result)).value == result.value
    assert integrate("1", ("x", 0, "e"), symbols="e").value == Sym("e")
    assert integrate("e^x", symbols="e").integrand.free == {"e", "x"}


def test_a_constant_prints_apart_from_a_symbol_of_its_name():
    for expr in (
        integrate("E*exp(x)", ("x", 0, 1), symbols="E").value,
        integrate("I*exp(%i*x)", symbols="I").antiderivative,
    ):
        assert parse(str(expr), symbols="E I") == expr
    assert parse("E + %e", symbols="E").mathematica() == "E$ + E"


def test_a_record_from_the_command_keeps_declared_symbols(capsys):
    main(["E*x + ω_0", "--symbols", "E", "--format", "json"])
    record = json.loads(capsys.readouterr().out)
    assert record["integrand"].isascii()
    assert from_record(record).integrand.free == {"E", "x", "ω_0"}


def test_the_command_notes_e_and_i(capsys):
    main(["x/(E*I)"])
    assert "--symbols" in capsys.readouterr().err
    main(["x/(E*I)", "--symbols", "E I"])
    assert tuple(capsys.readouterr()) == ("x**2/(2*E*I)\n", "")
