"""Division that keeps its quotients, on SymPy's sparse polynomials."""

from collections.abc import Sequence
from heapq import heappop, heappush

from sympy.polys.rings import PolyElement, PolyRing

from ..control import watched
from ..core.index import Index, minimal_vectors
from ..core.vectors import Vector, add, join, subtract

#: Multiples of earlier polynomials, by their position.
Recipe = dict[int, PolyElement]


class _Basis:
    """Buchberger's algorithm, one pair at a time. Each new polynomial has a recipe."""

    def __init__(self, ring: PolyRing) -> None:
        self.ring, self.index = ring, Index(ring.ngens)
        self.polynomials: list[PolyElement] = []
        self.leads: list[Vector] = []
        self.recipes: list[Recipe] = []
        self._pairs: list[tuple[Vector, int, int, Vector]] = []
        self._paired = 0

    def add(self, f: PolyElement, recipe: Recipe) -> None:
        self.polynomials.append(f)
        self.leads.append(f.LM)
        self.recipes.append(recipe)
        self.index.add(f.LM)

    def reduce(self, f: PolyElement, recipe: Recipe) -> PolyElement:
        """Reduce until the leading term stays, and note what was added."""
        while f and (found := self.index.divisors(lead := f.LM)):
            i = (found & -found).bit_length() - 1
            term = subtract(lead, self.leads[i]), -f[lead] / self.polynomials[i][self.leads[i]]
            f = f + self.polynomials[i].mul_term(term)
            recipe[i] = recipe.get(i, self.ring.zero) + self.ring.term_new(*term)
        return f

    def grow(self) -> None:
        """Add one polynomial. There is one, as long as a member does not reduce to 0."""
        for i in watched(range(self._paired, len(self.leads))):
            lcms = {join(self.leads[i], other): k for k, other in enumerate(self.leads[:i])}
            for m in minimal_vectors(lcms):
                if m != add(self.leads[i], self.leads[lcms[m]]):
                    heappush(self._pairs, (self.ring.order(m), i, lcms[m], m))
        self._paired = len(self.leads)
        while True:
            _, i, k, m = heappop(self._pairs)
            recipe = {
                j: self.ring.term_new(subtract(m, self.leads[j]), sign / self.polynomials[j].LC)
                for j, sign in ((i, self.ring.domain.one), (k, -self.ring.domain.one))
            }
            if f := self.reduce(
                recipe[i] * self.polynomials[i] + recipe[k] * self.polynomials[k], recipe
            ):
                return self.add(f, recipe)


def cofactors_of(member: PolyElement, generators: Sequence[PolyElement]) -> list[PolyElement]:
    """Return cofactors for a member of the ideal of some polynomials."""
    ring, used = member.ring, [i for i, g in enumerate(generators) if g]
    basis, recipe, rest = _Basis(ring), Recipe(), -member
    for i in watched(used):
        basis.add(generators[i], {})
    while rest := basis.reduce(rest, recipe):
        basis.grow()
    for i in watched(reversed(range(len(used), len(basis.leads)))):
        for k, factor in basis.recipes[i].items() if i in recipe else ():
            recipe[k] = recipe.get(k, ring.zero) + recipe[i] * factor
    found = {i: recipe.get(k, ring.zero) for k, i in enumerate(used)}
    return [found.get(i, ring.zero) for i in range(len(generators))]
