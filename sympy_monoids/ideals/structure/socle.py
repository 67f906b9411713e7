"""Whether a binomial prime is associated to an ideal, by linear algebra over its residue field.

Localise the layers at the prime. A nil monomial whose character the prime does
not extend becomes zero. One whose character has the prime's rank is *full*: its
layer becomes the residue field. The prime is associated exactly when some
combination of full monomials is killed by every nil variable. The largest
monomial of such a combination is a corner of the staircase, which leaves
finitely many unknowns.
"""

from collections import deque

from sympy import Dummy, Expr

from ...base.polynomials import monomial
from ...core.groebner.orders import sort_key
from ...core.groebner.rewriting import Rewriter
from ...core.groebner.staircase import corners
from ...core.linear.sparse import SparseEchelon
from ...core.search import reachable
from ...core.vectors import Vector, add, add_multiple, combine, divides, subtract, unit
from ..fields.symbolic import SymbolicField
from .characters import Character
from .layers import NilLayers

#: For each unknown, the auxiliary columns of its coefficient: exponents, then a logarithm.
Equation = dict[Vector, Vector]


class _Localised:
    def __init__(self, layers: NilLayers, prime: Character) -> None:
        self.layers, self.prime, self.size = layers, prime, len(layers.nil)
        self.parameters = [Dummy() for _ in range(prime.dimension)]
        ring = layers.ring
        vanishing = [u for u, move in layers.relations if not prime.satisfies(move, ring)]
        self.leads = layers.leads + vanishing
        self.padding = (0,) * (ring.count + ring.coefficients.width)
        zeros = [(u + self.padding, None) for u in layers.killed + vanishing]
        self.rewriter = Rewriter(self.size, [*zeros, *layers.turning])
        self.steps = [(a[: self.size], b[: self.size]) for a, b in layers.turning if b is not None]

    def is_unknown(self, u: Vector) -> bool:
        if self.rewriter.index.divisors(u):
            return False
        return len(self.layers.character(u).rows) == len(self.prime.rows)

    def equation(self, u: Vector, j: int, top: Vector) -> Equation:
        """Return the unknowns up to ``top`` that variable ``j`` sends where it sends ``u``."""
        step, size = unit(j, self.size), self.size
        image = self.rewriter.normal_form(add(u, step) + self.padding)
        if image is None:
            return {}
        limit = sort_key(add(top, step), ())

        def sources(w: Vector) -> list[Vector]:
            undone = (add(subtract(w, tail), lead) for lead, tail in self.steps if divides(tail, w))
            return [v for v in undone if sort_key(v, ()) <= limit]

        found = {}
        for w in reachable([image[:size]], sources):
            if w[j] and self.is_unknown(v := subtract(w, step)):
                term = self.rewriter.normal_form(w + self.padding)
                assert term is not None
                found[v] = term[size:]
        return found

    def has_socle_below(self, top: Vector) -> bool:
        equations: dict[Vector, list[Equation]] = {}

        def linked(u: Vector) -> list[Vector]:
            own: list[Equation] = []
            for j in range(self.size):
                if len(equation := self.equation(u, j, top)) == 1:
                    return []  # This unknown is zero.
                own.append(equation)
            equations[u] = own
            return [v for equation in own for v in equation]

        deque(reachable([top], linked), maxlen=0)
        rows = [
            {v: self.in_residue_field(c) for v, c in equation.items() if v in equations}
            for own in equations.values()
            for equation in own
        ]
        return SparseEchelon(SymbolicField(), sorted(rows, key=len)).rank() < len(equations)

    def in_residue_field(self, term: Vector) -> Expr:
        prime, own = self.prime, self.layers.ring.coefficients
        count, group = prime.ring.count, prime.ring.coefficients
        exponents, logarithms = prime.parametrization
        powers = [e if prime.cell >> j & 1 else 0 for j, e in enumerate(term[:count])]
        logarithm = combine(powers, logarithms, group.width)
        logarithm = add_multiple(logarithm, group.modulus // own.modulus, term[count:])
        degrees = combine(powers, exponents, prime.dimension)
        return group.value(logarithm) * monomial(self.parameters, degrees)


def is_associated(layers: NilLayers, prime: Character) -> bool:
    """Tell whether a prime is associated, from the layers of the ideal saturated by its cell."""
    local = _Localised(layers, prime)
    return any(
        local.is_unknown(top) and local.has_socle_below(top)
        for top in corners(local.leads, local.size)
    )
