"""Where the functions are real, which signs they have, and the inequalities that they obey.

Each rule is handed `signs`, which gives the possible signs of any real expression.
"""

from collections.abc import Callable
from typing import Final, TypeAlias

from gmpy2 import mpq

from integrate.analysis.facts.sign_sets import (
    ANY_SIGN,
    NEGATIVE,
    NO_SIGN,
    NOT_NEGATIVE,
    NOT_NULL,
    NOT_POSITIVE,
    NULL,
    POSITIVE,
    Fact,
    Signs,
    negated,
    times,
)
from integrate.expr import FUNCTIONS, HALF, ONE, PI, ZERO, Call, E, Expr, Num, Pow, call, num
from integrate.expr.build import definition_of, power

SignsOf: TypeAlias = Callable[[Expr], Signs]

_ALSO_REAL_ON_REALS: Final = frozenset(("fresnels", "fresnelc", "gamma"))
_REAL_FROM: Final = {"log": 0, "li": 0, "Ci": 0, "Chi": 0, "expint": 0, "uppergamma": 0, "acosh": 1}
_KEEP_THE_SIGN: Final = frozenset((
    "sinh", "tanh", "coth", "csch", "asin", "atan", "acsc", "asinh", "atanh", "acoth", "acsch",
    "erf", "erfi", "Si", "Shi", "fresnels", "fresnelc", "sign",
))  # fmt: skip

#: 1 for a function that rises strictly wherever it is real, -1 for one that falls.
DIRECTIONS: Final = {
    "exp": 1, "log": 1, "sinh": 1, "tanh": 1, "asin": 1, "acos": -1, "atan": 1, "asinh": 1,
    "acosh": 1, "atanh": 1, "erf": 1, "erfi": 1, "erfc": -1, "Shi": 1,
}  # fmt: skip

#: Bounds on the real values, and whether they are reached.
_RANGES: Final[dict[str, tuple[Expr | None, Expr | None, bool]]] = {
    "sin": (-ONE, ONE, True), "cos": (-ONE, ONE, True), "sign": (-ONE, ONE, True),
    "tanh": (-ONE, ONE, False), "erf": (-ONE, ONE, False), "erfc": (ZERO, num(2), False),
    "cosh": (ONE, None, True), "sech": (None, ONE, True),
    "atan": (-PI / 2, PI / 2, False), "acot": (-PI / 2, PI / 2, True),
    "asin": (-PI / 2, PI / 2, True), "acsc": (-PI / 2, PI / 2, True),
    "acos": (ZERO, PI, True), "asec": (ZERO, PI, True), "Si": (num(-2), num(2), False),
    "fresnels": (-ONE, ONE, False), "fresnelc": (-ONE, ONE, False),
}  # fmt: skip

#: Points with a plain value, against which a monotone function is compared.
_ANCHORS: Final[dict[str, tuple[tuple[Expr, Expr], ...]]] = {
    "exp": ((ZERO, ONE), (ONE, E)),
    "log": ((E, ONE),),
    "atan": ((ONE, PI / 4), (-ONE, -PI / 4)),
    "asin": ((ONE, PI / 2), (-ONE, -PI / 2)),
    "acos": ((ZERO, PI / 2), (-ONE, PI)),
    "erfc": ((ZERO, ONE),),
}

#: f(u) - u has the sign of u times this.
_AGAINST_ARGUMENT: Final = {
    "sin": NEGATIVE, "tanh": NEGATIVE, "atan": NEGATIVE, "asinh": NEGATIVE, "Si": NEGATIVE,
    "sinh": POSITIVE, "asin": POSITIVE, "atanh": POSITIVE,
}  # fmt: skip


def is_real_call(f: Call, signs: SignsOf) -> bool:
    """Whether the value is real wherever it is defined, given that the arguments are real."""
    name, u = f.name, f.args[-1]
    if FUNCTIONS[name].real_on_reals or name in _ALSO_REAL_ON_REALS:
        return True
    if name in _REAL_FROM:
        return signs(u - _REAL_FROM[name]) <= NOT_NEGATIVE
    if name in ("asin", "acos", "atanh"):
        between = signs(1 - u) <= NOT_NEGATIVE and signs(1 + u) <= NOT_NEGATIVE
        return between or signs(1 - u**2) <= NOT_NEGATIVE
    if name in ("acsc", "asec", "acoth"):
        return signs(u**2 - 1) <= NOT_NEGATIVE
    if name == "asech":
        return signs(u) <= NOT_NEGATIVE and signs(1 - u) <= NOT_NEGATIVE
    return name == "polylog" and signs(1 - u) <= NOT_NEGATIVE


def signs_of_call(f: Call, signs: SignsOf) -> Signs:
    """The signs of a real value at real arguments. The circular functions have their own rule."""
    name, u = f.name, f.args[-1]
    if FUNCTIONS[name].positive_on_reals or name in ("erfc", "expint", "uppergamma"):
        return POSITIVE if len(f.args) == 1 or signs(u) == POSITIVE else ANY_SIGN
    if name in _KEEP_THE_SIGN:
        return signs(u)
    if name == "Abs":
        return frozenset(map(abs, signs(u)))
    if name == "acot":
        return frozenset([s or 1 for s in signs(u)])
    if name == "log":
        return signs(u - 1)
    if name in ("acos", "asec", "acosh", "asech"):
        return frozenset(map(abs, signs(u - 1)))
    if name == "floor":
        at_zero, at_one = signs(u), signs(u - 1)
        possible = (-1 in at_zero, at_zero != NEGATIVE and -1 in at_one, at_one != NEGATIVE)
        return frozenset([s for s in (-1, 0, 1) if possible[s + 1]])
    if name == "gamma" and signs(u) <= NOT_NEGATIVE:
        return POSITIVE
    if name == "Ei" and signs(u) <= NOT_POSITIVE:
        return NEGATIVE
    if name == "polylog" and signs(f.args[0] - 1) <= NOT_NEGATIVE:
        return signs(u)
    return ANY_SIGN


