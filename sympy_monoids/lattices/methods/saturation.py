"""Sturmfels' saturation, one variable at a time (Vigneron-Tenorio, Algorithm 4)."""

from ...core.groebner.buchberger import Task
from ...core.groebner.engine import Engine, Trace
from ...core.groebner.orders import cheapest
from ...core.lattices.lattice import IntLattice
from ...core.vectors import Vector, up_to_sign
from .shared import groebner_basis, minimised


def generators(lattice: IntLattice, engine: Engine, trace: Trace) -> list[Vector]:
    width, vectors = lattice.width, list(lattice.basis())
    trace("reduced lattice basis", vectors)
    if not vectors:
        return []
    grading = lattice.positive_grading()
    if grading is None:  # Lemma 3 needs a homogeneous ideal.
        grading, vectors = (1,) * (width + 1), [(*v, -sum(v)) for v in vectors]
        trace("homogenise with a new last variable", vectors)
    for j in range(len(grading)):
        # Lemma 3: divide a reverse lexicographic basis by its cheapest variable.
        # A vector has no common factor, so writing it down is that division.
        task = Task(len(grading), cheapest(j, grading), grading)
        vectors = list(up_to_sign(engine.complete_vectors(vectors, task)))
        trace(f"saturate by variable {j + 1}", vectors)
    vectors = groebner_basis([v[:width] for v in vectors], (), engine)
    trace("reduced Gröbner basis in the given variables", vectors)
    return minimised(vectors, lattice, engine, trace)
