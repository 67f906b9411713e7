"""The two steps that the Gröbner methods have in common."""

from collections.abc import Sequence

from ...core.groebner.engine import Engine, Trace
from ...core.groebner.markov import lattice_task, minimal_generators
from ...core.lattices.lattice import IntLattice
from ...core.linear.echelon import hermite
from ...core.polyhedra.gradings import widest_grading
from ...core.vectors import Rows, Vector


def groebner_basis(generators: Sequence[Vector], order: Rows, engine: Engine) -> list[Vector]:
    """Return the reduced Gröbner basis, for vectors that generate a lattice ideal."""
    if not generators:
        return []
    grading = widest_grading(hermite(generators), len(generators[0]))
    return sorted(engine.complete_vectors(generators, lattice_task(order, grading)))


def minimised(
    vectors: list[Vector], lattice: IntLattice, engine: Engine, trace: Trace
) -> list[Vector]:
    """Keep only minimal generators, where a positive grading defines them."""
    if vectors and (grading := lattice.positive_grading()):
        vectors = list(minimal_generators(vectors, grading, engine))
        trace("minimal generators", vectors)
    return vectors
