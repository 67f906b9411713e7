"""Tables as R, pandas, SciPy and NumPy save them."""

import csv
import io
from itertools import product

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from scipy import sparse
from scipy.io import mmwrite

from sympy_monoids import FormatError, read_matrix
from tests.helpers import matrices

ROWS = [[1, -2, 3], [4, 5, 100000]]


def read(folder, content, name="a.txt", **options):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_matrix(folder / name, **options).tolist()


@pytest.mark.parametrize(
    "content",
    [
        '"","V1","V2","V3"\n"1",1,-2,3\n"2",4,5,1e+05\n',
        '"";"V1";"V2";"V3"\n"1";1;-2;3\n"2";4;5;1e+05\n',
        '"V1" "V2" "V3"\n"1" 1 -2 3\n"2" 4 5 1e+05\n',
        "V1 V2 V3\n1 1 -2 3\n2 4 5 1e+05\n",
        '"1" 1 -2 3\n"2" 4 5 1e+05\n',
        '"","1","2","3"\n"a, b",1,-2,3\n"c",4,5,1e+05\n',
        '"1","2","3"\n1,-2,3\n4,5,1e+05\n',
        "     [,1] [,2]\n[1,]    1   -2\n[2,]    4    5\n     [,3]\n[1,]    3\n[2,] 1e+05\n",
        "    1  2     3\na b 1 -2 3e+00\nc   4  5 1e+05\n",
        "   b\na   x  y z\n  1 1 -2 3\n  2 4  5 100000\n",
        "sex,x,y,z\nmale,1,-2,3\nfemale,4,5,100000\n",
    ],
)
def test_labels_are_no_entries(tmp_path, content):
    assert read(tmp_path, content) == read(tmp_path, content.encode("utf-16"), "a.csv") == ROWS


@pytest.mark.slow
@given(matrices())
def test_what_pandas_scipy_and_numpy_write_reads_back(tmp_path_factory, rows):
    folder, array = tmp_path_factory.getbasetemp(), np.array(rows)
    frame = pd.DataFrame(rows)
    assert read(folder, frame.to_csv(), "a.csv") == rows
    assert read(folder, frame.to_csv(index=False), "a.csv", header=True, row_labels=False) == rows
    assert read(folder, frame.to_csv(header=False), "a.csv", header=False, row_labels=True) == rows
    square = array.T @ array
    for value in (array, array * 1.0, square, np.triu(square, 1) - np.tril(square, -1)):
        for stored in (value, sparse.coo_array(value)):
            mmwrite(buffer := io.BytesIO(), stored)
            assert read(folder, buffer.getvalue()) == value.astype(int).tolist()
    for value in (array, np.asfortranarray(array, ">i2"), array.astype(np.float32), array > 0):
        np.save(buffer := io.BytesIO(), value)
        assert read(folder, buffer.getvalue()) == value.astype(int).tolist()


def test_doubts_name_the_argument_that_settles_them(tmp_path):
    with pytest.raises(FormatError, match="row_labels="):
        read(tmp_path, "a b\n1 5 6\n2 7 8\n")
    with pytest.raises(FormatError, match="header="):
        read(tmp_path, ",5,7\n1,5,6\n2,7,8\n")
    with pytest.warns(UserWarning, match="header="):
        assert read(tmp_path, "0,1,2\n2,1,0\n", "a.csv") == [[0, 1, 2], [2, 1, 0]]
    assert read(tmp_path, "My matrix\n1 2 3\n") == [[1, 2, 3]]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("coordinate integer general\n1000000 10000 0", "limit"),
        ("coordinate complex general\n1 1 1\n1 1 1 1", "not supported"),
        ("coordinate integer general\n2 2 2\n1 1 1", "says 2 entries"),
        ("coordinate integer general\n2 2 1\n3 1 1", "outside"),
        ("array real general\n1 1\n0.5", "found '0.5'"),
    ],
)
def test_faults_in_a_market_file_are_named(tmp_path, content, message):
    with pytest.raises(FormatError, match=message):
        read(tmp_path, f"%%MatrixMarket matrix {content}")


