"""Between polynomials, binomials and rules."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from sympy import Expr, S, Symbol
from sympy.polys.rings import PolyElement

from ..base.fields.field import CoefficientField, PrimeField, is_zero
from ..base.polynomials import from_terms, residue
from ..control import watched
from ..core.groebner.engine import Engine
from ..core.groebner.rewriting import Rule
from ..core.linear.echelon import hermite
from ..core.polyhedra.gradings import positive_grading
from ..core.vectors import Rows, Vector, sides, subtract
from ..lattices.sympy_engine import sparse_ring
from .coefficients import Coefficients, Residues
from .structure.rules import Ideal, Ring

Terms = dict[Vector, Expr]


class Binomial(NamedTuple):
    """The polynomial ``x**lead - factor * x**tail``; a monomial if there is no tail."""

    lead: Vector
    tail: Vector | None = None
    factor: Expr = S.One

    @classmethod
    def of_terms(cls, terms: Iterable[tuple[Vector, Expr]], p: int = 0) -> "Binomial":
        (lead, c), *rest = terms
        return cls(lead, rest[0][0], residue(-rest[0][1] / c, p)) if rest else cls(lead)

    @classmethod
    def of_vector(cls, v: Vector) -> "Binomial":
        return cls(*sides(v))

    def terms(self) -> Terms:
        return (
            {self.lead: S.One} if self.tail is None else {self.lead: S.One, self.tail: -self.factor}
        )

    def expression(self, gens: Sequence[Symbol]) -> Expr:
        return from_terms(self.terms(), gens)

    def equals(self, other: "Binomial") -> bool:
        return self[:2] == other[:2] and is_zero(self.factor - other.factor)


def moves_of(binomials: Iterable[Binomial]) -> list[Vector]:
    """Return a basis of the lattice of the differences of exponents."""
    return hermite(subtract(b.lead, b.tail) for b in binomials if b.tail is not None)


def to_rules(binomials: Sequence[Binomial], count: int, engine: Engine, p: int = 0) -> Ideal:
    group = Residues((), p - 1, p) if p else Coefficients.containing(b.factor for b in binomials)
    ring = Ring(count, group, engine, positive_grading(moves_of(binomials), count))
    logarithms = {factor: group.logarithm(factor) for factor in {b.factor for b in binomials}}
    rules = [(ring.term(a), None if b is None else b + logarithms[c]) for a, b, c in binomials]
    return Ideal(ring, rules)


def from_rules(ring: Ring, rules: Iterable[Rule]) -> list[Binomial]:
    count, value = ring.count, ring.coefficients.value
    return [
        Binomial(a[:count]) if b is None else Binomial(a[:count], b[:count], value(b[count:]))
        for a, b in rules
    ]


def computed(
    algorithm: Callable[[list[PolyElement]], Iterable[PolyElement]],
    polynomials: Sequence[Terms],
    count: int,
    order: Rows,
    p: int,
) -> list[Terms]:
    """Run an algorithm on SymPy's sparse polynomials, over the field of the coefficients.

    Each result has its leading term first.
    """
    numbers = dict.fromkeys(c for terms in watched(polynomials) for c in terms.values())
    field = PrimeField(p) if p else CoefficientField(numbers)
    ring = sparse_ring(count, order, field.domain)

    def run() -> list[Terms]:
        elements = {c: field.element(c) for c in numbers}
        given = [
            ring.from_dict({m: elements[c] for m, c in terms.items()})
            for terms in watched(polynomials)
        ]
        return [{m: field.expression(c) for m, c in f.terms()} for f in watched(algorithm(given))]

    return field.computed(run)
