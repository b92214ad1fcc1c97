import pytest

from integrate.expr import parse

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
