"""Quick adaptive quadrature in hardware numbers.

Each arm of the range is an integral over 0 < u <= 1. The panel with the largest error is halved
again and again. A panel takes the Gauss-Kronrod rule, whose 21 points hold a rule of 10 to compare
with (Piessens and others, QUADPACK). Beside u = 0, where the integrand may be singular, it may
take the tanh-sinh rule instead, whose points crowd towards the end (Takahasi and Mori, 1974). On
an endless arm that is the exp-sinh rule in x.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from functools import partial
from operator import add, mul
from typing import Final, NamedTuple, TypeAlias

from integrate.definite.quadrature.arms import Arm
from integrate.definite.quadrature.columns import Column
from kernel.deadline import checkpoint

Sampler: TypeAlias = Callable[[Column], Column]

# Node, Kronrod weight and Gauss weight on [-1, 1], from the end to the middle.
_HALF_RULE: Final = (
    (0.9956571630258081, 0.011694638867371874, 0.0),
    (0.9739065285171717, 0.032558162307964725, 0.06667134430868814),
    (0.9301574913557082, 0.054755896574351995, 0.0),
    (0.8650633666889845, 0.07503967481091996, 0.1494513491505806),
    (0.7808177265864169, 0.0931254545836976, 0.0),
    (0.6794095682990244, 0.10938715880229764, 0.21908636251598204),
    (0.5627571346686047, 0.12349197626206584, 0.0),
    (0.4333953941292472, 0.13470921731147334, 0.26926671930999635),
    (0.2943928627014602, 0.14277593857706009, 0.0),
    (0.14887433898163122, 0.14773910490133849, 0.29552422471475287),
    (0.0, 0.1494455540029169, 0.0),
)
_RULE: Final = [*[(-x, k, g) for x, k, g in _HALF_RULE[:-1]], *_HALF_RULE[::-1]]
_NODES: Final = [(1 + x) / 2 for x, _, _ in _RULE]
_KRONROD: Final = [k / 2 for _, k, _ in _RULE]
_GAUSS: Final = [g / 2 for _, _, g in _RULE]

# From beside u = 1, where nothing is singular, down to u = 1e-101.
_STEP: Final = 1 / 5
_TIMES: Final = [k * _STEP for k in range(-14, 26)]
_CROWDED: Final = [1 / (1 + math.exp(math.pi * math.sinh(t))) for t in _TIMES]
_CROWDED_WEIGHTS: Final = [
    _STEP * math.pi * math.cosh(t) * u * (1 - u) for t, u in zip(_TIMES, _CROWDED, strict=True)
]
_RESOLUTION: Final = 2.0**-50


class Estimate(NamedTuple):
    """An integral, its likely error, and its `mass`: the integral of the absolute value."""

    value: complex
    error: float
    mass: float


class _Panel(NamedTuple):
    estimate: Estimate
    arm: Arm
    low: float
    high: float


_UNKNOWN: Final = Estimate(0j, math.inf, 0.0)


def gauss_kronrod(f: Sampler, low: float, high: float) -> Estimate:
    """The integral from low to high, exact for polynomials up to degree 31."""
    width = high - low
    values = f([low + width * node for node in _NODES])
    fine, coarse = sum(map(mul, _KRONROD, values)), sum(map(mul, _GAUSS, values))
    if not abs(fine.real) + abs(fine.imag) < 1e290:
        return _UNKNOWN
    mass = sum(map(mul, _KRONROD, map(abs, values)))
    return Estimate(complex(width * fine), width * abs(fine - coarse), width * mass)


def tanh_sinh(f: Sampler, high: float, least: float) -> Estimate:
    """The integral from 0 to high, from values beyond `least`."""
    values = f([high * u for u in _CROWDED if high * u > least])
    terms: Column = []
    mass = 0.0
    for term in map(mul, _CROWDED_WEIGHTS, values):
        if not abs(term.real) + abs(term.imag) < 1e290:
            break
        terms.append(term)
        mass += abs(term)
        if len(terms) > 24 and abs(term) + abs(terms[-2]) < 1e-10 * mass:
            break  # further on there is only the noise of cancellation
    if len(terms) < 20:
        return _UNKNOWN
    fine = sum(terms)
    error = abs(fine - 2 * sum(terms[::2])) + abs(terms[-1])
    return Estimate(complex(high * fine), high * error, high * mass)


def refinements(f: Sampler, arms: list[Arm]) -> Iterator[Estimate]:
    """Ever better estimates of the integral over the arms, until floats can do no better."""
    panels = [_panel(f, arm, 0.0, 1.0) for arm in arms]
    while True:
        checkpoint()
        errors = [panel.estimate.error for panel in panels]
        value = sum([panel.estimate.value for panel in panels], 0j)
        yield Estimate(value, sum(errors, 0.0), sum([p.estimate.mass for p in panels], 0.0))
        if not panels:
            return
        _, arm, low, high = panels.pop(errors.index(max(errors)))
        if high - low < 1e-9 * (high if low else 1.0):
            return
        middle = (low + high) / 2 if low else high / 4
        panels += [_panel(f, arm, low, middle), _panel(f, arm, middle, high)]


def _panel(f: Sampler, arm: Arm, low: float, high: float) -> _Panel:
    anchor = float(arm.anchor.low)
    along = partial(_along, f, arm, anchor)
    estimate = gauss_kronrod(along, low, high)
    if not low and high < 1 and estimate.error > 1e-7 * estimate.mass:
        least = 0.0 if arm.endless or not arm.reach else _RESOLUTION * abs(anchor / arm.reach)
        crowded = tanh_sinh(along, high, least)
        estimate = crowded if crowded.error < estimate.error else estimate
    return _Panel(estimate, arm, low, high)


def _along(f: Sampler, arm: Arm, anchor: float, us: Column) -> Column:
    """The integrand in the arm's own variable."""
    reach, length = arm.reach, abs(arm.reach)
    offsets = [reach / u for u in us] if arm.endless else [reach * u for u in us]
    values = f([anchor + offset for offset in offsets])
    if arm.folded:
        values = list(map(add, values, f([anchor - offset for offset in offsets])))
    if arm.endless:
        return [value * length / u / u for value, u in zip(values, us, strict=True)]
    return [value * length for value in values]
