"""What `integrate` returns for a definite integral."""

from __future__ import annotations

from integrate.analysis.facts.context import NO_ASSUMPTIONS, Assumptions, assuming_only
from integrate.definite.evaluation import Convergence, Evaluation, Range
from integrate.definite.quadrature import Approximation
from integrate.definite.solve import evaluate
from integrate.expr import TRUE, Add, EvaluationError, Expr, Sym
from integrate.trace import Step, tracing
from kernel.deadline import Timeout, time_limit

__all__ = ["Approximation", "Convergence", "DefiniteResult", "Range"]


class DefiniteResult:
    """The integral of `integrand` over the `ranges`, innermost first.

    The status and the value hold where both the `assumptions` and `valid_if` do.
    """

    __slots__ = (
        "_special", "_steps", "_timeout", "assumptions", "integrand", "principal", "ranges",
        "reason", "status", "timed_out", "valid_if", "value",
    )  # fmt: skip

    def __init__(
        self,
        integrand: Expr,
        ranges: tuple[Range, ...],
        evaluation: Evaluation,
        *,
        principal: bool = False,
        special: bool = True,
        timeout: float | None = None,
        assumptions: Assumptions = NO_ASSUMPTIONS,
    ) -> None:
        self.integrand = integrand
        self.ranges = ranges
        self.status = evaluation.status
        self.value = evaluation.value
        self.valid_if = evaluation.valid_if
        self.reason = evaluation.reason
        self.timed_out = evaluation.timed_out
        self.principal = principal
        self.assumptions = assumptions
        self._special = special
        self._timeout = timeout
        self._steps: tuple[Step, ...] | None = None

    @property
    def parameters(self) -> frozenset[str]:
        """The names of the symbols on which the integral may depend."""
        names = self.integrand.free
        for x, *ends in self.ranges:
            names = (names - x.free).union(*[end.free for end in ends if isinstance(end, Expr)])
        return names

    @property
    def steps(self) -> tuple[Step, ...]:
        """The derivation. It is worked out again on first use, under the same time limit."""
        if self._steps is None:
            steps: list[Step] = []
            with time_limit(self._timeout), assuming_only(self.assumptions), tracing(steps):
                found = evaluate(
                    self.integrand, self.ranges,
                    principal=self.principal, special=self._special, timeout=self._timeout,
                )  # fmt: skip
            text = found.reason if found.value is None else str(found.value)
            self._steps = (*steps, Step(0, str(found.status), text + _proviso(found.valid_if)))
        return self._steps

    def numeric(self, /, digits: int = 15, **values: object) -> Approximation:
        """A number with an estimate of its error, for a value of each parameter. It proves nothing.

        It is worked out under the same time limit. Raises `EvaluationError` if the integral
        diverges or no number is found, and `InputError` if the values are unfit.
        """
        from integrate.numerical import number_for, read_values

        known = Evaluation(self.status, self.value, self.valid_if, self.reason, self.timed_out)
        try:
            with time_limit(self._timeout), assuming_only(NO_ASSUMPTIONS):
                numbers = read_values(values, self.parameters, self.assumptions)
                return number_for(
                    self.integrand, self.ranges, known, numbers, digits,
                    principal=self.principal, special=self._special, timeout=self._timeout,
                )  # fmt: skip
        except Timeout as error:
            raise EvaluationError(str(error)) from None

    def latex(self) -> str:
        """The integral, its value or verdict and its conditions, without the dollar signs."""
        signs = [rf"\int_{{{a.latex()}}}^{{{b.latex()}}}" for _, a, b in reversed(self.ranges)]
        body = self.integrand.latex()
        if type(self.integrand) is Add or body.startswith("-"):
            body = rf"\left({body}\right)"
        words = [r"\mathrm{p.v.}"] if self.principal else []
        words += [*signs, body, *[rf"\, d{bounds.x.latex()}" for bounds in self.ranges]]
        if self.value is not None:
            words.append(f"= {self.value.latex()}")
        else:
            words.append(rf"\quad \text{{is {self.status}}}")
        if self.valid_if is not TRUE:
            words.append(rf"\quad \text{{if }} {self.valid_if.latex()}")
        if self.assumptions:
            words.append(rf"\quad \text{{assuming }} {_assumptions_in_latex(self.assumptions)}")
        return " ".join(words)

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self.latex()}$"

    def __str__(self) -> str:
        if self.value is not None:
            return f"{self.value}{_proviso(self.valid_if)}"
        return f"{self.status}{_proviso(self.valid_if)}: {self.reason}"

    def __repr__(self) -> str:
        return f"<DefiniteResult {self if self.value is None else f'{self.status}: {self}'}>"


def _proviso(valid_if: Expr) -> str:
    return "" if valid_if is TRUE else f" if {valid_if}"


def _assumptions_in_latex(assumptions: Assumptions) -> str:
    parts = [condition.latex() for condition in assumptions.conditions]
    for name in sorted(assumptions.integers):
        kind = (
            "even" if name in assumptions.even else "odd" if name in assumptions.odd else "integer"
        )
        parts.append(rf"{Sym(name).latex()} \text{{ {kind}}}")
    return r",\ ".join(parts)
