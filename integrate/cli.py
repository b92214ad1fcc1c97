"""The `risch` command.

The arguments are read by hand: argparse would take the integrand "-x^2" for an option, and
importing it takes longer than most integrals do.
"""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence
from typing import Final

from integrate.alive import showing_life
from integrate.api import integrate
from integrate.expr import InputError, ParseError
from integrate.expr.reading.declared import declaring
from integrate.expr.reading.problem import uses_both_e_and_i
from integrate.expr.reading.tokens import has_integral_sign
from integrate.printing import number_if_needed, print_definite, print_indefinite
from integrate.version import __version__
from kernel.deadline import time_limit

__all__ = ["main"]

EXIT_OK: Final = 0
EXIT_INTERNAL_ERROR: Final = 1
EXIT_BAD_INPUT: Final = 2
EXIT_UNDECIDED: Final = 3
EXIT_TIMED_OUT: Final = 4
EXIT_FAILED_ROWS: Final = 5
EXIT_INTERRUPTED: Final = 130
EXIT_BROKEN_PIPE: Final = 141

_HELP: Final = """\
usage: risch [options] INTEGRAND [VARIABLE]
       risch [options] --batch [FILE]

Print an antiderivative, or the reason why there is no elementary one.
With limits, print the value of the integral, or the reason why it diverges.

options:
  --variable NAME     the variable of integration (default: x, or the only symbol)
  --from A, --to B    the limits, such as 0, pi/2, a or -oo
  --principal         take Cauchy's principal value
  --assume TEXT       what holds for the symbols, as in "0 < a < b, n integer"
  --symbols NAMES     names that are plain symbols, as in "E I kT"
  --format FORMAT     text, latex, mathematica or json (default: text; json in a batch)
  --real              write log(Abs(u)) for log(u)
  --digits N          print decimals, with N significant digits
  --plot FILE         draw the integrand with its antiderivative or area, as .png, .svg or .pdf
  --steps             show the derivation
  --no-special        use no special functions
  --timeout SECONDS   give up after this long (default: never; 60 a problem in a batch)
  -h, --help          show this help
  --version           show the version

batches:
  --batch [FILE]      one integrand or JSON object a line, or a CSV or TSV table with a header
  --format FORMAT     also csv or tsv
  --encoding NAME     the code page of the input, such as cp1252 (default: any Unicode)
  --jobs N            the number of worker processes (default: 1)
  --memory MB         the memory limit of each worker (default: 2048)
  --output FILE       write the results to FILE
  --resume            continue an interrupted --output file
  --retry             resume, and redo the rows that failed or ran out of time

exit codes:
  0 an answer or a proof   2 bad input   4 out of time           130 interrupted
  1 internal error         3 undecided   5 some batch rows failed

examples:
  risch "x*log(x)"
  risch "t^2 e^(a*t)" t --format latex
  risch "1/sqrt(a^2 - x^2)" --assume "a > 0"
  risch "exp(-a*x^2)" --from -oo --to oo --assume "a > 0"
  risch --batch problems.txt --jobs 4 --output answers.jsonl --resume"""

_FORMATS: Final = ("text", "latex", "mathematica", "json")
_SWITCHES: Final = (
    "--steps", "--no-special", "--principal", "--batch", "--resume", "--help", "--version",
    "--real", "--retry",
)  # fmt: skip
_VALUED: Final = (
    "--variable", "--from", "--to", "--assume", "--format", "--timeout",
    "--jobs", "--memory", "--output", "--digits", "--plot", "--encoding", "--symbols",
)  # fmt: skip
_BATCH_ONLY: Final = ("--jobs", "--memory", "--output", "--resume", "--retry", "--encoding")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        code = _run(*_read_arguments(sys.argv[1:] if arguments is None else arguments))
        sys.stdout.flush()
    except InputError as error:
        _complain(str(error))
        if isinstance(error, ParseError) and error.text.strip():
            print("  " + error.excerpt().replace("\n", "\n  "), file=sys.stderr)
        return EXIT_BAD_INPUT
    except KeyboardInterrupt:
        _complain("interrupted")
        return EXIT_INTERRUPTED
    except BrokenPipeError:  # the reader has left; keep the flush at exit from failing again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return EXIT_BROKEN_PIPE
    except OSError as error:
        _complain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
        return EXIT_BAD_INPUT
    except Exception as error:
        _complain(f"internal error: {type(error).__name__}: {error}")
        return EXIT_INTERNAL_ERROR
    return code


def _complain(message: str) -> None:
    print(f"risch: {message}", file=sys.stderr)


def _read_arguments(arguments: Sequence[str]) -> tuple[dict[str, str], list[str]]:
    """The options by name, and the operands. Only -h and words that start with -- are options."""
    options: dict[str, str] = {}
    operands: list[str] = []
    remaining = iter(arguments)
    for argument in remaining:
        name, equals, value = ("--help" if argument == "-h" else argument).partition("=")
        if argument == "--":
            operands += remaining
        elif not name.startswith("--"):
            operands.append(argument)
        elif name in _VALUED:
            value = value if equals else next(remaining, "")
            if not value or value.startswith("--"):
                raise InputError(f"{name} needs a value")
            if name in ("--from", "--to") and name in options:
                raise InputError(f"{name} is given twice: the command takes one range")
            repeated = name == "--assume" and name in options
            options[name] = f"{options[name]}, {value}" if repeated else value
        elif name not in _SWITCHES:
            raise InputError(f"unknown option {name}; see risch --help")
        elif equals and name != "--batch":
            raise InputError(f"{name} takes no value")
        else:
            options[name] = ""
            operands += [value] if value else []
    return options, operands


