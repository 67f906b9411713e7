"""The engine that runs on SymPy's own Gröbner bases, as an independent witness."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby

from sympy import QQ
from sympy.polys.domains.domain import Domain
from sympy.polys.groebnertools import groebner
from sympy.polys.rings import PolyElement, PolyRing

from ..base.inputs.variables import numbered
from ..control import tick
from ..core.groebner.buchberger import Task
from ..core.groebner.orders import sort_key, term_order
from ..core.groebner.rewriting import Rule
from ..core.linear.echelon import hermite, lift
from ..core.vectors import Rows, Vector, dot, positive_part, sides, subtract
from .orders import WeightOrder

_remembered_key = lru_cache(maxsize=1 << 14)(sort_key)


class _WatchedOrder(WeightOrder):
    """SymPy consults the order at every step, so here a budget can stop it."""

    def __call__(self, monomial: Vector) -> Vector:
        tick("SymPy's Gröbner basis")
        return _remembered_key(monomial, self.rows)


def sparse_ring(count: int, order: Rows, domain: Domain = QQ) -> PolyRing:
    """Return a ring of sparse polynomials in which budgets and progress work."""
    return PolyRing(numbered("x", count), domain, _WatchedOrder(tuple(map(tuple, order))))


def reduced_basis(polynomials: Iterable[PolyElement], ring: PolyRing) -> list[PolyElement]:
    return groebner([p for p in polynomials if p], ring)


def _polynomial(ring: PolyRing, rule: Rule) -> PolyElement:
    lead, tail = rule
    return ring({lead: 1}) - (ring.zero if tail is None else ring({tail: 1}))


class SympyEngine:
    """Binomials as polynomials. It has the Gröbner operations only."""

    name = "sympy"

    def complete_rules(self, rules: Sequence[Rule], task: Task) -> list[Rule]:
        ring = sparse_ring(task.count, task.order)
        basis = reduced_basis((_polynomial(ring, rule) for rule in rules), ring)
        return [(p.LM, p.monoms()[1] if len(p) > 1 else None) for p in basis]

    def complete_vectors(self, vectors: Sequence[Vector], task: Task) -> list[Vector]:
        count, echelon = task.count, hermite(vectors)
        on_variables = Task(count, term_order(task.order, echelon, count), task.weights)
        rules = self.complete_rules([sides(v[:count]) for v in vectors], on_variables)
        # Polynomials carry no auxiliary columns; the lattice determines them.
        lifts = (lift(subtract(lead, tail or ()), echelon, len(echelon[0])) for lead, tail in rules)
        return [v for v in lifts if v is not None]

    def needed_vectors(self, vectors: Sequence[Vector], task: Task) -> list[int]:
        ring = sparse_ring(task.count, [task.weights])
        degrees = [dot(task.weights, positive_part(v)) for v in vectors]
        needed: list[int] = []
        basis: list[PolyElement] = []
        stale = False
        ordered = sorted(range(len(vectors)), key=degrees.__getitem__)
        for _, group in groupby(ordered, key=degrees.__getitem__):
            if stale:
                basis, stale = reduced_basis(basis, ring), False
            # Within one degree, no new pair can matter: reduction is linear algebra.
            for i in group:
                if rest := _polynomial(ring, sides(vectors[i])).rem(basis):
                    basis.append(rest)
                    needed.append(i)
                    stale = True
        return needed
