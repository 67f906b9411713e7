"""The public functions for linear Diophantine systems."""

from collections.abc import Callable, Sequence
from typing import Any

from ..base.inputs import as_expression, as_list, is_sequence
from ..core.echelon import split
from ..core.lll import ReducedBasis
from ..core.polytopes import UNBOUNDED, cheapest_point, find_point
from ..core.rewriting import Rewriter
from ..core.vectors import Vector, select, sides, to_front, unselect
from ..errors import choose
from ..lattices.lattice import Lattice
from .ideal_methods import solution_by_ideal
from .solution_set import SolutionSet
from .solvers import SOLVERS, Solver
from .system import System, as_rational, as_system, cleared, linear_form


def solve_system(
    system: System, solver: Solver = SOLVERS["auto"], signed: Sequence[int] = ()
) -> SolutionSet:
    """Run a solver and drop the slacks. No free vector touches the unknowns in ``signed``."""
    minimal, homogeneous = solver(system)
    if not minimal:
        return SolutionSet()
    slacks = system.slacks
    columns = to_front([*range(system.count), *(slacks + j for j in signed)], slacks + system.width)
    free = split(select(system.lattice, columns), system.count + len(signed))[1]
    lines = ReducedBasis([v[slacks:] for v in unselect(free, columns)])
    points, steps = ([lines.shorten(v[slacks:]) for v in part] for part in (minimal, homogeneous))
    solutions = SolutionSet(points, steps, lines.rows)
    solutions._system = system
    return solutions


def solve_naturals(
    system: Any, symbols: Any = None, moduli: Any = None, method: str = "auto"
) -> SolutionSet:
    """Return all solutions of a linear system in non-negative integers.

    ``system`` is ``(A, b)``, or a list of SymPy equations, inequalities and
    congruences ``Eq(Mod(e, m), r)``. Equation ``i`` is read modulo ``moduli[i]``.
    ``method`` is ``"project-and-lift"``, ``"contejean-devie"`` or ``"dpsolve"``.

    Examples
    ========

    >>> from sympy import Eq
    >>> from sympy.abc import x, y
    >>> solve_naturals(([[3, 5]], [30]))
    SolutionSet(minimal=[(0, 6), (5, 3), (10, 0)])
    >>> solve_naturals([Eq(2*x - 3*y, 1)])
    SolutionSet(minimal=[(2, 1)], homogeneous=[(3, 2)])
    """
    solver = choose("method", method, SOLVERS)
    return solve_system(as_system(system, symbols, moduli, is_natural=True)[0], solver)


def solve_integers(system: Any, symbols: Any = None, moduli: Any = None) -> SolutionSet:
    """Return all solutions of a linear system in integers; see ``solve_naturals``.

    Examples
    ========

    >>> from sympy import Eq
    >>> from sympy.abc import x, y, z
    >>> solve_integers([Eq(2*x + 3*y, 1), z > 2])
    SolutionSet(minimal=[(-1, 1, 3)], homogeneous=[(0, 0, 1)], free=[(3, -2, 0)])
    """
    return solve_system(as_system(system, symbols, moduli, is_natural=False)[0])


def _by_enumeration(system: System, cost: Vector | None) -> Vector | None:
    if system.origin is None:
        return None
    if cost is None:
        return find_point(system.origin, system.lattice, system.count)
    return cheapest_point(system.origin, system.lattice, cost)


def _by_ideal(system: System, cost: Vector | None) -> Vector | None:
    found = solution_by_ideal(*system.equations, (0,) * system.slacks + (1,) * system.width)
    if found is None or cost is None:
        return found
    lattice = Lattice._spanned(system.lattice, system.count)
    try:
        basis = lattice.groebner_basis([cost]) if cost else ()
    except ValueError:
        raise ValueError(UNBOUNDED) from None
    return Rewriter(system.count, map(sides, basis)).normal_form(found)


_FINDERS: dict[str, Callable[[System, Vector | None], Vector | None]] = {
    "auto": _by_enumeration,
    "enumeration": _by_enumeration,
    "ideal": _by_ideal,
}


def find_solution(
    system: Any, symbols: Any = None, moduli: Any = None, minimize: Any = None, method: str = "auto"
) -> Vector | None:
    """Return one solution in non-negative integers, or ``None`` if there is none.

    With ``minimize``, a cost vector or a linear expression, the solution is
    optimal; an unbounded cost raises ``ValueError``. ``method`` is
    ``"enumeration"``, or ``"ideal"`` to read the solution off a Gröbner basis.

    Examples
    ========

    >>> find_solution(([[6, 9, 20]], [43])) is None
    True
    >>> find_solution(([[6, 9, 20]], [58]), minimize=[1, 1, 1])
    (0, 2, 2)
    """
    finder = choose("method", method, _FINDERS)
    checked, unknowns = as_system(system, symbols, moduli, is_natural=True)
    cost = None
    if minimize is not None:
        if is_sequence(minimize):
            weights = [as_rational(c, "each cost") for c in as_list(minimize, "minimize")]
            if len(weights) != checked.width:
                raise ValueError(f"minimize must have {checked.width} costs, not {len(weights)}")
        else:
            weights = linear_form(as_expression(minimize), unknowns)[:-1]
        cost = (0,) * checked.slacks + cleared(weights)
    point = finder(checked, cost)
    return None if point is None else point[checked.slacks :]
