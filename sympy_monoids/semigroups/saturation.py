"""A semigroup beside all the points of a lattice in its cone."""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import product
from typing import NamedTuple

from ..control import tick, watched
from ..core.cones.cone import IntCone
from ..core.cones.frames import Frame
from ..core.cones.normal import fill_their_cone
from ..core.lattices.cone_bases import cone_generators
from ..core.linear.echelon import hermite, quotient_map
from ..core.memo import once
from ..core.systems.wide import natural_solution
from ..core.vectors import Matrix, Vector, add, dot, negate, subtract
from ..lattices.engines import on_engine
from .apery import extremal_atoms
from .generators import Generators
from .models import Monoid


class ClassGroup(NamedTuple):
    """The group Z^rank times a cyclic group for each invariant factor in ``torsion``."""

    rank: int
    torsion: Vector


@once
def cone_of(generators: Generators) -> IntCone:
    return IntCone.spanned(sorted(generators.vectors), len(generators.moduli))


@once
def frame_of(generators: Generators, in_own_group: bool) -> Frame:
    return Frame(cone_of(generators), hermite(generators.vectors) if in_own_group else None)


@once
def normal_generators(generators: Generators, method: str, engine: str) -> Matrix:
    with on_engine(engine):
        return cone_generators(frame_of(generators, True), method)


@once
def is_normal(generators: Generators) -> bool:
    return fill_their_cone(generators.vectors, frame_of(generators, True))


def class_group(generators: Generators) -> ClassGroup:
    if not is_normal(generators):
        raise ValueError("the class group is for normal semigroups; see normalization()")
    return class_group_of(frame_of(generators, True).cone)


def class_group_of(cone: IntCone) -> ClassGroup:
    """Return the cokernel of the facets' forms (Chouinard, 1981)."""
    moduli = quotient_map(hermite(cone.facets()), cone.width)[1]
    return ClassGroup(len(cone.facets()) - cone.width, tuple(moduli))


def _check_finite(monoid: Monoid, lacking: Sequence[Vector], what: str) -> None:
    """Finitely many are lacking just if, along each ray, each generator of the cone gets inside."""
    own = monoid.nonzero()
    if own.height is None:
        steps = [next(v for v in own.vectors if monoid.contains(negate(v)))]
    else:
        steps = [monoid.atoms().vectors[i] for i in extremal_atoms(monoid.atoms())]
    for point, step in product(lacking, steps):
        matrix = [(*row, -a) for row, a in zip(own.matrix, step)]
        if natural_solution(matrix, point, own.moduli, own.count + 1) is None:
            start, direction = monoid.element(point), monoid.element(step)
            raise ValueError(
                f"there are infinitely many {what}, such as {start} + k*{direction} for all k >= 0"
            )


def missing_points(monoid: Monoid, in_own_group: bool) -> list[Vector]:
    """Return the holes, or else the gaps, sorted.

    Each is a generator of the cone's monoid, or an earlier one plus a generator of either monoid.
    """
    own = monoid.nonzero()
    basis = cone_generators(frame_of(own, in_own_group))
    known = set(own.vectors)
    lacking = [
        v for v in watched(basis) if v not in known and (own.height or not monoid.contains(v))
    ]
    if not lacking:
        return []
    _check_finite(monoid, lacking, "holes" if in_own_group else "gaps")
    atoms, facets, height = monoid.atoms().vectors, cone_of(own).facets(), own.height or ()
    steps = list({*basis, *atoms})
    queue, seen, found = sorted((dot(height, v), v) for v in lacking), set(lacking), set[Vector]()
    while queue:
        tick("holes", len(found))
        level, point = heappop(queue)
        rests = (subtract(point, atom) for atom in atoms)
        if all(rest in found or any(dot(form, rest) < 0 for form in facets) for rest in rests):
            found.add(point)
            for step in steps:
                if (following := add(point, step)) not in seen:
                    seen.add(following)
                    heappush(queue, (level + dot(height, step), following))
    return sorted(found)
