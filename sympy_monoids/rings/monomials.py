"""The model of an ideal of monomials, which works in the semigroup wherever it can."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from math import prod
from typing import TypeVar

from ..core.groebner.hilbert_series import Numerator, hilbert_numerator
from ..core.memo import building, once
from ..core.races import Withdrawal, race
from ..core.vectors import Rows, Vector, subtract, support
from ..semigroups.factorization.ways import ways
from ..semigroups.models import Monoid
from ..semigroups.monomials import colons, filtrations, newton
from ..semigroups.monomials.faces import modulo_units, on_face
from ..semigroups.monomials.groups import rank_of, torsion_of
from ..semigroups.monomials.ideals import MonomialIdeal
from ..semigroups.presentations import ideal_basis
from . import torsion
from .algebra import Algebra, Sum
from .preimages import RingIdeal, prime_key

_Answer = TypeVar("_Answer")
_Operation = Callable[[MonomialIdeal, MonomialIdeal], MonomialIdeal]
#: The names of the two ways.
SEMIGROUP, GROEBNER = "semigroup", "Gröbner"
#: Up to this rank of the lattice of relations, a Gröbner basis is as likely to be the faster way.
#: Beyond it, its share of the work falls with the square, as the basis grows at least so.
_FEW_RELATIONS = 8
#: It keeps this share, since it alone can do very large exponents.
_LEAST_SHARE = 0.05
#: Exponents of over so many times the height of a generator are too large for a climb.
_HIGHEST_CLIMB = 100


class AnyRingIdeal(RingIdeal):
    """An ideal whose results take the model that suits them."""

    def of(self, elements: Iterable[Sum]) -> RingIdeal:
        return model_of_elements(self.algebra, list(elements))


class MonomialRingIdeal(AnyRingIdeal):
    """The ideal of some elements with one term each, in the ring of a cancellative monoid."""

    def __init__(self, algebra: Algebra, elements: Iterable[Sum], is_minimal: bool = False) -> None:
        super().__init__(algebra, elements)
        assert isinstance(algebra.monoid, Monoid)
        exponents = (m for f in self.elements for m in f)
        self.exponents = MonomialIdeal(algebra.monoid, exponents, is_minimal)

    def _monomials(self, ideal: MonomialIdeal) -> list[Sum]:
        return monomials_of(self.algebra, ideal)

    def _relations(self) -> int:
        """Return the rank of the lattice of relations."""
        return self.exponents.atoms.count - rank_of(self.exponents.atoms)

    def _either(
        self, in_semigroup: Callable[[], _Answer], by_basis: Callable[[], _Answer]
    ) -> _Answer:
        """The semigroup's way grows with the exponents, and a Gröbner basis with the relations."""
        share = max(_LEAST_SHARE, (_FEW_RELATIONS / max(_FEW_RELATIONS, self._relations())) ** 2)
        with suppress(Withdrawal):
            return race("monomial ideal", {SEMIGROUP: in_semigroup, GROEBNER: by_basis}, share)
        return by_basis()

    def _combined(
        self, operation: _Operation, other: MonomialRingIdeal, by_basis: Callable[[], list[Sum]]
    ) -> list[Sum]:
        """Apply an operation to two ideals. Modulo units, both ways give the same monomials."""
        ideal = self.exponents
        found = self._either(
            lambda: operation(ideal.pointed(), other.exponents.pointed()),
            lambda: MonomialRingIdeal(self.algebra, by_basis()).exponents.pointed(),
        )
        return self._monomials(ideal.lifted(found))

    def holds(self, elements: Sequence[Sum]) -> bool:
        exponents = list({m for f in elements for m in f})
        return len(self.exponents.among(exponents)) == len(exponents)

    def cofactors(self, member: Sum) -> list[Sum]:
        places = {m: k for k, f in reversed(list(enumerate(self.elements))) for m in f}
        terms: list[Sum] = [{} for _ in self.elements]
        for m, c in member.items():
            g = self.exponents.divisor(m) or (0,) * len(m)
            terms[places[g]][subtract(m, g)] = c / self.elements[places[g]][g]
        return [self.algebra.summed(own.items()) for own in terms]

    def minimal_generators(self) -> list[Sum]:
        return self._monomials(self.exponents)

    def product(self, other: RingIdeal) -> list[Sum]:
        if not isinstance(other, MonomialRingIdeal):
            return super().product(other)
        return self._monomials(self.exponents.product(other.exponents))

    def intersection(self, other: RingIdeal) -> list[Sum]:
        if not isinstance(other, MonomialRingIdeal):
            return super().intersection(other)
        if not self.elements or not other.elements:
            return []
        return self._combined(filtrations.intersection, other, partial(super().intersection, other))

    def colon(self, other: RingIdeal, is_repeated: bool) -> list[Sum]:
        if not isinstance(other, MonomialRingIdeal):
            return super().colon(other, is_repeated)
        if not self.elements:
            return []
        operation = filtrations.saturation if is_repeated else filtrations.quotient
        return self._combined(operation, other, partial(super().colon, other, is_repeated))

    def dimension(self) -> int:
        if self.exponents.is_cofinite():
            return 0 if all(map(any, self.exponents.generators)) else -1
        return self.exponents.dimension()

    def _number_of_units(self) -> int:
        """For a finite colength they are finitely many. Each class modulo them is as large."""
        return prod(self._torsion(modulo_units(self.exponents.monoid).face))

    def colength(self) -> int:
        def counted() -> int:
            return self._number_of_units() * len(colons.outside(self.exponents.pointed()))

        return self._either(counted, super().colength)

    def multiplicity(self) -> int:
        if not self.elements:
            return self.colength()
        return self._number_of_units() * newton.multiplicity(self.exponents.pointed())

    def hilbert_series(self) -> tuple[Numerator, Rows]:
        """Return the numerator in the finest grading, and the degrees of the denominator."""
        ideal, atoms = self.exponents, self.exponents.monoid.atoms()

        def listed() -> tuple[Numerator, Rows]:
            return dict.fromkeys(colons.outside(ideal), 1), []

        def from_leads() -> tuple[Numerator, Rows]:
            words = [ways(atoms).one(m) or () for m in ideal.minimal()]
            leads = [lead for lead, _ in ideal_basis(atoms, words)]
            numerator = Counter[Vector]()
            for degree, c in hilbert_numerator(leads, atoms.vectors, len(atoms.moduli)).items():
                numerator[atoms.reduced(degree)] += c
            return {degree: c for degree, c in numerator.items() if c}, atoms.vectors

        return self._either(listed, from_leads)

    @once
    def _torsion(self, face: int) -> Vector:
        """Return the invariant factors of the torsion in the group of a face."""
        return torsion_of(on_face(self.exponents.atoms, face))

    def has_monomial_radical(self) -> bool:
        """Tell whether the characteristic divides the torsion of no face that misses the ideal."""
        p = self.algebra.domain.characteristic()
        return not p or all(m % p for face in self.exponents.faces() for m in self._torsion(face))

    def radical(self) -> list[Sum]:
        is_monomial = self.has_monomial_radical()
        return self._monomials(self.exponents.radical()) if is_monomial else super().radical()

    def radical_equals(self, maximal: RingIdeal) -> bool:
        return True  # The only face of dimension 0 is that of the units.

    def is_radical(self) -> bool:
        return self.has_monomial_radical() and self.holds(self.radical())

    def is_prime(self) -> bool:
        faces = self.exponents.faces()
        return len(faces) == 1 and not self._torsion(faces[0]) and self.is_radical()

    def is_primary(self) -> bool:
        return len(self.exponents.faces()) == 1 and len(self.primes(True)) == 1

    @once
    def _associated_faces(self) -> list[int]:
        """Return the face of each associated prime: the generators of the monoid outside it."""
        ideal, one = self.exponents, self.algebra.domain.one

        def by_basis() -> list[int]:
            primes = (self.of(prime) for prime in RingIdeal.primes(self, True))
            return [support(not P.holds([{v: one}]) for v in ideal.atoms.vectors) for P in primes]

        if self.dimension() <= 0 or self.holds(self._monomials(ideal.radical())):
            return ideal.faces()
        return sorted(
            set(self._either(lambda: list(filtrations.associated_layers(ideal)), by_basis))
        )

    @once
    def _primes_over(self, face: int) -> list[list[Sum]]:
        """Return the least primes with just the monomials off a face. Torsion may make several."""
        monomials = self._monomials(self.exponents.prime(face))
        if not self._torsion(face):
            return [monomials]
        primes = torsion.minimal_primes(on_face(self.exponents.atoms, face), self.algebra.domain)
        return [[*monomials, *prime] for prime in primes]

    def _primes(self, faces: Sequence[int]) -> list[tuple[int, list[Sum]]]:
        """Return the primes over some faces in their order, each after its face."""
        ranks = {face: rank_of(on_face(self.exponents.atoms, face)) for face in faces}
        pairs = [(face, prime) for face in faces for prime in self._primes_over(face)]
        return sorted(pairs, key=lambda pair: prime_key(ranks[pair[0]], pair[1]))

    def primes(self, with_embedded: bool) -> list[list[Sum]]:
        faces = self._associated_faces() if with_embedded else self.exponents.faces()
        return [prime for _, prime in self._primes(faces)]

    def _suits_a_climb(self) -> bool:
        ideal = self.exponents.pointed()
        is_low = ideal.top(ideal.generators) <= _HIGHEST_CLIMB * ideal.top(ideal.atoms.vectors)
        return is_low and self._relations() > _FEW_RELATIONS

    def primary_decomposition(self) -> list[list[Sum]]:
        """The two ways give different embedded components. So a rule picks one, and no race."""
        faces = [face for face, _ in self._primes(self._associated_faces())]
        if len(faces) == 1:
            return [self.minimal_generators()]
        if self.is_radical():
            return self.primes(False)
        if len(set(faces)) == len(faces) and self._suits_a_climb():
            return [
                self._monomials(filtrations.primary_component(self.exponents, f)) for f in faces
            ]
        return self._in_order_of_primes(super().primary_decomposition())

    def _in_order_of_primes(self, components: list[list[Sum]]) -> list[list[Sum]]:
        """Sort the preimage's components. Of its primes, the first that holds one of ours is it."""
        pairs = list(zip(map(self.of, RingIdeal.primes(self, True)), components))
        return [next(Q for P, Q in pairs if P.holds(prime)) for prime in self.primes(True)]


class MinimalMonomials(list[Sum]):
    """Monomials of which none divides another."""


def monomials_of(algebra: Algebra, ideal: MonomialIdeal) -> list[Sum]:
    """Return the minimal generators of an ideal of the ring's cancellative monoid."""
    one = algebra.domain.one
    with building():
        return MinimalMonomials({algebra.from_group(m): one} for m in ideal.minimal())


def model_of_elements(algebra: Algebra, elements: Sequence[Sum]) -> RingIdeal:
    """Return the model that suits the ideal of some elements."""
    if isinstance(algebra.monoid, Monoid) and all(len(f) < 2 for f in elements):
        return MonomialRingIdeal(algebra, elements, isinstance(elements, MinimalMonomials))
    return AnyRingIdeal(algebra, elements)
