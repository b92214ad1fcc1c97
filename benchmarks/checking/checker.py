"""Run the numeric check in a process of its own, which is killed if it takes too long."""

import json

from benchmarks.process import Died, Process, worker_command
from benchmarks.worker import unwrap

START_SECONDS = 60.0


class Checker:
    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.process: Process | None = None

    def __call__(self, integrand: str, variable: str, answer: str) -> tuple[str, str]:
        """Return the verdict of `check.check` and its note."""
        # Stopping at half the bound leaves time to finish the current point and give a verdict.
        request = {
            "integrand": integrand, "variable": variable, "answer": answer,
            "seconds": self.seconds / 2,
        }  # fmt: skip
        try:
            if self.process is None:
                self.process = Process(worker_command("check"))
                self.process.exchange("{}", START_SECONDS)
            reply = unwrap(self.process.exchange(json.dumps(request), self.seconds))
        except (TimeoutError, Died) as error:
            self.close()
            return "unchecked", f"the check failed: {error}"
        if "error" in reply:
            return "unchecked", f"the check failed: {reply['error']}"
        verdict, note = reply["verdict"]
        return verdict, note

    def close(self) -> None:
        if self.process is not None:
            self.process.close()
            self.process = None
