"""The radical, the components and the solutions of a model, in terms of models and expressions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, partial
from math import prod
from typing import NamedTuple

from sympy import Dummy, Expr, Symbol

from ..base.polynomials import expression_of
from ..control import watched
from ..core.memo import once
from ..core.polynomials.orders import TermOrder
from ..core.polynomials.rings import Polynomial, coefficients_in
from ..core.search import linked
from ..core.vectors import support
from ..errors import TooLong, UndecidedError, brief
from .decomposition import absolute
from .decomposition.primary import FlatDecomposition, isolated_component
from .decomposition.singularities import singular_locus
from .decomposition.solutions import enclosed_solutions, exact_solutions, points_with_parameters
from .fields.flat_field import FlatField, atoms_in, cancelled
from .fields.tower_field import flat_field
from .flat.bases import FlatBasis, flat_basis
from .flat.ideal import FlatIdeal
from .models.binomial import BinomialModel, model_for
from .models.ideal import BasisModel, IdealModel
from .models.kernel import KernelModel
from .points import (
    NumericalPoint,
    is_allowed,
    point_of,
    rounded_discs,
    rounded_points,
    selection_by,
)
from .polynomial_ring import Basis, FieldBasis, PackedBasis
from .structure import primary
from .structure.characters import Character

#: Solutions are enclosed to so many bits beyond those that are shown, so that they round rightly.
_SPARE_BITS = 24


class Component(NamedTuple):
    """An associated prime with its dimension, and the way to its primary component."""

    dimension: int
    prime: IdealModel
    primary: Callable[[], IdealModel]


class GeneralComponents:
    """The decomposition of any ideal, by ``decomposition/``."""

    def __init__(self, model: IdealModel) -> None:
        self.model = model

    @property
    @once
    def _field(self) -> FlatField:
        return flat_field(self.model.generators(), self.model.characteristic, is_exact=True)

    @once
    def _flat(self) -> FlatDecomposition:
        """Return the decomposition in the ring in which the field's roots are variables."""
        model, field = self.model, self._field
        ring = field.ring(model.ring.order)
        plain = replace(ring, order=TermOrder.grevlex(model.count + ring.roots), relations=())
        generators = [*map(field.flatten, model.generators()), *ring.flat_relations()]
        if ring.width > model.count or not model.count:
            return FlatDecomposition(FlatIdeal(plain, generators))
        return FlatDecomposition(
            FlatIdeal(
                plain, generators, lambda: FlatBasis(plain, model.basis(plain.order).packed())
            )
        )

    def _model_of(self, ideal: FlatIdeal) -> IdealModel:
        """Return a flat ideal over the field, by its reduced grevlex basis."""
        ring, field = self.model.ring, self._field
        flat = (
            flat_basis(field.ring(ring.order), ideal.generators) if field.roots else ideal.basis()
        )
        if ring.field.is_prime_field and flat.packed is not None:
            return BasisModel(PackedBasis(ring, flat.packed))
        return BasisModel(FieldBasis(ring, field, flat))

    @once
    def radical(self) -> IdealModel:
        """Return the radical over the ideal's own field."""
        return self._model_of(self._flat().radical())

    def is_radical(self) -> bool:
        return self._flat().is_radical()

    @once
    def singular_locus(self) -> IdealModel:
        return self._model_of(singular_locus(self._flat(), self.model.count))

    @once
    def _is_absolute(self, k: int) -> bool:
        return absolute.is_absolute(self._flat().prime(k), prod(self._field.degrees()))

    def is_prime(self, is_absolute: bool) -> bool:
        flat = self._flat()
        if len(primes := flat.minimal_primes()) != 1 or not primes[0].ideal.is_subset(flat.ideal):
            return False
        return not is_absolute or self._is_absolute(0)

    def is_primary(self, is_absolute: bool) -> bool:
        flat, p = self._flat(), self.model.characteristic
        if len(flat.minimal_primes()) != 1 or len(flat.associated_primes()) != 1:
            return False
        if not is_absolute or self._is_absolute(0):
            return True
        if p and self._field.parameters and not flat.prime(0).ideal.degree() % p:
            raise UndecidedError("the ideal may stay primary over an inseparable extension")
        return False

    def _at_conjugate(self, basis: FlatBasis, values: Sequence[Expr]) -> IdealModel:
        """Give the constant and the roots in a basis ``over_constants`` their values."""
        count, names = self.model.count, [*values, *self._field.roots, *self._field.parameters]
        start = len(names) - len(self._field.parameters)
        polynomials = []
        for lead, f in zip(basis.leads(), watched(basis.polynomials())):
            if any(lead[:count]):
                grouped = coefficients_in(f, count)
                bottom = {m[start:]: c for m, c in grouped[lead[:count]].items()}
                polynomials.append({m: cancelled(c, bottom, names, 0) for m, c in grouped.items()})
        return self._of_basis(polynomials)

    def _of_basis(self, polynomials: list[Polynomial]) -> IdealModel:
        return BasisModel(Basis(self.model.ring.containing(polynomials), polynomials))

    def _conjugates(
        self, k: int, component: FlatIdeal, gens: Sequence[Symbol]
    ) -> Iterator[Component]:
        """Yield the components into which an associated prime and its primary ideal split."""
        flat, roots = self._flat(), len(self._field.roots)
        dimension, basis = component.dimension(), absolute.over_constants(component, roots)

        @cache
        def primary_basis() -> FlatBasis:
            whole = absolute.extended(flat.component(k), component)
            return absolute.over_constants(isolated_component(whole, component), roots)

        def primary_at(prime: IdealModel, value: Expr) -> IdealModel:
            is_prime = flat.component(k) is flat.prime(k).ideal
            return prime if is_prime else self._at_conjugate(primary_basis(), [value])

        constants = absolute.constants_of(component, roots) if dimension else component
        names = [Dummy("c"), *([] if dimension else gens)]
        for value, *point in self._points_of(constants, names):
            prime = self._at_conjugate(basis, [value]) if dimension else self._of_point(point)
            yield Component(dimension, prime, partial(primary_at, prime, value))

    def _of_point(self, point: Sequence[Expr]) -> IdealModel:
        ring, zero = self.model.ring, (0,) * self.model.count
        constants = (ring.from_terms({zero: -value} if value != 0 else {}) for value in point)
        return self._of_basis([ring.variable(j) | c for j, c in enumerate(constants)])

    @once
    def _split(self, k: int, is_absolute: bool, gens: tuple[Symbol, ...]) -> list[Component]:
        flat, p = self._flat(), self.model.characteristic
        prime = flat.prime(k)
        if is_absolute and p and not self._is_absolute(k):
            raise UndecidedError(
                f"the components over the algebraic closure have coefficients outside the ideal's "
                f"field of characteristic {p}; use absolute=False"
            )
        if is_absolute and not p:
            component = absolute.conjugate_component(
                prime, len(self._field.roots), prod(self._field.degrees())
            )
            if component is not None:
                return list(self._conjugates(k, component, gens))
        own = self._model_of(prime.ideal)

        def primary_ideal() -> IdealModel:
            return own if flat.component(k) is prime.ideal else self._model_of(flat.component(k))

        return [Component(prime.ideal.dimension(), own, primary_ideal)]

    def components(
        self, is_absolute: bool, with_embedded: bool, gens: tuple[Symbol, ...]
    ) -> list[Component]:
        """Return the minimal or the associated primes. The variables are named in errors."""
        flat = self._flat()
        size = len(flat.associated_primes() if with_embedded else flat.minimal_primes())
        return [own for k in watched(range(size)) for own in self._split(k, is_absolute, gens)]

    def _points_of(self, prime: FlatIdeal, gens: Sequence[Symbol]) -> list[list[Expr]]:
        """Return the solutions of a maximal ideal."""
        field, ring = self._field, prime.ring
        if not field.parameters and not field.characteristic:
            return exact_solutions(prime, field.roots)
        if not field.characteristic:
            return points_with_parameters(prime, gens, [*field.roots, *field.parameters])
        lex = flat_basis(ring.with_order(TermOrder.lex(ring.count)), prime.generators).polynomials()
        linear = [field.monic(f) for f in lex[: len(gens)]]
        for x, f in zip(gens, linear):
            if sum(next(iter(f))) > 1:
                shown = brief(self.model.ring.to_expression(f, gens))
                raise UndecidedError(
                    f"the values of {x} are the roots of {shown}, which lie outside the ideal's "
                    f"field of characteristic {field.characteristic}; see "
                    "minimal_primes(absolute=False)"
                )
        zero, canonical = (0,) * len(gens), self.model.ring.field.canonical
        return [[expression_of(canonical(-f.get(zero, 0)), field.characteristic) for f in linear]]

    def _is_over_number_field(self) -> bool:
        return not self._field.parameters and not self._field.characteristic

    def points(self, gens: Sequence[Symbol], is_real: bool) -> list[list[Expr]]:
        """Return the solutions of a proper ideal of dimension 0 that its variables allow."""
        flat = self._flat()
        if self._is_over_number_field():
            return exact_solutions(flat.ideal, self._field.roots, is_real, selection_by(gens))
        found = (
            point for own in flat.minimal_primes() for point in self._points_of(own.ideal, gens)
        )
        return [point for point in found if is_allowed(gens, point, is_real)]

    def numerical_points(
        self, gens: Sequence[Symbol], is_real: bool, bits: int
    ) -> list[NumericalPoint]:
        """Return the ``points``, with every bit right."""
        if not self._is_over_number_field():
            return rounded_points(self.points(gens, is_real), bits)
        ideal, roots = self._flat().ideal, self._field.roots
        found = enclosed_solutions(ideal, roots, is_real, selection_by(gens), bits + _SPARE_BITS)
        return [rounded_discs(point, own.bits, bits) for own in found for point in own.points]