@pytest.mark.parametrize(
    "array", [np.array([[0.5]]), np.array([[1e20]]), np.array([None]), np.zeros((1, 1, 1))]
)
def test_other_arrays_are_refused(tmp_path, array):
    np.save(buffer := io.BytesIO(), array)
    for content in (buffer.getvalue(), buffer.getvalue()[:-1], buffer.getvalue()[:9]):
        with pytest.raises(FormatError):
            read(tmp_path, content)


@pytest.mark.filterwarnings("ignore:.*read as")
@pytest.mark.parametrize("options", [{}, {"header": True}, {"header": True, "row_labels": True}])
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("r1,3,NA", "'NA'"),
        ("r1,NA,NA", "'NA'"),
        ("r1,3,x", "'x'"),
        ("r1,3,", "entr"),
        ("r1,,", "entr"),
        ("r1,3,#N/A", "'#N/A'"),
        ("r1,3,5%", "'5%'"),
    ],
)
def test_a_faulty_row_is_named_wherever_it_stands(tmp_path, row, cause, options):
    for place in range(3):
        rows = ["r2,1,2", "r3,4,5"]
        rows.insert(place, row)
        with pytest.raises(FormatError, match=cause if place == 0 else None):
            read(tmp_path, "\n".join(["name,a,b", *rows]), "a.csv", **options)


@pytest.mark.parametrize(
    "content",
    [
        "NA NA 3\n1 2 3\n4 5 6",
        "NA,NA\n1,2\n4,5",
        "NA\n1\n2",
        "r1,3,NA\nr2,1,2\nr3,4,5",
        "   a  b\nr1 3 NA\nr2 1  2",
        '     [,1]\n[1,]    1\n [ reached getOption("max.print") -- omitted 9 rows ]',
    ],
)
def test_a_row_with_missing_entries_is_no_title(tmp_path, content):
    with pytest.raises(FormatError):
        read(tmp_path, content)


@pytest.mark.filterwarnings("ignore:.*read as")
@pytest.mark.parametrize(
    "label", ["#1", "5%", "%a", "a#b", "a//b", "a/*b", "18-25", "<5", "# 1, x"]
)
def test_any_label_is_a_label(tmp_path, label):
    rows = [[3, 4], [1, 2], [5, 6]]
    for index in [label, "other", "last"], ["first", "other", label], [label + k for k in "abc"]:
        frame = pd.DataFrame(rows, pd.Index(index, name="item"), [label, "b"])
        for quoting, separator in product((csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC), ",\t"):
            if quoting == csv.QUOTE_NONNUMERIC or " " not in label:
                content = frame.to_csv(sep=separator, quoting=quoting)
                assert read(tmp_path, content, "a.csv") == rows, content
                assert read(tmp_path, content, "a.csv", header=True, row_labels=True) == rows


def test_doubtful_rows_are_announced(tmp_path):
    crosstab = "dose,10,20,30\nplacebo,3,4,5\ndrug,1,2,7\n"
    with pytest.warns(UserWarning, match="header=") as caught:
        read(tmp_path, crosstab, "a.csv")
    assert caught[0].filename == __file__
    assert read(tmp_path, crosstab, header=True) == [[3, 4, 5], [1, 2, 7]]
    with pytest.warns(UserWarning, match="as a comment"):
        assert read(tmp_path, "n,a,b\n# old,3,4\nnew,1,2\nlast,5,6") == [[1, 2], [5, 6]]
    assert read(tmp_path, "#3,4,5\n1,2,3 % note\n4,5,6#note") == [[1, 2, 3], [4, 5, 6]]
    assert read(tmp_path, "# a,b\n1,3\n5,7\n", header=True) == [[1, 3], [5, 7]]


def test_round_numbers_as_scipy_and_r_write_them(tmp_path):
    mmwrite(buffer := io.BytesIO(), np.array([[1500.0, 1234560.0]]))
    assert read(tmp_path, buffer.getvalue()) == [[1500, 1234560]]
    assert read(tmp_path, "1.5e+07,2,3") == [[15000000, 2, 3]]
    assert read(tmp_path, '"";"a"\n"r";0\n"s";1,5e+07\n') == [[0], [15000000]]
