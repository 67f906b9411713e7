"""The model of an ideal of monomials, which works in the semigroup wherever it can."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import reduce
from typing import TypeVar

from sympy.polys.domains.domain import Domain

from ..core.groebner.hilbert_series import Numerator, hilbert_numerator
from ..core.memo import building, once
from ..core.races import Withdrawal, race
from ..core.vectors import Rows, Vector, subtract
from ..semigroups.factorization.ways import ways
from ..semigroups.generators import Generators
from ..semigroups.models import Monoid
from ..semigroups.monomials import colons, newton
from ..semigroups.monomials.faces import on_face
from ..semigroups.monomials.groups import rank_of, torsion_generators, torsion_of
from ..semigroups.monomials.ideals import MonomialIdeal
from ..semigroups.monomials.modules import shift_into
from ..semigroups.presentations import ideal_basis
from .algebra import Algebra, Sum
from .preimages import RingIdeal, prime_key

_Answer = TypeVar("_Answer")
#: The names of the two ways.
SEMIGROUP, GROEBNER = "semigroup", "Gröbner"
#: Up to this rank of the lattice of relations, a Gröbner basis is as likely to be the faster way.
#: Beyond it, its share of the work falls with the square, as the basis grows at least so.
_FEW_RELATIONS = 8
#: It keeps this share, since it alone can do very large exponents.
_LEAST_SHARE = 0.05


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

    def _either(
        self, in_semigroup: Callable[[], _Answer], by_basis: Callable[[], _Answer]
    ) -> _Answer:
        """The semigroup's way grows with the exponents, and a Gröbner basis with the relations."""
        atoms = self.exponents.atoms
        rank = max(_FEW_RELATIONS, atoms.count - rank_of(atoms))
        share = max(_LEAST_SHARE, (_FEW_RELATIONS / rank) ** 2)
        with suppress(Withdrawal):
            return race("monomial ideal", {SEMIGROUP: in_semigroup, GROEBNER: by_basis}, share)
        return by_basis()

    def _modulo_units(
        self,
        operation: Callable[[MonomialIdeal, MonomialIdeal], MonomialIdeal],
        other: MonomialRingIdeal,
    ) -> list[Sum]:
        """Apply an operation on two ideals of a pointed monoid."""
        ideal = self.exponents
        return self._monomials(ideal.lifted(operation(ideal.pointed(), other.exponents.pointed())))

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
        return self._either(
            lambda: self._modulo_units(colons.intersection, other),
            lambda: RingIdeal.intersection(self, other),
        )

    def colon(self, other: RingIdeal, is_repeated: bool) -> list[Sum]:
        if not isinstance(other, MonomialRingIdeal):
            return super().colon(other, is_repeated)
        if not self.elements:
            return []
        operation = colons.saturation if is_repeated else colons.quotient
        return self._either(
            lambda: self._modulo_units(operation, other),
            lambda: RingIdeal.colon(self, other, is_repeated),
        )

    def dimension(self) -> int:
        if self.exponents.is_cofinite():
            return 0 if all(map(any, self.exponents.generators)) else -1
        return self.exponents.dimension()

    def colength(self) -> int:
        return self._either(lambda: len(colons.outside(self.exponents)), super().colength)

    def multiplicity(self) -> int:
        if not self.exponents.is_cofinite() or not self.elements:
            return super().multiplicity()
        return newton.multiplicity(self.exponents)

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

    def _torsion(self, faces: Iterable[int]) -> list[int]:
        """Return the orders of the torsion in the groups of some faces."""
        return [m for face in faces for m in torsion_of(on_face(self.exponents.atoms, face))]

    @once
    def _minimal_torsion(self) -> list[int]:
        return self._torsion(self.exponents.faces())

    def _has_monomial_radical(self) -> bool:
        p = self.algebra.domain.characteristic()
        return not p or all(m % p for m in self._minimal_torsion())

    def radical(self) -> list[Sum]:
        is_monomial = self._has_monomial_radical()
        return self._monomials(self.exponents.radical()) if is_monomial else super().radical()

    def radical_equals(self, maximal: RingIdeal) -> bool:
        return True  # The only face of dimension 0 is that of the units.

    def is_radical(self) -> bool:
        return self._has_monomial_radical() and self.holds(self.radical())

    def is_prime(self) -> bool:
        return (
            len(self.exponents.faces()) == 1 and not self._minimal_torsion() and self.is_radical()
        )

    @once
    def _may_have_embedded_faces(self) -> bool:
        return self.dimension() > 0 and not self.holds(self._monomials(self.exponents.radical()))

    def _faces(self, with_embedded: bool) -> list[int]:
        """Return the faces of the minimal or the associated primes."""
        if with_embedded and self._may_have_embedded_faces():
            return list(colons.associated_layers(self.exponents))
        return self.exponents.faces()

    @once
    def _primes_of(self, face: int) -> list[list[Sum]]:
        """Return the primes with just the monomials off a face. Only torsion makes several."""
        monomials = self._monomials(self.exponents.prime(face))
        if not self._torsion([face]):
            return [monomials]
        primes = _minimal_primes(on_face(self.exponents.atoms, face), self.algebra.domain)
        return [[*monomials, *prime] for prime in primes]

    def _primes(self, with_embedded: bool) -> list[tuple[int, list[Sum]]]:
        """Return the minimal or the associated primes in their order, each after its face."""
        atoms, faces = self.exponents.atoms, self._faces(with_embedded)
        pairs = [(face, prime) for face in faces for prime in self._primes_of(face)]
        return sorted(pairs, key=lambda own: prime_key(rank_of(on_face(atoms, own[0])), own[1]))

    def is_primary(self) -> bool:
        return len(self.exponents.faces()) == 1 and len(self.primes(True)) == 1

    def primes(self, with_embedded: bool) -> list[list[Sum]]:
        return self._either(
            lambda: [prime for _, prime in self._primes(with_embedded)],
            lambda: RingIdeal.primes(self, with_embedded),
        )

    def primary_decomposition(self) -> list[list[Sum]]:
        def in_semigroup() -> list[list[Sum]]:
            faces = [face for face, _ in self._primes(True)]
            if len(faces) == 1:
                return [self.minimal_generators()]
            if self.is_radical():
                return [prime for _, prime in self._primes(True)]
            if len(set(faces)) < len(faces):
                raise Withdrawal
            return [self._monomials(colons.primary_component(self.exponents, f)) for f in faces]

        return self._either(in_semigroup, super().primary_decomposition)


def _minimal_primes(atoms: Generators, domain: Domain) -> list[list[Sum]]:
    """Return the minimal primes of the ring of some generators, whose group has torsion.

    They are the contractions of the primes of the torsion's group ring. A shift moves those into
    the ring, and a saturation by the generators takes it away again.
    """
    monoid = Monoid(tuple(atoms.vectors), atoms.moduli)
    ring = Algebra(monoid, domain)
    group = Algebra(Monoid(tuple(torsion_generators(atoms)), atoms.moduli), domain)
    product, found = RingIdeal(ring, [reduce(ring.product, ring.generators())]), []
    for prime in AnyRingIdeal(group, []).primes(False):
        shift = {shift_into(monoid, [m for f in prime for m in f]): domain.one}
        moved = AnyRingIdeal(ring, (ring.product(shift, f) for f in prime))
        found.append(moved.colon(product, is_repeated=True))
    return found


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
