"""The route of Chapman et al., with no Gröbner basis.

The primitive relations present the monoid (their Corollary 3). A minimal
presentation joins, for each element, the connected components of the graph
on its factorizations in which two are adjacent if they share a generator.
"""

from ...core.completion.lifting import LiftingEngine
from ...core.groebner.engine import Engine, Trace
from ...core.groebner.moves import Moves
from ...core.lattices.bases import GRAVER
from ...core.lattices.lattice import IntLattice
from ...core.vectors import Vector, dot, positive_part, sides, up_to_sign


def generators(lattice: IntLattice, engine: Engine, trace: Trace) -> list[Vector]:
    trace("reduced lattice basis", lattice.basis())
    # SymPy's engine has nothing but Gröbner bases, so there the paper's own completion runs.
    algorithm = GRAVER["project-and-lift" if isinstance(engine, LiftingEngine) else "chapman-23"]
    primitive = up_to_sign(algorithm(lattice, engine))
    trace("primitive relations", primitive)
    grading = lattice.positive_grading()
    if grading is None:
        return list(primitive)
    kept: list[Vector] = []
    moves = Moves(len(grading))
    for v in sorted(primitive, key=lambda v: dot(grading, positive_part(v))):
        # The relations of lower degree connect factorizations that share a generator.
        left, right = sides(v)
        if not any(dot(z, right) for z in moves.component(left)):
            kept.append(v)
            moves.add(v)
    trace("relations that join components of a factorization graph", kept)
    return kept
