"""Project-and-lift as a method. ``Lattice.markov_basis`` shares it, so it lives in ``core``."""

from ...core.groebner.engine import Engine, Trace
from ...core.groebner.markov import project_and_lift
from ...core.lattices.lattice import IntLattice
from ...core.vectors import Vector


def generators(lattice: IntLattice, engine: Engine, trace: Trace) -> list[Vector]:
    trace("reduced lattice basis", lattice.basis())
    vectors = project_and_lift(lattice.basis(), lattice.width, engine, trace)
    trace("minimal generators" if lattice.positive_grading() else "generators", vectors)
    return list(vectors)
