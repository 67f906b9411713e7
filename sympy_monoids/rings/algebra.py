"""The model behind a semigroup ring: its exponents, and sums of terms."""

from collections.abc import Iterable, Sequence

from sympy import Expr, Mul, Symbol
from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement

from ..base.inputs.variables import as_symbols, name_of, numbered, variables_of
from ..base.objects import checked_model
from ..base.polynomials import terms_of
from ..base.types import Element, Variables, Word
from ..control import tick
from ..core.groebner.rewriting import Term
from ..core.memo import once
from ..core.polynomials.rings import Polynomial, with_variables
from ..core.vectors import Vector, add, identity, transpose
from ..errors import UndecidedError
from ..ideals.models.binomial import LatticeModel, model_for
from ..ideals.models.ideal import IdealModel
from ..ideals.polynomial_ring import PolynomialRing
from ..presented.models import Presentation
from ..semigroups.factorization.ways import ways
from ..semigroups.models import Monoid
from .domains import coefficient, in_generator, modulus_of_domain, of_generator

#: The non-zero coefficient of each exponent, as an element of the domain; largest first.
Sum = dict[Vector, DomainElement]


class Algebra:
    """A monoid of either kind, with the domain of the coefficients."""

    def __init__(self, monoid: Monoid | Presentation, domain: Domain) -> None:
        self.monoid, self.domain = monoid, domain
        self.size = len(monoid.moduli if isinstance(monoid, Monoid) else monoid.gens)
        #: The number of the monoid's generators.
        self.count = len(monoid.vectors if isinstance(monoid, Monoid) else monoid.gens)
        self.field_degree = domain.mod.degree() if domain.is_AlgebraicField else 1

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

    @once
    def cancellative(self) -> Monoid:
        """Return the monoid within its group, and refuse one that lies in none."""
        if isinstance(self.monoid, Monoid):
            return self.monoid
        if self.monoid.declares_zero:
            raise UndecidedError("a monoid with a zero lies in no group, so it has no multigrading")
        matrix, moduli = self.monoid.lattice().equations()
        if not LatticeModel(self.monoid.lattice()).is_subset(self.binomials(0)):
            raise ValueError("the monoid is not cancellative, so it lies in no group")
        return Monoid(tuple(transpose(matrix, self.count)), tuple(moduli))

    def in_group(self, m: Vector) -> Vector:
        """Return an exponent as an element of ``cancellative``."""
        return m if isinstance(self.monoid, Monoid) else self.cancellative().given().value(m)

    def from_group(self, v: Vector) -> Vector:
        """Return the exponent for an element of ``cancellative``."""
        if isinstance(self.monoid, Monoid):
            return v
        return self.monoid.normal(ways(self.cancellative().given()).one(v) or ())

    def equations(self, t: Sequence[Expr]) -> list[Expr]:
        """Return what the ring sets to 0, in a value for each coordinate of an exponent."""
        if isinstance(self.monoid, Monoid):
            return [x**m - 1 for x, m in zip(t, self.monoid.moduli) if m]
        powers = (
            [0 if v is None else Mul(*map(pow, t, v)) for v in r] for r in self.monoid.relations
        )
        return [a - b for a, b in powers]

    def generators(self) -> list[Sum]:
        """Return the monomial of each generator of the monoid."""
        vectors = self.monoid.vectors if isinstance(self.monoid, Monoid) else identity(self.count)
        return [self.summed([(v, self.domain.one)]) for v in vectors]

    @once
    def binomials(self, p: int) -> IdealModel:
        """Return the ideal of the monoid's relations, in a characteristic."""
        if isinstance(self.monoid, Monoid):
            return LatticeModel(self.monoid.given().lattice, p)
        ring, rules = PolynomialRing.of(self.count, p), self.monoid.rules()
        return model_for(
            ring, [ring.subtract({a: 1}, {} if b is None else {b: 1}) for a, b in rules]
        )

    @once
    def relations(self) -> IdealModel:
        """Return the kernel of ``image``. A number field's generator is one more variable."""
        own = self.binomials(self.domain.characteristic())
        if not self.domain.is_AlgebraicField:
            return own
        modulus = with_variables(modulus_of_domain(self.domain), (0,) * self.count)
        lifted = [with_variables(f, after=(0,)) for f in own.generators()]
        return model_for(own.ring.with_count(self.count + 1), [*lifted, modulus])

    def polynomial(self, f: Sum) -> Polynomial:
        """Return a polynomial over the prime field whose ``image`` is an element."""
        parts = ((self.word(m), in_generator(self.domain, c)) for m, c in f.items())
        return {word + power: a for word, own in parts for power, a in own.items()}

    def image(self, f: Polynomial) -> Sum:
        """Return the value of a polynomial at the generators."""
        count, domain = self.count, self.domain
        terms = ((m[:count], of_generator(domain, m[count:], c)) for m, c in f.items())
        return self.summed((self.value(word), c) for word, c in terms)

    def product(self, f: Sum, g: Sum) -> Sum:
        """Return the product of two elements."""
        return self.summed((add(m, n), c * d) for m, c in f.items() for n, d in g.items())

    def monic(self, f: Sum) -> Sum:
        """Divide an element that is not 0 by its first coefficient."""
        lead = next(iter(f.values()))
        return {m: c / lead for m, c in f.items()}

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


def algebra_over_field(ring: object) -> Algebra:
    """Return the model of a ring whose ideals can be computed, and refuse any other."""
    algebra = checked_model(ring, Algebra, "a SemigroupRing")
    if not algebra.domain.is_Field:
        raise UndecidedError("ideals are computed over fields only, not over ZZ")
    return algebra
