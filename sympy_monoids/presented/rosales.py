"""Rosales's algorithms for monoids with a zero (2002), step by step as he gives them.

A monoid is N^p modulo some pairs of exponent vectors. Nothing is declared to be zero: an element
absorbs because the pairs say so. These are checks on the faster ways of ``models.py``.
"""

from collections.abc import Sequence

from ..control import tick
from ..core.groebner.buchberger import Task
from ..core.groebner.rewriting import Rewriter, Rule
from ..core.index import minimal_vectors
from ..core.lattices.engines import fastest_engine
from ..core.memo import once
from ..core.search import least
from ..core.vectors import Vector, add, identity, indicator, join, members, subtract, support, unit
from .supports import Supports

Pair = tuple[Vector, Vector]


def rees_pairs(words: Sequence[Vector], count: int) -> list[Pair]:
    """Return the pairs that collapse the ideal of some words to a zero (Theorem 22)."""
    if not words:
        return []
    first = words[0]
    absorbing = [(add(first, e), first) for e in identity(count)]
    return [*((first, word) for word in words[1:] if word != first), *absorbing]


def pairs_of(relations: Sequence[Rule], count: int) -> list[Pair]:
    """Write out the relations that declare a zero."""
    zeros = [word for word, other in relations if other is None]
    return [(a, b) for a, b in relations if b is not None] + rees_pairs(zeros, count)


class MonoidWithZero:
    """A monoid that is known to have a zero, by a canonical system of its congruence."""

    def __init__(self, pairs: Sequence[Pair], count: int) -> None:
        rules = fastest_engine().complete_rules(pairs, Task(count, (), (1,) * count))
        self._count = count
        self._system = [(alpha, beta) for alpha, beta in rules if beta is not None]
        self._normal_form = Rewriter(count, rules).normal_form

    @once
    def zero(self) -> Vector:
        """Proposition 2: the powers of the product of all generators settle on it."""

        def power(k: int) -> Vector:
            return self._normal_form((k,) * self._count) or ()

        return power(least(lambda k: power(k) == power(k + 1)))

    def _is_minimal_zero(self, word: Vector) -> bool:
        below = (subtract(word, unit(j, self._count)) for j in members(support(word)))
        return all(self._normal_form(smaller) != self.zero() for smaller in below)

    @once
    def zero_words(self) -> list[Vector]:
        """Algorithm 9: run the rules backwards from the least word for the zero."""
        found, new = {self.zero()}, {self.zero()}
        while new:
            tick("words for the zero", len(found))
            raised = {
                add(subtract(join(a, beta), beta), alpha)
                for a in new
                for alpha, beta in self._system
            }
            new = set(filter(self._is_minimal_zero, raised - found))
            found |= new
        return sorted(found)

    def zero_divisors(self) -> list[Vector]:
        """Theorem 5: the generators that occur in a minimal word for the zero."""
        used = support(map(sum, zip(*self.zero_words())))
        return sorted(unit(j, self._count) for j in members(used)) or [self.zero()]

    def nilradical(self) -> list[Vector]:
        """Proposition 10: those words with every exponent cut down to 1."""
        cut = {indicator(support(word), self._count) for word in self.zero_words()}
        return sorted(minimal_vectors(cut))

    def is_reduced(self) -> bool:
        """Proposition 13."""
        return all(max(word, default=0) <= 1 for word in self.zero_words())

    def is_integral(self) -> bool:
        """Algorithm 18. Its step 3 must read "more than one"."""
        everything = (1 << self._count) - 1
        components = set(Supports(self._system, self._count).closed_sets()) - {everything}
        maximal = [a for a in components if not any(a != b and a | b == b for b in components)]
        return len(maximal) == 1 and self.is_reduced()

    def is_primary(self) -> bool:
        """Proposition 20 (3), for the quotient by a proper ideal."""
        return any(self.zero()) and self.nilradical() == self.zero_divisors()
