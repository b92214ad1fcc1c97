"""The public functions: they check their arguments and work on `Element` values."""
