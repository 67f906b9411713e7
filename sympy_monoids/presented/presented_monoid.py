"""The public class ``PresentedMonoid``. Numbers refer to Rosales (2002)."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

from sympy import Eq, Expr, FiniteSet, S, Symbol, Tuple

from ..base.binomial_sets import BYTES_OF_A_MONOMIAL, monomial_set
from ..base.inputs.expressions import as_expression, default_gens
from ..base.inputs.tables import as_list, is_sequence
from ..base.inputs.variables import as_symbols, numbered, variables_of
from ..base.notation import Notation, Piece
from ..base.objects import MathObject, ambiguous, model_of, with_model
from ..base.polynomials import monomial
from ..base.types import Relation, Variables, Word
from ..control import as_seconds, watched
from ..core.groebner import staircase
from ..core.groebner.orders import sort_key
from ..core.memo import once
from ..core.vectors import indicator, members, sides, support, transpose, unit
from ..errors import brief, check_length
from ..ideals.binomial_ideal import BinomialIdeal
from ..ideals.reports import CrossCheck, run_cross_check
from ..semigroups.cancellative_monoid import CancellativeMonoid
from . import checks
from .archimedean_component import ArchimedeanComponent, component
from .models import Presentation
from .monoid_ideal import MonoidIdeal
from .words import as_word, relation_sides, written

#: ``elements`` refuses a larger monoid.
MOST_ELEMENTS = 10**7


class PresentedMonoid(MathObject):
    """The commutative monoid with these generators and relations.

    It is written multiplicatively, and common factors are never cancelled, so it may have
    idempotents, nilpotents and a zero.

    Parameters
    ==========

    relations : sequence of pairs or Eq
        The two sides are words: monomials, or tuples of exponents. A side that is the number 0
        makes the other side absorbing.
    gens : Symbol or sequence of Symbol, optional
        The generators; by default all symbols.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_monoids import PresentedMonoid
    >>> M = PresentedMonoid([(a**2*b, a*b), (b**2, b)], [a, b])
    >>> M.normal_form(a**1000000 * b**5), M.are_equal(a**2, a)
    (a*b, False)

    See Also
    ========

    CancellativeMonoid, MonoidIdeal, SemigroupRing

    References
    ==========

    .. [1] Rosales and García-Sánchez, Finitely Generated Commutative Monoids (1999).
    .. [2] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002).
    """

    _model: Presentation
    _iterable = False  # SymPy must treat it as one object, although it can list its elements.

    def __new__(
        cls, relations: Iterable[Relation], gens: Variables | None = None
    ) -> PresentedMonoid:
        listed = [relations] if isinstance(relations, Eq) else relations
        pairs = list(map(relation_sides, as_list(listed, "relations", ordered=False)))
        symbols = (
            _implied_gens([w for pair in pairs for w in pair]) if gens is None else as_symbols(gens)
        )
        words = [[as_word(w, symbols) for w in pair] for pair in pairs]
        shown = (Tuple(*(written(w, symbols) for w in pair)) for pair in words)
        rules: list[Any] = [(b, a) if a is None else (a, b) for a, b in words if a != b]
        return with_model(cls, Presentation(rules, symbols), Tuple(*shown), Tuple(*symbols))

    @staticmethod
    def from_cancellative(
        monoid: CancellativeMonoid, gens: Variables | None = None
    ) -> PresentedMonoid:
        """Return a presentation of a cancellative monoid, on its generators as given.

        Parameters
        ==========

        monoid : CancellativeMonoid
            Any cancellative, affine or numerical semigroup.
        gens : Symbol or sequence of Symbol, optional
            A symbol for each of its generators; by default ``x1, x2, ...``.

        Returns
        =======

        PresentedMonoid
            An isomorphic monoid.

        Examples
        ========

        >>> from sympy_monoids import CancellativeMonoid, PresentedMonoid
        >>> PresentedMonoid.from_cancellative(CancellativeMonoid([2, 3]))
        PresentedMonoid([(x1**3, x2**2)], [x1, x2])

        See Also
        ========

        as_cancellative, CancellativeMonoid.presentation
        """
        if not isinstance(monoid, CancellativeMonoid):
            raise TypeError(f"expected a CancellativeMonoid, not {brief(monoid)}")
        return PresentedMonoid(monoid.presentation(), as_symbols(gens, len(monoid.generators)))

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The generators.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, b)], [a, b]).gens
        (a, b)

        See Also
        ========

        relations
        """
        return self.args[1].args

    @property
    def relations(self) -> tuple[tuple[Expr, Expr], ...]:
        """The relations that were given, as pairs of monomials.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, b)], [a, b]).relations
        ((a**2, a), (a*b, b))

        See Also
        ========

        rewriting_system
        """
        return tuple(pair.args for pair in self.args[0])

    def __contains__(self, word: Word) -> bool:
        if not is_sequence(word) and not variables_of([as_expression(word)]) <= variables_of(
            self.gens
        ):
            return False
        return as_word(word, self.gens) is not None or self.has_zero

    def __iter__(self) -> Iterator[Expr]:
        return iter(self.elements())

    def equals(self, other: PresentedMonoid) -> bool:
        """Tell whether two presentations on the same generators identify the same words.

        Parameters
        ==========

        other : PresentedMonoid
            Any presented monoid.

        Returns
        =======

        bool
            Whether the relations of each follow from the other's. This is no test of isomorphism.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, 0)]).equals(PresentedMonoid([(a**3, a**2)]))
        True

        See Also
        ========

        are_equal
        """
        self._same_kind(other, PresentedMonoid)
        return set(self.gens) == set(other.gens) and _implies(self, other) and _implies(other, self)

    def rewriting_system(self) -> tuple[tuple[Expr, Expr], ...]:
        """Return the canonical rules that take each word to its normal form.

        They are the reduced Gröbner basis of the defining ideal for the order grevlex.

        Returns
        =======

        tuple of pairs of Expr
            A word, and what replaces it. A declared zero is written 0.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b), (a*b, 1)]).rewriting_system()
        ((b**2, a), (a*b, 1), (a**2, b))

        See Also
        ========

        normal_form, defining_ideal

        References
        ==========

        .. [1] Rosales and García-Sánchez, Finitely Generated Commutative Monoids (1999), chapter 6.
        """
        rules = sorted(self._model.rules(), key=lambda rule: sort_key(rule[0], ()))
        return tuple((written(a, self.gens), written(b, self.gens)) for a, b in rules)

    def normal_form(self, word: Word) -> Expr:
        """Return the least word, under grevlex, for the same element.

        Parameters
        ==========

        word : monomial or sequence of int
            A monomial in the generators, or its exponents.

        Returns
        =======

        Expr
            A monomial. Exponents may be huge.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**5, a**2)]).normal_form(a**(10**30))
        a**4

        See Also
        ========

        are_equal, rewriting_system
        """
        return monomial(self.gens, self._model.normal(self._model.word(word)))

    def are_equal(self, u: Word, v: Word) -> bool:
        """Tell whether two words are the same element.

        This solves the word problem.

        Parameters
        ==========

        u : monomial or sequence of int
            A monomial in the generators, or its exponents.
        v : monomial or sequence of int
            Another.

        Returns
        =======

        bool
            Whether their normal forms are equal.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, a**2)]).are_equal(a, b)
        False

        See Also
        ========

        normal_form
        """
        return self._model.normal(self._model.word(u)) == self._model.normal(self._model.word(v))

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, 1)]).is_finite
        False

        See Also
        ========

        order, elements
        """
        return staircase.is_cofinite(self._model.rewriter().leads, len(self.gens))

    @property
    def is_commutative(self) -> bool:
        """Always: every monoid here is commutative.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, b)], [a, b]).is_commutative
        True

        See Also
        ========

        is_cancellative
        """
        return True

    is_zero = ambiguous("is_zero", "see has_zero and order()")

    is_positive = ambiguous("is_positive", "see units()")

    @once
    def order(self) -> int | Expr:
        """Return the number of elements, without listing them.

        Returns
        =======

        int or Expr
            The number, or ``oo``.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**1000, 1), (b**1000, 0)]).order()
        1000001

        See Also
        ========

        elements, is_finite
        """
        if not self.is_finite:
            return S.Infinity
        boxes = staircase.finite_boxes(self._model.rewriter().leads, len(self.gens))
        return sum(map(staircase.box_size, boxes)) + self._model.declares_zero

    @once
    def elements(self) -> FiniteSet:
        """Return the normal forms of a finite monoid.

        Returns
        =======

        FiniteSet
            A monomial for each element.

        Raises
        ======

        ValueError
            If the monoid is infinite, or has more than 10⁷ elements.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, a)]).elements()
        {1, a, a**2}

        See Also
        ========

        order, normal_form
        """
        if not self.is_finite:
            raise ValueError("the monoid is infinite, so its elements cannot be listed")
        if self.order() > MOST_ELEMENTS:
            raise ValueError(
                f"the monoid has {brief(self.order())} elements, too many to list; "
                f"the limit is {MOST_ELEMENTS}"
            )
        check_length(self.order(), "elements", "; see order and normal_form", BYTES_OF_A_MONOMIAL)
        words = list(staircase.standard_monomials(self._model.rewriter().leads, len(self.gens)))
        return monomial_set(
            self.gens, [*words, self._model.zero()] if self._model.declares_zero else words
        )

    def defining_ideal(self, gens: Variables | None = None) -> BinomialIdeal:
        """Return the ideal of the differences between the two sides of the relations.

        A relation ``w = 0`` gives the monomial ``w``.

        Parameters
        ==========

        gens : Symbol or sequence of Symbol, optional
            A variable for each generator; by default the generators themselves.

        Returns
        =======

        BinomialIdeal
            The semigroup ring is the polynomial ring modulo it.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, 0)]).defining_ideal()
        BinomialIdeal([a**2 - a, a*b], [a, b])

        See Also
        ========

        rewriting_system, SemigroupRing
        """
        symbols = self.gens if gens is None else as_symbols(gens, len(self.gens))
        renamed = dict(zip(self.gens, symbols))
        polys = [(left - right).xreplace(renamed) for left, right in self.relations]
        return BinomialIdeal(polys, symbols)

    @property
    def is_cancellative(self) -> bool:
        """Whether ``u*w = v*w`` always gives ``u = v``.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, a**2)]).is_cancellative
        False

        See Also
        ========

        as_cancellative
        """
        moves = self._model.lattice().markov_basis()
        return all(self._model.normal(u) == self._model.normal(v) for u, v in map(sides, moves))

    def as_cancellative(self) -> CancellativeMonoid:
        """Return the same monoid inside its group.

        Returns
        =======

        CancellativeMonoid
            It has one generator for each of ``gens``, and factorization invariants.

        Raises
        ======

        ValueError
            If the monoid is not cancellative.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, b**2)]).as_cancellative()
        CancellativeMonoid([(2,), (3,)])

        See Also
        ========

        is_cancellative, from_cancellative
        """
        if not self.is_cancellative:
            raise ValueError("the monoid is not cancellative, so it lies in no group")
        matrix, moduli = self._model.lattice().equations()
        return CancellativeMonoid(transpose(matrix, len(self.gens)), moduli)

    @property
    def has_zero(self) -> bool:
        """Whether some element absorbs all others.

        That is so exactly when the group of the monoid is trivial.

        Examples
        ========

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, a**2)]).has_zero, PresentedMonoid([(a**3, a)]).has_zero
        (True, False)

        See Also
        ========

        zero, zero_divisors

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Theorem 1.
        """
        return self._model.has_zero()

    def zero(self) -> Expr:
        """Return the absorbing element.

        Returns
        =======

        Expr
            Its normal form.

        Raises
        ======

        ValueError
            If there is none.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, b), (b**3, b**2)]).zero()
        b**2

        See Also
        ========

        has_zero, zero_words

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Proposition 2.
        """
        return monomial(self.gens, self._model.zero())

    def zero_words(self) -> FiniteSet:
        """Return the words for the zero that no other word for it divides.

        Returns
        =======

        FiniteSet
            The monomials. A word is zero exactly when one of them divides it.

        Raises
        ======

        ValueError
            If the monoid has no zero.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b), (b**2, 0)]).zero_words()
        {a**4, b**2, a**2*b}

        See Also
        ========

        zero, nilradical

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Algorithm 9.
        """
        return monomial_set(self.gens, self._model.zero_ideal().minimal())

    def zero_divisors(self) -> MonoidIdeal:
        """Return the zero, and the elements whose product with some non-zero element is zero.

        Returns
        =======

        MonoidIdeal
            They form an ideal.

        Raises
        ======

        ValueError
            If the monoid has no zero.

        Examples
        ========

        >>> from sympy.abc import a, b, c
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b**2, 0)], [a, b, c]).zero_divisors().minimal_words()
        {a, b}

        See Also
        ========

        is_integral, nilradical

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Theorem 5.
        """
        count = len(self.gens)
        used = support(map(sum, zip(*self._model.zero_ideal().minimal())))
        return self.ideal([unit(j, count) for j in members(used)] or [self._model.zero()])

    def nilradical(self) -> MonoidIdeal:
        """Return the elements with a power that is zero.

        Returns
        =======

        MonoidIdeal
            They form an ideal, which is the last Archimedean component.

        Raises
        ======

        ValueError
            If the monoid has no zero.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b**2, 0)]).nilradical().minimal_words()
        {a*b}

        See Also
        ========

        is_reduced, zero_divisors, MonoidIdeal.radical

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Algorithm 12.
        """
        self._model.require_zero()
        supports = self._model.supports()
        keys = supports.minimal_supports(supports.everything)
        return self.ideal(sorted(indicator(key, len(self.gens)) for key in keys))

    @property
    def is_reduced(self) -> bool:
        """Whether the zero is the only nilpotent element. This is not about units.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, 0)]).is_reduced, PresentedMonoid([(a**2, 0)]).is_reduced
        (True, False)

        See Also
        ========

        nilradical, is_integral
        """
        return all(
            self._model.normal(word) == self._model.zero()
            for word in model_of(self.nilradical()).words
        )

    @property
    def is_integral(self) -> bool:
        """Whether 1 is not zero, and no product of non-zero elements is.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, 0)]).is_integral, PresentedMonoid([(a, 0)], [a, b]).is_integral
        (False, True)

        See Also
        ========

        zero_divisors, is_reduced

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           §4.
        """
        supports = self._model.supports()
        alive = support(
            supports.closure(1 << j) != supports.everything for j in range(len(self.gens))
        )
        # Just one component is maximal below the nilradical if their product is not nilpotent.
        return self.is_reduced and supports.closure(alive) != supports.everything

    def units(self) -> PresentedMonoid:
        """Return the group of the elements that have an inverse.

        Returns
        =======

        PresentedMonoid
            The group, presented on the generators that are units.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> U = PresentedMonoid([(a**2, 1), (b**2, b)]).units()
        >>> U.gens, U.elements(), b in U
        ((a,), {1, a}, False)

        See Also
        ========

        archimedean_components
        """
        gens = [self.gens[j] for j in members(self._model.supports().closure(0))]
        own = variables_of(gens)
        inside = [r for r in self.args[0] if variables_of([r]) <= own and r != (0, 0)]
        return PresentedMonoid(inside, gens)

    @once
    def archimedean_components(self) -> tuple[ArchimedeanComponent, ...]:
        """Return the Archimedean components.

        Two elements share one if each divides a power of the other. The components form a
        semilattice.

        Returns
        =======

        tuple of ArchimedeanComponent
            The components, from the units up.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> [C.gens for C in PresentedMonoid([(a*b, b)]).archimedean_components()]
        [(), (a,), (a, b)]

        See Also
        ========

        units, nilradical

        References
        ==========

        .. [1] Rosales and García-Sánchez, Finitely Generated Commutative Monoids (1999), chapter
           13. There can be one for each set of generators.
        """
        closed_sets = self._model.supports().closed_sets()
        return tuple(component(self, closed) for closed in closed_sets)

    def ideal(self, words: Iterable[Word] | Word) -> MonoidIdeal:
        """Return the ideal of the multiples of some words.

        Parameters
        ==========

        words : word or list of words
            Monomials in the generators, or tuples of exponents in a list.

        Returns
        =======

        MonoidIdeal
            The ideal.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> a**2 in PresentedMonoid([(a**2, b**3)]).ideal([b])
        True

        See Also
        ========

        nilradical, zero_divisors
        """
        return MonoidIdeal(self, words)

    def cross_check(self, seconds: float = 10) -> CrossCheck:
        """Compute each invariant in two or more ways, and compare the results.

        The rules run on every engine, and what concerns a zero by Rosales's own algorithms too.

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
        >>> PresentedMonoid([(a*b**2, 0)]).cross_check().agree
        True

        See Also
        ========

        CancellativeMonoid.cross_check, MonoidIdeal.cross_check

        References
        ==========

        .. [1] Rosales, Commutative monoids with zero-divisors, Boll. Unione Mat. Ital. 5-B (2002),
           Algorithms 9 and 18.
        """
        return run_cross_check(checks.of_monoid(self), as_seconds(seconds))

    def _written(self, notation: Notation) -> Piece:
        def equation(pair: tuple[Expr, Expr]) -> Any:
            return notation.row(
                notation.word(pair[0]), notation.text(" = "), notation.word(pair[1])
            )

        relations = (
            [notation.bar(), notation.listing(self.relations, equation)] if self.relations else []
        )
        return notation.angled(notation.listing(self.gens), *relations)


def _implied_gens(words: list[Any]) -> tuple[Symbol, ...]:
    if tuples := [word for word in words if is_sequence(word)]:
        return numbered("x", len(as_list(tuples[0], "an exponent tuple")))
    return default_gens(words, map(as_expression, watched(words)))


def _implies(first: PresentedMonoid, second: PresentedMonoid) -> bool:
    if model_of(second).declares_zero and not first.has_zero:
        return False
    return all(left == right or first.are_equal(left, right) for left, right in second.relations)
