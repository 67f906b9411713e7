"""The models behind a presented monoid and its ideals: rewriting rules on exponent vectors."""

from collections.abc import Sequence

from sympy import Symbol

from ..base.types import Word
from ..control import watched
from ..core.groebner.buchberger import Task
from ..core.groebner.orders import sort_key
from ..core.groebner.rewriting import Rewriter, Rule, Term, vanishing_monomials
from ..core.lattices.engines import fastest_engine
from ..core.lattices.lattice import IntLattice
from ..core.memo import once
from ..core.search import least
from ..core.vectors import Vector, identity, subtract
from .supports import Supports
from .words import as_word


class Presentation:
    """Generators and relations. A relation without a tail declares a zero."""

    def __init__(self, relations: list[Rule], gens: Sequence[Symbol]) -> None:
        self.relations, self.gens = relations, gens

    @property
    def declares_zero(self) -> bool:
        return any(tail is None for _, tail in self.relations)

    def complete(self, rules: list[Rule]) -> list[Rule]:
        count = len(self.gens)
        return fastest_engine().complete_rules(rules, Task(count, (), (1,) * count))

    @once
    def rules(self) -> list[Rule]:
        return self.complete(self.relations)

    @once
    def rewriter(self) -> Rewriter:
        return Rewriter(len(self.gens), self.rules())

    @once
    def supports(self) -> Supports:
        return Supports(self.relations, len(self.gens))

    @once
    def lattice(self) -> IntLattice:
        """Return the relations of the monoid's group."""
        count = len(self.gens)
        moves = [subtract(a, b) for a, b in watched(self.relations) if b is not None]
        return IntLattice.spanned(identity(count) if self.declares_zero else moves, count)

    def word(self, word: Word) -> Vector:
        exponents = as_word(word, self.gens)
        return self.zero() if exponents is None else exponents

    def normal(self, word: Vector) -> Vector:
        normal: Term = self.rewriter().normal_form(word)
        return self.zero() if normal is None else normal

    def require_zero(self) -> None:
        if not self.has_zero():
            raise ValueError("the monoid has no zero: no element absorbs all the others")

    @once
    def zero(self) -> Vector:
        self.require_zero()
        if self.declares_zero:
            return min((a for a, b in self.rules() if b is None), key=lambda a: sort_key(a, ()))

        # Proposition 2: the powers of the product of all settle on the zero.
        def power(k: int) -> Vector:
            return self.normal((k,) * len(self.gens))

        return power(least(lambda k: power(k) == power(k + 1)))

    def has_zero(self) -> bool:
        rows = self.lattice().hermite
        return len(rows) == len(self.gens) and all(row[j] == 1 for j, row in enumerate(rows))

    @once
    def zero_ideal(self) -> "Multiples":
        return Multiples(self, [self.zero()])


class Multiples:
    """The ideal of some words."""

    def __init__(self, monoid: Presentation, words: list[Vector]) -> None:
        self.monoid, self.words = monoid, words

    @once
    def _rules(self) -> list[Rule]:
        return self.monoid.complete([*self.monoid.relations, *((w, None) for w in self.words)])

    @once
    def _rewriter(self) -> Rewriter:
        return Rewriter(len(self.monoid.gens), self._rules())

    def contains(self, word: Vector) -> bool:
        return bool(self.words) and self._rewriter().normal_form(word) is None

    @once
    def minimal(self) -> list[Vector]:
        return vanishing_monomials(self._rules(), (), len(self.monoid.gens)) if self.words else []
