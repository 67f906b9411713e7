"""The public class ``SolutionSet``."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any, cast

from sympy import (
    Basic,
    Expr,
    FiniteSet,
    Integer,
    Intersection,
    ProductSet,
    S,
    Set,
    Tuple,
    Union,
    false,
    true,
)
from sympy.core.logic import fuzzy_and, fuzzy_bool, fuzzy_not, fuzzy_or
from sympy.sets.handlers.intersection import intersection_sets

from ..base.inputs.numbers import as_exact
from ..base.inputs.tables import as_entries, as_matrix, is_sequence
from ..base.inputs.variables import as_symbols
from ..base.notation import Notation, Piece
from ..base.objects import Call, SetLike, integer_rows, model_of, with_model
from ..base.series import rational_function
from ..base.types import MatrixLike, Variables
from ..control import unwatched, watched
from ..core.memo import building
from ..core.search import reachable
from ..core.systems import comparisons, generating
from ..core.systems.constraints import Constraint, System
from ..core.systems.linear_sets import Solutions
from ..core.systems.solvers import solve_system
from ..core.vectors import Matrix, Vector, add, unit
from ..errors import UndecidedError, brief


class SolutionSet(SetLike, Set):
    """The integer solutions of a linear system, as one of SymPy's sets.

    It has each vector of ``minimal``, plus any sum of vectors of ``homogeneous``, plus any integer
    combination of ``free``. Iteration yields each solution once, and reaches every one even if
    there are infinitely many.

    Parameters
    ==========

    minimal : matrix, optional
        The points from which all are reached, as rows.
    homogeneous : matrix, optional
        The vectors that may be added.
    free : matrix, optional
        The vectors that may be added or subtracted.

    Examples
    ========

    >>> from itertools import islice
    >>> from sympy_monoids import SolutionSet
    >>> X = SolutionSet(minimal=[(1, 0)], homogeneous=[(1, 1)])
    >>> (4, 3) in X, X.is_finite_set, list(islice(X, 3))
    (True, False, [(1, 0), (2, 1), (3, 2)])

    See Also
    ========

    solve_naturals, solve_integers
    """

    _model: Solutions

    def __new__(
        cls, minimal: MatrixLike = (), homogeneous: MatrixLike = (), free: MatrixLike = ()
    ) -> SolutionSet:
        points, steps, lines = (
            as_matrix(rows, "a list of vectors")[0] for rows in (minimal, homogeneous, free)
        )
        as_matrix(points + steps + lines, "the list of all vectors")
        return as_solution_set(Solutions.of(points, steps, lines), cls)

    @cached_property
    def _args(self) -> tuple[Basic, ...]:
        """Made on demand: a million of SymPy's tuples take far longer than solving."""
        with building(), unwatched():
            return tuple(map(integer_rows, (self.minimal, self.homogeneous, self.free)))

    @property
    def minimal(self) -> Matrix:
        """The points from which all solutions are reached.

        Examples
        ========

        >>> from sympy import Eq
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(Eq(2*x - 3*y, 1)).minimal
        ((2, 1),)

        See Also
        ========

        homogeneous, free
        """
        return self._model.minimal

    @property
    def homogeneous(self) -> Matrix:
        """The vectors that may be added to a solution.

        Examples
        ========

        >>> from sympy import Eq
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(Eq(2*x - 3*y, 1)).homogeneous
        ((3, 2),)

        See Also
        ========

        minimal, free
        """
        return self._model.homogeneous

    @property
    def free(self) -> Matrix:
        """The vectors that may be added to a solution or subtracted from it.

        Examples
        ========

        >>> from sympy import Eq
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_integers
        >>> solve_integers(Eq(2*x - 3*y, 1)).free
        ((3, 2),)

        See Also
        ========

        minimal, homogeneous
        """
        return self._model.free

    @property
    def is_empty(self) -> bool:
        """Whether there is no solution.

        Examples
        ========

        >>> from sympy import Eq
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(Eq(3*x + 5*y, 7)).is_empty
        True

        See Also
        ========

        find_solution
        """
        return not self.minimal

    @property
    def is_finite_set(self) -> bool:
        """Whether there are finitely many solutions; ``minimal`` then lists them.

        Examples
        ========

        >>> from sympy import Eq
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(Eq(2*x - 3*y, 1)).is_finite_set
        False

        See Also
        ========

        count_solutions
        """
        return self._model.is_finite

    @property
    def is_finite(self) -> bool:
        """The same as ``is_finite_set``.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(x + y <= 3).is_finite
        True

        See Also
        ========

        is_finite_set
        """
        return self.is_finite_set

    @property
    def is_zero(self) -> bool:
        """Whether the zero vector is the only solution.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(x + y <= 0).is_zero
        True

        See Also
        ========

        is_empty
        """
        return self.is_finite_set and len(self.minimal) == 1 and not any(self.minimal[0])

    @property
    def is_iterable(self) -> bool:
        """Always: even infinitely many solutions can be gone through.

        Examples
        ========

        >>> from sympy import Eq
        >>> from sympy.abc import x, y
        >>> from sympy_monoids import solve_naturals
        >>> next(iter(solve_naturals(Eq(2*x - 3*y, 1))))
        (2, 1)

        See Also
        ========

        iter_solutions
        """
        return True

    def __bool__(self) -> bool:
        return not self.is_empty

    def __len__(self) -> int:
        if not self.is_finite_set:
            raise TypeError("there are infinitely many solutions")
        return len(self.minimal)

    def __iter__(self) -> Iterator[Vector]:
        steps = self._model.steps
        if self.is_finite_set:
            return iter(self.minimal)
        return reachable(self.minimal, lambda x: [add(x, step) for step in watched(steps)])

    def __contains__(self, other: object) -> bool:
        point = as_exact(as_entries(other, "a solution") if is_sequence(other) else other)
        return super().__contains__(point)

    def generating_function(self, symbols: Variables | None = None) -> Expr:
        """Return the rational function whose series is the sum of the solutions' monomials.

        Parameters
        ==========

        symbols : Symbol or sequence of Symbol, optional
            A variable for each unknown; by default ``x1, x2, ...``.

        Returns
        =======

        Expr
            The sum of ``x**v`` over the solutions ``v``.

        Raises
        ======

        ValueError
            If the set holds a whole line, so that the series converges nowhere.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import SolutionSet
        >>> SolutionSet([(2, 1)], [(3, 2)]).generating_function([x, y])
        x**2*y/(-x**3*y**2 + 1)

        See Also
        ========

        count_solutions, Cone.hilbert_series
        """
        if self.is_empty:
            return S.Zero
        variables = as_symbols(symbols, len(self.minimal[0]), "symbols")
        return rational_function(generating.numerator(self._model), self.homogeneous, variables)

    def equals(self, other: Set) -> bool:
        """Tell whether two sets have the same elements, whatever their generators.

        Parameters
        ==========

        other : Set
            Any of SymPy's sets.

        Returns
        =======

        bool
            Whether each lies in the other.

        Raises
        ======

        UndecidedError
            If the other set is of a kind for which SymPy cannot tell.

        Examples
        ========

        >>> from sympy_monoids import SolutionSet
        >>> SolutionSet([(0,), (1,)], homogeneous=[(2,)]).equals(SolutionSet([(0,)], [(1,)]))
        True

        See Also
        ========

        is_subset
        """
        self._same_kind(other, Set)
        answers = self.is_subset(other), self.is_superset(other)
        if False not in answers and None in answers:
            raise UndecidedError(f"cannot decide whether the solutions are just {brief(other)}")
        return all(answers)

    def is_subset(self, other: Set) -> bool | None:
        """Tell whether all solutions lie in another set; also written ``X <= Y``.

        It is decided for solution sets, finite sets, products of ``Naturals`` and ``Integers``, and
        unions of these.

        Parameters
        ==========

        other : Set
            Any of SymPy's sets.

        Returns
        =======

        bool or None
            ``None`` if SymPy cannot tell, for a set of another kind.

        Examples
        ========

        >>> from sympy_monoids import SolutionSet
        >>> SolutionSet([(4,)], homogeneous=[(6,)]).is_subset(SolutionSet([(0,)], [(2,)]))
        True

        See Also
        ========

        equals, is_disjoint
        """
        if (parts := _parts(other)) is not None:
            return comparisons.is_subset(self._model, parts)
        if self.is_finite_set and isinstance(other, Set):
            return fuzzy_and(_lies_in(x, other) for x in watched(self.minimal))
        return Set.is_subset(self, other)

    def __ge__(self, other: Set) -> bool:
        self._same_kind(other, Set)
        verdict = self.is_superset(other)
        if verdict is None:
            raise UndecidedError(f"cannot decide whether {brief(other)} holds only solutions")
        return verdict

    def is_disjoint(self, other: Set) -> bool:
        """Tell whether no solution lies in another set.

        Parameters
        ==========

        other : Set
            Any of SymPy's sets.

        Returns
        =======

        bool
            Whether the intersection is empty.

        Raises
        ======

        UndecidedError
            If the other set is of a kind for which SymPy cannot tell.

        Examples
        ========

        >>> from sympy_monoids import SolutionSet
        >>> SolutionSet([(0,)], free=[(2,)]).is_disjoint(SolutionSet([(1,)], free=[(4,)]))
        True

        See Also
        ========

        is_subset
        """
        if (parts := _parts(other)) is not None:
            return all(comparisons.are_disjoint(self._model, part) for part in parts)
        self._same_kind(other, Set)
        if self.is_finite_set:
            verdict = fuzzy_or(_lies_in(x, other) for x in watched(self.minimal))
        else:
            verdict = fuzzy_not(Intersection(self, other).is_empty)
        if verdict is None:
            raise UndecidedError(f"cannot decide whether a solution lies in {brief(other)}")
        return not verdict

    def is_proper_subset(self, other: Set) -> bool | None:
        """Tell whether another set has all solutions, and more.

        Parameters
        ==========

        other : Set
            Any of SymPy's sets.

        Returns
        =======

        bool or None
            ``None`` if SymPy cannot tell.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(x <= 2).is_proper_subset(solve_naturals(x <= 3))
        True

        See Also
        ========

        is_subset
        """
        return fuzzy_and([self.is_subset(other), fuzzy_not(self.is_superset(other))])

    def is_proper_superset(self, other: Set) -> bool | None:
        """Tell whether another set has only solutions, but not all.

        Parameters
        ==========

        other : Set
            Any of SymPy's sets.

        Returns
        =======

        bool or None
            ``None`` if SymPy cannot tell.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import solve_naturals
        >>> solve_naturals(x <= 2).is_proper_superset(solve_naturals(x <= 3))
        False

        See Also
        ========

        is_subset
        """
        return fuzzy_and([self.is_superset(other), fuzzy_not(self.is_subset(other))])

    def _eval_is_subset(self, other: Set) -> bool | None:
        parts = _parts(other)
        return None if parts is None else comparisons.is_subset(self._model, parts)

    def _eval_is_superset(self, other: Set) -> bool | None:
        if (parts := _parts(other)) is None:
            return None
        return all(comparisons.is_subset(part, [self._model]) for part in parts)

    def _contains(self, other: Basic) -> Any:
        entries = _entries(other)
        if self.is_empty or len(entries) != len(self.minimal[0]):
            return None if other.is_Symbol and not self.is_empty else false
        if any(not isinstance(a, Expr) or a.is_integer is False for a in entries):
            return false
        if not all(a.is_Integer for a in entries):
            return None
        return true if self._model.contains(tuple(a.p for a in entries)) else false

    def _call(self) -> Call:
        parts = {"homogeneous": self.homogeneous, "free": self.free}
        return [], {"minimal": list(self.minimal), **{k: list(v) for k, v in parts.items() if v}}

    def _written(self, notation: Notation) -> Piece:
        pieces = [notation.braced(notation.listing(self.minimal))]
        for ring, rows in (
            (notation.naturals(), self.homogeneous),
            (notation.integers(), self.free),
        ):
            if rows:
                pieces += [notation.text(" + "), ring, notation.braced(notation.listing(rows))]
        return notation.row(*pieces)


