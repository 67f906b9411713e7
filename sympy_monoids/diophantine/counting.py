"""The public functions that count, list and draw the natural solutions of a system."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, deque
from collections.abc import Iterator
from itertools import accumulate

from sympy import Add, Expr, S

from ..base.inputs.numbers import as_natural, as_random
from ..base.inputs.variables import as_symbols
from ..base.series import counting_expression
from ..base.spellings import also_accepts
from ..base.types import IntegerLike, RightSide, Seed, SystemLike, Variable, Variables, VectorLike
from ..control import watched
from ..core.counting.parametric import formula
from ..core.systems.cases import disjoint
from ..core.systems.constraints import System
from ..core.systems.solvers import solve_system
from ..core.vectors import Matrix, Vector
from ..errors import check_length
from .solution_set import as_solution_set
from .system import as_problem


def _systems(
    system: SystemLike,
    symbols: Variables | VectorLike | None,
    moduli: VectorLike | None,
    b: RightSide | None,
) -> list[System]:
    return list(disjoint(as_problem(system, symbols, moduli, is_natural=True, b=b).cases()))


@also_accepts(A="system")
def count_solutions(
    system: SystemLike,
    symbols: Variables | VectorLike | None = None,
    moduli: VectorLike | None = None,
    *,
    b: RightSide | None = None,
    parameter: Variable | None = None,
) -> int | Expr:
    """Return the number of solutions of a linear system in non-negative integers.

    They are not listed, so the right sides may be huge.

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
    parameter : Symbol, optional
        A symbol in the right sides. The result is then a formula that is right for each of its
        natural values.

    Returns
    =======

    int or Expr
        The number, ``oo``, or a piecewise quasi-polynomial.

    Examples
    ========

    >>> from sympy import Eq
    >>> from sympy.abc import n, x, y, z
    >>> from sympy_monoids import count_solutions
    >>> count_solutions([[1, 2, 5, 10, 20, 50, 100, 200]], b=[200])
    73682
    >>> count_solutions(Eq(x + y + z, n), parameter=n)
    n**2/2 + 3*n/2 + 1

    See Also
    ========

    iter_solutions, sample_solutions, Polytope.count

    References
    ==========

    .. [1] Barvinok, Math. Oper. Res. 19 (1994). For a fixed number of unknowns the time is
       polynomial in the digits of the input.
    """
    if parameter is None:
        sizes = list(map(System.size, _systems(system, symbols, moduli, b)))
        return S.Infinity if None in sizes else sum(filter(None, sizes))
    parameters = as_symbols([parameter], what="the parameters")
    parts = disjoint(as_problem(system, symbols, moduli, True, parameters, b).cases())
    formulas = (
        formula(part.origin, part.lattice, part.count - 1)
        for part in parts
        if part.origin is not None
    )
    return Add(*[counting_expression(found, parameters[0]) for found in formulas])


def _solutions(system: System) -> Iterator[Vector]:
    if system.region is None:
        return
    if system.region.grading() is None:
        yield from as_solution_set(solve_system(system))
    else:
        for point in system.region.points():
            yield point[system.slacks :]


def _in_turn(sources: list[Iterator[Vector]]) -> Iterator[Vector]:
    waiting = deque(sources)
    while waiting:
        if (point := next(source := waiting.popleft(), None)) is not None:
            waiting.append(source)
            yield point


@also_accepts(A="system")
def iter_solutions(
    system: SystemLike,
    symbols: Variables | VectorLike | None = None,
    moduli: VectorLike | None = None,
    *,
    b: RightSide | None = None,
) -> Iterator[Vector]:
    """Yield each solution of a linear system in non-negative integers, once.

    A bounded system needs constant memory, and of an unbounded one every solution is reached. The
    order is not sorted, but the same each time.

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

    Yields
    ======

    tuple of int
        A solution.

    Examples
    ========

    >>> from sympy_monoids import iter_solutions
    >>> sorted(iter_solutions([[3, 5]], b=[30]))
    [(0, 6), (5, 3), (10, 0)]
    >>> sum(next(iter_solutions([[1, 1, 1]], b=[10**40]))) == 10**40
    True

    See Also
    ========

    solve_naturals, count_solutions, sample_solutions
    """
    sources = list(map(_solutions, _systems(system, symbols, moduli, b)))
    return sources[0] if len(sources) == 1 else _in_turn(sources)


@also_accepts(A="system")
def sample_solutions(
    system: SystemLike,
    symbols: Variables | VectorLike | None = None,
    moduli: VectorLike | None = None,
    *,
    b: RightSide | None = None,
    size: IntegerLike = 1,
    seed: Seed = None,
) -> Matrix:
    """Draw solutions of a linear system in non-negative integers at random.

    The draws are independent and exactly uniform. No Markov chain is involved.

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
    size : int, default 1
        The number of draws.
    seed : int or random generator, optional
        Makes the draws repeatable.

    Returns
    =======

    tuple of tuples of int
        The solutions that were drawn.

    Raises
    ======

    ValueError
        If there are no solutions, or infinitely many.

    Examples
    ========

    >>> from sympy_monoids import sample_solutions
    >>> draws = sample_solutions([[1, 1, 1]], b=[10**9], size=3, seed=0)
    >>> [sum(x) for x in draws]
    [1000000000, 1000000000, 1000000000]

    See Also
    ========

    count_solutions, iter_solutions
    """
    number, rng, systems = (
        as_natural(size, "size"),
        as_random(seed),
        _systems(system, symbols, moduli, b),
    )
    check_length(number, "draws")
    if None in (sizes := list(map(System.size, systems))) or not any(sizes):
        raise ValueError(
            f"there are {'infinitely many' if None in sizes else 'no'} solutions to draw from"
        )
    ends = list(accumulate(size or 0 for size in sizes))
    choices = [bisect_right(ends, rng.randrange(ends[-1])) for _ in watched(range(number))]
    drawn = {
        i: iter(region.sample(k, rng))
        for i, k in Counter(choices).items()
        if (region := systems[i].region)
    }
    return tuple(next(drawn[i])[systems[i].slacks :] for i in watched(choices))
