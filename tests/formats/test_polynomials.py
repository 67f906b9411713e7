from pathlib import Path

import pytest
import sympy
from sympy import I, Rational, Symbol, sqrt
from sympy.abc import a, x, y, z

from sympy_monoids import (
    AffineSemigroup,
    BinomialIdeal,
    CancellativeMonoid,
    FormatError,
    NumericalSemigroup,
    PresentedMonoid,
    export,
    read_polynomials,
)
from tests.helpers import random_binomials, seeded

POLYS = [y**2 - x * z, x**12 * y - Rational(1, 2) * z**2]


def read(tmp_path, text, gens=None):
    (tmp_path / "k.txt").write_text(text, encoding="utf-8")
    return read_polynomials(tmp_path / "k.txt", gens)


@pytest.mark.parametrize("gens", [None, (x, y, z)])
@pytest.mark.parametrize(
    "text",
    [
        str(POLYS),
        str(tuple(POLYS)),
        "{-x*z + y**2,\n x**12*y\n - z**2/2}",
        f"GroebnerBasis({POLYS}, x, y, z, domain='QQ', order='lex')",
        str([sympy.Poly(f) for f in POLYS]),
        "_[1]=y2-xz\n_[2]=x12y-1/2z2",
        "I[1]=y^2-x*z\nI[2]=x^12*y-1/2*z^2",
        "y2-xz,\nx12y-1/2z2",
        "ring r = 0, (x,y,z), dp;\nideal I = y2-xz, x12y-1/2z2; // kernel",
        "R = QQ[x,y,z] -- the ring\nideal(y^2-x*z,x^12*y-(1/2)*z^2)",
        "o3 = | y2-xz x12y-1/2z2 |",
        "i2 : I\n\n             2         12    1 2\no2 = ideal (y  - x*z, x  y - -z )\n"
        "                             2\n\no2 : Ideal of R",
        "             2\no2 = ideal (y  - x*z,\n     ----------------\n"
        "      12    1 2\n     x  y - -z )\n            2",
        "The kernel\ny² − x·z\n-0.5*z^2 +\n  x^12*y",
    ],
)
def test_every_spelling_reads_alike(tmp_path, text, gens):
    assert read(tmp_path, text, gens) == POLYS


def test_indexed_names_match_the_given_symbols(tmp_path):
    x1, x2 = gens = sympy.symbols("x1:3")
    for text in (
        "x(1)^2-x(2)",
        "x_1^2 - x_2",
        "x1**2 - x2",
        "ideal(x_(1)^2-x_2)",
        "            2\no1 = ideal(x  - x )\n            1    2",
    ):
        assert read(tmp_path, text, gens) == [x1**2 - x2]
    for names in (None, gens):
        assert read(tmp_path, "o1 = | x1^2x2-x1x2 |", names) == [x1**2 * x2 - x1 * x2]
    assert read(tmp_path, "x1-x2\n1") == [x1 - x2, 1]
    assert read(tmp_path, "[]") == read(tmp_path, "EmptySet") == []


def test_what_sympy_and_export_write_is_read_back(tmp_path):
    for rng in seeded(30):
        polys = random_binomials(
            rng, (x, y, z), (1, -3, Rational(2, 7), sqrt(2), 1 + I, sympy.exp(2 * I * sympy.pi / 5))
        )
        assert [f.expand() for f in read(tmp_path, str(polys), (x, y, z))] == [
            f.expand() for f in polys
        ]
        J = BinomialIdeal(random_binomials(rng, (x, y, z), (1, -3, Rational(2, 7))), (x, y, z))
        assert read(tmp_path, export(J, "singular")) == list(J.polys)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x - y,\nx +", "k.txt:2: expected a number"),
        ("x2 - y3", "short notation"),
        ("x/y", "cannot divide by y"),
        ("x/0", "cannot divide by 0"),
        ("x^-1", "exponent -1"),
        ("9^999999999", "limits"),
        ("((9^999)^999)^999", "limits"),
        ("(" * 99 + "x", "nest deeper"),
        ("__import__('os').system('true')", "expected"),
        ("ring r = 7,(x),dp; x", "over the rationals"),
        ("Poly(x, x, modulus=2)", "characteristic 0"),
        ("", "no polynomials"),
    ],
)
def test_faults_are_named(tmp_path, text, message):
    with pytest.raises(FormatError, match=message):
        read(tmp_path, text)


