"""`risch --batch`: read the rows, solve them in workers and write a line for each."""

from __future__ import annotations

import os
import sys
from collections import Counter
from contextlib import ExitStack, closing, suppress
from functools import partial

from integrate.batch.decoding import check_encoding
from integrate.batch.formats import SEPARATORS, format_record, header_line
from integrate.batch.output import Output
from integrate.batch.pool import solve_rows
from integrate.batch.progress import Progress
from integrate.batch.reader import read_rows
from integrate.batch.resume import RECORD_START, skip_finished
from integrate.batch.row import Row
from integrate.batch.settings import Settings
from integrate.expr import InputError, read_problem

__all__ = ["default_style", "run_batch"]

_MOST_JOBS = 1024


def default_style(output: str | None) -> str:
    """A table if the file is named as one, unless it holds JSON records already."""
    suffix = os.path.splitext(output or "")[1][1:].lower()
    if output is None or suffix not in SEPARATORS:
        return "json"
    with suppress(FileNotFoundError), open(output, "rb") as file:
        if file.read(len(RECORD_START)) == RECORD_START:
            return "json"
    return suffix


def run_batch(
    source: str | None,
    output: str | None,
    settings: Settings,
    resume: bool,
    retry: bool = False,
    encoding: str | None = None,
) -> int:
    """Run a batch and return how many rows failed. None stands for the standard stream."""
    _check(output, settings, resume or retry)
    if encoding is not None:
        check_encoding(encoding)
    statuses: Counter[str] = Counter()
    progress = Progress(sys.stderr)
    with ExitStack() as stack:
        file = sys.stdin if source is None else stack.enter_context(open(source, "rb"))
        # Unbuffered: a thread waiting inside a buffered stream would hold its lock at exit.
        rows = read_rows(partial(os.read, file.fileno()), encoding, _remark)
        sink = stack.enter_context(closing(Output(output)))
        failed: dict[int, Row] = {}
        if output is not None and not sink.is_empty():
            if not (resume or retry):
                raise InputError(f"{output} exists: add --resume to continue it, or remove it")
            statuses, failed = skip_finished(output, rows, settings, retry)
        if settings.style in SEPARATORS and sink.is_empty():
            mark = "" if output is None else "\ufeff"  # by which a spreadsheet knows UTF-8
            sink.write(mark + header_line(settings.style))
        stack.callback(progress.finish, statuses)
        if failed:
            _redo(failed, sink, settings, statuses, progress)
        for record in stack.enter_context(closing(solve_rows(rows, settings))):
            if sink.is_terminal():
                progress.erase()
            sink.write(format_record(record, settings.style))
            statuses[str(record["status"])] += 1
            progress.draw(statuses)
    return statuses["error"]


def _redo(
    failed: dict[int, Row],
    sink: Output,
    settings: Settings,
    statuses: Counter[str],
    progress: Progress,
) -> None:
    """Solve rows again, and put each record in the place of the line with its number."""
    lines: dict[int, str] = {}
    try:
        with closing(solve_rows(failed.values(), settings)) as records:
            for number, record in zip(failed, records, strict=True):
                lines[number] = format_record(record, settings.style)
                statuses[str(record["status"])] += 1
                progress.draw(statuses)
    finally:  # an interrupt keeps what is done
        sink.replace_lines(lines)


def _remark(text: str) -> None:
    print(f"risch: {text}", file=sys.stderr)


def _check(output: str | None, settings: Settings, resume: bool) -> None:
    if resume and output is None:
        raise InputError("--resume needs --output, and so does --retry")
    if resume and settings.style not in ("json", *SEPARATORS):
        raise InputError("--resume and --retry need --format json, csv or tsv")
    if settings.steps and settings.style != "json":
        raise InputError("in a batch, --steps needs --format json")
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
