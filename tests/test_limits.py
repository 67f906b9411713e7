"""What is too large is refused, with its size, before the work starts."""

from math import gcd
from unittest.mock import patch

import pytest
from sympy.abc import x, y

import sympy_monoids
import sympy_monoids as sm
from sympy_monoids import errors, machine
from sympy_monoids.core.polyhedra.plane import bezout_sequence, hilbert_basis_size
from sympy_monoids.formats.text import MOST_ROWS, Source
from tests.helpers import box, seeded

HUGE = 10**10
TOO_MANY = {
    "462964815 factorizations.*iter_solutions": lambda: sm.NumericalSemigroup(
        6, 9, 20
    ).factorizations(10**6),
    f"{HUGE + 1} or more vectors": lambda: sm.Cone([(1, 0), (1, HUGE)]).hilbert_basis(),
    "vectors in the": lambda: sm.Cone([(1, 0, 0), (1, HUGE, 0), (0, 0, 1)]).hilbert_basis(),
    "in the basis": lambda: sm.Lattice.kernel([[1, 1, 1, -HUGE]]).hilbert_basis(),
    "more vectors": lambda: sm.Lattice.kernel([[1, 1, HUGE]]).graver_basis(),
    "basis, too": lambda: sm.BinomialIdeal([x**HUGE, y**HUGE]).integral_closure(),
    "1000000000 or more prime": lambda: sm.BinomialIdeal([x**10**9 - 1]).minimal_primes(),
    "Apéry": lambda: sm.AffineSemigroup([(1, 0), (1, 1), (1, HUGE)]).apery_set(),
    "lattice points": lambda: sm.Polytope([(0, 0), (10**5, 0), (0, 10**5)]).lattice_points(),
}


@pytest.mark.slow
@pytest.mark.parametrize("cause", TOO_MANY)
def test_an_answer_that_cannot_fit_is_refused(cause):
    with pytest.raises(ValueError, match=cause), sm.budget(60):
        TOO_MANY[cause]()


def test_the_limit_follows_the_memory():
    with patch.object(errors, "memory", lambda: 5 * 10**8):
        with pytest.raises(ValueError, match=r"49995000 gaps.* 500 MB"):
            sm.NumericalSemigroup(10**4, 10**4 + 1).gaps()
        assert len(sm.NumericalSemigroup(100, 101).gaps()) == 4950


def test_large_entries_alone_are_no_reason_to_refuse():
    assert len(sm.Cone([(1, 0, 0), (HUGE, 1, 0), (0, HUGE, 1)]).hilbert_basis(method="primal")) == 3
    assert len(sm.Lattice([(1, 0, HUGE, 0), (0, 1, 0, HUGE)]).graver_basis()) == 2
    assert len(sm.BinomialIdeal([x**HUGE - 1]).cellular_decomposition()) == 1
    assert len(sm.BinomialIdeal([x**HUGE, y]).integral_closure().polys) == 2


def test_the_size_of_a_plane_hilbert_basis_is_its_length():
    directions = [v for v in box(2, -40, 40) if gcd(*v) == 1]
    for rng in seeded(300):
        u, v = rng.sample(directions, 2)
        if u != (-v[0], -v[1]):
            assert hilbert_basis_size(u, v) == len(list(bezout_sequence(u, v)))


@pytest.mark.parametrize(
    ("reader", "opening", "row", "closing"),
    [
        (sm.read_matrix, "", "1 2 3\n", ""),
        (sm.read_matrix, "n,a\n", "r,2\n", ""),
        (sm.read_matrix, "[", "[1],", "]"),
        (sm.read_matrix, "", "1 ", ""),
        (sm.read_matrix, "", "[", ""),
        (sm.read_polynomials, "", "(", ""),
        (sm.read_polynomials, "", "1", ""),
        (sm.read_system, "", "1 = 2,\n", ""),
        (sm.read_normaliz, "amb_space 1 cone [", "[1]", "]"),
        (sm.read_normaliz, "amb_space 10000 nonnegative", "", ""),
    ],
)
def test_a_file_past_a_limit_is_refused_before_it_is_parsed(
    tmp_path, reader, opening, row, closing
):
    (tmp_path / "a").write_text(opening + row * (MOST_ROWS + 1) + closing)
    with patch.object(Source, "lines") as lines, pytest.raises(sm.FormatError, match="limit"):
        reader(tmp_path / "a")
    assert not lines.called


@pytest.mark.slow
def test_large_files_within_the_limits_are_read(tmp_path):
    rows = [[k % 7, k] for k in range(40000)]
    lines = "".join(f"{a} {b}\n" for a, b in rows)
    for content in lines, f"40000 2\n{lines}", "40000 2 " + lines.replace("\n", " "), str(rows):
        (path := tmp_path / ("a.mat" if content.startswith("4") else "a")).write_text(content)
        assert sm.read_matrix(path).tolist() == rows


@pytest.mark.parametrize(
    ("membership", "files", "quota"),
    [
        ("0::/a/b", {"a/cpu.max": "150000 100000", "a/b/cpu.max": "max 100000"}, 1.5),
        ("0::/", {"cpu.max": "max 100000"}, float("inf")),
        (
            "3:cpu,cpuacct:/gone",
            {"cpu/cpu.cfs_quota_us": "50", "cpu/cpu.cfs_period_us": "100"},
            0.5,
        ),
        ("3:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100"}, float("inf")),
    ],
)
def test_threads_follow_the_quota_of_a_container(tmp_path, monkeypatch, membership, files, quota):
    for name, content in {**files, "own": membership}.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content)
    monkeypatch.setattr(machine, "_HIERARCHY", str(tmp_path))
    monkeypatch.setattr(machine, "_MEMBERSHIPS", str(tmp_path / "own"))
    monkeypatch.setattr(machine, "_processor_quota", machine._processor_quota.__wrapped__)
    monkeypatch.setattr(machine.os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert machine.processors() == {1.5: 2, 0.5: 1}.get(quota, 64)


def test_a_huge_fiber_is_refused():
    with pytest.raises(ValueError, match="too many to list"), sympy_monoids.budget(20):
        sympy_monoids.toric_ideal([[1, 1, 10**9]]).universal_markov_basis()
