"""The kernel of a map degree by degree, by linear algebra (Cummings and Hollering, 2023).

The kernel is homogeneous for every grading of the map. So it splits into one small linear system
for each multidegree. Only the monomials outside the leads of what has been found take part, so each
solution is a new minimal generator.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count

from ...control import tick, watched
from ..index import Index
from ..linear.echelon import hermite
from ..vectors import Vector, add, entries_of, identity, subtract, transpose
from .bases import NOTHING, homogeneous_basis
from .maps import Map
from .nullspace import relations
from .sparse import Coded, Coding, Polynomial, Polynomials, homogenised_order


class Search:
    """Degrees are by some positive ``weights``.

    If those are no grading of the map, one more variable, whose image is 1, makes them one.
    """

    def __init__(self, own: Map, weights: Vector) -> None:
        self._map = own
        gradings = own.gradings()
        is_graded = len(hermite([*gradings, weights])) == len(gradings)
        self._order = [weights] if is_graded else homogenised_order([weights])
        self._weights = self._order[0]
        self._variables = identity(len(self._weights))
        zero = (0,) * len(gradings)
        self._multidegrees = [*transpose(gradings, own.count), zero]
        one = (0,) * len(self._weights)
        #: For each degree, the standard monomials with their multidegrees.
        self._standard: dict[int, dict[Vector, Vector]] = {0: {one: zero}}
        self._values: dict[Vector, Coded] = {one[: own.count]: own.one()}
        self._found = NOTHING

    def _value(self, monomial: Vector) -> Coded:
        chain = []
        while monomial not in self._values:
            j = entries_of(monomial)[-1][0]
            chain.append((monomial, j))
            monomial = subtract(monomial, self._variables[j])
        for multiple, j in reversed(chain):
            self._values[multiple] = self._map.times_image(self._values[monomial], j)
            monomial = multiple
        return self._values[monomial]

    def _candidates(self, degree: int) -> dict[Vector, Vector]:
        """Return the monomials of a degree that no lead divides, with their multidegrees."""
        leads = homogeneous_basis(self._found, self._order, self._map.p, degree).leads()
        index, found = Index(len(self._weights), leads), {}
        for j, x in enumerate(self._variables):
            for m, multidegree in watched(
                self._standard.get(degree - self._weights[j], {}).items()
            ):
                if not any(m[j + 1 :]) and not index.divisors(multiple := add(m, x)):
                    found[multiple] = add(multidegree, self._multidegrees[j])
        return found

    def _new_generators(self, degree: int) -> list[Polynomial]:
        candidates = self._candidates(degree) if degree else self._standard[0]
        classes = defaultdict(list)
        for monomial, multidegree in candidates.items():
            classes[multidegree].append(monomial)
        coding = Coding(len(self._weights), self._order, degree)
        new: list[Polynomial] = []
        for done, monomials in enumerate(classes.values()):
            tick(f"kernel in degree {degree}", done, len(classes))
            monomials.sort(key=coding.code)
            values = [self._value(m[: self._map.count]) for m in monomials]
            if not _plainly_independent(values):
                for relation in relations(values, self._map.p):
                    new.append({monomials[j]: c for j, c in relation.items()})
                    del candidates[monomials[max(relation)]]
        self._standard[degree] = candidates
        return new

    def __iter__(self) -> Iterator[Polynomials]:
        """Yield the generators up to each degree, from 0 on."""
        for degree in count():
            new = Polynomials.of(self._new_generators(degree), self._order, self._map.p)
            self._found = self._found + new
            yield self._found.restricted(slice(self._map.count))


def _plainly_independent(values: list[Coded]) -> bool:
    """They are if their leading monomials differ."""
    return all(values) and len(set(map(max, values))) == len(values)


def up_to_degree(own: Map, weights: Vector, max_degree: int) -> Polynomials:
    """Return generators of the ideal that the kernel's elements up to a degree generate."""
    return next(found for degree, found in enumerate(Search(own, weights)) if degree == max_degree)


def least_equation(own: Map) -> Polynomials:
    """Return the generator of a kernel that is known to be a prime of height 1."""
    ones = (1,) * own.count
    is_weighted = len(hermite([*own.gradings(), own.weights()])) == len(own.gradings())
    return next(filter(None, Search(own, tuple(own.kernel_order()[0]) if is_weighted else ones)))
