"""The minimal free resolution of an ideal with a positive grading.

Schreyer's algorithm serves every such ideal. A complete intersection has Koszul's complex, and for
monomial and lattice ideals simplicial complexes are a second method.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

from ..control import watched
from ..core.fields import Coefficient
from ..core.homology.betti import Koszul, Resolution, lattice_resolution, monomial_resolution
from ..core.lattices.lattice import IntLattice
from ..core.memo import once
from ..core.polynomials.minimal import minimal_maps
from ..core.polynomials.orders import Grading, TermOrder
from ..core.polynomials.rings import Polynomial, used_variables
from ..core.polynomials.schreyer import BettiNumber, Schreyer
from ..core.races import or_withdraw, race
from ..core.vectors import Vector, unit
from .cofactors import cofactors
from .models.binomial import BinomialModel, LatticeModel, specialize
from .models.ideal import IdealModel
from .polynomial_ring import Basis, PolynomialRing

#: The columns of a matrix. Each has its entries that are not 0, by their rows.
Columns: TypeAlias = list[dict[int, Polynomial]]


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


def check_proper(model: IdealModel) -> None:
    """Refuse the unit ideal."""
    if model.is_unit_ideal():
        raise ValueError("the quotient by the unit ideal is 0, so this is not defined")


def checked_grading(model: IdealModel) -> Grading:
    """Return a positive grading of a proper ideal, and refuse any other."""
    check_proper(model)
    if (grading := model.homogeneous_form().grading()) is None:
        raise ValueError("a minimal resolution needs a positive grading, and the ideal has none")
    return grading


def graded_basis(model: IdealModel) -> Basis:
    """Return the basis in reverse lex whose frame is likely to be smallest.

    The lightest variable is the last.
    """
    weights = checked_grading(model).weights
    if len(set(weights)) < 2:
        return model.any_basis()
    by_weight = sorted(range(model.count), key=lambda j: (weights[j], -j))
    rows = [weights, *(unit(j, model.count, -1) for j in by_weight)]
    return model.basis(TermOrder.of_weights(rows, model.count))


def by_schreyer(model: IdealModel) -> list[BettiNumber]:
    """Return the Betti numbers by Schreyer's algorithm.

    The variables that occur in no leading term are a regular sequence. With them set to 0, the
    basis stays one, and the Betti numbers stay too (Bruns and Herzog, Proposition 1.1.5).
    """
    basis = graded_basis(model)
    regular = set(range(model.count)).difference(used_variables([dict.fromkeys(basis.leads(), 1)]))
    cut = [
        {m: c for m, c in f.items() if not any(m[j] for j in regular)} for f in basis.polynomials()
    ]
    return Schreyer(basis.ring.containing(cut), cut).betti_numbers()


def _complexes(model: IdealModel) -> Resolution | Koszul | None:
    own = specialize(model)
    if isinstance(own, BinomialModel) and (monomials := own.monomials()) is not None:
        return monomial_resolution(monomials, own.count)
    lattice = lattice_of(model)
    return None if lattice is None else lattice_resolution(lattice)


def has_complexes(model: IdealModel) -> bool:
    """Tell whether a binomial ideal is a proper one of monomials, or that of a lattice."""
    if isinstance(model, LatticeModel):
        return True
    return all(len(f) == 1 and any(*f) for f in model.generators())


def by_complexes(model: IdealModel) -> list[BettiNumber] | None:
    """Return the Betti numbers of a monomial or a lattice ideal by homology; else ``None``."""
    if (found := _complexes(model)) is None:
        return None
    return [BettiNumber(*own) for own in found.numbers(model.characteristic)]


def _has_few_generators(model: IdealModel) -> bool:
    """Tell whether the generators, as they are, are homogeneous and as few as the codimension."""
    return len(model.generators()) == model.count - model.dimension() and bool(model.grading())


def _by_koszul(model: IdealModel) -> list[BettiNumber] | None:
    """Return the Betti numbers of a complete intersection; else ``None``."""
    own = model.homogeneous_form()
    if len(generators := own.minimal_generators()) != model.count - model.dimension():
        return None
    terms = [next(iter(f)) for f in generators]
    koszul = Koszul(terms, own.count, IntLattice(own.differences(), own.count).coset)
    return [BettiNumber(*number) for number in koszul.numbers(model.characteristic)]


@once
def betti_numbers(model: IdealModel) -> list[BettiNumber]:
    """Return the Betti numbers of the quotient ring, in the largest grading of the ideal."""
    checked_grading(model)
    methods: dict[str, Callable[[], list[BettiNumber]]] = {
        "Schreyer": lambda: by_schreyer(model),
        "Koszul": lambda: or_withdraw(_by_koszul(model)),
        "complexes": lambda: or_withdraw(by_complexes(model)),
    }
    return methods["Koszul"]() if _has_few_generators(model) else race("Betti numbers", methods)


def last_step(model: IdealModel) -> tuple[int, int]:
    """Return the projective dimension of the quotient ring, and the Betti number there."""

    def from_table() -> tuple[int, int]:
        numbers = betti_numbers(model)
        last = max(own.level for own in numbers)
        return last, sum(own.number for own in numbers if own.level == last)

    def from_the_end() -> tuple[int, int]:
        return or_withdraw(_complexes(model)).last(model.characteristic)

    checked_grading(model)
    if _has_few_generators(model):
        return len(model.generators()), 1
    return race("last step", {"table": from_table, "complexes": from_the_end}, share=1)


def later_maps(model: IdealModel, generators: Sequence[Polynomial]) -> list[Columns]:
    """Return the maps of a minimal resolution after the first, which has these minimal generators.

    Those must be homogeneous in a positive grading.
    """
    check_proper(model)
    if len(generators) < 2:
        return []
    grading = checked_grading(model.ideal_of(generators))
    basis = graded_basis(model)
    ring = basis.ring.containing(basis.polynomials())
    first, second, *rest = minimal_maps(ring, grading, Schreyer(ring, basis.polynomials()).images())
    change = cofactors(ring, grading, generators, [column[0] for column in first])
    ring = ring.containing([*generators, *basis.polynomials()])
    maps = [[_in_new_basis(ring, column, change) for column in second], *rest]
    return list(_normalized(ring, maps)) if ring.field.is_prime_field else maps


def _normalized(ring: PolynomialRing, maps: Sequence[Columns]) -> Iterator[Columns]:
    """Scale each basis element so that its image is monic, or over Q integral and primitive."""
    scales: list[Coefficient] = []
    for columns in maps:
        found, divisors, scales = [], scales, []
        for column in watched(columns):
            keys = sorted(((k, m) for k, f in column.items() for m in f), reverse=True)
            given = [
                ring.field.divide(column[k][m], divisors[k] if divisors else 1) for k, m in keys
            ]
            normal = ring.field.normalize(given)
            scales.append(ring.field.divide(normal[0], given[0]))
            found.append({k: dict[Vector, Coefficient]() for k in column})
            for (k, m), c in zip(keys, normal):
                found[-1][k][m] = c
        yield found


def _in_new_basis(
    ring: PolynomialRing, column: dict[int, Polynomial], change: Sequence[Sequence[Polynomial]]
) -> dict[int, Polynomial]:
    """Return a column in a new basis, given each old basis element in it."""
    terms = defaultdict(list)
    for old, entry in column.items():
        for new, factor in enumerate(change[old]):
            if factor:
                terms[new].append(ring.multiply(entry, factor))
    return {new: entry for new, own in terms.items() if (entry := ring.add(*own))}
