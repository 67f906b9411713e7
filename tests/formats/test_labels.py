"""Tables as R, pandas, SciPy and NumPy save them."""

import io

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
