"""Reduced Gröbner bases of flat polynomials, and the choice among the routes to them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from heapq import heappop, heappush

from ...control import tick
from ...core.groebner import staircase
from ...core.groebner.hilbert_series import dimension
from ...core.index import minimal_vectors
from ...core.memo import once
from ...core.polynomials.bases import interreduce
from ...core.polynomials.certificate import NO_PAIRS, reduce_to_zero
from ...core.polynomials.coding import largest_degree
from ...core.polynomials.conversion import basis_in_any_order
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.packed import PackedPolynomials
from ...core.polynomials.rings import Polynomial, at_positions, in_variables
from ...core.races import SECOND, Withdrawal, attempt, forced_among, log_route, race
from ...core.vectors import Vector, add, divides, identity
from .buchberger import FractionFreeRun
from .rings import FlatRing
from .rows import MULTIPLIER, Row, RowDivisors, RowEchelon, Rows, interreduced

#: The run without fractions goes first for this long. That settles most input. It then stays
#: the favourite, except in an elimination, where F4 usually wins.
_FIRST_WORK, _FIRST_WORK_TO_ELIMINATE = SECOND // 4, SECOND // 30
#: After that each rival gets this share of the work. Each wins often, and by a wide margin.
_SHARE = 0.2


class FlatBasis:
    """A reduced Gröbner basis, from the largest lead down, in which the roots are variables.

    Without parameters it comes packed, as F4 gives it, and otherwise as rows.
    """

    def __init__(self, ring: FlatRing, found: PackedPolynomials | tuple[Rows, list[Row]]) -> None:
        self.ring = ring
        self._found = found
        self.packed = found if isinstance(found, PackedPolynomials) else None

    @classmethod
    def of_minimal(cls, ring: FlatRing, polynomials: Sequence[Polynomial]) -> FlatBasis:
        """Return the reduced basis, given a Gröbner basis in which no lead divides another."""
        if ring.width and not ring.parameters:
            packed = PackedPolynomials.pack(ring.over_prime_field, polynomials)
            return cls(ring, interreduce(packed))
        rows = Rows(ring, largest_degree(polynomials))
        return cls(ring, (rows, interreduced(rows, map(rows.encode, polynomials))))

    @classmethod
    def of_reduced(cls, ring: FlatRing, polynomials: Sequence[Polynomial]) -> FlatBasis:
        """Wrap a reduced basis of primitive polynomials, which has the largest lead first."""
        if ring.width and not ring.parameters:
            return cls(ring, PackedPolynomials.pack(ring.over_prime_field, polynomials))
        rows = Rows(ring, largest_degree(polynomials))
        return cls(ring, (rows, list(map(rows.encode, polynomials))))

    @once
    def polynomials(self) -> list[Polynomial]:
        """Return the elements, primitive and with their terms from the largest down."""
        if isinstance(self._found, PackedPolynomials):
            return list(self._found)
        return list(map(self._found[0].decode, self._found[1]))

    @once
    def leads(self) -> list[Vector]:
        """Return the leading monomials, in the variables and the roots."""
        if isinstance(self._found, PackedPolynomials):
            return self._found.leads()
        return [self._found[0].coding.exponents(max(row)) for row in self._found[1]]

    @once
    def dimension(self) -> int:
        """Return the Krull dimension of the quotient ring, or -1 for the unit ideal."""
        return dimension(self.leads(), self.ring.count + self.ring.roots)

    @once
    def colength(self) -> int:
        """Return the number of standard monomials, which must be finite."""
        boxes = staircase.finite_boxes(self.leads(), self.ring.count + self.ring.roots)
        return sum(map(staircase.box_size, boxes))

    @once
    def rows(self) -> tuple[Rows, list[Row]]:
        """Return the elements as rows, with their arithmetic."""
        if not isinstance(self._found, PackedPolynomials):
            return self._found
        rows = Rows(self.ring, largest_degree(self.polynomials()))
        return rows, list(map(rows.encode, self.polynomials()))

    @once
    def _divisors(self, bits_of_degree: int) -> RowDivisors:
        if 1 << bits_of_degree <= self.rows()[0].degree << 8 or not bits_of_degree:
            return RowDivisors(*self.rows())
        rows = Rows(self.ring, 1 << bits_of_degree)
        return RowDivisors(rows, map(rows.encode, self.polynomials()))

    def divisors(self, dividends: Iterable[Polynomial] = ()) -> RowDivisors:
        """Return the elements, ready to divide some polynomials."""
        return self._divisors(largest_degree(dividends).bit_length() // 8 * 8)

    def remainder(self, f: Polynomial) -> tuple[Polynomial, Polynomial]:
        """Return the normal form of a polynomial: a numerator, and a denominator in ``U``."""
        divisors = self.divisors([f])
        rows = divisors.rows
        rest = divisors.remainder(rows.encode(f) | {MULTIPLIER: rows.library.one})
        return rows.decode(rest), rows.library.terms(rest[MULTIPLIER])

    def primitive_remainder(self, f: Polynomial) -> Polynomial:
        """Return the canonical multiple of the normal form of a polynomial."""
        divisors = self.divisors([f])
        return divisors.rows.decode(divisors.remainder(divisors.rows.encode(f)))

    def contains(self, *polynomials: Polynomial) -> bool:
        """Tell whether some polynomials all lie in the ideal."""
        if not any(polynomials):
            return True
        if self.packed is not None and not self.ring.field.characteristic:
            others = PackedPolynomials.pack(self.packed.ring, polynomials)
            return reduce_to_zero(self.packed, others, NO_PAIRS)
        divisors = self.divisors(polynomials)
        encode = divisors.rows.encode
        return not any(divisors.remainder(encode(f), only_lead=True) for f in polynomials)

    def relations_among(
        self,
        images: Sequence[tuple[Polynomial, Polynomial]],
        order: TermOrder,
        is_within: Callable[[Vector], bool] = lambda _: True,
    ) -> Iterator[Polynomial]:
        """Yield the reduced basis of the relations among some elements of the quotient, increasing.

        Each is a polynomial over one in ``U``. The monomials in them are met in order, as in FGLM,
        but only those ``is_within`` some bound. Without one, the dimension must be 0.
        """
        divisors = self.divisors(f for f, _ in images)
        rows, echelon, zero = divisors.rows, RowEchelon(divisors.rows), (0,) * order.count
        factors = [rows.encode(f) | {MULTIPLIER: rows.library.element(d)} for f, d in images]
        one = {0: rows.library.one, MULTIPLIER: rows.library.one}
        met, leads = list[Vector](), list[Vector]()
        queue, ways = [(order.key(zero), zero)], {zero: (one, one)}
        while queue:
            monomial = heappop(queue)[1]
            if any(divides(lead, monomial) for lead in leads):
                continue
            tick("linear relations", len(met), len(met) + len(queue))
            form = divisors.remainder(rows.product(*ways[monomial]))
            met.append(monomial)
            if (
                relation := echelon.add({-len(met) if m < 0 else m: c for m, c in form.items()})
            ) is not None:
                leads.append(monomial)
                terms = rows.library.terms
                yield {
                    met[-1 - tag] + u: a
                    for tag in sorted(relation)
                    for u, a in terms(relation[tag]).items()
                }
                continue
            for x, factor in zip(identity(order.count), factors):
                if (multiple := add(monomial, x)) not in ways and is_within(multiple):
                    ways[multiple] = form, factor
                    heappush(queue, (order.key(multiple), multiple))

    def relations_in(self, target: FlatRing) -> Iterator[Polynomial]:
        """Yield the reduced basis for another order, increasing. The dimension must be 0."""
        ring, order = self.ring, target.order_with_roots
        variables = [ring.over_prime_field.variable(j) for j in range(order.count)]
        return self.relations_among([(x, {(0,) * ring.parameters: 1}) for x in variables], order)


def localized(ring: FlatRing, basis: Sequence[Polynomial]) -> list[Polynomial]:
    """Return a minimal Gröbner basis over ``k(U)``, from one in ``ring.over_prime_field``.

    That has the largest lead first. So of several elements with one lead over ``k(U)``, the last
    has the least leading coefficient. Where those do not vanish, the result stays a Gröbner basis
    (Kapur, Sun and Wang, 2010).
    """
    by_lead = {next(iter(f))[: ring.count + ring.roots]: f for f in basis}
    return [by_lead[lead] for lead in minimal_vectors(by_lead)]


def _by_block_order(
    ring: FlatRing, generators: Sequence[Polynomial], eliminated: Sequence[int]
) -> FlatBasis:
    """Run F4 with the parameters as variables. They are sorted by their terms, and not by name."""
    first = ring.width - ring.parameters

    def profile(j: int) -> list[list[tuple[int, Vector]]]:
        return [sorted((m[j], m[:first]) for m in f if m[j]) for f in generators]

    places = [*range(first), *sorted(range(first, ring.width), key=profile, reverse=True)]
    packed = PackedPolynomials.pack(
        ring.over_prime_field, [in_variables(f, places) for f in generators]
    )
    minimal = localized(ring, list(basis_in_any_order(packed, None, eliminated)))
    wanted = [f for f in minimal if not any(next(iter(f))[j] for j in eliminated)]
    return FlatBasis.of_minimal(ring, [at_positions(f, places, ring.width) for f in wanted])


def _by_change_of_order(ring: FlatRing, graded: Callable[[], FlatBasis]) -> FlatBasis:
    if (basis := graded()).dimension() > 0:
        raise Withdrawal
    return FlatBasis.of_minimal(ring, list(basis.relations_in(ring)))


def _routes(
    ring: FlatRing, generators: Sequence[Polynomial], eliminated: Sequence[int]
) -> dict[str, Callable[[], FlatBasis]]:
    """Return the routes for a ring with parameters, the favourite first."""
    rows = Rows(ring, largest_degree(generators))
    by_lcm, by_size = (FractionFreeRun(rows, generators, own) for own in (False, True))
    routes: dict[str, Callable[[], FlatBasis]] = {
        "fraction-free": lambda: FlatBasis(ring, (rows, by_size())),
        "block order": partial(_by_block_order, ring, generators, eliminated),
        "fraction-free, by lcm": lambda: FlatBasis(ring, (rows, by_lcm())),
    }
    if not ring.order.grading():
        known: list[FlatBasis] = []

        def graded() -> FlatBasis:
            if not known:
                known.append(_basis_of(ring.with_order(TermOrder.grevlex(ring.count)), generators))
            return known[0]

        routes["FGLM"] = partial(_by_change_of_order, ring, graded)
    return routes


def _basis_of(
    ring: FlatRing, generators: Sequence[Polynomial], eliminated: Sequence[int] = ()
) -> FlatBasis:
    routes = _routes(ring, generators, eliminated)
    if ring.check_unit:  # Only this route reports every division.
        return routes["fraction-free"]()
    first_work = _FIRST_WORK_TO_ELIMINATE if eliminated else _FIRST_WORK
    if not forced_among(routes) and (found := attempt(routes["fraction-free"], first_work)):
        log_route("basis with parameters", "fraction-free")
        return found
    if eliminated:
        routes = {"block order": routes["block order"], **routes}
    return race("basis with parameters", routes, _SHARE)


def flat_basis(
    ring: FlatRing, polynomials: Iterable[Polynomial], eliminated: Sequence[int] = ()
) -> FlatBasis:
    """Return the reduced basis of some polynomials and those of the roots.

    If the order eliminates some variables, and they are named, their elements may be lacking.
    """
    generators = [*ring.flat_relations(), *filter(None, polynomials)]
    if not generators or not ring.count + ring.roots or (len(generators) == 1 and not eliminated):
        return FlatBasis.of_minimal(ring, generators[:1])
    if ring.parameters:
        return _basis_of(ring, generators, eliminated)
    packed = PackedPolynomials.pack(ring.over_prime_field, generators)
    return FlatBasis(ring, basis_in_any_order(packed, None, eliminated))
