"""Vigneron-Tenorio's Algorithm 15: through a torsion-free semigroup with more generators."""

from ...core.groebner.engine import Engine, Trace
from ...core.lattices.lattice import IntLattice
from ...core.linear.echelon import kernel
from ...core.linear.lll import lll
from ...core.vectors import Vector, transpose
from .shared import minimised
from .sign_flipping import from_basis


def generators(lattice: IntLattice, engine: Engine, trace: Trace) -> list[Vector]:
    width = lattice.width
    matrix, moduli = lattice.equations()
    cyclic = [i for i, m in enumerate(moduli) if m]
    extended = [
        (*row, *(moduli[i] if i == k else 0 for k in cyclic)) for i, row in enumerate(matrix)
    ]
    trace("generators of the torsion-free semigroup", transpose(extended, width + len(cyclic)))
    relations = kernel(extended, width + len(cyclic))
    trace("basis of its lattice", relations)
    basis = lll([v[:width] for v in relations])  # Lemma 11
    trace("projection to the given generators, reduced", basis)
    return minimised(from_basis(basis, engine, trace), lattice, engine, trace)
