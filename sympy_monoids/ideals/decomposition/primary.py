"""The radical, the associated primes and the primary components of an ideal over its own field.

The minimal primes come first. Let ``A`` be the intersection of the components so far, and ``f`` an
element of it outside the ideal ``I``. Then each minimal prime ``P`` of ``I : f`` is associated to
``I``, and lacks its component or has too large a one. So no redundant component is ever made
(as in Kawazoe and Noro, 2011). The component is that of ``I`` plus high powers of the generators
of ``P``; by Krull's intersection theorem some such one is without ``f``.
"""

from collections.abc import Iterator, Sequence
from functools import reduce

from ...control import tick, watched
from ...core.memo import once
from ...core.polynomials.evaluation import at_point
from ...core.polynomials.rings import Polynomial
from ..flat.bases import FlatBasis, flat_basis
from ..flat.ideal import FlatIdeal
from ..flat.rings import FlatRing
from .localization import Localization, localization_at
from .primes import Prime, minimal_primes
from .representation import separating_form


def _powers(ring: FlatRing, polynomials: Sequence[Polynomial], exponent: int) -> list[Polynomial]:
    library = ring.library()
    return [library.terms(library.element(f) ** exponent) for f in watched(polynomials)]


class _Neighbourhood:
    """An ideal near a prime over it, in the local ring in which that prime has dimension 0."""

    def __init__(self, ideal: FlatIdeal, prime: FlatIdeal) -> None:
        self._ideal, self._prime = ideal, prime
        self.localization: Localization = localization_at(prime)
        self.exponent = 1

    @once
    def basis(self, exponent: int) -> FlatBasis:
        """Return the local basis of the ideal plus a power of each generator of the prime."""
        prime = self._prime
        if exponent == 1:
            return self.localization.extension(prime)
        return self.localization.extension(
            self._ideal.plus(*_powers(prime.ring, prime.generators, exponent))
        )

    def is_plainly_reduced(self) -> bool:
        """Tell whether, at a sample point modulo a prime, the squares leave no more than the prime.

        The length of a finite module can only rise there.
        """
        ring, local = self.localization.local_ring, self.basis(1)
        field, point = ring.sample_point()
        special = FlatRing(field, ring.order)
        generators = [at_point(f, point, field) for f in local.polynomials()]
        if not all(lead in f for lead, f in zip(local.leads(), generators)):
            return False
        given = (
            at_point(self.localization.extend(f), point, field) for f in self._ideal.generators
        )
        squares = _powers(special, generators, 2)
        return flat_basis(special, [*given, *squares]).colength() == local.colength()

    def exponents(self) -> Iterator[int]:
        """Yield ever larger exponents, from the last one on."""
        while True:
            tick("primary component", self.exponent)
            yield self.exponent
            self.exponent += (self.exponent + 1) // 2

    def component(self, exponent: int) -> FlatIdeal:
        if exponent == 1:
            return self._prime
        found = self.localization.contraction(self.basis(exponent), self._ideal.generators)
        return FlatIdeal.of_basis(found.basis())

    def without(self, f: Polynomial) -> FlatIdeal:
        """Return a primary ideal that does not contain a polynomial."""
        local = self.localization.extend(f)
        return self.component(
            next(e for e in self.exponents() if not self.basis(e).contains(local))
        )


def isolated_component(ideal: FlatIdeal, prime: FlatIdeal) -> FlatIdeal:
    """Return the primary component at a minimal prime; that prime itself, if they are equal.

    By Nakayama's lemma it is reached when a higher power adds nothing.
    """
    near = _Neighbourhood(ideal, prime)
    if near.is_plainly_reduced():
        return prime
    exponents = near.exponents()
    lower = next(exponents)
    while near.basis(higher := next(exponents)).colength() > near.basis(lower).colength():
        lower = higher
    return near.component(lower)


def intersection_of(ideals: Sequence[FlatIdeal]) -> FlatIdeal:
    """Return the intersection of some ideals, of which there is at least one."""
    return reduce(FlatIdeal.intersection, watched(ideals))