class BinomialComponents(GeneralComponents):
    """The decomposition of a binomial ideal, by ``structure/``, wherever that has the answer."""

    model: BinomialModel

    @once
    def radical(self) -> IdealModel:
        return self.model.of_ideal(self.model.structure().radical())

    def is_radical(self) -> bool:
        return self.model.structure().is_radical()

    def is_prime(self, is_absolute: bool) -> bool:
        if self.model.structure().prime() is not None:
            return True
        return (
            not is_absolute
            and not self.model.has_rational_zero_divisor()
            and super().is_prime(False)
        )

    def is_primary(self, is_absolute: bool) -> bool:
        cell = self.model.structure().cell()
        if cell is None or primary.is_primary(cell):
            return cell is not None
        return not is_absolute and super().is_primary(False)

    def _over_closure(self, with_embedded: bool) -> Iterator[Component]:
        model, structure = self.model, self.model.structure()

        def primary_ideal(prime: Character) -> IdealModel:
            return model.of_ideal(structure.components()[prime]())

        for prime in structure.components() if with_embedded else structure.minimal_primes():
            own = model.of_rules(prime.ring, prime.ideal().rules)
            yield Component(prime.dimension, own, partial(primary_ideal, prime))

    def components(
        self, is_absolute: bool, with_embedded: bool, gens: tuple[Symbol, ...]
    ) -> list[Component]:
        """The primes over the closure are those over the field, if they need no new coefficient."""
        if is_absolute:
            return list(self._over_closure(with_embedded))
        with suppress(UndecidedError, TooLong):
            found, atoms = [], atoms_in(self.model.generators())
            for own in self._over_closure(with_embedded):
                if not atoms_in(own.prime.generators()) <= atoms:
                    break
                found.append(own)
            else:
                return found
        return super().components(is_absolute, with_embedded, gens)

    def points(self, gens: Sequence[Symbol], is_real: bool) -> list[list[Expr]]:
        found = (point_of(prime, ()) for prime in self.model.structure().minimal_primes())
        return [point for point in found if is_allowed(gens, point, is_real)]

    def numerical_points(
        self, gens: Sequence[Symbol], is_real: bool, bits: int
    ) -> list[NumericalPoint]:
        return rounded_points(self.points(gens, is_real), bits)


