"""The public class ``SolutionSet``."""

from collections.abc import Iterator
from typing import Any

from sympy import Basic, Expr, Set, Tuple, false, true

from ..base.inputs import as_exact, as_list, as_matrix, is_sequence
from ..base.notation import Notation, Piece
from ..base.objects import Call, MathObject, fronted, integer_rows
from ..base.types import MatrixLike
from ..core.linear.echelon import hermite, remainder
from ..core.search import reachable
from ..core.systems.linear_sets import Solutions
from ..core.vectors import Matrix, Vector, add, negate


class SolutionSet(MathObject, Set):
    """The set ``minimal`` + N-combinations of ``homogeneous`` + Z-combinations of ``free``.

    ``solve_naturals`` and ``solve_integers`` return these. Iteration yields each
    solution once, and reaches every one even if there are infinitely many.

    Examples
    ========

    >>> from itertools import islice
    >>> X = SolutionSet(minimal=[(1, 0)], homogeneous=[(1, 1)])
    >>> (4, 3) in X, X.is_finite_set, list(islice(X, 3))
    (True, False, [(1, 0), (2, 1), (3, 2)])
    """

    _model: Solutions

    def __new__(
        cls, minimal: MatrixLike = (), homogeneous: MatrixLike = (), free: MatrixLike = ()
    ) -> "SolutionSet":
        points, steps, lines = (
            as_matrix(rows, "a list of vectors")[0] for rows in (minimal, homogeneous, free)
        )
        as_matrix(points + steps + lines, "the list of all vectors")
        return as_solution_set(Solutions.of(points, steps, lines), cls)

    @property
    def minimal(self) -> Matrix:
        """The points from which all solutions are reached."""
        return self._model.minimal

    @property
    def homogeneous(self) -> Matrix:
        """The vectors that may be added to a solution."""
        return self._model.homogeneous

    @property
    def free(self) -> Matrix:
        """The vectors that may be added to a solution or subtracted from it."""
        return self._model.free

    @property
    def is_empty(self) -> bool:
        """Whether there is no solution."""
        return not self.minimal

    @property
    def is_finite_set(self) -> bool:
        """Whether there are finitely many solutions; ``minimal`` then lists them."""
        return self.is_empty or not (self.homogeneous or self.free)

    @property
    def is_iterable(self) -> bool:
        return True

    def __bool__(self) -> bool:
        return not self.is_empty

    def __len__(self) -> int:
        if not self.is_finite_set:
            raise TypeError("there are infinitely many solutions")
        return len(self.minimal)

    def __iter__(self) -> Iterator[Vector]:
        steps = [*self.homogeneous, *self.free, *map(negate, self.free)]
        return reachable(self.minimal, lambda x: [add(x, step) for step in steps])

    def __contains__(self, other: Any) -> bool:
        return super().__contains__(
            as_exact(as_list(other, "a solution") if is_sequence(other) else other)
        )

    def equals(self, other: "SolutionSet") -> bool:
        """Tell whether two sets have the same generators, up to a change of the free basis.

        For the least generators, which the solvers return, that is equality of the sets.

        >>> SolutionSet([(0,)], free=[(2,)]).equals(SolutionSet([(4,)], free=[(-2,)]))
        True
        """
        self._same_kind(other, SolutionSet)
        return self._normal_form() == other._normal_form()

    def _normal_form(self) -> Any:
        lines = hermite(self.free)
        parts = [{remainder(v, lines) for v in part} for part in (self.minimal, self.homogeneous)]
        return (lines, parts) if self.minimal else None

    def _contains(self, other: Basic) -> Any:
        entries = other.args if isinstance(other, Tuple) else (other,)
        if self.is_empty or len(entries) != len(self.minimal[0]):
            return None if other.is_Symbol and not self.is_empty else false
        if any(not isinstance(a, Expr) or a.is_integer is False for a in entries):
            return false
        if not all(a.is_Integer for a in entries):
            return None
        return true if self._model.holds(tuple(a.p for a in entries)) else false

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
    parts = model.minimal, model.homogeneous, model.free
    return fronted(kind, model, *map(integer_rows, parts))
