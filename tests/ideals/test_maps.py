"""Kernels of polynomial maps, against elimination by SymPy."""

import pickle

import pytest
import sympy
from sympy import Eq, Matrix, Rational, S, cos, expand, sin, sqrt, symbols, tan
from sympy.abc import a, c, s, t, u, w, x, y, z

import sympy_monoids
from sympy_monoids import (
    BudgetExceeded,
    PolynomialIdeal,
    budget,
    monomial_kernel,
    polynomial_kernel,
)
from sympy_monoids.core.polynomials import multigraded
from sympy_monoids.core.primes import good_primes
from tests.benchmarks.families import stored_map
from tests.helpers import random_polynomials, seeded


def eliminated(images, relations, p):
    graph = [*(v - f for v, f in images.items()), *relations]
    basis = sympy.groebner(graph, s, t, *images, **({"modulus": p} if p else {}))
    return PolynomialIdeal([f for f in basis.exprs if not f.has(s, t)], list(images), p)


def test_random_maps_agree_with_sympy():
    for rng in seeded(40):
        gens, p = (x, y, z)[: rng.randint(1, 3)], rng.choice([0, 0, 2, 7])
        images = dict(zip(gens, random_polynomials(rng, (s, t), 3, terms=2)))
        relations = rng.choice([[], [], [s**2 + t**2 - 1], [s * t], [t**2]])
        K, known = polynomial_kernel(images, relations, p), eliminated(images, relations, p)
        assert K.dimension() == known.dimension(), K
        assert all(f in K for f in known.polys), K
        assert PolynomialIdeal(K.generating_set(), gens, p).groebner() == known.groebner(), K
        for order in ("lex", "grlex", "grevlex"):
            assert K.groebner(order) == known.groebner(order, engine="sympy"), K


@pytest.mark.parametrize(
    ("images", "relations", "equations"),
    [
        ({x: t + t**2, y: t}, [], [y**2 + y - x]),
        ({x: (1 - t**2) / (1 + t**2), y: 2 * t / (1 + t**2)}, [], [x**2 + y**2 - 1]),
        ({x: c, y: 2 * s}, [Eq(c**2 + s**2, 1)], [4 * x**2 + y**2 - 4]),
        ({x: cos(t), y: sin(2 * t)}, [], [4 * x**4 - 4 * x**2 + y**2]),
        ({x: tan(t / 2), y: sin(t)}, [], [y * (1 + x**2) - 2 * x]),
        ({x: t - sin(t), y: 1 - cos(t)}, [], []),
        ({x: s / t + 1, y: s}, [s * t], [x - 1, y]),
        ({x: sqrt(2) * t + 1, y: t**2}, [], [(x - 1) ** 2 - 2 * y]),
        ({x: t / 3 + Rational(1, 2), y: 0, z: 5, w: t}, [], [6 * x - 2 * w - 3, y, z - 5]),
        ({x: x + y, y: x + y}, [], [x - y]),
        ({x: t + 10**30, y: t**2}, [], [(x - 10**30) ** 2 - y]),
        ({x: t + 1}, [], []),
        ({x: t}, [t**2], [x**2]),
    ],
)
def test_known_kernels(images, relations, equations):
    K, known = polynomial_kernel(images, relations), PolynomialIdeal(equations, list(images))
    ours, theirs = ([f.monic().as_expr() for f in J.groebner().polys] for J in (K, known))
    assert ours == theirs
    assert K.dimension() == known.dimension()
    assert K.compare_with(equations).equal
    assert x + 17 not in K
    assert K.cross_check().agree


def test_a_monomial_map_goes_to_the_binomial_engine():
    assert polynomial_kernel({x: t**2, y: 2 / t}) == monomial_kernel({x: t**2, y: 2 / t})
    with pytest.raises(ValueError, match="polynomial_kernel"):
        monomial_kernel({x: t + t**2, y: t})


