"""The four substitutions for functions of an angle, circular or hyperbolic.

If f(angle) d(angle) is unchanged by a symmetry of the circle, it can be written in the function
that the symmetry fixes: v = cos for angle -> -angle, v = sin for pi - angle, and v = tan for
pi + angle. These are Bioche's rules. Without such a symmetry a second function remains, the
companion w of v, which is a square root of a quadratic in v. The tangent of the half angle needs
no companion, but doubles every degree, so it comes last.

The substitutions are named "sin", "cos", "tan" and "half".
"""

from collections import Counter

from integrate.analysis.angles import Angle, Symmetry, Value
from integrate.expr import Add, Call, Expr, Mul, Num, Pow, Sym, differentiate, walk
from integrate.tower.builder import Builder
from integrate.tower.differential import Kind
from integrate.tower.functions import POWERS

#: The symmetry that fixes each variable and changes the sign of its companion.
_SYMMETRIES: dict[str, Symmetry] = {"sin": (1, -1), "cos": (-1, 1), "tan": (-1, -1)}
COMPANIONS = {"sin": "cos", "cos": "sin", "tan": "sec"}


def new_variable(angle: Angle, name: str) -> Expr:
    """v, as a function of the angle."""
    return angle.function("tan", 2) if name == "half" else angle.function(name)


def companion_square(angle: Angle, name: str, v: Value) -> Value:
    """w**2 in terms of v, by Pythagoras' theorem."""
    if angle.hyperbolic:
        return {"sin": 1 + v**2, "cos": v**2 - 1, "tan": 1 - v**2}[name]
    return 1 + v**2 if name == "tan" else 1 - v**2


def by_companion(angle: Angle, name: str, v: Value, w: Value) -> tuple[Value, Value, Value]:
    """The sine, the cosine and d(angle)/dv, in terms of v and its companion w."""
    if name == "sin":
        return v, w, 1 / w
    if name == "cos":
        return w, v, (1 if angle.hyperbolic else -1) / w
    return v / w, 1 / w, 1 / companion_square(angle, name, v)


def by_half_angle(angle: Angle, v: Value) -> tuple[Value, Value, Value]:
    """The sine, the cosine and d(angle)/dv, in terms of the tangent v of the half angle."""
    below = 1 / companion_square(angle, "tan", v)
    return 2 * v * below, (1 + v**2 if angle.hyperbolic else 1 - v**2) * below, 2 * below


class Chart:
    """One of the substitutions for a linear angle, made in a tower over the new variable v.

    The tower writes v and w as the functions of x that they are, so nothing is substituted back.
    """

    def __init__(self, angle: Angle, name: str, x: Sym) -> None:
        self.angle, self.name = angle, name
        # No symbol of the input has a space in its name.
        self.v, self.dx_dv = Sym("new variable"), Sym("dx by dv")
        self.meaning = new_variable(angle, name)
        self.slope = differentiate(angle.angle, x.name)

    def prepare(self, builder: Builder) -> None:
        """Teach an empty tower over v the functions of the angle, and `dx_dv`."""
        angle, name, v = self.angle, self.name, builder.tower.x
        builder.atoms[v.index] = self.meaning
        if name == "half":
            sine, cosine, speed = by_half_angle(angle, v)
        else:
            square = companion_square(angle, name, v)
            w = builder.algebraic(angle.function(COMPANIONS[name]), [-square, builder.field.zero])
            builder.tower.add_level(w, Kind.RADICAL, square.partial(v) / (2 * square))
            sine, cosine, speed = by_companion(angle, name, v, w)
        builder.known.update(angle.translations(sine, cosine))
        builder.known[self.dx_dv] = speed / builder.convert(self.slope)


def _growth(expr: Expr, angle: Angle) -> int:
    """The degree in the sine and cosine together, of which the tangent has none."""
    if type(expr) is Call and expr in angle.multiples:
        return sum(POWERS[expr.name]) * abs(angle.multiples[expr])
    if type(expr) is Pow and type(expr.exponent) is Num:
        return int(_growth(expr.base, angle) * expr.exponent.value)
    degrees = [_growth(arg, angle) for arg in expr.args]
    return sum(degrees) if type(expr) is Mul else max(degrees, default=0)


def choose_variable(expr: Expr, angle: Angle, with_root: bool) -> str:
    """The function to substitute, or "half". Its companion may remain only `with_root`."""
    votes: Counter[str] = Counter()
    denominators = []
    for node in walk(expr):
        if type(node) is Pow and type(node.exponent) is Num and node.exponent.value < 0:
            denominators.append(node.base)
        for term in node.args if type(node) is Add else ():
            for f in walk(term):
                if type(f) is Call and f in angle.multiples:
                    i, j = POWERS[f.name]
                    votes["tan" if i and j else "sin" if i else "cos"] += 1
    votes["tan"] += all(all(POWERS[f.name]) for f in angle.multiples)
    names = sorted(_SYMMETRIES, key=lambda name: -votes[name])
    odd = [name for name in names if name != "tan" and angle.parity(expr, _SYMMETRIES[name]) < 0]
    possible = [n for n in names if all(angle.parity(d, _SYMMETRIES[n]) for d in denominators)]
    periodic = angle.parity(expr, _SYMMETRIES["tan"]) > 0
    if odd and not (periodic and votes["tan"] > votes[odd[0]]):
        if len(odd) > 1 and not votes.total():
            odd.sort(key=lambda name: -abs(_exponent_of(expr, angle, name)))
        return odd[0]
    waves = [name for name in possible if name != "tan"]
    if periodic and not (with_root and waves and _growth(expr, angle) > 0):
        return "tan"
    if with_root and possible:
        return (waves if waves and (periodic or _growth(expr, angle) > 0) else possible)[0]
    return "half"


def _exponent_of(expr: Expr, angle: Angle, name: str) -> int:
    if type(expr) is Call and expr in angle.multiples:
        return POWERS[expr.name][name == "cos"]
    if type(expr) is Pow and type(expr.exponent) is Num:
        return int(_exponent_of(expr.base, angle, name) * expr.exponent.value)
    return sum(_exponent_of(arg, angle, name) for arg in expr.args)
