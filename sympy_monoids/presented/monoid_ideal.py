"""The public class ``MonoidIdeal``."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from sympy import Expr, FiniteSet, Tuple

from ..base.binomial_sets import monomial_set
from ..base.inputs.tables import as_list, is_sequence
from ..base.notation import Notation, Piece
from ..base.objects import SetLike, checked_model, model_of, with_model
from ..base.polynomials import monomial
from ..base.types import Word
from ..control import as_seconds
from ..core.index import minimal_vectors
from ..core.memo import once
from ..core.vectors import join, members, support
from ..ideals.reports import CrossCheck, run_cross_check
from . import checks
from .models import Multiples, Presentation
from .subset_base import SubsetBase

if TYPE_CHECKING:
    from .presented_monoid import PresentedMonoid


class MonoidIdeal(SubsetBase, SetLike):
    """The multiples of some words in a presented monoid.

    ``w in P`` tests membership and ``<=`` inclusion; ``|`` and ``&`` are the union and the
    intersection.

    Parameters
    ==========

    monoid : PresentedMonoid
        The monoid.
    words : word or list of words
        The generators of the ideal. None give the empty ideal.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_monoids import PresentedMonoid
    >>> P = PresentedMonoid([(a**2, b**3)]).ideal([b**2])
    >>> a**2 in P, a*b in P, P.minimal_words()
    (True, False, {a**2, b**2})

    See Also
    ========

    PresentedMonoid.ideal

    References
    ==========

    .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002), §5.
    """

    _model: Multiples

    def __new__(cls, monoid: PresentedMonoid, words: Iterable[Word] | Word) -> MonoidIdeal:
        presentation = checked_model(monoid, Presentation, "a PresentedMonoid")
        listed = as_list(words, "words", ordered=False) if is_sequence(words) else [words]
        exponents = list(map(presentation.word, listed))
        shown = Tuple(*(monomial(monoid.gens, w) for w in exponents))
        return with_model(cls, Multiples(presentation, exponents), monoid, shown)

    @property
    def words(self) -> tuple[Expr, ...]:
        """The words that were given.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, b)], [a, b]).ideal([b**2]).words
        (b**2,)

        See Also
        ========

        minimal_words
        """
        return self.args[1].args

    def __contains__(self, word: Word) -> bool:
        return self._model.contains(self._model.monoid.word(word))

    @once
    def minimal_words(self) -> FiniteSet:
        """Return every word in the ideal that no other word in it divides.

        Returns
        =======

        FiniteSet
            The monomials. A word lies in the ideal exactly when one of them divides it.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b)]).ideal([a*b]).minimal_words()
        {a**3, b**2, a*b}

        See Also
        ========

        words, PresentedMonoid.zero_words

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Algorithm 9.
        """
        return monomial_set(self.monoid.gens, self._model.minimal())

    def is_subset(self, other: MonoidIdeal) -> bool:
        """Tell whether this ideal lies in another; also written ``P <= Q``.

        Parameters
        ==========

        other : MonoidIdeal
            An ideal of the same monoid.

        Returns
        =======

        bool
            Whether it holds every word of this one.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([], [a])
        >>> M.ideal([a**2]).is_subset(M.ideal([a]))
        True

        See Also
        ========

        equals
        """
        self._check_sibling(other)
        return all(map(model_of(other).contains, self._model.words))

    def equals(self, other: MonoidIdeal) -> bool:
        """Tell whether two ideals of one monoid have the same elements.

        Parameters
        ==========

        other : MonoidIdeal
            An ideal of the same monoid.

        Returns
        =======

        bool
            Whether each lies in the other.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([(a**3, a)])
        >>> M.ideal([a**2]).equals(M.ideal([a]))
        True

        See Also
        ========

        is_subset
        """
        return self.is_subset(other) and other.is_subset(self)

    def union(self, other: MonoidIdeal) -> MonoidIdeal:
        """Return the union; also written ``P | Q``.

        Parameters
        ==========

        other : MonoidIdeal
            An ideal of the same monoid.

        Returns
        =======

        MonoidIdeal
            The ideal of the words of both.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([], [a, b])
        >>> (M.ideal([a]) | M.ideal([b])).words
        (a, b)

        See Also
        ========

        intersection
        """
        self._check_sibling(other)
        return MonoidIdeal(
            self.monoid, list(dict.fromkeys(self._model.words + model_of(other).words))
        )

    def intersection(self, other: MonoidIdeal) -> MonoidIdeal:
        """Return the intersection; also written ``P & Q``.

        Parameters
        ==========

        other : MonoidIdeal
            An ideal of the same monoid.

        Returns
        =======

        MonoidIdeal
            The ideal of the common multiples.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([], [a, b])
        >>> (M.ideal([a]) & M.ideal([b])).words
        (a*b,)

        See Also
        ========

        union
        """
        self._check_sibling(other)
        models = self._model, model_of(other)
        shared = [
            w for one, two in (models, models[::-1]) for w in one.minimal() if two.contains(w)
        ]
        first, second = (set(ideal.minimal()).difference(shared) for ideal in models)
        return MonoidIdeal(
            self.monoid, minimal_vectors([*shared, *(join(u, v) for u in first for v in second)])
        )

    __or__, __and__ = union, intersection

    def rees_quotient(self) -> PresentedMonoid:
        """Return the monoid in which the ideal is collapsed to a zero.

        Returns
        =======

        PresentedMonoid
            It has the same generators, and one more relation for each word.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([], [a]).ideal([a**3]).rees_quotient()
        PresentedMonoid([(a**3, 0)], [a])

        See Also
        ========

        radical, is_prime

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Theorem 22.
        """
        monoid = self.monoid
        return type(monoid)([*monoid.relations, *((word, 0) for word in self.words)], monoid.gens)

    def radical(self) -> MonoidIdeal:
        """Return the elements with a power in the ideal.

        Returns
        =======

        MonoidIdeal
            It comes from the nilradical of the Rees quotient.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([], [a, b]).ideal([a**3*b**2]).radical().words
        (a*b,)

        See Also
        ========

        is_radical, PresentedMonoid.nilradical
        """
        return (
            MonoidIdeal(self.monoid, self.rees_quotient().nilradical().words)
            if self._model.words
            else self
        )

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, a)]).ideal([a**2]).is_radical
        True

        See Also
        ========

        radical, is_prime

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Proposition 20.
        """
        return self.radical().is_subset(self)

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is proper, and holds a factor of each of its products.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b**3)]).ideal([a]).is_prime
        False

        See Also
        ========

        is_primary, is_radical

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Proposition 20.
        """
        return all(sum(word) == 1 for word in self._model.minimal())

    @property
    def is_primary(self) -> bool:
        """Whether the ideal is proper, and each zero-divisor of its Rees quotient is nilpotent.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b**3)]).ideal([a]).is_primary
        True

        See Also
        ========

        is_prime, rees_quotient

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Proposition 20.
        """
        supports = set(map(support, self._model.minimal()))
        return all(used and all(1 << j in supports for j in members(used)) for used in supports)

    @property
    def is_zero(self) -> bool:
        """Whether the zero of the monoid is the only element.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, 0)]).ideal([a**3]).is_zero
        True

        See Also
        ========

        PresentedMonoid.zero
        """
        monoid = self._model.monoid
        words = self._model.words
        return (
            bool(words) and monoid.has_zero() and set(map(monoid.normal, words)) == {monoid.zero()}
        )

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, b), (b**2, b)]).ideal([b]).is_finite
        True

        See Also
        ========

        PresentedMonoid.is_finite
        """
        # The multiples of a word are the words modulo the ideal quotient by it.
        relations = self.monoid.defining_ideal()
        return all(relations.quotient(word).dimension() <= 0 for word in self.words)

    def cross_check(self, seconds: float = 10) -> CrossCheck:
        """Compute each property directly and from the Rees quotient, and compare the results.

        Parameters
        ==========

        seconds : float, default 10
            The time that each run may take.

        Returns
        =======

        CrossCheck
            A report, as for a cancellative monoid.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b**3)]).ideal([a]).cross_check().agree
        True

        See Also
        ========

        CancellativeMonoid.cross_check, rees_quotient

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Proposition 20 and Theorem 22.
        """
        return run_cross_check(checks.of_ideal(self), as_seconds(seconds))

    def _written(self, notation: Notation) -> Piece:
        words = notation.braced(notation.listing(self.words, notation.word))
        return notation.row(words, notation.sign(r"\cdot", "⋅", "*"), notation.show(self.monoid))
