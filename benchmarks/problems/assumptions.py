"""The assumptions of a definite problem, one fact at a time, for engines that take them so."""

import re

from benchmarks.syntax import Unreadable, read

_COMPARISON = re.compile(r"(<=|>=|<|>)")


def facts(assume: str) -> tuple[list[str], list[str]]:
    """The single comparisons and the integers in a text such as "0 < a < b, n integer"."""
    comparisons, integers = [], []
    for clause in filter(None, map(str.strip, assume.split(","))):
        if found := re.fullmatch(r"(\w+) integer", clause):
            integers.append(found[1])
            continue
        parts = _COMPARISON.split(clause)
        if len(parts) == 1:
            raise Unreadable(f"{clause!r} is neither a comparison nor of the form 'n integer'")
        comparisons += ["".join(parts[i : i + 3]).strip() for i in range(0, len(parts) - 1, 2)]
    for comparison in comparisons:
        read(comparison)
    return comparisons, integers
