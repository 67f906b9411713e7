"""The public functions for linear Diophantine systems."""

from collections.abc import Iterable

from ..base.inputs import as_expression, as_list, is_sequence
from ..base.types import NumberLike, PolynomialLike, SystemLike, Variables, VectorLike
from ..core.systems.optima import FINDERS
from ..core.systems.solvers import SOLVERS, solve_system
from ..core.vectors import Vector, cleared
from ..errors import choose
from .solution_set import SolutionSet, as_solution_set
from .system import as_rational, as_system, linear_form


def solve_naturals(
    system: SystemLike,
    symbols: Variables | None = None,
    moduli: VectorLike | None = None,
    method: str = "auto",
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
    return as_solution_set(
        solve_system(as_system(system, symbols, moduli, is_natural=True)[0], solver)
    )


def solve_integers(
    system: SystemLike, symbols: Variables | None = None, moduli: VectorLike | None = None
) -> SolutionSet:
    """Return all solutions of a linear system in integers; see ``solve_naturals``.

    Examples
    ========

    >>> from sympy import Eq
    >>> from sympy.abc import x, y, z
    >>> solve_integers([Eq(2*x + 3*y, 1), z > 2])
    SolutionSet(minimal=[(-1, 1, 3)], homogeneous=[(0, 0, 1)], free=[(3, -2, 0)])
    """
    return as_solution_set(solve_system(as_system(system, symbols, moduli, is_natural=False)[0]))


def find_solution(
    system: SystemLike,
    symbols: Variables | None = None,
    moduli: VectorLike | None = None,
    minimize: Iterable[NumberLike] | PolynomialLike | None = None,
    method: str = "auto",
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
    finder = choose("method", method, FINDERS)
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
