"""Elimination: one Gröbner basis in more variables. The slow reference."""

from ...core.groebner.engine import Engine, Trace
from ...core.groebner.orders import eliminating
from ...core.lattices.lattice import IntLattice
from ...core.vectors import Vector, negate, transpose, unit
from .shared import groebner_basis, minimised


def generators(lattice: IntLattice, engine: Engine, trace: Trace) -> list[Vector]:
    width = lattice.width
    matrix, moduli = lattice.given or ((), ())
    is_map = matrix and not any(moduli) and all(a >= 0 for row in matrix for a in row)
    if is_map and engine.name != "sympy":  # SymPy needs minutes for the graph of a small map.
        # Di Biase and Urbanke, Lemma 2.1: the graph of the map, x_j - y**column.
        extra = len(matrix)
        start = [negate(c) + unit(j, width) for j, c in enumerate(transpose(matrix, width))]
        trace(f"graph of the map, with {extra} parameters first", start)
    else:
        # Vigneron-Tenorio, Proposition 2: y*x_1*...*x_n - 1 makes every variable a unit.
        extra = 1
        start = [(0, *v) for v in lattice.basis()] + [(1,) * (width + 1)]
        trace("lattice basis, and a first variable that inverts the others", start)
    basis = groebner_basis(start, eliminating(range(extra), extra + width), engine)
    trace("Gröbner basis for an elimination order", basis)
    vectors = [v[extra:] for v in basis if not any(v[:extra])]
    trace("elements without the extra variables", vectors)
    return minimised(vectors, lattice, engine, trace)
