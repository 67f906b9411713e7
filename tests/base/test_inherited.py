"""Names that every SymPy object has, and what objects hand on to those made from them."""

import pytest
from sympy import GF, QQ, Circle, Poly, Rational, S, sqrt
from sympy.abc import t, x, y, z

import sympy_monoids as sm
from sympy_monoids import PolynomialIdeal as P

N23 = sm.NumericalSemigroup(2, 3)
CYCLIC = sm.CancellativeMonoid([(1,)], moduli=[5])
NIL = sm.PresentedMonoid([(x**2, 0), (x * y, x)])
RING = sm.SemigroupRing(N23)

#: For each name, objects that have the property and objects that lack it.
FACTS = {
    "is_zero": (
        [
            *(P([0], [x]), sm.toric_ideal([[1]]), sm.Lattice([(0, 0)]), sm.Cone([(0, 0)])),
            *(sm.Polytope([(0, 0)]), sm.AffineSemigroup([(0, 0)]), NIL.ideal([x**3])),
            *(RING.zero, RING.ideal([0]), sm.SemigroupRing(sm.PresentedMonoid([(1, 0)], [x]))),
            *(sm.solve_naturals([[1, 1]], [0]), P([5 * x], characteristic=5)),
        ],
        [
            *(P([x]), sm.toric_ideal([[1, 1]]), sm.Lattice([(0, 1)]), sm.Cone([(0, 1)]), N23),
            *(sm.Polytope([(0, 1)]), NIL.ideal([x]), NIL.ideal([]), RING, RING.one, CYCLIC),
            *(RING.ideal([1]), N23.ideal(0), sm.ConvexBodySemigroup(Circle((2, 2), 1))),
        ],
    ),
    "is_finite": (
        [
            *(CYCLIC, sm.SemigroupRing(CYCLIC, GF(2)), NIL.ideal([x]), sm.Lattice([(0,)])),
            *(NIL.archimedean_components()[-1], sm.solve_naturals([[1, 1]], [3])),
        ],
        [
            *(N23, sm.SemigroupRing(CYCLIC), NIL, NIL.ideal([y]), N23.ideal(2), sm.Cone([(1,)])),
            *(sm.ArchimedeanComponent(NIL, [y]), sm.solve_naturals([[1, -1]], [3])),
        ],
    ),
    "is_prime": (
        [
            *(P([x**2 + y**2 - 1]), P([y**2 - x**3 - x**2 - 1, x + y + z]), P([x + y + 1])),
            *(P([0], [x]), RING, RING.ideal(RING.gens), RING.zero.ring.ideal([0])),
            *(N23.maximal_ideal(), sm.SemigroupRing(sm.NumericalSemigroup(1))(t - 1)),
        ],
        [
            *(P([x**2 + y**2]), P([x**2 + x + 1]), P([x * (x + y + 1)]), P([x + y + 1, 1])),
            *(sm.SemigroupRing(CYCLIC), RING.ideal([RING.t**2]), RING.one, N23.ideal(0)),
        ],
    ),
    "is_integer": ([sm.Polytope([(0,), (2,)])], [sm.Polytope([(0,), (S.Half,)])]),
    "is_commutative": ([N23, NIL, RING, RING.one], []),
}


@pytest.mark.parametrize("name", FACTS)
def test_names_with_a_meaning_answer(name):
    opposite = {"is_zero": "is_nonzero", "is_finite": "is_infinite"}.get(name)
    for values, answer in zip(FACTS[name], (True, False)):
        for value in values:
            assert getattr(value, name) is answer, value
            assert not opposite or getattr(value, opposite) is not answer


def test_names_with_no_one_answer_raise():
    for value, name in [
        (P([x]), "is_finite"),
        (P([x]), "is_infinite"),
        (N23, "is_positive"),
        (RING.one, "is_integer"),
    ]:
        with pytest.raises(sm.UndecidedError):
            getattr(value, name)


def test_a_ring_hands_on_its_characteristic():
    for monoid in CYCLIC, sm.PresentedMonoid([(x**5, 1)]):
        for gens in None, [z]:
            ideal = sm.SemigroupRing(monoid, GF(5)).defining_ideal(gens)
            assert ideal.characteristic == 5 and not ideal.is_radical
        assert sm.SemigroupRing(monoid).defining_ideal().is_radical
    assert sm.SemigroupRing(N23, GF(2**61 - 1)).krull_dimension() == 1


def test_numbers_are_compared_in_the_ring():
    R = sm.SemigroupRing(N23, GF(5))
    for number in 3, -2, 8, S(3), Rational(1, 2), GF(5)(3):
        assert R(3) == number and not R(3) != number and R(number) == R(3)  # noqa: SIM202
    for other in 2, Rational(1, 5), x, t**2, "3", None, GF(7)(3), sqrt(2):
        assert R(3) != other
    assert R(Poly(3 * t**2, t, modulus=5)) == 3 * R.t**2 and R.t**2 / GF(5)(2) == 3 * R.t**2
    assert sm.SemigroupRing(N23, QQ.algebraic_field(sqrt(2)))(3 + 2 * sqrt(2)) == (1 + sqrt(2)) ** 2
    with pytest.raises(ValueError, match="characteristic"):
        R(Poly(t**2, t, modulus=7))


def test_ideals_hand_on_their_characteristic():
    J, K = sm.BinomialIdeal([x**2 - y, y * z], characteristic=3), P([x + y + z], characteristic=3)
    L = sm.toric_ideal([[1, 2, 3]], [x, y, z], characteristic=3)
    made = [J + K, J * K, J & K, K**0, K**2, L + J, L.func(*L.args), L.subs(x, t), K.subs(x, t)]
    for ideal in J, K, L:
        made += [ideal.quotient(x), ideal.saturate(), ideal.eliminate([x]), ideal.initial_ideal()]
    for ideal in J, L:
        made += [ideal.radical(), *ideal.primary_decomposition(), *ideal.minimal_primes()]
        made += [*ideal.cellular_decomposition(), ideal.initial_ideal().integral_closure()]
    made += [*L.initial_ideals(), P([x - y], characteristic=3).as_binomial()]
    assert {ideal.characteristic for ideal in made} == {3}
