"""One integration problem."""

from dataclasses import dataclass
from typing import TypedDict

from benchmarks.problems.assumptions import facts
from benchmarks.syntax import read


class Sample(TypedDict):
    """Values of the parameters, and the definite integral there: None if it diverges."""

    at: dict[str, str]
    value: str | None


@dataclass(frozen=True)
class Problem:
    id: str
    integrand: str
    variable: str = "x"
    # "elementary", "special" or "nonelementary"; "convergent" or "divergent"; empty if not known
    expect: str = ""
    reference: str = ""
    lower: str = ""  # empty for an indefinite integral
    upper: str = ""
    assume: str = ""
    samples: tuple[Sample, ...] = ()

    @property
    def definite(self) -> bool:
        return bool(self.lower)

    @property
    def names(self) -> frozenset[str]:
        """The symbols in the integrand, the limits and the assumptions."""
        comparisons, integers = facts(self.assume)
        texts = filter(None, [self.integrand, self.lower, self.upper, *comparisons])
        return frozenset(integers).union(*(read(text).names for text in texts))
