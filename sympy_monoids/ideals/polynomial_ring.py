"""The ring under every ideal, and its reduced Gröbner bases. It alone picks the engine.

Over Q and the prime fields that is ``core/polynomials``, and over any other field ``flat/``.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, groupby

from sympy import GF, Expr, Symbol
from sympy.polys.rings import PolyElement

from ..base.fields.field import CoefficientField
from ..base.polynomials import coefficient_of, expression_of, from_terms, is_plain, terms_of
from ..base.types import PolynomialLike
from ..control import threads, watched
from ..core.fields import prime_field
from ..core.index import minimal_vectors
from ..core.linear.sparse import SparseEchelon
from ..core.memo import once
from ..core.polynomials.bases import homogeneous_basis, minimal_positions, without_redundant
from ..core.polynomials.coding import largest_degree
from ..core.polynomials.conversion import basis_in_any_order, change_order
from ..core.polynomials.division import Divisors
from ..core.polynomials.orders import TermOrder
from ..core.polynomials.packed import PackedPolynomials
from ..core.polynomials.rings import Polynomial, Ring
from ..core.races import SECOND, attempt
from ..core.vectors import Vector
from ..errors import UndecidedError
from ..lattices.engines import on_engine
from ..lattices.sympy_engine import reduced_basis, sparse_ring
from .fields.flat_field import FlatField, atoms_in
from .fields.symbolic import SymbolicField, field_containing
from .fields.tower_field import flat_field
from .flat.bases import FlatBasis, flat_basis, localized
from .flat.ideal import FlatIdeal

#: The work that may go into dropping redundant generators: 10 ms, and for each of their terms about
#: as much as it took to multiply it out.
_LEAST_THINNING, _THINNING_PER_TERM = SECOND // 100, 100
#: The compiled F4 takes no larger exponent. Beyond it, a binomial engine is far the faster.
_LARGEST_EXPONENT = (1 << 15) - 1


@dataclass(frozen=True)
class PolynomialRing(Ring):
    """A ring with any exact coefficients, which also has Gröbner bases.

    >>> from sympy.abc import x, y
    >>> ring = PolynomialRing.of(2, characteristic=0)
    >>> basis = ring.groebner_basis([ring.from_expression(f, [x, y]) for f in (x - y, x*y - 4)])
    >>> [ring.to_expression(f, [x, y]) for f in basis.polynomials()]
    [y**2 - 4, x - y]
    """

    @classmethod
    def of(cls, count: int, characteristic: int) -> PolynomialRing:
        """Return the ring in so many variables over the prime field, ordered by grevlex."""
        return cls(prime_field(characteristic), TermOrder.grevlex(count))

    def containing(self, polynomials: Iterable[Polynomial]) -> PolynomialRing:
        """Return the ring with this order whose field is the one that some polynomials need."""
        field = field_containing(polynomials, self.field.characteristic)
        return self if field == self.field else PolynomialRing(field, self.order)

    def from_terms(self, terms: Mapping[Vector, Expr]) -> Polynomial:
        """Return the polynomial with some coefficients of SymPy, which are not zero."""
        p = self.field.characteristic
        found = ((m, coefficient_of(value, p)) for m, value in watched(terms.items()))
        f = {m: c for m, c in found if c}
        return SymbolicField(p).nonzero_terms(f) if p and not is_plain(f) else f

    def to_terms(self, f: Polynomial) -> dict[Vector, Expr]:
        """Return the coefficients of a polynomial as SymPy's."""
        return {m: expression_of(c, self.field.characteristic) for m, c in f.items()}

    def from_expression(self, f: PolynomialLike, gens: Sequence[Symbol]) -> Polynomial:
        """Read a polynomial in some symbols. Its coefficients may need a larger field."""
        return self.from_terms(terms_of(f, gens))

    def to_expression(self, f: Polynomial, gens: Sequence[Symbol]) -> Expr:
        """Write a polynomial in some symbols."""
        return from_terms(self.to_terms(f), gens)

    def groebner_basis(
        self,
        generators: Sequence[Polynomial],
        engine: str = "auto",
        graded: Callable[[], Basis] | None = None,
        eliminated: Sequence[int] = (),
    ) -> Basis:
        """Return the reduced Gröbner basis of the ideal of some polynomials, none of them 0.

        ``graded`` may give its basis in an order that starts with a grading, to convert from.
        If the order eliminates some variables, and they are named, their elements may be lacking.
        """
        if not generators or not self.count:
            return Basis(self, [self.one()][: len(generators)])
        if engine == "sympy":
            return self._by_sympy(generators)
        with on_engine(engine):
            if not self.field.is_prime_field:
                return self._over_larger_field(generators, eliminated)
            packed = PackedPolynomials.pack(self, generators)
            start = (lambda: graded().packed()) if graded else None
            return PackedBasis(self, basis_in_any_order(packed, start, eliminated))

    def basis_up_to(self, generators: Sequence[Polynomial], max_degree: int) -> Basis:
        """Return the reduced basis of homogeneous generators; at least its part up to a degree."""
        if not self.field.is_prime_field:
            return self.groebner_basis(generators)
        packed = PackedPolynomials.pack(self, generators)
        return PackedBasis(self, homogeneous_basis(packed, max_degree))

    def irredundant(
        self, generators: Sequence[Polynomial], basis_of: Callable[[list[Polynomial]], Basis]
    ) -> list[int]:
        """Return the positions of minimal generators among homogeneous ones, none of them 0.

        The order must start with their grading. Where F4 does not suit, ``basis_of`` gives the
        Gröbner basis of those below each degree.
        """
        if all(len(f) == 1 for f in generators):
            positions = {m: i for i, f in reversed(list(enumerate(generators))) for m in f}
            return sorted(positions[m] for m in minimal_vectors(positions))
        if self.field.is_prime_field and largest_degree(generators) <= _LARGEST_EXPONENT:
            with threads(1):  # The choice shows in the result.
                return minimal_positions(PackedPolynomials.pack(self, generators))
        degrees = [self.order.degrees().degree(next(iter(f))) for f in generators]
        needed: list[int] = []
        by_degree = sorted(range(len(generators)), key=degrees.__getitem__)
        for _, own in groupby(by_degree, key=degrees.__getitem__):
            lower = basis_of([generators[i] for i in needed])
            span = SparseEchelon[Vector](self.field)
            needed += [i for i in own if span.add(lower.normal_form(generators[i]))]
        return sorted(needed)

    def _over_larger_field(
        self, generators: Sequence[Polynomial], eliminated: Sequence[int]
    ) -> Basis:
        field = flat_field(generators, self.field.characteristic)

        def compute() -> Basis:
            flat = flat_basis(field.ring(self.order), map(field.flatten, generators), eliminated)
            return FieldBasis(self, field, flat)

        try:
            return field.run(compute)
        except UndecidedError:  # SymPy's algorithm has other coefficients to prove not zero.
            return self._by_sympy(generators)

    def _by_sympy(self, generators: Sequence[Polynomial]) -> Basis:
        """Run SymPy's algorithm, which shares no arithmetic with ours."""
        if self.field.characteristic and not self.field.is_prime_field:
            return self._by_sympy_modulo_p(generators)
        return Basis(self, self.run_in_sympy(lambda F: reduced_basis(F, F[0].ring), generators))

    def _by_sympy_modulo_p(self, generators: Sequence[Polynomial]) -> Basis:
        """SymPy's fractions modulo p are not canonical, so it gets the parameters as variables."""
        field = flat_field(generators, self.field.characteristic)
        ring = field.ring(self.order)
        larger = PolynomialRing(ring.field, ring.over_prime_field.order)
        flat = [*ring.flat_relations(), *map(field.flatten, generators)]
        minimal = localized(ring, larger.groebner_basis(flat, "sympy").polynomials())
        return FieldBasis(self, field, FlatBasis.of_minimal(ring, minimal))

    def products(
        self, first: Sequence[Polynomial], second: Sequence[Polynomial]
    ) -> list[Polynomial]:
        if self.field.is_prime_field:
            return super().products(first, second)
        field = flat_field([*first, *second], self.field.characteristic)

        def compute() -> list[Polynomial]:
            ring = field.ring(self.order)
            left, right = (list(map(field.with_denominator, own)) for own in (first, second))
            found = (
                field.unflatten(ring.over_prime_field.multiply(f, g), field.product_of(a, b))
                for f, a in left
                for g, b in right
            )
            return list({frozenset(f.items()): f for f in found}.values())

        return field.run(compute)

    def by_flat_ideals(
        self, operation: Callable[..., FlatIdeal], *ideals: Sequence[Polynomial]
    ) -> list[Polynomial]:
        """Apply an operation to the ideals of some lists of polynomials, and return generators."""
        field = flat_field(chain(*ideals), self.field.characteristic)

        def compute() -> list[Polynomial]:
            ring = field.ring(self.order)
            result = operation(*(FlatIdeal(ring, map(field.flatten, own)) for own in ideals))
            return list(filter(None, map(field.generator, result.generators)))

        return field.run(compute)

    def thinned_out(self, generators: list[Polynomial]) -> list[Polynomial]:
        """Drop generators that follow from the others, if that takes little work to see.

        The order must start with a grading.
        """
        if len(generators) < 3 or not self.field.is_prime_field:
            return generators
        packed = PackedPolynomials.pack(self, generators)
        work = _LEAST_THINNING + _THINNING_PER_TERM * len(packed.coefficients)
        with threads(1):  # The choice shows in the result.
            needed = attempt(partial(without_redundant, packed), work)
        return generators if needed is None else [generators[i] for i in needed]

    def echelon_form(self, polynomials: Sequence[Polynomial]) -> list[Polynomial]:
        """Return a basis of the linear span of some polynomials, in reduced echelon form."""
        return SparseEchelon(self.field, polynomials).reduced_rows()

    def run_in_sympy(
        self,
        algorithm: Callable[[list[PolyElement]], Iterable[PolyElement]],
        polynomials: Sequence[Polynomial],
    ) -> list[Polynomial]:
        """Run an algorithm on SymPy's sparse polynomials. Each result starts with its lead."""
        given = list(map(self.to_terms, watched(polynomials)))
        values = dict.fromkeys(c for terms in given for c in terms.values())
        p = self.field.characteristic
        field = CoefficientField(() if p else values)
        ring = sparse_ring(self.count, self.order.rows, GF(p) if p else field.domain)
        element = ring.domain.from_sympy if p else field.element
        expression = ring.domain.to_sympy if p else field.expression

        def compute() -> list[Polynomial]:
            elements = {c: element(c) for c in values}
            inputs = [
                ring.from_dict({m: elements[c] for m, c in f.items()}) for f in watched(given)
            ]
            results = watched(algorithm(inputs))
            return [self.from_terms({m: expression(c) for m, c in f.terms()}) for f in results]

        return field.run(compute)


