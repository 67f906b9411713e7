"""The model behind a semigroup ring: its exponents, and sums of terms."""

from collections.abc import Iterable

from sympy import Expr, Symbol
from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..base.inputs.variables import as_symbols, name_of, numbered, variables_of
from ..base.polynomials import terms_of
from ..base.types import Element, Variables, Word
from ..control import tick
from ..core.groebner.rewriting import Term
from ..core.vectors import Vector
from ..presented.models import Presentation
from ..semigroups.factorization.ways import ways
from ..semigroups.models import Monoid
from .domains import coefficient

#: The non-zero coefficient of each exponent, as an element of the domain; largest first.
Sum = dict[Vector, DomainElement]


class Algebra:
    """A monoid of either kind, with the domain of the coefficients."""

    def __init__(self, monoid: Monoid | Presentation, domain: Domain) -> None:
        self.monoid, self.domain = monoid, domain
        self.size = len(monoid.moduli if isinstance(monoid, Monoid) else monoid.gens)

    def variables(self, t: Variables | None) -> tuple[Symbol, ...]:
        """Check a symbol for each coordinate of an exponent."""
        if t is not None:
            return as_symbols(t, self.size, "symbols")
        return (Symbol("t"),) if self.size == 1 else numbered("t", self.size)

    def exponent(self, m: Element | Word) -> Vector:
        """Check a member of the monoid."""
        if isinstance(self.monoid, Presentation):
            return self.monoid.word(m)
        if not self.monoid.contains(vector := self.monoid.vector(m)):
            raise self.monoid.not_a_member(m)
        return vector

    def powers(self, f: Expr) -> list[tuple[Vector, DomainElement]]:
        """Read a Laurent polynomial in symbols named ``t``, or ``t1``, ``t2``, ..."""
        named = {name_of(x): x for x in variables_of([f])}
        symbols = [named.pop(t.name, t) for t in self.variables(None)]
        for name in sorted(named):
            raise ValueError(
                f"the coefficient {name} is not in {self.domain}; expected a polynomial in the "
                f"variables of the defining ideal, or else in {', '.join(map(str, symbols))}"
            )
        terms = terms_of(f, symbols, is_laurent=True).items()
        return [(self.exponent(m), coefficient(self.domain, c)) for m, c in terms]

    def shown(self, m: Vector) -> Vector | int:
        return self.monoid.element(m) if isinstance(self.monoid, Monoid) else m

    def value(self, word: Vector) -> Vector:
        """Return the exponent of a word in the generators."""
        return self.monoid.given().value(word) if isinstance(self.monoid, Monoid) else word

    def word(self, m: Vector) -> Vector:
        """Return a word in the generators for an exponent."""
        return ways(self.monoid.given()).one(m) or () if isinstance(self.monoid, Monoid) else m

    def _normal(self, m: Vector) -> Term:
        if isinstance(self.monoid, Monoid):
            return self.monoid.given().reduced(m)
        return self.monoid.rewriter().normal_form(m)

    def summed(self, pairs: Iterable[tuple[Vector, DomainElement]]) -> Sum:
        totals: Sum = {}
        for exponent, c in pairs:
            tick()
            if (m := self._normal(exponent)) is not None:
                totals[m] = totals[m] + c if m in totals else c
        return {m: totals[m] for m in sorted(totals, reverse=True) if totals[m]}
