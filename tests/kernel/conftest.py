"""A seeded source of random polynomials; a test that asks for `draw` runs once for each seed."""

import random

import pytest

from kernel.monomial import WIDTH


class Draw(random.Random):
    def terms(self, variables, count, degree, size=9):
        """A non-zero integer polynomial in the given variables, with at most `count` terms."""
        return {
            sum(self.randint(0, degree) << WIDTH * v for v in variables): self.nonzero(size)
            for _ in range(count)
        }

    def nonzero(self, size=9):
        return self.choice((-1, 1)) * self.randint(1, size)

    def variables(self, most):
        """Some variable indices, not necessarily adjacent."""
        return sorted(self.sample(range(most + 3), self.randint(1, most)))

    def polynomial(self, generators, count=3, degree=2):
        """A non-zero element that is a polynomial in the generators, with rational coefficients."""
        while True:
            total = 0
            for _ in range(count):
                term = self.nonzero()
                for x in generators:
                    term = term * x ** self.randint(0, degree)
                total += term / self.randint(1, 3)
            if total:
                return total

    def fraction(self, generators):
        return self.polynomial(generators) / self.polynomial(generators, 2, 1)


@pytest.fixture(params=range(20))
def draw(request):
    return Draw(request.param)
