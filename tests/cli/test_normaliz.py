"""Inputs of Normaliz and LattE: their objects, their answers and their counts."""

import json
from pathlib import Path

import pytest
import sympy
from sympy.abc import t, x, y

from sympy_monoids import (
    AffineSemigroup,
    Cone,
    LatticeIdeal,
    Polytope,
    SolutionSet,
    export,
    read_normaliz,
)

TRIANGLE = Polytope([(0, 0), (2, 0), (0, sympy.S.Half)])


def answers(run, text):
    status, out, error = run("normaliz", "p", "--format", "json", **{"in": text})
    assert not status, error
    return json.loads(out)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("amb_space 2 cone 2 1 0 1 3/2", Cone([(1, 0), (2, 3)])),
        ("amb_space 2 cone transpose 3 1 2 1 0 3 1", Cone([(1, 0), (2, 3)])),
        ("amb_space auto cone [[1,0],[2,3]]", Cone([(1, 0), (2, 3)])),
        ("amb_space 2 inequalities 2 sparse 2:1; 1:3 2:-2;", Cone([(1, 0), (2, 3)])),
        ("amb_space 2 hom_constraints 2 symbolic x[1] >= 0; 2x[1] <= 1;", Cone([(0, 1), (1, 2)])),
        ("2 2 1 0 2 3 0", Cone([(1, 0), (2, 3)])),
        ("amb_space 2 inequalities unit_matrix", Cone([(1, 0), (0, 1)])),
        ("amb_space 2 cone 1 1 0 subspace 1 sparse 1..2:1;", Cone([(1, 0)], [(1, 1)])),
        ("amb_space 2 rees_algebra 1 3", Cone([(1, 0), (3, 1)])),
        ("amb_space 3 polytope 3 0 0 2 0 0 0.5", TRIANGLE),
        ("amb_space 2 vertices 3 0 0 1 2 0 1 0 1 2", TRIANGLE),
        ("amb_space 2 constraints 1 symbolic x[1] + 4 * x[2] <= 2; nonnegative", TRIANGLE),
        ("amb_space 1 constraints 1 1 < 5/2 nonnegative", Polytope([0, 1.5])),
        ("amb_space 1 constraints 1 1 < 1 nonnegative", Polytope([0])),
        ("amb_space 1 lattice 1 3 offset 1", SolutionSet([(1,)], [(3,)])),
        ("amb_space 2 equations 0 dehomogenization unit_vector 2", SolutionSet([(0, 1)], [(1, 0)])),
        ("amb_space 1 cone_and_lattice 2 4 6", AffineSemigroup([2])),
        ("amb_space 1 monoid 2 4 6", AffineSemigroup([4, 6])),
        ("amb_space 2 saturation 1 2 4", Cone([(1, 2)])),
        ("amb_space 2 lattice_ideal 1 2 -2", LatticeIdeal([(2, -2)])),
        ("amb_space 2 toric_ideal 1 2 -2", LatticeIdeal([(1, -1)])),
        ("amb_space 2 normal_toric_ideal 1 3 -2", AffineSemigroup([1])),
    ],
)
def test_each_type_gives_its_object(tmp_path, text, expected):
    (tmp_path / "a.in").write_text(text)
    assert read_normaliz(tmp_path / "a").equals(expected)


def test_defaults_and_goals(run):
    found = answers(run, "amb_space 2 cone 2 1 0 2 3 grading unit_vector 1")
    assert (found["hilbert_basis"], found["lattice_points"]) == (
        [[1, 0], [1, 1], [2, 3]],
        [[1, 0], [1, 1]],
    )
    assert (found["extreme_rays"], found["support_hyperplanes"]) == (
        [[1, 0], [2, 3]],
        [[0, 1], [3, -2]],
    )
    assert found["hilbert_series"] == str(Cone([(1, 0), (2, 3)]).hilbert_series(t, [1, 0]))
    found = answers(
        run, "amb_space 1 constraints 2 symbolic 2x[1] >= 3; x[1] ~ 1 (3); total_degree"
    )
    assert (found["module_generators"], found["hilbert_basis"], found["vertices"]) == (
        [[4]],
        [[3]],
        [[3, 2]],
    )
    assert found["hilbert_series"] == "t**4/(1 - t**3)"
    found = answers(
        run, "amb_space 3 polytope 3 0 0 2 0 0 3 Volume Multiplicity NumberLatticePoints"
    )
    assert found == {"volume": 6, "multiplicity": 6, "number_of_lattice_points": 7}
    assert answers(run, "amb_space 1 monoid 2 2 3 MarkovBasis") == {"markov_basis": [[3, -2]]}
    assert "markov basis (1):\n 3 -2" in run("normaliz", "p.in")[1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("amb_space 2 number_field min_poly (a^2 - 2)", "'number_field' is not supported"),
        ("amb_space auto fusion_type [1,1]", "'fusion_type' is not supported"),
        ("amb_space 1 cone 1 1\nAutomorphisms", ":2: the goal Automorphisms"),
        ("amb_space 1 cone 1 1 MarkovBasis", "needs a monoid"),
        ("amb_space 1 cone 1 1 grading -1", "not positive"),
        ("amb_space 9999 cone 999999 sparse", "limit"),
        ("amb_space 9999 inequalities unit_matrix", "limit"),
        ("amb_space 2 cone 1 sparse 3:1;", "between 1 and 2"),
        ("amb_space 2 constraints 1 symbolic x[1] x[2] >= 0;", "linear expression"),
        ("amb_space 1 vertices 1 1 0", "denominator"),
    ],
)
def test_what_we_lack_is_refused_by_name(run, text, cause):
    status, _, error = run("normaliz", "p.in", **{"in": text})
    assert status == 2 and cause in error


def test_counts_of_every_format(run):
    assert (
        run("count", "p.latte", latte="1 3\n30 -3 -5\nlinearity 1 1\nnonnegative 2 1 2\n")[1]
        == "3\n"
    )
    assert run("count", "--vrep", "p.v", v="3 3\n1 0 0\n1 2 0\n2 0 1")[1] == "3\n"
    assert (
        run("count", "p.ine", ine="H-representation\nbegin\n2 2 rational\n0 1\n7/2 -1\nend")[1]
        == "4\n"
    )
    assert run("count", "p", mat="1 2\n3 5", rhs="1 1\n30")[1] == "3\n"
    assert run("count", "p", sign="1 2\n0 0")[1] == "oo\n"


@pytest.mark.parametrize(
    "value",
    [
        TRIANGLE,
        Polytope.from_inequalities([x >= 0, y >= 0, sympy.Eq(x + y, 4)]),
        Polytope([0]) & Polytope([1]),
    ],
)
def test_exported_files_read_back(run, value):
    Path("p.in").write_text(export(value, "normaliz"))
    assert read_normaliz("p").equals(value)
    assert (
        run("count", "p.in")[1]
        == run("count", "p.latte", latte=export(value, "latte"))[1]
        == f"{value.count()}\n"
    )


def test_a_toric_ideal_has_the_default_goals_of_its_monoid(run):
    found = json.loads(
        run("normaliz", "p", "--format", "json", **{"in": "amb_space 2 toric_ideal 1 6 -4"})[1]
    )
    assert found["hilbert_basis"] == found["generators"] == [[2], [3]]
    assert (found["support_hyperplanes"], found["markov_basis"]) == ([[1]], [[3, -2]])
