import pytest
import sympy
from sympy import I, Rational, sqrt
from sympy.abc import a, t, x, y, z
from sympy.polys.orderings import ProductOrder, grevlex, ilex, lex

from sympy_monoids import BinomialIdeal, LatticeIdeal, monomial_kernel, toric_ideal
from tests.helpers import (
    ENGINES,
    random_binomials,
    random_lattice,
    seeded,
    sympy_basis,
    sympy_eliminate,
    sympy_intersection,
    sympy_saturation,
    word,
)

GENS = (x, y, z)


@pytest.mark.parametrize(
    "factors", [(1,), (1, -1, 2, 6, -4), (1, Rational(2, 3), 3), (1, I, 1 + I, -1), (1, a, -1)]
)
def test_groebner_equals_sympys_own(factors):
    for rng in seeded(25):
        polys, order = random_binomials(rng, GENS, factors), rng.choice(["lex", "grlex", "grevlex"])
        expected = sympy.groebner(polys, *GENS, order=order)
        for engine in ("auto", "python", "sympy"):
            assert BinomialIdeal(polys, GENS).groebner(order, engine=engine) == expected, polys


@pytest.mark.slow
def test_algebraic_coefficients_agree_across_engines():
    for rng in seeded(25):
        polys = random_binomials(rng, GENS, (1, sqrt(2), 1 + sqrt(2), sqrt(2) - 1, -2), degree=2)
        J = BinomialIdeal(polys, GENS)
        assert J.cross_check().agree, polys
        assert all(f in J for f in sympy_basis(polys, GENS))
    assert 1 not in BinomialIdeal([x - 1 - sqrt(2), x**2 - 3 - 2 * sqrt(2)])
    assert 1 in BinomialIdeal([x - 1 - sqrt(2), x**2 - 3 + 2 * sqrt(2)])


@pytest.mark.slow
def test_operations_agree_with_sympy():
    for rng in seeded(40):
        polys = random_binomials(rng, GENS, (1, 1, -1, 2), degree=2)
        J, m = BinomialIdeal(polys, GENS), word(GENS, [rng.randint(0, 2) for _ in GENS])
        assert sympy_basis(J.saturate(m).polys, GENS) == sympy_saturation(polys, m, GENS)
        assert sympy_basis(J.saturate().polys, GENS) == sympy_saturation(polys, x * y * z, GENS)
        multiples = [(m * f).expand() for f in J.quotient(m).polys]
        assert sympy_basis(multiples, GENS) == sympy_intersection([polys, [m]], GENS)
        assert sympy_basis(J.eliminate([x]).polys, (y, z)) == sympy_basis(
            sympy_eliminate(polys, x, (y, z)), (y, z)
        )
        f, basis = (x + 2 * y * z - 1) ** 3 + 3 * m, sympy.groebner(polys, *GENS, order="grlex")
        assert J.reduce(f, "grlex") == basis.reduce(f)[1]
        assert f - J.reduce(f) in J
        assert list(J.initial_ideal("grlex").polys) == sorted(
            (p.LM("grlex").as_expr() for p in basis.polys),
            key=lambda m: sympy.Poly(m, *GENS).LM().exponents,
            reverse=True,
        )


def test_a_lattice_ideal_answers_as_its_generators_do():
    for rng in seeded(40):
        J = LatticeIdeal(random_lattice(rng, 3), GENS)
        K, f = BinomialIdeal(J.polys, GENS), (x * y + z**2 - 1) ** 3
        assert K.is_lattice_ideal
        assert J.groebner() == K.groebner() == K.groebner(method="saturation")
        assert J.reduce(f) == K.reduce(f)
        assert J.eliminate([y]).equals(K.eliminate([y]))
        for name in ("is_prime", "is_primary", "is_cellular", "is_radical", "is_homogeneous"):
            assert getattr(J, name) == getattr(K, name)
        assert (J.dimension(), len(J.primary_decomposition())) == (
            K.dimension(),
            len(K.primary_decomposition()),
        )


@pytest.mark.parametrize("engine", ENGINES)
def test_weights_matrices_and_product_orders(engine):
    J = toric_ideal([[3, 4, 5]], GENS)
    product = ProductOrder((lex, lambda m: m[:1]), (grevlex, lambda m: m[1:]))
    for order in (product, [0, 1, 3], [[1, 1, 0], [0, 1, 0]], [-1, -1, -1], ilex):
        basis = J.groebner(order, engine=engine)
        assert basis == sympy.groebner(list(J.polys), *GENS, order=basis.order)
        assert basis == BinomialIdeal(J.polys, GENS).groebner(order, engine=engine)
        assert basis.contains(x**5 - z**3)


