"""What `integrate` returns."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from integrate.analysis.facts.context import NO_ASSUMPTIONS, Assumptions, assuming_only
from integrate.expr import ZERO, Expr, InputError, Sym, expand_steps
from integrate.strategy.outcome import Status
from integrate.strategy.solve import derivation
from integrate.trace import Step
from kernel.deadline import Timeout, time_limit
from kernel.errors import DegreeOverflow

if TYPE_CHECKING:
    from integrate.plotting import File

__all__ = ["Result", "Status", "Step"]


class Result:
    """The integrand is the derivative of `partial` plus `remainder`, whatever the status.

    That and the status hold where the `assumptions` do. If the result is `real`, it holds only
    where each root and function in the integrand is real.
    """

    __slots__ = (
        "_special", "_steps", "_timeout", "assumptions", "integrand", "partial", "real",
        "reason", "remainder", "status", "timed_out", "variable",
    )  # fmt: skip

    def __init__(
        self,
        integrand: Expr,
        variable: Sym,
        status: Status,
        partial: Expr,
        remainder: Expr,
        reason: str,
        *,
        timed_out: bool = False,
        special: bool = True,
        timeout: float | None = None,
        assumptions: Assumptions = NO_ASSUMPTIONS,
        real: bool = False,
    ) -> None:
        self.integrand = integrand
        self.variable = variable
        self.status = status
        self.partial = partial
        self.remainder = remainder
        self.reason = reason
        self.timed_out = timed_out
        self.assumptions = assumptions
        self.real = real
        self._special = special
        self._timeout = timeout
        self._steps: tuple[Step, ...] | None = None

    @property
    def antiderivative(self) -> Expr | None:
        """A complete closed form, in which special functions may occur, or None."""
        return self.partial if self.remainder == ZERO else None

    @property
    def conditions(self) -> tuple[Expr, ...]:
        """The expressions in the parameters that the answer takes to be non-zero.

        Those that the assumptions keep from zero are left out. If the time limit ends the work, all
        its divisors that hold a parameter are listed as they stand.
        """
        from integrate.analysis.conditions import nonzero_conditions
        from integrate.analysis.signs import vanishes
        from integrate.verification.unfactored import unfactored_divisors

        answer = [self.partial, self.remainder]
        try:
            with time_limit(self._timeout), assuming_only(self.assumptions):
                found = nonzero_conditions(self._refined_integrand(), answer, self.variable)
                if not self.assumptions:
                    return found
                return tuple([divisor for divisor in found if vanishes(divisor) is not False])
        except (Timeout, DegreeOverflow):
            if self.partial == ZERO and self.remainder == self.integrand:
                return ()
            return unfactored_divisors(answer, self.variable)

    def _refined_integrand(self) -> Expr:
        if not self.assumptions:
            return self.integrand
        from integrate.strategy.assumed import refined_integrand

        return refined_integrand(self.integrand)

    @property
    def continuous(self) -> bool | None:
        """Whether the antiderivative is continuous wherever the integrand is locally integrable.

        True and False are proved. None says that neither is, or that there is no antiderivative.
        It is worked out on each use, under the same time limit.
        """
        from integrate.analysis.continuity import is_continuous

        if self.antiderivative is None:
            return None
        try:
            with time_limit(self._timeout), assuming_only(self.assumptions):
                integrand = expand_steps(self._refined_integrand())
                return is_continuous(self.partial, integrand, self.variable)
        except (Timeout, DegreeOverflow):
            return None

    @property
    def steps(self) -> tuple[Step, ...]:
        """The derivation. It is worked out again on first use, under the same time limit."""
        if self._steps is None:
            problem = self.integrand, self.variable, self._timeout, self._special
            if self.assumptions:
                from integrate.strategy.assumed import steps_assuming

                self._steps = steps_assuming(*problem, self.assumptions)
            else:
                self._steps = derivation(*problem)
            if self.real and self.antiderivative is not None:
                *before, last = self._steps
                if last.text != (text := str(self.partial)):
                    change = Step(0, "real form", f"{last.text} has the same derivative as {text}")
                    self._steps = (*before, change, last._replace(text=text))
        return self._steps

    def verify(self) -> bool:
        """Whether exact arithmetic confirms that the integrand is partial' + remainder.

        It is worked out on each use, under the same time limit, and is False if that is reached.
        """
        from integrate.verification.claim import verify

        if self.partial == ZERO and self.remainder == self.integrand:
            return True
        try:
            with time_limit(self._timeout), assuming_only(self.assumptions):
                integrand = self._refined_integrand()
                return verify(integrand, self._without_bars(), self.remainder, self.variable)
        except (Timeout, DegreeOverflow, InputError):
            return False

    def _without_bars(self) -> Expr:
        if not self.real:
            return self.partial
        from integrate.present.absolute_logarithms import AbsoluteLogarithms

        return AbsoluteLogarithms(self.integrand, self.variable).taken_out(self.partial)

    def decimals(self, digits: int = 6, style: str = "text") -> str:
        """What `str` gives, with constants rounded. The style may be "latex" or "mathematica"."""
        from integrate.decimals import with_decimals

        text = with_decimals(self.partial, digits, style)
        return str(self) if self.antiderivative is None else text

    def plot(
        self, file: File = None, /, window: tuple[object, object] | None = None, **values: object
    ) -> Any:
        """A matplotlib figure of the integrand and its antiderivative, saved if a file is named.

        `window` is the range of the variable, and each parameter needs a value.
        """
        from integrate.plotting import plot_integral

        return plot_integral(
            self.integrand, self.antiderivative, self.variable, self.assumptions,
            file, window, values,
        )  # fmt: skip

    def latex(self) -> str:
        """The answer, any integral that remains, and the conditions, without the dollar signs."""
        from integrate.typesetting import integral, provisos

        words = [] if self.partial == ZERO and self.remainder != ZERO else [self.partial.latex()]
        if self.remainder != ZERO:
            rest = integral(self.remainder, [r"\int"], [self.variable])
            words = [" + ".join([*words, rest]), rf"\quad \text{{({self.status})}}"]
        conditions = [rf"{divisor.latex()} \ne 0" for divisor in self.conditions]
        return " ".join(words + provisos(conditions, self.assumptions))

    def __str__(self) -> str:
        if self.antiderivative is not None:
            return str(self.antiderivative)
        return f"{self.status}: {self.reason}"

    def __repr__(self) -> str:
        if self.antiderivative is not None:
            return f"<Result {self.status}: {self.antiderivative}>"
        return f"<Result {self.status}: {self.reason}>"

    def _repr_latex_(self) -> str | None:
        # With nothing found, the reason in the plain text says more.
        nothing = self.partial == ZERO and self.remainder != ZERO
        return None if nothing else rf"$\displaystyle {self.latex()}$"
