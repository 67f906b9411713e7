"""The public class ``CancellativeMonoid``."""

from itertools import permutations
from typing import Any

from sympy import Expr, Rational

from ..base.betti import BettiTable
from ..base.inputs.expressions import as_expression
from ..base.inputs.numbers import as_characteristic
from ..base.inputs.tables import as_entries, as_generators, as_list, as_moduli, is_sequence
from ..base.inputs.variables import variables_of
from ..base.notation import Notation, Piece
from ..base.objects import Call, MathObject, ambiguous, fronted, integer_rows, integers, model_of
from ..base.series import counting_expression
from ..base.types import Element, IntegerLike, MatrixLike, Variables, VectorLike
from ..core.memo import once
from ..core.search import linked_by_support
from ..core.vectors import Matrix, Vector, identity, sides
from ..diophantine.relations import linear_form
from ..errors import brief, choose
from ..ideals.lattice_ideal import LatticeIdeal
from ..ideals.models import LatticeBinomials
from ..lattices.engines import as_engine
from ..lattices.lattice import as_lattice
from . import distances, invariants, plots, syzygies
from .factorizations import ways
from .generators import Generators
from .models import Monoid
from .plots import Axes
from .presentations import minimal_relations

Relations = tuple[tuple[Vector, Vector], ...]


