"""Real and imaginary parts of constants and of forms, on principal branches."""

from __future__ import annotations

from functools import lru_cache
from typing import TypeAlias

from integrate.analysis.cases import Undetermined, required_sign
from integrate.analysis.constants import is_real_number
from integrate.analysis.series.coefficients import times
from integrate.analysis.series.germs import Analytic, Germ
from integrate.analysis.series.symbols import ROOT, is_constant, names
from integrate.analysis.signs import is_real, sign
from integrate.expr import (
    HALF,
    MINUS_ONE,
    ONE,
    PI,
    ZERO,
    Add,
    Call,
    DivisionByZeroError,
    Expr,
    I,
    LogarithmOfZeroError,
    Mul,
    Num,
    Pow,
    RootSum,
    Sym,
    add,
    call,
    mul,
    num,
    power,
)
from integrate.expr.functions import FUNCTIONS
from integrate.expr.numeric.enclosure import enclose

__all__ = ["Parts", "is_evidently_real", "on_an_axis", "parts"]

Parts: TypeAlias = tuple[Expr, Expr]


def is_evidently_real(form: Expr, roots: bool = False) -> bool:
    """Whether it is real as it is written, with `roots` at real roots. No question is asked."""
    if type(form) is Num:
        return True
    if type(form) is Sym:
        return roots or not form.name.startswith(ROOT)
    if not form.free:
        return _is_plainly_real(form)
    if is_constant(form):
        return (roots or not names(form, ROOT)) and is_real(form)
    if type(form) is RootSum or (type(form) is Analytic and not form.germ.real):
        return False
    return all(is_evidently_real(arg, roots) for arg in form.args)


@lru_cache(maxsize=1024)
def _is_plainly_real(number: Expr) -> bool:
    """Not if imaginary parts cancel in it: rounding would move such a number off a cut."""
    box = enclose(number)
    return bool(is_real_number(number)) if box is None else box.is_real


def parts(form: Expr) -> Parts:
    """(re, im), both real, with form = re + I*im. The sign of a radicand may be asked for."""
    if form is I:
        return ZERO, ONE
    if is_evidently_real(form):
        return form, ZERO
    if type(form) is Add:
        pairs = [parts(term) for term in form.args]
        return add(*[re for re, _ in pairs]), add(*[im for _, im in pairs])
    if type(form) is Mul:
        result: Parts = (ONE, ZERO)
        for factor in form.args:
            result = _product(result, parts(factor))
        return result
    if type(form) is Pow:
        return _parts_of_power(form.base, form.exponent)
    if type(form) is Analytic:
        return _parts_of_germ(form)
    if type(form) is Call:
        return _parts_of_call(form)
    raise Undetermined("the imaginary part of a sum over roots is not known")


def on_an_axis(c: Expr) -> tuple[Expr, int] | None:
    """(r, k) with c = r*I**k and r > 0, for k = -1, 0, 1 or 2, if that is known without asking."""
    try:
        re, im = parts(c)
    except Undetermined:
        return None
    if im == ZERO and (side := sign(re)):
        return times(num(side), re), 1 - side
    if re == ZERO and (side := sign(im)):
        return times(num(side), im), side
    return None


def _product(a: Parts, b: Parts) -> Parts:
    return (
        add(times(a[0], b[0]), times(MINUS_ONE, times(a[1], b[1]))),
        add(times(a[0], b[1]), times(a[1], b[0])),
    )


def _norm(z: Parts) -> Expr:
    return add(times(z[0], z[0]), times(z[1], z[1]))


def _parts_of_power(base: Expr, exponent: Expr) -> Parts:
    re, im = z = parts(base)
    if type(exponent) is Num and type(n := exponent.value) is int:
        if im == ZERO:
            return power(re, n), ZERO
        if n < 0:
            z = _product((re, -im), (power(_norm(z), MINUS_ONE), ZERO))
        result = z
        for _ in range(abs(n) - 1):
            result = _product(result, z)
        return result
    modulus, angle = _polar(z)
    p, q = parts(exponent)
    size = mul(power(modulus, p), call("exp", -q * angle))
    return _rotated(size, p * angle + q * call("log", modulus))


