"""Ideals and Archimedean components of a presented monoid."""

from typing import Any

from sympy import Basic, Expr, FiniteSet, Mul, Symbol, Tuple

from ..base.binomial_sets import monomial_set
from ..base.inputs import as_list, as_symbols
from ..base.objects import MathObject, Notation, once
from ..base.polynomials import monomial
from ..core.index import minimal_vectors
from ..core.rewriting import Rewriter, Rule, vanishing_monomials
from ..core.vectors import Vector, indicator, join, members, support
from ..errors import brief


class _Subset(MathObject):
    @property
    def monoid(self) -> Any:
        """The ``PresentedMonoid`` that this is a part of."""
        return self.args[0]

    @staticmethod
    def _check_monoid(monoid: Any) -> None:
        from .monoid import PresentedMonoid  # That module needs this one first.

        if not isinstance(monoid, PresentedMonoid):
            raise TypeError(f"expected a PresentedMonoid, not {brief(monoid)}")

    def _check_sibling(self, other: Any) -> None:
        self._same_kind(other, type(self))
        if other.monoid != self.monoid:
            raise ValueError(
                f"both must lie in one monoid, not {brief(self.monoid)} and {brief(other.monoid)}"
            )


class MonoidIdeal(_Subset):
    """The multiples of some words in a presented monoid. No words give the empty ideal.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_monoids import PresentedMonoid
    >>> P = PresentedMonoid([(a**2, b**3)]).ideal([b**2])
    >>> a**2 in P, a*b in P, P.minimal_words()
    (True, False, {a**2, b**2})
    """

    _words: list[Vector]

    def __new__(cls, monoid: Any, words: Any) -> "MonoidIdeal":
        cls._check_monoid(monoid)
        listed = (
            [words] if isinstance(words, Expr | int) else as_list(words, "words", ordered=False)
        )
        exponents = list(map(monoid._word, listed))
        ideal = Basic.__new__(cls, monoid, Tuple(*(monomial(monoid.gens, w) for w in exponents)))
        ideal._words = exponents
        return ideal

    @property
    def words(self) -> tuple[Expr, ...]:
        """The words that were given."""
        return self.args[1].args

    def __contains__(self, word: Any) -> bool:
        return self._holds(self.monoid._word(word))

    @once
    def minimal_words(self) -> FiniteSet:
        """Return every word in the ideal that no other word in it divides, as a monomial.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b)]).ideal([a*b]).minimal_words()
        {a**3, b**2, a*b}
        """
        return monomial_set(self.monoid.gens, self._minimal())

    def is_subset(self, other: "MonoidIdeal") -> bool:
        """Tell whether this ideal lies in another of the same monoid.

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([], [a])
        >>> M.ideal([a**2]).is_subset(M.ideal([a]))
        True
        """
        self._check_sibling(other)
        return all(map(other._holds, self._words))

    def equals(self, other: "MonoidIdeal") -> bool:
        """Tell whether two ideals of one monoid have the same elements.

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([(a**3, a)])
        >>> M.ideal([a**2]).equals(M.ideal([a]))
        True
        """
        return self.is_subset(other) and other.is_subset(self)

    def union(self, other: "MonoidIdeal") -> "MonoidIdeal":
        """Return the union; also written ``P | Q``.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([], [a, b])
        >>> (M.ideal([a]) | M.ideal([b])).words
        (a, b)
        """
        self._check_sibling(other)
        return MonoidIdeal(self.monoid, list(dict.fromkeys(self._words + other._words)))

    def intersection(self, other: "MonoidIdeal") -> "MonoidIdeal":
        """Return the intersection; also written ``P & Q``.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> M = PresentedMonoid([], [a, b])
        >>> (M.ideal([a]) & M.ideal([b])).words
        (a*b,)
        """
        self._check_sibling(other)
        shared = [
            w
            for one, two in ((self, other), (other, self))
            for w in one._minimal()
            if two._holds(w)
        ]
        first, second = (set(ideal._minimal()).difference(shared) for ideal in (self, other))
        return MonoidIdeal(
            self.monoid, minimal_vectors([*shared, *(join(u, v) for u in first for v in second)])
        )

    __or__, __and__ = union, intersection

    def rees_quotient(self) -> Any:
        """Return the monoid in which the ideal is collapsed to a zero (Theorem 22).

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([], [a]).ideal([a**3]).rees_quotient()
        PresentedMonoid([(a**3, 0)], [a])
        """
        monoid = self.monoid
        return type(monoid)([*monoid.relations, *((word, 0) for word in self.words)], monoid.gens)

    def radical(self) -> "MonoidIdeal":
        """Return the elements with a power in the ideal: the nilradical of the Rees quotient.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([], [a, b]).ideal([a**3*b**2]).radical().words
        (a*b,)
        """
        return (
            MonoidIdeal(self.monoid, self.rees_quotient().nilradical()._words)
            if self._words
            else self
        )

    @property
    def is_radical(self) -> bool:
        """Whether the ideal equals its radical (Proposition 20).

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, a)]).ideal([a**2]).is_radical
        True
        """
        return self.radical().is_subset(self)

    @property
    def is_prime(self) -> bool:
        """Whether the ideal is proper, and holds a factor of each of its products.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b**3)]).ideal([a]).is_prime
        False
        """
        return all(sum(word) == 1 for word in self._minimal())

    @property
    def is_primary(self) -> bool:
        """Whether the ideal is proper, and each zero-divisor of its Rees quotient is nilpotent.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b**3)]).ideal([a]).is_primary
        True
        """
        supports = set(map(support, self._minimal()))
        return all(used and all(1 << j in supports for j in members(used)) for used in supports)

    @once
    def _rules(self) -> list[Rule]:
        return self.monoid._complete([*self.monoid._relations, *((w, None) for w in self._words)])

    @once
    def _rewriter(self) -> Rewriter:
        return Rewriter(len(self.monoid.gens), self._rules())

    def _holds(self, word: Vector) -> bool:
        return bool(self._words) and self._rewriter().normal_form(word) is None

    @once
    def _minimal(self) -> list[Vector]:
        return vanishing_monomials(self._rules(), (), len(self.monoid.gens)) if self._words else []

    def _written(self, notation: Notation) -> Any:
        words = notation.braced(notation.listing(self.words, notation.word))
        return notation.row(words, notation.sign(r"\cdot", "⋅", "*"), notation.show(self.monoid))


