"""The invariants of a whole monoid as chapter 3 and Appendix D of the thesis compute them.

Each is the largest value at the elements of some primitive relations. That is far slower than the
ways of ``invariants.py``, and independent of them. ``atoms`` are the minimal generators.
"""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

from ...control import watched
from ...core.index import minimal_vectors
from ...core.lattices.lattice import IntLattice
from ...core.search import linked_by_support
from ...core.systems.constraints import Constraint, System
from ...core.systems.solvers import solve_system
from ...core.vectors import Matrix, Vector, negate, positive_part, sides, up_to_sign
from ..generators import Generators
from . import distances
from .invariants import equal_length, homogenization
from .ways import ways

#: The primitive relations of each kind. Those of equal lengths solve the system (13); the monotone
#: ones are the Graver basis of (18), without the column that makes up for length (§7.3.1).
PRIMITIVE: dict[str, Callable[[Generators], Matrix]] = {
    "ordinary": lambda atoms: atoms.lattice.graver_basis(),
    "equal": lambda atoms: equal_length(atoms).lattice.graver_basis(),
    "monotone": lambda atoms: up_to_sign(
        v[1:] for v in homogenization(atoms).lattice.graver_basis()
    ),
}


def _primitive_fibres(atoms: Generators, kind: str) -> Iterator[Sequence[Vector]]:
    """Yield the factorizations of each primitive element (Listings D.8, D.12 and D.16)."""
    elements = {atoms.value(positive_part(v)) for v in PRIMITIVE[kind](atoms)}
    for element in watched(sorted(elements)):
        yield ways(atoms).all(element)


def betti_elements(atoms: Generators) -> list[Vector]:
    """Listing D.4: keep the candidates with several R-classes."""
    fibres = _primitive_fibres(atoms, "ordinary")
    return [atoms.value(fibre[0]) for fibre in fibres if len(linked_by_support(fibre)) > 1]


def delta_set(atoms: Generators) -> Vector:
    """Each gap between lengths shows at a monotone primitive element; see docs/proofs.md."""
    lengths = (sorted(set(map(sum, fibre))) for fibre in _primitive_fibres(atoms, "monotone"))
    return tuple(sorted({gap for own in lengths for gap in distances.gaps_between(own)}))


def elasticity(atoms: Generators) -> Fraction:
    """§3: take the largest ratio between the lengths of the sides of a primitive relation."""
    lengths = (sorted(map(sum, sides(v))) for v in watched(PRIMITIVE["ordinary"](atoms)))
    return max((Fraction(long, short) for short, long in lengths), default=Fraction(1))


def catenary_degree(atoms: Generators, kind: str) -> int:
    """Listings D.5, D.8, D.15 and D.16."""
    if kind == "homogeneous":
        return catenary_degree(homogenization(atoms), "ordinary")  # Proposition 3.30
    fibres = _primitive_fibres(atoms, "monotone" if kind == "adjacent" else kind)
    return max(map(distances.CATENARY[kind], fibres), default=0)


def tame_degree_of(factorizations: Sequence[Vector]) -> int:
    """Listing D.10."""
    degree = 0
    for i in range(len(factorizations[0])):
        using = [z for z in factorizations if z[i]]
        for z in watched(z for z in factorizations if using and not z[i]):
            degree = max(degree, min(distances.distance(z, other) for other in using))
    return degree


def tame_degree(atoms: Generators) -> int:
    """Corollary 3.12 and Listing D.13."""
    return max(map(tame_degree_of, _primitive_fibres(atoms, "ordinary")), default=0)


def _longest_minimal(words: list[Vector]) -> int:
    """Equation (14), from words that include the minimal ones whose element ``m`` divides."""
    return max(map(sum, minimal_vectors(words)))


def omega_by_primitive_relations(atoms: Generators, m: Vector) -> int:
    """With ``m`` as one more generator, a minimal word is a side of a primitive relation.

    The other side has ``m`` just once.
    """
    graver = Generators([*atoms.vectors, m], atoms.moduli).lattice.graver_basis()
    oriented = (v for u in graver for v in (u, negate(u)) if v[-1] == -1)
    return _longest_minimal([positive_part(v[:-1]) for v in oriented])


def omega_by_linear_system(atoms: Generators, m: Vector) -> int:
    """Listing D.14: solve ``A*x = m + A*y``."""
    rows = zip(atoms.matrix, m, atoms.moduli)
    equations = tuple(Constraint(row + negate(row), b, modulus) for row, b, modulus in rows)
    solutions = solve_system(System(equations, 2 * atoms.count, is_natural=True)).minimal
    return _longest_minimal([v[: atoms.count] for v in solutions])


def is_full(atoms: Generators) -> bool:
    """Tell whether the monoid is all of its group's vectors without a negative entry."""
    if any(atoms.moduli) or any(a < 0 for v in atoms.vectors for a in v):
        return False
    group = IntLattice.spanned(atoms.vectors, len(atoms.moduli))
    return sorted(group.hilbert_basis()) == sorted(atoms.vectors)


def omega_if_full(atoms: Generators, m: Vector) -> int:
    """Listing D.17: in a full semigroup ``m`` divides just what is at least as large."""
    inequalities = tuple(Constraint(row, b, is_inequality=True) for row, b in zip(atoms.matrix, m))
    solutions = solve_system(System(inequalities, atoms.count, is_natural=True)).minimal
    return max(map(sum, solutions))


OMEGA = {
    "primitive-relations": omega_by_primitive_relations,
    "linear-system": omega_by_linear_system,
    "full": omega_if_full,
}