def test_the_wrapped_basis_is_not_recomputed_and_works(monkeypatch):
    expected = sympy.groebner([x**2 - y, y**2 - 1], x, y, order="grlex")
    monkeypatch.setattr("sympy.polys.polytools._groebner", None)
    basis = BinomialIdeal([x**2 - y, y**2 - 1]).groebner("grlex")
    assert basis == expected
    assert hash(basis) == hash(expected)
    assert basis.fglm("lex").exprs == [x**2 - y, y**2 - 1]
    assert basis.reduce(x**5)[1] == x


def test_the_default_order_is_sympys_default():
    ours = BinomialIdeal([x**2 - y]).groebner()
    for theirs in (sympy.groebner([x**2 - y]), sympy.groebner([x**2 - y], x, y, order="lex")):
        assert ours == theirs
        assert theirs == ours
    assert ours != sympy.groebner([x**2 - y], order="grlex")


def test_monomial_kernels_with_coefficients_zeros_and_inverses():
    for images in (
        {x: 2 * t**2, y: t**3 / 3, z: -1 / t},
        {x: 0, y: 5, z: t},
        {x: sqrt(2) * t, y: t**2, z: 1},
    ):
        graph = [sympy.numer(sympy.together(v - image)) for v, image in images.items()]
        assert monomial_kernel(images).equals(BinomialIdeal(sympy_eliminate(graph, t, GENS), GENS))
    assert monomial_kernel({}).generating_set() == sympy.EmptySet


def test_huge_coefficients_are_avoided_or_refused():
    J, n = BinomialIdeal([x - 2, y - 2]), 10**30
    assert (x**n in J, x**n - y**n in J) == (False, True)
    for call in (lambda: J.reduce(x**n), lambda: monomial_kernel({x: 2 * t, y: t**n})):
        with pytest.raises(ValueError, match="limit"):
            call()


def test_nested_products_are_multiplied_out_as_sympy_does():
    f = (x - sqrt(2) * y) ** 3 * (z + a) ** 2 - x * (1 / x + (y + I) ** 2) + (x + 1) * (x - 1)
    assert (BinomialIdeal([], GENS).reduce(f) - f).expand() == 0
    assert BinomialIdeal([(x + y) * (x - y)]).equals(BinomialIdeal([x**2 - y**2]))


def test_compare_takes_any_polynomials():
    J = toric_ideal([[1, 1, 1]], GENS)
    assert J.compare([x + y - 2 * z, x - y]).equal
    report = J.compare([x + y - 2 * z, x + y + z])
    assert set(report.extra) == {x + y + z}
    assert len(report.missing) == 2
    assert J.as_agca().contains(x**2 - y * z)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: BinomialIdeal([x + y + z]), "3 terms"),
        (lambda: BinomialIdeal([x - 1 / 3 * y]), "float"),
        (lambda: BinomialIdeal(["x - y"]), "not 'x - y'"),
        (lambda: BinomialIdeal([1 / x - y]), "not a polynomial"),
        (lambda: BinomialIdeal([sympy.sin(x)]), "not a polynomial"),
        (lambda: BinomialIdeal([x], [x, x]), "x is repeated"),
        (lambda: BinomialIdeal([x], ["x"]), "symbols, not 'x'"),
        (lambda: "x" in toric_ideal([[1]]), "not 'x'"),
        (lambda: toric_ideal([[1, 2]], [x]), "expected 2 gens"),
        (lambda: toric_ideal([[1, 2]]).generating_set("magic"), "unknown method 'magic'"),
        (lambda: BinomialIdeal([x * y]).groebner(method="saturation"), "ideal of a lattice"),
        (lambda: BinomialIdeal([x - 1]).groebner([-1]), "never end"),
        (lambda: BinomialIdeal([x * y]).eliminate([z]), "not among"),
        (lambda: monomial_kernel({x: t + 1}), "must be a monomial"),
        (lambda: monomial_kernel({x: "t"}), "not 't'"),
        (lambda: BinomialIdeal([x - a], [x]) + BinomialIdeal([a]), "parameter"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()
