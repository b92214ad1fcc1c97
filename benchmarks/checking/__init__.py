"""Numeric checks of answers. Nothing here shares code with an engine."""