class CancellativeMonoid(MathObject):
    """The sums of some elements of a product of copies of Z and Z/m.

    Coordinate ``i`` counts modulo ``moduli[i]``, where 0 means Z. The ideal and
    the presentations are over ``generators`` as given. Factorizations and their
    invariants are over ``minimal_generators()``, and need a monoid without units.

    Examples
    ========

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
        return fronted(cls, Monoid(vectors, checked), integer_rows(vectors), integers(checked))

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

        >>> CancellativeMonoid([2, 3]).equals(CancellativeMonoid([3, 2, 7]))
        True
        """
        self._same_kind(other, CancellativeMonoid)
        pairs = permutations((self._model, model_of(other)))
        return self.moduli == other.moduli and all(
            b.holds(v) for a, b in pairs for v in a.given().vectors
        )

    @property
    def is_pointed(self) -> bool:
        """Whether 0 is the only unit: the Nakayama condition.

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

        >>> CancellativeMonoid([(2, 2), (0, 0), (1, 1), (1, 0), (1, 1)]).minimal_generators()
        ((1, 1), (1, 0))
        """
        return self._model.elements(self._model.minimal().vectors)

    def defining_ideal(self, gens: Variables | None = None) -> LatticeIdeal:
        """Return the ideal of the relations, with one variable for each given generator.

        >>> CancellativeMonoid([2, 3]).defining_ideal().generating_set()
        {x1**3 - x2**2}
        """
        return LatticeIdeal(as_lattice(self._model.given().lattice), gens)

    def presentation(self, method: str = "auto", engine: str = "auto") -> Relations:
        """Return relations that give all others, by any method for lattice ideals.

        >>> CancellativeMonoid([2, 3]).presentation(method="combinatorial")
        (((3, 0), (0, 2)),)
        """
        if method == engine == "auto":
            return tuple(map(sides, self._model.given().lattice.markov_basis()))
        return tuple(
            map(
                sides,
                LatticeBinomials(self._model.given().lattice).moves_by(method, as_engine(engine)),
            )
        )

    @once
    def minimal_presentation(self) -> Relations:
        """Return a presentation from which no relation can be dropped.

        Without units, it also has the least number of relations.

        >>> CancellativeMonoid([2, 3, 0]).minimal_presentation()
        (((0, 0, 1), (0, 0, 0)), ((3, 0, 0), (0, 2, 0)))
        """
        return tuple(map(sides, minimal_relations(self._model.given())))

    def primitive_relations(self) -> Relations:
        """Return the relations that are no sum of two others, each once.

        >>> len(CancellativeMonoid([(1, 2), (0, 3), (1, 1), (2, 3)]).primitive_relations())
        8
        """
        return tuple(map(sides, self._model.given().lattice.graver_basis()))

    def betti_elements(self) -> tuple[Any, ...]:
        """Return the elements whose factorizations fall into several R-classes.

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

    def factorizations(self, m: Element) -> Matrix:
        """Return all ways to write ``m`` in the minimal generators; none for a non-member.

        >>> CancellativeMonoid([3, 5, 7]).factorizations(10)
        ((0, 2, 0), (1, 0, 1))
        """
        return tuple(ways(self._model.atoms()).all(self._model.vector(m)))

    def denumerant(self, m: Element | Expr) -> int | Expr:
        """Return the number of factorizations; 0 for a non-member.

        If ``m`` is linear in a symbol, the result is a formula for all its natural values.

        >>> CancellativeMonoid([3, 5, 7]).denumerant(100)
        55
        """
        entries: list[Any] = as_entries(m, "an element") if is_sequence(m) else [m]
        if not (symbols := list(variables_of(a for a in entries if isinstance(a, Expr)))):
            return ways(self._model.atoms()).number(
                self._model.vector(entries if is_sequence(m) else m)
            )
        if len(symbols) > 1:
            raise ValueError(f"a formula has one symbol, but {brief(m)} has {len(symbols)}")
        direction, start = map(
            self._model.vector, zip(*(linear_form(as_expression(a), symbols) for a in entries))
        )
        return counting_expression(ways(self._model.atoms()).formula(direction, start), symbols[0])

    def r_classes(self, m: Element) -> tuple[Matrix, ...]:
        """Group the factorizations by chains in which neighbours share a generator.

        >>> CancellativeMonoid([3, 5, 7]).r_classes(10)
        (((0, 2, 0),), ((1, 0, 1),))
        """
        return tuple(map(tuple, linked_by_support(self._factorizations(m))))

    def lengths(self, m: Element) -> Vector:
        """Return the lengths of the factorizations, in increasing order.

        >>> CancellativeMonoid([10, 11, 23, 35]).lengths(77)
        (5, 6, 7)
        """
        return tuple(sorted(set(map(sum, self._factorizations(m)))))

    def delta_set(self, m: Element | None = None) -> Vector:
        """Return the differences between consecutive lengths, of one element or of all.

        >>> CancellativeMonoid([6, 9, 20]).delta_set()
        (1, 2, 3, 4)
        """
        return (
            self._model.whole(invariants.delta_set)
            if m is None
            else distances.gaps_between(self.lengths(m))
        )

    def elasticity(self, m: Element | None = None) -> Rational:
        """Return the longest length over the shortest, or the largest such ratio; 1 for 0.

        >>> CancellativeMonoid([10, 11, 23, 35]).elasticity(77)
        7/5
        """
        if m is None:
            return Rational(self._model.whole(invariants.elasticity))
        word = self._model.word(m)
        longest, shortest = (
            sum(self._model.rewriter(k).normal_form(word) or ()) for k in (True, False)
        )
        return Rational(longest or 1, shortest or 1)

    @property
    def is_half_factorial(self) -> bool:
        """Whether all factorizations of each element have the same length.

        >>> CancellativeMonoid([(2, 0), (1, 1), (0, 2)]).is_half_factorial
        True
        """
        return self.elasticity() == 1

    def catenary_degree(self, m: Element | None = None, kind: str = "ordinary") -> int:
        """Return the least step that chains of factorizations need, for ``m`` or for all.

        ``kind`` may also be ``"equal"``, ``"adjacent"``, ``"monotone"`` or ``"homogeneous"``.

        >>> M = CancellativeMonoid([10, 11, 23, 35])
        >>> M.catenary_degree(), M.catenary_degree(77, kind="equal")
        (7, 2)
        """
        if m is None:
            return self._model.whole(choose("kind", kind, invariants.CATENARY))
        return choose("kind", kind, distances.CATENARY)(self._factorizations(m))

    def tame_degree(self, m: Element | None = None) -> int:
        """Return how far a factorization can be from one that uses a given dividing atom.

        >>> M = CancellativeMonoid([10, 11, 23, 35])
        >>> M.tame_degree(), M.tame_degree(77)
        (9, 5)
        """
        return (
            self._model.whole(invariants.tame_degree)
            if m is None
            else distances.tame(self._factorizations(m))
        )

    def omega_primality(self, m: Element | None = None) -> int:
        """Return how many summands ``m`` may need to divide a sum, or the most for an atom.

        >>> M = CancellativeMonoid([3, 5, 7])
        >>> M.omega_primality(), M.omega_primality(3)
        (4, 2)
        """
        words = identity(self._model.atoms().count) if m is None else [self._model.word(m)]
        return max(map(self._model.omega, words), default=0)

    def equal_length_monoid(self) -> "CancellativeMonoid":
        """Return M^eq, generated by the atoms with a 1 in front.

        >>> CancellativeMonoid([2, 3]).equal_length_monoid()
        CancellativeMonoid([(1, 2), (1, 3)])
        """
        return self._of(invariants.equal_length(self._model.atoms()))

    def homogenization(self) -> "CancellativeMonoid":
        """Return M^hom, generated by 0 and the atoms, with a 1 in front.

        >>> CancellativeMonoid([2, 3]).homogenization()
        CancellativeMonoid([(1, 0), (1, 2), (1, 3)])
        """
        return self._of(invariants.homogenization(self._model.atoms()))

    def plot_factorizations(self, m: Element, ax: Axes | None = None) -> Axes:
        """Draw the factorizations of ``m`` with their distances, on a matplotlib ``Axes``.

        The bold edges are a minimal spanning tree; the longest is the catenary degree.

        >>> CancellativeMonoid([10, 11, 23, 35]).plot_factorizations(77).get_title()
        'Factorizations of (77,): catenary degree 3'
        """
        return plots.factorization_graph(
            self._factorizations(m), self._model.element(self._model.vector(m)), ax
        )

    def _of(self, generators: Generators) -> "CancellativeMonoid":
        return CancellativeMonoid(generators.vectors, generators.moduli)

    def _factorizations(self, m: Element) -> Matrix:
        if not (found := self.factorizations(m)):
            raise self._model.not_a_member(m)
        return found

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
