"""Every kind of monoid answers every question as the plainer monoid of its generators does."""

from collections.abc import Mapping

import pytest
from sympy import Basic

from sympy_monoids import AffineSemigroup, CancellativeMonoid, NumericalSemigroup
from tests.helpers import matrix, seeded
from tests.subclasses import REFUSED, answer, calls, public_names, subclasses

#: These draw, or time their runs.
WITHOUT_A_VALUE = "plot", "plot_factorizations", "cross_check"


def meaning(value):
    """A numerical semigroup gives numbers where the others give vectors of one entry."""
    if isinstance(value, CancellativeMonoid):
        return meaning(value.minimal_generators())
    if isinstance(value, Mapping):
        return sorted(map(meaning, value.items()))
    if isinstance(value, list | tuple):
        return meaning(value[0]) if len(value) == 1 else list(map(meaning, value))
    return value.args if isinstance(value, Basic) and value.args else value


def check_every_method(S, kind):
    generators = [g if isinstance(g, tuple) else (g,) for g in S.generators]
    plain, element = kind(generators), tuple(map(sum, zip(*generators, generators[0])))
    given = {
        "m": [element],
        "other": [kind([*generators, element]), kind([element])],
        "characteristic": [2],
        "elements": [[generators[0]]],
    }
    for name in set(public_names(kind)) - set(WITHOUT_A_VALUE):
        for arguments in calls(kind, name, given):
            known = answer(plain, name, arguments)
            if known not in (None, REFUSED):  # A subclass may know more.
                assert meaning(answer(S, name, arguments)) == meaning(known), (S, name, arguments)


def test_each_subclass_is_compared():
    public = {cls for cls in subclasses(CancellativeMonoid) if "Mixin" not in cls.__name__}
    assert public == {AffineSemigroup, NumericalSemigroup}


@pytest.mark.parametrize("kind", [CancellativeMonoid, AffineSemigroup])
def test_numerical_semigroups(kind):
    for rng in seeded(8):
        first = rng.randint(1, 7)
        others = rng.sample(range(first + 2, 20), rng.randint(0, 2))
        check_every_method(NumericalSemigroup(first, first + 1, *others), kind)


def test_affine_semigroups():
    for rng in seeded(8):
        generators = matrix(rng, rng.randint(1, 4), 2, rng.choice([0, 0, -1]), 3)
        check_every_method(AffineSemigroup(generators), CancellativeMonoid)
