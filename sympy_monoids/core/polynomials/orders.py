"""Gradings and term orders of a polynomial ring."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from operator import mul

from ..vectors import Matrix, Rows, Vector, identity, indicator, negate, unit


@dataclass(frozen=True)
class Grading:
    """A positive weight for each variable. It gives degrees, and does not order monomials."""

    weights: Vector

    @classmethod
    def standard(cls, count: int) -> "Grading":
        """Return the grading of so many variables by total degree."""
        return cls((1,) * count)

    def degree(self, monomial: Sequence[int]) -> int:
        """Return the weighted degree of a monomial."""
        return sum(map(mul, self.weights, monomial))

    def is_homogeneous(self, monomials: Iterable[Vector]) -> bool:
        """Tell whether the monomials of a polynomial all have one degree."""
        return len(set(map(self.degree, monomials))) <= 1

    def order(self) -> "TermOrder":
        """Return the term order that compares degrees first, and then as grevlex does."""
        return TermOrder.of_weights([self.weights], len(self.weights))


@dataclass(frozen=True)
class TermOrder:
    """A total order: by some rows of weights, and then reverse lexicographic.

    The last comparison is part of the order, and no algorithm adds one of its own. It starts from
    the last variable. So a new variable goes in front, where it cannot disturb the others' order.

    >>> order = TermOrder.grevlex(2)
    >>> sorted([(2, 0), (0, 1), (1, 1)], key=order.key)
    [(0, 1), (1, 1), (2, 0)]
    """

    rows: Matrix
    #: So many last variables stand for coefficients. They have no weight when pairs are taken.
    weightless: int = 0

    @classmethod
    def of_weights(cls, rows: Rows, count: int) -> "TermOrder":
        """Return the order on ``count`` variables by some weights, whose ties go to grevlex."""
        return cls(tuple(dict.fromkeys([*map(tuple, rows), (1,) * count])))

    @classmethod
    def grevlex(cls, count: int) -> "TermOrder":
        """Return the graded reverse lexicographic order on so many variables."""
        return cls.of_weights((), count)

    @classmethod
    def lex(cls, count: int) -> "TermOrder":
        """Return the lexicographic order on so many variables."""
        return cls.of_weights(identity(count), count)

    @property
    def count(self) -> int:
        """The number of variables."""
        return len(self.rows[0])

    def key(self, monomial: Vector) -> Vector:
        """Return a key that sorts monomials in increasing order."""
        return (*[sum(map(mul, row, monomial)) for row in self.rows], *negate(monomial[::-1]))

    def weights_before_grevlex(self) -> Matrix:
        """Return the order as lattices take it. It must have come from ``of_weights``."""
        return self.rows[:-1] if set(self.rows[-1]) <= {1} else self.rows

    def grading(self) -> Grading | None:
        """Return the grading that the order compares first, if it starts with one."""
        return Grading(self.rows[0]) if min(self.rows[0], default=1) > 0 else None

    def degrees(self) -> Grading:
        """Return the grading that the order starts with, or else the one by total degree."""
        upper = self.restrict_to(range(self.count - self.weightless))
        return Grading(
            (upper.grading() or Grading.standard(upper.count)).weights + (0,) * self.weightless
        )

    def starts_with_degrees(self) -> bool:
        """Tell whether the order compares ``degrees`` first."""
        return self.rows[0] == self.degrees().weights

    def graded_by(self, grading: Grading) -> "TermOrder":
        """Return the order that compares degrees first, and then as this one does."""
        return TermOrder(tuple(dict.fromkeys([grading.weights, *self.rows])))

    def eliminating(self, variables: Iterable[int]) -> "TermOrder":
        """Return the order that first compares the total degree in some variables."""
        chosen = indicator(sum(1 << j for j in set(variables)), self.count)
        return TermOrder(tuple(dict.fromkeys([chosen, *self.rows])))

    def then(self, lower: "TermOrder") -> "TermOrder":
        """Return the block order in which the variables of another order follow, and break ties."""
        if not lower.count:
            return self
        ties = [unit(j, self.count, -1) for j in reversed(range(self.count))]
        upper = [row + (0,) * lower.count for row in (*self.rows, *ties)]
        return TermOrder((*upper, *((0,) * self.count + row for row in lower.rows)))

    def restrict_to(self, variables: Sequence[int]) -> "TermOrder":
        """Return the order on the monomials in some variables, which are given increasing."""
        return TermOrder(tuple(tuple([row[j] for j in variables]) for row in self.rows))

    def homogenize(self, grading: Grading) -> "TermOrder":
        """Return the order for one more variable of weight 1, in front.

        Within a degree, it compares two monomials as this order does without the new variable.
        """
        return TermOrder(((1, *grading.weights), *((0, *row) for row in self.rows)))
