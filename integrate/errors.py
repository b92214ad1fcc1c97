"""The exceptions that steer an integration, and the one that reports a fault in it."""


class InternalError(RuntimeError):
    """An answer failed its own check. This is a bug, and is never reported as a verdict."""


class Unsupported(Exception):
    """The method at hand does not cover this integrand. The message is the reason."""


class Degenerate(Unsupported):
    """The answer for generic branch constants is undefined at every value that they can take."""
