"""One problem of a batch, and what ties its record to it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from integrate.batch.settings import Settings

__all__ = ["Row"]


@dataclass(frozen=True)
class Row:
    """The problem on one line. `fault` says why the line cannot be read, if it cannot."""

    line: int
    integrand: str
    variable: str | None = None
    id: str | int | float | None = None
    fault: str | None = None
    assume: str | None = None
    lower: str | None = None
    upper: str | None = None
    principal: bool | None = None
    ranges: tuple[tuple[str | None, ...], ...] = ()
    """Innermost first. They take the place of the variable and its limits."""

    def with_defaults(self, settings: Settings) -> Row:
        """The row with the batch's choices for those that it leaves open, and its `ranges`."""
        if self.fault is not None:
            return self
        row = replace(
            self,
            variable=self.variable or settings.variable,
            assume=self.assume or settings.assume,
            principal=settings.principal if self.principal is None else self.principal,
        )
        lower, upper = row.lower or settings.lower, row.upper or settings.upper
        if row.ranges or not (lower or upper):
            return row
        if not (lower and upper):
            return replace(row, fault=f'the "{"upper" if lower else "lower"}" limit is missing')
        return replace(row, ranges=((row.variable, lower, upper),))

    def label(self) -> dict[str, object]:
        """What ties a record to this row, besides the line number."""
        label: dict[str, object] = {} if self.id is None else {"id": self.id}
        label["input"] = self.integrand
        if self.ranges:
            label["limits"] = [list(bounds[1:]) for bounds in self.ranges]
            label["principal"] = bool(self.principal)
        return label

    def choices(self, settings: Settings) -> dict[str, object]:
        """All else that decides the answer to this row, which has its defaults filled in."""
        names = " ".join([bounds[0] or "" for bounds in self.ranges if bounds]).strip()
        own = {"variable": names or self.variable, "assume": self.assume}
        return {name: text for name, text in own.items() if text} | settings.shared_choices()