class PrimeComponents(GeneralComponents):
    """The decomposition of an ideal that is known to be prime over the algebraic closure."""

    def radical(self) -> IdealModel:
        return self.model

    def is_radical(self) -> bool:
        return True

    def is_prime(self, is_absolute: bool) -> bool:
        return True

    def is_primary(self, is_absolute: bool) -> bool:
        return True

    def components(
        self, is_absolute: bool, with_embedded: bool, gens: tuple[Symbol, ...]
    ) -> list[Component]:
        return [Component(self.model.dimension(), self.model, lambda: self.model)]


def is_plainly_prime(model: IdealModel) -> bool:
    """Tell whether the groups of generators with no variable in common each give an absolute prime.

    Over an algebraically closed field, a tensor product of domains is a domain.
    """
    groups = linked(model.generators(), lambda f: support(map(any, zip(*f))))
    with suppress(UndecidedError):
        return all(components_of(model_for(model.ring, own)).is_prime(True) for own in groups)
    return False


@once
def components_of(model: IdealModel) -> GeneralComponents:
    """Return the fastest way to decompose an ideal.

    The quotient by a kernel lies in a localization of that by its relations.
    """
    if isinstance(model, KernelModel) and is_plainly_prime(model.given_relations()):
        return PrimeComponents(model)
    if isinstance(model, BinomialModel) and model.has_logarithms():
        return BinomialComponents(model)
    return GeneralComponents(model)
