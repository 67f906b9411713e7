"""The model behind every ideal: polynomials on numbered variables, with SymPy's Gröbner bases."""

from collections.abc import Callable, Iterable, Sequence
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
from ..core.vectors import Matrix, Rows, Vector, dot, select, subtract, to_front, unit
from ..lattices.sympy_engine import reduced_basis
from .conversion import Terms, computed
from .lifts import lifted, row_reduced


def _in_front(exponent: int, terms: Terms) -> Terms:
    return {(exponent, *m): c for m, c in terms.items()}


def _negated(terms: Terms) -> Terms:
    return {m: -c for m, c in terms.items()}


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
        return () if (grading := self.grading()) is None else (grading,)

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
    def reduced(self, order: Matrix) -> list[Terms]:
        """Return the reduced Gröbner basis for a term order, with each leading term first."""
        return self.by_sympy(order)

    def leads(self, order: Matrix) -> list[Vector]:
        return [next(iter(terms)) for terms in self.reduced(order)]

    def remainder(self, terms: Terms, order: Matrix) -> Terms:
        given = [terms, *self.reduced(order)]
        return self._computed(lambda F: [F[0].rem(F[1:])], given, order)[0]

    def holds(self, terms: Terms) -> bool:
        return not self.remainder(terms, self.cheap_order())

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
        basis = self.reduced(self.cheap_order())
        return basis if all(len(terms) <= 2 for terms in basis) else None

    def times(self, other: "General") -> "General":
        pairs = product(self.generators(), other.generators())
        found = self.like(product_of(f, g) for f, g in watched(pairs)).terms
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
