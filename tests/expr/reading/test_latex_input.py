"""LaTeX as it is pasted, and as it is written here."""

import random
import subprocess
import sys

import pytest

from integrate.expr import FUNCTIONS, InputError, ParseError, Sym, call, parse, read_problem
from tests.generators import FLAVOURS, random_expression

READINGS = r"""
x^{2}\sin x                              ; x^2*sin(x)
$x^2$                                    ; x^2
$$ax+b$$.                                ; a*x + b
\(2ax\)                                  ; 2*a*x
\[ \displaystyle \dfrac{1}{1+x^2} \]     ; 1/(1 + x^2)
\begin{equation} x \end{equation}        ; x
\frac12 x + \tfrac1x + \frac\pi2         ; x/2 + 1/x + pi/2
{1 \over x}                              ; 1/x
\sqrt{x}\sqrt2 + \sqrt[4]{x}             ; sqrt(x)*sqrt(2) + x^(1/4)
\sqrt[3]{x} + \sqrt[3]{2} + \sqrt[n]{x}  ; real_root(x, 3) + 2^(1/3) + x^(1/n)
\left(x+1\right)^2\cdot 3\times x        ; 3*x*(x + 1)^2
\bigl(x+1\bigr)\Big[x-1\Big]             ; (x + 1)*(x - 1)
xe^{-x^2/2}                              ; x*exp(-x^2/2)
e^x\sin x + \mathrm{e}^{2}               ; exp(x)*sin(x) + exp(2)
e^{i\pi x}                               ; exp(I*pi*x)
\exp\left(-ix\right)                     ; exp(-I*x)
\log_2 x + \log_{10}(x) + \ln x          ; log(x, 2) + log(x, 10) + log(x)
\sin^2 x\cos^{3}(2x)                     ; sin(x)^2*cos(2*x)^3
\sin^2x                                  ; sin(x)^2
\sin^{-1} x + \tanh^{-1}(x)              ; asin(x) + atanh(x)
\sin 2x \cos 3x                          ; sin(2*x)*cos(3*x)
\sin x^2 + \sin\omega x                  ; sin(x^2) + sin(omega*x)
\sin\frac{\pi}{2}x                       ; sin(pi*x/2)
\cos x(1+\sin x)                         ; cos(x)*(1 + sin(x))
\sin x e^x + \sin x/x                    ; sin(x)*exp(x) + sin(x)/x
\ln\ln x + \ln|x| + \ln 2\cdot 2^x       ; log(log(x)) + log(abs(x)) + log(2)*2^x
\log{\left(x + 1 \right)}^{2}            ; log(x + 1)^2
\operatorname{erf}(x)\operatorname{sech} x ; erf(x)*sech(x)
\text{arccot}(x) + \mathrm{Li}_2(x)      ; acot(x) + polylog(2, x)
\lvert x\rvert + \left|x-1\right| + 2|x+1| ; abs(x) + abs(x - 1) + 2*abs(x + 1)
||x|-1|                                  ; abs(abs(x) - 1)
\lfloor x\rfloor\lceil x\rceil           ; floor(x)*ceiling(x)
\alpha x_0 + \lambda a_{12} + x^2_{max}  ; alpha*x_0 + lamda*a_12 + x_max^2
\omega x + ω                             ; omega*x + omega
$a(x+1) + x(x-1) + k(1-k)$               ; a*(x + 1) + x*(x - 1) + k*(1 - k)
\Gamma(a)\delta(x-1)                     ; gamma(a)*DiracDelta(x - 1)
\theta(1-\theta)                         ; theta*(1 - theta)
\frac{x^n}{n!}\binom{x}{2}               ; x^n/gamma(n + 1)*x*(x - 1)/2
\frac{a+bx}{c+dx}                        ; (a + b*x)/(c + d*x)
x^{2}*sin(x)                             ; x^2*sin(x)
\max\{x, 1\}                             ; Max(x, 1)
\begin{cases}x,&0\le x<1\\2&\text{otherwise}\end{cases} ; Piecewise((x, 0 <= x < 1), (2, True))
"""

