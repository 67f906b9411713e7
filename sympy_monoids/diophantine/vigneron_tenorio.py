"""Vigneron-Tenorio's Algorithm 19: a solution in N from the ideal of a semigroup.

The columns of the system are the generators, in a group whose coordinate ``i`` counts modulo
``moduli[i]``. A binomial is the vector of its exponents.
"""

from ..core.groebner.engine import no_trace
from ..core.lattices.engines import fastest_engine
from ..core.lattices.lattice import IntLattice
from ..core.vectors import Rows, Vector, identity, negate, select, transpose, unit
from ..lattices.methods import torsion_reduction
from ..lattices.methods.shared import groebner_basis


def _ideal(generators: list[Vector], moduli: Vector) -> list[Vector]:
    """Return generators of the semigroup's ideal, by Algorithm 15."""
    count = len(generators)
    lattice = IntLattice.kernel(transpose(generators, len(moduli)), count, moduli)
    return torsion_reduction.generators(lattice, fastest_engine(), no_trace)


def unit_relation(binomials: Rows) -> Vector | None:
    """Return an ``alpha`` for which ``X**alpha - 1`` is among some generators of the ideal.

    There is none exactly when the semigroup is Nakayama (Lemma 13).
    """
    found = [v for u in binomials for v in (tuple(u), negate(u)) if min(v) >= 0]
    return min(found, key=sum, default=None)


def _is_zero(vector: Vector, moduli: Vector) -> bool:
    return not any(a % m if m else a for a, m in zip(vector, moduli))


def _inhomogeneous(generators: list[Vector], b: Vector, moduli: Vector) -> Vector | None:
    """Step 2: ``b`` joins the generators, and we look for a binomial ``X_b - X**beta``."""
    count = len(generators)
    binomials = _ideal([*generators, b], moduli)
    if unit_relation(binomials) is not None:  # Lemma 17. Otherwise, by Lemma 18, any set will do.
        order = [unit(count, count + 1), *identity(count + 1)[:count]]
        binomials = groebner_basis(binomials, order, fastest_engine())
    for u in binomials:
        for v in (u, negate(u)):
            if v[count] == -1 and min(v[:count], default=0) >= 0:
                return v[:count]
    return None


def solution(matrix: Rows, b: Vector, moduli: Vector, width: int, nonzero: bool) -> Vector | None:
    """Return a solution. With ``nonzero``, that of a homogeneous system is not 0."""
    if _is_zero(b, moduli) and not nonzero:
        return (0,) * width
    columns = transpose(matrix, width)
    kept = [j for j in range(width) if not _is_zero(columns[j], moduli)]  # The paper assumes it.
    generators = transpose(select(matrix, kept), len(kept))
    if not _is_zero(b, moduli):
        found = _inhomogeneous(generators, b, moduli)
    elif len(kept) < width:
        return unit(min(set(range(width)) - set(kept)), width)
    else:
        # Step 1. Any generators would do; those for a degree order give a short solution.
        found = unit_relation(groebner_basis(_ideal(generators, moduli), (), fastest_engine()))
    if found is None:
        return None
    values = dict(zip(kept, found))
    return tuple(values.get(j, 0) for j in range(width))
