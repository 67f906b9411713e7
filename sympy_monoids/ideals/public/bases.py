"""All the Markov bases and all the Gröbner bases of a graded lattice ideal."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import chain
from typing import TYPE_CHECKING, cast

from sympy import FiniteSet, S

from ...base.binomial_sets import BYTES_OF_A_MONOMIAL, binomial_set, monomial_set
from ...base.polynomials import monomial
from ...base.types import PolynomialLike
from ...core.counting.regions import Region
from ...core.groebner.fibres import BettiFibres
from ...core.lattices.fan import groebner_bases
from ...core.memo import once
from ...core.vectors import Rows, positive_part, up_to_sign
from ...errors import brief, check_length
from ..models import Binomials
from .ideal import Ideal

if TYPE_CHECKING:
    from ..binomial import BinomialIdeal


class AllBases(Ideal):
    """A base of ``BinomialIdeal``."""

    _model: Binomials

    def fiber(self, monomial: PolynomialLike) -> FiniteSet:
        """Return the monomials that equal one modulo a positively graded lattice ideal.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**3 - y**2]).fiber(x**6)
        {x**6, y**4, x**3*y**2}
        """
        lattice, terms = self._model.graded_lattice("a fiber"), self._terms(monomial)
        if list(terms.values()) != [1]:
            raise ValueError(f"{brief(monomial)} is not a monomial in {brief(self.gens)}")
        region = Region(
            next(iter(terms)), self._model.differences(), lattice.width, lattice.equations()
        )
        check_length(region.size() or 0, "monomials", "; see iter_solutions", BYTES_OF_A_MONOMIAL)
        return monomial_set(self.gens, list(region.listed()))

    def indispensable_binomials(self) -> FiniteSet:
        """Return the binomials that every minimal generating set of binomials has, up to sign.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 2, 3]]).indispensable_binomials()
        {x1 - x2}
        """
        return binomial_set(self.gens, self._fibres().indispensable())

    def universal_markov_basis(self) -> FiniteSet:
        """Return the union of all minimal generating sets of binomials.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 1]]).universal_markov_basis()
        {x1 - x2, x1 - x3, x2 - x3}
        """
        return binomial_set(self.gens, self._fibres().universal())

    def count_minimal_generating_sets(self) -> int:
        """Return the number of minimal generating sets of binomials, up to signs.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 1, 1]]).count_minimal_generating_sets()
        16
        """
        return self._fibres().count()

    def minimal_generating_sets(self) -> Iterator[FiniteSet]:
        """Yield each minimal generating set of binomials.

        >>> from sympy_monoids import toric_ideal
        >>> list(toric_ideal([[1, 1, 2]]).minimal_generating_sets())[0]
        {x1 - x2, x2**2 - x3}
        """
        fibres = self._fibres()
        return (binomial_set(self.gens, fibres.basis(rank)) for rank in range(fibres.count()))

    def initial_ideals(self) -> Iterator["BinomialIdeal"]:
        """Yield each monomial initial ideal of a positively graded lattice ideal.

        >>> from sympy_monoids import toric_ideal
        >>> len(list(toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).initial_ideals()))
        8
        """
        bases = groebner_bases(self._model.graded_lattice("the Gröbner fan"))
        shown = cache(partial(monomial, self.gens))

        def initial_ideal(basis: Rows) -> "BinomialIdeal":
            leads = sorted(map(positive_part, basis), reverse=True)
            model = self._model.like({m: S.One} for m in leads)
            return cast("BinomialIdeal", self._result(model, self.gens, list(map(shown, leads))))

        return map(initial_ideal, bases)

    @once
    def universal_groebner_basis(self) -> FiniteSet:
        """Return the union of all reduced Gröbner bases of a positively graded lattice ideal.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[1, 1, 2]]).universal_groebner_basis()
        {x1 - x2, x1**2 - x3, x2**2 - x3}
        """
        bases = groebner_bases(self._model.graded_lattice("the Gröbner fan"))
        return binomial_set(self.gens, up_to_sign(chain.from_iterable(bases)))

    def _fibres(self) -> BettiFibres:
        return self._model.graded_lattice("a minimal Markov basis").betti_fibres()
