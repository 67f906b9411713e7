"""The Hilbert function and the Betti numbers of a quotient ring, in the weights that are given."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import chain

from sympy import Symbol

from ..base.betti import Degree
from ..base.inputs.tables import as_matrix, as_vector
from ..base.types import MatrixLike
from ..core.counting.quasi import Chamber, tabulated
from ..core.counting.regions import Region
from ..core.groebner.hilbert_series import Numerator, coefficient_of, hilbert_numerator
from ..core.linear.echelon import LinearMap, kernel
from ..core.polyhedra.gradings import positive_grading
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Matrix, Vector, dot, subtract, transpose
from ..errors import brief
from ..lattices.lattice import as_degrees
from .models.binomial import LatticeModel
from .models.ideal import IdealModel
from .resolutions import betti_numbers


def _as_rows(weights: MatrixLike, count: int) -> Matrix:
    """Return positive weights as one row, or the rows of a multigrading."""
    rows, width = as_matrix(weights, "weights")
    if len(rows) < 2 or (width, len(rows)) == (1, count):
        return (as_degrees(count, [a for row in rows for a in row], "weights"),)
    rows = tuple(as_vector(row, "each row of weights", count) for row in rows)
    if positive_grading(kernel(rows, count), count) is None:
        raise ValueError("no combination of the rows of the weights is positive on all variables")
    return rows


def _natural_weights(model: IdealModel, of_map: Iterable[Vector]) -> Vector | None:
    """Return the usual degrees, those of a map, or the only positive ones, as the ideal allows."""
    for weights in chain([(1,) * model.count], of_map):
        if min(weights, default=1) > 0 and model.inhomogeneous(weights) is None:
            return weights
    own = model if isinstance(model, LatticeModel) else model.by_basis()
    grading = own.grading()
    return grading.weights if grading and len(own.differences()) == own.count - 1 else None


class Graded:
    """An ideal that is homogeneous for some rows of weights; by default for its natural ones."""

    def __init__(
        self,
        model: IdealModel,
        gens: Sequence[Symbol],
        weights: MatrixLike | None,
        of_map: Iterable[Vector] = (),
    ) -> None:
        if weights is None:
            self.rows: Matrix = (_natural_weights(model, of_map) or (1,) * model.count,)
        else:
            self.rows = _as_rows(weights, model.count)
        self.model, self.degrees = model, transpose(self.rows, model.count)
        for row in self.rows:
            if (uneven := model.inhomogeneous(row)) is not None:
                raise ValueError(
                    f"the ideal is not homogeneous for the weights {brief(row)}: it holds "
                    f"{brief(model.ring.to_expression(uneven, gens))}, but not its terms; "
                    f"{self._advice()}"
                )

    def _advice(self) -> str:
        grading = self.model.homogeneous_form().grading()
        if grading is None:
            return "it has no positive grading, but homogenize() gives one that has"
        return f"it is homogeneous for grading={list(grading.weights)}"

    def are_homogeneous(self, polynomials: Sequence[Polynomial]) -> bool:
        return all(len({dot(row, m) for m in f}) == 1 for f in polynomials for row in self.rows)

    def numerator(self) -> Numerator:
        return hilbert_numerator(self.model.any_basis().leads(), self.degrees, len(self.rows))

    def function(self, degree: Vector) -> int:
        count = self.model.count
        if self.rows == ((1,) * count,):
            return coefficient_of(self.numerator(), count, degree[0])
        linear, equations, total = (
            LinearMap(self.rows, count),
            (self.rows, (0,) * len(self.rows)),
            0,
        )
        for shift, c in self.numerator().items():
            if (origin := linear.preimage(subtract(degree, shift))) is not None:
                total += c * (Region(origin, linear.kernel, count, equations).size() or 0)
        return total

    def polynomial(self) -> Chamber:
        numerator, size = self.numerator(), self.model.dimension()
        start = max(numerator, default=(0,))[0] + 1
        return tabulated(
            partial(coefficient_of, numerator, self.model.count), start, None, 1, max(size - 1, 0)
        )

    def betti_numbers(self) -> list[tuple[int, Degree, int, int]]:
        """Return what a ``BettiTable`` is made from."""
        if self.model.is_unit_ideal():
            return []
        if len(self.rows) == 1:
            totals = Counter[tuple[int, int]]()
            for i, term, rank in betti_numbers(self.model):
                totals[i, dot(self.rows[0], term)] += rank
            return [(i, degree, degree, rank) for (i, degree), rank in totals.items()]
        is_positive = min(self.rows[0], default=1) > 0
        levels = (
            self.rows[0]
            if is_positive
            else positive_grading(kernel(self.rows, self.model.count), self.model.count)
        )
        numbers: list[tuple[int, Degree, int, int]] = []
        for i, term, rank in betti_numbers(self.model):
            degree = tuple([dot(row, term) for row in (levels or (), *self.rows)])
            numbers.append((i, degree[1:], degree[0], rank))
        return numbers
