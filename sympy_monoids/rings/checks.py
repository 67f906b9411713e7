"""The runs of a monomial ideal's cross-check: in the semigroup, and by Gröbner bases."""

from collections.abc import Callable, Iterator
from contextlib import nullcontext
from functools import partial

from ..core.races import forced
from ..ideals.reports import Way
from ..semigroups.models import Monoid
from ..semigroups.monomials.groups import torsion_of
from .algebra import Algebra, Sum
from .monomials import GROEBNER, SEMIGROUP, MonomialRingIdeal
from .preimages import RingIdeal


class _Generators(list[Sum]):
    """Generators that are compared by their ideals."""

    def __init__(self, algebra: Algebra, elements: list[Sum]) -> None:
        super().__init__(elements)
        self._ideal = RingIdeal(algebra, elements)

    def __eq__(self, other: object) -> bool:
        assert isinstance(other, _Generators)
        return len(self) == len(other) and self._ideal.holds(other) and other._ideal.holds(self)


class _Ideals(list[_Generators]):
    """Distinct ideals, which are compared in any order."""

    def __eq__(self, other: object) -> bool:
        assert isinstance(other, _Ideals)
        return len(self) == len(other) and all(ideal in other for ideal in self)


def _questions(ideal: MonomialRingIdeal) -> Iterator[tuple[str, Callable[[RingIdeal], object]]]:
    algebra = ideal.algebra
    assert isinstance(algebra.monoid, Monoid)

    def generated(operation: Callable[[RingIdeal], list[Sum]]) -> Callable[[RingIdeal], object]:
        return lambda own: _Generators(
            algebra, type(own)(algebra, operation(own)).minimal_generators()
        )

    def generators(own: RingIdeal, count: int) -> RingIdeal:
        return type(own)(algebra, algebra.generators()[:count])

    def primes(own: RingIdeal) -> _Ideals:
        return _Ideals(_Generators(algebra, prime) for prime in own.primes(True))

    yield "minimal_generators", generated(lambda own: own.elements)
    yield "square", generated(lambda own: own.product(own))
    if ideal.has_monomial_radical():
        yield "radical", generated(lambda own: own.radical())
    yield "dimension", lambda own: own.dimension()
    if algebra.count:
        yield "intersection", generated(lambda own: own.intersection(generators(own, 1)))
        yield "quotient", generated(lambda own: own.colon(generators(own, 2), False))
        yield "saturation", generated(lambda own: own.colon(generators(own, 1), True))
    if not torsion_of(ideal.exponents.atoms):
        yield "associated_primes", primes
    if ideal.elements and not ideal.dimension():
        yield "colength", lambda own: own.colength()
        yield "multiplicity", lambda own: own.multiplicity()


def ways_of(ideal: MonomialRingIdeal) -> Iterator[Way]:
    """Yield both ways for each question. Each run starts afresh."""

    def run(kind: type[RingIdeal], question: Callable[[RingIdeal], object]) -> object:
        with forced(SEMIGROUP) if kind is MonomialRingIdeal else nullcontext():
            return question(kind(ideal.algebra, ideal.elements))

    for name, question in _questions(ideal):
        yield Way(name, SEMIGROUP, partial(run, MonomialRingIdeal, question))
        yield Way(name, GROEBNER, partial(run, RingIdeal, question))
