"""Coordinates in which a cone is pointed, has full dimension, and has the lattice Z^d."""

from collections.abc import Sequence

from ...control import watched
from ..linear.echelon import diagonal_form, hermite, independent, kernel, remainder, split
from ..linear.lll import LARGEST_REDUCED, ReducedBasis
from ..linear.matrices import products
from ..memo import once
from ..vectors import Rows, Vector, identity, primitive, transpose, unit
from .cone import Hull, IntCone

#: A better basis is worth its cost if entries have more bits than the first, and determinants could
#: have more than the second: the C extension's groups and reductions work in machine words.
_LONG_ENTRY, _LONG_DETERMINANT = 8, 72
#: So many inequalities show the shape of a cone.
_MOST_FITTED = 100
#: Above this dimension, a cone's own facets cost too much to find; those of a simplex in it will
#: do.
_LOW_DIMENSION = 7


def _within(basis: Rows, forms: Rows) -> tuple[list[Vector], list[Vector]]:
    """Split a lattice into a complement of the part where some forms vanish, and that part."""
    rows = [values + tuple(b) for values, b in zip(products(basis, forms), basis)]
    rest, zero = ([row[len(forms) :] for row in part] for part in split(rows, len(forms)))
    return rest, zero


def _shape(cone: IntCone, basis: Rows) -> list[Sequence[int]]:
    """Return a few forms of full rank that the cone would choose in any coordinates, on a basis."""
    if not cone.is_dual and len(basis) > _LOW_DIMENSION:
        corners = independent([*cone.lineality(), *cone.hull.vectors], cone.width)
        cone = IntCone(Hull(corners, cone.lineality(), cone.width))
    forms = [primitive(row) for row in watched(products(cone.inequalities(), basis))]
    if len(forms) <= _MOST_FITTED:
        return list(forms)
    return [*independent(forms, len(basis)), *forms[:: len(forms) // _MOST_FITTED + 1]]


def _fitted(
    points: list[Vector], top: list[Vector], cone: IntCone
) -> tuple[list[Vector], list[Vector]]:
    """Reduce a basis so that the cone's forms are small on it.

    That undoes a skewed choice of coordinates. The basis comes and goes in two parts: the
    ``points`` of level 0, and the one vector on ``top``, if there is a level.
    """
    forms = _shape(cone, points + top)
    rows = [values + b for values, b in zip(transpose(forms, len(points + top)), points + top)]
    lower, upper = rows[: len(points)], rows[len(points) :]
    if len(points) <= LARGEST_REDUCED:
        reduced = ReducedBasis(lower, [1] * len(forms))
        lower, upper = reduced.rows, list(map(reduced.shorten, upper))
    elif _bits(echelon := hermite(lower), len(forms)) < _bits(lower, len(forms)):
        lower, upper = echelon, [remainder(row, echelon) for row in upper]
    return [row[len(forms) :] for row in lower], [row[len(forms) :] for row in upper]


def _bits(rows: Rows, count: int) -> int:
    """Return the length of the largest entry in the first columns."""
    return max((abs(a) for row in watched(rows) for a in row[:count]), default=0).bit_length()


class Frame:
    """The points of a lattice in a cone, modulo the ``units`` among them.

    ``cone`` is the cone in the coordinates of ``basis``. With a ``level``, a form that is 0 on
    the units, only the last vector of the basis has a level, which is positive.
    """

    def __init__(
        self, cone: IntCone, lattice: Rows | None = None, level: Vector | None = None
    ) -> None:
        self.width = width = cone.width
        if lattice is None:
            points = kernel(cone.equations(), width)
        else:
            outside = kernel(lattice, width)
            if outside and len(hermite(outside + cone.equations())) > len(cone.equations()):
                cone = cone.intersection(IntCone.bounded([], outside, width))
            points = _within(lattice, cone.equations())[1]
        units: list[Vector] = []
        if cone.lineality():
            points, units = _within(points, kernel(cone.lineality(), width))
        top, points = _within(points, [level]) if level else ([], points)
        self.units = ReducedBasis(units)
        if len(points) <= LARGEST_REDUCED and any(abs(a) > 1 for row in points + top for a in row):
            reduced = ReducedBasis(list(map(self.units.shorten, points)))
            points, top = reduced.rows, list(map(reduced.shorten, top))
        bits = _bits(cone.hull.vectors, width)
        if bits > _LONG_ENTRY and bits * max(len(points), 3) > _LONG_DETERMINANT:
            points, top = _fitted(points, top, cone)
        self.basis = points + top
        self._is_plain = self.basis == identity(width)
        if self._is_plain:
            self.cone = cone
        elif cone.is_dual:
            self.cone = IntCone.bounded(self.forms(cone.hull.vectors), [], len(self.basis))
        else:  # The generators keep the lexicographic order of the outer coordinates.
            vectors = self.directions(sorted(cone.hull.vectors))
            self.cone = IntCone.spanned(vectors, len(self.basis))

    @once
    def _inverse(self) -> tuple[list[Vector], int]:
        """Return the forms that give the coordinates, and their denominator."""
        rows, width, size = self.basis + self.units.rows, self.width, len(self.basis)
        recorded = [row + unit(i, len(rows))[:size] for i, row in enumerate(watched(rows))]
        tableau, pivots, denominator = diagonal_form(recorded, width)
        images = {j: row[width:] for j, row in zip(pivots, tableau)}
        return transpose([images.get(j, (0,) * size) for j in range(width)], size), denominator

    def directions(self, vectors: Rows) -> Sequence[Vector]:
        """Return a multiple of the coordinates of each vector of the span."""
        return products(vectors, self._inverse()[0])

    def coordinates(self, points: Rows) -> list[Vector]:
        """Return points of the lattice in the frame's basis."""
        multiples, denominator = self.directions(points), self._inverse()[1]
        if denominator == 1:
            return list(multiples)
        return [tuple([a // denominator for a in v]) for v in multiples]

    def forms(self, forms: Rows) -> Sequence[Vector]:
        """Return linear forms of the outer space in the frame's coordinates."""
        return products(forms, self.basis)

    def lift(self, points: Sequence[Vector]) -> Sequence[Vector]:
        """Return the points with these coordinates, each as short as the units allow."""
        if self._is_plain:
            return points
        vectors = products(points, transpose(self.basis, self.width))
        return list(map(self.units.shorten, watched(vectors))) if self.units.rows else vectors
