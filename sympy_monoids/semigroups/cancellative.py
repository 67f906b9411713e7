"""The public class ``CancellativeMonoid``."""

from typing import Any

from ..base.betti import BettiTable
from ..base.inputs.numbers import as_characteristic
from ..base.inputs.tables import as_generators, as_list, as_moduli
from ..base.notation import Notation, Piece
from ..base.objects import Call, ambiguous, integer_rows, integers, model_of, with_model
from ..base.spellings import also_accepts
from ..base.types import (
    Element,
    EngineName,
    IdealMethod,
    IntegerLike,
    MatrixLike,
    Variables,
    VectorLike,
)
from ..control import watched
from ..core.memo import once
from ..core.vectors import Vector, sides
from ..errors import brief
from ..ideals.lattice_ideal import LatticeIdeal
from ..lattices.lattice import as_lattice
from . import syzygies
from .factorization import invariants
from .factorization.methods import Factorizations
from .generators import Generators
from .models import Monoid
from .presentations import minimal_relations

Relations = tuple[tuple[Vector, Vector], ...]


class CancellativeMonoid(Factorizations):
    """The sums of some elements of a product of copies of Z and Z/m.

    Coordinate ``i`` counts modulo ``moduli[i]``, where 0 means Z. The ideal and
    the presentations are over ``generators`` as given. Factorizations and their
    invariants are over ``minimal_generators()``, and need a monoid without units.

    Examples
    ========

    >>> from sympy_monoids import CancellativeMonoid
    >>> M = CancellativeMonoid([(1, 2), (2, 5)], moduli=[3, 0])
    >>> (0, 7) in M, (1, 7) in M
    (True, False)
    >>> M.minimal_presentation()
    (((15, 0), (0, 6)),)
    """

    _model: Monoid

    def __new__(
        cls, generators: MatrixLike, moduli: VectorLike | None = None
    ) -> "CancellativeMonoid":
        vectors, size = as_generators(generators)
        checked = as_moduli(
            moduli, size if vectors or moduli is None else len(as_list(moduli, "moduli"))
        )
        return with_model(cls, Monoid(vectors, checked), integer_rows(vectors), integers(checked))

    @property
    def moduli(self) -> Vector:
        """The modulus of each coordinate."""
        return self._model.moduli

    @property
    def generators(self) -> tuple[Any, ...]:
        """The generators as they were given."""
        return self._model.elements(self._model.vectors)

    def __contains__(self, m: Element) -> bool:
        return self._model.holds(self._model.vector(m))

    def equals(self, other: "CancellativeMonoid") -> bool:
        """Tell whether two monoids have the same elements, in the same group.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).equals(CancellativeMonoid([3, 2, 7]))
        True
        """
        self._same_kind(other, CancellativeMonoid)
        return self.moduli == other.moduli and self <= other <= self

    def is_subset(self, other: "CancellativeMonoid") -> bool:
        self._same_kind(other, CancellativeMonoid)
        if self.moduli != other.moduli:
            raise ValueError(f"{brief(self)} and {brief(other)} lie in different groups")
        return all(map(model_of(other).holds, watched(self._model.given().vectors)))

    @property
    def is_pointed(self) -> bool:
        """Whether 0 is the only unit: the Nakayama condition.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([1], moduli=[5]).is_pointed
        False
        """
        return self._model.nonzero().height is not None

    @property
    def is_zero(self) -> bool:
        """Whether 0 is the only element."""
        return not self._model.nonzero().count

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements: every generator has finite order."""
        return not any(a and not m for v in self._model.vectors for a, m in zip(v, self.moduli))

    @property
    def is_commutative(self) -> bool:
        """Always: every monoid here is commutative."""
        return True

    is_positive = ambiguous("is_positive", "see is_pointed and generators")
    is_nonnegative = ambiguous("is_nonnegative", "see is_pointed and generators")

    def minimal_generators(self) -> tuple[Any, ...]:
        """Return the generators that are needed, in the given order.

        With units there is a choice, and earlier generators are preferred.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([(2, 2), (0, 0), (1, 1), (1, 0), (1, 1)]).minimal_generators()
        ((1, 1), (1, 0))
        """
        return self._model.elements(self._model.minimal().vectors)

    def defining_ideal(self, gens: Variables | None = None) -> LatticeIdeal:
        """Return the ideal of the relations, with one variable for each given generator.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).defining_ideal().generating_set()
        {x1**3 - x2**2}
        """
        return LatticeIdeal(as_lattice(self._model.given().lattice), gens)

    @also_accepts("method", "engine")
    def presentation(
        self, *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> Relations:
        """Return relations that give all others, by any method for lattice ideals.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).presentation(method="combinatorial")
        (((3, 0), (0, 2)),)
        """
        lattice = as_lattice(self._model.given().lattice)
        return tuple(map(sides, lattice.markov_basis(method=method, engine=engine)))

    @once
    def minimal_presentation(self) -> Relations:
        """Return a presentation from which no relation can be dropped.

        Without units, it also has the least number of relations.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3, 0]).minimal_presentation()
        (((0, 0, 1), (0, 0, 0)), ((3, 0, 0), (0, 2, 0)))
        """
        return tuple(map(sides, minimal_relations(self._model.given())))

    def primitive_relations(self) -> Relations:
        """Return the relations that are no sum of two others, each once.

        >>> from sympy_monoids import CancellativeMonoid
        >>> len(CancellativeMonoid([(1, 2), (0, 3), (1, 1), (2, 3)]).primitive_relations())
        8
        """
        return tuple(map(sides, self._model.given().lattice.graver_basis()))

    def betti_elements(self) -> tuple[Any, ...]:
        """Return the elements whose factorizations fall into several R-classes.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).betti_elements()
        ((10,), (12,), (14,))
        """
        return self._model.elements(invariants.betti_elements(self._model.atoms()))

    def betti_numbers(self, characteristic: IntegerLike = 0) -> BettiTable:
        """Return the Betti numbers of the semigroup ring over the minimal generators; degrees are
        elements.

        >>> from sympy_monoids import NumericalSemigroup
        >>> dict(NumericalSemigroup(4, 6, 9).betti_numbers())
        {(0, 0): 1, (1, 12): 1, (1, 18): 1, (2, 30): 1}
        """
        return BettiTable(syzygies.betti_numbers(self._model, as_characteristic(characteristic)))

    def projective_dimension(self, characteristic: IntegerLike = 0) -> int:
        """Return the length of the minimal resolution.

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).projective_dimension()
        3
        """
        return syzygies.projective_dimension(self._model, as_characteristic(characteristic))

    def depth(self, characteristic: IntegerLike = 0) -> int:
        """Return the depth of the semigroup ring.

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).depth()
        1
        """
        return self._model.atoms().count - self.projective_dimension(characteristic)

    def regularity(self, characteristic: IntegerLike = 0) -> int:
        """Return the last row of the Betti table: for lengths if those are a grading, else in
        dimension 1.

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).regularity()
        2
        """
        return syzygies.regularity(self._model, as_characteristic(characteristic))

    def type(self, characteristic: IntegerLike = 0) -> int:
        """Return the last total Betti number, which for a Cohen-Macaulay ring is its type.

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(3, 0), (2, 1), (1, 2), (0, 3)]).type()
        2
        """
        return syzygies.type_of(self._model, as_characteristic(characteristic))

    def equal_length_monoid(self) -> "CancellativeMonoid":
        """Return M^eq, generated by the atoms with a 1 in front.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).equal_length_monoid()
        CancellativeMonoid([(1, 2), (1, 3)])
        """
        return self._of(invariants.equal_length(self._model.atoms()))

    def homogenization(self) -> "CancellativeMonoid":
        """Return M^hom, generated by 0 and the atoms, with a 1 in front.

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).homogenization()
        CancellativeMonoid([(1, 0), (1, 2), (1, 3)])
        """
        return self._of(invariants.homogenization(self._model.atoms()))

    def _of(self, generators: Generators) -> "CancellativeMonoid":
        return CancellativeMonoid(generators.vectors, generators.moduli)

    def _call(self) -> Call:
        is_implied = not any(self.moduli) and (self._model.vectors or not self.moduli)
        return [list(self._model.vectors)], {} if is_implied else {"moduli": list(self.moduli)}

    def _written(self, notation: Notation) -> Piece:
        span = notation.angled(notation.listing(self.generators))
        if not any(self.moduli):
            return span
        cyclic = [
            notation.row(notation.integers(), notation.text(f"/{m}" if m else ""))
            for m in self.moduli
        ]
        times = notation.sign(r"\times", " × ", " x ")
        return notation.row(span, notation.subset(), *[p for c in cyclic for p in (times, c)][1:])
