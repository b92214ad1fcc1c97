"""Pictures of results, by matplotlib. They are drawn from samples, and prove nothing."""

from __future__ import annotations

import math
from collections.abc import Mapping
from importlib import import_module
from itertools import pairwise
from os import PathLike
from typing import Any, Final

from integrate.analysis.assumptions import Assumptions
from integrate.analysis.points import Infinity, Point
from integrate.definite.evaluation import Range
from integrate.expr import EvaluationError, Expr, InputError, Sym, evaluate, substitute
from integrate.expr.reading.problem import read_expression
from integrate.numerical import read_values

__all__ = ["File", "plot_area", "plot_integral"]

File = str | PathLike[str] | None
_Window = tuple[float, float]

_SAMPLES: Final = 801
_HALF_WIDTH: Final = 5.0
_LONGEST_LABEL: Final = 60


def plot_integral(
    integrand: Expr,
    answer: Expr | None,
    x: Sym,
    assumptions: Assumptions,
    file: File,
    window: tuple[object, object] | None,
    given: Mapping[str, object],
) -> Any:
    """The integrand where it is real, and there the real part of its antiderivative."""
    values = read_values(given, integrand.free - x.free, assumptions, "a plot")
    f = substitute(integrand, values)
    places = _grid(_read_window(window) if window else _where_real(f, x))
    heights = _heights(f, x, places)
    curves = {f"f = {_short(integrand)}": heights}
    if answer is not None:
        integral = _heights(substitute(answer, values), x, places, real_part=True)
        shown = [h if math.isnan(h) else F for F, h in zip(integral, heights, strict=True)]
        curves[f"F = {_short(answer)}"] = shown
    return _finish(_axes(x, places, curves, _at(values)), file)


def plot_area(
    integrand: Expr,
    ranges: tuple[Range, ...],
    caption: str,
    values: Mapping[Expr, Expr],
    file: File,
    window: tuple[object, object] | None,
) -> Any:
    """The integrand, with the area between the limits shaded by its sign."""
    if len(ranges) != 1:
        raise InputError("an iterated integral has no plot")
    ((x, lower, upper),) = ranges
    low, high = sorted(_place(end, values) for end in (lower, upper))
    places = _grid(_read_window(window) if window else _around(low, high))
    places = sorted({*places, *[end for end in (low, high) if places[0] < end < places[-1]]})
    f = substitute(integrand, {old: new for old, new in values.items() if old != x})
    heights = _heights(f, x, places)
    title = f"from {lower} to {upper}: {_short(caption)}  {_at(values)}".strip()
    axes = _axes(x, places, {f"f = {_short(integrand)}": heights}, title)
    for side, colour in ((1, "tab:blue"), (-1, "tab:red")):
        shaded = [low <= p <= high and side * h >= 0 for p, h in zip(places, heights, strict=True)]
        axes.fill_between(places, heights, where=shaded, color=colour, alpha=0.25, linewidth=0)
    return _finish(axes, file)


def _place(end: Point, values: Mapping[Expr, Expr]) -> float:
    return end.sign * math.inf if isinstance(end, Infinity) else float(end.evaluate(values).real)


def _read_window(window: tuple[object, object]) -> _Window:
    low, high = (float(read_expression(end).evaluate().real) for end in window)
    if not low < high:
        raise InputError("a window needs two numbers, the smaller first")
    return low, high


def _around(low: float, high: float) -> _Window:
    """The range with a margin, or a stretch beside its finite end."""
    if math.isinf(low):
        if math.isinf(high):
            return -_HALF_WIDTH, _HALF_WIDTH
        return high - 2 * max(_HALF_WIDTH, abs(high)), high + 0.5
    if math.isinf(high):
        return low - 0.5, low + 2 * max(_HALF_WIDTH, abs(low))
    margin = (high - low) / 8 or 1
    return low - margin, high + margin


def _where_real(f: Expr, x: Sym) -> _Window:
    """The part of a window around zero in which the integrand is real."""
    for half in (_HALF_WIDTH, 100.0, 1e4):
        places = _grid((-half, half))
        real = [p for p, h in zip(places, _heights(f, x, places), strict=True) if not math.isnan(h)]
        if len(real) > 1:
            return real[0], real[-1]
    return -_HALF_WIDTH, _HALF_WIDTH


def _grid(window: _Window) -> list[float]:
    low, high = window
    return [low + (high - low) * k / (_SAMPLES - 1) for k in range(_SAMPLES)]


def _heights(f: Expr, x: Sym, places: list[float], real_part: bool = False) -> list[float]:
    """The values, with NaN where there is none that is real."""
    heights = []
    for place in places:
        try:
            value = complex(evaluate(f, {x.name: place}))
        except EvaluationError:
            value = complex(math.nan)
        is_real = real_part or abs(value.imag) <= 1e-12 * abs(value)
        heights.append(value.real if is_real and math.isfinite(value.real) else math.nan)
    return heights


def _axes(x: Sym, places: list[float], curves: Mapping[str, list[float]], title: str) -> Any:
    if all(math.isnan(h) for h in next(iter(curves.values()))):
        raise InputError("the integrand has no real value in the window of the plot")
    try:
        figure = import_module("matplotlib.figure").Figure(figsize=(7, 4.2), layout="constrained")
    except ImportError:
        raise InputError("a plot needs matplotlib: install risch[plot]") from None
    import_module("matplotlib.backends.backend_agg").FigureCanvasAgg(figure)
    axes = figure.subplots()
    ends = [end for heights in curves.values() for end in _bulk(heights)]
    bottom, top = min(0, *ends), max(0, *ends)
    for label, heights in curves.items():
        axes.plot(places, _broken_at_poles(heights, top - bottom), label=label)
    margin = (top - bottom) / 12 or 1
    axes.set(xlim=(places[0], places[-1]), ylim=(bottom - margin, top + margin))
    axes.set(xlabel=x.name, title=title)
    axes.axhline(0, color="black", linewidth=0.6)
    axes.grid(alpha=0.25)
    axes.legend()
    return axes


def _bulk(heights: list[float]) -> tuple[float, ...]:
    """The range of the values, less the spikes at poles."""
    known = sorted(h for h in heights if not math.isnan(h))
    if not known:
        return ()
    low, high = known[len(known) // 20], known[-1 - len(known) // 20]
    reach = 2 * (high - low)
    is_spiked = known[0] < low - reach or known[-1] > high + reach
    if not reach or not is_spiked:
        return known[0], known[-1]
    return max(known[0], low - reach / 4), min(known[-1], high + reach / 4)


def _broken_at_poles(heights: list[float], span: float) -> list[float]:
    """No line joins the two sides of a pole."""
    leaps = [a * b < 0 and abs(a - b) > span for a, b in pairwise(heights)]
    return [math.nan if leap else h for h, leap in zip(heights, [*leaps, False], strict=True)]


def _finish(axes: Any, file: File) -> Any:
    if file is not None:
        try:
            axes.figure.savefig(file, dpi=130)
        except ValueError as error:  # the name has an ending that matplotlib does not know
            raise InputError(f"cannot write {file}: {error}") from None
    return axes.figure


def _at(values: Mapping[Expr, Expr]) -> str:
    return "at " + ", ".join(f"{name} = {v}" for name, v in values.items()) if values else ""


def _short(expr: object) -> str:
    text = str(expr)
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"
