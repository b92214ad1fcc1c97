# Type checkers read an installed single-file module only through a stub package (PEP 561).
from integrate import *  # noqa: F403

__version__: str
