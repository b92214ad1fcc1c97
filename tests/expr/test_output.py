import gmpy2
import pytest

from integrate.expr import EvaluationError, InputError, Sym, parse

ROOT_SUM = "RootSum(z**3 + z + 1, Lambda(z, z*log(x - z)))"
PIECEWISE = "Piecewise((a, (x > 0) & Ne(a, 1)), (b, True))"


@pytest.mark.parametrize(
    "text",
    [
        ROOT_SUM,
        PIECEWISE,
        "Piecewise((1, ((x + 1)*a <= 0) | ((x >= 2) & Eq(a, b))), (-x, (x + 1)/2 < 3))",
        "-3*x**2/(2*a*sqrt(x + 1)) - 1/x**(3/2) + x**(-n) + (-1)**(1/3) + (2/3)**x",
        "(x**a)**b + x**(a**b) - (x + 1)",
    ],
)
def test_text_is_printed_as_it_was_read(text):
    assert str(parse(text)) == repr(parse(text)) == text


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("-x^2/2 - 1/3", r"-\frac{x^{2}}{2} - \frac{1}{3}"),
        ("(x + 1)/(a*(x - 1))", r"\frac{x + 1}{a \left(x - 1\right)}"),
        ("-(x + 1)", r"-\left(x + 1\right)"),
        ("2*3^x*(-2)^x", r"2 \cdot 3^{x} \left(-2\right)^{x}"),
        ("log(x)^2/sqrt(pi)", r"\frac{{\log\left(x\right)}^{2}}{\sqrt{\pi}}"),
        ("I*exp(x)^2", r"\mathrm{i} \left(\mathrm{e}^{x}\right)^{2}"),
        ("alpha*b1*x_max*_C0", r"\alpha b_{1} x_{\mathit{max}} \mathit{\_C0}"),
        ("Abs(x)*floor(x)", r"\left|x\right| \left\lfloor x\right\rfloor"),
        ("polylog(2, x)", r"\operatorname{Li}_{2}\left(x\right)"),
        (ROOT_SUM, r"\sum_{z \,:\, z^{3} + z + 1 = 0} z \log\left(x - z\right)"),
        (
            PIECEWISE,
            r"\begin{cases} a & \text{if } x > 0 \land a \ne 1 \\ b & \text{otherwise} \end{cases}",
        ),
    ],
)
def test_latex(text, latex):
    assert parse(text).latex() == latex
    assert parse(text)._repr_latex_() == rf"$\displaystyle {latex}$"


@pytest.mark.parametrize(
    ("text", "mathematica"),
    [
        ("-atan(x)^2/(2*sqrt(pi))", "-ArcTan[x]^2/(2*Sqrt[Pi])"),
        ("li(x) + uppergamma(a_1, x^(1/3))", "LogIntegral[x] + Gamma[a$1, x^(1/3)]"),
        (ROOT_SUM, "RootSum[Function[z, z^3 + z + 1], Function[z, z*Log[x - z]]]"),
        (PIECEWISE, "Piecewise[{{a, (x > 0) && (a != 1)}, {b, True}}]"),
    ],
)
def test_mathematica(text, mathematica):
    assert parse(text).mathematica() == mathematica


def test_subs_takes_names_text_numbers_and_expressions():
    expr = parse("a*log(x) + x")
    assert expr.subs(x=1) == parse("1")
    assert expr.subs({"log(x)": "t^2", Sym("a"): 0.5}, x=Sym("a")) == parse("t^2/2 + a")


def test_subs_ignores_a_pole_in_a_piece_that_does_not_apply():
    assert parse("Piecewise((1/x, Ne(x, 0)), (5, True))").subs(x=0) == parse("5")
    expr = parse("Piecewise((log(x), (x > 0) & (a > 0)), (a, a < x), (1, x <= 0), (2, True))")
    assert expr.subs(x=0) == parse("Piecewise((a, a < 0), (1, True))")


def test_evaluate_gives_the_digits_asked_for():
    value = parse("4*atan(x)").evaluate(x=1, digits=50)
    assert f"{value:.49f}" == "3.1415926535897932384626433832795028841971693993751"
    assert parse("sqrt(x)").evaluate({"x": -4}) == gmpy2.mpc(0, 2)
    assert float(parse("li(x)").evaluate(x="E")) == pytest.approx(1.8951178163559368)


def test_evaluate_raises_its_precision_through_cancellation():
    assert float(parse("exp(x) - 1").evaluate(x="10^-200")) == pytest.approx(1e-200, abs=0)
    assert float(parse("x/(exp(x) - 1)").evaluate(x="10^-200")) == pytest.approx(1)
    assert parse("log(4) - 2*log(2)").evaluate() == 0


def test_evaluate_refuses_poles_missing_values_and_absurd_precision():
    with pytest.raises(EvaluationError, match="pole"):
        parse("1/x").evaluate(x=0)
    with pytest.raises(EvaluationError, match="pole"):
        parse("1/(x - pi)").evaluate(x="pi")
    with pytest.raises(EvaluationError, match="a has no value"):
        parse("a*x").evaluate(x=1)
    with pytest.raises(InputError, match="digits"):
        parse("pi").evaluate(digits=0)
