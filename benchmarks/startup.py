"""Time the whole `risch` process on one integral, beside merely importing SymPy."""

import importlib.util
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from benchmarks.process import ROOT
from benchmarks.report import figure, table

_SYMPY = 'python -c "import sympy"'


def _commands() -> dict[str, list[str]]:
    script = Path(sys.executable).with_name("risch")
    if script.exists():
        commands = {'risch "x*log(x)"': [str(script), "x*log(x)"]}
    else:
        commands = {
            'python -m integrate "x*log(x)"': [sys.executable, "-m", "integrate", "x*log(x)"]
        }
    if importlib.util.find_spec("sympy"):
        commands[_SYMPY] = [sys.executable, "-c", "import sympy"]
    else:
        print("skipping sympy: it is not installed", file=sys.stderr)
    return commands | {"python -c pass": [sys.executable, "-c", "pass"]}


def _seconds(command: list[str]) -> float:
    # An installed SymPy comes compiled, so a checkout must be allowed to cache its bytecode too.
    environment = os.environ | {"PYTHONDONTWRITEBYTECODE": ""}
    begun = time.perf_counter()
    subprocess.run(command, cwd=ROOT, env=environment, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - begun


def startup(repeats: int) -> str:
    """Run the commands in turn. The first round, which compiles and caches files, is dropped."""
    commands = _commands()
    rounds = [{name: _seconds(c) for name, c in commands.items()} for _ in range(repeats + 1)][1:]
    medians = {name: statistics.median(times[name] for times in rounds) for name in commands}
    return table(
        ("Command", "Median ms", "Best ms", "Share of SymPy's import"),
        (
            (
                f"`{name}`",
                figure(1000 * median),
                figure(1000 * min(times[name] for times in rounds)),
                f"{median / medians[_SYMPY]:.2f}" if _SYMPY in medians else "-",
            )
            for name, median in medians.items()
        ),
    )
