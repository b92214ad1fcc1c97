"""`risch --batch`: read the rows, solve them in workers and write a line for each."""

from __future__ import annotations

import json
import os
import sys
from collections import Counter
from contextlib import ExitStack, closing
from functools import partial
from typing import TextIO

from integrate.batch.pool import solve_rows
from integrate.batch.progress import Progress
from integrate.batch.reader import read_rows
from integrate.batch.resume import skip_finished
from integrate.batch.settings import Settings
from integrate.expr import InputError, read_problem

__all__ = ["run_batch"]

_MOST_JOBS = 1024


def run_batch(source: str | None, output: str | None, settings: Settings, resume: bool) -> int:
    """Run a batch and return how many rows failed. None stands for the standard stream."""
    _check(output, settings, resume)
    statuses: Counter[str] = Counter()
    with ExitStack() as stack:
        file = sys.stdin if source is None else stack.enter_context(open(source, "rb"))
        # Unbuffered: a thread waiting inside a buffered stream would hold its lock at exit.
        rows = read_rows(partial(os.read, file.fileno()))
        sink: TextIO = sys.stdout
        if output is not None:
            if os.path.isfile(output) and os.path.getsize(output):
                if not resume:
                    raise InputError(f"{output} exists: add --resume to continue it, or remove it")
                statuses = skip_finished(output, (row.with_defaults(settings) for row in rows))
            sink = stack.enter_context(open(output, "a", encoding="utf-8", errors="replace"))
        progress = Progress(sys.stderr)
        stack.callback(progress.finish, statuses)
        for record in stack.enter_context(closing(solve_rows(rows, settings))):
            if sink.isatty():
                progress.erase()
            sink.write(_format(record, settings.style) + "\n")
            sink.flush()
            statuses[str(record["status"])] += 1
            progress.draw(statuses)
    return statuses["error"]


def _check(output: str | None, settings: Settings, resume: bool) -> None:
    if resume and output is None:
        raise InputError("--resume needs --output")
    if (resume or settings.steps) and settings.style != "json":
        raise InputError(f"in a batch, {'--resume' if resume else '--steps'} needs --format json")
    if settings.jobs > _MOST_JOBS:
        raise InputError(f"--jobs can be at most {_MOST_JOBS}")
    if settings.variable is not None:
        read_problem("0", settings.variable)
    if settings.assume is not None:
        from integrate.analysis.assumptions import read_assumptions

        read_assumptions(settings.assume)
    for side, limit in (("lower", settings.lower), ("upper", settings.upper)):
        if limit is not None:
            from integrate.ranges import read_limit

            read_limit(limit, read_problem("0", settings.variable)[1], side)


def _format(record: dict[str, object], style: str) -> str:
    if style == "json":
        return json.dumps(record)
    answer = record.get("antiderivative") or record.get("value") or record["reason"]
    columns = [record.get("id", record["line"]), record["status"], answer]
    if record.get("valid_if", "True") != "True":
        columns.append(f"if {record['valid_if']}")
    return "\t".join(" ".join(str(column).split()) for column in columns)
