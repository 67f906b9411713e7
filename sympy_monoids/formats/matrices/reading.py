"""The public function ``read_matrix``."""

from __future__ import annotations

from sympy import ZZ, Matrix
from sympy.polys.matrices import DomainMatrix

from ...base.types import Readable
from ...control import watched
from ...errors import brief
from .detection import read_rows
from .labels import Labels


def read_matrix(
    path: Readable, header: bool | None = None, row_labels: bool | None = None
) -> Matrix:
    r"""Read an integer matrix from a file.

    It may be in 4ti2's format, have bare rows with spaces, tabs, commas or semicolons, use nested
    brackets, or be a Matrix Market or ``.npy`` file. The names that R and pandas write around a
    table are left out.

    Parameters
    ==========

    path : str, Path or open file
        The file, or a ``StringIO``.
    header : bool, optional
        Whether the first row holds names. By default that is recognised, with a warning if it is in
        doubt.
    row_labels : bool, optional
        Whether the first column has names. By default that is recognised too.

    Returns
    =======

    Matrix
        One of SymPy's, with the rows of the file as its rows.

    Raises
    ======

    FormatError
        With the line at fault.

    Examples
    ========

    >>> import pathlib, tempfile
    >>> from sympy_monoids import read_matrix
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "curve.mat")
    ...     _ = path.write_text("1 3\n3 4 5\n")
    ...     read_matrix(path)
    Matrix([[3, 4, 5]])

    See Also
    ========

    read_system, Lattice.kernel, exact_test
    """
    for name, value in (("header", header), ("row_labels", row_labels)):
        if value is not None and not isinstance(value, bool):
            raise TypeError(f"{name} must be True, False or None, not {brief(value)}")
    rows, width = read_rows(path, Labels(header, row_labels))
    entries = ({j: ZZ(a) for j, a in enumerate(row) if a} for row in watched(rows))
    sparse = {i: row for i, row in enumerate(entries) if row}
    return DomainMatrix(sparse, (len(rows), width), ZZ).to_Matrix()
