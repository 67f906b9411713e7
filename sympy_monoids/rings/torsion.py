"""The components into which the torsion of its group splits a semigroup ring."""

from functools import reduce

from sympy.polys.domains.domain import Domain

from ..semigroups.generators import Generators
from ..semigroups.models import Monoid
from ..semigroups.monomials.groups import torsion_generators
from ..semigroups.monomials.modules import shift_into
from .algebra import Algebra, Sum
from .preimages import RingIdeal


def minimal_primes(atoms: Generators, domain: Domain) -> list[list[Sum]]:
    """Return the minimal primes of the ring of some generators, whose group has torsion.

    They are the contractions of the primes of the torsion's group ring. A shift moves those into
    the ring, and a saturation by the generators takes it away again.
    """
    monoid = Monoid(tuple(atoms.vectors), atoms.moduli)
    ring = Algebra(monoid, domain)
    group = Algebra(Monoid(tuple(torsion_generators(atoms)), atoms.moduli), domain)
    product = RingIdeal(ring, [reduce(ring.product, ring.generators())])

    def contracted(prime: list[Sum]) -> list[Sum]:
        shift = {shift_into(monoid, [m for f in prime for m in f]): domain.one}
        moved = RingIdeal(ring, (ring.product(shift, f) for f in prime))
        return moved.colon(product, is_repeated=True)

    return list(map(contracted, RingIdeal(group, []).primes(False)))