@pytest.mark.parametrize(
    ("images", "relations", "cause"),
    [
        ({x: 1 / (c**2 + s**2 - 1)}, [c**2 + s**2 - 1], "denominator is zero"),
        ({x: t + 1}, [t, t - 1], "contradict"),
        ({x: sympy.gamma(t) + t}, [], "not a rational function.*relations="),
        ({x: sqrt(t**2), y: t}, [], "branch.*relations="),
        ({x: sqrt(t * s), y: sqrt(t) * sqrt(s)}, [], "branch.*relations="),
        ({x: 3 * 0.1 * t, y: t**2}, [], "nsimplify"),
    ],
)
def test_bad_maps_are_refused(images, relations, cause):
    with pytest.raises(ValueError, match=cause):
        polynomial_kernel(images, relations)


def test_unlucky_primes_change_nothing():
    primes = good_primes(())
    N = next(primes) * next(primes) * next(primes)
    for images in (
        {x: N * t**3 + t, y: t**2},
        {x: t**2 + N * t, y: t**2, z: t**3},
        {x: s + t, y: s + (1 + N) * t, z: s * t},
    ):
        known = eliminated(images, [], 0)
        K = polynomial_kernel(images)
        assert K.groebner() == known.groebner(engine="sympy")
        assert K.dimension() == known.dimension()
        found = K.generating_set(method="multigraded", max_degree=3)
        assert PolynomialIdeal(found, K.gens).groebner() == known.groebner()


def test_preimages():
    K = polynomial_kernel({x: s + t, y: s * t})
    assert K.preimage(s**3 + t**3) == x**3 - 3 * x * y
    assert [K.preimage(f) for f in (s, u, 1 / (s + t), S(2), 0)] == [None, None, None, 2, 0]
    circle = polynomial_kernel({x: cos(t), y: sin(t)})
    assert expand(circle.preimage(cos(2 * t)) - x**2 + y**2) in circle


@pytest.mark.slow
def test_the_dimension_needs_no_basis():
    product = Matrix(9, 4, symbols("a:36")) * Matrix(4, 9, symbols("b:36"))
    assert polynomial_kernel(dict(zip(symbols("p:81"), product))).dimension() == 56
    assert polynomial_kernel({x: t**2 + s**2, y: s**2}, characteristic=2).dimension() == 2


def test_three_hundred_variables():
    gens = symbols("p:300")
    K = polynomial_kernel({v: t + k * a for k, v in enumerate(gens)})
    assert (K.dimension(), len(K.generating_set())) == (2, 298)


def test_a_part_does_not_pass_as_the_whole():
    K = polynomial_kernel({x: t + t**2, y: t**3, z: t**4})
    assert not K.generating_set(max_degree=1)
    assert K.generating_set()
    with pytest.raises(ValueError, match="max_degree"):
        K.generating_set(method="multigraded")


def test_published_numbers_of_equations():
    assert len(polynomial_kernel(stored_map("grassmannian-3-6")).generating_set()) == 35
    K = polynomial_kernel(stored_map("grassmannian-3-7"))
    assert len(K.generating_set(max_degree=2)) == 140


def test_a_planted_fault_is_seen(monkeypatch):
    monkeypatch.setattr(multigraded, "linear_relations", lambda values, field: [])
    assert not polynomial_kernel({x: t + t**2, y: t**3, z: t**4}).cross_check().agree


def test_the_budget_stops_it():
    K = polynomial_kernel(stored_map("principal-minors-4"))
    with pytest.raises(BudgetExceeded), budget(0.2):
        K.generating_set()


def test_ties_in_an_order_never_see_the_homogenizing_variable():
    for images in {x: t**3 + t, y: t**3, z: t**2}, {x: t, y: t**3 + t**2, z: t**3}:
        K = polynomial_kernel(images)
        known = sympy.groebner(K.polys, x, y, z, order="grevlex")
        assert (K.degree(), K.groebner("grevlex")) == (3, known)
        assert K.reduce(x**5, "grevlex") == known.reduce(x**5)[1]
        assert set(K.initial_ideal("grevlex").polys) == {
            sympy.LM(f, x, y, z, order="grevlex") for f in known
        }


def test_elimination_needs_no_grading():
    K = polynomial_kernel({x: t, y: t**2 + t, z: t**2})
    assert K.eliminate([x]).polys == (y**2 - 2 * y * z + z**2 - z,)


