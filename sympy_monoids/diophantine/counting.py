"""The public functions that count, list and draw the natural solutions of a system."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict, deque
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate
from math import prod

from sympy import Add, Expr, Mod, Piecewise, S, floor

from ..base.inputs.numbers import as_natural, as_random
from ..base.inputs.variables import as_symbols
from ..base.polynomials import terms_of
from ..base.series import counting_expression
from ..base.spellings import also_accepts
from ..base.types import (
    CountMethod,
    IntegerLike,
    PolynomialLike,
    RightSide,
    Seed,
    SystemLike,
    Variable,
    Variables,
    VectorLike,
)
from ..control import watched
from ..core.counting.parametric import formula
from ..core.races import race
from ..core.systems.cases import disjoint
from ..core.systems.choice import AUTO, COUNT_METHODS, LATTICE, points_of, sample_of, size_of
from ..core.systems.constraints import System
from ..core.systems.solvers import solve_system
from ..core.systems.sums import copies_for, with_copies
from ..core.vectors import Matrix, Vector
from ..errors import check_length, choose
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
    weight: PolynomialLike | None = None,
    method: CountMethod = "auto",
) -> int | Expr:
    """Return the number of solutions of a linear system in non-negative integers.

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
    weight : Expr, optional
        A polynomial in the unknowns. Its sum over the solutions is returned, in place of their
        number.
    method : str, default "auto"
        The algorithm: ``"graph"`` and ``"search"`` suit many small unknowns, and ``"lattice"`` few
        with large values. ``"auto"`` estimates, and races them.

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
    choose("method", method, COUNT_METHODS)
    parameters = () if parameter is None else as_symbols([parameter], what="the parameters")
    if parameters and method not in (AUTO, LATTICE):
        raise ValueError(f"a formula in a parameter needs method {LATTICE!r}, not {method!r}")
    problem = as_problem(system, symbols, moduli, True, parameters, b)
    parts = list(disjoint(problem.cases()))

    def count(systems: list[System]) -> int | Expr:
        if parameters:
            return Add(*[_formula(part, parameters[0]) for part in systems])
        sizes = [size_of(part, method) for part in systems]
        return S.Infinity if None in sizes else sum(filter(None, sizes))

    if weight is None:
        return count(parts)
    terms = terms_of(weight, problem.unknowns[: len(problem.unknowns) - len(parameters)])
    if terms and S(count(parts)).has(S.Infinity):
        raise ValueError("there are infinitely many solutions, so a weight has no sum")
    by_counts = partial(_sum_by_counts, terms, parts, count)
    total = (
        by_counts()
        if parameters
        else race("sum", {"counts": by_counts, "list": partial(_sum_by_list, terms, parts, method)})
    )
    return int(total) if total.is_Integer else total


def _formula(system: System, parameter: Variable) -> Expr:
    if system.origin is None:
        return S.Zero
    return counting_expression(formula(system.origin, system.lattice, system.count - 1), parameter)


def _sum_by_counts(
    terms: dict[Vector, Expr], parts: list[System], count: Callable[[list[System]], int | Expr]
) -> Expr:
    factors: dict[Vector, Expr] = defaultdict(lambda: S.Zero)
    for monomial, coefficient in terms.items():
        for copies, factor in copies_for(monomial):
            factors[copies] += factor * coefficient
    summands = [
        factor * count([with_copies(part, copies) for part in parts])
        for copies, factor in factors.items()
        if factor != 0
    ]
    return _tidied(Add(*summands))


def _sum_by_list(terms: dict[Vector, Expr], parts: list[System], method: str) -> Expr:
    totals = dict.fromkeys(terms, 0)
    for part in parts:
        for point in _solutions(part, method):
            for monomial in watched(terms):
                totals[monomial] += prod(map(pow, point, monomial))
    return _tidied(Add(*[terms[monomial] * total for monomial, total in totals.items()]))


def _tidied(total: Expr) -> Expr:
    """Multiply out, unless that would open up the cases and residues of a quasi-polynomial."""
    return total if total.has(Piecewise, Mod, floor) else total.expand()


def _solutions(system: System, method: str) -> Iterator[Vector]:
    yield from points_of(system, method, partial(_in_lattice, system))


def _in_lattice(system: System) -> Iterator[Vector]:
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
    method: CountMethod = "auto",
) -> Iterator[Vector]:
    """Yield each solution of a linear system in non-negative integers, once.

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
        The algorithm: ``"graph"`` and ``"search"`` suit many small unknowns, and ``"lattice"`` few
        with large values. ``"auto"`` estimates, and races them.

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
    choose("method", method, COUNT_METHODS)
    sources = [_solutions(part, method) for part in _systems(system, symbols, moduli, b)]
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
    method: CountMethod = "auto",
) -> Matrix:
    """Draw solutions of a linear system in non-negative integers at random.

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
    method : str, default "auto"
        The algorithm: ``"graph"`` and ``"search"`` suit many small unknowns, and ``"lattice"`` few
        with large values. ``"auto"`` estimates, and races them.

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
    choose("method", method, COUNT_METHODS)
    sizes = [size_of(part, method) for part in systems]
    if None in sizes or not any(sizes):
        raise ValueError(
            f"there are {'infinitely many' if None in sizes else 'no'} solutions to draw from"
        )
    ends = list(accumulate(size or 0 for size in sizes))
    choices = [bisect_right(ends, rng.randrange(ends[-1])) for _ in watched(range(number))]
    drawn = {i: iter(sample_of(systems[i], method, k, rng)) for i, k in Counter(choices).items()}
    return tuple(next(drawn[i]) for i in watched(choices))
