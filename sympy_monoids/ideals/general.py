"""The model behind every ideal: polynomials on numbered variables.

Rational coefficients, and those of a prime field, go to ``core/polynomials``, and others to SymPy.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import compress, islice, product

from sympy import Expr, S
from sympy.polys.rings import PolyElement

from ..base.polynomials import modulo, product_of
from ..control import watched
from ..core.groebner.hilbert_series import degree, dimension
from ..core.groebner.orders import eliminating, term_order
from ..core.linear.echelon import hermite
from ..core.memo import once
from ..core.polyhedra.gradings import positive_grading
from ..core.polynomials.bases import degree_basis, needed_generators
from ..core.polynomials.conversion import converted
from ..core.polynomials.division import Divisors, divisors_of, remainder
from ..core.polynomials.sparse import Coding, Polynomials, largest_degree
from ..core.polynomials.sparse import product as coded_product
from ..core.vectors import Matrix, Rows, Vector, dot, select, subtract, to_front, unit
from ..lattices.sympy_engine import reduced_basis
from .conversion import Terms, computed
from .lifts import lifted, row_reduced
from .prime_fields import are_rational, as_plain, as_terms, monic_terms


def _in_front(exponent: int, terms: Terms) -> Terms:
    return {(exponent, *m): c for m, c in terms.items()}


def _negated(terms: Terms) -> Terms:
    return {m: -c for m, c in terms.items()}


def _rational_products(first: list[Terms], second: list[Terms], count: int, p: int) -> list[Terms]:
    """Return each product once."""
    coding = Coding(count, (), largest_degree([*first, *second]))
    left, right = ([coding.coded(as_plain(f, p)) for f in own] for own in (first, second))
    found = (coded_product(f, g, p) for f, g in product(left, right))
    distinct = {frozenset(f.items()): f for f in found}
    return [as_terms(coding.decoded(f), p) for f in distinct.values()]


class General:
    """The ideal of some polynomials in ``count`` variables."""

    def __init__(self, terms: list[Terms], count: int, characteristic: int = 0) -> None:
        self.terms, self.count, self.characteristic = terms, count, characteristic

    def generators(self) -> list[Terms]:
        return list(filter(None, self.terms))

    def coefficients(self) -> set[Expr]:
        return {c for terms in self.terms for c in terms.values()}

    def like(self, terms: Iterable[Terms], count: int | None = None) -> "General":
        return General(
            [modulo(t, self.characteristic) for t in terms],
            self.count if count is None else count,
            self.characteristic,
        )

    @once
    def differences(self) -> list[Vector]:
        """Return a basis of the differences between exponents of one generator."""
        return hermite(
            subtract(m, next(iter(terms)))
            for terms in self.generators()
            for m in islice(terms, 1, None)
        )

    @once
    def grading(self) -> Vector | None:
        return positive_grading(self.differences(), self.count)

    def cheap_order(self) -> Matrix:
        grading = self.grading()
        return () if grading is None or set(grading) <= {1} else (grading,)

    def term_order(self, rows: Matrix) -> Matrix:
        return tuple(term_order(rows, self.differences(), self.count))

    def _computed(
        self,
        algorithm: Callable[[list[PolyElement]], Iterable[PolyElement]],
        polynomials: Sequence[Terms],
        order: Rows,
    ) -> list[Terms]:
        return computed(algorithm, polynomials, self.count, order, self.characteristic)

    def by_sympy(self, order: Matrix) -> list[Terms]:
        if not self.generators():
            return []
        if not self.count:
            return [{(): S.One}]
        return self._computed(lambda F: reduced_basis(F, F[0].ring), self.generators(), order)

    @once
    def packed(self, order: Matrix) -> Polynomials | None:
        """Return the reduced Gröbner basis for a term order, if the general engine can find it."""
        if not self.count or not are_rational(self.terms):
            return None
        p, rows = self.characteristic, self._with_degree(order)
        if min(rows[0]) > 0:
            return degree_basis(self._plain(rows), rows, p)
        start = self.cheap_order()
        basis = self.packed(start)
        assert basis is not None
        return converted(basis, self._with_degree(start), order, p)

    def _with_degree(self, order: Matrix) -> Matrix:
        return order or ((1,) * self.count,)

    def _plain(self, order: Rows) -> Polynomials:
        p = self.characteristic
        return Polynomials.of((as_plain(f, p) for f in self.terms), order, p)

    @once
    def reduced(self, order: Matrix) -> list[Terms]:
        """Return that basis in any case, with each leading term first."""
        basis = self.packed(order)
        return self.by_sympy(order) if basis is None else monic_terms(basis, self.characteristic)

    def leads(self, order: Matrix) -> list[Vector]:
        basis = self.packed(order)
        return [next(iter(f)) for f in self.reduced(order)] if basis is None else basis.leads()

    @once
    def _divisors(self, order: Matrix, bits_of_degree: int) -> Divisors | None:
        basis = self.packed(order)
        if basis is None:
            return None
        return divisors_of(basis, self.count, order, self.characteristic, 1 << bits_of_degree)

    def remainder(self, terms: Terms, order: Matrix) -> Terms:
        p = self.characteristic
        # Degrees that differ by less than a byte's factor share their divisors.
        bits = largest_degree([terms]).bit_length() // 8 * 8
        divisors = self._divisors(order, bits) if are_rational([terms]) else None
        if divisors is not None:
            return as_terms(remainder(as_plain(modulo(terms, p), p), divisors), p)
        given = [terms, *self.reduced(order)]
        return self._computed(lambda F: [F[0].rem(F[1:])], given, order)[0]

    def holds(self, terms: Terms) -> bool:
        return not self.remainder(terms, self.cheap_order())

    def irredundant(self, grading: Vector) -> Iterator[Terms]:
        """Yield minimal generators from among the given ones, which must be homogeneous."""
        needed: list[Terms] = []
        so_far = self.like([])
        for f in sorted(self.generators(), key=lambda f: dot(grading, next(iter(f)))):
            if not so_far.holds(f):
                yield f
                needed.append(f)
                so_far = self.like(needed)

    def minimal_generators(self) -> list[Terms]:
        """Return minimal generators if the given ones have a positive grading, and else those."""
        grading = self.grading()
        if grading is None:
            return self.generators()
        basis, p = self.packed((grading,)), self.characteristic
        if basis is None:
            return list(self.irredundant(grading))
        return [as_terms(f, p) for f in needed_generators(basis, [grading], p)]

    def is_within(self, other: "General") -> bool:
        return all(map(other.holds, watched(self.generators())))

    def inhomogeneous(self, weights: Vector) -> Terms | None:
        """Return an element of a reduced basis whose terms differ in weight, if there is one."""
        if not any(dot(weights, v) for v in self.differences()):
            return None
        return next(
            (t for t in self.reduced(self.cheap_order()) if len({dot(weights, m) for m in t}) > 1),
            None,
        )

    @once
    def dimension(self) -> int:
        return dimension(self.leads(self.cheap_order()), self.count)

    @once
    def degree(self) -> int:
        return degree(self.leads(()), self.count)

    @once
    def binomial_generators(self) -> list[Terms] | None:
        """Return binomials that generate the ideal, if any do. Then those of a reduced basis do."""
        given = self.generators()
        if all(len(terms) <= 2 for terms in given):
            return given
        if (grading := self.grading()) is not None:  # In the least degree that is linear algebra.
            degrees = [dot(grading, next(iter(terms))) for terms in given]
            lowest = list(compress(given, map(min(degrees).__eq__, degrees)))
            if any(len(terms) > 2 for terms in self._computed(row_reduced, lowest, ())):
                return None
        packed = self.packed(self.cheap_order())
        if packed is not None and any(end - start > 2 for start, end in packed.spans):
            return None
        basis = self.reduced(self.cheap_order())
        return basis if all(len(terms) <= 2 for terms in basis) else None

    def times(self, other: "General") -> "General":
        factors = self.generators(), other.generators()
        if are_rational([*factors[0], *factors[1]]):
            return self.like(_rational_products(*factors, self.count, self.characteristic))
        found = self.like(product_of(f, g) for f, g in watched(product(*factors))).terms
        return self.like({frozenset(terms.items()): terms for terms in found}.values())

    def _without_first(self, polynomials: list[Terms], grading: Vector | None) -> "General":
        """Eliminate a new variable. It has no weight in the grading, if there is one."""
        order = (*([(0, *grading)] if grading else []), unit(0, self.count + 1))
        basis = self.like(polynomials, self.count + 1).reduced(order)
        return self.like(
            {m[1:]: c for m, c in terms.items()} for terms in basis if not next(iter(terms))[0]
        )

    def meet(self, other: "General") -> "General":
        first, second = self.generators(), other.generators()
        polynomials = [_in_front(1, f) for f in first] + [
            _in_front(1, g) | _in_front(0, _negated(g)) for g in second
        ]
        return self._without_first(polynomials, self.like(first + second).grading())

    def quotient(self, f: Terms) -> "General":
        """Divide by a polynomial that is not 0."""

        def divided(polynomials: list[PolyElement]) -> list[PolyElement]:
            divisor, *multiples = polynomials
            return [g.quo(divisor).monic() for g in multiples]

        return self.like(self._computed(divided, [f, *self.meet(self.like([f])).generators()], ()))

    def saturation(self, f: Terms) -> "General":
        inverse = _in_front(1, f) | {(0,) * (self.count + 1): S.NegativeOne}
        return self._without_first([inverse, *(_in_front(0, g) for g in self.generators())], None)

    def elimination(self, kept: Sequence[int]) -> "General":
        dropped = to_front(kept, self.count)[len(kept) :]
        basis = self.reduced((*self.cheap_order(), *eliminating(dropped, self.count)))
        free = (terms for terms in basis if not any(select([next(iter(terms))], dropped)[0]))
        return self.like(
            (dict(zip(select(list(terms), kept), terms.values())) for terms in free), len(kept)
        )

    def cofactors(self, polys: Sequence[Terms], terms: Terms) -> list[Terms]:
        """Write a member in some generators."""
        return self._computed(lambda F: lifted(F[0], F[1:]), [terms, *polys], self.cheap_order())
