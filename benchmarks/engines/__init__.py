"""The integrators under test."""

from benchmarks.engines.base import Engine
from benchmarks.engines.consoles import FriCAS, Giac, Maxima
from benchmarks.engines.libraries import Risch, SymPy

ENGINES: dict[str, type[Engine]] = {
    engine.name: engine for engine in (Risch, SymPy, FriCAS, Maxima, Giac)
}
