"""The poles of a form g H dx, gathered by their residues, with no root of a residue taken.

Above a root of p the residues are s H, for s = g p/Dp modulo p. If s**n r is a constant 1/k there,
then on the twisted curve z**n = k r the equation s z = 1 picks one sheet above each root of p, and
all those points have the same residue. Otherwise s is split into such parts, or p is factored.
"""

from collections.abc import Callable
from math import lcm
from typing import NamedTuple

from gmpy2 import iroot, mpq

from integrate.risch.curves.conics import Sign
from integrate.risch.curves.root_forms import RootForm, pole_orders
from integrate.tower.differential import Level
from kernel.element import Element
from kernel.extensions import factor_over_extension
from kernel.linear import express
from kernel.univariate import divide, quotient_modulo, remainder

Adjoin = Callable[[Element, int], object]
"""Adds to the field a real root, of the given index, of a constant."""

_MOST_EXTENSIONS = 3


class Sheet(NamedTuple):
    """The points p = 0, s z = 1 of the curve z**n = k r, each counted `weight` times.

    At infinity p is x, which stands for 1/x, and r is reversed.
    """

    p: Element
    s: Element
    k: Element
    at_infinity: bool = False
    weight: int = 1

    @property
    def place(self) -> Element | None:
        """The polynomial in x whose roots lie below the points; None for infinity."""
        return None if self.at_infinity else self.p


def reversed_polynomial(f: Element, x: Level) -> Element:
    """x**degree f(1/x)."""
    top = f.degree(x)
    return f.field.sum(c * x.t ** (top - i) for i, c in f.coefficients(x).items())


def sheets_of(form: RootForm, sign: Sign, adjoin: Adjoin) -> list[Sheet] | None:
    """Sheets that account for all residues of a reduced form; None if the roots are too hard."""
    for _ in range(_MOST_EXTENSIONS + 1):
        sheets = _at_infinity(form)
        for p, order in pole_orders(form.g, form.x).items():
            if not remainder(form.r, p, form.x):
                continue
            if order > 1:
                return None
            s = _residue(form.g, p, form.x)
            found = _sheets_above(p, s, form)
            if found is None:
                if not _extend(p, s, form, sign, adjoin):
                    return None
                break
            sheets += found
        else:
            return sheets
    return None


def _at_infinity(form: RootForm) -> list[Sheet]:
    x, g = form.x, form.g
    if g.degree(x) + form.growth != -1:
        return []
    s = -g.numerator.leading_coefficient(x) / g.denominator.leading_coefficient(x)
    return [Sheet(x.t, s, 1 / (s**form.n * form.r.leading_coefficient(x)), True)]


def _residue(g: Element, p: Element, x: Level) -> Element:
    """g p/Dp modulo the simple pole p, which may divide the stored numerator too."""
    top, bottom = g.numerator, divide(g.denominator, p, x)[0]
    while not remainder(bottom, p, x):
        top, bottom = divide(top, p, x)[0], divide(bottom, p, x)[0]
    return quotient_modulo(top, bottom * p.partial(x), p, x)


def _power_of_residue(p: Element, s: Element, form: RootForm) -> Element:
    return remainder(s**form.n * form.r, p, form.x)


def _sheets_above(p: Element, s: Element, form: RootForm) -> list[Sheet] | None:
    x = form.x
    parts = [s]
    if _power_of_residue(p, s, form).depends_on(x):
        if p.degree(x) != 2:
            return None
        lines = _lines(p, form)
        weights = express(s, lines, x)
        if weights is None:
            return None
        parts = [c * lines[i] for i, c in weights.items()]
    return [Sheet(p, part, 1 / _power_of_residue(p, part, form)) for part in parts]


def _lines(p: Element, form: RootForm) -> list[Element]:
    """The monic s of degree below two for which s**n r is constant modulo the quadratic p."""
    x = form.x
    lines = [x.t - q.coefficient(x, 0) for q in _line_conditions(p, form) if q.degree(x) == 1]
    return lines if remainder(form.r, p, x).depends_on(x) else [p.field.one, *lines]


def sheets_along_lines(p: Element, form: RootForm) -> list[Sheet]:
    """All sheets above the quadratic p, whatever the residues there."""
    return [Sheet(p, s, 1 / _power_of_residue(p, s, form)) for s in _lines(p, form)]


def _line_conditions(p: Element, form: RootForm) -> list[Element]:
    """Irreducible polynomials whose roots t make (x + t)**n r a constant modulo the quadratic p."""
    x, t = form.x, form.x.tower.z
    condition = _power_of_residue(p, x.t + t, form).coefficient(x, 1).substitute(t, x.t)
    return [q for q, _ in factor_over_extension(condition, x)]


def _extend(p: Element, s: Element, form: RootForm, sign: Sign, adjoin: Adjoin) -> bool:
    """Adjoin a real root that splits p or its residues, if there is an evident one."""
    x = form.x
    if p.degree(x) == 3:
        centred = p.substitute(x, x.t - p.coefficient(x, 2) / 3)
        if not centred.coefficient(x, 1):
            adjoin(-centred.coefficient(x, 0), 3)
            return True
    if p.degree(x) == 2:
        quadratics = [q for q in (p, *_line_conditions(p, form)) if q.degree(x) == 2]
    else:
        value = _power_of_residue(p, s, form)
        relation = express(remainder(value * value, p, x), [p.field.one, value], x)
        if relation is None:
            return False
        quadratics = [x.t**2 - p.field.sum(c * x.t**i for i, c in relation.items())]
    for q in quadratics:
        discriminant = q.coefficient(x, 1) ** 2 - 4 * q.coefficient(x, 0)
        if sign(discriminant) >= 0:
            adjoin(discriminant, 2)
            return True
    return False


def commensurable_groups(sheets: list[Sheet], n: int) -> list[list[Sheet]]:
    """The sheets whose residues have rational ratios, put on one curve with whole weights."""
    groups: list[list[tuple[Sheet, mpq]]] = []
    for sheet in sheets:
        for group in groups:
            ratio = _rational_root(group[0][0].k / sheet.k, n)
            if ratio is not None and all(sheet.place != other.place for other, _ in group):
                group.append((sheet, ratio))
                break
        else:
            groups.append([(sheet, mpq(1))])
    return [_with_whole_weights(group) for group in groups]


def _with_whole_weights(group: list[tuple[Sheet, mpq]]) -> list[Sheet]:
    scale = lcm(*[int(ratio.denominator) for _, ratio in group])
    k = group[0][0].k
    return [sheet._replace(s=sheet.s / m, k=k, weight=int(m * scale)) for sheet, m in group]


def _rational_root(c: Element, n: int) -> mpq | None:
    value = c.rational()
    if value is None or (value < 0 and n % 2 == 0):
        return None
    root = mpq(iroot(abs(value.numerator), n)[0], iroot(value.denominator, n)[0])
    root = root if value > 0 else -root
    return root if root**n == value else None
