"""A quick guess at whether a form has an elementary integral, from its image modulo a prime.

In characteristic p, Cartier's operator C sends x**(k p - 1) dx to x**(k - 1) dx and every other
power to zero. It kills each dv, and sends c dv/v to c**(1/p) dv/v. So after one step an elementary
form only has its residues conjugated, and soon comes back to itself. The part of a form that needs
elliptic integrals is multiplied at each step by a number that seldom has a small order.

The guess proves nothing either way. It spares most of the searches that would fail, but is blind
to a part without residues that C kills, such as x**2 dx/sqrt(x**4 + 1).
"""

from collections.abc import Iterator
from math import lcm

from gmpy2 import is_prime

from integrate.risch.curves.root_forms import RootForm
from kernel import modular
from kernel.deadline import checkpoint
from kernel.dense import Dense
from kernel.extensions.images import images_modulo

_PRIMES = range(150, 1500)
_TRIALS = 3
_LONGEST_PERIOD = 24


def primes_for(n: int) -> Iterator[int]:
    """Primes with n-th roots of unity, at which x**3 + 1 and x**4 + 1 are not supersingular."""
    return (p for p in _PRIMES if p % lcm(n, 12) == 1 and is_prime(p))


def seems_elementary(form: RootForm) -> bool:
    """Whether the form returns to itself under Cartier's operator, modulo a few primes."""
    x, g = form.x, form.g
    poles = g.poles_in(x)
    polynomials = [g.clear_poles(x), *form.branches, *map(g.field, poles)]
    passed = 0
    for p in primes_for(form.n):
        images = images_modulo(polynomials, x.t, p)
        if images is None:
            continue
        top, *factors = images
        count = len(form.branches)
        branches = list(zip(factors[:count], form.branches.values(), strict=True))
        if not modular.is_squarefree(_product([(f, 1) for f, _ in branches], p), p):
            continue
        bottom = _product(list(zip(factors[count:], poles.values(), strict=True)), p)
        if not _is_periodic(top, bottom, branches, form.n, p):
            return False
        if (passed := passed + 1) == _TRIALS:
            break
    return True


def _is_periodic(
    top: Dense, bottom: Dense, branches: list[tuple[Dense, int]], n: int, p: int
) -> bool:
    """Whether C(w) has a short period, for w = top H dx / bottom.

    For d = bottom times the branch factors, C(a H dx/d) = C(a d**(p-1) / H**(p-1) dx) H/d, and
    the weight that multiplies a is a polynomial. The constant in H**n only turns the residues.
    """
    weight = _product([(bottom, p - 1), *[(f, (p - 1) // n * (n - e)) for f, e in branches]], p)

    def step(a: Dense) -> Dense:
        return modular.reduce(
            [
                sum(c * weight[k - i] for i, c in enumerate(a) if 0 <= k - i < len(weight))
                for k in range(p - 1, len(a) + len(weight), p)
            ],
            p,
        )

    first = current = step(_product([(top, 1), *[(f, 1) for f, _ in branches]], p))
    for _ in range(_LONGEST_PERIOD):
        checkpoint()
        if (current := step(current)) == first:
            return True
    return False


def _product(powers: list[tuple[Dense, int]], p: int) -> Dense:
    """The product of the powers, with the squarings shared."""
    result = [1]
    for bit in reversed(range(max((e for _, e in powers), default=0).bit_length())):
        result = modular.mul(result, result, p)
        for f, e in powers:
            if e >> bit & 1:
                result = modular.mul(result, f, p)
    return result
