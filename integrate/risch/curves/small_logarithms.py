"""Logarithms of small degree whose zeros fit the poles of a form g H dx.

On the curve z**n = k r, where z = c H and c**n = k, take a function f and the sum

    L(f) = sum(log f(x, w z) / (w c)) over the n-th roots of unity w.

Its derivative is H times a rational function, and it is blind to zeros of f at branch points. So f
should vanish on the sheets of a group of poles, to some multiple of their weights, and otherwise
only at branch points. The first demand is linear in the coefficients of f; its norm tests the
second. Small multiples are tried in turn, and a last linear system matches the logarithms to the
form. This is the Riemann-Roch step of Trager's algorithm without the bound that makes it decide.
"""

from collections.abc import Iterator
from math import ceil, prod
from typing import NamedTuple

from integrate.risch.curves.conics import Sign
from integrate.risch.curves.root_forms import RootForm, orders_in, without_factor
from integrate.risch.curves.sheets import (
    Adjoin,
    Sheet,
    commensurable_groups,
    reversed_polynomial,
    sheets_along_lines,
    sheets_of,
)
from integrate.risch.twisted import twisted_reduce
from kernel.element import Element
from kernel.linear import Vector, column_relations, express
from kernel.univariate import quotient_modulo, remainder
from kernel.variables import Variables

_SHORT = 14
_LONGEST_CHAIN = 3
_MOST_ZEROS = 24
_MOST_ZEROS_WITH_PARAMETERS = 8


class CurveLogarithm(NamedTuple):
    """L(f) for f = sum(parts[j] z**j). Its derivative is slope H, and `norm` is that of f."""

    k: Element
    parts: list[Element]
    norm: Element
    slope: Element


class CurveIntegral(NamedTuple):
    """The integral is algebraic + sum(weight * logarithm)."""

    algebraic: Element
    logarithms: list[tuple[Element, CurveLogarithm]]


def integrate_by_small_logarithms(
    form: RootForm, sign: Sign, adjoin: Adjoin
) -> CurveIntegral | None:
    """The integral of the form, or None, which proves nothing."""
    parts, reduced = twisted_reduce(form.g, form.rate, form.x)
    algebraic = form.g.field.sum(parts) * form.h
    if not reduced:
        return CurveIntegral(algebraic, [])
    if reduced.degree(form.x) + form.growth > -1:
        return None  # no logarithm has a multiple pole at infinity
    form = form._replace(g=reduced)
    sheets = sheets_of(form, sign, adjoin)
    if not sheets:
        return None
    form = form._replace(branches=orders_in(form.r, form.x))  # over the constants that are new
    found = _matched(form, _fitted(form, sheets))
    if found is None or not all(_is_plain(logarithm, form) for _, logarithm in found):
        chains = (_matched(form, pool) for pool in _chords_and_tangents(form, sheets))
        found = next(filter(None, chains), found)
    return None if found is None else CurveIntegral(algebraic, found)


def _matched(
    form: RootForm, pool: list[CurveLogarithm]
) -> list[tuple[Element, CurveLogarithm]] | None:
    """A combination of the logarithms whose derivative is the form."""
    weights = express(form.g, [logarithm.slope for logarithm in pool], form.x)
    return None if weights is None else [(c, pool[i]) for i, c in sorted(weights.items())]


def _is_plain(logarithm: CurveLogarithm, form: RootForm) -> bool:
    """Whether f has two terms, one without zeros, so that its angle needs no steps."""
    parts = [part for part in logarithm.parts if part]
    return len(parts) == 2 and not all(part.numerator.depends_on(form.x) for part in parts)


