"""Compare the claims about a definite integral with its values at samples of the parameters."""

import random
from collections.abc import Iterator
from fractions import Fraction

from mpmath import mp

from benchmarks.checking.evaluate import Dual, Point, snap
from benchmarks.checking.functions import VALUES, Number
from benchmarks.problems.assumptions import facts
from benchmarks.problems.problem import Problem, Sample
from benchmarks.syntax import Node, Unreadable, read

DIGITS = (40, 300)
QUADRATURE_DIGITS = 25
TOLERANCE = 1e-10
SAMPLES = 3
CANDIDATES = 400

_INFINITE = ("oo", "zoo", "AccumBounds")
_OPEN = ("nan", "unevaluated")
_FAILURES = (ArithmeticError, ValueError, NotImplementedError, mp.NoConvergence)


class _Diverges(Exception):
    """The answer is infinite here, which is how most engines say that the integral diverges."""


class _Open(Exception):
    """The answer claims nothing here."""


class _Values(Point):
    """A point at which no slopes are wanted, and so more functions are known."""

    def __init__(self, values: dict[str, Number]) -> None:
        super().__init__({name: (value, mp.zero) for name, value in values.items()})

    def _evaluate(self, node: Node) -> Dual:
        if (word := node.text or node.head) in _INFINITE:
            raise _Diverges
        if word in _OPEN:
            raise _Open
        if node.head in VALUES:
            return VALUES[node.head](*(snap(self(arg)[0]) for arg in node.args)), mp.zero
        return super()._evaluate(node)

    def satisfies(self, condition: str) -> bool:
        try:
            return self._holds(read(condition))
        except ArithmeticError:
            return False


def check_value(problem: Problem, answer: str, valid_if: str) -> tuple[str, str]:
    """Return a verdict and a sentence on it. The answer "oo" says that the integral diverges.

    It is "wrong" if a claim is false at any sample, and "unsolved" if it is silent on one.
    """
    try:
        samples = problem.samples or tuple(_own_samples(problem))
        verdicts = [_judge(read(answer), valid_if, sample) for sample in samples]
    except Unreadable as error:
        return "unchecked", f"unreadable: {error}"
    order = ["wrong", "unsolved", "unchecked", "right"]
    nothing = "unchecked", "the quadrature did not settle"
    return min(verdicts, key=lambda verdict: order.index(verdict[0]), default=nothing)


def _judge(answer: Node, valid_if: str, sample: Sample) -> tuple[str, str]:
    at, truth = sample["at"], sample["value"]
    where = f" at {at}" if at else ""
    verdict = "unchecked", f"the answer could not be evaluated{where}"
    for digits in DIGITS:  # a gap may come from cancellation
        with mp.workdps(digits):
            point = _Values(_numbers(at))
            try:
                if not point.satisfies(valid_if):
                    if truth is None and answer.text != "oo":
                        return "right", ""
                    raise _Open
                value = point(answer)[0]
            except _Diverges:
                return ("right", "") if truth is None else ("wrong", f"it converges{where}")
            except _Open:
                return "unsolved", f"nothing is claimed{where}"
            except Unreadable:
                raise
            except _FAILURES:
                continue
            if truth is None:
                return ("wrong", f"it diverges{where}") if mp.isfinite(value) else ("right", "")
            if _close(value, mp.mpmathify(truth)):
                return "right", ""
            verdict = "wrong", f"it is {truth}{where}"
    # exp_polar asks for a sheet other than the principal one, which is the only one evaluated.
    return ("unchecked", verdict[1]) if _has_polar(answer) else verdict


def _has_polar(node: Node) -> bool:
    return node.head == "exp_polar" or any(map(_has_polar, node.args))


def _close(value: Number, truth: Number) -> bool:
    return bool(abs(value - truth) <= (TOLERANCE * abs(truth) if truth else 1e-25))


def _numbers(at: dict[str, str]) -> dict[str, Number]:
    fractions = {name: Fraction(text) for name, text in at.items()}
    return {name: mp.mpf(q.numerator) / q.denominator for name, q in fractions.items()}


def _own_samples(problem: Problem) -> Iterator[Sample]:
    """Divergence is taken from `expect`, since quadrature cannot show it."""
    for at in _parameters(problem):
        if problem.expect == "divergent":
            yield {"at": at, "value": None}
        elif (value := _quadrature(problem, at)) is not None:
            yield {"at": at, "value": value}


def _parameters(problem: Problem) -> list[dict[str, str]]:
    """Seeded values of both signs that satisfy the assumptions."""
    comparisons, integers = facts(problem.assume)
    names = sorted(problem.names - {problem.variable})
    rng = random.Random(1)
    found: list[dict[str, str]] = []
    for _ in range(CANDIDATES):
        at = {}
        for name in names:
            size = rng.randint(1, 5) if name in integers else round(2 ** rng.uniform(-1.5, 1.5), 3)
            at[name] = str(rng.choice((1, -1)) * size)
        if at not in found and all(map(_Values(_numbers(at)).satisfies, comparisons)):
            found.append(at)
        if len(found) == (SAMPLES if names else 1):
            break
    return found


def _quadrature(problem: Problem, at: dict[str, str]) -> str | None:
    """The value, if two different subdivisions agree on it well within the tolerance."""
    f = read(problem.integrand)
    with mp.workdps(QUADRATURE_DIGITS):
        values = _numbers(at)
        lower, upper = (_end(text, values) for text in (problem.lower, problem.upper))

        def integrand(x: Number) -> Number:
            return _Values(values | {problem.variable: x})(f)[0]

        try:
            first, second = (mp.quad(integrand, _cuts(lower, upper, n)) for n in (3, 12))
        except Unreadable:
            raise
        except _FAILURES:
            return None
        if max(abs(first), abs(second)) < mp.mpf(10) ** (5 - QUADRATURE_DIGITS):
            return None  # it cannot be told from zero
        settled = abs(first - second) <= TOLERANCE / 100 * abs(first)
        return str(first) if settled else None


def _end(text: str, values: dict[str, Number]) -> Number:
    return {"oo": mp.inf, "-oo": mp.ninf}.get(text) or _Values(values)(read(text))[0]


def _cuts(lower: Number, upper: Number, pieces: int) -> list[Number]:
    """Points that are evenly spaced in their arctangents, if an end is infinite."""
    if mp.isfinite(lower) and mp.isfinite(upper):
        return list(mp.linspace(lower, upper, pieces + 1))
    angles = mp.linspace(mp.atan(lower), mp.atan(upper), pieces + 1)
    return [lower, *map(mp.tan, angles[1:-1]), upper]
