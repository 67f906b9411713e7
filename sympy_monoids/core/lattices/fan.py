"""All reduced Gröbner bases of a positively graded lattice, by a walk on its Gröbner fan.

See Sturmfels, *Gröbner Bases and Convex Polytopes*, chapter 3, and Huber and Thomas (2000).
"""

from collections.abc import Iterator
from itertools import islice

from ..cones.triangulations import facets_of
from ..groebner.orders import is_positive
from ..linear.echelon import pivot_column
from ..polyhedra.rays import elementary_vectors
from ..search import reachable
from ..vectors import (
    FREE,
    NATURAL,
    Matrix,
    Rows,
    Vector,
    identity,
    members,
    negate,
    select,
    support,
    to_front,
    transpose,
    unselect,
)
from .engines import fastest_engine
from .lattice import IntLattice


def _walls(vectors: Rows) -> Iterator[tuple[int, Vector]]:
    """Yield each vector that bounds the cone of weights, with a weight inside its facet."""
    count, size = len(vectors), len(vectors[0])
    rows = [column + e for column, e in zip(transpose(vectors, size), identity(size))]
    rays = list(elementary_vectors(rows, [NATURAL] * count + [FREE] * size))
    everything = (1 << len(rays)) - 1
    faces = [everything ^ support(column) for column in islice(zip(*rays), count)]
    for face in facets_of(everything, faces, size - 1):
        yield (
            faces.index(face),
            tuple(map(sum, zip((0,) * size, *(rays[i][count:] for i in members(face))))),
        )


def groebner_bases(lattice: IntLattice) -> Iterator[Matrix]:
    """Cross each wall that leads away from the first order. Every cone is reached so."""
    grading, engine, width = lattice.grading(), fastest_engine(), lattice.width
    pivots = list(map(pivot_column, lattice.hermite))
    columns, padding = to_front(pivots, width), (0,) * (width - len(pivots))

    def beyond(basis: Matrix) -> Iterator[Matrix]:
        vectors = select(basis, pivots)
        for i, weight in _walls(vectors) if basis else ():
            if is_positive(basis[i], [grading], width):
                order = (
                    grading,
                    *unselect([weight + padding, negate(vectors[i]) + padding], columns),
                )
                yield lattice.complete(basis, order, engine)

    return reachable([lattice.groebner_basis([grading])], beyond)
