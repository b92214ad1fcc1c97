"""Numeric checks of antiderivatives. Nothing here shares code with an engine."""
