"""Benchmarks of risch beside other systems. `python -m benchmarks --help` lists the commands."""
