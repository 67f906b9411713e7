import pytest

from sympy_monoids import FormatError, read_matrix
from sympy_monoids.formats import text as text_module

CLEAN = "2 3\n1 -2 3\n4 5 6\n"


def read(tmp_path, content, name="a.txt"):
    (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_matrix(tmp_path / name).tolist()


@pytest.mark.parametrize("name", ["a.mat", "a.txt"])
@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n"),
        CLEAN.replace("-", "\u2212").replace(" ", "\xa0"),
        "Matrice de Gröbner\n1\xa0-2 3\n4 5 6".encode("cp1252"),
        "2 3\n1 -2 3 4 5 6",
        "2 3\n1 -2\n3\n4 5\n6\n",
        "# note\n1 -2 3 // first\n/* a\nb */ 4 5 6 % last",
        ",,1,-2,3\n,,4,5,6",
        "1\t-2\t3\n4\t5\t6",
        "x1,x2,x3\n1,-2,3\n,,\n4,5,6,\n",
        '"1";"-2";"3"\n"4";"5";"6"',
        "sep=;\n1,0;-2,0;3,0\n4;5;6",
        "Table 1: 2 by 3\n1.0 -2.0 +3\n4.00 5 6e0",
        "1 -2 3; 4 5 6",
        "1, -2, 3;\n4, 5, 6;",
        "| 1 -2 3 |\n| 4 5 6 |",
        "[[1, -2, 3], [4, 5, 6]]",
        "A = Matrix([\n[1, -2, 3],\n[4, 5, 6]])",
        "matrix {{1,-2,3},{4,5,6}}",
        "[[ 1 -2  3]\n [ 4  5  6]]",
        "[1 -2 3; 4 5 6]",
        "[1 -2 3\n4 5 6]",
        "(1, -2, 3)\n(4, 5, 6)",
    ],
)
def test_every_spelling_reads_alike(tmp_path, content, name):
    assert read(tmp_path, content, name) == [[1, -2, 3], [4, 5, 6]]


def test_two_columns_and_empty_matrices(tmp_path):
    for content, name in (("2 2\n1 2\n3 4", "a.mat"), ("1,2\n3,4", "a.csv")):
        assert read(tmp_path, content, name) == [[1, 2], [3, 4]]
        with pytest.raises(FormatError, match="header or data"):
            read(tmp_path, content)
    assert read(tmp_path, "2 3") == [[2, 3]]
    assert read(tmp_path, "0 3", "a.mat") == []
    assert read_matrix(tmp_path / "a.mat").shape == (0, 3)
    assert read(tmp_path, f"1 3 {10**30} 4 5", "a.mat") == [[10**30, 4, 5]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("3 3\n1 2 3\n4 5 6", "a.mat:1: the header says 3 rows of 3 entries, but 2 rows follow"),
        ("2 3\n1 2\n3 4\n5", "line 2 has 2 entries"),
        ("3 2\n1 2\n3 4", "the header says 3 rows"),
        ("1000000000 3\n1 2 3", "outside the limits"),
        ("1 2 3\n4 5", "a.mat:2: this row has 2"),
        ("1 x 3\n4 5 6", "a.mat:1: expected an integer, found 'x'"),
        ("x,y,z\n#N/A,2,3\n4,5,6", "found '#N/A'"),
        ("x,y,z\nabout 1,2,3\n4,5,6", "found 'about 1'"),
        ("row 2 3\n4 5 6", "found 'row'"),
        ("x,y,z\n1,2,\n4,5,", "names 3 columns"),
        ("l 2 3\n4 5 6", "found 'l'"),
        ("1 2.5 3", "found '2.5'"),
        ("1,,3\n4,5,6", "entry 2 is empty"),
        ("1 1.000 3", "decimals or thousands"),
        ("1,000 2,000 3", "expected an integer"),
        ("1,0;2,0", "decimal marks or separators"),
        ("1 1.23457E+11 3", "lost digits"),
        ("1 1e99999999 3", "limit"),
        ("1 2 " + "9" * 5000, "limit"),
        ("[" * 1000, "nest deeper"),
        ("[[1, 2], 3]", "outside the rows"),
        ("[[1, 2]", "never closed"),
        ("1 2 3 /* 4", "never closed"),
        ("", "no matrix"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\x01", "not a text file|no matrix"),
    ],
)
def test_faults_and_ambiguities_are_named(tmp_path, content, message):
    with pytest.raises(FormatError, match=message):
        read(tmp_path, content, "a.mat")


def test_a_large_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(text_module, "MOST_BYTES", 5)
    with pytest.raises(FormatError, match="larger than the limit"):
        read(tmp_path, CLEAN)
