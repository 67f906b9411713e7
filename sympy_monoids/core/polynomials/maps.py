"""Polynomial maps, and their kernels by elimination."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import groupby

from ...control import watched
from ..linear.echelon import hermite, kernel
from ..memo import once
from ..polyhedra.gradings import positive_grading
from ..vectors import Rows, Vector, dot, primitive, subtract, unit
from .bases import degree_basis, dense_numerator, solved
from .division import Divisors, divisors_of
from .f4 import Problem
from .sparse import Coded, Number, Polynomial, Polynomials, cleaned, largest_degree, product


class Map:
    """The variables go to ``images``, which are polynomials in ``size`` parameters.

    The ``relations`` hold among the parameters. An inverse is one more parameter with its relation.
    """

    def __init__(
        self, images: Sequence[Polynomial], relations: Sequence[Polynomial], size: int, p: int
    ) -> None:
        self.images, self.relations, self.size, self.p = images, relations, size, p
        self.count = len(images)

    @once
    def _differences(self) -> list[Vector]:
        """Return a basis of the differences of exponents that a grading of the map must not see."""
        polynomials = [*self.images, *self.relations]
        return hermite(subtract(m, next(iter(f))) for f in polynomials for m in watched(f))

    @once
    def parameter_weights(self) -> Vector:
        """Return positive weights; if possible, such that all images are homogeneous."""
        ones = (1,) * self.size
        if not any(map(sum, self._differences())):
            return ones
        return positive_grading(self._differences(), self.size) or ones

    @once
    def weights(self) -> Vector:
        """Return the degrees of the images."""
        own = self.parameter_weights()
        return tuple(max([1, *(dot(own, m) for m in f)]) for f in self.images)

    @once
    def gradings(self) -> list[Vector]:
        """Return weights of the variables from every grading of the map (Cummings and Hollering).

        The kernel is homogeneous for each. A variable whose image is 0 has a grading of its own.
        """
        rows = [
            tuple(dot(row, next(iter(f))) if f else 0 for f in self.images)
            for row in kernel(self._differences(), self.size)
        ]
        return hermite([*rows, *(unit(j, self.count) for j, f in enumerate(self.images) if not f)])

    @once
    def relation_basis(self) -> Polynomials:
        order = [self.parameter_weights()]
        return degree_basis(Polynomials.of(self.relations, order, self.p), order, self.p)

    @cached_property
    def _divisors(self) -> Divisors:
        degree = largest_degree(self.images)
        return divisors_of(
            self.relation_basis(), self.size, [self.parameter_weights()], self.p, degree
        )

    @cached_property
    def _images(self) -> list[Coded]:
        return [self._divisors.remainder(self._divisors.coding.coded(f)) for f in self.images]

    def times_image(self, f: Coded, j: int) -> Coded:
        """Multiply a polynomial in the parameters by an image, modulo the relations."""
        return self._divisors.remainder(product(f, self._images[j], self.p))

    def one(self) -> Coded:
        return self._divisors.remainder({0: 1})

    def value(self, f: Mapping[Vector, Number]) -> Coded:
        """Put the images in for the variables, by Horner's rule. The result is a normal form."""
        terms = sorted(f.items(), reverse=True)
        total: Coded = {}
        # Each group has the terms that start with one variable.
        for j, group in groupby(terms, key=lambda term: _first_variable(term[0])):
            part = self._horner(j, list(group))
            for m, c in part.items():
                total[m] = total.get(m, 0) + c
        return cleaned(total, self.p)

    def _horner(self, j: int | None, terms: list[tuple[Vector, Number]]) -> Coded:
        if j is None:
            return {m: c * terms[0][1] for m, c in self.one().items()}
        parts: dict[int, Polynomial] = {}
        for m, c in terms:
            parts.setdefault(m[j], {})[(*m[:j], 0, *m[j + 1 :])] = c
        total: Coded = {}
        for exponent in range(max(parts), 0, -1):
            for code, c in self.value(parts.get(exponent, {})).items():
                total[code] = total.get(code, 0) + c
            total = self.times_image(total, j)
        return total

    def graph(self) -> list[Polynomial]:
        """Return the ideal of the graph, in the parameters and then the variables."""
        padding = (0,) * self.count
        polynomials = [{m + padding: c for m, c in f.items()} for f in self.relation_basis()]
        for j, f in enumerate(self.images):
            variable = unit(self.size + j, self.size + self.count)
            polynomials.append({variable: -1, **{m + padding: c for m, c in f.items()}})
        return polynomials

    def kernel_order(self) -> Rows:
        """Return the degree order of the basis that ``by_elimination`` gives."""
        return [primitive(self.weights())]

    def by_elimination(self) -> Polynomials:
        """Return the reduced Gröbner basis of the kernel.

        The graph's generators are a Gröbner basis in a degree order in which each variable leads
        its image. So homogenised they generate its homogenisation, whose Hilbert series is known.

        Over Q, a candidate is right if it vanishes on the map. For modulo the prime the relations
        keep their standard monomials, and in each degree the rank of the map can only drop. So the
        kernel is at most as large as it is there, and the candidate's leads account for that much.
        """
        weights, size, count = self.parameter_weights() + self.weights(), self.size, self.count
        basis = self.relation_basis()
        if not all(map(any, basis.leads())):
            return Polynomials([(0,) * count], [1], [1])
        leads = [lead + (0,) * count for lead in basis.leads()]
        leads += [unit(size + j, size + count) for j in range(count)]
        graph = Polynomials.of(self.graph(), [weights], self.p).homogenised(weights)
        width = size + count + 1
        order = [(*weights, 1), (*weights[:size], *(0,) * (count + 1)), unit(width - 1, width, -1)]
        generators = Polynomials.of(graph, order, self.p)
        # Each generator must keep, modulo a prime, the term that leads in that first order.
        avoided = {f[lead] for f, lead in zip(graph.restricted(slice(-1)), leads)}
        numerator = dense_numerator(leads, weights)
        problem = Problem(generators, order, -1, numerator, size, set(map(int, avoided)))
        variables = slice(size, -1)

        def vanishes(found: Polynomials) -> bool:
            return not any(map(self.value, found.restricted(variables)))

        return solved(problem, self.p, vanishes).restricted(variables)


def _first_variable(monomial: Vector) -> int | None:
    return next((j for j, e in enumerate(monomial) if e), None)