def lemmas(atom: Expr, signs: SignsOf) -> list[Fact]:
    """Inequalities for a real function or power of real arguments, beyond its sign."""
    if type(atom) is Pow:
        if signs(atom.base) != POSITIVE:
            return []
        return [Fact(atom - 1, times(signs(atom.base - 1), signs(atom.exponent)))]
    if type(atom) is not Call:
        return []
    name, u = atom.name, atom.args[-1]
    if name in ("Max", "Min"):
        beyond = NOT_NEGATIVE if name == "Max" else NOT_POSITIVE
        return [Fact(atom - operand, beyond) for operand in atom.args]
    if FUNCTIONS[name].definition is not None:
        return [Fact(atom - definition_of(atom), NULL)]
    low, high, reached = _RANGES.get(name, (None, None, False))
    within = NOT_NEGATIVE if reached else POSITIVE
    found = [] if low is None else [Fact(atom - low, within)]
    found += [] if high is None else [Fact(high - atom, within)]
    for point, value in _ANCHORS.get(name, ()):
        found.append(Fact(atom - value, _along(name, signs(u - point))))
    if name in _AGAINST_ARGUMENT:
        found.append(Fact(atom - u, times(_AGAINST_ARGUMENT[name], signs(u))))
    elif name == "exp":
        found.append(Fact(atom - 1 - u, frozenset(map(abs, signs(u)))))
    elif name == "log":
        found.append(Fact(u - 1 - atom, frozenset(map(abs, signs(u - 1)))))
    elif name == "cosh":
        found.append(Fact(atom - 1, frozenset(map(abs, signs(u)))))
        found += [Fact(atom + s * call("sinh", u), POSITIVE) for s in (1, -1)]
    elif name == "Abs":
        found += [Fact(atom + v, frozenset([max(s, 0) for s in signs(v)])) for v in (u, -u)]
    elif name == "floor":
        found += [Fact(u - atom, NOT_NEGATIVE), Fact(atom + 1 - u, POSITIVE)]
    return found


def _along(name: str, signs: Signs) -> Signs:
    return signs if DIRECTIONS[name] > 0 else negated(signs)


def comparison(f: Expr, g: Expr, signs: SignsOf) -> Signs:
    """The signs of f - g, for two real values of one monotone function at real arguments."""
    if type(f) is Call and type(g) is Call and f.name == g.name:
        u, v = f.args[0], g.args[0]
        if f.name in DIRECTIONS:
            return _along(f.name, signs(u - v))
        if f.name in ("cosh", "Abs"):
            return signs(u**2 - v**2)
    if type(f) is Pow and type(g) is Pow and signs(f.base) == signs(g.base) == POSITIVE:
        if f.exponent == g.exponent:
            return times(signs(f.exponent), signs(f.base - g.base))
        if f.base == g.base:
            return times(signs(f.base - 1), signs(f.exponent - g.exponent))
    return ANY_SIGN


def preimage(atom: Expr, value: Expr, signs: SignsOf) -> tuple[Expr, Expr] | None:
    """(u, v) such that the real atom f(u) compares with the real value as u does with v."""
    if type(atom) is Call and atom.name == "log":
        return atom.args[0], call("exp", value)
    if type(atom) is Call and atom.name == "exp" and signs(value) == POSITIVE:
        return atom.args[0], call("log", value)
    if type(atom) is Pow and type(atom.exponent) is Num and signs(value) <= NOT_NEGATIVE:
        n = mpq(atom.exponent.value)
        return (atom.base, power(value, num(1 / n))) if 0 < n < 1 else None
    return None


def signs_by_inverse(rest: Expr, slope: Expr, atom: Expr, signs: SignsOf) -> Signs:
    """The signs of rest + slope*atom, by undoing a root, a logarithm or an exponential."""
    direction = signs(slope)
    is_root = type(atom) is Pow and atom.exponent == HALF
    if is_root or (type(atom) is Call and atom.name == "Abs"):
        if direction >= NOT_NULL:
            return ANY_SIGN
        side = NEGATIVE if -1 in direction else POSITIVE
        square = atom.args[0] if is_root else atom.args[0] ** 2
        # Turned so that the second term is not negative, it decides where it is the larger.
        own, excess = times(side, signs(rest)), signs(slope**2 * square - rest**2)
        return times(side, (excess if own & NOT_POSITIVE else NO_SIGN) | (own & POSITIVE))
    if direction not in (POSITIVE, NEGATIVE) or (rest / slope).free:
        return ANY_SIGN
    undone = preimage(atom, -rest / slope, signs)
    return ANY_SIGN if undone is None else times(direction, signs(undone[0] - undone[1]))
