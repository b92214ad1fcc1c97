"""A small seeded generator, so that randomised algorithms are reproducible and share no state."""

_WORD = (1 << 64) - 1


class Generator:
    """Knuth's 64-bit linear congruential generator, of which only the high bits are used."""

    __slots__ = ("_state",)

    def __init__(self, seed: int = 1) -> None:
        self._state = seed

    def between(self, low: int, high: int) -> int:
        """An integer in [low, high)."""
        value = 0
        for _ in range((high - low).bit_length() // 32 + 2):
            self._state = self._state * 6364136223846793005 + 1442695040888963407 & _WORD
            value = value << 32 | self._state >> 32
        return low + value % (high - low)
