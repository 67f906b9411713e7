"""Simplicial cones, and the lattice points of their parallelepipeds.

The volume of a simplex is the size of its determinant. A lattice point has integer
*coefficients* in the generators, after multiplication by the volume. Modulo the volume they form
a group of that order, whose elements are the points of the half-open parallelepiped.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...control import watched
from ..linear.echelon import pivot
from ..linear.lll import ReducedBasis
from ..vectors import Rows, Vector, dot, identity


class Simplex(NamedTuple):
    """Row ``i`` of ``inverse`` has the value ``volume`` on generator ``i``, and 0 on the others."""

    generators: Sequence[Vector]
    inverse: Rows
    volume: int

    def point(self, coefficients: Sequence[int]) -> Vector:
        """Return the combination of the generators with these coefficients over the volume."""
        return tuple([dot(coefficients, column) // self.volume for column in zip(*self.generators)])

    def replaced(self, i: int, point: Vector, coefficients: Sequence[int]) -> "Simplex":
        """Return the simplex in which a point, with its coefficients, replaces generator ``i``."""
        rows = [[*row, a] for row, a in zip(self.inverse, coefficients)]
        volume = pivot(rows, i, len(rows), self.volume)
        generators = [*self.generators[:i], point, *self.generators[i + 1 :]]
        return Simplex(generators, [row[:-1] for row in rows], volume)

    def elements(self) -> Iterator[Vector]:
        """Yield the elements of the group, 0 first."""
        volume, found = self.volume, [(0,) * len(self.inverse)]
        yield found[0]
        for column in zip(*self.inverse):
            if len(found) == volume:
                return
            subgroup, members = list(found), set(found)
            step = shift = tuple([a % volume for a in column])
            while shift not in members:
                for element in watched(subgroup):
                    found.append(tuple([(a + b) % volume for a, b in zip(element, shift)]))
                    yield found[-1]
                shift = tuple([(a + b) % volume for a, b in zip(step, shift)])

    def reduced(self) -> ReducedBasis:
        """Return a reduced basis of the coefficients of all lattice points."""
        return ReducedBasis(list(zip(*self.inverse)))


def walk(
    vectors: Sequence[Vector], simplices: Iterable[Sequence[int]], auxiliary: int = 0
) -> Iterator[Simplex]:
    """Yield simplices that are given by positions, with one pivot for each new generator."""
    size = len(vectors[0]) - auxiliary if vectors else 0
    simplex, keys = Simplex(identity(size), identity(size), 1), [-1] * size
    for wanted in watched(simplices):
        for key in set(wanted).difference(keys):
            values = [dot(row, vectors[key]) for row in simplex.inverse]
            i = next(i for i, a in enumerate(values) if a and keys[i] not in wanted)
            simplex, keys[i] = simplex.replaced(i, vectors[key], values), key
        yield simplex