def _rotated(size: Expr, angle: Expr) -> Parts:
    turns = 2 * angle / PI
    if type(turns) is Num and type(turns.value) is int:
        return ((size, ZERO), (ZERO, size), (-size, ZERO), (ZERO, -size))[turns.value % 4]
    return size * call("cos", angle), size * call("sin", angle)


def _polar(z: Parts) -> tuple[Expr, Expr]:
    """The modulus and the principal argument of a constant that is not zero."""
    re, im = z
    if im == ZERO or not required_sign(im):
        return (re, ZERO) if required_sign(re) >= 0 else (-re, PI)
    side = required_sign(im)
    modulus = side * im if re == ZERO else power(_norm(z), HALF)
    return modulus, side * PI / 2 - call("atan", re / im)


def _parts_of_call(form: Call) -> Parts:
    function = FUNCTIONS[form.name]
    re, im = z = parts(form.args[-1])
    if form.name == "exp":
        return _rotated(call("exp", re), im)
    if form.name == "log":
        modulus, angle = _polar(z)
        return call("log", modulus), angle
    if im == ZERO and function.real_on_reals:
        return call(form.name, re), ZERO
    if form.name == "sign":
        return _product(z, (power(_norm(z), -HALF), ZERO))
    if function.circular or function.hyperbolic:
        return _parts_of_wave(form.name, re, im)
    if function.by_logarithms is not None:
        try:
            return parts(function.by_logarithms(_formula, form.args[0]))
        except (DivisionByZeroError, LogarithmOfZeroError):
            raise Undetermined(f"{form} is undefined") from None
    box = None if form.free else enclose(form)
    if box is None:
        raise Undetermined(f"the imaginary part of {form.name} is not known here")
    return (ZERO, -I * form) if box.is_imaginary else (call("re", form), call("im", form))


def _formula(name: str, *args: Expr) -> Expr:
    return call(name, *args) if args else I if name == "I" else PI


def _parts_of_wave(name: str, re: Expr, im: Expr) -> Parts:
    function = FUNCTIONS[name]
    if function.circular:
        i, j = function.circular
        sine = call("sin", re) * call("cosh", im) + I * call("cos", re) * call("sinh", im)
        cosine = call("cos", re) * call("cosh", im) - I * call("sin", re) * call("sinh", im)
    else:
        i, j = function.hyperbolic or (0, 0)
        sine = call("sinh", re) * call("cos", im) + I * call("cosh", re) * call("sin", im)
        cosine = call("cosh", re) * call("cos", im) + I * call("sinh", re) * call("sin", im)
    return parts(sine**i * cosine**j)


def _parts_of_germ(form: Analytic) -> Parts:
    re, im = parts(form.small)
    if form.germ.real and im == ZERO:
        return form.germ.at(re, form.order), ZERO
    if not form.order and ZERO in (re, im):
        heading = form.germ.heading(ONE if im == ZERO else I)
        if heading is not None:
            start = form.germ.at(ZERO)
            re, im = parts(start)
            return (form - I * im, im) if heading == ONE else (re, -I * (form - re))
    germ = form.germ if form.germ.real else _reflected(form.germ)
    conjugate = germ.at(re - I * im, form.order)
    return (form + conjugate) / 2, I * (conjugate - form) / 2


def _reflected(germ: Germ) -> Germ:
    """The germ whose value at the conjugate of u is the conjugate of this one's at u."""

    def rule(k: int) -> Expr | None:
        c = germ.coefficient(k)
        if c is None:
            return None
        re, im = parts(c)
        return re - I * im

    return Germ(rule, False)