class ArchimedeanComponent(_Subset):
    """The elements that divide a power of the product of ``gens``, and the other way round.

    ``C <= D`` means that the product of their elements lies in ``D``.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_monoids import PresentedMonoid
    >>> units, middle, top = PresentedMonoid([(a*b, b)]).archimedean_components()
    >>> a**5 in middle, b in top, units <= middle < top
    (True, True, True)
    """

    _closed: int

    def __new__(cls, monoid: Any, gens: Any) -> "ArchimedeanComponent":
        cls._check_monoid(monoid)
        word = monoid._word(Mul(*as_symbols(gens)))
        return cls._of(monoid, monoid._supports().closure(support(word)))

    @classmethod
    def _of(cls, monoid: Any, closed: int) -> "ArchimedeanComponent":
        component = Basic.__new__(cls, monoid, Tuple(*(monoid.gens[j] for j in members(closed))))
        component._closed = closed
        return component

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The generators that occur in the words of the component."""
        return self.args[1].args

    def __contains__(self, word: Any) -> bool:
        return self.monoid._supports().closure(support(self.monoid._word(word))) == self._closed

    def minimal_words(self) -> FiniteSet:
        """Return the words in the component that no other word in it divides.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b**3)]).archimedean_components()[-1].minimal_words()
        {a, b}
        """
        gens, keys = self.monoid.gens, self.monoid._supports().minimal_supports(self._closed)
        return monomial_set(gens, [indicator(key, len(gens)) for key in keys])

    def __le__(self, other: "ArchimedeanComponent") -> bool:
        self._check_sibling(other)
        return not self._closed & ~other._closed

    def __lt__(self, other: "ArchimedeanComponent") -> bool:
        return self <= other and self != other

    def _written(self, notation: Notation) -> Any:
        return notation.row(notation.text("["), notation.word(Mul(*self.gens)), notation.text("]"))
