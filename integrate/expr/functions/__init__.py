"""The table of functions. To add a function, write its entry: `entry.py` lists the fields.

Every function takes its principal branch, as mpmath defines it.
"""

from typing import Final

from integrate.expr.functions.defined import DEFINED
from integrate.expr.functions.elementary import ELEMENTARY
from integrate.expr.functions.inverses import INVERSES
from integrate.expr.functions.special import SPECIAL
from integrate.expr.functions.steps import STEPS

__all__ = ["FUNCTIONS", "SPECIAL_FUNCTIONS"]

FUNCTIONS: Final = {
    entry.name: entry for entry in (*ELEMENTARY, *INVERSES, *STEPS, *DEFINED, *SPECIAL)
}
SPECIAL_FUNCTIONS: Final = frozenset(name for name, entry in FUNCTIONS.items() if entry.special)