def as_solution_set(model: Solutions, kind: type[SolutionSet] = SolutionSet) -> SolutionSet:
    """Return the public object for plain solutions."""
    public = with_model(kind, model)
    delattr(public, "_args")
    return public


def _entries(point: Basic) -> tuple[Basic, ...]:
    """Return the coordinates of a point. With one unknown, a number is a point too."""
    entries = point.args if isinstance(point, Tuple) else (point,)
    return tuple(Integer(a) if a.is_Float and not a % 1 else a for a in entries)


def _lies_in(x: Vector, other: Set) -> bool | None:
    forms = [Tuple(*x), *(map(Integer, x) if len(x) == 1 else ())]
    return fuzzy_or(fuzzy_bool(other.contains(form)) for form in forms)


def _parts(value: object) -> list[Solutions] | None:
    """Write one of SymPy's sets as a union of our own, if it is of a kind that allows that."""
    if isinstance(value, SolutionSet):
        return [model_of(value)]
    if isinstance(value, Union):
        parts = list(map(_parts, value.args))
        return None if None in parts else [s for part in parts for s in part or ()]
    if isinstance(value, FiniteSet) or value is S.EmptySet:
        by_width: dict[int, list[Vector]] = defaultdict(list)
        for entries in map(_entries, watched(cast(Set, value).args)):
            if not all(a.is_Integer for a in entries):
                return None
            by_width[len(entries)].append(tuple(map(int, entries)))
        return [Solutions.of(points, (), ()) for points in by_width.values()]
    factors = value.args if isinstance(value, ProductSet) else [value]
    floors = {S.Naturals: 1, S.Naturals0: 0, S.Integers: None}
    if not all(isinstance(factor, Set) and factor in floors for factor in factors):
        return None
    bounds = [(unit(j, len(factors)), floors[factor]) for j, factor in enumerate(factors)]
    constraints = tuple(Constraint(row, b, 0, True) for row, b in bounds if b is not None)
    return [solve_system(System(constraints, len(factors), is_natural=False))]


def _intersection(first: Set, second: Set) -> Set | None:
    """Give SymPy's own empty set for an empty result, since ``is_disjoint`` compares with it."""
    left, right = _parts(first), _parts(second)
    if left is None or right is None:
        return None
    common = comparisons.intersection(*left, *right)
    return as_solution_set(common) if common.minimal else S.EmptySet


for _kind in (SolutionSet, ProductSet):
    intersection_sets.add((SolutionSet, _kind), _intersection)
    intersection_sets.add((_kind, SolutionSet), _intersection)