def _chords_and_tangents(form: RootForm, sheets: list[Sheet]) -> Iterator[list[CurveLogarithm]]:
    """Growing sets of the least functions through the poles, whatever their other zeros.

    Each stray zero gets a tangent in its turn. Among points of finite order that comes to an end,
    and the integral is then a sum of short terms in the place of one long one.
    """
    x, divisors = form.x, _divisors(form)
    seen = dict.fromkeys(sheet.p for sheet in sheets if not sheet.at_infinity)
    if any(p.degree(x) > 2 for p in seen):
        return
    pool = list(filter(None, [_logarithm(form, [s]) for s in sheets if s.at_infinity]))
    waiting = [sheet for sheet in sheets if not sheet.at_infinity and sheet.p.degree(x) == 1]
    waiting += [sheet for p in seen if p.degree(x) == 2 for sheet in sheets_along_lines(p, form)]
    contact = 3 if (form.n, form.growth) == (2, 2) else 2  # over a quartic, parabolas serve
    for _ in range(_LONGEST_CHAIN):
        strays = []
        for sheet in waiting:
            near = [_Expansion(form, sheet, divisors)]
            for parts in _vanishing(form, near, divisors, contact // sheet.p.degree(x), 2)[:1]:
                pool.append(_with_slope(form, sheet.k, parts))
                strays += _simple_zeros(form, pool[-1])
        yield pool
        waiting = list({sheet.p: sheet for sheet in strays if sheet.p not in seen}.values())
        seen |= dict.fromkeys(sheet.p for sheet in waiting)
        if not waiting:
            return


def _simple_zeros(form: RootForm, logarithm: CurveLogarithm) -> list[Sheet]:
    """The zeros of f at short values of x. There the cofactor of f is a geometric series in z."""
    x, z, k = form.x, form.x.tower.z, logarithm.k
    cofactor, _ = _cofactor_and_norm(_polynomial(logarithm.parts, z), z**form.n - k * form.r, z)
    sheets = []
    for p in orders_in(logarithm.norm, x):
        if p.degree(x) == 1 and p not in form.branches and p.term_count < _SHORT // 2:
            first, second = (cofactor.coefficient(z, j).substitute(x, x.t - p) for j in (0, 1))
            if first:
                sheets.append(Sheet(p, second / first, k))
    return sheets


def _fitted(form: RootForm, sheets: list[Sheet]) -> list[CurveLogarithm]:
    """A logarithm for each group of sheets, or for each sheet of it if that is shorter."""
    found: list[CurveLogarithm] = []
    for group in commensurable_groups(sheets, form.n):
        joint = _logarithm(form, group)
        choices = [] if joint is None else [[joint]]
        if len(group) > 1 and (joint is None or _length([joint]) > _SHORT):
            singles = [_logarithm(form, [sheet._replace(weight=1)]) for sheet in group]
            if joint is None or None not in singles:
                choices.append(list(filter(None, singles)))
        found += min(choices, key=_length, default=[])
    return found


def _length(logarithms: list[CurveLogarithm]) -> int:
    return sum(3 + part.term_count for logarithm in logarithms for part in logarithm.parts if part)


class _Expansion:
    """The functions z**j / divisors[j] near a sheet, up to a common unit, modulo powers of p."""

    def __init__(self, form: RootForm, sheet: Sheet, divisors: list[Element]) -> None:
        self.sheet, self.x, self.n = sheet, form.x, form.n
        polynomials = [sheet.k * form.r, *[divisors[-1] / d for d in divisors]]
        if sheet.at_infinity:
            polynomials = [reversed_polynomial(f, form.x) for f in polynomials]
        self.radicand, *self.cofactors = polynomials
        self.z = quotient_modulo(sheet.p.field.one, sheet.s, sheet.p, form.x)
        self.step = remainder(sheet.s ** (form.n - 1), sheet.p, form.x) / form.n
        self.order, self.modulus = 1, sheet.p

    def values(self, multiple: int) -> list[Element]:
        """The functions, modulo p to this multiple of the weight. Each step gains one digit."""
        while self.order < multiple * abs(self.sheet.weight):
            self.order, self.modulus = self.order + 1, self.modulus * self.sheet.p
            error = self.reduce(self.radicand - self.z**self.n)
            self.z = self.reduce(self.z + error * self.step)
        return [self.reduce(f * self.z**j) for j, f in enumerate(self.cofactors)]

    def reduce(self, f: Element) -> Element:
        """f modulo the present power of p."""
        return remainder(f, self.modulus, self.x)

    def conditions(self, value: Element, j: int) -> list[Element]:
        """What a term of degree j in z adds to each of the sums that must vanish.

        A negative weight asks for zeros on all other sheets, where the n terms of f are equal.
        """
        if self.sheet.weight > 0:
            return [value]
        return [value * (1 if j == 0 else -(j == i)) for i in range(1, self.n)]


def _logarithm(form: RootForm, group: list[Sheet]) -> CurveLogarithm | None:
    """L(f) for the f with the least multiple of the weights as its zeros, if that is small."""
    x, n, field = form.x, form.n, form.g.field
    divisors = _divisors(form)
    expansions = [_Expansion(form, sheet, divisors) for sheet in group]
    zeros = sum(sheet.p.degree(x) * _order_in_norm(sheet, n) for sheet in group)
    constants = Variables.of(form.r, *[sheet.p for sheet in group]) - x
    plain = constants.depends_only_on(field.algebraic_variables)
    if zeros > _MOST_ZEROS:
        return None
    most = _MOST_ZEROS if plain else max(_MOST_ZEROS_WITH_PARAMETERS, zeros)
    for multiple in range(1, most // zeros + 1):
        least = ceil(multiple * zeros / n)
        for degree in (least, least + 1):
            functions = _vanishing(form, expansions, divisors, multiple, degree)
            if functions:
                found = _if_no_other_zeros(form, group, functions[0], multiple, degree)
                if found is not None:
                    return found
                break
    return None


def _divisors(form: RootForm) -> list[Element]:
    """The largest polynomials by which the powers of z can be divided without making poles."""
    return [
        prod((p ** (j * e // form.n) for p, e in form.branches.items()), start=form.g.field.one)
        for j in range(form.n)
    ]


def _order_in_norm(sheet: Sheet, n: int) -> int:
    return max(sheet.weight, sheet.weight * (1 - n))


def _vanishing(
    form: RootForm, near: list[_Expansion], divisors: list[Element], multiple: int, degree: int
) -> list[list[Element]]:
    """The functions with these zeros that grow at most like x**degree, slowest first."""
    x, field = form.x, form.g.field
    growths = [j * form.growth - d.degree(x) for j, d in enumerate(divisors)]
    terms = sorted(
        (i + growth, j, i)
        for j, growth in enumerate(growths)
        for i in range(int((degree - growth) // 1) + 1)
    )
    columns: dict[int, Vector] = {t: {} for t in range(len(terms))}
    rows: dict[tuple[int, int, int], int] = {}
    for place, expansion in enumerate(near):
        values = expansion.values(multiple)
        for t, (growth, j, i) in enumerate(terms):
            shift = int(degree - growth) if expansion.sheet.at_infinity else i
            value = expansion.reduce(values[j] * x.t**shift)
            for which, condition in enumerate(expansion.conditions(value, j)):
                for power, c in condition.coefficients(x).items():
                    columns[t][rows.setdefault((place, which, power), len(rows))] = c
    functions = [
        [
            field.sum(c * x.t ** terms[t][2] for t, c in relation.items() if terms[t][1] == j) / d
            for j, d in enumerate(divisors)
        ]
        for relation in column_relations(columns, field.one)
    ]
    return [parts for parts in functions if sum(map(bool, parts)) > 1]


def _if_no_other_zeros(
    form: RootForm, group: list[Sheet], parts: list[Element], multiple: int, degree: int
) -> CurveLogarithm | None:
    """L(f), if the norm of f shows only the zeros that were asked for, and branch points."""
    x, k, z = form.x, group[0].k, form.x.tower.z
    rest = _cofactor_and_norm(_polynomial(parts, z), z**form.n - k * form.r, z)[1]
    for sheet in sorted(group, key=lambda sheet: not sheet.at_infinity):
        if sheet.at_infinity:
            order = form.n * degree - rest.degree(x)
        else:
            rest, order = without_factor(rest, sheet.p, x)
        if order != multiple * _order_in_norm(sheet, form.n):
            return None
    for p in form.branches:
        rest = without_factor(rest, p, x)[0]
    if rest.depends_on(x):
        return None
    found = _with_slope(form, k, parts)
    stray_at_infinity = found.slope.degree(x) + form.growth == -1 > form.g.degree(x) + form.growth
    return None if not found.slope or stray_at_infinity else found


def _with_slope(form: RootForm, k: Element, parts: list[Element]) -> CurveLogarithm:
    """L(f). The sum over the roots of unity keeps only the term of Df/f that is linear in z."""
    x, z = form.x, form.x.tower.z
    f, curve = _polynomial(parts, z), z**form.n - k * form.r
    cofactor, norm = _cofactor_and_norm(f, curve, z)
    derivative = f.partial(x) + f.partial(z) * z * form.rate
    slope = remainder(derivative * cofactor, curve, z).coefficient(z, 1) * form.n / norm
    return CurveLogarithm(k, parts, norm, slope)


def _polynomial(parts: list[Element], z: Element) -> Element:
    return z.field.sum(part * z**j for j, part in enumerate(parts))


def _cofactor_and_norm(f: Element, curve: Element, z: Element) -> tuple[Element, Element]:
    """The product of the other conjugates of f, and that of all, by Faddeev and LeVerrier."""
    n, cofactor = curve.degree(z), f.field.one
    for i in range(1, n):
        power = remainder(f * cofactor, curve, z)
        cofactor = power.coefficient(z, 0) * n / i - power
    return cofactor, remainder(f * cofactor, curve, z)
