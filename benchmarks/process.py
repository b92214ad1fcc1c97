"""A child process that is spoken to through pipes, with a deadline on every exchange."""

import contextlib
import os
import re
import select
import signal
import subprocess
import sys
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
END = re.compile(rb"@END@\s*\Z")


class Died(RuntimeError):
    """The child closed its output before it finished a reply."""


def worker_command(service: str) -> list[str]:
    return [sys.executable, "-m", "benchmarks.worker", service]


class Process:
    """The child leads a process group of its own, so that closing it ends its children too."""

    def __init__(self, command: list[str]) -> None:
        self.child = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            cwd=ROOT, bufsize=0, start_new_session=True,
        )  # fmt: skip
        assert self.child.stdin and self.child.stdout
        self.input, self.output = self.child.stdin, self.child.stdout
        os.set_blocking(self.input.fileno(), False)

    def exchange(self, request: str | None, seconds: float, end: re.Pattern[bytes] = END) -> str:
        """Send a line, if any, and read until `end` matches. Raises TimeoutError or Died."""
        deadline = time.monotonic() + seconds
        unsent = memoryview(b"" if request is None else f"{request}\n".encode())
        received = bytearray()
        while not end.search(received, max(0, len(received) - 200)):
            left = deadline - time.monotonic()
            if left <= 0:
                raise TimeoutError(f"no reply within {seconds:g} s")
            readable, writable, _ = select.select(
                [self.output], [self.input] if unsent else [], [], left
            )
            if writable:
                try:
                    unsent = unsent[os.write(self.input.fileno(), unsent) :]
                except BrokenPipeError:
                    unsent = unsent[:0]  # the end of its output tells why
            if readable:
                chunk = os.read(self.output.fileno(), 1 << 16)
                if not chunk:
                    raise Died(f"the process ended: {received[-300:].decode(errors='replace')}")
                received += chunk
        return received.decode(errors="replace")

    def megabytes(self, field: str) -> float | None:
        """Read "VmRSS" (resident size) or "VmHWM" (its peak), where there is a Linux /proc."""
        with contextlib.suppress(OSError):
            status = Path(f"/proc/{self.child.pid}/status").read_text()
            if found := re.search(rf"{field}:\s*(\d+) kB", status):
                return int(found[1]) / 1024
        return None

    def close(self) -> None:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(self.child.pid, signal.SIGKILL)
        self.child.wait()
        self.input.close()
        self.output.close()
