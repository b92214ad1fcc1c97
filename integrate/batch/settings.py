"""The choices that hold for a whole batch."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Final

__all__ = ["Settings"]

_LEAVE_ANSWERS_ALONE: Final = ("steps", "style", "seconds", "grace_seconds", "megabytes", "jobs")
_SET_BY_ROWS: Final = ("variable", "assume", "lower", "upper", "principal")


@dataclass(frozen=True)
class Settings:
    variable: str | None = None
    """For the rows that name none."""
    special: bool = True
    steps: bool = False
    style: str = "json"
    """One of "json", "csv", "tsv", "text", "latex" and "mathematica"."""
    seconds: float = 60.0
    grace_seconds: float = 1.0
    """How long a worker may overrun `seconds` before it is killed."""
    megabytes: int = 2048
    jobs: int = 1
    assume: str | None = None
    """For the rows that state no assumptions."""
    lower: str | None = None
    upper: str | None = None
    principal: bool = False
    """These three are for the rows that state none of their own."""
    symbols: str | None = None
    """The names that are plain symbols in every row."""
    real: bool = False

    def shared_choices(self) -> dict[str, object]:
        """The settings that bear on every answer, where they differ from their defaults."""
        return {
            field.name: getattr(self, field.name)
            for field in fields(self)
            if field.name not in _LEAVE_ANSWERS_ALONE + _SET_BY_ROWS
            and getattr(self, field.name) != field.default
        }
