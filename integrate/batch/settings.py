"""The choices that hold for a whole batch."""

from __future__ import annotations

from dataclasses import dataclass

__all__ = ["Settings"]


@dataclass(frozen=True)
class Settings:
    variable: str | None = None
    """For the rows that name none."""
    special: bool = True
    steps: bool = False
    style: str = "json"
    """One of "json", "text", "latex" and "mathematica"."""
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
