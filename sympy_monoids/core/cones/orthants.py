"""The primal algorithm for a lattice, some of whose columns must not be negative."""

from collections.abc import Sequence

from ..linear.echelon import hermite
from ..linear.matrices import products
from ..vectors import NATURAL, Rows, Vector, transpose
from .cone import IntCone
from .frames import Frame
from .primal import primal_basis


def natural_basis(
    basis: Rows, kinds: Sequence[int], cap: tuple[int, int] | None
) -> tuple[Sequence[Vector], list[Vector]]:
    """Return what ``minimal_elements`` does, for columns that are natural or free."""
    rows = hermite(basis)
    columns = transpose(rows, len(kinds))
    frame = Frame(
        IntCone.bounded([c for c, kind in zip(columns, kinds) if kind == NATURAL], [], len(rows))
    )
    bound = None if cap is None else (frame.forms([columns[cap[0]]])[0], cap[1])
    found = frame.lift(primal_basis(frame.cone, bound))
    return products(found, columns), list(products(frame.units.rows, columns))
