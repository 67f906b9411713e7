"""The public class ``CancellativeMonoid``."""

from __future__ import annotations

from collections.abc import Iterator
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
    RelationKind,
    Variables,
    VectorLike,
)
from ..control import as_seconds, watched
from ..core.memo import once
from ..core.vectors import Vector, sides
from ..errors import brief, choose
from ..ideals.lattice_ideal import LatticeIdeal
from ..ideals.reports import CrossCheck, run_cross_check
from ..lattices.lattice import as_lattice
from . import checks, syzygies
from .factorization import invariants, thesis
from .factorization.methods import FactorizationMixin
from .generators import Generators
from .models import Monoid
from .presentations import minimal_relations

Relations = tuple[tuple[Vector, Vector], ...]


class CancellativeMonoid(FactorizationMixin):
    """The sums of some elements of a product of copies of Z and Z/m.

    Every finitely generated commutative monoid in which ``a + c = b + c`` gives ``a = b`` is of
    this form. The ideal and the presentations are over ``generators`` as given. FactorizationMixin
    and their invariants are over ``minimal_generators()``, and need a monoid without units.

    Parameters
    ==========

    generators : matrix
        A list of integer vectors. One of SymPy's matrices gives its columns. See *Matrices* in
        ``help(sympy_monoids)``.
    moduli : sequence of int, optional
        Coordinate ``i`` counts modulo ``moduli[i]``, where 0 means Z.

    Examples
    ========

    >>> from sympy_monoids import CancellativeMonoid
    >>> M = CancellativeMonoid([(1, 2), (2, 5)], moduli=[3, 0])
    >>> (0, 7) in M, (1, 7) in M
    (True, False)
    >>> M.minimal_presentation()
    (((15, 0), (0, 6)),)

    See Also
    ========

    AffineSemigroup, NumericalSemigroup, PresentedMonoid, SemigroupRing

    References
    ==========

    .. [1] Rosales and García-Sánchez, Finitely Generated Commutative Monoids (1999).
    """

    _model: Monoid

    def __new__(
        cls, generators: MatrixLike, moduli: VectorLike | None = None
    ) -> CancellativeMonoid:
        vectors, size = as_generators(generators)
        checked = as_moduli(
            moduli, size if vectors or moduli is None else len(as_list(moduli, "moduli"))
        )
        return with_model(cls, Monoid(vectors, checked), integer_rows(vectors), integers(checked))

    @property
    def moduli(self) -> Vector:
        """The modulus of each coordinate, where 0 means Z.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([(1, 2), (2, 5)], moduli=[3, 0]).moduli
        (3, 0)

        See Also
        ========

        generators
        """
        return self._model.moduli

    @property
    def generators(self) -> tuple[Any, ...]:
        """The generators as they were given.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([(1, 2), (2, 4)]).generators
        ((1, 2), (2, 4))

        See Also
        ========

        minimal_generators
        """
        return self._model.elements(self._model.vectors)

    def __contains__(self, m: Element) -> bool:
        return self._model.contains(self._model.vector(m))

    def equals(self, other: CancellativeMonoid) -> bool:
        """Tell whether two monoids have the same elements, in the same group.

        Parameters
        ==========

        other : CancellativeMonoid
            Any cancellative, affine or numerical semigroup.

        Returns
        =======

        bool
            Whether each lies in the other. This is no test of isomorphism.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).equals(CancellativeMonoid([3, 2, 7]))
        True

        See Also
        ========

        is_subset
        """
        self._same_kind(other, CancellativeMonoid)
        return self.moduli == other.moduli and self <= other <= self

    def is_subset(self, other: CancellativeMonoid) -> bool:
        """Tell whether every element lies in another monoid; also written ``M <= N``.

        Parameters
        ==========

        other : CancellativeMonoid
            A monoid in the same group.

        Returns
        =======

        bool
            Whether it holds every generator of this one.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 2)]) <= AffineSemigroup([(1, 0), (0, 1)])
        True

        See Also
        ========

        equals
        """
        self._same_kind(other, CancellativeMonoid)
        if self.moduli != other.moduli:
            raise ValueError(f"{brief(self)} and {brief(other)} lie in different groups")
        return all(map(model_of(other).contains, watched(self._model.given().vectors)))

    @property
    def is_pointed(self) -> bool:
        """Whether 0 is the only unit: the Nakayama condition.

        Such a monoid is also called reduced, or positive.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([1], moduli=[5]).is_pointed
        False

        See Also
        ========

        minimal_generators, Lattice.positive_grading
        """
        return self._model.nonzero().height is not None

    @property
    def is_zero(self) -> bool:
        """Whether 0 is the only element.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([5], moduli=[5]).is_zero
        True

        See Also
        ========

        is_finite
        """
        return not self._model.nonzero().count

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements: every generator has finite order.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2], moduli=[5]).is_finite
        True

        See Also
        ========

        is_pointed
        """
        return not any(a and not m for v in self._model.vectors for a, m in zip(v, self.moduli))

    @property
    def is_commutative(self) -> bool:
        """Always: every monoid here is commutative.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).is_commutative
        True

        See Also
        ========

        is_finite
        """
        return True

    is_positive = ambiguous("is_positive", "see is_pointed and generators")
    is_nonnegative = ambiguous("is_nonnegative", "see is_pointed and generators")

    def minimal_generators(self) -> tuple[Any, ...]:
        """Return the generators that are needed.

        Without units these are the atoms: the elements that are no sum of two others. With units
        there is a choice, and earlier generators are preferred.

        Returns
        =======

        tuple of elements
            Some of ``generators``, in the given order.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([(2, 2), (0, 0), (1, 1), (1, 0), (1, 1)]).minimal_generators()
        ((1, 1), (1, 0))

        See Also
        ========

        generators, factorizations
        """
        return self._model.elements(self._model.minimal().vectors)

    def defining_ideal(self, gens: Variables | None = None) -> LatticeIdeal:
        """Return the ideal of the relations between the generators.

        The semigroup ring is the polynomial ring modulo this ideal.

        Parameters
        ==========

        gens : Symbol or sequence of Symbol, optional
            A variable for each given generator; by default ``x1, x2, ...``.

        Returns
        =======

        LatticeIdeal
            The semigroup ideal.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).defining_ideal().generating_set()
        {x1**3 - x2**2}

        See Also
        ========

        presentation, SemigroupRing, toric_ideal

        References
        ==========

        .. [1] Vigneron-Tenorio, Semigroup ideals and linear diophantine equations, Linear Algebra
           Appl. 295 (1999).
        """
        return LatticeIdeal(as_lattice(self._model.given().lattice), gens)

    @also_accepts("method", "engine")
    def presentation(
        self, *, method: IdealMethod = "auto", engine: EngineName = "auto"
    ) -> Relations:
        """Return relations between the generators that give all others.

        A relation ``(u, v)`` says that ``u[i]`` times generator ``i``, summed, is the same element
        as for ``v``.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, which ``"auto"`` is, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` or ``"elimination"``.
            See *Methods and engines* in ``help(sympy_monoids)``.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.

        Returns
        =======

        tuple of pairs of exponent tuples
            The relations, over the generators as given.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).presentation(method="combinatorial")
        (((3, 0), (0, 2)),)

        See Also
        ========

        minimal_presentation, defining_ideal, Lattice.markov_basis

        References
        ==========

        .. [1] Vigneron-Tenorio, Semigroup ideals and linear diophantine equations, Linear Algebra
           Appl. 295 (1999).
        """
        lattice = as_lattice(self._model.given().lattice)
        return tuple(map(sides, lattice.markov_basis(method=method, engine=engine)))

    @once
    def minimal_presentation(self) -> Relations:
        """Return a presentation from which no relation can be dropped.

        Without units, it also has the least number of relations.

        Returns
        =======

        tuple of pairs of exponent tuples
            Pairs of factorizations of one element, over the generators as given.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3, 0]).minimal_presentation()
        (((0, 0, 1), (0, 0, 0)), ((3, 0, 0), (0, 2, 0)))

        See Also
        ========

        presentation, betti_elements

        References
        ==========

        .. [1] Chapman, García-Sánchez, Llena and Rosales, Discrete Appl. Math. 154 (2006),
           Corollary 3.
        """
        return tuple(map(sides, minimal_relations(self._model.given())))

    def primitive_relations(self, kind: RelationKind = "ordinary") -> Relations:
        """Return the relations that are no sum of two others, each once.

        They are the Graver basis of the lattice of relations.

        Parameters
        ==========

        kind : str, default "ordinary"
            ``"ordinary"`` considers all relations, ``"equal"`` those whose sides have one length,
            and ``"monotone"`` those that do not shorten. The last are the most, since a sum of two
            others may then not count; either side of one may come first.

        Returns
        =======

        tuple of pairs of exponent tuples
            Pairs of factorizations of one element, over the generators as given.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> len(CancellativeMonoid([(1, 2), (0, 3), (1, 1), (2, 3)]).primitive_relations())
        8

        See Also
        ========

        minimal_presentation, Lattice.graver_basis

        References
        ==========

        .. [1] Chapman, García-Sánchez, Llena and Rosales, Discrete Appl. Math. 154 (2006).
        .. [2] Sánchez-Roselly, doctoral thesis (2015), chapter 3, §7.3.1.
        """
        return tuple(map(sides, choose("kind", kind, thesis.PRIMITIVE)(self._model.given())))

    def betti_elements(self) -> tuple[Any, ...]:
        """Return the elements whose factorizations fall into several R-classes.

        These are the elements at which the relations of any minimal presentation hold.

        Returns
        =======

        tuple of elements
            The elements, sorted.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([3, 5, 7]).betti_elements()
        ((10,), (12,), (14,))

        See Also
        ========

        r_classes, minimal_presentation, betti_numbers

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 7.
        """
        return self._model.elements(invariants.betti_elements(self._model.atoms()))

    def betti_numbers(self, characteristic: IntegerLike = 0) -> BettiTable:
        """Return the Betti numbers of the semigroup ring, graded by the monoid.

        They count the generators in each step of the minimal free resolution, over a variable for
        each minimal generator.

        Parameters
        ==========

        characteristic : int, default 0
            The characteristic of the field: 0 or a prime.

        Returns
        =======

        BettiTable
            A mapping from ``(i, element)``. Its ``totals()`` are the sums for each ``i``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> dict(NumericalSemigroup(4, 6, 9).betti_numbers())
        {(0, 0): 1, (1, 12): 1, (1, 18): 1, (2, 30): 1}

        See Also
        ========

        betti_elements, projective_dimension, PolynomialIdeal.betti_numbers

        References
        ==========

        .. [1] Miller and Sturmfels, Combinatorial Commutative Algebra (2005), Theorem 9.2. The time
           can double with each generator.
        """
        return BettiTable(syzygies.betti_numbers(self._model, as_characteristic(characteristic)))

    def projective_dimension(self, characteristic: IntegerLike = 0) -> int:
        """Return the length of the minimal resolution of the semigroup ring.

        Parameters
        ==========

        characteristic : int, default 0
            The characteristic of the field: 0 or a prime.

        Returns
        =======

        int
            The last step that has a Betti number.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).projective_dimension()
        3

        See Also
        ========

        betti_numbers, depth
        """
        return syzygies.projective_dimension(self._model, as_characteristic(characteristic))

    def depth(self, characteristic: IntegerLike = 0) -> int:
        """Return the depth of the semigroup ring.

        It equals the dimension exactly when the ring is Cohen-Macaulay.

        Parameters
        ==========

        characteristic : int, default 0
            The characteristic of the field: 0 or a prime.

        Returns
        =======

        int
            The number of minimal generators less the projective dimension.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).depth()
        1

        See Also
        ========

        projective_dimension, AffineSemigroup.is_cohen_macaulay

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), Theorem 1.3.3.
        """
        return self._model.atoms().count - self.projective_dimension(characteristic)

    def regularity(self, characteristic: IntegerLike = 0) -> int:
        """Return the Castelnuovo-Mumford regularity of the semigroup ring.

        Each minimal generator has degree 1 if that is a grading. Otherwise the monoid must have
        dimension 1, so that it has just one grading.

        Parameters
        ==========

        characteristic : int, default 0
            The characteristic of the field: 0 or a prime.

        Returns
        =======

        int
            The last row of the Betti table.

        Raises
        ======

        ValueError
            If there is no one natural grading.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).regularity()
        2

        See Also
        ========

        betti_numbers, PolynomialIdeal.regularity
        """
        return syzygies.regularity(self._model, as_characteristic(characteristic))

    def type(self, characteristic: IntegerLike = 0) -> int:
        """Return the last total Betti number, which for a Cohen-Macaulay ring is its type.

        Parameters
        ==========

        characteristic : int, default 0
            The characteristic of the field: 0 or a prime.

        Returns
        =======

        int
            1 for a Gorenstein ring.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(3, 0), (2, 1), (1, 2), (0, 3)]).type()
        2

        See Also
        ========

        betti_numbers, AffineSemigroup.is_gorenstein
        """
        return syzygies.type_of(self._model, as_characteristic(characteristic))

    def equal_length_monoid(self) -> CancellativeMonoid:
        """Return the monoid that the atoms generate with a 1 in front of each.

        Its factorizations are those of one element and one length, so its catenary degree is this
        monoid's equal catenary degree.

        Returns
        =======

        CancellativeMonoid
            The monoid called M^eq.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).equal_length_monoid()
        CancellativeMonoid([(1, 2), (1, 3)])

        See Also
        ========

        homogenization, catenary_degree

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 3.
        """
        return self._of(invariants.equal_length(self._model.atoms()))

    def homogenization(self) -> CancellativeMonoid:
        """Return the monoid that 0 and the atoms generate with a 1 in front of each.

        Its ideal is the homogenization of this monoid's, and its catenary degree the homogeneous
        one.

        Returns
        =======

        CancellativeMonoid
            The monoid called M^hom.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid
        >>> CancellativeMonoid([2, 3]).homogenization()
        CancellativeMonoid([(1, 0), (1, 2), (1, 3)])

        See Also
        ========

        equal_length_monoid, catenary_degree

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 3.
        """
        return self._of(invariants.homogenization(self._model.atoms()))

    def cross_check(self, seconds: float = 10) -> CrossCheck:
        """Compute each invariant by every method that applies, and compare the results.

        Nothing that is cached is used. A run that is out of time or memory counts for nothing, and
        agreement needs two finished runs for each invariant.

        Parameters
        ==========

        seconds : float, default 10
            The time that each run may take.

        Returns
        =======

        CrossCheck
            A report that prints as a table. It has ``agree``, and ``rows`` with ``invariant``,
            ``method``, ``engine``, ``status``, ``value`` and ``seconds``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 4, 5).cross_check().agree
        True

        See Also
        ========

        BinomialIdeal.cross_check, catenary_degree, presentation
        """
        return run_cross_check(checks.ways_of(self, self._recipes()), as_seconds(seconds))

    def _recipes(self) -> Iterator[checks.Recipe]:
        return checks.of_cancellative(self)

    def _of(self, generators: Generators) -> CancellativeMonoid:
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
