"""The model of any ideal of a semigroup ring: its preimage in the ring of the generators."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..base.inputs.variables import numbered
from ..control import watched
from ..core.memo import once
from ..core.polynomials.orders import Grading
from ..core.polynomials.rings import Polynomial, with_variables
from ..core.vectors import unit
from ..ideals.cofactors import cofactors
from ..ideals.components import Component, components_of
from ..ideals.models.binomial import colon, model_for, specialize
from ..ideals.models.ideal import IdealModel
from .algebra import Algebra, Sum


class RingIdeal:
    """The ideal of some elements. Each operation returns new generators."""

    def __init__(self, algebra: Algebra, elements: Iterable[Sum]) -> None:
        self.algebra, self.elements = algebra, list(filter(None, elements))

    @once
    def preimage(self) -> IdealModel:
        """Return the ideal of the relations and the elements, over the prime field."""
        relations = self.algebra.relations()
        given = map(self.algebra.polynomial, watched(self.elements))
        return model_for(relations.ring, [*relations.generators(), *given])

    def image(self, model: IdealModel) -> list[Sum]:
        """Return few generators of the image of an ideal that holds the relations."""
        images = filter(None, map(self.algebra.image, specialize(model).generators()))
        monic = {tuple(f.items()): f for f in map(self.algebra.monic, images)}
        return self.of([monic[key] for key in sorted(monic, key=_exponents)]).minimal_generators()

    def of(self, elements: Iterable[Sum]) -> RingIdeal:
        """Return another ideal of the ring."""
        return RingIdeal(self.algebra, elements)

    def holds(self, elements: Sequence[Sum]) -> bool:
        """Tell whether some elements all lie in the ideal."""
        return all(self.preimage().contains(self.algebra.polynomial(f)) for f in watched(elements))

    def monomials_modulo(self, others: Sequence[Sum]) -> RingIdeal | None:
        """Return an ideal of monomials that equals this one modulo some elements, if one is seen.

        Its generators are among the terms of this one's. With no elements, none is missed.
        """
        one, larger = self.algebra.domain.one, self.of([*self.elements, *others])
        terms = [{m: one} for m in sorted({m for f in self.elements for m in f})]
        inside = [f for f in terms if larger.holds([f])]
        return self.of(inside) if self.of([*inside, *others]).holds(self.elements) else None

    def cofactors(self, member: Sum) -> list[Sum]:
        """Write a member as a combination of the elements."""
        preimage, algebra = self.preimage(), self.algebra
        given = [*map(algebra.polynomial, self.elements), *algebra.relations().generators()]
        grading = preimage.grading() or Grading.standard(preimage.count)
        found = cofactors(preimage.ring, grading, given, [algebra.polynomial(member)])[0]
        return list(map(algebra.image, found[: len(self.elements)]))

    @once
    def minimal_generators(self) -> list[Sum]:
        """Return generators of which none can be dropped. With a grading, none are fewer."""
        grading = self.preimage().grading() if self.elements[1:] else None
        weights = grading or Grading.standard(self.algebra.relations().count)
        kept = self.of([])
        for f in sorted(self.elements, key=lambda f: self._size(f, weights)):
            kept = kept if kept.holds([f]) else self.of([*kept.elements, f])
        for f in kept.elements[:-1] if grading is None else ():
            others = self.of(g for g in kept.elements if g is not f)
            kept = others if others.holds([f]) else kept
        return kept.elements

    def _size(self, f: Sum, grading: Grading) -> tuple[int, int]:
        return max(map(grading.degree, self.algebra.polynomial(f))), len(f)

    def product(self, other: RingIdeal) -> list[Sum]:
        """Return generators of the product with another ideal."""
        products = (self.algebra.product(f, g) for f in self.elements for g in other.elements)
        return list({tuple(f.items()): f for f in products if f}.values())

    def intersection(self, other: RingIdeal) -> list[Sum]:
        """Return generators of the intersection with another ideal."""
        return self.image(self.preimage().intersection(other.preimage()))

    def colon(self, other: RingIdeal, is_repeated: bool) -> list[Sum]:
        """Return generators of the quotient by an ideal that is not 0, or of the saturation."""
        divisors = map(self.algebra.polynomial, other.elements)
        return self.image(colon(self.preimage(), divisors, is_repeated))

    def dimension(self) -> int:
        """Return the Krull dimension of the quotient ring, or -1."""
        return self.preimage().dimension()

    def colength(self) -> int:
        """Return the dimension of a quotient ring of dimension 0, as a vector space."""
        return self.preimage().degree() // self.algebra.field_degree

    def multiplicity(self) -> int:
        """Return the multiplicity of a proper ideal of finite colength.

        It is the degree of the associated graded ring: of the Rees algebra, modulo the ideal. The
        ring's own variables are bounded in its standard monomials, so their degree plays no part.
        """
        generators = list(map(self.algebra.polynomial, self.minimal_generators()))
        relations, size = self.algebra.relations(), len(generators)
        ring, padding = relations.ring.with_count(1 + relations.count + size), (0,) * size
        graph: list[Polynomial] = [with_variables(f, (0,), padding) for f in relations.generators()]
        for k, f in enumerate(generators, 1 + relations.count):
            graph.append(ring.subtract(with_variables(f, (1,), padding), {unit(k, ring.count): 1}))
        rees = model_for(ring, graph).elimination(range(1, ring.count))
        lifted = (with_variables(f, after=padding) for f in generators)
        graded = model_for(rees.ring, [*rees.generators(), *lifted])
        return graded.degree() // self.algebra.field_degree

    def radical(self) -> list[Sum]:
        """Return generators of the radical."""
        return self.image(components_of(self.preimage()).radical())

    def radical_equals(self, maximal: RingIdeal) -> bool:
        """Tell whether an ideal of finite colength has the radical of the non-units' ideal."""
        own, polynomial = self.preimage(), self.algebra.polynomial
        are_nilpotent = (own.saturation(polynomial(f)).is_unit_ideal() for f in maximal.elements)
        return all(are_nilpotent) and self.of(maximal.radical()).holds(self.elements)

    def is_radical(self) -> bool:
        """Tell whether the quotient ring is reduced."""
        return components_of(self.preimage()).is_radical()

    def is_prime(self) -> bool:
        """Tell whether the quotient ring is a domain."""
        return components_of(self.preimage()).is_prime(is_absolute=False)

    def is_primary(self) -> bool:
        """Tell whether there is one associated prime."""
        return components_of(self.preimage()).is_primary(is_absolute=False)

    @once
    def _components(self, with_embedded: bool) -> list[tuple[list[Sum], Component]]:
        names = numbered("x", self.preimage().count)
        found = components_of(self.preimage()).components(False, with_embedded, names)
        pairs = [(self.image(own.prime), own) for own in found]
        return sorted(pairs, key=lambda pair: prime_key(pair[1].dimension, pair[0]))

    def primes(self, with_embedded: bool) -> list[list[Sum]]:
        """Return generators of each minimal or associated prime, by decreasing dimension."""
        return [prime for prime, _ in self._components(with_embedded)]

    def primary_decomposition(self) -> list[list[Sum]]:
        """Return generators of a primary component for each associated prime."""
        return [self.image(own.primary()) for _, own in self._components(True)]


def _exponents(terms: Iterable[tuple[object, object]]) -> list[object]:
    return [m for m, _ in terms]


def prime_key(dimension: int, generators: Sequence[Sum]) -> tuple[object, ...]:
    """Return the key by which primes are sorted."""
    return -dimension, list(map(list, generators)), [list(map(str, f.values())) for f in generators]
