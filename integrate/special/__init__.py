"""Closed forms beyond the elementary."""
