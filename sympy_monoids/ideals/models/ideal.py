"""The model behind every ideal: polynomials of a ring with numbered variables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import compress, islice

from sympy import Expr

from ...base.polynomials import expression_of
from ...control import threads, watched
from ...core.groebner.hilbert_series import degree, dimension
from ...core.groebner.orders import term_order
from ...core.lattices.engines import available_engines
from ...core.linear.echelon import hermite
from ...core.memo import once
from ...core.polyhedra.gradings import positive_grading
from ...core.polynomials.orders import Grading, TermOrder
from ...core.polynomials.rings import Polynomial, homogenized, in_variables
from ...core.races import SECOND, attempt
from ...core.vectors import Matrix, Vector, dot, subtract, to_front
from ..flat.ideal import FlatIdeal
from ..polynomial_ring import Basis, PolynomialRing
from ..reports import IDEAL, FoundIdeal, Way

#: Generators with a constant term are seldom the unit ideal, and their basis can take hours.
_WORK_TO_SEE_A_UNIT = SECOND // 20


class IdealModel:
    """The ideal of some ``polynomials``, which may be 0.

    Its ``ring`` is ordered by grevlex, and has the field that those polynomials need.
    """

    def __init__(self, ring: PolynomialRing, polynomials: Iterable[Polynomial]) -> None:
        self._polynomials = list(polynomials)
        self.ring = ring.with_count(ring.count).containing(self._polynomials)
        self.count, self.characteristic = ring.count, ring.field.characteristic

    @property
    def polynomials(self) -> list[Polynomial]:
        return self._polynomials

    def generators(self) -> list[Polynomial]:
        """Return the polynomials that are not 0."""
        return list(filter(None, self.polynomials))

    def coefficients(self) -> set[Expr]:
        """Return the coefficients of the input, as SymPy's."""
        found = {c for f in self._polynomials for c in f.values()}
        return {expression_of(c, self.characteristic) for c in found}

    def ideal_of(self, polynomials: Iterable[Polynomial], count: int | None = None) -> IdealModel:
        """Return another ideal of this characteristic; by default in the same variables."""
        return IdealModel(self.ring if count is None else self.ring.with_count(count), polynomials)

    @once
    def differences(self) -> list[Vector]:
        """Return a basis of the differences between exponents of one generator."""
        return hermite(
            subtract(m, next(iter(f))) for f in self.generators() for m in islice(f, 1, None)
        )

    @once
    def grading(self) -> Grading | None:
        """Return a grading for which the generators are homogeneous, if there is one."""
        weights = positive_grading(self.differences(), self.count)
        return None if weights is None else Grading(weights)

    def cheap_order(self) -> TermOrder:
        """Return the order whose basis is likely to be found first. It starts with a grading.

        The ideal need not be homogeneous for that grading.
        """
        grading = self.grading()
        return self.ring.order if grading is None else grading.order()

    def term_order(self, rows: Matrix) -> TermOrder:
        """Return a term order that gives the basis of some weights, which may be negative."""
        return TermOrder.of_weights(term_order(rows, self.differences(), self.count), self.count)

    @once
    def basis(self, order: TermOrder) -> Basis:
        """Return the reduced Gröbner basis."""
        return self.ring.with_order(order).groebner_basis(self.generators(), graded=self.any_basis)

    def _order_of_graph(self, eliminated: Sequence[int]) -> TermOrder | None:
        """Return an order in which ``x`` leads each equation ``x = f(eliminated variables)``.

        Such equations are a Gröbner basis there. Return ``None`` if there is none.
        """
        grading = self.grading()
        weights, solved = list((grading or Grading.standard(self.count)).weights), set[int]()
        kept = to_front(eliminated, self.count)[len(eliminated) :]
        for f in self.generators():
            others = [m for m in f if any(m[j] for j in kept)]
            if len(others) == 1 and sum(others[0]) == 1:
                solved.add(j := others[0].index(1))
                weights[j] = weights[j] if grading else max(map(sum, f))
        rows = [weights, [int(j in solved) for j in range(self.count)]]
        return TermOrder.of_weights(rows, self.count) if solved else None

    def elimination_basis(self, order: TermOrder, eliminated: Sequence[int]) -> Basis:
        """Return the basis in an order that eliminates some variables, or its part without them."""
        start = partial(self.basis, self._order_of_graph(eliminated) or self.cheap_order())
        ring = self.ring.with_order(order)
        return ring.groebner_basis(self.generators(), graded=start, eliminated=eliminated)

    def any_basis(self) -> Basis:
        """Return the reduced Gröbner basis in the cheap order."""
        return self.basis(self.cheap_order())

    def basis_by(self, order: TermOrder, method: str, engine: str) -> Basis:
        """Compute the reduced Gröbner basis anew, by a named method or on a named engine."""
        return self.ring.with_order(order).groebner_basis(self.generators(), engine)

    def ways(self) -> Iterator[Way]:
        """Yield the runs of a cross-check that compute the ideal anew."""

        def compute(engine: str) -> FoundIdeal:
            basis = self.basis_by(self.ring.order, "auto", engine)
            return FoundIdeal(len(self.generators()), [basis])

        for engine in reversed(available_engines()):
            yield Way(IDEAL, "buchberger", partial(compute, engine), engine)

    def contains(self, f: Polynomial) -> bool:
        """Tell whether a polynomial lies in the ideal."""
        return self.any_basis().contains(f)

    def is_unit_ideal(self) -> bool:
        """Tell whether the ideal is the whole ring."""
        return self.contains(self.ring.one())

    def is_subset(self, other: IdealModel) -> bool:
        """Tell whether this ideal lies in another, in the same variables."""
        return all(map(other.contains, watched(self.generators())))

    @once
    def homogeneous_form(self) -> IdealModel:
        """Return the ideal by generators that have a positive grading, if it has one."""
        return self if self.grading() else self.by_basis()

    @once
    def by_basis(self) -> IdealModel:
        """Return the ideal by a reduced basis, which is homogeneous whenever the ideal is."""
        return self.with_generators(self.any_basis().generators()[::-1])

    def with_generators(
        self, polynomials: Iterable[Polynomial], count: int | None = None
    ) -> IdealModel:
        """Return the ideal of polynomials that are binomials if the generators are."""
        return self.ideal_of(polynomials, count)

    @once
    def minimal_generators(self) -> list[Polynomial]:
        """Return minimal ones among the generators if those have a positive grading, else all."""
        given, grading = self.generators(), self.grading()
        if grading is None:
            return given
        ring = self.ring.with_order(grading.order())
        needed = ring.irredundant(given, lambda own: self.with_generators(own).any_basis())
        return [given[i] for i in needed]

    def fewest_generators(self) -> list[Polynomial]:
        """Return minimal generators if the ideal has a positive grading, and else the given ones.

        They are among the given ones if those are homogeneous, or already as few.
        """
        given = self.generators()
        if len(given) < 2:
            return given
        if self.grading() is not None:
            return self.minimal_generators()
        if any(not any(m) for f in given for m in f):  # Only the unit ideal can then be graded.
            with threads(1):
                is_unit = attempt(self.with_generators(given).is_unit_ideal, _WORK_TO_SEE_A_UNIT)
            return [self.ring.one()] if is_unit else given
        if self.by_basis().grading() is None:
            return given
        return min(given, self.by_basis().minimal_generators(), key=len)

    def generators_up_to(self, grading: Grading, max_degree: int) -> list[Polynomial]:
        """Return generators of the ideal that the elements up to a degree generate."""
        basis = self.basis(grading.order())
        is_low = (grading.degree(lead) <= max_degree for lead in basis.leads())
        return self.ideal_of(compress(basis.generators(), is_low)).minimal_generators()

    def inhomogeneous(self, weights: Vector) -> Polynomial | None:
        """Return an element of a reduced basis whose terms differ in weight, if there is one."""
        if not any(dot(weights, v) for v in self.differences()):
            return None
        basis = self.any_basis().polynomials()
        return next((f for f in basis if len({dot(weights, m) for m in f}) > 1), None)

    @once
    def dimension(self) -> int:
        """Return the Krull dimension of the quotient ring, or -1 for the unit ideal."""
        return dimension(self.any_basis().leads(), self.count)

    @once
    def degree(self) -> int:
        """Return the degree of the projective closure."""
        return degree(self.basis(self.ring.order).leads(), self.count)

    @once
    def binomial_generators(self) -> list[Polynomial] | None:
        """Return binomials that generate the ideal, if any do. Then those of a reduced basis do."""
        given = self.generators()
        if all(len(f) <= 2 for f in given):
            return given
        if (grading := self.grading()) is not None:  # In the least degree that is linear algebra.
            degrees = [grading.degree(next(iter(f))) for f in given]
            lowest = list(compress(given, map(min(degrees).__eq__, degrees)))
            if any(len(f) > 2 for f in self.ring.echelon_form(lowest)):
                return None
        basis = self.any_basis()
        return basis.polynomials() if basis.most_terms() <= 2 else None

    def product(self, other: IdealModel) -> IdealModel:
        """Return the product with another ideal in the same variables."""
        first, second = self.generators(), other.generators()
        both = self.ideal_of(first + second)
        products = both.ring.products(first, second)
        return self.ideal_of(both.ring.with_order(both.cheap_order()).thinned_out(products))

    def power(self, exponent: int) -> IdealModel:
        """Return a power of the ideal."""
        power = self.ideal_of([self.ring.one()])
        if sum(map(len, self.generators())) > len(self.generators()) > 1:
            # Squaring would find each product many times over, and from long factors.
            for _ in range(exponent):
                power = power.product(self)
            return power
        for bit in bin(exponent)[2:]:
            power = power.product(power)
            power = power.product(self) if bit == "1" else power
        return power

    def _part_in(self, basis: Basis, kept: Sequence[int]) -> IdealModel:
        """Return the ideal of the part of an elimination basis in some variables."""
        dropped = to_front(kept, basis.ring.count)[len(kept) :]
        is_free = (not any(lead[j] for j in dropped) for lead in basis.leads())
        free = compress(basis.generators(), is_free)
        return self.ideal_of((in_variables(f, kept) for f in free), len(kept))

    def _combined(self, operation: Callable[..., FlatIdeal], other: list[Polynomial]) -> IdealModel:
        return self.ideal_of(self.ring.by_flat_ideals(operation, self.generators(), other))

    def intersection(self, other: IdealModel) -> IdealModel:
        """Return the intersection with another ideal in the same variables."""
        return self._combined(FlatIdeal.intersection, other.generators())

    def quotient(self, f: Polynomial) -> IdealModel:
        """Return the ideal quotient by a polynomial that is not 0."""
        return self._combined(lambda ideal, other: ideal.quotient(*other.generators), [f])

    def saturation(self, f: Polynomial) -> IdealModel:
        """Return the quotient by all powers of a polynomial that is not 0."""
        return self._combined(lambda ideal, other: ideal.saturation(*other.generators), [f])

    def elimination(self, kept: Sequence[int]) -> IdealModel:
        """Return the elements that have only some variables, as an ideal in those."""
        eliminated = to_front(kept, self.count)[len(kept) :]
        order = self.ring.order.eliminating(eliminated)
        if (grading := self.grading()) is not None:
            order = order.graded_by(grading)
        return self._part_in(self.elimination_basis(order, eliminated), kept)

    def initial_forms(self, weights: Vector) -> IdealModel:
        """Return the ideal of the terms of largest weight in all elements.

        The initial forms of a Gröbner basis generate it, if the basis's order starts with the
        weights. Negative weights start no term order. So the ideal is first homogenized, and then
        a multiple of the degree, which changes no initial form, makes them non-negative.
        """
        least = min(weights, default=0)
        if least >= 0:
            basis = self.basis(TermOrder.of_weights([weights], self.count)).generators()
        else:
            standard = Grading.standard(self.count)
            forms = (homogenized(f, standard) for f in self.generators())
            larger = self.with_generators(forms, self.count + 1)
            order = TermOrder.of_weights([[w - least for w in (*weights, 0)]], larger.count)
            kept = range(self.count)
            basis = [in_variables(f, kept) for f in larger.basis(order).generators()]
        tops = (max(dot(weights, m) for m in f) for f in basis)
        return self.ideal_of(
            {m: c for m, c in f.items() if dot(weights, m) == top} for f, top in zip(basis, tops)
        )

    def homogenization(self) -> IdealModel:
        """Return the ideal of the projective closure. The new variable is the last."""
        standard, basis = Grading.standard(self.count), self.basis(self.ring.order).generators()
        return self.ideal_of((homogenized(f, standard) for f in basis), self.count + 1)


class BasisModel(IdealModel):
    """The ideal of a reduced grevlex basis."""

    def __init__(self, basis: Basis) -> None:
        super().__init__(basis.ring, basis.generators())
        if self.ring.field.is_prime_field and not basis.ring.field.is_prime_field:
            basis = Basis(self.ring, basis.polynomials())
        self._known = basis

    def cheap_order(self) -> TermOrder:
        return self.ring.order

    def basis(self, order: TermOrder) -> Basis:
        return self._known if order == self.ring.order else super().basis(order)
