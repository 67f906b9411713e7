"""The kernel of a map degree by degree, by linear algebra (Cummings and Hollering, 2023).

The kernel is homogeneous for every grading of the map. So it splits into one small linear system
for each multidegree. Only the monomials outside the leads of what has been found take part, so each
solution is a new minimal generator.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import count, islice

from ...control import tick, watched
from ..index import Index
from ..linear.echelon import hermite
from ..vectors import Vector, add, entries_of, identity, primitive, subtract, transpose
from .bases import homogeneous_basis
from .coding import Coded, Coding
from .maps import PolynomialMap
from .nullspace import Relation, linear_relations, relations_by_evaluation
from .orders import Grading
from .packed import PackedPolynomials
from .rings import Polynomial

#: With so many monomials in one system, and so many terms in an image on average, the images of the
#: monomials are too long to expand. Their values at some points take their place.
_MANY_MONOMIALS, _DENSE_IMAGE = 200, 6


def _is_graded_by(own: PolynomialMap, grading: Grading) -> bool:
    return len(hermite([*own.gradings(), grading.weights])) == len(own.gradings())


class _Search:
    """The generators of a kernel, by increasing degree in some grading.

    If that is no grading of the map, one more variable in front, whose image is 1, makes it one.
    """

    def __init__(self, own: PolynomialMap, grading: Grading) -> None:
        self._map, self._result_ring = own, own.parameters.with_order(grading.order())
        self._extra = int(not _is_graded_by(own, grading))
        order = grading.order().homogenize(grading) if self._extra else grading.order()
        self._ring, self._weights = own.parameters.with_order(order), order.rows[0]
        gradings = own.gradings()
        self._variables = identity(len(self._weights))
        zero = (0,) * len(gradings)
        self._multidegrees = [zero] * self._extra + transpose(gradings, own.count)
        one = (0,) * len(self._weights)
        #: For each degree, the standard monomials with their multidegrees.
        self._standard: dict[int, dict[Vector, Vector]] = {0: {one: zero}}
        self._values: dict[Vector, Coded] = {one[self._extra :]: own.one()}
        self._found = PackedPolynomials(self._ring)

    def _value(self, monomial: Vector) -> Coded:
        chain = []
        while monomial not in self._values:
            j = entries_of(monomial)[-1][0]
            chain.append((monomial, j))
            monomial = subtract(monomial, self._variables[j + self._extra][self._extra :])
        for multiple, j in reversed(chain):
            self._values[multiple] = self._map.times_image(self._values[monomial], j)
            monomial = multiple
        return self._values[monomial]

    def _candidates(self, degree: int) -> dict[Vector, Vector]:
        """Return the monomials of a degree that no lead divides, with their multidegrees."""
        leads = homogeneous_basis(self._found, degree).leads()
        index, found = Index(len(self._weights), leads), {}
        for j, x in enumerate(self._variables):
            for m, multidegree in watched(
                self._standard.get(degree - self._weights[j], {}).items()
            ):
                if not any(m[j + 1 :]) and not index.divisors(multiple := add(m, x)):
                    found[multiple] = add(multidegree, self._multidegrees[j])
        return found

    def _relations(self, monomials: list[Vector]) -> list[Relation]:
        """Return the linear relations between the images of some monomials."""
        own = self._map
        is_dense = sum(map(len, own.images)) >= _DENSE_IMAGE * own.count
        is_free = not own.relations and not own.field.characteristic
        if is_dense and is_free and len(monomials) >= _MANY_MONOMIALS:
            return relations_by_evaluation(
                partial(own.values_at_points, monomials, len(monomials)),
                lambda relation: own.vanishes_on({monomials[j]: c for j, c in relation.items()}),
                avoided={c.denominator for f in own.images for c in f.values()},
            )
        values = list(map(self._value, monomials))
        return [] if _plainly_independent(values) else linear_relations(values, own.field)

    def _new_generators(self, degree: int) -> list[Polynomial]:
        candidates = self._candidates(degree) if degree else self._standard[0]
        classes = defaultdict(list)
        for monomial, multidegree in candidates.items():
            classes[multidegree].append(monomial)
        coding = Coding(self._ring.order, degree)
        new: list[Polynomial] = []
        for done, monomials in enumerate(classes.values()):
            tick(f"kernel in degree {degree}", done, len(classes))
            monomials.sort(key=coding.code)
            for relation in self._relations([m[self._extra :] for m in monomials]):
                new.append({monomials[j]: c for j, c in relation.items()})
                del candidates[monomials[max(relation)]]
        self._standard[degree] = candidates
        return new

    def __iter__(self) -> Iterator[PackedPolynomials]:
        """Yield the generators up to each degree, from 0 on."""
        for degree in count():
            new = PackedPolynomials.pack(self._ring, self._new_generators(degree))
            self._found = self._found + new
            yield self._found.restrict_to(self._result_ring)


def _plainly_independent(values: list[Coded]) -> bool:
    """Tell whether some polynomials are independent because their leading monomials differ."""
    return all(values) and len(set(map(max, values))) == len(values)


def up_to_degree(own: PolynomialMap, grading: Grading, max_degree: int) -> PackedPolynomials:
    """Return generators of the ideal that the kernel's elements up to a degree generate."""
    return next(islice(_Search(own, grading), max_degree, None))


def least_equation(own: PolynomialMap) -> PackedPolynomials:
    """Return the generator of a kernel that is known to be a prime of height 1."""
    grading = Grading(primitive(own.degrees()))
    if not _is_graded_by(own, grading):
        grading = Grading.standard(own.count)
    return next(filter(None, _Search(own, grading))).in_order(own.kernel_ring().order)
