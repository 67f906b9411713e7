import numpy
import pytest
from sympy import Matrix, Rational
from sympy.abc import x

from sympy_monoids import Lattice, available_engines
from tests.benchmarks.families import SIZES, stored
from tests.helpers import ENGINES, FAST_ENGINES, box, minimal, random_lattice, seeded

SMALL = [
    (k, n)
    for k in SIZES
    for n, size in SIZES[k].items()
    if size <= (2500 if k == "graver" else 1000)
]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "name"), SMALL)
def test_workloads_have_their_known_size_on_the_python_engine(kind, name):
    assert (
        len(getattr(Lattice.kernel(stored(kind, name)), f"{kind}_basis")("python"))
        == SIZES[kind][name]
    )


@pytest.mark.slow
def test_bases_agree_with_their_definitions_in_a_box():
    for rng in seeded(60):
        width = rng.randint(1, 4)
        lattice = random_lattice(rng, width, size=2)
        points = [v for v in box(width, -4, 4) if any(v) and v in lattice]
        parts = {tuple(max(s * a, 0) for s in (1, -1) for a in v): v for v in points}
        graver = sorted(v for v in map(parts.get, minimal(parts)) if v > (0,) * width)
        for engine in FAST_ENGINES:
            assert [v for v in lattice.graver_basis(engine) if max(map(abs, v)) <= 4] == graver
            hilbert = [v for v in lattice.hilbert_basis(engine) if max(v) <= 4]
            assert hilbert == minimal(v for v in points if min(v) >= 0)


def test_all_algorithms_for_graver_and_hilbert_bases_agree():
    for rng in seeded(60):
        lattice = random_lattice(rng, rng.randint(1, 4), size=2)
        for method in ("contejean-devie", "chapman-16", "chapman-23"):
            assert lattice.graver_basis(method=method) == lattice.graver_basis(), (lattice, method)
        if len(lattice.graver_basis()) <= 25:
            assert lattice.graver_basis("sympy") == lattice.graver_basis()
            assert lattice.hilbert_basis("sympy") == lattice.hilbert_basis()
        assert lattice.hilbert_basis(method="contejean-devie") == lattice.hilbert_basis()


def test_circuits_are_the_graver_elements_of_minimal_support():
    for rng in seeded(80):
        lattice = random_lattice(rng, rng.randint(1, 6))
        assert lattice.circuits() == lattice.circuits(engine=ENGINES[-1]), lattice


@pytest.mark.parametrize("method", ["auto", "contejean-devie", "chapman-16", "chapman-23"])
def test_chapman_examples_6_7_24_and_25(method):
    assert Lattice.kernel([[1, 0, 1, 2], [2, 3, 1, 3]]).graver_basis(method=method) == (
        (0, 1, 6, -3),
        (1, -1, -5, 2),
        (1, 0, 1, -1),
        (2, -1, -4, 1),
        (3, -1, -3, 0),
        (4, -1, -2, -1),
        (5, -1, -1, -2),
        (6, -1, 0, -3),
    )
    assert Lattice.kernel([[1, 2], [2, 5]], [3, 0]).graver_basis(method=method) == ((15, -6),)


def test_thesis_example_c3():
    printed = [
        (-21, -3, 2, 24, -1),
        (-14, -6, 0, 25, -1),
        (-3, 1, 4, -1, 0),
        (-1, 0, 5, -1, 0),
        (2, -1, 1, 0, 0),
        (5, -2, -3, 1, 0),
        (23, 2, -1, -24, 1),
        (25, 1, 0, -24, 1),
        (28, 0, -4, -23, 1),
    ]
    assert Lattice.kernel([[2, 5, 1, 3, 17], [3, 8, 2, 7, 85]]).groebner_basis("grevlex") == tuple(
        printed
    )


@pytest.mark.parametrize("engine", ENGINES)
def test_degenerate_lattices(engine):
    for lattice, expected in [
        (Lattice([]), ()),
        (Lattice([(0, 0)]), ()),
        (Lattice(Matrix(0, 3, [])), ()),
        (Lattice([(-(10**30),)]), ((10**30,),)),
        (Lattice.kernel([[0, 0]]), ((0, 1), (1, 0))),
    ]:
        for basis in (
            lattice.markov_basis,
            lattice.graver_basis,
            lattice.hilbert_basis,
            lattice.circuits,
        ):
            assert basis(engine=engine) == expected
        assert lattice.groebner_basis("lex", engine) == lattice.basis() == expected


def test_thirty_digit_entries():
    n = 10**30
    assert len(Lattice.kernel([[1, -1, 0]], [n]).hilbert_basis()) == 4
    assert Lattice.kernel([[1, -1]], [n]).hilbert_basis() == ((0, n), (1, 1), (n, 0))
    assert Lattice.kernel([[n, n + 1, -1]]).hilbert_basis() == ((0, 1, n + 1), (1, 0, n))
    assert Lattice.kernel([[n, n + 7, 3 * n + 1]]).hilbert_basis() == ()
    assert len(Lattice.kernel([[n + 57, 3 * n // 2 + 1, 17 * n // 7]]).markov_basis()) in (2, 3)


def test_every_kind_of_matrix_is_read_alike():
    kinds = [
        Matrix([[1, 2, 3]]),
        numpy.array([[1, 2, 3]], dtype="uint8"),
        [range(1, 4)],
        ((1, 2, 3),),
        range(1, 4),
    ]
    assert {Lattice.kernel(A) for A in kinds} == {Lattice([(2, -1, 0), (3, 0, -1)])}
    assert {type(a) for v in Lattice.kernel(kinds[1]).basis() for a in v} == {int}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Lattice([[1, 2], [3]]), "ragged"),
        (lambda: Lattice([[1, 2.5]]), "integer, not 2.5"),
        (lambda: Lattice([[Rational(1, 2)]]), "not 1/2"),
        (lambda: Lattice([[x]]), "not x"),
        (lambda: Lattice("1 2"), "must be a list"),
        (lambda: Lattice.kernel([[1, 2]], [0, 2]), "moduli must have 1"),
        (lambda: Lattice.kernel([[1, 2]], [-2]), "not -2"),
        (lambda: (1,) in Lattice([[1, 2]]), "2 entries"),
        (lambda: Lattice([[1, 2]]).markov_basis("fast"), "unknown engine 'fast'"),
        (lambda: Lattice([[1, 2]]).graver_basis("sympy", "contejean-devie"), "'python' only"),
        (lambda: Lattice([[1, 2]]).groebner_basis("deglex"), "unknown order"),
        (lambda: Lattice([[1, 2]]).groebner_basis([1, 2, 3]), "3 weights"),
        (lambda: Lattice([[1, 2]]).groebner_basis([-3, 1]), "never end"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


def test_the_kernel_can_be_turned_off(monkeypatch):
    monkeypatch.setenv("SYMPY_MONOIDS_NO_C", "1")
    assert available_engines() == ("sympy", "python")
    with pytest.raises(ValueError, match="compiler"):
        Lattice([(1, -1)]).markov_basis("c")
