"""Symbolic integration by the Risch algorithm.

These are the objects of the package `integrate`, under a name that SciPy and SymPy do not use.

>>> from risch import integrate
>>> integrate("x*exp(x)").antiderivative
(x - 1)*exp(x)
"""

import sys

import integrate as _package
from integrate.version import __version__ as __version__

__all__ = list(_package.__all__)


def __getattr__(name: str) -> object:
    """Forward on use, so that what `integrate` loads lazily stays lazy."""
    if name not in __all__:
        raise AttributeError(f"module 'risch' has no attribute {name!r}")
    return getattr(_package, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]


if __name__ == "__main__":
    from integrate.cli import main

    sys.exit(main())
