"""The functions of the table on flat NumPy arrays, on the same branches as `evaluate`.

On a cut NumPy goes by the sign of a zero, which is an accident of rounding. So a part that is noise
is dropped first, and the zero gets the sign of the side that the table means.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial, reduce
from importlib.util import find_spec
from typing import Any, Final, TypeAlias

import numpy as np

from integrate.expr.errors import EvaluationError
from integrate.expr.functions import FUNCTIONS
from integrate.expr.functions.entry import Function
from kernel.rationals import Rational

__all__ = [
    "Array", "cleaned", "for_name", "power", "rational_power", "real_or_nan", "stored", "total",
]  # fmt: skip

Array: TypeAlias = Any
"""An array of floats or of complex numbers. NumPy is optional, so its types are not relied on."""

_Rule: TypeAlias = Callable[..., Array]
_NOISE: Final = 2.0**-45
_MOST_PRODUCTS: Final = 64


def _is_complex(u: Array) -> bool:
    return bool(u.dtype.kind == "c")


def cleaned(u: Array) -> Array:
    """Without any part that is noise beside the other, and real if no imaginary part is left."""
    if not _is_complex(u):
        return u
    real, imaginary = np.abs(u.real), np.abs(u.imag)
    is_real = (imaginary <= _NOISE * real) | ~np.isfinite(real)
    if is_real.all():
        return u.real.copy()
    u = u.copy()
    u.imag[is_real] = 0.0
    u.real[real < _NOISE * imaginary] = 0.0
    return u


def real_or_nan(u: Array) -> Array:
    """For operations that are undefined off the real line."""
    u = cleaned(u)
    return np.where(u.imag == 0, u.real, np.nan) if _is_complex(u) else u


def stored(result: Array, where: object, part: Array) -> Array:
    """`result` with `part` put in, made complex if it must be."""
    if _is_complex(part) and not _is_complex(result):
        result = result.astype(complex)
    result[where] = part
    return result


def total(*terms: Array) -> Array:
    """The sum. Imaginary parts that cancel do so exactly, even where the real part is small."""
    result = reduce(np.add, terms)
    imaginary = [np.abs(term.imag) for term in terms if _is_complex(term)]
    if len(imaginary) > 1:
        result.imag[np.abs(result.imag) <= _NOISE * reduce(np.add, imaginary)] = 0.0
        return result if result.imag.any() else result.real.copy()
    return result


def _cut_left_of(end: int, rule: _Rule) -> _Rule:
    """Continuous from above."""

    def function(u: Array) -> Array:
        u = cleaned(u)
        return rule(u.astype(complex) if not _is_complex(u) and (u < end).any() else u)

    return function


def _cut_beyond_one(rule: _Rule) -> _Rule:
    """Continuous from below on the right, and from above on the left."""

    def function(u: Array) -> Array:
        u = cleaned(u)
        if _is_complex(u) or (np.abs(u) > 1).any():
            u = u.astype(complex)
            u.imag[(u.imag == 0) & (u.real > 1)] = -0.0
        return rule(u)

    return function


def _cut_beyond_i(rule: _Rule) -> _Rule:
    """Continuous from the right above, and from the left below."""

    def function(u: Array) -> Array:
        u = cleaned(u)
        if _is_complex(u):
            u.real[(u.real == 0) & (u.imag < -1)] = -0.0
        return rule(u)

    return function


_log: Final = _cut_left_of(0, np.log)
_sqrt: Final = _cut_left_of(0, np.sqrt)


def power(base: Array, exponent: Array) -> Array:
    """The principal value."""
    base, exponent = cleaned(base), cleaned(exponent)
    if _is_complex(base) or _is_complex(exponent) or not (base < 0).any():
        return base**exponent
    return (base if (exponent == np.floor(exponent)).all() else base.astype(complex)) ** exponent


def rational_power(exponent: Rational) -> _Rule:
    """Small powers go by products and square roots, which beat the general routine."""
    n, index = int(exponent.numerator), int(exponent.denominator)
    if index > 2 or not 0 < abs(n) <= _MOST_PRODUCTS:
        fixed = np.array([float(exponent)])
        return lambda base: power(base, fixed)

    def function(base: Array) -> Array:
        result = base = _sqrt(base) if index == 2 else base
        for bit in bin(abs(n))[3:]:
            result = result * result * base if bit == "1" else result * result
        return result if n > 0 else 1 / result

    return function


def _floor(u: Array) -> Array:
    u = cleaned(u)
    return np.floor(u.real) + 1j * np.floor(u.imag) if _is_complex(u) else np.floor(u)


def _sign(u: Array) -> Array:
    return np.where(u == 0, 0, u / np.abs(u)) if _is_complex(u) else np.sign(u)


def _on_reals(rule: _Rule) -> _Rule:
    return lambda *operands: reduce(rule, map(real_or_nan, operands))


_RULES: Final[dict[str, _Rule]] = {
    "exp": np.exp, "log": _log,
    "sin": np.sin, "cos": np.cos, "tan": np.tan, "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh,
    "cot": lambda u: 1 / np.tan(u), "sec": lambda u: 1 / np.cos(u), "csc": lambda u: 1 / np.sin(u),
    "coth": lambda u: 1 / np.tanh(u), "sech": lambda u: 1 / np.cosh(u),
    "csch": lambda u: 1 / np.sinh(u),
    "asin": _cut_beyond_one(np.arcsin), "acos": _cut_beyond_one(np.arccos),
    "atanh": _cut_beyond_one(np.arctanh), "acosh": _cut_left_of(1, np.arccosh),
    "atan": _cut_beyond_i(np.arctan), "asinh": _cut_beyond_i(np.arcsinh),
    "Abs": np.abs, "sign": _sign, "floor": _floor, "re": np.real, "im": np.imag,
    "Max": _on_reals(np.maximum), "Min": _on_reals(np.minimum), "Mod": _on_reals(np.mod),
}  # fmt: skip


def for_name(name: str) -> _Rule | None:
    """The function on arrays, or None if it goes by its `definition`."""
    function = FUNCTIONS[name]
    if name in _RULES or function.definition is not None:
        return _RULES.get(name)
    if function.at_reciprocal is not None:
        return partial(_at_reciprocal, name, _RULES[function.at_reciprocal])
    return partial(_special, function, _scipy_rules().get(name))


def _at_reciprocal(name: str, rule: _Rule, u: Array) -> Array:
    zero = u == 0
    if name in ("acot", "acoth") and zero.any():
        return np.where(zero, np.pi / 2 * (1 if name == "acot" else 1j), rule(1 / u))
    return rule(1 / u)


def _special(function: Function, by_scipy: _Rule | None, *operands: Array) -> Array:
    """SciPy's values, and mpmath's wherever it has none."""
    args = [cleaned(operand) for operand in operands]
    length = max(arg.size for arg in args)
    if by_scipy is None or any(map(_is_complex, args[:-1])):
        result = np.full(length, np.nan)
    else:
        result = by_scipy(*args)
    missing = np.isnan(result)
    if missing.any():
        here = np.flatnonzero(reduce(np.logical_and, map(np.isfinite, args), missing))
        points = zip(*[np.broadcast_to(arg, length)[here].tolist() for arg in args], strict=True)
        if here.size:
            result = stored(result, here, cleaned(_by_mpmath(function, list(points))))
    return result


def _by_mpmath(function: Function, points: list[tuple[complex, ...]]) -> Array:
    try:
        import mpmath
    except ImportError:
        raise EvaluationError(f"{function.name} needs mpmath: install risch[numeric]") from None
    compute = getattr(mpmath.MPContext(), function.mpmath or function.name)

    def value(point: tuple[complex, ...]) -> complex:
        if function.whole_order and point[0] != abs(int(point[0].real)):
            return complex("nan")
        try:
            return complex(compute(*[z if z.imag else z.real for z in point]))
        except (ArithmeticError, ValueError, NotImplementedError, mpmath.libmp.NoConvergence):
            return complex("nan")  # a pole, or beyond mpmath

    return np.array([value(point) for point in points])


def _scipy_rules() -> dict[str, _Rule]:
    """Each gives NaN where SciPy has no value, or would take another branch."""
    if find_spec("scipy") is None:
        return {}
    from scipy import special

    def real(rule: _Rule) -> _Rule:
        return lambda *args: rule(*args[:-1], real_or_nan(args[-1]))

    def cut(rule: _Rule) -> _Rule:
        return lambda *args: _cut_left_of(0, partial(rule, *args[:-1]))(args[-1])

    def ei(u: Array) -> Array:  # real on the negative axis, which is neither side's limit
        if _is_complex(u):
            return np.where(u.imag == 0, special.expi(u.real), special.expi(u))
        return special.expi(u)

    def whole(k: Array, rule: _Rule, u: Array) -> Array:
        usable = (k >= 0) & (k == np.floor(k))
        return np.where(usable, rule(np.where(usable, k, 0).astype(int), u), np.nan)

    def uppergamma(a: Array, u: Array) -> Array:
        return np.where(a > 0, special.gamma(a) * special.gammaincc(a, u), np.nan)

    def polylog(k: Array, u: Array) -> Array:
        return np.where(k == 2, dilogarithm(u), np.nan)

    def dilogarithm(u: Array) -> Array:
        value = _cut_left_of(0, special.spence)(1 - u)
        small = np.abs(u) < 2.0**-6  # where 1 - u has lost the digits of u
        value[small] = u[small] * np.polyval([1 / k**2 for k in range(9, 0, -1)], u[small])
        return value

    def bessel(rule: _Rule, *by_order: _Rule) -> _Rule:
        def function(k: Array, u: Array) -> Array:
            if k.size == 1 and k[0] in (0, 1) and not _is_complex(u) and not (u < 0).any():
                return by_order[int(k[0])](u)
            return np.where(u == 0, np.nan, cut(rule)(k, u))

        return function

    return {
        "erf": special.erf, "erfc": special.erfc, "erfi": special.erfi, "gamma": special.gamma,
        "Ei": ei, "li": lambda u: ei(cleaned(_log(u))),
        "Si": lambda u: special.sici(u)[0], "Ci": cut(lambda u: special.sici(u)[1]),
        "Shi": lambda u: special.shichi(u)[0], "Chi": cut(lambda u: special.shichi(u)[1]),
        "fresnels": lambda u: special.fresnel(u)[0], "fresnelc": lambda u: special.fresnel(u)[1],
        "zeta": real(special.zeta), "uppergamma": real(uppergamma), "polylog": polylog,
        "polygamma": real(lambda k, u: whole(k, special.polygamma, u)),
        "expint": real(lambda k, u: whole(k, special.expn, u)),
        "besselj": bessel(special.jv, special.j0, special.j1),
        "bessely": bessel(special.yv, special.y0, special.y1),
        "besseli": bessel(special.iv, special.i0, special.i1),
        "besselk": bessel(special.kv, special.k0, special.k1),
    }  # fmt: skip
