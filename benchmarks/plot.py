"""Draw the problems solved against the time allowed for each, one panel a suite."""

import math
from pathlib import Path

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from benchmarks.rows import Row, grouped

# The Okabe-Ito colours and distinct dashes, to be told apart without colour vision.
STYLES = {
    "risch": ("#D55E00", "-"), "sympy": ("#009E73", "--"), "fricas": ("#0072B2", "-."),
    "maxima": ("#CC79A7", ":"), "giac": ("#555555", (0, (5, 1))),
}  # fmt: skip


def plot(rows: list[Row], path: Path) -> None:
    """Write the picture in the format that the path's suffix names."""
    suites = grouped(rows)
    columns = 2 if len(suites) == 4 else min(len(suites), 3)
    lines = math.ceil(len(suites) / columns)
    figure = Figure(figsize=(max(4.2 * columns, 6), 3.2 * lines + 0.5), layout="constrained")
    start, end = min(row.seconds for row in rows) / 2, max(row.limit for row in rows)
    curves = {}
    for k, (suite, engines) in enumerate(suites.items(), 1):
        axes = figure.add_subplot(lines, columns, k)
        for engine, group in engines.items():
            times = sorted(row.seconds for row in group if row.solved)
            colour, dashes = STYLES.get(engine, ("black", "-"))
            (curves[engine],) = axes.step(
                [start, *times, max(row.limit for row in group)],
                [*range(len(times) + 1), len(times)],
                where="post", color=colour, linestyle=dashes,
            )  # fmt: skip
        total = max(map(len, engines.values()))
        axes.set(
            title=f"{suite} ({total} problems)", xscale="log", xlim=(start, end),
            ylim=(0, total * 1.03), xlabel="seconds for each problem", ylabel="problems solved",
        )  # fmt: skip
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, nbins=5))
        axes.grid(alpha=0.3)
    figure.legend(
        list(curves.values()), list(curves), loc="outside upper center", ncols=5, frameon=False
    )
    figure.savefig(path, dpi=120)
