"""The public class ``PresentedMonoid``. Numbers refer to Rosales (2002)."""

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
from ..control import watched
from ..core.groebner import staircase
from ..core.groebner.orders import sort_key
from ..core.memo import once
from ..core.vectors import (
    indicator,
    members,
    sides,
    support,
    transpose,
    unit,
)
from ..errors import brief, check_length
from ..ideals.binomial import BinomialIdeal
from ..semigroups.cancellative import CancellativeMonoid
from .models import Presentation
from .subsets import ArchimedeanComponent, MonoidIdeal, component
from .words import as_word, relation_sides, written

#: ``elements`` refuses a larger monoid.
MOST_ELEMENTS = 10**7


class PresentedMonoid(MathObject):
    """The commutative monoid with these generators and relations.

    A relation is a pair or an ``Eq`` of words. A word is a monomial or an exponent
    tuple. A side that is the number 0 makes the other side absorbing. Common
    factors are never cancelled.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_monoids import PresentedMonoid
    >>> M = PresentedMonoid([(a**2*b, a*b), (b**2, b)], [a, b])
    >>> M.normal_form(a**1000000 * b**5), M.are_equal(a**2, a)
    (a*b, False)
    """

    _model: Presentation
    _iterable = False  # SymPy must treat it as one object, although it can list its elements.

    def __new__(
        cls, relations: Iterable[Relation], gens: Variables | None = None
    ) -> "PresentedMonoid":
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
    ) -> "PresentedMonoid":
        """Return a presentation of a cancellative monoid, on its generators as given.

        >>> from sympy_monoids import CancellativeMonoid, PresentedMonoid
        >>> PresentedMonoid.from_cancellative(CancellativeMonoid([2, 3]))
        PresentedMonoid([(x1**3, x2**2)], [x1, x2])
        """
        if not isinstance(monoid, CancellativeMonoid):
            raise TypeError(f"expected a CancellativeMonoid, not {brief(monoid)}")
        return PresentedMonoid(monoid.presentation(), as_symbols(gens, len(monoid.generators)))

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The generators."""
        return self.args[1].args

    @property
    def relations(self) -> tuple[tuple[Expr, Expr], ...]:
        """The relations that were given, as pairs of monomials."""
        return tuple(pair.args for pair in self.args[0])

    def __contains__(self, word: Word) -> bool:
        if not is_sequence(word) and not variables_of([as_expression(word)]) <= variables_of(
            self.gens
        ):
            return False
        return as_word(word, self.gens) is not None or self.has_zero

    def __iter__(self) -> Iterator[Expr]:
        return iter(self.elements())

    def equals(self, other: "PresentedMonoid") -> bool:
        """Tell whether two presentations on the same generators identify the same words.

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, 0)]).equals(PresentedMonoid([(a**3, a**2)]))
        True
        """
        self._same_kind(other, PresentedMonoid)
        return set(self.gens) == set(other.gens) and _implies(self, other) and _implies(other, self)

    def rewriting_system(self) -> tuple[tuple[Expr, Expr], ...]:
        """Return the canonical rules for the order grevlex; a declared zero is written 0.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b), (a*b, 1)]).rewriting_system()
        ((b**2, a), (a*b, 1), (a**2, b))
        """
        rules = sorted(self._model.rules(), key=lambda rule: sort_key(rule[0], ()))
        return tuple((written(a, self.gens), written(b, self.gens)) for a, b in rules)

    def normal_form(self, word: Word) -> Expr:
        """Return the least word, under grevlex, for the same element.

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**5, a**2)]).normal_form(a**(10**30))
        a**4
        """
        return monomial(self.gens, self._model.normal(self._model.word(word)))

    def are_equal(self, u: Word, v: Word) -> bool:
        """Tell whether two words are the same element.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, a**2)]).are_equal(a, b)
        False
        """
        return self._model.normal(self._model.word(u)) == self._model.normal(self._model.word(v))

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, 1)]).is_finite
        False
        """
        return staircase.is_cofinite(self._model.rewriter().leads, len(self.gens))

    @property
    def is_commutative(self) -> bool:
        """Always: every monoid here is commutative."""
        return True

    is_zero = ambiguous("is_zero", "see has_zero and order()")

    is_positive = ambiguous("is_positive", "see units()")

    @once
    def order(self) -> int | Expr:
        """Return the number of elements, or ``oo``.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**1000, 1), (b**1000, 0)]).order()
        1000001
        """
        if not self.is_finite:
            return S.Infinity
        boxes = staircase.finite_boxes(self._model.rewriter().leads, len(self.gens))
        return sum(map(staircase.box_size, boxes)) + self._model.declares_zero

    @once
    def elements(self) -> FiniteSet:
        """Return the normal forms of a finite monoid.

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, a)]).elements()
        {1, a, a**2}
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
        """Return the ideal of the differences of the two sides; ``w = 0`` gives the monomial ``w``.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, 0)]).defining_ideal()
        BinomialIdeal([a**2 - a, a*b], [a, b])
        """
        symbols = self.gens if gens is None else as_symbols(gens, len(self.gens))
        renamed = dict(zip(self.gens, symbols))
        polys = [(left - right).xreplace(renamed) for left, right in self.relations]
        return BinomialIdeal(polys, symbols)

    @property
    def is_cancellative(self) -> bool:
        """Whether ``u*w = v*w`` always gives ``u = v``.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, a**2)]).is_cancellative
        False
        """
        moves = self._model.lattice().markov_basis()
        return all(self._model.normal(u) == self._model.normal(v) for u, v in map(sides, moves))

    def as_cancellative(self) -> CancellativeMonoid:
        """Return the same monoid inside its group, with one generator for each of ``gens``.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, b**2)]).as_cancellative()
        CancellativeMonoid([(2,), (3,)])
        """
        if not self.is_cancellative:
            raise ValueError("the monoid is not cancellative, so it lies in no group")
        matrix, moduli = self._model.lattice().equations()
        return CancellativeMonoid(transpose(matrix, len(self.gens)), moduli)

    @property
    def has_zero(self) -> bool:
        """Whether some element absorbs all others: whether the group is trivial (Theorem 1).

        >>> from sympy.abc import a
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**3, a**2)]).has_zero, PresentedMonoid([(a**3, a)]).has_zero
        (True, False)
        """
        return self._model.has_zero()

    def zero(self) -> Expr:
        """Return the normal form of the zero.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, a), (a*b, b), (b**3, b**2)]).zero()
        b**2
        """
        return monomial(self.gens, self._model.zero())

    def zero_words(self) -> FiniteSet:
        """Return the words for the zero that no other word for it divides (Algorithm 9).

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b), (b**2, 0)]).zero_words()
        {a**4, b**2, a**2*b}
        """
        return monomial_set(self.gens, self._model.zero_ideal().minimal())

    def zero_divisors(self) -> MonoidIdeal:
        """Return the ideal of the zero and of the elements that send another one to it (Theorem 5).

        >>> from sympy.abc import a, b, c
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b**2, 0)], [a, b, c]).zero_divisors().minimal_words()
        {a, b}
        """
        count = len(self.gens)
        used = support(map(sum, zip(*self._model.zero_ideal().minimal())))
        return self.ideal([unit(j, count) for j in members(used)] or [self._model.zero()])

    def nilradical(self) -> MonoidIdeal:
        """Return the ideal of the elements with a power that is zero (Algorithm 12).

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b**2, 0)]).nilradical().minimal_words()
        {a*b}
        """
        self._model.require_zero()
        supports = self._model.supports()
        keys = supports.minimal_supports(supports.everything)
        return self.ideal(sorted(indicator(key, len(self.gens)) for key in keys))

    @property
    def is_reduced(self) -> bool:
        """Whether the zero is the only nilpotent element. This is not about units.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, 0)]).is_reduced, PresentedMonoid([(a**2, 0)]).is_reduced
        (True, False)
        """
        return all(
            self._model.normal(word) == self._model.zero()
            for word in model_of(self.nilradical()).words
        )

    @property
    def is_integral(self) -> bool:
        """Whether 1 is not zero, and no product of non-zero elements is (Algorithm 18).

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a*b, 0)]).is_integral, PresentedMonoid([(a, 0)], [a, b]).is_integral
        (False, True)
        """
        supports = self._model.supports()
        alive = support(
            supports.closure(1 << j) != supports.everything for j in range(len(self.gens))
        )
        # Just one component is maximal below the nilradical if their product is not nilpotent.
        return self.is_reduced and supports.closure(alive) != supports.everything

    def units(self) -> "PresentedMonoid":
        """Return the group of units, presented on the generators that are units.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> U = PresentedMonoid([(a**2, 1), (b**2, b)]).units()
        >>> U.gens, U.elements(), b in U
        ((a,), {1, a}, False)
        """
        gens = [self.gens[j] for j in members(self._model.supports().closure(0))]
        own = variables_of(gens)
        inside = [r for r in self.args[0] if variables_of([r]) <= own and r != (0, 0)]
        return PresentedMonoid(inside, gens)

    @once
    def archimedean_components(self) -> tuple[ArchimedeanComponent, ...]:
        """Return the components, from the units up; ``<=`` is their order.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> [C.gens for C in PresentedMonoid([(a*b, b)]).archimedean_components()]
        [(), (a,), (a, b)]
        """
        closed_sets = self._model.supports().closed_sets()
        return tuple(component(self, closed) for closed in closed_sets)

    def ideal(self, words: Iterable[Word] | Word) -> MonoidIdeal:
        """Return the ideal of the multiples of some words.

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> a**2 in PresentedMonoid([(a**2, b**3)]).ideal([b])
        True
        """
        return MonoidIdeal(self, words)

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
