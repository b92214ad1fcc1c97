"""Writing an element applies relations that its tower did not know."""

from collections.abc import Iterator
from contextlib import contextmanager

from integrate.errors import Degenerate
from integrate.expr import DivisionByZeroError, LogarithmOfZeroError
from integrate.tower.builder import Builder


@contextmanager
def relations_of(builder: Builder) -> Iterator[None]:
    """Raise `Degenerate` if the body meets a divisor that these relations make zero.

    To the tower k**2 - 1 is a unit, but with k = sqrt(x**2)/x it is written as 0. A tower without
    branch constants and formal roots has no such relations, so there the error is a fault.
    """
    try:
        yield
    except (DivisionByZeroError, LogarithmOfZeroError) as error:
        if not builder.branch_constants and not builder.formal_roots:
            raise
        raise Degenerate("the generic answer is undefined for the true constants") from error
