"""The Hilbert basis of a cone, by either algorithm."""

from collections.abc import Callable, Sequence
from functools import partial

from ...control import watched
from ...errors import choose
from ..cones.cone import IntCone
from ..cones.frames import Frame
from ..cones.primal import primal_basis
from ..linear.matrices import arranged
from ..races import race
from ..vectors import FREE, NATURAL, Matrix, Rows, Vector, identity, negate, transpose, unit
from .hilbert import completion_basis


def _completed(cone: IntCone, cap: tuple[Vector, int] | None = None) -> Sequence[Vector]:
    forms, size = [*(cap or ())[:1], *cone.inequalities()], cone.width
    rows = [values + e for values, e in zip(transpose(forms, size), identity(size))]
    found = completion_basis(
        rows, [NATURAL] * len(forms) + [FREE] * size, (0, cap[1]) if cap else None
    )[0]
    return [v[len(forms) :] for v in watched(found)]


def _raced(cone: IntCone, cap: tuple[Vector, int] | None = None) -> Sequence[Vector]:
    primal, dual = partial(primal_basis, cone, cap), partial(_completed, cone, cap)
    if cone.width == 2:
        return dual()  # It uses continued fractions.
    if cone.is_dual:
        return race("Hilbert basis", {"completion": dual, "triangulation": primal})
    return race("Hilbert basis", {"triangulation": primal, "completion": dual}, share=0.05)


#: The methods for a pointed cone of full dimension.
CONE_METHODS: dict[str, Callable[..., Sequence[Vector]]] = {
    "auto": _raced,
    "primal": primal_basis,
    "project-and-lift": _completed,
}


def cone_generators(frame: Frame, method: str = "auto") -> Matrix:
    """Return the Hilbert basis, and with units a basis of them in both signs, sorted."""
    found = frame.lift(choose("method", method, CONE_METHODS)(frame.cone))
    units = frame.units.rows
    return tuple(
        arranged([*found, *units, *map(negate, units)] if units else found, range(frame.width))
    )


def newton_generators(monomials: Rows, count: int) -> list[Vector]:
    """Return the minimal lattice points of a Newton polyhedron, from level 1 of the Rees cone."""
    cone = IntCone.spanned([*identity(count + 1)[:-1], *((*m, 1) for m in monomials)], count + 1)
    found = _raced(cone, (unit(count, count + 1), 1)) if monomials else []
    return sorted((v[:-1] for v in found if v[-1]), reverse=True)
