"""The one integrand of `echo x^2 | risch`."""

from __future__ import annotations

import io
import os
import sys
from functools import partial
from itertools import islice

from integrate.batch.reader import read_rows
from integrate.batch.row import Row
from integrate.expr import InputError

__all__ = ["piped_integrand"]


def piped_integrand() -> str | None:
    """The integrand on standard input, or None if that is a terminal or holds nothing."""
    if sys.stdin is None or sys.stdin.isatty():
        return None
    try:
        descriptor = sys.stdin.fileno()
    except io.UnsupportedOperation:
        return None
    rows = list(islice(read_rows(partial(os.read, descriptor)), 2))
    if not rows:
        return None
    row = rows[0]
    if len(rows) > 1:
        raise InputError("standard input holds several problems: add --batch")
    if row.fault is not None:
        raise InputError(row.fault)
    if row != Row(row.line, row.integrand, id=row.id):
        raise InputError("standard input holds more than an integrand: add --batch")
    return row.integrand
