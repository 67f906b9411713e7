"""A cone on plain integers, which keeps both of its descriptions."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from ...control import watched
from ..linear.echelon import independent, kernel, saturation
from ..linear.matrices import arranged, products
from ..memo import once
from ..native.calls import call_native
from ..polyhedra.gradings import widest_grading
from ..polyhedra.hull import convex_hull
from ..polyhedra.rays import incidences
from ..polyhedra.simplex import Program
from ..vectors import (
    Rows,
    Vector,
    add_multiple,
    dot,
    identity,
    members,
    negate,
    primitive,
    scale,
    transpose,
    unit,
)

#: Of more vectors than this, most may be inside. Finding those pays for the steps that follow.
_MANY = 300


class Hull:
    """The non-negative combinations of ``vectors``, plus the span of ``lines``."""

    def __init__(self, vectors: Iterable[Sequence[int]], lines: Rows, width: int) -> None:
        self.vectors = list(dict.fromkeys(primitive(v) for v in watched(vectors) if any(v)))
        self.lines, self.width = lines, width

    @once
    def orthogonal(self) -> list[Vector]:
        """Return a basis of the integer forms that vanish on all vectors and lines."""
        return kernel(independent([*self.vectors, *self.lines], self.width), self.width)

    @once
    def _space(self) -> list[Vector]:
        """Return a basis of the space that holds the normals."""
        return kernel([*self.orthogonal(), *self.lines], self.width)

    @once
    def _outline(self) -> tuple[Sequence[Vector], Sequence[Vector]]:
        """Return the normals, and some of the vectors that are enough to give the cone."""
        space, vectors = self._space(), sorted(self.vectors)
        if not space:
            return [], vectors
        if space == identity(self.width):
            normals, placed = convex_hull(vectors)
        else:
            normals, placed = convex_hull(products(vectors, space))
            normals = products(normals, transpose(space, 0))
        return arranged(normals, range(self.width)), [vectors[i] for i in sorted(placed)]

    def normals(self) -> Sequence[Vector]:
        """Return the primitive inner normals of the facets that lie in the span, sorted."""
        return self._outline()[0]

    def enough(self) -> Sequence[Vector]:
        """Return vectors that give the cone with the lines, if possible without any work."""
        return self.vectors if len(self.vectors) <= _MANY else self._outline()[1]

    @once
    def all_lines(self) -> list[Vector]:
        """Return the Hermite basis of the integer points in the largest subspace."""
        vectors = products(self.vectors, self._space()) if self.lines else self.vectors
        vectors = [v for v in vectors if any(v)]
        rows = [*transpose(vectors, 0), (1,) * len(vectors)]
        if Program(rows, unit(len(rows) - 1, len(rows)), len(vectors)).obstruction is not None:
            return saturation(self.lines, self.width) if self.lines else []
        relations = kernel(rows[:-1], len(vectors))
        sizable = [v for v in self.vectors if any(dot(v, b) for b in self._space())]
        units = [v for v, w in zip(sizable, widest_grading(relations, len(vectors))) if not w]
        return saturation([*self.lines, *units], self.width)

    @once
    def extreme(self) -> Sequence[Vector]:
        """Return the extreme rays that are orthogonal to all lines, sorted."""
        normals, vectors = self._outline()
        faces = dict(zip(incidences(normals, vectors), vectors))
        faces.pop((1 << len(normals)) - 1, None)
        on_facet = incidences(list(faces.values()), normals)
        axes: list[Vector] = []
        for line in self.all_lines():
            axes.append(_perpendicular(line, axes))
        return sorted(
            _perpendicular(v, axes)
            for facets, v in watched(faces.items())
            if _is_alone(facets, faces, on_facet)
        )


def _is_alone(facets: int, of_each: Collection[int], on_facet: Sequence[int]) -> bool:
    """Tell whether just one vector lies on all these facets, by the shorter of two lists."""
    if len(of_each) < facets.bit_count():
        return sum(facets & own == facets for own in of_each) == 1
    shared = (1 << len(of_each)) - 1
    for facet in members(facets):
        shared &= on_facet[facet]
        if shared.bit_count() == 1:
            break
    return shared.bit_count() == 1


def _perpendicular(v: Vector, axes: Rows) -> Vector:
    """Return the direction that is left of a vector beside some orthogonal axes."""
    for axis in watched(axes):
        if along := dot(v, axis):
            v = primitive(add_multiple(scale(dot(axis, axis), v), -along, axis))
    return v


class IntCone:
    """A hull, or with ``is_dual`` the points where its vectors are non-negative and its lines 0."""

    def __init__(self, hull: Hull, is_dual: bool = False) -> None:
        self.hull, self.is_dual, self.width = hull, is_dual, hull.width

    @classmethod
    def spanned(cls, vectors: Iterable[Sequence[int]], width: int) -> "IntCone":
        """Return the cone that some vectors of this width generate."""
        return cls(Hull(vectors, [], width))

    @classmethod
    def bounded(cls, forms: Iterable[Sequence[int]], equations: Rows, width: int) -> "IntCone":
        """Return the cone on which some forms are non-negative, and some equations vanish."""
        return cls(Hull(forms, equations, width), is_dual=True)

    def dual(self) -> "IntCone":
        """Return the cone of the forms that are non-negative on this cone."""
        return IntCone(self.hull, not self.is_dual)

    def rays(self) -> Sequence[Vector]:
        """Return the extreme rays, modulo the lineality space."""
        return self.hull.normals() if self.is_dual else self.hull.extreme()

    def lineality(self) -> list[Vector]:
        """Return a basis of the largest linear space in the cone."""
        return self.hull.orthogonal() if self.is_dual else self.hull.all_lines()

    def facets(self) -> Sequence[Vector]:
        """Return the inner normal of each facet."""
        return self.dual().rays()

    def equations(self) -> list[Vector]:
        """Return a basis of the forms that vanish on the cone."""
        return self.dual().lineality()

    def generators(self) -> Sequence[Vector]:
        """Return vectors that give the cone with its lineality; not all need be extreme."""
        return self.rays() if self.is_dual else self.hull.enough()

    def inequalities(self) -> Sequence[Vector]:
        """Return forms that cut the cone out of its span; not all need be facets."""
        return self.dual().generators()

    @property
    def dimension(self) -> int:
        """Return the dimension of the cone's linear span."""
        return self.width - len(self.equations())

    def contains(self, v: Vector) -> bool:
        """Tell whether a vector lies in the cone."""
        if self.is_dual:
            signs = all(dot(form, v) >= 0 for form in watched(self.hull.vectors))
            return signs and not any(dot(form, v) for form in self.hull.lines)
        vectors = [*self.hull.vectors, *self.hull.lines, *map(negate, self.hull.lines)]
        return Program(transpose(vectors, self.width), v, len(vectors)).obstruction is None

    def intersection(self, other: "IntCone") -> "IntCone":
        """Return the intersection with another cone of the same width."""
        forms = [*self.inequalities(), *other.inequalities()]
        return IntCone.bounded(forms, self.equations() + other.equations(), self.width)

    def is_within(self, other: "IntCone") -> bool:
        """Tell whether this cone lies in another."""
        if other.is_dual and self.is_dual:  # Linear programs spare us the rays of both.
            return other.dual().is_within(self.dual())
        vectors = self.rays() if self.is_dual else self.hull.vectors
        lines = self.lineality() if self.is_dual else self.hull.lines
        return all(
            map(other.contains, watched([*map(tuple, [*vectors, *lines]), *map(negate, lines)]))
        )

    def equals(self, other: "IntCone") -> bool:
        """Tell whether two cones have the same points."""
        if self.width != other.width or self.lineality() != other.lineality():
            return False
        if self.is_dual and other.is_dual:
            return self.dual().equals(other.dual())
        return list(self.rays()) == list(other.rays())


def shadows(rays: Sequence[Vector], facets: Sequence[Vector]) -> list[Sequence[Vector]]:
    """Return the facets of a cone of full dimension, and those of its projections.

    The ``k``-th forgets the first ``k`` coordinates, and its forms are 0 there. Two are left last.
    """
    width = len(rays[0])
    if width > 1 and (found := call_native("shadows", generators=rays, facets=facets)):
        return [found.facets[start:end] for start, end in pairwise([0, *found.ends])]
    levels = [facets][: width - 1]
    for k in range(1, width - 1):
        shadow = IntCone.spanned([ray[1:] for ray in rays], width - k)
        levels.append([(0,) * k + form for form in shadow.facets()])
        rays = shadow.generators()
    return levels
