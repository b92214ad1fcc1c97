"""The version, which the build, the command and `risch.__version__` all read here."""

__version__ = "0.1.0"
