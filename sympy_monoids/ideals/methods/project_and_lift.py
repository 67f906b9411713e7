"""Project-and-lift as a method. ``Lattice.markov_basis`` shares it, so it lives in ``core``."""

from ...core.engine import Engine, Trace
from ...core.markov import project_and_lift
from ...core.vectors import Vector
from ...lattices.lattice import Lattice


def generators(lattice: Lattice, engine: Engine, trace: Trace) -> list[Vector]:
    trace("reduced lattice basis", lattice.basis())
    vectors = project_and_lift(lattice.basis(), lattice.ambient_dimension, engine, trace)
    trace("minimal generators" if lattice.positive_grading() else "generators", vectors)
    return vectors
