"""Ideals of monomials, in rings with many generators."""

from itertools import product

from sympy_monoids import AffineSemigroup, NumericalSemigroup, SemigroupRing

from .measure import figure, table, timed


def _monoids(rng):
    yield "60 numbers from 1,000 to 1,200", NumericalSemigroup(rng.sample(range(1000, 1200), 60))
    for top in 20, 40, 100:
        points = rng.sample(list(product([1], range(top + 1), range(top + 1))), 200)
        yield f"200 points of a square of side {top}", AffineSemigroup(points)
    for top in 12, 30:
        points = rng.sample(list(product(range(top + 1), repeat=3))[1:], 200)
        yield f"200 points of a cube of side {top}", AffineSemigroup(points)


def monomial_ideals(rng, chart):
    """The cube of the maximal ideal of a semigroup ring"""

    def rows():
        for name, monoid in _monoids(rng):
            cube = timed(lambda S: SemigroupRing(S).maximal_ideal() ** 3, monoid)
            J = cube.result
            runs = cube, *map(timed, (J.colength, J.multiplicity, J.integral_closure))
            yield [name, len(J.generators), *(figure(run.seconds) for run in runs)]

    header = [
        "monoid",
        "generators",
        "their time, s",
        "colength, s",
        "multiplicity, s",
        "closure, s",
    ]
    return table(header, rows())


def monomial_quotients(rng, chart):
    """Ideals of infinite colength in a semigroup ring"""

    def rows():
        for name, monoid in _monoids(rng):
            a, b = rng.sample(SemigroupRing(monoid).gens, 2)
            questions = (
                lambda R, a=a, b=b: R.ideal(a) & R.ideal(b),
                lambda R, a=a: R.ideal(a).associated_primes(),
                lambda R: R.conductor(),
            )
            runs = (
                timed(question, SemigroupRing(monoid.func(*monoid.args))) for question in questions
            )
            yield [name, *(figure(run.seconds) for run in runs)]

    return table(["monoid", "intersection, s", "associated primes, s", "conductor, s"], rows())