def test_export_renames_what_is_not_a_safe_identifier():
    odd, indexed, ring = Symbol('a"); quit;\nb'), Symbol("x_1"), Symbol("R")
    J = BinomialIdeal([odd**2 - indexed * ring], [odd, indexed, ring])
    for system, mark in (("singular", "//"), ("macaulay2", "--"), ("sage", "#")):
        code = [line for line in export(J, system).splitlines() if not line.startswith(mark)]
        assert "v^2 - x1*R" in code[-1]
        assert "R1 =" in code[0]
        assert not any("quit" in line for line in code)


def test_export_of_coefficients_and_monoids():
    assert "minpoly = -2 + a^2;" in export(BinomialIdeal([x - sqrt(2) * y]), "singular")
    assert "ring R = (0, a)" in export(BinomialIdeal([x - a], [x]), "singular")
    assert "S := NumericalSemigroup(3, 5);;" in export(NumericalSemigroup(3, 0, 5), "gap")
    assert "AffineSemigroup([[1, 0], [1, 2]])" in export(AffineSemigroup([(1, 0), (1, 2)]), "gap")
    assert "[g[1]^4, One(F)]" in export(CancellativeMonoid([1], [4]), "gap")
    assert "[g[1]^3, g[1]^2]" in export(PresentedMonoid([(a**2, 0)]), "gap")
    for value, system in (
        (BinomialIdeal([x]), "gap"),
        (NumericalSemigroup(1), "sage"),
        (BinomialIdeal([x]), "maple"),
    ):
        with pytest.raises((TypeError, ValueError), match="expected"):
            export(value, system)


CONICS = [x**2 + y**2 - 5, x * y - 2]


@pytest.mark.parametrize(
    "text",
    [
        "x,y\n0\nx^2+y^2-5,\nx*y-2",
        "x, y\r\n0\r\nx^2+y^2\r\n-5,\r\nx*y-2\r\n",
        "2\nx**2+y**2-5;\nx*y-2;",
        " 2 2\n x^2 + y^2\n - 5.0E+00;\n x*y - 2;\n\nTITLE : two conics\n\nROOT COUNTS : 4",
        "Ideal (x^2 + y^2 - 5, x*y - 2) of Multivariate Polynomial Ring in x, y "
        "over Rational Field",
        "[x^2+y^2-5, x*y-2]:",
        "F := [x^2+y^2 = 5, x*y = 2]:",
        "{x^2 + y^2 == 5, x y == 2}",
        "#field characteristic: 0\n#---\n[1*x^2+1*y^2-5, \n1*x^1*y^1-2]:",
    ],
)
def test_the_files_of_other_solvers(tmp_path, text):
    assert read(tmp_path, text) == read(tmp_path, text, [x, y]) == CONICS


def test_numbers_with_exponents(tmp_path):
    e = Symbol("e")
    for text in "1.0e-5*x - y", "1e-05*x - y", "10E-6*x - y", "{1.*^-5 x - y}":
        assert read(tmp_path, text) == [x / 100000 - y]
    assert read(tmp_path, "2e-5", [e]) == read(tmp_path, "_[1]=2e-5") == [2 * e - 5]
    assert read(tmp_path, "{Sqrt[2] x == 1}") == [sqrt(2) * x - 1]
    assert read(tmp_path, "x = y^2", [x, y]) == [x - y**2]
    assert read(tmp_path, "x\n0\ny") == [x, 0, y]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x,y\n7\nx+y,\nx*y", "over the rationals"),
        ("#field characteristic: 101\n[1*x^1+33]:", "over the rationals"),
        (
            "Ideal (x) of Multivariate Polynomial Ring in x, y over Finite Field of size 7",
            "rationals",
        ),
        ("[0, [1,\n[[[1 / 2, 1], [3, 4]]]\n]]:", "msolve's solutions"),
        ("3\nx+y;\nx*y;", "promises 3"),
        ("x - 2e-5", "name the variables"),
        ("x = y^2\ny = x^3", "is a variable"),
        ("| x3y2+x2y2z2+x2y2\n------------------\n-z12 |", "toString"),
    ],
)
def test_what_could_be_misread_is_refused(tmp_path, text, message):
    with pytest.raises(FormatError, match=message):
        read(tmp_path, text)


def test_macaulay2s_wrapped_output(tmp_path):
    """The file has what Macaulay2 printed for one ideal, in several forms and at several widths."""
    polys = [
        x**3 * y**2 - 2 * y * z**11 / 3 + 12345 * x * y * z - x**7 + y**5 * z**4 - 100 * z**12,
        -x * y - z**2,
        -(x**10) - y**10 + 123456789 * z**3 * y**4 - 5,
    ]
    outputs = Path(__file__).with_name("wrapped_by_macaulay2.txt").read_text().split("====\n")
    assert len(outputs) > 15
    for text in outputs:
        assert read(tmp_path, text) == read(tmp_path, text, [x, y, z]) == polys, text
