"""Polynomial maps, and their kernels by elimination."""

from collections.abc import Sequence
from functools import cached_property
from random import Random

from ...control import watched
from ..linear.echelon import hermite, kernel
from ..memo import once
from ..polyhedra.gradings import positive_grading
from ..vectors import Vector, dot, primitive, subtract, unit
from .bases import direct_basis
from .coding import Coded, coded_product, largest_degree
from .division import Divisors
from .evaluation import Points
from .f4 import F4Task, run_f4
from .orders import Grading, TermOrder
from .packed import PackedPolynomials
from .rings import Polynomial, Ring, substitute, with_variables
from .series import dense_numerator


class PolynomialMap:
    """The variables go to ``images``, which are polynomials in the ring of the ``parameters``.

    The ``relations`` hold among the parameters. An inverse is one more parameter with its relation.
    """

    def __init__(
        self, parameters: Ring, images: Sequence[Polynomial], relations: Sequence[Polynomial]
    ) -> None:
        self.parameters, self.images, self.relations = parameters, images, relations
        self.field, self.size, self.count = parameters.field, parameters.count, len(images)

    @once
    def _differences(self) -> list[Vector]:
        """Return a basis of the differences of exponents that a grading of the map must not see."""
        polynomials = [*self.images, *self.relations]
        return hermite(subtract(m, next(iter(f))) for f in polynomials for m in watched(f))

    @once
    def parameter_grading(self) -> Grading:
        """Return a grading of the parameters; if possible, one in which all is homogeneous."""
        is_standard = not any(map(sum, self._differences()))
        weights = None if is_standard else positive_grading(self._differences(), self.size)
        return Grading(weights) if weights else Grading.standard(self.size)

    @once
    def degrees(self) -> Vector:
        """Return the degree of each image, or 1 if that is less."""
        return tuple(max([1, *map(self.parameter_grading().degree, f)]) for f in self.images)

    @once
    def kernel_ring(self) -> Ring:
        """Return the ring of the variables, ordered first by the degrees of their images."""
        return self.parameters.with_order(Grading(primitive(self.degrees())).order())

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
    def _relation_basis(self) -> PackedPolynomials:
        ring = self.parameters.with_order(self.parameter_grading().order())
        return direct_basis(PackedPolynomials.pack(ring, self.relations))

    @cached_property
    def _divisors(self) -> Divisors:
        return Divisors.of_basis(self._relation_basis(), largest_degree(self.images))

    @cached_property
    def _images(self) -> list[Coded]:
        return [self._divisors.remainder(self._divisors.coding.encode(f)) for f in self.images]

    def times_image(self, f: Coded, j: int) -> Coded:
        """Multiply a polynomial in the parameters by image ``j``, modulo the relations."""
        return self._divisors.remainder(coded_product(f, self._images[j], self.field))

    def one(self) -> Coded:
        """Return the normal form of 1 modulo the relations."""
        return self._divisors.remainder({0: 1})

    def vanishes_on(self, f: Polynomial) -> bool:
        """Tell whether the map sends a polynomial in the variables to 0."""
        return not substitute(f, self.field, self.one(), self.times_image)

    def values_at_points(self, monomials: Sequence[Vector], count: int, p: int) -> list[Vector]:
        """Return the images of some monomials modulo a prime, with a row for each of some points.

        The points are random, with the prime as their seed. It must divide no denominator.
        """
        rng = Random(p)
        points = Points([rng.choices(range(p), k=count) for _ in range(self.size)], p)
        images = Points(list(map(points.of_polynomial, self.images)), p)
        return list(zip(*map(images.of_monomial, monomials)))

    def by_elimination(self) -> PackedPolynomials:
        """Return the reduced Gröbner basis of the kernel, in the order of ``kernel_ring``.

        The graph's generators are a Gröbner basis in a graded order in which each variable leads
        its image. So homogenized they generate its homogenization, whose Hilbert series is known.

        Over Q, a candidate is right if it vanishes on the map. For modulo the prime the relations
        keep their standard monomials, and in each degree the rank of the map can only drop. So the
        kernel is at most as large as it is there, and the candidate's leads account for that much.
        """
        size, count, ring = self.size, self.count, self.kernel_ring()
        relations, weights = self._relation_basis(), self.parameter_grading().weights
        if not all(map(any, relations.leads())):
            return PackedPolynomials.pack(ring, [ring.one()])
        grading = Grading(weights + self.degrees())
        leads = [lead + (0,) * count for lead in relations.leads()]
        leads += [unit(size + j, size + count) for j in range(count)]
        order = TermOrder.of_weights([weights + (0,) * count, grading.weights], size + count)
        polynomials = graph_of(self.parameters, self.images, list(relations))
        graph = PackedPolynomials.pack(ring.with_order(order), polynomials)
        task = F4Task(
            graph.homogenize(grading),
            numerator=dense_numerator(leads, grading),
            eliminated=range(1, size + 1),
            # Each generator must keep, modulo a prime, the term that leads in that first order.
            avoided={int(f[lead]) for f, lead in zip(graph, leads)},
        )
        basis = run_f4(task, lambda found: all(map(self.vanishes_on, found.restrict_to(ring))))
        return basis.restrict_to(ring).sort_by_leads()


def graph_of(
    parameters: Ring, images: Sequence[Polynomial], relations: Sequence[Polynomial]
) -> list[Polynomial]:
    """Return the relations and the equations of a map, in its parameters and then its variables."""
    ring, padding = parameters.with_count(parameters.count + len(images)), (0,) * len(images)
    equations = [
        ring.subtract(with_variables(f, after=padding), ring.variable(parameters.count + j))
        for j, f in enumerate(images)
    ]
    return [*(with_variables(f, after=padding) for f in relations), *equations]
