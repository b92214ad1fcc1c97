"""The singular expansions of functions. To add a function, write its entry: see `entry.py`.

Regular expansions come from the derivative in the table of functions.
"""

from typing import Final

from integrate.analysis.series.functions.gammas import GAMMAS
from integrate.analysis.series.functions.integrals import INTEGRALS
from integrate.analysis.series.functions.inverses import INVERSES
from integrate.analysis.series.functions.polylogarithms import POLYLOGARITHMS

__all__ = ["BEHAVIOURS"]

BEHAVIOURS: Final = INVERSES | INTEGRALS | GAMMAS | POLYLOGARITHMS
