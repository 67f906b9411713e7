"""The Hilbert function and the Betti numbers of a quotient ring, in the weights that are given."""

from collections.abc import Sequence
from functools import partial
from itertools import islice

from sympy import Symbol

from ..base.betti import Degree
from ..base.inputs.tables import as_matrix, as_vector
from ..base.types import MatrixLike
from ..core.counting.quasi import Chamber, tabulated
from ..core.counting.regions import Region
from ..core.groebner.hilbert_series import Numerator, coefficient_of, hilbert_numerator
from ..core.homology.betti import Koszul, Resolution, lattice_resolution, monomial_resolution
from ..core.lattices.lattice import IntLattice
from ..core.linear.echelon import LinearMap, kernel
from ..core.memo import once
from ..core.polyhedra.gradings import positive_grading
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Vector, dot, subtract, transpose
from ..errors import UndecidedError, brief
from ..lattices.lattice import as_degrees
from .models.binomial import BinomialModel, LatticeModel, specialize
from .models.ideal import IdealModel


class Graded:
    """An ideal that is homogeneous for some rows of weights."""

    def __init__(
        self, model: IdealModel, gens: Sequence[Symbol], weights: MatrixLike | None
    ) -> None:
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
                    f"{brief(model.ring.to_expression(uneven, gens))}, but not its terms"
                )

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
def lattice_of(model: IdealModel) -> IntLattice | None:
    """Return the lattice of a proper binomial ideal modulo which no variable divides zero.

    Its coefficients are a character of the lattice. Over the algebraic closure that extends to all
    of Z^n, so scaling the variables makes each of them 1 (Eisenbud and Sturmfels, 1996, §2).
    """
    own = specialize(model)
    if isinstance(own, LatticeModel):
        return own.lattice
    cell = own.structure().cell() if isinstance(own, BinomialModel) else None
    if cell is None or cell.variables != (1 << own.count) - 1:
        return None
    return IntLattice(own.differences(), own.count)


@once
def homogeneous_form(model: IdealModel) -> IdealModel:
    """Return the ideal by its reduced basis, which is homogeneous whenever the ideal is."""
    return model.ideal_of(model.any_basis().polynomials())


@once
def regular_sequence(model: IdealModel) -> list[Polynomial] | None:
    """Return as many homogeneous generators as the codimension, if so few are enough."""
    own = homogeneous_form(model)
    grading = own.grading()
    if grading is None:
        return None
    codimension = model.count - model.dimension()
    needed = list(islice(own.irredundant(grading), codimension + 1))
    return needed if len(needed) == codimension else None


def check_proper(model: IdealModel) -> None:
    if model.is_unit_ideal():
        raise ValueError("the quotient by the unit ideal is 0, so this is not defined")


@once
def resolution(model: IdealModel) -> Resolution | Koszul:
    own = specialize(model)
    check_proper(own)
    if isinstance(own, BinomialModel) and (monomials := own.monomials()) is not None:
        return monomial_resolution(monomials, own.count)
    if (lattice := lattice_of(own)) is not None:
        if lattice.positive_grading() is None:
            raise ValueError(
                "a minimal resolution needs a positive grading, and the lattice has none"
            )
        return lattice_resolution(lattice)
    if (sequence := regular_sequence(own)) is None:
        raise UndecidedError(
            "resolutions are computed only for monomial ideals, lattice ideals and homogeneous "
            "complete intersections"
        )
    gradings = kernel(homogeneous_form(own).differences(), own.count)
    terms = [next(iter(f)) for f in sequence]
    return Koszul(terms, own.count, lambda term: tuple(dot(row, term) for row in gradings))
