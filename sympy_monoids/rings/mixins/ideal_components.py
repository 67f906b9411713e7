"""The radical and the components of an ideal of a semigroup ring, over the ring's own field."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..ideal_base import RingIdealBase

if TYPE_CHECKING:
    from ..semigroup_ring_ideal import SemigroupRingIdeal


class RingComponentsMixin(RingIdealBase):
    """The decompositions of a ``SemigroupRingIdeal``."""

    def radical(self) -> SemigroupRingIdeal:
        """Return the ideal of all elements with a power in this one.

        Returns
        =======

        SemigroupRingIdeal
            The intersection of the minimal primes.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**7]).radical().generators
        (t**3, t**4, t**5)

        See Also
        ========

        is_radical, minimal_primes
        """
        return self._of(self._model.radical())

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3 - 1]).is_radical, R.ideal([R.t**3]).is_radical
        (True, False)

        See Also
        ========

        radical, SemigroupRing.is_reduced
        """
        return self._model.is_radical()

    @property
    def is_prime(self) -> bool:
        """Whether the quotient ring is a domain, over the ring's own field.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.maximal_ideal().is_prime, R.ideal([R.t**3 - 2]).is_prime
        (True, True)

        See Also
        ========

        minimal_primes, is_primary
        """
        return self._model.is_prime()

    @property
    def is_primary(self) -> bool:
        """Whether the ideal has exactly one associated prime, over the ring's own field.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3]).is_primary
        True

        See Also
        ========

        associated_primes, is_prime
        """
        return self._model.is_primary()

    def minimal_primes(self) -> tuple[SemigroupRingIdeal, ...]:
        """Return the least primes that contain the ideal, over the ring's own field.

        For monomials they are the complements of faces of the monoid, unless those have torsion.

        Returns
        =======

        tuple of SemigroupRingIdeal
            By decreasing dimension; none for the whole ring.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(2, 0), (1, 1), (0, 2)]))
        >>> a, b, c = R.gens
        >>> [P.generators for P in R.ideal([b]).minimal_primes()]
        [(t**(0, 2), t**(1, 1)), (t**(1, 1), t**(2, 0))]

        See Also
        ========

        associated_primes, radical
        """
        return tuple(map(self._of, self._model.primes(False)))

    def associated_primes(self) -> tuple[SemigroupRingIdeal, ...]:
        """Return the minimal and the embedded primes, over the ring's own field.

        Returns
        =======

        tuple of SemigroupRingIdeal
            By decreasing dimension.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(2, 0), (1, 1), (0, 2)]))
        >>> a, b, c = R.gens
        >>> [P.dimension() for P in R.ideal([a**2, a*b]).associated_primes()]
        [1]

        See Also
        ========

        minimal_primes, primary_decomposition
        """
        return tuple(map(self._of, self._model.primes(True)))

    def primary_decomposition(self) -> tuple[SemigroupRingIdeal, ...]:
        """Return primary ideals whose intersection is this one; none can be dropped.

        Returns
        =======

        tuple of SemigroupRingIdeal
            One for each of ``associated_primes()``, in their order.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> [Q.colength() for Q in R.ideal([R.t**4 - R.t**3]).primary_decomposition()]
        [3, 1]

        See Also
        ========

        associated_primes
        """
        return tuple(map(self._of, self._model.primary_decomposition()))