class Basis:
    """A reduced Gröbner basis. A subclass keeps it in the form of the engine that found it."""

    def __init__(self, ring: PolynomialRing, polynomials: Sequence[Polynomial] = ()) -> None:
        self.ring, self._polynomials = ring, list(polynomials)

    def polynomials(self) -> list[Polynomial]:
        """Return its elements. They are monic, and each has its leading term first."""
        return self._polynomials

    def generators(self) -> list[Polynomial]:
        """Return its elements as generators are shown: with parameters, without fractions."""
        return self.polynomials()

    def leads(self) -> list[Vector]:
        """Return the leading monomial of each element."""
        return [next(iter(f)) for f in self.polynomials()]

    def most_terms(self) -> int:
        """Return the number of terms of the longest element."""
        return max(map(len, self.polynomials()), default=0)

    def packed(self) -> PackedPolynomials:
        """Return the elements from the largest lead down. The field must be a prime field."""
        return PackedPolynomials.pack(self.ring, self.polynomials()).sort_by_leads()

    def in_order(self, order: TermOrder) -> Basis:
        """Return the reduced basis of the same ideal for another order."""
        if order == self.ring.order:
            return self
        return self.ring.with_order(order).groebner_basis(self.polynomials())

    def normal_form(self, f: Polynomial) -> Polynomial:
        """Return the remainder of a polynomial, whose coefficients may lie in a larger field."""
        field = flat_field([f, *self.polynomials()], self.ring.field.characteristic)

        def compute() -> Polynomial:
            ring = field.ring(self.ring.order)
            flat = [*ring.flat_relations(), *map(field.flatten, self.polynomials())]
            is_unit = not all(map(any, self.leads()))
            return {} if is_unit else field.remainder(FlatBasis.of_minimal(ring, flat), f)

        return field.run(compute)

    def contains(self, f: Polynomial) -> bool:
        """Tell whether a polynomial lies in the ideal."""
        return not self.normal_form(f)


