"""The named families that a numerical semigroup may belong to."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...control import watched
from ...core.numerical import constructions, tables
from ...core.numerical.cyclotomic import is_cyclotomic
from ..affine_semigroup import AffineSemigroup
from ..gluings import is_free
from ..models import NumericalMonoid
from . import tangent


class FamiliesMixin(AffineSemigroup):
    """Whether a ``NumericalSemigroup`` belongs to one of the known families."""

    _model: NumericalMonoid

    @property
    def is_symmetric(self) -> bool:
        """Whether just one of ``x`` and ``F - x`` is an element, for every integer ``x``.

        Here ``F`` is the Frobenius number. Exactly then the semigroup ring is Gorenstein.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 5).is_symmetric, NumericalSemigroup(3, 5, 7).is_symmetric
        (True, False)

        See Also
        ========

        is_pseudo_symmetric, type
        """
        return 2 * self.genus() == self._model.frobenius_number() + 1

    @property
    def is_pseudo_symmetric(self) -> bool:
        """Whether the Frobenius number ``F`` is even, and only ``F/2`` breaks the symmetry.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 4, 5).is_pseudo_symmetric
        True

        See Also
        ========

        is_symmetric, is_irreducible
        """
        return 2 * self.genus() == self._model.frobenius_number() + 2

    @property
    def is_irreducible(self) -> bool:
        """Whether it is no intersection of two larger ones: it is symmetric or pseudo-symmetric.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).is_irreducible
        False

        See Also
        ========

        irreducible_decomposition, is_symmetric
        """
        return self.is_symmetric or self.is_pseudo_symmetric

    @property
    def is_almost_symmetric(self) -> bool:
        """Whether twice the genus is the Frobenius number plus the type.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(4, 5, 6, 7).is_almost_symmetric
        True

        See Also
        ========

        is_symmetric, type
        """
        return 2 * self.genus() == self._model.frobenius_number() + self.type()

    @property
    def is_nearly_gorenstein(self) -> bool:
        """Whether the trace of the canonical ideal holds the maximal ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 7, 9).is_nearly_gorenstein
        True

        See Also
        ========

        canonical_ideal, RelativeIdeal.trace
        """
        # Moscariello and Strazzanti (2021) reduce it to the pseudo-Frobenius numbers.
        pseudo, has = self._model.pseudo_frobenius_numbers(), self._model.has
        return all(
            any(all(has(a + f - g) for g in pseudo) for f in watched(pseudo))
            for a in self._model.sorted_atoms()
        )

    @property
    def is_free(self) -> bool:
        """Whether it comes from N by gluing on one generator at a time.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(4, 6, 5).is_free
        True

        See Also
        ========

        is_telescopic, glue
        """
        return is_free(self._model.sorted_atoms(), is_ordered=False)

    @property
    def is_telescopic(self) -> bool:
        """Whether it is free for its generators in increasing order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(4, 6, 5).is_telescopic
        False

        See Also
        ========

        is_free
        """
        return is_free(self._model.sorted_atoms(), is_ordered=True)

    @property
    def has_maximal_embedding_dimension(self) -> bool:
        """Whether there are as many minimal generators as the multiplicity.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 7, 8).has_maximal_embedding_dimension
        True

        See Also
        ========

        embedding_dimension, is_arf
        """
        return len(self._model.numbers()) == self._model.numbers()[0]

    @property
    def is_arf(self) -> bool:
        """Whether ``x + y - z`` is an element for all elements ``x >= y >= z``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 7, 8).is_arf
        True

        See Also
        ========

        arf_closure, is_saturated
        """
        return self._equals_its(constructions.arf_closure)

    @property
    def is_saturated(self) -> bool:
        """Whether each element plus the gcd of the elements up to it is an element.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(3, 7, 11).is_saturated
        False

        See Also
        ========

        saturated_closure, is_arf
        """
        return self._equals_its(constructions.saturated_closure)

    @property
    def is_cyclotomic(self) -> bool:
        """Whether all roots of its polynomial are roots of unity.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(5, 6, 7, 8).is_cyclotomic
        False

        See Also
        ========

        polynomial, is_complete_intersection
        """
        return self.is_symmetric and (
            self.is_complete_intersection or is_cyclotomic(self._model.table())
        )

    @property
    def has_cohen_macaulay_tangent_cone(self) -> bool:
        """Whether adding the multiplicity always lengthens the longest factorization by just 1.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup
        >>> NumericalSemigroup(4, 5, 11).has_cohen_macaulay_tangent_cone
        False

        See Also
        ========

        tangent_cone
        """
        return tangent.is_cohen_macaulay(self._model.atoms())

    @property
    def is_cohen_macaulay(self) -> bool:
        return True  # So is every domain of dimension 1.

    @property
    def is_buchsbaum(self) -> bool:
        return True

    @property
    def is_gorenstein(self) -> bool:
        return self.is_symmetric  # Kunz

    def _equals_its(self, closure: Callable[[Sequence[int]], tables.Table]) -> bool:
        """Both closures have maximal embedding dimension, which is the cheaper test."""
        if not self.has_maximal_embedding_dimension:
            return False
        return all(map(self._model.has, watched(closure(self._model.numbers()))))