class FlatDecomposition:
    """What is known of the components of one ideal, each part computed once."""

    def __init__(self, ideal: FlatIdeal) -> None:
        self.ideal = ideal

    @once
    def minimal_primes(self) -> list[Prime]:
        return minimal_primes(self.ideal)

    @once
    def _isolated(self, k: int) -> FlatIdeal:
        """Return the component at minimal prime ``k``. Degrees may show that it is that prime."""
        prime = self.minimal_primes()[k].ideal
        if prime.dimension() == self.ideal.dimension() and self._is_reduced_at_the_top():
            return prime
        return isolated_component(self.ideal, prime)

    @once
    def _is_reduced_at_the_top(self) -> bool:
        primes = (prime.ideal for prime in self.minimal_primes())
        top = (prime for prime in primes if prime.dimension() == self.ideal.dimension())
        return sum(map(FlatIdeal.degree, top)) == self.ideal.degree()

    def _has_squarefree_leads(self) -> bool:
        """Tell whether the initial ideal is radical. Then so is the ideal."""
        return all(max(lead, default=0) < 2 for lead in self.ideal.basis().leads())

    def _is_plainly_unmixed(self) -> bool:
        """Tell whether the dimension is 0, or Macaulay's theorem excludes embedded primes."""
        if not (primes := self.minimal_primes()):
            return True
        dimension = primes[0].ideal.dimension()
        return dimension == 0 or len(self.ideal.generators) == self.ideal.ring.count - dimension

    @once
    def _embedded(self) -> list[tuple[Prime, FlatIdeal]]:
        """Return the embedded primes with their components."""
        if self._is_plainly_unmixed() or self._has_squarefree_leads():
            return []
        ideal = self.ideal
        whole = intersection_of(list(map(self._isolated, range(len(self.minimal_primes())))))
        found: dict[object, tuple[Prime, _Neighbourhood, FlatIdeal]] = {}
        while not whole.is_subset(ideal):
            f = min((f for f in whole.generators if not ideal.contains(f)), key=_size)
            for prime in minimal_primes(FlatIdeal.of_basis(ideal.basis()).quotient(f)):
                key = prime.ideal.key()
                near = found[key][1] if key in found else _Neighbourhood(ideal, prime.ideal)
                found[key] = prime, near, near.without(f)
                whole = whole.intersection(found[key][2])
        return [(prime, component) for prime, _, component in found.values()]

    def associated_primes(self) -> list[Prime]:
        return [*self.minimal_primes(), *(prime for prime, _ in self._embedded())]

    def prime(self, k: int) -> Prime:
        """Return associated prime ``k``. The minimal ones are first, and need no others."""
        minimal = self.minimal_primes()
        return minimal[k] if k < len(minimal) else self.associated_primes()[k]

    def component(self, k: int) -> FlatIdeal:
        """Return the primary component of associated prime ``k``; the prime itself, if equal."""
        minimal = len(self.minimal_primes())
        return self._isolated(k) if k < minimal else self._embedded()[k - minimal][1]

    def _is_finite_over_rationals(self) -> bool:
        ring = self.ideal.ring
        return not ring.field.characteristic and not ring.parameters and not self.ideal.dimension()

    @once
    def radical(self) -> FlatIdeal:
        ideal = self.ideal
        if self._has_squarefree_leads():
            return ideal
        if self._is_finite_over_rationals():
            return FlatIdeal.of_basis(separating_form(ideal.basis())[0])
        if self._is_plainly_unmixed() and self._is_reduced_at_the_top():
            return ideal
        return intersection_of([prime.ideal for prime in self.minimal_primes()])

    def is_radical(self) -> bool:
        is_quick = self._has_squarefree_leads() or self._is_finite_over_rationals()
        return (is_quick or self._is_reduced_at_the_top()) and self.radical().is_subset(self.ideal)


def _size(f: Polynomial) -> tuple[int, int]:
    return max(map(sum, f)), len(f)