REFUSALS = r"""
$x^23$             ; ambiguous power
\frac123           ; missing operator
$x^-1$             ; braces
$x^(2)$            ; braces
$x_12$             ; ambiguous subscript
$x^2^3$            ; unexpected
$1/2x$             ; ambiguous division
2\frac{1}{2}x      ; mixed number
1\,000x            ; missing operator
$1e-3x$            ; ambiguous e
\sin x/2           ; ambiguous argument
\ln x(x+1)         ; ambiguous argument
\ln y\sqrt{x}      ; ambiguous argument
\sin(n+1)x         ; ambiguous argument
\sin\omega\cdot x  ; ambiguous argument
\ln(x+1)^2         ; ambiguous power
\ln^{-1}x          ; ambiguous power
\sqrt12            ; ambiguous root
$f(x)$             ; not a known function
$f(x+1)$           ; not a known function
$f^2(x)$           ; not a known function
p\left(x\right)    ; not a known function
J_{0}(x)           ; not a known function
$f'(x)$            ; derivatives
\frac{d}{dx}x^2    ; differential
x^2\,dx            ; differential
x\mathrm{d}x       ; differential
x\Delta x          ; ambiguous \Delta
$[x]$              ; ambiguous bracket
x\{x\}             ; ambiguous bracket
Evaluate $x^2$     ; looks like a word
$x$ + $y$          ; one formula
$xsin(x)$          ; ambiguous letters
\mathrm{e}^{ix}    ; ambiguous i
\sin 30^\circ      ; radians
\sum_{n=1}^3 x^n   ; sums are not read
\operatorname{Ai}(x) ; not read
\frac{1}{x         ; never closed
\frac{x}{0}        ; division by zero
x + \infty         ; limit of integration
\int x\,dx         ; only integrate reads it
"""


def rows(table):
    return [[part.strip() for part in row.split(" ; ")] for row in table.strip().splitlines()]


@pytest.mark.parametrize(("text", "plain"), rows(READINGS))
def test_readings(text, plain):
    assert parse(text) == parse(plain)


@pytest.mark.parametrize(("text", "cause"), rows(REFUSALS))
def test_refusals(text, cause):
    with pytest.raises(ParseError) as caught:
        parse(text)
    assert cause in caught.value.cause


def test_italic_capitals_are_symbols():
    assert parse(r"\frac{x}{EI}").free == {"x", "E", "I"}


def test_the_variable():
    assert read_problem(r"t(t+1)e^{t}") == (parse("t*(t + 1)*exp(t)", "t"), Sym("t"))
    assert read_problem(r"\sin t_1")[1] == Sym("t_1")
    assert read_problem(r"a\sin\theta", r"\theta")[1] == Sym("theta")
    assert read_problem(r"a\sin\theta", "θ")[0].free == {"a", "θ"}
    assert read_problem("$a x_1$", "x1")[0].free == {"a", "x1"}


@pytest.mark.parametrize("flavour", FLAVOURS)
def test_random_expressions_read_back(flavour):
    draw = random.Random(flavour)
    more = "; sin(a*x); abs(x - 1); floor(x); atan(x); alpha; omega_0; rate; f; d; sqrt(x + 1)"
    leaves = [parse(leaf) for leaf in (FLAVOURS[flavour] + more).split(";")]
    for _ in range(150):
        try:
            expr = random_expression(draw, leaves, 4)
        except InputError:
            continue
        assert parse(expr.latex()) == parse(str(expr)), expr.latex()


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_reads_back(name):
    entry, u = FUNCTIONS[name], parse("x + a")
    orders = [3] * (entry.arity - 1 + bool(entry.optional))
    value = call(name, u, *orders) if entry.definition else call(name, *orders, u)
    for expr in (value, value**2 * u, Sym("b") * value * Sym("x")):
        assert parse(expr.latex()) == expr


@pytest.mark.parametrize(
    "text",
    [
        "x + 2*RootSum(z^3 + z + a, Lambda(z, z*log(x - z)))",
        "RootSum(z^3 + z + 1, Lambda(z, -log(x - z)/(3*z^2 + 1))) - x",
        "x*Piecewise((1, (x > 0) & ((a < 1) | Ne(b, 2))), (x, (x + 1)*a <= 2), (0, True))",
        "Catalan*x + Heaviside(x) + DiracDelta(x) + 2*3^x",
    ],
)
def test_structures_read_back(text):
    assert parse(parse(text).latex()) == parse(text)


def test_any_text_is_read_or_refused():
    draw = random.Random(1)
    pieces = [part for text, _ in rows(READINGS) + rows(REFUSALS) for part in (text, *text)]
    for _ in range(3000):
        text = "$" + "".join(draw.choices(pieces, k=draw.randint(1, 5)))
        try:
            parse(text[: draw.randint(1, 2 * len(text))])
        except ParseError as error:
            assert error.column >= 1
    with pytest.raises(ParseError):
        parse(r"\sqrt{" * 500 + "x" + "}" * 500)


def test_plain_text_does_not_load_the_reader():
    code = (
        "import sys, integrate; integrate.integrate('x*sin(x)');"
        "assert 'integrate.expr.reading.latex' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