def test_an_angle_has_no_relation_with_its_sine_in_any_characteristic():
    assert polynomial_kernel({x: t, y: sin(t / 3)}, characteristic=3).is_zero


def test_a_parameter_that_is_written_in_two_ways_is_one():
    f, zero = sympy.Function("f"), sympy.Symbol("c", zero=True)
    for shift in 0, 1:
        K = polynomial_kernel({x: f(a * (a + 1)) + shift, y: f(a**2 + a) + shift, z: zero})
        assert K.compare_with([x - y, z]).equal


def test_no_preimage_inverts_a_zero_divisor():
    with pytest.raises(ValueError, match="divides zero"):
        polynomial_kernel({x: s}, [s**2 - s]).preimage(1 / s)
    assert polynomial_kernel({x: s}, [s**2 - s]).preimage(1 / (s + 1)) == 1 - x / 2
    assert polynomial_kernel({x: 1 / s}, [s**2 - s]).preimage(1 / s**2) == 1


@pytest.mark.parametrize("kernel", [polynomial_kernel, monomial_kernel])
def test_a_monomial_map_answers_as_any_other(kernel):
    K = kernel({x: t**2, y: t**3})
    assert [K.preimage(f) for f in (t**5, t, 1 / t**2, 2)] == [x * y, None, None, 2]
    assert not K.generating_set(max_degree=2)
    for method in "auto", "multigraded", "elimination":
        assert K.compare_with(K.generating_set(method=method, max_degree=3)).equal
    assert pickle.loads(pickle.dumps(K)).preimage(t**5) == x * y
    assert kernel({x: 2 * t, y: 1 / t}).preimage(t + 1 / t) == x / 2 + y


def test_equal_ideals_keep_their_own_maps():
    first, second = (monomial_kernel({x: t ** (2 * k), y: t ** (3 * k)}) for k in (1, 2))
    assert first == second
    assert [K.subs(x, w).preimage(t**4) for K in (first, second)] == [w**2, w]
    assert [K.subs(a, w).preimage(t**4) for K in (first, second)] == [x**2, x]
    with pytest.raises(ValueError, match="no map"):
        sympy_monoids.toric_ideal([[2, 3]]).preimage(t)


def test_a_kernel_is_prime_if_its_relations_are():
    assert polynomial_kernel({x: cos(t), y: sin(2 * t)}).is_prime
    assert polynomial_kernel({x: cos(t) * cos(s), y: sin(t) * cos(s), z: sin(2 * s)}).is_prime
    assert not polynomial_kernel({x: s, y: t + s}, [s * t]).is_prime


def test_a_monomial_in_six_hundred_variables():
    gens = symbols("p:600")
    K = polynomial_kernel({v: t + 1 if k else t for k, v in enumerate(gens)})
    assert sympy.Mul(*gens) not in K and sympy.Mul(*gens) - gens[0] * gens[1] ** 599 in K


def test_a_wrong_change_of_order_is_seen(monkeypatch):
    fault = "sympy_monoids.ideals.polynomial_ring.change_order"
    monkeypatch.setattr(fault, lambda basis, order: basis.in_order(order))
    assert not polynomial_kernel({x: t, y: t**3 + t**2, z: t**5}).cross_check().agree


def test_relations_from_values_at_points_are_those_from_the_expanded_images(monkeypatch):
    for rng in seeded(6):
        images = random_polynomials(rng, (s, t), 3, size=rng.choice([3, 10**12]))
        images = dict(zip((x, y, z), [images[0] / 7, *images[1:]]))
        known = polynomial_kernel(images).generating_set(method="multigraded", max_degree=4)
        with monkeypatch.context() as patch:
            patch.setattr(multigraded, "_MANY_MONOMIALS", 1)
            patch.setattr(multigraded, "_DENSE_IMAGE", 0)
            patch.setattr(multigraded, "linear_relations", None)
            found = polynomial_kernel(images).generating_set(method="multigraded", max_degree=4)
        assert found == known, images
