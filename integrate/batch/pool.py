"""Worker processes under a hard time limit, replaced when they overrun or die."""

from __future__ import annotations

import json
import signal
import subprocess
import sys
import threading
from collections.abc import Generator, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import asdict
from queue import Empty, LifoQueue, Queue
from typing import Final

from integrate.batch.failure import Failure
from integrate.batch.row import Row
from integrate.batch.settings import Settings

__all__ = ["solve_rows"]

_Record = dict[str, object]

_STARTUP_SECONDS: Final = 60
_READ_AHEAD: Final = 4096  # rows that the other workers may finish while one row is slow


def solve_rows(
    rows: Iterable[Row], settings: Settings, command: Sequence[str] | None = None
) -> Generator[_Record, None, None]:
    """A record for each row, in order and as soon as it is known.

    `command` starts a worker that speaks the protocol of `integrate.batch.worker`.
    """
    workers = [_Worker(command or _default_command(), settings) for _ in range(settings.jobs)]
    idle: LifoQueue[_Worker] = LifoQueue()
    for worker in workers:
        idle.put(worker)

    def solve(row: Row) -> _Record:
        row = row.with_defaults(settings)
        label = {"line": row.line, **row.label(), "settings": row.choices(settings)}
        if row.fault is not None:
            return label | Failure("input", row.fault).to_record()
        worker = idle.get()
        try:
            return label | worker.ask(row)
        finally:
            idle.put(worker)

    threads = ThreadPoolExecutor(settings.jobs)
    pending: Queue[Future[_Record] | Exception | None] = Queue(_READ_AHEAD)

    def feed() -> None:  # in its own thread, so that waiting for input holds back no result
        try:
            for row in rows:
                pending.put(threads.submit(solve, row))
        except Exception as error:
            pending.put(error)
        else:
            pending.put(None)

    threading.Thread(target=feed, daemon=True).start()
    try:
        while (item := pending.get()) is not None:
            if isinstance(item, Exception):
                raise item
            yield item.result()
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.retire()
        threads.shutdown()
        for worker in workers:
            worker.reap()
        with suppress(Empty):  # make room, so that a waiting feeder can finish
            while True:
                pending.get_nowait()


def _default_command() -> list[str]:
    """The worker gets this process's import path, and so this same copy of the package."""
    program = (
        "import sys; sys.path[:] = sys.argv[1:]; from integrate.batch.worker import serve; serve()"
    )
    return [sys.executable, "-c", program, *sys.path]


class _Worker:
    """One process, started when first needed. One thread at a time may `ask` it."""

    def __init__(self, command: Sequence[str], settings: Settings) -> None:
        self._command = command
        self._settings = settings
        self._process: subprocess.Popen[bytes] | None = None
        self._lock = threading.Lock()
        self._retired = False

    def ask(self, row: Row) -> _Record:
        if self._process is not None and self._process.poll() is not None:
            self.reap()  # it died while idle, which is no fault of this row
        passes = 2 if self._settings.steps else 1  # the steps come from a second pass
        limit = passes * self._settings.seconds + self._settings.grace_seconds
        problem = [row.integrand, row.ranges or row.variable, row.assume, row.principal]
        try:
            if self._process is None:
                self._start()
            reply = self._exchange(problem, limit)
            while not reply.strip():  # the integral is done, and its conditions have a limit anew
                reply = self._exchange(None, limit)
            record: _Record = json.loads(reply)
        except TimeoutError:
            self.reap()
            return Failure("time", f"stopped at the hard limit of {limit:g} s").to_record()
        except (EOFError, OSError, ValueError) as error:
            return _cause_of_death(self.reap(), error).to_record()
        if record.get("error") == "memory":
            self.reap()  # its heap may be too full for the next row
        return record

    def _start(self) -> None:
        with self._lock:
            if self._retired:
                raise EOFError
            pipe = subprocess.PIPE
            self._process = subprocess.Popen(
                self._command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL
            )
        self._exchange(asdict(self._settings), _STARTUP_SECONDS)

    def _exchange(self, message: object, seconds: float) -> bytes:
        """Send the message, if any, and read a line. The process is killed if that is too slow."""
        process = self._process
        assert process is not None and process.stdin is not None and process.stdout is not None
        expired = threading.Event()

        def expire() -> None:
            expired.set()
            process.kill()

        watchdog = threading.Timer(seconds, expire)
        watchdog.start()
        try:
            if message is not None:
                process.stdin.write(json.dumps(message).encode() + b"\n")
                process.stdin.flush()
            reply: bytes = process.stdout.readline()
        finally:
            watchdog.cancel()
            watchdog.join()
        if expired.is_set():
            raise TimeoutError
        if not reply.endswith(b"\n"):
            raise EOFError
        return reply

    def retire(self) -> None:
        """Kill the process and start no other. Any thread may call this."""
        with self._lock:
            self._retired = True
            if self._process is not None:
                self._process.kill()

    def reap(self) -> int | None:
        """End the process and close its pipes. Returns its exit code."""
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return None
        with suppress(OSError), process:
            process.kill()
        return process.wait()


def _cause_of_death(code: int | None, error: Exception) -> Failure:
    if code is None:
        return Failure("worker", f"no worker could be started: {error}")
    if code == -signal.SIGABRT:  # GMP aborts when it cannot allocate
        return Failure("memory", "the worker aborted, as it does at the memory limit")
    ending = f"signal {-code}" if code < 0 else f"exit code {code}"
    return Failure("worker", f"the worker died with {ending}")
