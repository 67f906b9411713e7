"""The public functions for linear Diophantine systems."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sympy import Union

from ..base.inputs.expressions import as_expression
from ..base.inputs.numbers import as_rational
from ..base.inputs.tables import as_entries, is_sequence
from ..base.inputs.variables import variables_of
from ..base.spellings import also_accepts
from ..base.types import (
    ConeMethod,
    FindMethod,
    NumberLike,
    PlainEngineName,
    PolynomialLike,
    RightSide,
    SolveMethod,
    SystemLike,
    Variable,
    Variables,
    VectorLike,
)
from ..core.lattices.cone_bases import CONE_METHODS
from ..core.linear.matrices import arranged
from ..core.memo import building
from ..core.races import with_size_check
from ..core.systems.cases import disjoint
from ..core.systems.choice import AUTO, GRAPH, SEARCH, cheapest_of, listing_of, size_of, small_box
from ..core.systems.constraints import Constraint, System
from ..core.systems.linear_sets import Solutions
from ..core.systems.optima import FINDERS, cheapened
from ..core.systems.solvers import INSTEAD, SOLVERS, solve_system
from ..core.vectors import Vector, cleared, dot
from ..errors import brief, bytes_of_vector, check_length, choose
from ..lattices.engines import on_engine
from . import vigneron_tenorio
from .relations import linear_form
from .solution_set import SolutionSet, as_solution_set
from .system import Problem, as_problem

_ALGORITHM_19 = "vigneron-tenorio"


def _solutions(system: System, method: str) -> Solutions:
    if method not in (GRAPH, SEARCH) and not (method == AUTO and small_box(system)):
        return solve_system(system, SOLVERS[method])

    def check_size() -> None:
        check_length(size_of(system) or 0, "solutions", INSTEAD, bytes_of_vector(system.width))

    def listed() -> Solutions:
        points = listing_of(system, method, lambda: solve_system(system).minimal)
        minimal = tuple(arranged(points, range(system.width)))
        return Solutions(minimal, (), (), system) if minimal else Solutions()

    with building():
        return with_size_check(listed, check_size)


def _solve(problem: Problem, method: str, engine: str) -> SolutionSet | Union:
    choose("method", method, {**SOLVERS, GRAPH: None, SEARCH: None})
    with on_engine(engine):
        found = [_solutions(system, method) for system in disjoint(problem.cases())]
    parts = [as_solution_set(part) for part in found if part.minimal] or [SolutionSet()]
    return parts[0] if len(parts) == 1 else Union(*parts, evaluate=False)


@also_accepts("method", A="system")
def solve_naturals(
    system: SystemLike,
    symbols: Variables | VectorLike | None = None,
    moduli: VectorLike | None = None,
    *,
    b: RightSide | None = None,
    method: SolveMethod = "auto",
    engine: PlainEngineName = "auto",
) -> SolutionSet | Union:
    """Return all solutions of a linear system in non-negative integers.

    Every solution is one of finitely many minimal ones plus a sum of homogeneous ones, which are
    the Hilbert basis. For a bounded system the result is simply the list.

    Parameters
    ==========

    system : relations or matrices
        Relations such as ``[Eq(x + y, 5), x <= 3]``, a pair ``(A, b)``, or the matrix ``A`` if
        ``b`` is given. See *Linear systems* in ``help(sympy_monoids)``.
    symbols : sequence of Symbol, optional
        The unknowns, in the order of a solution's entries; by default ``x, y, z``, then ``p`` to
        ``w``, then ``a`` to ``o``. Numbers in this place are ``b``.
    moduli : sequence of int, optional
        Equation ``i`` is read modulo ``moduli[i]``, where 0 means exactly.
    b : sequence of numbers, optional
        The right side of ``A*x = b``.
    method : str, default "auto"
        The algorithm: ``"project-and-lift"``, ``"primal"``, ``"contejean-devie"`` or ``"dpsolve"``.
        ``"graph"`` and ``"search"`` list many small unknowns. ``"auto"`` lists a bounded system,
        and else races the first two.
    engine : str, default "auto"
        What runs the algorithm: ``"c"`` or ``"python"``; ``"auto"`` is the faster.

    Returns
    =======

    SolutionSet or Union
        With ``Or`` or ``Ne`` it may be a ``Union`` of such sets, which share no solution.

    Raises
    ======

    ValueError
        If there are too many to list.

    Examples
    ========

    >>> from sympy import Eq
    >>> from sympy.abc import x, y
    >>> from sympy_monoids import solve_naturals
    >>> solve_naturals([[3, 5]], b=[30])
    SolutionSet(minimal=[(0, 6), (5, 3), (10, 0)])
    >>> solve_naturals([Eq(2*x - 3*y, 1)])
    SolutionSet(minimal=[(2, 1)], homogeneous=[(3, 2)])

    See Also
    ========

    solve_integers, find_solution, count_solutions, iter_solutions

    References
    ==========

    .. [1] Hemmecke, On the positive sum property and the computation of Graver test sets, Math.
       Program. 96 (2003).
    .. [2] Contejean and Devie, Inform. and Comput. 113 (1994).
    .. [3] Sánchez-Roselly, doctoral thesis (2015), Algorithm 1.12.
    """
    return _solve(as_problem(system, symbols, moduli, is_natural=True, b=b), method, engine)


@also_accepts(A="system")
def solve_integers(
    system: SystemLike,
    symbols: Variables | VectorLike | None = None,
    moduli: VectorLike | None = None,
    *,
    b: RightSide | None = None,
    method: ConeMethod = "auto",
    engine: PlainEngineName = "auto",
) -> SolutionSet | Union:
    """Return all solutions of a linear system in integers of either sign.

    This is what 4ti2's ``zsolve`` does. Every solution is a minimal one, plus a sum of homogeneous
    ones, plus an integer combination of free ones.

    Parameters
    ==========

    system : relations or matrices
        Relations such as ``[Eq(x + y, 5), x <= 3]``, a pair ``(A, b)``, or the matrix ``A`` if
        ``b`` is given. See *Linear systems* in ``help(sympy_monoids)``.
    symbols : sequence of Symbol, optional
        The unknowns, in the order of a solution's entries; by default ``x, y, z``, then ``p`` to
        ``w``, then ``a`` to ``o``. Numbers in this place are ``b``.
    moduli : sequence of int, optional
        Equation ``i`` is read modulo ``moduli[i]``, where 0 means exactly.
    b : sequence of numbers, optional
        The right side of ``A*x = b``.
    method : str, default "auto"
        The algorithm: ``"primal"`` triangulates and ``"project-and-lift"`` completes. With
        ``"auto"`` they race.
    engine : str, default "auto"
        What runs the algorithm: ``"c"`` or ``"python"``; ``"auto"`` is the faster.

    Returns
    =======

    SolutionSet or Union
        With ``Or`` or ``Ne`` it may be a ``Union`` of such sets, which share no solution.

    Examples
    ========

    >>> from sympy import Eq
    >>> from sympy.abc import x, y, z
    >>> from sympy_monoids import solve_integers
    >>> solve_integers([Eq(2*x + 3*y, 1), z > 2])
    SolutionSet(minimal=[(-1, 1, 3)], homogeneous=[(0, 0, 1)], free=[(3, -2, 0)])

    See Also
    ========

    solve_naturals, read_system, Lattice.kernel

    References
    ==========

    .. [1] Hemmecke, On the positive sum property and the computation of Graver test sets, Math.
       Program. 96 (2003).
    """
    choose("method", method, CONE_METHODS)  # The other solvers are for natural unknowns.
    return _solve(as_problem(system, symbols, moduli, is_natural=False, b=b), method, engine)


def _cost(minimize: object, unknowns: Sequence[Variable]) -> Vector:
    entries = as_entries(minimize, "minimize") if is_sequence(minimize) else [minimize]
    is_symbolic = len(entries) == 1 and bool(variables_of([as_expression(entries[0])]))
    if is_symbolic or not is_sequence(minimize):  # Also c.T*X, a matrix with one entry.
        return cleared(linear_form(as_expression(entries[0]), unknowns)[:-1])
    if len(entries) != len(unknowns):
        raise ValueError(f"minimize must have {len(unknowns)} costs, not {len(entries)}")
    return cleared([as_rational(c, "each cost") for c in entries])


def _found_in(system: System, cost: Vector | None, nonzero: bool, method: str) -> Vector | None:
    """Return the unknowns of a solution, without the slacks."""
    zero = (0,) * system.width
    nonzero = nonzero and all(constraint.contains(zero) for constraint in system.constraints)
    is_step_1 = nonzero and method == _ALGORITHM_19 and cost is None and not system.slacks
    if nonzero and not is_step_1:
        positive_sum = Constraint((1,) * system.width, 1, is_inequality=True)
        system = System((*system.constraints, positive_sum), system.width, is_natural=True)
    extended = None if cost is None else (0,) * system.slacks + cost
    if method == _ALGORITHM_19:
        found = vigneron_tenorio.solution(*system.equations, system.count, is_step_1)
        found = cheapened(found, system, extended)
        return found and found[system.slacks :]

    def in_lattice() -> Vector | None:
        found = FINDERS[method](system, extended)
        return found and found[system.slacks :]

    return cheapest_of(system, cost, method, in_lattice)


@also_accepts("method", A="system")
def find_solution(
    system: SystemLike,
    symbols: Variables | VectorLike | None = None,
    moduli: VectorLike | None = None,
    minimize: Iterable[NumberLike] | PolynomialLike | None = None,
    *,
    b: RightSide | None = None,
    nonzero: bool = False,
    method: FindMethod = "auto",
    engine: PlainEngineName = "auto",
) -> Vector | None:
    """Return one solution in non-negative integers, or the cheapest.

    With a cost this is integer programming, in exact arithmetic.

    Parameters
    ==========

    system : relations or matrices
        Relations such as ``[Eq(x + y, 5), x <= 3]``, a pair ``(A, b)``, or the matrix ``A`` if
        ``b`` is given. See *Linear systems* in ``help(sympy_monoids)``.
    symbols : sequence of Symbol, optional
        The unknowns, in the order of a solution's entries; by default ``x, y, z``, then ``p`` to
        ``w``, then ``a`` to ``o``. Numbers in this place are ``b``.
    moduli : sequence of int, optional
        Equation ``i`` is read modulo ``moduli[i]``, where 0 means exactly.
    minimize : sequence of numbers or Expr, optional
        A cost for each unknown, or a linear expression. Negate it to maximise.
    b : sequence of numbers, optional
        The right side of ``A*x = b``.
    nonzero : bool, default False
        Ask for a solution other than 0, as for a homogeneous system one usually does.
    method : str, default "auto"
        ``"enumeration"`` branches in a reduced lattice. For many small unknowns ``"auto"`` races it
        with ``"search"`` and ``"graph"``, so ties may fall either way. ``"ideal"`` reads the
        solution off a Gröbner basis, and ``"vigneron-tenorio"`` is that author's Algorithm 19.
    engine : str, default "auto"
        What runs the algorithm: ``"c"`` or ``"python"``; ``"auto"`` is the faster.

    Returns
    =======

    tuple of int or None
        ``None`` proves that there is no solution.

    Raises
    ======

    ValueError
        If the cost has no lower bound.

    Examples
    ========

    >>> from sympy_monoids import find_solution
    >>> find_solution([[6, 9, 20]], b=[43]) is None
    True
    >>> find_solution([[6, 9, 20]], b=[58], minimize=[1, 1, 1])
    (0, 2, 2)

    See Also
    ========

    solve_naturals, iter_solutions

    References
    ==========

    .. [1] Aardal, Hurkens and Lenstra, Math. Oper. Res. 25 (2000).
    .. [2] Vigneron-Tenorio, Semigroup ideals and linear diophantine equations, Linear Algebra Appl.
       295 (1999).
    """
    choose("method", method, {**FINDERS, _ALGORITHM_19: None, GRAPH: None, SEARCH: None})
    if nonzero not in (True, False):
        raise TypeError(f"nonzero must be True or False, not {brief(nonzero)}")
    problem = as_problem(system, symbols, moduli, is_natural=True, b=b)
    cost = None if minimize is None else _cost(minimize, problem.unknowns)
    best = None
    for case in problem.cases():
        with on_engine(engine):
            point = _found_in(case, cost, nonzero, method)
        if point is not None:
            if cost is None:
                return point
            if best is None or dot(cost, point) < dot(cost, best):
                best = point
    return best
