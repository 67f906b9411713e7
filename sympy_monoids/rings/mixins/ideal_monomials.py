"""What only an ideal of monomials has."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from ...base.objects import model_of
from ...control import as_seconds
from ...ideals.reports import CrossCheck, run_cross_check
from ...semigroups.affine_semigroup import AffineSemigroup
from ...semigroups.cancellative_monoid import CancellativeMonoid
from ...semigroups.monomials import newton
from ...semigroups.monomials.ideals import MonomialIdeal
from ..checks import ways_of
from ..ideal_base import RingIdealBase
from ..monomials import MonomialRingIdeal, monomials_of
from ..preimages import RingIdeal

if TYPE_CHECKING:
    from ..semigroup_ring import SemigroupRing
    from ..semigroup_ring_ideal import SemigroupRingIdeal


class RingMonomialsMixin(RingIdealBase):
    """The Newton polyhedron and the Rees algebra of a ``SemigroupRingIdeal``."""

    @property
    def is_monomial(self) -> bool:
        """Whether some monomials generate the ideal, whichever generators were given.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3 + R.t**4, R.t**4]).is_monomial
        True

        See Also
        ========

        integral_closure, rees_algebra
        """
        return self._by_monomials() is not None

    def integral_closure(self) -> SemigroupRingIdeal:
        """Return the elements of the ring that are integral over an ideal of monomials.

        These are the monomials in its Newton polyhedron, and the nilpotent elements.

        Returns
        =======

        SemigroupRingIdeal
            By minimal generators.

        Raises
        ======

        ValueError
            Unless the ideal is monomial, and the monoid cancellative.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**4]).integral_closure().generators
        (t**4, t**5, t**6)

        See Also
        ========

        multiplicity, radical

        References
        ==========

        .. [1] Huneke and Swanson, Integral Closure of Ideals, Rings, and Modules (2006), §1.4.
        """
        algebra, model = model_of(self.ring), self._by_monomials()
        nilpotents = [] if self.ring.is_reduced else self._model.of([]).radical()
        if model is None and nilpotents:
            model = self._model.monomials_modulo(nilpotents)
        closure = newton.integral_closure(self._exponents(model, "the integral closure"))
        monomials = self._of(monomials_of(algebra, closure))
        return monomials + self._of(nilpotents) if nilpotents else monomials

    def rees_algebra(self) -> SemigroupRing:
        """Return the sum of all powers of an ideal of monomials, which is a semigroup ring.

        Returns
        =======

        SemigroupRing
            Its monoid has one more coordinate, the last, for the power.

        Raises
        ======

        ValueError
            Unless the ideal is monomial, and the monoid cancellative.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3, R.t**4]).rees_algebra().monoid
        AffineSemigroup([(3, 0), (4, 0), (5, 0), (3, 1), (4, 1)])

        See Also
        ========

        integral_closure, SemigroupRing.is_normal
        """
        ideal = self._exponents(self._by_monomials(), "the Rees algebra")
        vectors = [(*v, 0) for v in ideal.monoid.vectors] + [(*v, 1) for v in ideal.minimal()]
        vectors, moduli = (
            vectors or [(0,) * (len(ideal.monoid.moduli) + 1)],
            (*ideal.monoid.moduli, 0),
        )
        monoid = CancellativeMonoid(vectors, moduli) if any(moduli) else AffineSemigroup(vectors)
        return self.ring.func(monoid, self.ring.domain)

    def cross_check(self, seconds: float = 10) -> CrossCheck:
        """Compute what is known of the ideal in several ways, and compare the results.

        For monomials, the way in the semigroup is set against that by Gröbner bases. The quotient
        is by the ring's first two generators; the intersection and saturation are with the first.
        For any other ideal this is the cross-check of ``as_polynomial_ideal()``.

        Parameters
        ==========

        seconds : float, default 10
            The time for each run.

        Returns
        =======

        CrossCheck
            It is true if, for each question, at least two runs finished and all agree.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3, R.t**4]).cross_check().agree
        True

        See Also
        ========

        PolynomialIdeal.cross_check
        """
        if not isinstance(self._model, MonomialRingIdeal):
            return cast("SemigroupRingIdeal", self).as_polynomial_ideal().cross_check(seconds)
        return run_cross_check(ways_of(self._model), as_seconds(seconds))

    def _exponents(self, model: RingIdeal | None, purpose: str) -> MonomialIdeal:
        if model is None:
            raise ValueError(f"{purpose} is computed for ideals of monomials, and this is none")
        if isinstance(model, MonomialRingIdeal):
            return model.exponents
        algebra = model_of(self.ring)
        exponents = (algebra.in_group(m) for f in model.elements for m in f)
        return MonomialIdeal(algebra.cancellative(), exponents)
