"""Gröbner bases over any field of coefficients, from one over Q in more variables.

Each parameter and each adjoined root becomes a variable, below all the others in a block order, and
the polynomials of the roots join the generators. Then these variables are given their values. Let
the elements of the basis that have only them vanish there. If the leading coefficients of a minimal
part of the others do not, that part is a Gröbner basis (Kapur, Sun and Wang, 2010).
"""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial, reduce

from sympy.polys.domains.domain import Domain
from sympy.polys.domains.domainelement import DomainElement
from sympy.polys.rings import PolyElement, PolyRing

from ..base.fields.towers import Tower
from ..control import tick, watched
from ..core.fields import RATIONALS
from ..core.index import minimal_vectors
from ..core.polynomials.conversion import basis_in_any_order
from ..core.polynomials.orders import TermOrder
from ..core.polynomials.packed import PackedPolynomials
from ..core.polynomials.rings import Polynomial, Ring
from ..core.races import Withdrawal, race
from ..core.vectors import Vector, negate, unit
from ..errors import UndecidedError
from ..lattices.sympy_engine import reduced_basis, sparse_ring

#: SymPy's algorithm is the rival, with this share. It wins with many parameters and low degrees.
_SHARE_OF_SYMPY = 0.7


class _Coefficients:
    """A field as the fractions of polynomials in some ``roots`` and then ``parameters``."""

    def __init__(self, domain: Domain) -> None:
        self._tower = domain if isinstance(domain, Tower) else None
        self._ground = self._tower.ground if self._tower else domain
        self.roots = len(self._tower.roots()) if self._tower else 0
        self.parameters = 0 if self._ground.is_QQ else len(self._ground.gens)

    def _over_integers(self, terms: Mapping[Vector, DomainElement]) -> Polynomial:
        """Clear the denominators of a polynomial over the ground field."""
        if not self.parameters:
            return {
                m: RATIONALS.divide(int(c.numerator), int(c.denominator)) for m, c in terms.items()
            }
        common = reduce(PolyElement.lcm, {c.denom for c in terms.values()})
        numerators = ((m, c.numer * common.exquo(c.denom)) for m, c in watched(terms.items()))
        return {m + powers: int(a) for m, f in numerators for powers, a in f.items()}

    def flatten(self, f: PolyElement) -> Polynomial:
        """Return a multiple of a polynomial over Q, with the roots and parameters as variables."""
        if not self._tower:
            return self._over_integers(f)
        parts = ((m, self._tower.ground_terms(c)) for m, c in f.items())
        return self._over_integers({m + e: a for m, own in parts for e, a in own.items()})

    def relations(self, count: int) -> list[Polynomial]:
        """Return the polynomials of the roots in that form, after so many other variables."""
        moduli = self._tower.relations() if self._tower else []
        return [self._over_integers({(0,) * count + e: a for e, a in f.items()}) for f in moduli]

    def _value(self, terms: Mapping[Vector, int]) -> DomainElement:
        """Return the element of the field that a polynomial in the roots and parameters gives."""
        by_roots: dict[Vector, dict[Vector, int]] = defaultdict(dict)
        for m, a in terms.items():
            by_roots[m[: self.roots]][m[self.roots :]] = a
        if self.parameters:
            field = self._ground.field
            ground = {e: field.raw_new(field.ring(own)) for e, own in by_roots.items()}
        else:
            ground = {e: self._ground(own[()]) for e, own in by_roots.items()}
        return self._tower.from_ground_terms(ground) if self._tower else ground[()]

    def specialize(self, f: Polynomial, ring: PolyRing) -> PolyElement:
        """Give the roots and the parameters their values in a polynomial over Z."""
        grouped: dict[Vector, dict[Vector, int]] = defaultdict(dict)
        for m, a in watched(f.items()):
            grouped[m[: ring.ngens]][m[ring.ngens :]] = int(a)
        return ring.from_dict({m: self._value(own) for m, own in watched(grouped.items())})


def _block_order(order: TermOrder, roots: int, parameters: int) -> TermOrder:
    """Compare by an order; then the roots from the highest level down; then the parameters."""
    count, width = order.count, order.count + roots + parameters
    rows = [row + (0,) * (roots + parameters) for row in order.rows]
    rows += [negate(unit(j, width)) for j in reversed(range(1, count))]
    rows += [unit(count + level, width) for level in reversed(range(roots))]
    return TermOrder.of_weights(rows, width)


def _interreduced(minimal: Sequence[PolyElement]) -> list[PolyElement]:
    """Return the reduced basis from the largest lead down, given a minimal one the other way."""
    reduced: list[PolyElement] = []
    for f in minimal:
        tick("reduced basis", len(reduced), len(minimal))
        reduced.append((f.rem(reduced) if reduced else f).monic())
    return reduced[::-1]


def _by_block_order(
    generators: Sequence[PolyElement], order: TermOrder
) -> list[PolyElement] | None:
    """Return the reduced basis, or ``None`` if a leading coefficient vanishes."""
    ring, count = generators[0].ring, order.count
    field = _Coefficients(ring.domain)
    larger = Ring(RATIONALS, _block_order(order, field.roots, field.parameters))
    flat = [*field.relations(count), *map(field.flatten, generators)]
    basis = basis_in_any_order(PackedPolynomials.pack(larger, flat))
    elements = list(zip((lead[:count] for lead in basis.leads()), basis))
    for value in (field.specialize(f, ring) for lead, f in elements if not any(lead)):
        if value:
            return [value.monic()]  # The division proves that it is not zero.
    # Of several with one lead, the last has the least leading coefficient.
    by_lead = {lead: f for lead, f in elements if any(lead)}
    leads = sorted(minimal_vectors(by_lead), key=order.key)
    minimal = [field.specialize(by_lead[lead], ring) for lead in leads]
    return _interreduced(minimal) if all(m in f for m, f in zip(leads, minimal)) else None


def _as_rival(generators: Sequence[PolyElement], order: TermOrder) -> list[PolyElement]:
    """Run SymPy's algorithm in a tower, if need be of no levels, since that counts its work."""
    ring = generators[0].ring
    if isinstance(ring.domain, Tower):
        try:
            return reduced_basis(generators, ring)
        except UndecidedError:
            raise Withdrawal from None
    tower = Tower(ring.domain, ring.domain.to_sympy, check_nonzero=lambda _: None)
    counted = sparse_ring(order.count, order.rows, tower)
    wrapped = [counted({m: tower.element(0, c) for m, c in f.items()}) for f in generators]
    return [ring({m: c.value for m, c in f.items()}) for f in reduced_basis(wrapped, counted)]


def basis_over_any_field(generators: Sequence[PolyElement], order: TermOrder) -> list[PolyElement]:
    """Return the reduced basis over the domain of a ``CoefficientField``, for its ring's order."""
    ring, given = generators[0].ring, [f for f in generators if f]

    routes: dict[str, Callable[[], list[PolyElement] | None]] = {
        "block order": partial(_by_block_order, given, order),
        "SymPy": partial(_as_rival, given, order),
    }
    # Each route has to prove other coefficients not to be zero.
    with suppress(UndecidedError, Withdrawal):
        if given and (found := race("basis over any field", routes, _SHARE_OF_SYMPY)) is not None:
            return found
    return reduced_basis(given, ring)
