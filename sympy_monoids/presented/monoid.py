"""The public class ``PresentedMonoid``. Numbers refer to Rosales (2002)."""

from collections.abc import Iterator
from typing import Any

from sympy import Basic, Expr, FiniteSet, S, Symbol, Tuple

from ..base.binomial_sets import monomial_set
from ..base.inputs import as_expression, as_list, as_symbols, is_sequence, numbered
from ..base.objects import MathObject, Notation, once
from ..base.polynomials import default_gens, monomial
from ..core import staircase
from ..core.buchberger import Task
from ..core.orders import sort_key
from ..core.rewriting import Rewriter, Rule, Term
from ..core.search import least
from ..core.vectors import (
    Vector,
    identity,
    indicator,
    members,
    sides,
    subtract,
    support,
    transpose,
    unit,
)
from ..errors import brief
from ..ideals.binomial import BinomialIdeal
from ..lattices.engines import fastest_engine
from ..lattices.lattice import Lattice
from ..semigroups.cancellative import CancellativeMonoid
from .subsets import ArchimedeanComponent, MonoidIdeal
from .supports import Supports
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
    >>> M = PresentedMonoid([(a**2*b, a*b), (b**2, b)], [a, b])
    >>> M.normal_form(a**1000000 * b**5), M.are_equal(a**2, a)
    (a*b, False)
    """

    _relations: list[Rule]
    _iterable = False  # SymPy must treat it as one object, although it can list its elements.

    def __new__(cls, relations: Any, gens: Any = None) -> "PresentedMonoid":
        pairs = list(map(relation_sides, as_list(relations, "relations", ordered=False)))
        symbols = (
            _implied_gens([w for pair in pairs for w in pair]) if gens is None else as_symbols(gens)
        )
        words = [[as_word(w, symbols) for w in pair] for pair in pairs]
        shown = (Tuple(*(written(w, symbols) for w in pair)) for pair in words)
        monoid = Basic.__new__(cls, Tuple(*shown), Tuple(*symbols))
        monoid._relations = [(b, a) if a is None else (a, b) for a, b in words if a != b]
        return monoid

    @staticmethod
    def from_cancellative(monoid: CancellativeMonoid, gens: Any = None) -> "PresentedMonoid":
        """Return a presentation of a cancellative monoid, on its generators as given.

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

    def __contains__(self, word: Any) -> bool:
        if not is_sequence(word) and not as_expression(word).free_symbols <= set(self.gens):
            return False
        return as_word(word, self.gens) is not None or self.has_zero

    def __iter__(self) -> Iterator[Expr]:
        return iter(self.elements())

    def equals(self, other: "PresentedMonoid") -> bool:
        """Tell whether two presentations on the same generators identify the same words.

        >>> from sympy.abc import a
        >>> PresentedMonoid([(a**2, 0)]).equals(PresentedMonoid([(a**3, a**2)]))
        True
        """
        self._same_kind(other, PresentedMonoid)
        return set(self.gens) == set(other.gens) and self._implies(other) and other._implies(self)

    def rewriting_system(self) -> tuple[tuple[Expr, Expr], ...]:
        """Return the canonical rules for the order grevlex; a declared zero is written 0.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a**2, b), (a*b, 1)]).rewriting_system()
        ((b**2, a), (a*b, 1), (a**2, b))
        """
        rules = sorted(self._rules(), key=lambda rule: sort_key(rule[0], ()))
        return tuple((written(a, self.gens), written(b, self.gens)) for a, b in rules)

    def normal_form(self, word: Any) -> Expr:
        """Return the least word, under grevlex, for the same element.

        >>> from sympy.abc import a
        >>> PresentedMonoid([(a**5, a**2)]).normal_form(a**(10**30))
        a**4
        """
        return monomial(self.gens, self._normal(self._word(word)))

    def are_equal(self, u: Any, v: Any) -> bool:
        """Tell whether two words are the same element.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a*b, a**2)]).are_equal(a, b)
        False
        """
        return self._normal(self._word(u)) == self._normal(self._word(v))

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a*b, 1)]).is_finite
        False
        """
        return staircase.is_cofinite(self._rewriter().leads, len(self.gens))

    @once
    def order(self) -> Any:
        """Return the number of elements, or ``oo``.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a**1000, 1), (b**1000, 0)]).order()
        1000001
        """
        if not self.is_finite:
            return S.Infinity
        boxes = staircase.finite_boxes(self._rewriter().leads, len(self.gens))
        return sum(map(staircase.box_size, boxes)) + self._declares_zero

    @once
    def elements(self) -> FiniteSet:
        """Return the normal forms of a finite monoid.

        >>> from sympy.abc import a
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
        words = list(staircase.standard_monomials(self._rewriter().leads, len(self.gens)))
        return monomial_set(self.gens, [*words, self._zero()] if self._declares_zero else words)

    def defining_ideal(self) -> BinomialIdeal:
        """Return the ideal of the differences of the two sides; ``w = 0`` gives the monomial ``w``.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a**2, a), (a*b, 0)]).defining_ideal()
        BinomialIdeal([a**2 - a, a*b], [a, b])
        """
        return BinomialIdeal([left - right for left, right in self.relations], self.gens)

    @property
    def is_cancellative(self) -> bool:
        """Whether ``u*w = v*w`` always gives ``u = v``.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a*b, a**2)]).is_cancellative
        False
        """
        moves = self._lattice().markov_basis()
        return all(self._normal(u) == self._normal(v) for u, v in map(sides, moves))

    def as_cancellative(self) -> CancellativeMonoid:
        """Return the same monoid inside its group, with one generator for each of ``gens``.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a**3, b**2)]).as_cancellative()
        CancellativeMonoid([(2,), (3,)])
        """
        if not self.is_cancellative:
            raise ValueError("the monoid is not cancellative, so it lies in no group")
        matrix, moduli = self._lattice()._description.equations()
        return CancellativeMonoid(transpose(matrix, len(self.gens)), moduli)

    @property
    def has_zero(self) -> bool:
        """Whether some element absorbs all others: whether the group is trivial (Theorem 1).

        >>> from sympy.abc import a
        >>> PresentedMonoid([(a**3, a**2)]).has_zero, PresentedMonoid([(a**3, a)]).has_zero
        (True, False)
        """
        return self._lattice()._description.basis == identity(len(self.gens))

    def zero(self) -> Expr:
        """Return the normal form of the zero.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a**2, a), (a*b, b), (b**3, b**2)]).zero()
        b**2
        """
        return monomial(self.gens, self._zero())

    def zero_words(self) -> FiniteSet:
        """Return the words for the zero that no other word for it divides (Algorithm 9).

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a**2, b), (b**2, 0)]).zero_words()
        {a**4, b**2, a**2*b}
        """
        return self._zero_ideal().minimal_words()

    def zero_divisors(self) -> MonoidIdeal:
        """Return the ideal of the zero and of the elements that send another one to it (Theorem 5).

        >>> from sympy.abc import a, b, c
        >>> PresentedMonoid([(a*b**2, 0)], [a, b, c]).zero_divisors().minimal_words()
        {a, b}
        """
        count = len(self.gens)
        used = support(map(sum, zip(*self._zero_ideal()._minimal())))
        return self.ideal([unit(j, count) for j in members(used)] or [self._zero()])

    def nilradical(self) -> MonoidIdeal:
        """Return the ideal of the elements with a power that is zero (Algorithm 12).

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a*b**2, 0)]).nilradical().minimal_words()
        {a*b}
        """
        self._require_zero()
        supports = self._supports()
        keys = supports.minimal_supports(supports.everything)
        return self.ideal(sorted(indicator(key, len(self.gens)) for key in keys))

    @property
    def is_reduced(self) -> bool:
        """Whether the zero is the only nilpotent element. This is not about units.

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a*b, 0)]).is_reduced, PresentedMonoid([(a**2, 0)]).is_reduced
        (True, False)
        """
        return all(self._normal(word) == self._zero() for word in self.nilradical()._words)

    @property
    def is_integral(self) -> bool:
        """Whether 1 is not zero, and no product of non-zero elements is (Algorithm 18).

        >>> from sympy.abc import a, b
        >>> PresentedMonoid([(a*b, 0)]).is_integral, PresentedMonoid([(a, 0)], [a, b]).is_integral
        (False, True)
        """
        supports = self._supports()
        alive = support(
            supports.closure(1 << j) != supports.everything for j in range(len(self.gens))
        )
        # Just one component is maximal below the nilradical if their product is not nilpotent.
        return self.is_reduced and supports.closure(alive) != supports.everything

    def units(self) -> "PresentedMonoid":
        """Return the group of units, presented on the generators that are units.

        >>> from sympy.abc import a, b
        >>> U = PresentedMonoid([(a**2, 1), (b**2, b)]).units()
        >>> U.gens, U.elements(), b in U
        ((a,), {1, a}, False)
        """
        gens = [self.gens[j] for j in members(self._supports().closure(0))]
        inside = [r for r in self.args[0] if r.free_symbols <= set(gens) and r != (0, 0)]
        return PresentedMonoid(inside, gens)

    @once
    def archimedean_components(self) -> tuple[ArchimedeanComponent, ...]:
        """Return the components, from the units up; ``<=`` is their order.

        >>> from sympy.abc import a, b
        >>> [C.gens for C in PresentedMonoid([(a*b, b)]).archimedean_components()]
        [(), (a,), (a, b)]
        """
        closed_sets = self._supports().closed_sets()
        return tuple(ArchimedeanComponent._of(self, closed) for closed in closed_sets)

    def ideal(self, words: Any) -> MonoidIdeal:
        """Return the ideal of the multiples of some words.

        >>> from sympy.abc import a, b
        >>> a**2 in PresentedMonoid([(a**2, b**3)]).ideal([b])
        True
        """
        return MonoidIdeal(self, words)

    @property
    def _declares_zero(self) -> bool:
        return any(tail is None for _, tail in self._relations)

    def _complete(self, rules: list[Rule]) -> list[Rule]:
        count = len(self.gens)
        return fastest_engine().complete_rules(rules, Task(count, (), (1,) * count))

    @once
    def _rules(self) -> list[Rule]:
        return self._complete(self._relations)

    @once
    def _rewriter(self) -> Rewriter:
        return Rewriter(len(self.gens), self._rules())

    @once
    def _supports(self) -> Supports:
        return Supports(self._relations, len(self.gens))

    @once
    def _lattice(self) -> Lattice:
        """Return the relations of the monoid's group."""
        count = len(self.gens)
        moves = [subtract(a, b) for a, b in self._relations if b is not None]
        return Lattice._spanned(identity(count) if self._declares_zero else moves, count)

    def _word(self, word: Any) -> Vector:
        exponents = as_word(word, self.gens)
        return self._zero() if exponents is None else exponents

    def _normal(self, word: Vector) -> Vector:
        normal: Term = self._rewriter().normal_form(word)
        return self._zero() if normal is None else normal

    def _require_zero(self) -> None:
        if not self.has_zero:
            raise ValueError("the monoid has no zero: no element absorbs all the others")

    @once
    def _zero(self) -> Vector:
        self._require_zero()
        if self._declares_zero:
            return min((a for a, b in self._rules() if b is None), key=lambda a: sort_key(a, ()))

        # Proposition 2: the powers of the product of all settle on the zero.
        def power(k: int) -> Vector:
            return self._normal((k,) * len(self.gens))

        return power(least(lambda k: power(k) == power(k + 1)))

    @once
    def _zero_ideal(self) -> MonoidIdeal:
        return self.ideal([self._zero()])

    def _implies(self, other: "PresentedMonoid") -> bool:
        if other._declares_zero and not self.has_zero:
            return False
        return all(left == right or self.are_equal(left, right) for left, right in other.relations)

    def _written(self, notation: Notation) -> Any:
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
    return default_gens(map(as_expression, words))
