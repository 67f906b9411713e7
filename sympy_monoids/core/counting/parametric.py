"""The number of points of a region for each value of one of its columns.

The values at the vertices of the whole polyhedron cut the line into chambers. Within one, the
vertices of a slice keep their bases and move linearly (Clauss and Loechner; Verdoolaege et al.).
"""

from fractions import Fraction
from itertools import pairwise
from math import ceil, floor, prod

from ...control import watched
from ..cones.cone import IntCone
from ..cones.simplices import walk
from ..cones.triangulations import triangulation
from ..linear.echelon import hermite, split
from ..linear.lll import LARGEST_REDUCED, ReducedBasis
from ..linear.matrices import arranged
from ..polyhedra.gradings import widest_grading
from ..vectors import Rows, Vector, add_multiple, dot, select, to_front, transpose, unit
from .barvinok import count_by_cones, vertex_of
from .quasi import Chamber, Formula, of_vertices
from .regions import Region
from .slices import box_of


def _on_affine_hull(rows: list[Vector]) -> list[Vector]:
    """Keep the part of the lattice that is 0 in the columns which cannot be positive."""
    zeros = [j for j, w in enumerate(widest_grading(rows, len(rows[0]))) if w]
    return [
        row[len(zeros) :]
        for row in split([(*(row[j] for j in zeros), *row) for row in rows], len(zeros))[1]
    ]


def formula(origin: Vector, basis: Rows, column: int) -> Formula:
    """Count the points that are non-negative in all columns."""
    width = len(origin)
    moved = select([origin, *basis], to_front([column], width))
    rows = _on_affine_hull([(int(not i), *row) for i, row in enumerate(moved)])
    if not rows or rows[0][0] != 1:
        return Formula()
    grading = widest_grading([row for row in rows if not any(row[:2])], width + 1)
    start, *rest = hermite(select(rows, [j for j, w in enumerate(grading) if w]))
    step = rest.pop(0) if rest and rest[0][1] else None
    reduced = ReducedBasis(rest) if len(rest) <= LARGEST_REDUCED else None
    short = reduced.rows if reduced else rest

    if step is None:
        number = Fraction(Region(start, rest, len(start)).size() or 0)
        return Formula(start[1], 1, [Chamber(0, 0, [[number]])], not all(grading))
    ends = [reduced.shorten(v) if reduced else v for v in (step, start)]
    forms = transpose([*short, *ends], 0)
    rays = IntCone.bounded(forms, [], len(short) + 2).rays()
    cuts: list[Fraction | None] = [*sorted({Fraction(*ray[-2:]) for ray in rays if ray[-1]})]
    chambers: list[Chamber] = []
    for low, high in pairwise(cuts + [None] * (not all(ray[-1] for ray in rays))):
        assert low is not None
        first, last = (
            floor(low) + 1 if chambers else ceil(low),
            None if high is None else floor(high),
        )
        if last is None or first <= last:
            chambers.append(
                _chamber(forms, low + 1 if high is None else (low + high) / 2, first, last)
            )
    return Formula(start[1], step[1], chambers, not all(grading))


def _chamber(forms: list[Vector], inner: Fraction, first: int, last: int | None) -> Chamber:
    """Return the count in the chamber around a value."""
    size = len(forms[0]) - 2
    if not size:
        return Chamber(first, last, [[Fraction(1)]])
    forms = [unit(size + 1, size + 2), *(form for form in forms if any(form[:size]))]
    # The slice, multiplied by the denominator, has the same normal fan.
    scaled = [
        (*form[:size], dot(form[size:], (inner.numerator, inner.denominator))) for form in forms
    ]
    rays = IntCone.bounded(scaled, [], size + 1).rays()
    bases = arranged(triangulation(scaled, rays), range(1, size + 1))
    simplices = list(walk(forms, bases, auxiliary=2))
    corners = [(vertex_of(base, -2), vertex_of(base, -1), base.volume) for base in simplices]

    def value(k: int) -> int:
        box = box_of(
            [(*add_multiple(fixed, k, moving), t) for moving, fixed, t in watched(corners)], 1
        )
        bound = prod(side.stop - side.start for side in box)
        return bound and count_by_cones(
            [(*f[:size], f[size] * k + f[-1]) for f in forms], bases, bound
        )

    return of_vertices(simplices, first, last, value)