def _seconds(options: dict[str, str]) -> float | None:
    if "--timeout" not in options:
        return None
    try:
        seconds = float(options["--timeout"])
    except ValueError:
        seconds = 0.0
    if not 0 < seconds <= 1e6:
        raise InputError("--timeout needs a positive number of seconds, at most a million")
    return seconds


def _count(options: dict[str, str], name: str, default: int) -> int:
    text = options.get(name, str(default))
    if not (text.isdecimal() and len(text) < 10 and int(text) > 0):
        raise InputError(f"{name} needs a positive whole number")
    return int(text)


def _digits(options: dict[str, str]) -> int | None:
    if "--digits" not in options:
        return None
    from integrate.expr.numeric.digits import check_digits

    check_digits(digits := _count(options, "--digits", 0))
    return digits


def _run(options: dict[str, str], operands: list[str]) -> int:
    if "--help" in options:
        print(_HELP)
        return EXIT_OK
    if "--version" in options:
        print("risch", __version__)
        return EXIT_OK
    formats = (*_FORMATS, "csv", "tsv") if "--batch" in options else _FORMATS
    if options.get("--format", "text") not in formats:
        raise InputError(f"--format must be one of {', '.join(formats)}")
    if "--batch" not in options:
        return _run_one(options, operands)
    with declaring(options.get("--symbols")):  # for the checks that are made before the workers'
        return _run_batch(options, operands)


def _run_one(options: dict[str, str], operands: list[str]) -> int:
    for name in _BATCH_ONLY:
        if name in options:
            raise InputError(f"{name} needs --batch")
    if not operands or operands[0] == "-":
        from integrate.batch.piped import piped_integrand

        operands = [] if (piped := piped_integrand()) is None else [piped, *operands[1:]]
    if not operands:
        raise InputError('give an integrand, as in: risch "x*log(x)"; see risch --help')
    integrand, *variables = operands
    if len(variables) + ("--variable" in options) > 1:
        raise InputError("too many arguments: put the integrand in quotes, and name one variable")
    variable = variables[0] if variables else options.get("--variable")
    places = [_place(variable, options)]
    with declaring(options.get("--symbols")):
        if has_integral_sign(integrand):
            from integrate.integral_sign import unfold_integral

            integrand, places, is_principal = unfold_integral(integrand, places)
            options = options | {"--principal": ""} if is_principal else options
        needs_note = uses_both_e_and_i(integrand)
    if needs_note:
        _complain('note: E is Euler\'s number and I is sqrt(-1); for symbols add --symbols "E I"')
    if isinstance(places[0], tuple):
        return _run_definite(integrand, places, options)
    if "--principal" in options:
        raise InputError("--principal needs --from and --to")
    digits = _digits(options)
    with showing_life():
        result = integrate(
            integrand,
            places[0],
            symbols=options.get("--symbols"),
            assume=options.get("--assume"),
            timeout=_seconds(options),
            special="--no-special" not in options,
            real="--real" in options,
        )
    print_indefinite(result, options.get("--format", "text"), "--steps" in options, digits)
    if "--plot" in options:
        result.plot(options["--plot"])
    if result.antiderivative is not None or result.status != "undecided":
        return EXIT_OK
    return EXIT_TIMED_OUT if result.timed_out else EXIT_UNDECIDED


def _place(variable: str | None, options: dict[str, str]) -> object:
    """The variable, with its limits if the options give any."""
    if "--from" not in options and "--to" not in options:
        return variable
    for given, needed in (("--from", "--to"), ("--to", "--from")):
        if needed not in options:
            raise InputError(f"{given} needs {needed}")
    return variable, options["--from"], options["--to"]


def _run_definite(integrand: str, ranges: list[object], options: dict[str, str]) -> int:
    seconds, digits = _seconds(options), _digits(options)
    with showing_life(), time_limit(seconds):  # the number has only what time the integral leaves
        result = integrate(
            integrand,
            ranges,
            symbols=options.get("--symbols"),
            assume=options.get("--assume"),
            timeout=seconds,
            special="--no-special" not in options,
            principal="--principal" in options,
        )
        number = number_if_needed(result, digits)
    print_definite(result, number, options.get("--format", "text"), "--steps" in options, digits)
    if "--plot" in options:
        result.plot(options["--plot"])
    if result.status != "undecided":
        return EXIT_OK
    return EXIT_TIMED_OUT if result.timed_out else EXIT_UNDECIDED


def _run_batch(options: dict[str, str], operands: list[str]) -> int:
    from integrate.batch.runner import default_style, run_batch
    from integrate.batch.settings import Settings

    for name in ("--plot", "--digits"):
        if name in options:
            raise InputError(f"{name} is for one integral, and not for --batch")
    if len(operands) > 1:
        raise InputError("--batch takes one file; name a variable with --variable")
    settings = Settings(
        variable=options.get("--variable"),
        assume=options.get("--assume"),
        symbols=options.get("--symbols"),
        special="--no-special" not in options,
        real="--real" in options,
        lower=options.get("--from"),
        upper=options.get("--to"),
        principal="--principal" in options,
        steps="--steps" in options,
        style=options.get("--format") or default_style(options.get("--output")),
        seconds=_seconds(options) or Settings.seconds,
        megabytes=_count(options, "--memory", Settings.megabytes),
        jobs=_count(options, "--jobs", Settings.jobs),
    )
    source = operands[0] if operands and operands[0] != "-" else None
    failures = run_batch(
        source,
        options.get("--output"),
        settings,
        resume="--resume" in options,
        retry="--retry" in options,
        encoding=options.get("--encoding"),
    )
    if failures:
        _complain(f"{failures} row{'s' * (failures > 1)} failed")
    return EXIT_FAILED_ROWS if failures else EXIT_OK
