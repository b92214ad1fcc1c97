"""Compare integrators: `python -m benchmarks COMMAND --help` describes each command."""

import argparse
import importlib.util
import math
import signal
import sys
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from pathlib import Path

from benchmarks.checking.checker import Checker
from benchmarks.engines import ENGINES
from benchmarks.engines.base import Unavailable
from benchmarks.memory import growth, peaks
from benchmarks.problems.suites import BUILT_IN, load
from benchmarks.report import report
from benchmarks.rows import Row, merge
from benchmarks.run import run_in_turns
from benchmarks.startup import startup


def _positive(kind: type[float]) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not 0 < kind(text) < math.inf:
            raise argparse.ArgumentTypeError(f"{text} is not a positive number")
        return kind(text)

    return number


def _engines(text: str) -> list[str]:
    names = list(dict.fromkeys(text.split(",")))
    if not set(names) <= set(ENGINES):
        raise argparse.ArgumentTypeError(f"the engines are {', '.join(ENGINES)}")
    return names


def _picture(text: str) -> Path:
    if Path(text).suffix not in (".png", ".svg"):
        raise argparse.ArgumentTypeError("the name must end in .png or .svg")
    if importlib.util.find_spec("matplotlib") is None:
        raise argparse.ArgumentTypeError("plots need matplotlib")
    return Path(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, action: Callable[[argparse.Namespace], None], summary: str
    ) -> argparse.ArgumentParser:
        subparser = commands.add_parser(name, help=summary, description=summary)
        subparser.set_defaults(action=action)
        return subparser

    runs = command("run", _run, "run engines over suites and report")
    reports = command("report", _report, "merge saved rows and report on them")
    starts = command("startup", _startup, "time the whole command beside importing SymPy")
    memory = command("memory", _memory, "follow risch's resident size over many different calls")
    peak = command("peak", _peak, "measure risch's peak memory on each problem")

    for each in (runs, peak):
        about = f"a JSON Lines file, or one of {', '.join(BUILT_IN)}"
        each.add_argument("suites", nargs="+", metavar="SUITE", help=about)
        each.add_argument("--limit", type=_positive(int), help="problems from each suite")
    for each in (runs, peak, memory):
        about = "seconds for each problem (10)"
        each.add_argument("--timeout", type=_positive(float), default=10.0, help=about)
        each.add_argument("--seed", type=int, default=0, help="seed of the built-in suites (0)")
    about = f"some of {','.join(ENGINES)} (all)"
    runs.add_argument("--engines", type=_engines, default=list(ENGINES), help=about)
    runs.add_argument("--no-check", action="store_true", help="count every answer as solved")
    about = "seconds for checking each answer (20)"
    runs.add_argument("--check-timeout", type=_positive(float), default=20.0, help=about)
    runs.add_argument("--save", type=Path, metavar="FILE", help="append the rows to this file")
    reports.add_argument("files", nargs="+", type=Path, metavar="FILE", help="saved rows")
    reports.add_argument("--save", type=Path, metavar="FILE", help="write the merged rows here")
    for each in (runs, reports):
        each.add_argument("--plot", type=_picture, metavar="FILE", help="draw a .png or .svg")
    starts.add_argument("--repeats", type=_positive(int), default=20, help="runs of each (20)")
    memory.add_argument("--calls", type=_positive(int), default=50_000, help="how many (50000)")
    return parser


def _run(options: argparse.Namespace) -> None:
    suites = dict(load(suite, options.limit, options.seed) for suite in options.suites)
    if len(suites) < len(options.suites):
        raise ValueError("two suites have the same name")
    if not options.no_check and importlib.util.find_spec("mpmath") is None:
        raise ValueError("checking needs mpmath; install it, or pass --no-check")
    rows = []
    with ExitStack() as stack:
        saved = options.save and stack.enter_context(options.save.open("a", encoding="utf-8"))
        checker = stack.enter_context(closing(Checker(options.check_timeout)))
        check = None if options.no_check else checker
        engines = []
        for name in options.engines:
            try:
                engine = stack.enter_context(ENGINES[name]())
                engine.version()
                engines.append(engine)
            except Unavailable as error:
                print(f"skipping {name}: {error}", file=sys.stderr)
        for suite, problems in suites.items():
            print(f"{suite}: {len(problems)} problems", file=sys.stderr)
            if any(problem.definite for problem in problems):
                for name in (engine.name for engine in engines if not engine.definite):
                    print(f"skipping {name}: it is not driven with limits", file=sys.stderr)
            for row in run_in_turns(engines, suite, problems, options.timeout, check):
                rows.append(row)
                if saved:
                    print(row.to_json(), file=saved, flush=True)
    _show(rows, options.plot)


def _report(options: argparse.Namespace) -> None:
    rows = merge(options.files)
    if options.save:
        options.save.write_text("".join(f"{row.to_json()}\n" for row in rows), encoding="utf-8")
    _show(rows, options.plot)


def _show(rows: list[Row], picture: Path | None) -> None:
    if not rows:
        raise ValueError("there is nothing to report")
    print(report(rows))
    if picture:
        from benchmarks.plot import plot

        plot(rows, picture)


def _startup(options: argparse.Namespace) -> None:
    print(startup(options.repeats))


def _memory(options: argparse.Namespace) -> None:
    print(growth(options.calls, options.timeout, options.seed))


def _peak(options: argparse.Namespace) -> None:
    for name, problems in [load(suite, options.limit, options.seed) for suite in options.suites]:
        print(f"### {name}\n\n{peaks(problems, options.timeout)}\n", flush=True)


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        options.action(options)
    except (OSError, ValueError, Unavailable) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    # Leave by an exception, so that the engines' processes are ended on the way out.
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    sys.exit(main())
