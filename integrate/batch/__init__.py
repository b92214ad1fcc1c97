"""Many integrals at once: `integrate_many` in a program, and the machinery of `risch --batch`."""

from integrate.batch.failure import Failure
from integrate.batch.many import integrate_many

__all__ = ["Failure", "integrate_many"]
