"""The facets of the cone of some vectors, by placing them one at a time (beneath and beyond).

``native/polyhedra/hull.c`` does the same, with the thresholds of ``native/tuning.h``.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import isqrt

from ...control import tick, watched
from ..linear.echelon import diagonal_form
from ..native.calls import call_native
from ..vectors import Vector, dot, identity, primitive, scale, transpose

#: Vectors count as in general position while a hull makes so many facets for each that it extends.
_CREATED_PER_EXTENDED = 16
#: So many facets are counted in advance, so that an early coincidence does not decide that.
_FACETS_BEFORE_JUDGING = 256


class _Hull:
    """A convex hull that grows from the simplex of the first independent vectors."""

    def __init__(self, vectors: Sequence[Vector]) -> None:
        self.vectors, self.dimension = vectors, len(vectors[0])
        columns = transpose(vectors, self.dimension)
        rows = [column + e for column, e in zip(columns, identity(self.dimension))]
        tableau, self.placed, _ = diagonal_form(rows, len(vectors), shrinks=False)
        everything = (1 << self.dimension) - 1
        #: For each inner normal, the placed vectors on its facet, as a bit set.
        self.facets = {
            primitive(scale(row[pivot], row[len(vectors) :])): everything ^ 1 << i
            for i, (row, pivot) in enumerate(zip(tableau, self.placed))
        }
        self.created = self.extended = 0

    def _neighbours(self, normal: Vector) -> Iterator[tuple[Vector, int]]:
        """Yield each facet that shares a ridge with one, and that ridge, which no third holds."""
        own, fewest = self.facets[normal], self.dimension - 2
        near = [
            (other, shared)
            for other, support in self.facets.items()
            if (shared := own & support).bit_count() >= fewest and other != normal
        ]
        for other, ridge in watched(near):
            if sum(ridge & shared == ridge for _, shared in near) == 1:
                yield other, ridge

    def place(self, position: int) -> None:
        """Replace the facets that a vector is beyond, by its joins with the ridges around them."""
        tick("convex hull", len(self.placed), len(self.vectors))
        heights = {normal: dot(normal, self.vectors[position]) for normal in watched(self.facets)}
        visible = [normal for normal, height in heights.items() if height < 0]
        if not visible:
            return
        bit, created = 1 << len(self.placed), {}
        for u in watched(visible):
            for v, ridge in self._neighbours(u):
                if heights[v] > 0:
                    joined = [heights[v] * a - heights[u] * b for a, b in zip(u, v)]
                    created[primitive(joined)] = ridge | bit
        for normal, height in heights.items():
            if height < 0:
                del self.facets[normal]
            elif height == 0:
                self.facets[normal] |= bit
                self.extended += 1
        self.facets |= created
        self.created += len(created)
        self.placed.append(position)

    def place_farthest_first(self) -> bool:
        """Place only extreme vectors, as Quickhull does. Give up if they are not in general
        position, and tell whether all went well.
        """
        has_degree = all(v[-1] > 0 for v in self.vectors)
        sizes = [v[-1] if has_degree else isqrt(dot(v, v)) for v in self.vectors]
        waiting = list(self.facets)
        while waiting:
            if self.extended * _CREATED_PER_EXTENDED > self.created + _FACETS_BEFORE_JUDGING:
                return False
            if (normal := waiting.pop()) not in self.facets:
                continue
            heights = [dot(normal, v) for v in watched(self.vectors)]
            beyond = [i for i, height in enumerate(heights) if height < 0]
            if beyond:
                known = set(self.facets)
                self.place(min(beyond, key=lambda i: Fraction(heights[i], sizes[i])))
                waiting += [other for other in self.facets if other not in known]
        return True


def convex_hull(vectors: Sequence[Vector]) -> tuple[Sequence[Vector], Sequence[int]]:
    """Return the primitive inner normals, and the positions of vectors that give the cone.

    The vectors span their space. They should be in lexicographic order: each hull of such a sweep
    keeps most of the large facets, which any other order breaks into many small ones.

    >>> normals, placed = convex_hull([(1, 0), (1, 1), (1, 2)])
    >>> sorted(normals)
    [(0, 1), (2, -1)]
    """
    if found := call_native("convex_hull", vectors=vectors):
        return found.normals, found.placed
    hull = _Hull(vectors)
    if not hull.place_farthest_first():
        hull = _Hull(vectors)
        for position in range(len(vectors)):
            hull.place(position)
    return list(hull.facets), hull.placed
