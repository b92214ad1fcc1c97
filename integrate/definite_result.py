"""What `integrate` returns for a definite integral."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from integrate.analysis.facts.context import NO_ASSUMPTIONS, Assumptions, assuming_only
from integrate.definite.evaluation import Convergence, Evaluation, Range
from integrate.definite.quadrature import Approximation
from integrate.definite.solve import evaluate
from integrate.expr import TRUE, ZERO, EvaluationError, Expr
from integrate.trace import Step, tracing
from integrate.typesetting import integral, provisos
from kernel.deadline import Timeout, time_limit

if TYPE_CHECKING:
    from integrate.plotting import File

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
        words = [r"\mathrm{p.v.}"] if self.principal else []
        words.append(integral(self.integrand, signs, [bounds.x for bounds in self.ranges]))
        if self.value is not None:
            words.append(f"= {self.value.latex()}")
        else:
            words.append(rf"\quad \text{{is {self.status}}}")
        conditions = [] if self.valid_if is TRUE else [self.valid_if.latex()]
        return " ".join(words + provisos(conditions, self.assumptions))

    def decimals(self, digits: int = 6, style: str = "text") -> str:
        """What `str` gives, with constants rounded. The style may be "latex" or "mathematica"."""
        from integrate.decimals import with_decimals

        text = with_decimals(self.value or ZERO, digits, style)
        return str(self) if self.value is None else text + _proviso(self.valid_if)

    def plot(
        self, file: File = None, /, window: tuple[object, object] | None = None, **values: object
    ) -> Any:
        """A matplotlib figure of the integrand and the shaded area, saved if a file is named.

        `window` is the range of the variable, and each parameter needs a value.
        """
        from integrate.numerical import read_values
        from integrate.plotting import plot_area

        numbers = read_values(values, self.parameters, self.assumptions, "a plot")
        caption = self.status if self.value is None else self.value
        return plot_area(
            self.integrand, self.ranges, f"{caption}{_proviso(self.valid_if)}", numbers,
            file, window,
        )  # fmt: skip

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
