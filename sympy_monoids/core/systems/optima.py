"""One solution of a system, or one of least cost, in its extended columns."""

from collections.abc import Callable, Sequence

from ..groebner.rewriting import Rewriter
from ..lattices.lattice import IntLattice
from ..polyhedra.polytopes import UNBOUNDED, find_point
from ..vectors import FREE, Vector, dot, sides
from .constraints import System
from .ideal_methods import solution_by_ideal
from .wide import natural_solution


def _by_enumeration(system: System, cost: Vector | None) -> Vector | None:
    return natural_solution(*system.equations, system.count, cost)


def _by_ideal(system: System, cost: Vector | None) -> Vector | None:
    found = solution_by_ideal(*system.equations, (0,) * system.slacks + (1,) * system.width)
    return cheapened(found, system, cost)


def cheapened(found: Vector | None, system: System, cost: Vector | None) -> Vector | None:
    """Take a solution to one of least cost, by a Gröbner basis (Conti and Traverso)."""
    if found is None or cost is None:
        return found
    lattice = IntLattice.spanned(system.lattice, system.count)
    try:
        basis = lattice.groebner_basis([cost]) if cost else ()
    except ValueError:
        raise ValueError(UNBOUNDED) from None
    return Rewriter(system.count, map(sides, basis)).normal_form(found)


FINDERS: dict[str, Callable[[System, Vector | None], Vector | None]] = {
    "auto": _by_enumeration,
    "enumeration": _by_enumeration,
    "ideal": _by_ideal,
}


def has_solution(system: System) -> bool:
    """Tell whether a system has a solution."""
    if system.is_natural:
        return _by_enumeration(system, None) is not None
    origin = system.origin
    return origin is not None and find_point(origin, system.lattice, system.count) is not None


def cheapest_in_fibre(
    point: Vector, lattice: IntLattice, kinds: Sequence[int], cost: Vector
) -> Vector | None:
    """Return a point of the coset that has least cost.

    A free unknown is the difference of two natural ones.
    """
    matrix, moduli = lattice.equations()
    free, width = [j for j, kind in enumerate(kinds) if kind == FREE], len(point)
    *rows, costs = ((*row, *(-row[j] for j in free)) for row in (*matrix, cost))
    found = natural_solution(
        rows, tuple(dot(row, point) for row in matrix), tuple(moduli), len(costs), costs
    )
    lowered = dict(zip(free, (found or ())[width:]))
    return found and tuple(found[j] - lowered.get(j, 0) for j in range(width))
