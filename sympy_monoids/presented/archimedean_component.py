"""The public class ``ArchimedeanComponent``."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sympy import FiniteSet, Mul, Symbol, Tuple

from ..base.binomial_sets import monomial_set
from ..base.inputs.variables import as_symbols
from ..base.notation import Notation, Piece
from ..base.objects import checked_model, model_of, with_model
from ..base.types import Variables, Word
from ..core.vectors import indicator, members, support
from .models import Presentation
from .subset_base import SubsetBase

if TYPE_CHECKING:
    from .presented_monoid import PresentedMonoid


class ArchimedeanComponent(SubsetBase):
    """The elements that divide a power of a given one, and the other way round.

    ``C <= D`` is the order of the semilattice: the product of their elements lies in ``D``. It is
    no inclusion, since components are disjoint.

    Parameters
    ==========

    monoid : PresentedMonoid
        The monoid.
    gens : Symbol or sequence of Symbol
        Generators whose product is the given element.

    Examples
    ========

    >>> from sympy.abc import a, b
    >>> from sympy_monoids import PresentedMonoid
    >>> units, middle, top = PresentedMonoid([(a*b, b)]).archimedean_components()
    >>> a**5 in middle, b in top, units <= middle < top
    (True, True, True)

    See Also
    ========

    PresentedMonoid.archimedean_components
    """

    _model: int  # The generators, as a bit set.

    def __new__(cls, monoid: PresentedMonoid, gens: Variables) -> ArchimedeanComponent:
        presentation = checked_model(monoid, Presentation, "a PresentedMonoid")
        word = presentation.word(Mul(*as_symbols(gens)))
        return component(monoid, presentation.supports().closure(support(word)), cls)

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The generators that occur in the words of the component.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import ArchimedeanComponent, PresentedMonoid
        >>> ArchimedeanComponent(PresentedMonoid([(a**2, a), (a*b, b)], [a, b]), [b]).gens
        (a, b)

        See Also
        ========

        minimal_words
        """
        return self.args[1].args

    def __contains__(self, word: Word) -> bool:
        presentation = model_of(self.monoid)
        return presentation.supports().closure(support(presentation.word(word))) == self._model

    def minimal_words(self) -> FiniteSet:
        """Return the words in the component that no other word in it divides.

        Returns
        =======

        FiniteSet
            Squarefree monomials.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import PresentedMonoid
        >>> PresentedMonoid([(a**2, b**3)]).archimedean_components()[-1].minimal_words()
        {a, b}

        See Also
        ========

        gens
        """
        gens, keys = (
            self.monoid.gens,
            model_of(self.monoid).supports().minimal_supports(self._model),
        )
        return monomial_set(gens, [indicator(key, len(gens)) for key in keys])

    @property
    def is_finite(self) -> bool:
        """Whether there are finitely many elements.

        Examples
        ========

        >>> from sympy.abc import a, b
        >>> from sympy_monoids import ArchimedeanComponent, PresentedMonoid
        >>> ArchimedeanComponent(PresentedMonoid([(a**2, a), (a*b, b)], [a, b]), [a]).is_finite
        True

        See Also
        ========

        PresentedMonoid.is_finite
        """
        # They are the multiples, by words in ``gens``, of the minimal words.
        outside = [x for x in self.monoid.gens if x not in self.gens]
        relations = self.monoid.defining_ideal().eliminate(outside)
        return all(relations.quotient(word).dimension() <= 0 for word in self.minimal_words())

    def __le__(self, other: ArchimedeanComponent) -> bool:
        self._check_sibling(other)
        return not self._model & ~model_of(other)

    def __lt__(self, other: ArchimedeanComponent) -> bool:
        return self <= other and self != other

    def _written(self, notation: Notation) -> Piece:
        return notation.row(notation.text("["), notation.word(Mul(*self.gens)), notation.text("]"))


def component(
    monoid: PresentedMonoid, closed: int, kind: type[ArchimedeanComponent] = ArchimedeanComponent
) -> ArchimedeanComponent:
    """Return the component of a closed set of generators."""
    return with_model(kind, closed, monoid, Tuple(*(monoid.gens[j] for j in members(closed))))
