"""Every kind of ideal answers every question as the plain ideal of its generators does."""

import operator
from functools import reduce

import pytest
import sympy
from sympy import FiniteSet, GroebnerBasis, cos, expand, sin, sqrt
from sympy.abc import s, t, w, x, y, z

from sympy_monoids import BinomialIdeal, PolynomialIdeal, monomial_kernel, toric_ideal
from sympy_monoids import polynomial_kernel as pk
from sympy_monoids.base.libraries import has_flint
from sympy_monoids.base.objects import model_of, with_model
from sympy_monoids.ideals.reports import Comparison
from tests.helpers import random_binomials, random_sparse_map, seeded
from tests.subclasses import REFUSED, answer, calls, public_names, subclasses

KNOWN = [
    pk({x: t**3 + t, y: t**3, z: t**2}),
    pk({x: t, y: t**3 + t**2, z: t**3}),
    pk({x: t, y: t**2 + t, z: t**2}),
    pk({x: cos(t), y: sin(2 * t), z: sin(t)}),
    pk({x: s + t, y: s * t, z: s**2 + t**2}),
    pk({x: 1 / (t + 1), y: t**2, z: t}, characteristic=5),
    pk({x: sqrt(2) * t + 1, y: t**2, z: t**3}),
    pk({x: s, y: t + s, z: s**2}, [s * t]),
    pk({x: s + t, y: s, z: w}),
    monomial_kernel({x: 2 * t**2, y: t**3, z: 0}),
    toric_ideal([[3, 4, 5]], [x, y, z]),
    toric_ideal([[1, 1, 1]], [x, y, z], moduli=[2], characteristic=3),
    toric_ideal([[1, 1, 1], [0, 1, 2]], [x, y, z]),
    BinomialIdeal([x**2 - y * z, x * y], [x, y, z]),
    BinomialIdeal([x**2 - 1, y**2 - x, z - 2], [x, y, z]),
]
#: With no grading, a kernel answers these by its map, which the plain ideal does not know.
BY_DEGREES_OF_MAP = [
    "betti_numbers",
    "free_resolution",
    "hilbert_function",
    "hilbert_series",
    "regularity",
]
OPERATORS = operator.add, operator.mul, operator.and_, operator.le, operator.ge


def plain_ideal(J):
    """Return the ideal of the generators, with no knowledge of a map, a lattice or binomials."""
    ideal = PolynomialIdeal(J.polys, J.gens, J.characteristic)
    model = model_of(ideal)
    return with_model(PolynomialIdeal, model.ideal_of(model.polynomials), *ideal.args)


def samples(J):
    member = expand(sum((k + x) * f for k, f in enumerate(J.polys)))
    other = PolynomialIdeal([x * y - z, x + y + 1], J.gens, J.characteristic)
    return {
        "f": [member, x**4 * y + z**3],
        "order": ["grevlex", "grlex", [1, 3, 2], [[0, 1, 0]]],
        "other": [other, plain_ideal(J)],
        "others": [other],
        "polys": [[x * y - z, member]],
        "symbols": [[x], [y], [z, x]],
        "symbol": [w],
        "weights": [(1, 0, 0)],
        "t": [t],
        "d": [3],
        "absolute": [False],
        "real": [True],
        "grading": [(3, 4, 5), (1, 2, 2)],
    }


def meaning(value):
    """Return what must agree between two answers. An ideal is its basis, as SymPy computes it."""
    if isinstance(value, PolynomialIdeal):
        if not value.gens:
            return value.is_zero
        basis = plain_ideal(value).groebner("grevlex", engine="sympy")
        return value.gens, meaning(basis)
    if isinstance(value, GroebnerBasis):
        return [
            expand(f / f.LC(value.order)).as_expr()
            if not value.domain.is_FiniteField
            else f.as_expr()
            for f in value.polys
        ]
    if isinstance(value, Comparison):
        return value.equal, value.extra, value.missing
    if isinstance(value, list | tuple):
        return list(map(meaning, value))
    if isinstance(value, sympy.Expr):
        return expand(value)
    return str(value) if isinstance(value, sympy.polys.agca.ideals.Ideal) else value


def shapes(maps):
    return [M.shape for M in maps] if isinstance(maps, tuple) else maps.shape


def check_every_method(J):
    plain, given = plain_ideal(J), samples(J)
    for name in public_names(PolynomialIdeal):
        for arguments in calls(PolynomialIdeal, name, given):
            ours, known = answer(J, name, arguments), answer(plain, name, arguments)
            if name in BY_DEGREES_OF_MAP and not J.is_homogeneous and known == REFUSED:
                continue
            if name == "singular_locus" and J.characteristic and ours is None and not has_flint():
                continue  # Whether SymPy has to factor depends on the generators.
            if name == "certificate":
                assert ours is None or ours[0].verify(), (J, arguments)
            elif name == "cross_check":
                assert ours[0].agree, J
            elif name == "express" and ours != REFUSED:
                combination = sum(map(operator.mul, ours[0], J.polys)) - arguments[0]
                assert PolynomialIdeal([combination], J.gens, J.characteristic).is_zero
            elif name in ("free_resolution", "syzygies") and REFUSED not in (ours, known):
                assert shapes(ours[0]) == shapes(known[0])
            elif name in ("generating_set", "minimal_generators"):
                assert isinstance(ours[0], FiniteSet) or not ours[0]
                assert len(ours[0]) == len(known[0]) and plain.compare_with(ours[0]).equal
            elif name == "primary_decomposition" and ours not in (None, REFUSED):
                assert reduce(operator.and_, ours[0], plain + 1).equals(plain)
            elif name.endswith("_primes") and isinstance(ours, list) and isinstance(known, list):
                # The two methods may spell a root in two ways, and so sort the primes differently.
                assert [P.dimension() for P in ours[0]] == [P.dimension() for P in known[0]]
                assert all(any(map(P.equals, known[0])) for P in ours[0])
            elif known is not None:
                assert meaning(ours) == meaning(known), (J, name, arguments)
    for order in given["order"]:
        assert meaning(J.groebner(order)) == meaning(plain.groebner(order, engine="sympy")), J
    for operation in OPERATORS:
        other = given["other"][0]
        assert meaning(operation(J, other)) == meaning(operation(plain, other)), (J, operation)
    assert meaning(J**2) == meaning(plain**2)
    assert [f in J for f in given["f"]] == [f in plain for f in given["f"]]


def test_each_subclass_has_a_sample():
    assert subclasses(PolynomialIdeal) == set(map(type, KNOWN))


@pytest.mark.parametrize(
    "J", KNOWN[:3] + [pytest.param(J, marks=pytest.mark.slow) for J in KNOWN[3:]], ids=str
)
def test_known_ideals(J):
    check_every_method(J)


@pytest.mark.slow
def test_random_ideals():
    for rng in seeded(12):
        p = rng.choice([0, 0, 3, 101])
        check_every_method(pk(random_sparse_map(rng, (x, y, z), [t], 3), characteristic=p))
        check_every_method(BinomialIdeal(random_binomials(rng, (x, y, z), (1, 2), 2), (x, y, z), p))
