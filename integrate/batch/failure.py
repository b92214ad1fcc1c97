"""What stands in the place of a result when one problem of a batch goes wrong."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar, Literal

from integrate.expr import InputError
from integrate.record import RECORD_VERSION

__all__ = ["Failure"]


@dataclass(frozen=True)
class Failure:
    """No result. It shares `status`, `reason`, and `antiderivative` or `value`, with results."""

    kind: Literal["input", "time", "memory", "worker", "internal"]
    reason: str

    status: ClassVar[str] = "error"
    antiderivative: ClassVar[None] = None
    value: ClassVar[None] = None

    @classmethod
    def from_exception(cls, error: BaseException) -> Failure:
        if isinstance(error, InputError):
            return cls("input", str(error))
        if isinstance(error, MemoryError):
            return cls("memory", "the memory limit was reached")
        return cls("internal", f"{type(error).__name__}: {error}")

    def to_record(self) -> dict[str, object]:
        return {
            "version": RECORD_VERSION,
            "status": self.status,
            "error": self.kind,
            "antiderivative": None,
            "reason": self.reason,
            "timed_out": self.kind == "time",
        }
