"""The model behind the kernel of a map. Much needs only the map, and so no Gröbner basis."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from ...core.lattices.engines import available_engines
from ...core.memo import once
from ...core.polynomials import bases, multigraded
from ...core.polynomials.coding import largest_degree
from ...core.polynomials.jacobian import Jacobian
from ...core.polynomials.maps import PolynomialMap, graph_of
from ...core.polynomials.orders import Grading, TermOrder
from ...core.polynomials.packed import PackedPolynomials
from ...core.polynomials.rings import Polynomial, substitute, with_variables
from ...core.races import race
from ...core.vectors import Vector, unit
from ...errors import UndecidedError
from ...lattices.engines import on_engine
from ..fields.tower_field import flat_field
from ..flat.bases import flat_basis
from ..maps.quotients import Quotients, inverted_in
from ..polynomial_ring import Basis, PackedBasis
from ..reports import IDEAL, FoundIdeal, Way
from .ideal import IdealModel

ELIMINATION, MULTIGRADED = "elimination", "multigraded"


def _with_inverses(quotients: Quotients) -> tuple[list[Polynomial], IdealModel]:
    """Return polynomial images and their relations, with a parameter for each inverse."""
    ring, one = quotients.ring, quotients.ring.one()
    inverted = inverted_in(quotients)
    extra = len(inverted)

    def times_inverse(f: Polynomial, k: int | None = None) -> Polynomial:
        return with_variables(f, after=(0,) * extra if k is None else unit(k, extra))

    images = [
        times_inverse(f, None if g == one else inverted.index(g)) for f, g in quotients.images
    ]
    minus_one = times_inverse(ring.scale(-1, one))
    relations = [times_inverse(f) for f in quotients.relations if f]
    relations += [times_inverse(g, k) | minus_one for k, g in enumerate(inverted)]
    return images, IdealModel(ring.with_count(ring.count + extra), relations)


class KernelModel(IdealModel):
    """The kernel of a map. Its ``polynomials`` are found when they are first needed."""

    def __init__(self, quotients: Quotients) -> None:
        self.quotients = quotients
        #: The relations among the parameters, with those of the inverses.
        self.images, self.relations = _with_inverses(quotients)
        # These polynomials only give the field, and the answer of ``coefficients``.
        given = [*self.images, *self.relations.polynomials]
        super().__init__(quotients.ring.with_count(len(self.images)), given)
        self._parameters = self.ring.with_count(self.relations.count)
        #: The method that last gave a whole basis.
        self.method = ELIMINATION

    @property
    @once
    def polynomials(self) -> list[Polynomial]:
        return self.generators_by("auto", "auto")

    def check_denominators(self) -> None:
        """Refuse a map that is defined nowhere."""
        quotients = self.quotients
        denominators = [*quotients.denominators, *(g for _, g in quotients.images)]
        if quotients.relations and IdealModel(quotients.ring, quotients.relations).is_unit_ideal():
            raise ValueError("the relations contradict each other")
        if not all(denominators) or (quotients.relations and self.relations.is_unit_ideal()):
            cause = "wherever the relations hold" if quotients.relations else "for all parameters"
            raise ValueError(f"a denominator is zero {cause}")

    def divides_zero(self, f: Polynomial) -> bool:
        """Tell whether a polynomial other than 0 is a zero-divisor in the ring of the images."""
        inverses = self._parameters.count - self.quotients.ring.count
        padded = with_variables(f, after=(0,) * inverses)
        return not self.relations.saturation(padded).is_subset(self.relations)

    def given_relations(self) -> IdealModel:
        """Return the ideal of the relations among the parameters, without any inverses."""
        return IdealModel(self.quotients.ring, self.quotients.relations)

    @once
    def map(self) -> PolynomialMap | None:
        """Return the map for ``core/polynomials``, if that has its coefficients."""
        if not self.count or not self._parameters.count or not self.ring.field.is_prime_field:
            return None
        return PolynomialMap(self._parameters, self.images, self.relations.generators())

    @once
    def _jacobian(self) -> Jacobian | None:
        if self.map() is None or self.quotients.relations:
            return None
        return Jacobian(self.quotients.ring, self.quotients.images)

    def _by_graph(self, engine: str) -> IdealModel:
        """Eliminate the parameters from the ideal of the graph, as from any other ideal."""
        size, width = self._parameters.count, self._parameters.count + self.count
        polynomials = graph_of(self._parameters, self.images, self.relations.generators())
        graph, kept = self.ideal_of(polynomials, width), range(size, width)
        if engine != "sympy":
            with on_engine(engine):
                return graph.elimination(kept)
        return self._part_in(
            graph.basis_by(graph.ring.order.eliminating(range(size)), "auto", engine), kept
        )

    def _by_linear_algebra(self, grading: Grading, max_degree: int) -> list[Polynomial]:
        """Return the Gröbner basis up to a degree, over a field with parameters or roots."""
        relations = self.relations.generators()
        field = flat_field([*self.images, *relations], self.characteristic)

        def compute() -> list[Polynomial]:
            ring = field.ring(self._parameters.order)
            images = list(map(field.with_denominator, self.images))
            roots = (ring.over_prime_field.variable(ring.count + k) for k in range(ring.roots))
            images += [(root, {(0,) * ring.parameters: 1}) for root in roots]
            found = flat_basis(ring, map(field.flatten, relations)).relations_among(
                images,
                ring.with_order(grading.order()).order_with_roots,
                lambda monomial: grading.degree(monomial) <= max_degree,
            )
            return list(filter(None, map(field.generator, found)))

        return field.run(compute)

    def _basis_by(self, own: PolynomialMap, method: str) -> PackedPolynomials:
        """Return the reduced basis in the map's own order."""

        def by_linear_algebra() -> PackedPolynomials:
            equation = multigraded.least_equation(own)
            self.method = MULTIGRADED
            return equation

        if method == ELIMINATION:
            return own.by_elimination()
        # Images whose differentials are independent have no relation, in any characteristic.
        jacobian = self._jacobian()
        codimension = None if jacobian is None else self.count - jacobian.lower_bound()
        if codimension == 0:
            return PackedPolynomials(own.kernel_ring())
        # A prime of height at most 1 is 0 or principal; with too few parameters it is not 0.
        is_hypersurface = codimension == 1 and self.quotients.ring.count < self.count
        if method == MULTIGRADED:
            has_rank = jacobian is not None and codimension == 1 and not self.characteristic
            if is_hypersurface or (has_rank and jacobian and jacobian.rank() < self.count):
                return by_linear_algebra()
            raise ValueError(
                "method 'multigraded' cannot tell when it has the whole kernel, unless that is a "
                "hypersurface's; give max_degree, or use method 'elimination'"
            )
        if codimension == 1:
            contestants = {MULTIGRADED: by_linear_algebra, ELIMINATION: own.by_elimination}
            return race("kernel", contestants, share=0.1 if is_hypersurface else 1)
        return own.by_elimination()

    @once
    def _own_basis(self) -> PackedPolynomials:
        own = self.map()
        assert own is not None
        return self._basis_by(own, "auto")

    def _thin_out(self, basis: PackedPolynomials) -> list[Polynomial]:
        """Return few generators. Without a grading, what is kept generates the homogenization."""
        own = bases.grading_of(basis)
        if len(basis) < 2 or basis.is_homogeneous(own):
            return list(bases.minimal_generators(basis))
        if grading := self.ideal_of(basis).grading():
            regraded = basis.ring.with_order(basis.ring.order.graded_by(grading))
            return list(bases.minimal_generators(basis.restrict_to(regraded)))
        return list(bases.generating_subset(basis.homogenize(own)).restrict_to(basis.ring))

    def _checked_map(self, method: str, engine: str) -> PolynomialMap | None:
        """Return the map, or ``None`` if ``core/polynomials`` is not to have it."""
        if method == MULTIGRADED and engine == "sympy" and self.count and self._parameters.count:
            raise UndecidedError("method 'multigraded' does not run on SymPy")
        return None if engine == "sympy" else self.map()

    def generators_by(self, method: str, engine: str) -> list[Polynomial]:
        """Compute generators by a method, on an engine. With a grading they are minimal."""
        own = self._checked_map(method, engine)
        if own is None:
            if method == MULTIGRADED and self.count and self._parameters.count:
                raise UndecidedError(
                    "with these coefficients, method 'multigraded' needs max_degree"
                )
            return self._by_graph(engine).minimal_generators()
        with on_engine(engine):
            is_default = method == engine == "auto"
            return self._thin_out(self._own_basis() if is_default else self._basis_by(own, method))

    def generators_within(
        self, method: str, engine: str, grading: Grading, max_degree: int
    ) -> list[Polynomial]:
        """Compute generators of the ideal that the elements up to a degree generate."""
        own = self._checked_map(method, engine)
        if (
            method == ELIMINATION
            or engine == "sympy"
            or not self.count
            or not self._parameters.count
        ):
            whole = self.ideal_of(self.generators_by(method, engine))
            return whole.generators_up_to(grading, max_degree)
        with on_engine(engine):
            if own is None:
                return self.ideal_of(
                    self._by_linear_algebra(grading, max_degree)
                ).minimal_generators()
            part = self.ideal_of(multigraded.up_to_degree(own, grading, max_degree))
        is_minimal = part.inhomogeneous(grading.weights) is None
        return part.generators() if is_minimal else part.minimal_generators()

    def minimal_generators(self) -> list[Polynomial]:
        return self.polynomials

    def fewest_generators(self) -> list[Polynomial]:
        return self.polynomials

    def degrees_of_images(self) -> Iterator[Vector]:
        """Yield their total degrees, and then those in a grading that suits the map."""
        pairs = self.quotients.images
        yield tuple(largest_degree([f]) - largest_degree([g]) if f else 1 for f, g in pairs)
        if self._parameters.count:
            relations = self.relations.generators()
            yield PolynomialMap(self._parameters, self.images, relations).degrees()

    def cheap_order(self) -> TermOrder:
        own = self.map()
        return super().cheap_order() if own is None else own.kernel_ring().order

    @once
    def basis(self, order: TermOrder) -> Basis:
        if self.map() is None:
            return super().basis(order)
        return PackedBasis(self.ring, self._own_basis()).in_order(order)

    def elimination_basis(self, order: TermOrder, eliminated: Sequence[int]) -> Basis:
        return self.basis(order)

    def basis_by(self, order: TermOrder, method: str, engine: str) -> Basis:
        return self.ideal_of(self.generators_by(method, engine)).basis_by(order, "auto", engine)

    def contains(self, f: Polynomial) -> bool:
        own = self.map()
        if own is not None and self.ring.containing([f]) == self.ring:
            return own.vanishes_on(f)
        ring = self._parameters.containing([f, *self.images])
        value = substitute(f, ring.field, ring.one(), lambda g, j: ring.multiply(g, self.images[j]))
        return self.relations.contains(value)

    @once
    def dimension(self) -> int:
        jacobian = self._jacobian()
        if jacobian is None or self.characteristic:
            return super().dimension()
        return race("dimension", {"Jacobian": jacobian.rank, "basis": super().dimension})

    def ways(self) -> Iterator[Way]:
        """Yield the runs of a cross-check."""
        grevlex = self.ring.order

        def compute(method: str, engine: str) -> FoundIdeal:
            fresh = KernelModel(self.quotients)
            if method == MULTIGRADED:  # It goes as far as the default's generators.
                top = largest_degree(fresh.polynomials)
                found = fresh.generators_within(method, engine, Grading.standard(self.count), top)
            else:
                found = fresh.generators_by(method, engine)
            bases_found = [self.ideal_of(found).basis_by(grevlex, "auto", engine)]
            if method == ELIMINATION and engine != "sympy":  # What the kernel itself would answer.
                with on_engine(engine):
                    bases_found.append(fresh.basis(grevlex))
            return FoundIdeal(len(found), bases_found)

        engines = available_engines()[:0:-1]
        for method in (ELIMINATION, MULTIGRADED):
            for engine in (*engines, "sympy") if method == ELIMINATION else engines:
                yield Way(IDEAL, method, partial(compute, method, engine), engine)
