"""All the Markov bases and all the Gröbner bases of a graded lattice ideal."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial
from itertools import chain
from typing import TYPE_CHECKING, cast

from sympy import FiniteSet

from ...base.binomial_sets import BYTES_OF_A_MONOMIAL, binomial_set, monomial_set
from ...base.polynomials import monomial
from ...base.types import PolynomialLike
from ...control import watched
from ...core.counting.regions import Region
from ...core.groebner.fibres import BettiFibres
from ...core.lattices.fan import groebner_bases
from ...core.memo import once
from ...core.races import Withdrawal, race, with_size_check
from ...core.vectors import Matrix, Rows, Vector, positive_part, up_to_sign
from ...errors import brief, check_length
from ..ideal_base import IdealBase
from ..models.binomial import BinomialModel

if TYPE_CHECKING:
    from ..binomial_ideal import BinomialIdeal


class AllBasesMixin(IdealBase):
    """The fibers, the Markov bases and the Gröbner fan of a ``BinomialIdeal``."""

    _model: BinomialModel

    def fiber(self, monomial: PolynomialLike) -> FiniteSet:
        """Return the monomials that equal a given one modulo a lattice ideal.

        For the ideal of a matrix ``A`` their exponents are the solutions of ``A*x = A*u``.

        Parameters
        ==========

        monomial : Expr or Poly
            The monomial ``x**u``.

        Returns
        =======

        FiniteSet
            The monomials.

        Raises
        ======

        ValueError
            Unless this is a lattice ideal with a positive grading.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3 - y**2]).fiber(x**6)
        {x**6, y**4, x**3*y**2}

        See Also
        ========

        iter_solutions, count_solutions
        """
        terms = self._polynomial(monomial)
        if list(terms.values()) != [1]:
            raise ValueError(f"{brief(monomial)} is not a monomial in {brief(self.gens)}")
        region = self._fibre_of(next(iter(terms)))
        check_length(region.size() or 0, "monomials", "; see iter_solutions", BYTES_OF_A_MONOMIAL)
        return monomial_set(self.gens, list(region.listed()))

    def indispensable_binomials(self) -> FiniteSet:
        """Return the binomials that lie in every generating set of binomials, up to sign.

        Returns
        =======

        FiniteSet
            The binomials.

        Raises
        ======

        ValueError
            Unless this is a lattice ideal with a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 2, 3]]).indispensable_binomials()
        {x1 - x2}

        See Also
        ========

        universal_markov_basis, minimal_generating_sets

        References
        ==========

        .. [1] Charalambous, Katsabekis and Thoma, Proc. Amer. Math. Soc. 135 (2007).
        """
        return binomial_set(self.gens, self._fibres().indispensable())

    def universal_markov_basis(self) -> FiniteSet:
        """Return the union of all minimal generating sets of binomials.

        Returns
        =======

        FiniteSet
            The binomials, up to sign.

        Raises
        ======

        ValueError
            Unless this is a lattice ideal with a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 1]]).universal_markov_basis()
        {x1 - x2, x1 - x3, x2 - x3}

        See Also
        ========

        indispensable_binomials, minimal_generating_sets

        References
        ==========

        .. [1] Charalambous, Katsabekis and Thoma, Proc. Amer. Math. Soc. 135 (2007).
        """
        return binomial_set(self.gens, self._fibres().universal())

    def count_minimal_generating_sets(self) -> int:
        """Return the number of minimal generating sets of binomials, up to signs.

        In each degree such a set is a spanning tree on the components of the fibre, so they are
        counted without a list.

        Returns
        =======

        int
            The number of minimal Markov bases.

        Raises
        ======

        ValueError
            Unless this is a lattice ideal with a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 1, 1]]).count_minimal_generating_sets()
        16

        See Also
        ========

        minimal_generating_sets

        References
        ==========

        .. [1] Charalambous, Katsabekis and Thoma, Proc. Amer. Math. Soc. 135 (2007).
        """
        return self._fibres().count()

    def minimal_generating_sets(self) -> Iterator[FiniteSet]:
        """Yield each minimal generating set of binomials.

        Yields
        ======

        FiniteSet
            The binomials of one minimal Markov basis.

        Raises
        ======

        ValueError
            Unless this is a lattice ideal with a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> list(toric_ideal([[1, 1, 2]]).minimal_generating_sets())[0]
        {x1 - x2, x2**2 - x3}

        See Also
        ========

        count_minimal_generating_sets, generating_set

        References
        ==========

        .. [1] Charalambous, Katsabekis and Thoma, Proc. Amer. Math. Soc. 135 (2007).
        """
        fibres = self._fibres()
        return (binomial_set(self.gens, fibres.basis(rank)) for rank in range(fibres.count()))

    def initial_ideals(self) -> Iterator[BinomialIdeal]:
        """Yield the initial ideal of each term order, once.

        They are the maximal cones of the Gröbner fan.

        Yields
        ======

        BinomialIdeal
            A monomial ideal.

        Raises
        ======

        ValueError
            Unless this is a lattice ideal with a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> len(list(toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).initial_ideals()))
        8

        See Also
        ========

        initial_ideal, universal_groebner_basis

        References
        ==========

        .. [1] Huber and Thomas, Computing Gröbner fans of toric ideals, Experiment. Math. 9 (2000).
        """
        bases = groebner_bases(self._model.graded_lattice("the Gröbner fan"))
        shown = cache(partial(monomial, self.gens))

        def initial_ideal(basis: Rows) -> BinomialIdeal:
            leads = sorted(map(positive_part, basis), reverse=True)
            model = self._model.ideal_of({m: 1} for m in leads)
            return cast("BinomialIdeal", self._result(model, self.gens, list(map(shown, leads))))

        return map(initial_ideal, bases)

    @once
    def universal_groebner_basis(self) -> FiniteSet:
        """Return the union of all reduced Gröbner bases.

        It lies between the circuits and the Graver basis.

        Returns
        =======

        FiniteSet
            The binomials, up to sign.

        Raises
        ======

        ValueError
            Unless this is a lattice ideal with a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 2]]).universal_groebner_basis()
        {x1 - x2, x1**2 - x3, x2**2 - x3}

        See Also
        ========

        initial_ideals, Lattice.graver_basis

        References
        ==========

        .. [1] Huber and Thomas, Computing Gröbner fans of toric ideals, Experiment. Math. 9 (2000).
           Unless those two bounds meet, it visits every initial ideal, and there can be very many.
        """
        lattice = self._model.graded_lattice("the Gröbner fan")

        def between_bounds() -> Matrix:
            if len(lattice.circuits()) != len(lattice.graver_basis()):
                raise Withdrawal
            return lattice.graver_basis()

        contestants = {
            "fan": lambda: up_to_sign(chain.from_iterable(groebner_bases(lattice))),
            "circuits": between_bounds,
        }
        return binomial_set(self.gens, up_to_sign(race("universal basis", contestants)))

    def _fibres(self) -> BettiFibres:
        lattice = self._model.graded_lattice("a minimal Markov basis")

        def check_sizes() -> None:
            for move in watched(lattice.markov_basis()):
                self._fibre_of(positive_part(move)).check_size("monomials in one of the fibers")

        return with_size_check(lattice.betti_fibres, check_sizes)

    def _fibre_of(self, exponents: Vector) -> Region:
        lattice = self._model.graded_lattice("a fiber")
        return Region(exponents, self._model.differences(), lattice.width, lattice.equations())
