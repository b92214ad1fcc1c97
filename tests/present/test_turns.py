"""The exact cosines have the values of the cosine."""

from math import cos, pi

import pytest
from gmpy2 import mpq

from integrate.expr import evaluate
from integrate.present.turns import cosine_of_turn


@pytest.mark.parametrize("n", [7, 8, 10, 12, 14])
def test_cosines_around_the_circle(n):
    for k in range(-2 * n, 2 * n + 1):
        value = complex(evaluate(cosine_of_turn(mpq(k, n)), {}))
        assert value == pytest.approx(cos(k * pi / n), abs=1e-12)
