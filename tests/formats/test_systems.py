import pytest

from sympy_monoids import FormatError, read_system, solve_integers, solve_naturals


def solved(tmp_path, files):
    for name, content in files.items():
        (tmp_path / name).write_text(content)
    X = solve_integers(read_system(tmp_path / next(iter(files))))
    return X.minimal, X.homogeneous, X.free


@pytest.mark.parametrize(
    "files",
    [
        {"a.txt": "Two equations\n1 -1 0 = 2,\n0 0\n 2 = 4.\n"},
        {"a.mat": "2 3\n1 -1 0\n0 0 2", "a.rhs": "1 2\n2 4", "a.sign": "1 3\n1 1 1"},
        {
            "a.mat": "2 3\n1 -1 0\n0 0 1",
            "a.rhs": "1 2\n2 2",
            "a.lb": "1 3\n1 0 *",
            "a.ub": "1 3\n-1 * *",
        },
        {"a.in": "amb_space 3 /* in N */\ninhom_equations 2\n1 -1 0 -2\n0 0 1/2 -1\nHilbertBasis"},
        {"a.in": "2 4\n1 -1 0 -2\n0 0 2 -4\ninhom_equations"},
        {"a.in": "amb_space auto\ninhom_equations [[1,-1,0,-2],[0,0,1,-2]]\nsigns [0,1,0]"},
        {"a.in": "amb_space 3\nconstraints 3\n1 -1 0 = 2\n0 0 1 < 5\n0 0 1 ~ 2 (3)\nnonnegative"},
    ],
)
def test_one_system_in_every_format(tmp_path, files):
    assert solved(tmp_path, files) == (((2, 0, 2),), ((1, 1, 0),), ())
    assert solve_naturals(read_system(tmp_path / next(iter(files)))).minimal == ((2, 0, 2),)


def test_thesis_example_c1_as_a_project(tmp_path):
    files = {
        "p.mat": "3 2\n1 -1\n-3 1\n1 1",
        "p.rel": "1 3\n< < >",
        "p.rhs": "1 3\n2 1 1",
        "p.sign": "1 2\n0 1",
    }
    assert solved(tmp_path, files) == (
        ((0, 1), (1, 0), (1, 1), (2, 0)),
        ((1, 1), (1, 2), (1, 3)),
        (),
    )
    assert read_system(tmp_path / "p") == read_system(tmp_path / "p.rhs")


def test_normaliz_unknowns_are_free_once_there_is_an_inequality(tmp_path):
    assert solved(tmp_path, {"a.in": "amb_space 2\nstrict_signs 1 0"}) == (
        ((1, 0),),
        ((1, 0),),
        ((0, 1),),
    )
    assert solved(tmp_path, {"a.in": "amb_space 2\ncongruences 1\n1 1 2"})[1] == (
        (0, 2),
        (1, 1),
        (2, 0),
    )


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"a.in": "amb_space 2\nopen_facets 1 1"}, "a.in:2: the keyword 'open_facets'"),
        ({"a.in": "amb_space 2\nmonoid 1\n1 1"}, "no linear system"),
        ({"a.in": "amb_space 2\nequations 1\n1 1 1"}, "one too many"),
        ({"a.in": "amb_space 2\nequations 1000000000"}, "limits"),
        ({"a.txt": "1 2 = 3,\n1 = 2."}, "a.txt:2: this equation has 1"),
        ({"a.txt": "1 2 = 3,\n1 2"}, "expected an equation"),
        ({"a.mat": "1 2\n1 1", "a.rhs": "1 2\n1 1"}, "a.rhs:1: expected one row of 1"),
        ({"a.mat": "1 2\n1 1", "a.rel": "1 1\np"}, "a.rel:2: the relation 'p'"),
    ],
)
def test_what_is_not_understood_is_refused_by_name(tmp_path, files, message):
    with pytest.raises(FormatError, match=message):
        solved(tmp_path, files)


TRIANGLE = "3 3 integer\n2 -1 -1\n0 1 0\n0 0 1\n"


@pytest.mark.parametrize("name", ["a.ine", "a.in", "a"])
@pytest.mark.parametrize(
    "content",
    [
        f"* from a V-representation, a = b\nH-representation\nbegin\n{TRIANGLE}end\n",
        f"3 x 3 cone: we begin with the V-representation\nbegin\n{TRIANGLE}end\n",
        f"2024\nH-representation\nbegin\n{TRIANGLE}end\nmaximize\n0 1 1\nincidence\ncobasis 1 2",
        f"begin {TRIANGLE.replace('integer', 'real')} end maximize 0 1 1",
        f"My polytope, with x + y <= 2\n{TRIANGLE.replace('integer', '')}",
        f"* n = 2\n{TRIANGLE.replace('integer', '')}",
        "1 3\n2 -1 -1\nnonnegative 2 1 2\n",
        "* an H-representation\nV-representation\nbegin\n3 3 rational\n1 0 0\n1 2 0\n1 0 4/2\nend",
    ],
)
def test_files_of_cdd_and_latte_with_text_around_them(tmp_path, content, name):
    (tmp_path / name).write_text(content)
    points = solve_integers(read_system(tmp_path / name))
    assert sorted(points) == [(a, b) for a in range(3) for b in range(3 - a)]


def test_what_cdd_means_by_rays_and_options(tmp_path):
    path = tmp_path / "a.ext"
    path.write_text("V-representation\nbegin\n2 3 integer\n0 1 0\n0 1 2\nend\n")
    cone = solve_integers(read_system(path))
    assert (cone.minimal, cone.homogeneous) == (((0, 0),), ((1, 0), (1, 1), (1, 2)))
    path.write_text(f"begin\n{TRIANGLE}end\nlinearity 1\n1\n")
    assert sorted(solve_integers(read_system(path))) == [(0, 2), (1, 1), (2, 0)]
    path.write_text(f"begin\n{TRIANGLE}end\nproject 1 1\n")
    with pytest.raises(FormatError, match="project"):
        read_system(path)


def test_a_modulus_may_be_negative(tmp_path):
    (tmp_path / "a.in").write_text("amb_space 2 constraints 1 1 2 ~ 1 (-3)")
    assert solve_integers(read_system(tmp_path / "a.in")).minimal == ((0, 2), (1, 0))
