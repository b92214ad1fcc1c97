"""The parts of an answer that are apt to jump, judged by their form alone."""

from __future__ import annotations

from typing import Final

from integrate.expr import (
    FUNCTIONS,
    Add,
    Call,
    EvaluationError,
    Expr,
    I,
    Mul,
    Num,
    Pow,
    Relation,
    Sym,
    derivative_at,
)  # fmt: skip

# What a subexpression holds.
_MOVING: Final = 1
_POLE: Final = 2
_WAVE_POLE: Final = 4
_ROOT: Final = 8
_COMPLEX_CONSTANT: Final = 16
_COMPLEX_MOTION: Final = 32


class Suspects:
    """One pass over an answer, which sorts out the nodes that may make it jump."""

    __slots__ = ("_divides", "crossing", "roots", "steps", "through_infinity", "x")

    def __init__(self, answer: Expr, x: Sym) -> None:
        self.x = x
        #: Signs, floors and the relations of a Piecewise.
        self.steps: list[Expr] = []
        #: Functions with a cut whose complex argument may cross it.
        self.crossing: list[Expr] = []
        #: Functions such as atan, whose argument may pass from one infinity to the other.
        self.through_infinity: list[Call] = []
        #: Roots, which may change sign where they are divided by, as in sqrt(x**2)/x.
        self.roots: list[Pow] = []
        self._divides = not _is_harmless(answer) and bool(self._scan(answer) & _POLE)
        if not self._divides:
            self.roots = []

    @property
    def may_jump(self) -> bool:
        """Whether there is any suspect."""
        return bool(self.steps or self.crossing or self.through_infinity or self.roots)

    def _scan(self, node: Expr) -> int:
        held = 0
        for arg in node.args:
            if arg.args:
                held |= self._scan(arg)
            elif type(arg) is Sym:
                held |= arg.name == self.x.name
            elif arg is I:
                held |= _COMPLEX_CONSTANT
        if not held & _MOVING:
            branched = type(node) is Pow or type(node) is Call
            return held | (_COMPLEX_CONSTANT if branched and _is_complex_number(node) else 0)
        if type(node) is Pow:
            return self._scan_power(node, held)
        if type(node) is Call:
            return self._scan_call(node, held)
        if type(node) is Relation:
            self.steps.append(node)
        elif held & _COMPLEX_CONSTANT and type(node) is not Add:
            held |= _COMPLEX_MOTION
        return held

    def _scan_power(self, node: Pow, held: int) -> int:
        n = node.exponent.value if type(node.exponent) is Num else None
        if n is not None and n < 0:
            held |= _POLE
        if type(n) is not int and self.x.name in node.base.free:
            if held & _COMPLEX_MOTION:
                self.crossing.append(node)
            if n is not None:
                self.roots.append(node)
                held |= _ROOT
        return held | (_COMPLEX_MOTION if held & _COMPLEX_CONSTANT else 0)

    def _scan_call(self, node: Call, held: int) -> int:
        entry = FUNCTIONS[node.name]
        if entry.step:
            self.steps.append(node)
        elif entry.cuts or entry.at_reciprocal:
            if held & (_COMPLEX_CONSTANT if entry.imaginary_cuts else _COMPLEX_MOTION):
                self.crossing.append(node)
            tangent = node.name in ("atan", "atanh") and held & _POLE
            rooted = node.name == "log" and held & _POLE and held & _ROOT
            if tangent or rooted or held & _WAVE_POLE or node.name in ("acot", "acoth"):
                self.through_infinity.append(node)
        elif entry.circular and min(entry.circular) < 0:
            held |= _POLE | _WAVE_POLE
        elif entry.hyperbolic and entry.hyperbolic[0] < 0:
            held |= _POLE
        return held | (_COMPLEX_MOTION if held & _COMPLEX_CONSTANT else 0)


def _is_harmless(answer: Expr) -> bool:
    """Whether it is made of exp, log and real numbers alone, and so has no suspect."""
    nodes = [answer]
    for node in nodes:
        if node.args:
            if type(node) is Pow:
                if type(node.exponent) is not Num or type(node.exponent.value) is not int:
                    return False
            elif type(node) is Call:
                if node.name != "exp" and (node.name != "log" or _is_complex_number(node)):
                    return False
            elif type(node) is not Mul and type(node) is not Add:
                return False
            nodes += node.args
        elif node is I:
            return False
    return True


def _is_complex_number(node: Expr) -> bool:
    """Whether a root or logarithm of a number seems not to be real."""
    root = type(node) is Pow and type(node.exponent) is Num and type(node.exponent.value) is not int
    if not root and not (type(node) is Call and FUNCTIONS[node.name].cuts):
        return False
    u = node.args[0]
    if type(u) is Num and (root or node == Call("log", (u,))):
        return bool(u.value < 0)
    try:
        return not node.free and bool(derivative_at(node, "", {})[0].imag)
    except EvaluationError:
        return False