class PackedBasis(Basis):
    """A basis over Q or a prime field, as ``core/polynomials`` gives it."""

    def __init__(self, ring: PolynomialRing, packed: PackedPolynomials) -> None:
        super().__init__(ring.with_order(packed.ring.order))
        self._packed = packed

    @once
    def polynomials(self) -> list[Polynomial]:
        divide, spans = self.ring.field.divide, self._packed.spans
        leading = (self._packed.coefficients[start] for start, _ in spans)
        return [
            f if lead == 1 else {m: divide(c, lead) for m, c in f.items()}
            for f, lead in zip(self._packed, leading)
        ]

    def leads(self) -> list[Vector]:
        return self._packed.leads()

    def most_terms(self) -> int:
        return max((end - start for start, end in self._packed.spans), default=0)

    def packed(self) -> PackedPolynomials:
        return self._packed

    def in_order(self, order: TermOrder) -> Basis:
        if order == self.ring.order or not self.ring.order.grading():
            return super().in_order(order)
        return PackedBasis(self.ring, change_order(self._packed, order))

    @once
    def _divisors(self, bits_of_degree: int) -> Divisors:
        return Divisors.of_basis(self._packed, 1 << bits_of_degree)

    def normal_form(self, f: Polynomial) -> Polynomial:
        if self.ring.containing([f]) != self.ring:
            return super().normal_form(f)
        # Degrees that differ by less than a byte's factor share their divisors.
        return self._divisors(largest_degree([f]).bit_length() // 8 * 8).normal_form(f)


class FieldBasis(Basis):
    """A basis over a field with parameters or roots, as ``flat/`` gives it."""

    def __init__(self, ring: PolynomialRing, field: FlatField, flat: FlatBasis) -> None:
        super().__init__(ring)
        self.field, self.flat = field, flat
        if not field.is_exact:  # Its elements can be read only during the field's run.
            field.check_leads(flat)
            self.polynomials()
            self.generators()

    @once
    def flat_polynomials(self) -> list[Polynomial]:
        """Return its elements as flat polynomials, without those of the roots."""
        pairs = zip(self.flat.polynomials(), self.flat.leads())
        return [f for f, lead in pairs if not any(lead[self.ring.count :])]

    @once
    def polynomials(self) -> list[Polynomial]:
        return list(map(self.field.monic, self.flat_polynomials()))

    @once
    def generators(self) -> list[Polynomial]:
        if not self.field.parameters:
            return self.polynomials()
        return list(map(self.field.generator, self.flat_polynomials()))

    def leads(self) -> list[Vector]:
        count = self.ring.count
        return [lead[:count] for lead in self.flat.leads() if not any(lead[count:])]

    def most_terms(self) -> int:
        if not self.field.is_exact:
            return super().most_terms()
        count = self.ring.count
        return max((len({m[:count] for m in f}) for f in self.flat_polynomials()), default=0)

    def _holds(self, f: Polynomial) -> bool:
        return self.field.is_exact and atoms_in([f]) <= self.field.values.keys()

    def normal_form(self, f: Polynomial) -> Polynomial:
        return self.field.remainder(self.flat, f) if self._holds(f) else super().normal_form(f)

    def contains(self, f: Polynomial) -> bool:
        return self.flat.contains(self.field.flatten(f)) if self._holds(f) else super().contains(f)
