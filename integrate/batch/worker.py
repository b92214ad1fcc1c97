"""The program in a worker process: a JSON problem in and a JSON record out, a line each."""

from __future__ import annotations

import json
import signal
import sys
import time
from contextlib import suppress
from dataclasses import replace
from typing import Final

from integrate.batch.failure import Failure
from integrate.batch.lifeline import requests
from integrate.batch.many import solve
from integrate.batch.settings import Settings
from integrate.expr import TRUE
from integrate.record import to_record
from integrate.result import Result

__all__ = ["serve"]

_NEGLIGIBLE_SECONDS: Final = 0.1


def serve() -> None:
    """Read the settings, announce readiness with an empty line, and solve until the input ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    lines = requests()
    settings = Settings(**json.loads(next(lines)))
    _limit_memory(settings.megabytes)
    print(flush=True)
    for line in lines:
        start = time.perf_counter()
        try:
            integrand, variable, assume, principal = json.loads(line)
            record = _answer(integrand, variable, assume, replace(settings, principal=principal))
        except Exception as error:
            record = Failure.from_exception(error).to_record()
        record["seconds"] = round(time.perf_counter() - start, 6)
        print(json.dumps(record), flush=True)


def _answer(
    integrand: str, variable: object, assume: str | None, settings: Settings
) -> dict[str, object]:
    start = time.perf_counter()
    outcome = solve(
        integrand, variable, settings.seconds, settings.special, assume, settings.principal,
        settings.symbols, settings.real,
    )  # fmt: skip
    if isinstance(outcome, Failure):
        return outcome.to_record()
    if time.perf_counter() - start > _NEGLIGIBLE_SECONDS:
        print(flush=True)  # the parent restarts its clock, lest the conditions cost the answer
    record = to_record(outcome, steps=settings.steps)
    if settings.style in ("latex", "mathematica"):
        for name in ("antiderivative",) if isinstance(outcome, Result) else ("value", "valid_if"):
            if (expr := getattr(outcome, name)) not in (None, TRUE):
                record[name] = getattr(expr, settings.style)()
        if isinstance(outcome, Result) and record["conditions"]:
            print(flush=True)  # they are worked out again, under a limit of their own
            record["conditions"] = [getattr(c, settings.style)() for c in outcome.conditions]
    return record


def _limit_memory(megabytes: int) -> None:
    if sys.platform == "win32":
        return
    import resource

    for kind, wanted in ((resource.RLIMIT_AS, megabytes << 20), (resource.RLIMIT_CORE, 0)):
        _, ceiling = resource.getrlimit(kind)
        with suppress(ValueError, OSError):  # a lower limit is in force, or the system has none
            resource.setrlimit(kind, (wanted, ceiling))
