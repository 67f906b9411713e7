"""The programs that stand in for 4ti2's, on small projects."""

import os
import subprocess
from pathlib import Path

import pytest

from sympy_monoids import Lattice, hierarchical_model, read_matrix

CUBIC = "2 4\n1 1 1 1 0 1\n2\n3\n"


def vectors(ending):
    return sorted(map(tuple, read_matrix(f"p.{ending}").tolist()))


def test_rays_and_rational_solutions(run):
    assert run("rays", "-q", "--order=maxinter", "-s", "p", mat="1 3\n1 2 -3")[0] == 0
    assert vectors("ray") == [(0, 3, 2), (3, 0, 1)]
    for relation in "<", "-1":
        run("rays", "p", rel=f"1 1\n{relation}")
        assert vectors("ray") == [(0, 0, 1), (0, 3, 2), (3, 0, 1)]
    run("circuits", "p")
    assert len(vectors("cir")) == 6
    run("qsolve", "p", rel="1 1\n0", sign="1 3\n+ graver g")
    assert vectors("qhom") == [(0, -3, -2), (0, 3, 2), (2, -1, 0), (3, 0, 1)]


def test_a_basis_beside_its_matrix_and_a_stale_markov_basis(run):
    run("zbasis", "p", mat=CUBIC)
    assert Lattice(vectors("lat")).equals(Lattice.kernel([[1, 1, 1, 1], [0, 1, 2, 3]]))
    run("groebner", "-a", "fifo", "-parb", "p", mar=Path("p.lat").read_text())
    assert len(vectors("gro")) == 3
    assert "out of date" in run("markov", "p", mat="1 4\n1 2 3 5")[2]


def test_truncation(run):
    run("markov", "p", mat="1 3\n3 4 5", weights="1 3\n3 4 5", **{"weights.max": "1 1\n9"})
    assert vectors("mar") == [(1, -2, 1), (3, -1, -1)]
    Path("p.weights").unlink()
    for method, size in ("none", 3), ("lp", 3), ("weight", 3), ("ip", 1):
        run("groebner", f"--truncation={method}", "p", zsol="1 3\n0 0 2")
        assert len(vectors("gro")) == size


def test_integer_programs(run):
    files = {
        "mat": "2 4\n1 1 1 1\n1 5 10 25",
        "cost": "1 4\n0 1 0 1",
        "feas": "2 4\n4 4 0 3\n0 2 1 1",
    }
    run("minimize", "p", zsol="1 4\n4 4 0 3", **files)
    assert Path("p.min").read_text() == "4\n4 1 4 2\n"
    run("normalform", "p")
    assert vectors("nf") == [(0, 2, 1, 1), (4, 1, 4, 2)]
    assert (
        run("walk", "p")[0] == 0 and "no feasible" in run("minimize", "p", zsol="1 4\n-1 0 0 0")[2]
    )
    run("minimize", "p", mat="1 2\n1 -2", cost="1 2\n0 1", zsol="1 2\n1 5", sign="1 2\nfree 1")
    assert Path("p.min").read_text() == "2\n-9 0\n"


def test_bounds_select_among_minimal_vectors(run):
    run(
        "zsolve",
        "-m",
        "-uu",
        "-b",
        "p",
        mat="1 2\n1 -2",
        rhs="1 1\n1",
        sign="1 2\n2 2",
        ub="1 2\n1 1",
    )
    assert (vectors("zinhom"), vectors("zhom"), vectors("maxnorm")) == (
        [(-1, -1), (1, 0)],
        [(-2, -1)],
        [(-2, -1)],
    )


def test_models_symmetries_and_partitions(run):
    run("genmodel", "p", mod="3\n3 2 2\n2\n2 1 2\n1 3")
    assert Lattice.kernel(vectors("mat")).equals(
        Lattice.kernel(hierarchical_model([2, 2, 3], [[1, 2], [0]]))
    )
    run("gensymm", "3", "2", "1", "1", "p")
    assert vectors("sym") == [
        (2, 1, 3, 5, 4, 6),
        (2, 3, 1, 5, 6, 4),
        (4, 5, 6, 1, 2, 3),
        (4, 5, 6, 1, 2, 3),
    ]
    run("ppi", "4")
    assert read_matrix("ppi4.gra").shape == (15, 4)


@pytest.mark.parametrize(
    ("option", "ending", "expected"),
    [
        ("--binomials", "bin", "[ x[1]*x[3]-x[2]^2, x[2]-x[3] ]"),
        ("--maple", "maple", "[[1,-2,1],[0,1,-1]]"),
        ("--macaulay2", "macaulay2", "{{1,-2,1},{0,1,-1}}"),
        ("--0-1", "0-1", "1 3 0 1 -1"),
        ("--transpose", "tra", "3 2 1 0 -2 1 1 -1"),
        ("--degree 3 4", "deg.3-4", "1 3 1 -2 1"),
        ("--support 2", "supp.2", "1 3 0 1 -1"),
        ("--positive", "pos", "2 3 1 0 1 0 1 0"),
        ("--nonzero-at 1", "nonzero.1", "1 3 1 -2 1"),
        ("--remcol 2", "remcol", "2 2 1 1 0 -1"),
    ],
)
def test_output(run, option, ending, expected):
    assert run("output", *option.split(), "p.gra", gra="2 3\n1 -2 1\n0 1 -1")[0] == 0
    assert Path(f"p.gra.{ending}").read_text().split() == expected.split()


@pytest.mark.parametrize(
    "line",
    ["markov", "markov --frob p", "markov -t", "ppi x", "output p", "genmodel p", "gensymm 2 p"],
)
def test_wrong_arguments_are_one_line(run, line):
    status, out, error = run(*line.split(), mod="2\n2 2\n1\n1 3")
    assert (status, out, error.count("\n")) == (2, "", 1)


@pytest.mark.skipif(os.name == "nt", reason="it runs a shell script")
def test_links_run_and_overwrite_nothing(run):
    assert run("link", "my bin", mat=CUBIC)[0] == run("link", "my bin")[0] == 0
    subprocess.run(["my bin/4ti2-markov", "-q", "p"], check=True)
    assert len(vectors("mar")) == 3
    Path("other").mkdir()
    Path("other/rays").write_text("mine")
    assert run("link", "other")[0] == 2 and os.listdir("other") == ["rays"]


def test_graver_vectors_have_the_signs_of_4ti2(run):
    run("graver", "p", mat="2 4\n-1 0 3 -2\n4 1 2 0")
    assert vectors("gra") == list(Lattice.kernel(read_matrix("p.mat")).graver_basis())
    assert all(next(filter(None, v)) > 0 for v in vectors("gra"))
