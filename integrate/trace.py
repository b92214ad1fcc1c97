"""The record of a derivation, kept only while someone asks for the steps."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class Step(NamedTuple):
    """One line of a derivation. `depth` counts the substitutions that it lies under."""

    depth: int
    title: str
    text: str

    def __str__(self) -> str:
        return f"{'  ' * self.depth}{self.title}: {self.text}"


_trace: ContextVar[tuple[list[Step], int] | None] = ContextVar("trace", default=None)


def is_tracing() -> bool:
    """Whether steps are being recorded."""
    return _trace.get() is not None


def record(title: str, template: str, *values: object) -> None:
    """Record a step, if steps are wanted. The values are printed only then."""
    trace = _trace.get()
    if trace is not None:
        trace[0].append(Step(trace[1], title, template.format(*values)))


def replay(steps: list[Step]) -> None:
    """Record steps that were traced apart, at the present depth."""
    trace = _trace.get()
    if trace is not None:
        trace[0].extend(step._replace(depth=step.depth + trace[1]) for step in steps)


@contextmanager
def tracing(steps: list[Step]) -> Iterator[None]:
    """Record the steps of the body in the list."""
    token = _trace.set((steps, 0))
    try:
        yield
    finally:
        _trace.reset(token)


@contextmanager
def deeper() -> Iterator[None]:
    """Indent the steps of the body."""
    trace = _trace.get()
    token = _trace.set(None if trace is None else (trace[0], trace[1] + 1))
    try:
        yield
    finally:
        _trace.reset(token)
