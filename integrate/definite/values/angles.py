"""Inverse circular functions, as the angles of points in the plane.

Angles add when their points are multiplied. So a combination of angles is a multiple of pi exactly
when the product of the points is real, and an enclosure tells which multiple.
"""

from __future__ import annotations

from integrate.analysis.facts.polynomials import split_coefficient
from integrate.analysis.signs import floor_of
from integrate.definite.values.factoring import reduced
from integrate.definite.values.forms import (
    I_ATOM,
    I_FORM,
    NOTHING,
    PI_FORM,
    UNITY,
    Atom,
    Form,
    Kind,
    product,
    single,
    total,
)
from integrate.definite.values.powers import inverse, quotient, square_root
from integrate.definite.values.recombining import point_power, whole_half_turns
from integrate.definite.values.relations import MOST_NUMBERS, approximately, likely_relation
from integrate.definite.values.scope import Scope
from integrate.definite.values.writing import write
from integrate.expr import PI, Call, Expr, call


def angle(scope: Scope, x: Form, y: Form) -> Form | None:
    """The principal argument of x + I*y, which is not 0, if the signs decide its form."""
    across, up = scope.sign(x), scope.sign(y)
    if across == 1:
        return arctangent(scope, quotient(scope, y, x))
    if across == -1 and scope.direction(y) == 1:
        return arctangent(scope, quotient(scope, y, x)) + PI_FORM
    if not up:
        return None
    if across == -1:
        return arctangent(scope, quotient(scope, y, x)) - PI_FORM
    return PI_FORM * up / 2 - arctangent(scope, quotient(scope, x, y))


def arctangent(scope: Scope, t: Form) -> Form:
    """atan(t) for real t."""
    if not t:
        return NOTHING
    if scope.orientation(t) < 0:
        return -arctangent(scope, -t)
    value = scope.values.get(("atan", t))
    if value is None:
        value = _of_a_tangent(scope, t)
        if value is None:
            value = _angle_of(scope, call("atan", write(scope, t)), UNITY, t)
        scope.values["atan", t] = value
    return value


def arcsine(scope: Scope, u: Form, complement: bool) -> Form:
    """asin(u) for -1 <= u <= 1, or its complement acos(u)."""
    if u and scope.orientation(u) < 0:
        mirror = arcsine(scope, -u, complement)
        return PI_FORM - mirror if complement else -mirror
    value = scope.values.get(("asin", u))
    if value is None:
        value = _of_a_sine(u)
    if value is None:
        v, expr = square_root(scope, 1 - u * u), write(scope, u)
        if complement:
            value = PI_FORM / 2 - _angle_of(scope, call("acos", expr), u, v)
        else:
            value = _angle_of(scope, call("asin", expr), v, u)
    scope.values["asin", u] = value
    return PI_FORM / 2 - value if complement else value


def _nearest_half_turn(theta: Form) -> tuple[int, Form] | None:
    """(k, theta - k*pi), the latter between -pi/2 and pi/2."""
    k = floor_of((theta + PI_FORM / 2).plain() / PI)
    return None if k is None else (k, theta - PI_FORM * k)


def _of_a_tangent(scope: Scope, t: Form) -> Form | None:
    """atan(tan(theta)) and atan(cot(theta))."""
    atoms = t.atoms()
    if len(t) > 1 or [atom.kind for atom in atoms] != [Kind.SINE, Kind.COSINE]:
        return None
    (sine, cosine), theta, unit = atoms, atoms[0].argument, t.leading_number
    if theta is None or theta != cosine.argument or abs(unit) != 1:
        return None
    if t * single(sine) == single(cosine) * unit:
        theta = PI_FORM / 2 - theta
    elif t * single(cosine) != single(sine) * unit:
        return None
    found = _nearest_half_turn(theta)
    return None if found is None else found[1] * unit


def _of_a_sine(u: Form) -> Form | None:
    """asin(sin(theta)) and asin(cos(theta))."""
    for atom in u.atoms():
        wave = atom.kind in (Kind.SINE, Kind.COSINE) and single(atom) in (u, -u)
        if wave and atom.argument is not None:
            found = _nearest_half_turn(atom.argument + PI_FORM * (atom.kind is Kind.COSINE) / 2)
            if found is not None:
                return found[1] * u.leading_number * (-1 if found[0] % 2 else 1)
    return None


def _angle_of(scope: Scope, expr: Expr, x: Form, y: Form) -> Form:
    """The expression, which is the angle of x + I*y, by earlier angles or as a new atom."""
    if type(expr) is not Call:
        return PI_FORM * split_coefficient(expr)[0]  # `call` gave a rational multiple of pi
    point = x + I_FORM * y
    if point.is_algebraic:
        value = _by_relation(scope, expr, point)
    else:
        value = _by_one_earlier(scope, point)
    if value is not None:
        return value
    atom = scope.atom(expr, Kind.ANGLE, True, point)
    scope.bases[Kind.ANGLE].append(atom)
    atom.alternatives = _complements(scope, expr, x, y)
    return single(atom)


def _complements(scope: Scope, expr: Call, x: Form, y: Form) -> list[Form]:
    if expr.name != "atan":
        other = call("acos" if expr.name == "asin" else "asin", *expr.args)
    elif len(y) <= 2 and scope.sign(y) == 1:
        other = call("atan", write(scope, inverse(scope, y)))
    else:
        return []
    return [PI_FORM / 2 - single(Atom(Kind.OTHER, other))]


def _by_relation(scope: Scope, expr: Expr, point: Form) -> Form | None:
    earlier = [
        (atom, atom.argument)
        for atom in scope.bases[Kind.ANGLE]
        if atom.argument is not None and atom.argument.is_algebraic
    ][-MOST_NUMBERS + 2 :]
    guesses = [approximately(e) for e in (expr, *[atom.expr for atom, _ in earlier], PI)]
    numbers = [guess for guess in guesses if guess is not None]
    relation = likely_relation(numbers) if len(numbers) == len(guesses) else None
    if relation is None:
        return None
    n, weights = relation[0], list(zip(earlier, relation[1:-1], strict=True))
    if product([point**n, *[point_power(z, k) for (_, z), k in weights]]).split(I_ATOM)[1]:
        return None
    others = total(single(atom) * k for (atom, _), k in weights)
    turns = whole_half_turns(n * expr + others.plain())
    return None if turns is None else (PI_FORM * turns - others) / n


def _by_one_earlier(scope: Scope, point: Form) -> Form | None:
    """For a point of the first quadrant whose angle and another's differ by a constant."""
    for atom in scope.bases[Kind.ANGLE]:
        other = atom.argument
        if other is None or other.is_algebraic:
            continue
        for unit in (1, -1):
            x, y = reduced(scope, point * point_power(other, unit)).split(I_ATOM)
            slope = quotient(scope, y, x) if x else NOTHING
            parts = (*point.split(I_ATOM), *other.split(I_ATOM))
            if not slope.is_algebraic or any(scope.sign(part) != 1 for part in parts):
                continue
            if not x:
                return PI_FORM / 2 - single(atom)
            if (side := scope.sign(slope)) is not None:
                obtuse = unit == 1 and side < 0
                return arctangent(scope, slope) + PI_FORM * obtuse - single(atom) * unit
    return None
