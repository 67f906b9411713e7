"""The graded ring of a monoid, for the powers of its maximal ideal."""

from collections.abc import Sequence

from sympy import Expr, Symbol

from ...base.polynomials import monomial
from ...control import watched
from ...core.groebner.hilbert_series import Numerator, coefficient_of, hilbert_numerator
from ...core.memo import once
from ...core.vectors import Matrix, positive_part, sides, unit
from ..generators import Generators


@once
def standard_basis(atoms: Generators) -> Matrix:
    """Return a Gröbner basis in which the shorter side leads, and then the one with less of the
    least atom.
    """
    cheapest = unit(atoms.grading.index(min(atoms.grading)), atoms.count, -1)
    return atoms.lattice.groebner_basis([(-1,) * atoms.count, cheapest])


def lowest_forms(atoms: Generators, gens: Sequence[Symbol]) -> list[Expr]:
    pairs = map(sides, watched(standard_basis(atoms)))
    return [monomial(gens, a) - (monomial(gens, b) if sum(a) == sum(b) else 0) for a, b in pairs]


def is_cohen_macaulay(atoms: Generators) -> bool:
    """In dimension 1 the least atom must be regular, so it must divide no lead (Bayer and
    Stillman).
    """
    j = atoms.grading.index(min(atoms.grading))
    return all(v[j] <= 0 for v in standard_basis(atoms))


@once
def _numerator(atoms: Generators) -> Numerator:
    return hilbert_numerator(
        list(map(positive_part, standard_basis(atoms))), [(1,)] * atoms.count, 1
    )


def hilbert_function(atoms: Generators, n: int) -> int:
    return coefficient_of(_numerator(atoms), atoms.count, n)
