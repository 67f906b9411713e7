"""The Hilbert function and the Betti numbers of a quotient ring, in the weights that are given."""

from collections.abc import Sequence
from functools import partial

from sympy import S, Symbol

from ..base.betti import Degree
from ..base.inputs.tables import as_matrix, as_vector
from ..base.polynomials import from_terms
from ..base.types import MatrixLike
from ..core.counting.quasi import Chamber, tabulated
from ..core.counting.regions import Region
from ..core.groebner.hilbert_series import Polynomial, coefficient_of, hilbert_numerator
from ..core.homology.betti import Koszul, Resolution, lattice_resolution, monomial_resolution
from ..core.linear.echelon import LinearMap, kernel
from ..core.memo import once
from ..core.polyhedra.gradings import positive_grading
from ..core.vectors import Vector, dot, subtract, transpose
from ..errors import UndecidedError, brief
from ..lattices.lattice import as_degrees
from .general import General
from .models import Binomials, LatticeBinomials, specialised


class Graded:
    """An ideal that is homogeneous for some rows of weights."""

    def __init__(self, model: General, gens: Sequence[Symbol], weights: MatrixLike | None) -> None:
        count, is_matrix = model.count, False
        if weights is not None:
            self.rows, width = as_matrix(weights, "weights")
            is_matrix = len(self.rows) > 1 and (width, len(self.rows)) != (1, count)
        if is_matrix:
            self.rows = tuple(as_vector(row, "each row of weights", count) for row in self.rows)
        else:
            self.rows = (
                as_degrees(
                    count,
                    None if weights is None else [a for row in self.rows for a in row],
                    "weights",
                ),
            )
        self.model, self.degrees = model, transpose(self.rows, count)
        if is_matrix and positive_grading(kernel(self.rows, count), count) is None:
            raise ValueError(
                "no combination of the rows of the weights is positive on all variables"
            )
        for row in self.rows:
            if (uneven := model.inhomogeneous(row)) is not None:
                raise ValueError(
                    f"the ideal is not homogeneous for the weights {brief(row)}: it holds "
                    f"{brief(from_terms(uneven, gens))}, but not its terms"
                )

    def numerator(self) -> Polynomial:
        return hilbert_numerator(
            self.model.leads(self.model.cheap_order()), self.degrees, len(self.rows)
        )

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
        if self.model.holds({(0,) * self.model.count: S.One}):
            return []
        found = resolution(self.model)
        is_positive = min(self.rows[0], default=1) > 0
        levels = (
            self.rows[0]
            if is_positive
            else positive_grading(kernel(self.rows, self.model.count), self.model.count)
        )
        numbers = []
        for i, term, rank in found.numbers(self.model.characteristic):
            degree = tuple([dot(row, term) for row in (levels or (), *self.rows)])
            numbers.append((i, degree[1:] if self.rows[1:] else degree[1], degree[0], rank))
        return numbers


@once
def resolution(model: General) -> Resolution | Koszul:
    own = specialised(model)
    if isinstance(own, Binomials) and (monomials := own.monomials()) is not None:
        if monomials and not any(monomials[0]):
            raise ValueError("the quotient by the unit ideal is 0, so this is not defined")
        return monomial_resolution(monomials, own.count)
    if not isinstance(own, LatticeBinomials) and not (
        isinstance(own, Binomials) and own.structure().is_lattice_ideal()
    ):
        raise UndecidedError("resolutions are computed for monomial ideals and lattice ideals only")
    return lattice_resolution(own.graded_lattice("a minimal resolution"))
