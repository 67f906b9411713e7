"""The generators of an ideal of a semigroup ring, and the size of the quotient by it."""

from __future__ import annotations

from sympy import Expr, S, Symbol

from ...base.inputs.variables import listed_variables
from ...base.objects import model_of
from ...base.series import rational_function
from ...base.types import MatrixLike, Order, PolynomialLike, Variables
from ...core.memo import once
from ...errors import brief
from ...ideals.polynomial_ideal import PolynomialIdeal
from ...lattices.orders import as_order
from ..ideal_base import RingIdealBase
from ..monomials import MonomialRingIdeal
from ..semigroup_ring_element import SemigroupRingElement, all_wrapped, wrapped


class RingQuotientsMixin(RingIdealBase):
    """The normal forms and the numerical invariants of a ``SemigroupRingIdeal``."""

    def minimal_generators(self) -> tuple[SemigroupRingElement, ...]:
        """Return generators of which none can be dropped.

        If they are homogeneous in a positive grading, as monomials are in a ring without units, no
        fewer generate the ideal.

        Returns
        =======

        tuple of SemigroupRingElement
            Monomials, if the ideal is monomial; and else some of the given generators.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> (R.maximal_ideal()**4).minimal_generators()
        (t**12, t**13, t**14)

        See Also
        ========

        generators, is_monomial
        """
        model = self._by_monomials() or self._model
        if (found := model.minimal_generators()) == list(map(model_of, self.generators)):
            return self.generators
        return all_wrapped(self.ring, found)

    def as_polynomial_ideal(self, gens: Variables | None = None) -> PolynomialIdeal:
        """Return the polynomials in the ring's generators whose values lie in the ideal.

        Parameters
        ==========

        gens : Symbol or sequence of Symbol, optional
            The variables, as for ``SemigroupRing.defining_ideal``.

        Returns
        =======

        PolynomialIdeal
            The defining ideal, with a polynomial for each generator. It has the same quotient ring.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(2, 3))
        >>> R.ideal([R.t**2]).as_polynomial_ideal([x, y])
        BinomialIdeal([x**3 - y**2, x], [x, y])

        See Also
        ========

        SemigroupRing.defining_ideal, SemigroupRing.to_polynomial
        """
        relations = self.ring.defining_ideal(gens)
        return relations + [self.ring.to_polynomial(f, gens) for f in self.generators]

    def reduce(
        self, f: SemigroupRingElement | PolynomialLike, order: Order = "lex"
    ) -> SemigroupRingElement:
        """Return the normal form of an element. Two have the same one just if they are congruent.

        Parameters
        ==========

        f : element
            An element of the ring, or what ``R(f)`` takes.
        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"`` or weights, on the words in the ring's generators.
            For an ideal of monomials it plays no part.

        Returns
        =======

        SemigroupRingElement
            The remainder on division by the Gröbner basis of ``as_polynomial_ideal()``.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3]).reduce(R.t**7 + R.t**5 + 2)
        t**5 + 2

        See Also
        ========

        express, PolynomialIdeal.reduce
        """
        element = self.ring(f)
        if not isinstance(self._model, MonomialRingIdeal):
            remainder = self._preimage().reduce(self.ring.to_polynomial(element), order)
            return self.ring.from_polynomial(remainder)
        as_order(order, model_of(self.ring).count)
        inside = self._model.exponents.among(list(model_of(element)))
        return wrapped(self.ring, {m: c for m, c in model_of(element).items() if m not in inside})

    def express(self, f: SemigroupRingElement | PolynomialLike) -> tuple[SemigroupRingElement, ...]:
        """Write an element of the ideal as a combination of its generators.

        Parameters
        ==========

        f : element
            An element of the ideal.

        Returns
        =======

        tuple of SemigroupRingElement
            A factor for each of ``generators``.

        Raises
        ======

        ValueError
            If ``f`` is not in the ideal.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3, R.t**4]).express(R.t**9 - R.t**4)
        (t**6, -1)

        See Also
        ========

        reduce, generators
        """
        if not self._model.holds([member := model_of(self.ring(f))]):
            raise ValueError(f"{brief(f)} is not in the ideal")
        found = iter(self._model.cofactors(member))
        return all_wrapped(self.ring, [next(found) if g else {} for g in self.generators])

    def colength(self) -> int | Expr:
        """Return the dimension of the quotient ring as a vector space over the ring's field.

        Returns
        =======

        int or Expr
            ``oo``, unless the Krull dimension of the quotient is 0.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3, R.t**4]).colength(), R.ideal([]).colength()
        (2, oo)

        See Also
        ========

        multiplicity, hilbert_series, dimension
        """
        dimension = self._model.dimension()
        return S.Infinity if dimension > 0 else 0 if dimension < 0 else self._model.colength()

    def multiplicity(self) -> int:
        """Return the Hilbert-Samuel multiplicity of an ideal that is primary to the maximal one.

        In a ring of dimension ``d``, the colength of the ``n``-th power grows as this number times
        ``n**d/d!``.

        Returns
        =======

        int
            For monomials, the normalized volume between the cone and the Newton polyhedron.

        Raises
        ======

        ValueError
            Unless the colength is finite, and the radical is that of ``maximal_ideal()``.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup, SemigroupRing
        >>> R = SemigroupRing(AffineSemigroup([(2, 0), (1, 1), (0, 2)]))
        >>> a, b, c = R.gens
        >>> R.maximal_ideal().multiplicity(), R.ideal([a - c, b**2]).multiplicity()
        (2, 4)

        See Also
        ========

        colength, integral_closure

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), §4.6.
        """
        model, maximal = self._model, model_of(self.ring.maximal_ideal())
        is_primary = model.dimension() == 0 and model.radical_equals(maximal)
        if not is_primary:
            raise ValueError(
                "the multiplicity is for an ideal that is primary to the maximal one, and this is "
                "not; see primary_decomposition()"
            )
        return (self._by_monomials() or model).multiplicity()

    def hilbert_series(self, t: Variables | None = None, grading: MatrixLike | None = None) -> Expr:
        """Return the Hilbert series of the quotient ring.

        Parameters
        ==========

        t : Symbol or sequence of Symbol, optional
            With a symbol for each coordinate and no ``grading``, an ideal of monomials gives the
            sum of all ``t**m`` outside it. Otherwise, one for each row of the grading.
        grading : matrix, optional
            Weights for the ring's generators, as for ``PolynomialIdeal.hilbert_series``.

        Returns
        =======

        Expr
            A rational function.

        Raises
        ======

        ValueError
            If the ideal is not homogeneous, or the monoid has units.

        Examples
        ========

        >>> from sympy_monoids import NumericalSemigroup, SemigroupRing
        >>> R = SemigroupRing(NumericalSemigroup(3, 4, 5))
        >>> R.ideal([R.t**3]).hilbert_series()
        t**5 + t**4 + 1

        See Also
        ========

        colength, SemigroupRing.hilbert_series
        """
        algebra, model = model_of(self.ring), self._by_monomials()
        has_coordinates = t is None or len(listed_variables(t, "t")) == algebra.size
        if grading is None and has_coordinates and isinstance(model, MonomialRingIdeal):
            return rational_function(*model.hilbert_series(), algebra.variables(t))
        return self._preimage().hilbert_series(Symbol("t") if t is None else t, grading)

    @once
    def _preimage(self) -> PolynomialIdeal:
        return self.as_polynomial_ideal()
