"""The public function ``read_matrix``."""

from sympy import Matrix

from ..base.types import PathName
from .tables import integer_table
from .text import Source


def read_matrix(path: PathName) -> Matrix:
    """Read an integer matrix from a file.

    It may be in 4ti2's format, have bare rows with spaces, tabs, commas or
    semicolons, or use nested brackets. Raises ``FormatError`` with the line at fault.

    Examples
    ========

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "curve.mat")
    ...     _ = path.write_text("1 3\\n3 4 5\\n")
    ...     read_matrix(path)
    Matrix([[3, 4, 5]])
    """
    rows, width = integer_table(Source.read(path))
    return Matrix(len(rows), width, [a for row in rows for a in row])
