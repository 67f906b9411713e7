"""``groebner_basis`` is ``sympy.groebner``."""

import pickle

import pytest
import sympy
from sympy import QQ, I, Poly, Rational
from sympy.abc import a, t, x, y, z

from sympy_monoids import groebner_basis, monomial_kernel
from sympy_monoids.core.primes import good_primes
from tests.helpers import random_polynomials, seeded


def test_random_ideals():
    for rng in seeded(120):
        polys = random_polynomials(rng, (x, y, z), rng.randint(1, 3), size=rng.choice([3, 10**9]))
        options = {"order": rng.choice(["lex", "grlex", "grevlex"])}
        options |= rng.choice([{}, {}, {"domain": QQ}, {"modulus": 2}, {"modulus": 2**61 - 1}])
        ours, known = (f(polys, x, y, z, **options) for f in (groebner_basis, sympy.groebner))
        assert (ours, ours.polys, ours.domain) == (known, known.polys, known.domain), polys


@pytest.mark.parametrize(
    "arguments",
    [
        ([], x),
        ([0, 0], x, y),
        ([3, x + y + 1], x, y),
        ([x / 2 + y + 1, y**2 - Rational(1, 3) + x],),
        ([a * x + y + 1, y**2 - x], x, y),
        ([x**2 + 1 + y, x - I], x, y),
        ([Poly(x**2 + y + 1, y, x), Poly(x * y - 1, y, x)],),
        ([x**70000 + y + 1, y - 2], [x, y]),
    ],
)
def test_odd_arguments(arguments):
    ours = groebner_basis(*arguments)
    assert ours == sympy.groebner(*arguments)
    assert ours.polys == pickle.loads(pickle.dumps(ours)).polys


def test_unlucky_primes_change_nothing():
    primes = good_primes(())
    N = sympy.prod(next(primes) for _ in range(4))
    for polys in (
        [x + y + z, x + (1 + N) * y + z + 1],
        [N * x**2 + y + 1, x * y + z + 1],
        [x * y + z + 1, x * y + z + 1 + N],
        [x**2 + y * z + z**2, x**2 + (1 + N) * y * z + z**2],
    ):
        for order in ("lex", "grevlex"):
            assert groebner_basis(polys, order=order) == sympy.groebner(polys, order=order)


def test_a_high_power():
    J = monomial_kernel({x: t**3, y: t**4, z: t**5})
    power = J**9
    assert (y**2 - x * z) ** 9 in power
    assert (y**2 - x * z) ** 8 not in power
