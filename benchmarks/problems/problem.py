"""One integration problem."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    id: str
    integrand: str
    variable: str = "x"
    expect: str = ""  # "elementary", "special", "nonelementary", or empty if not known
    reference: str = ""
