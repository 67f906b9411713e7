"""The field of any coefficients: exact where that can be had, and else a tower that is refined."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from math import prod
from typing import TypeVar

from sympy import Expr, default_sort_key
from sympy.polys.domains.domainelement import DomainElement

from ...base.fields.field import CoefficientField
from ...base.fields.towers import Element, Tower
from ...base.inputs.variables import is_variable
from ...base.libraries.with_sympy import LibraryPolynomial
from ...base.polynomials import coefficient_of
from ...control import metered
from ...core.fields import Coefficient
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import (
    Polynomial,
    at_positions,
    coefficients_in,
    in_variables,
    with_variables,
)
from ...core.vectors import Vector, unit
from ...errors import UndecidedError, brief
from ..decomposition.finite import maximal_ideals
from ..flat.bases import FlatBasis, flat_basis
from ..flat.rings import FlatRing
from .flat_field import FlatField, Quotient, atoms_in

T = TypeVar("T")

#: Up to this degree a tower is factored at once, to make it exact. Beyond, SymPy's factoring can
#: take exponential time, and a Gröbner basis does not need it.
_LARGEST_FACTORED_DEGREE = 16


def _zero_divisor(field: FlatField) -> Polynomial | None:
    """Return an element other than 0 that has no inverse, if the roots give no field."""
    if not field.roots:
        return None
    ring = FlatRing(field.library.field, TermOrder.grevlex(len(field.roots)), len(field.parameters))
    basis = flat_basis(ring, field.relations)
    return next((f for f in maximal_ideals(basis)[0].polynomials() if not basis.contains(f)), None)


class TowerField(FlatField):
    """A ``CoefficientField``, whose generators may be dependent and whose polynomials reducible.

    All work in it must go through ``run``.
    """

    is_exact = False

    def __init__(self, atoms: frozenset[Expr]) -> None:
        self._atoms = sorted(atoms, key=lambda x: (x.count_ops(), default_sort_key(x)))
        self._field = CoefficientField(self._atoms)
        domain = self._field.domain
        self._tower = domain if isinstance(domain, Tower) else None
        self._ground = self._tower.ground if self._tower else domain
        super().__init__(
            0, self._tower.roots()[::-1] if self._tower else [], self._field.generators
        )
        self.is_independent = self._field.is_independent
        self.run(lambda: None)

    def run(self, computation: Callable[[], T]) -> T:
        def afresh() -> T:
            moduli = self._tower.relations()[::-1] if self._tower else []
            self.relations = [self.library.terms(self._of_terms(f).numerator) for f in moduli]
            self.values = {x: self._of_element(self._field.element(x)) for x in self._atoms}
            return computation()

        return self._field.run(afresh)

    def ring(self, order: TermOrder) -> FlatRing:
        def check_unit(f: Polynomial) -> None:
            self._field.check_nonzero(self._ground_element(f))

        return replace(super().ring(order), check_unit=None if self.is_independent else check_unit)

    def _ground_element(self, f: Polynomial) -> DomainElement:
        if not self.parameters:
            return self._ground(f[()])
        return self._ground.field.raw_new(self._ground.field.ring(f))

    def _element(self, f: Polynomial) -> DomainElement:
        """Return a polynomial in the roots and the parameters as an element of the domain."""
        if not self._tower:
            return self._ground_element(f)
        by_roots = coefficients_in(f, len(self.roots)).items()
        return self._tower.from_ground_terms(
            {e[::-1]: self._ground_element(c) for e, c in by_roots}
        )

    def _of_terms(self, terms: Mapping[Vector, DomainElement]) -> Quotient:
        """Read a polynomial in the roots, lowest first, over SymPy's field of the parameters."""
        parts, element = [], self.library.element
        for e, c in terms.items():
            pair = (
                (c.numer, c.denom) if self.parameters else ({(): c.numerator}, {(): c.denominator})
            )
            top: Polynomial = {m: int(a) for m, a in pair[0].items()}
            bottom: Polynomial = {m: int(a) for m, a in pair[1].items()}
            pair = with_variables(top, e[::-1]), with_variables(bottom, (0,) * len(e))
            parts.append(Quotient(*map(element, pair)))
        return self.sum(parts)

    def _of_element(self, element: DomainElement) -> Quotient:
        is_in_tower = isinstance(element, Element)
        return self._of_terms(element.tower.ground_terms(element) if is_in_tower else {(): element})

    def inverse(self, a: LibraryPolynomial) -> Quotient:
        return self._of_element(self._element(self.library.terms(a)) ** -1)

    def coefficient(self, numerator: Polynomial, denominator: Polynomial) -> Coefficient:
        bottom = self._element(with_variables(denominator, (0,) * len(self.roots)))
        return coefficient_of(self._field.expression(self._element(numerator) / bottom), 0)

    def _split_at(self, zero_divisor: Polynomial) -> None:
        """Make the tower take a factor of one of its polynomials, which restarts the ``run``."""
        self._element(zero_divisor).inverse()
        raise AssertionError

    def check_leads(self, basis: FlatBasis) -> None:
        count, relations = basis.ring.count, flat_basis(basis.ring, []).leads()
        for k, lead in enumerate(basis.leads()):
            if any(lead[count:]) and lead not in relations:
                self._split_at(coefficients_in(basis.polynomials()[k], count)[lead[:count]])

    def _refine(self) -> None:
        if (divisor := _zero_divisor(self)) is not None:
            self._split_at(divisor)

    def _relations_among(self, atoms: list[Expr]) -> list[Polynomial]:
        """Return the lex basis of the relations among some atoms: one polynomial for each."""
        count, levels = len(atoms), len(self.roots)
        ring = FlatRing(self.library.field, TermOrder.lex(levels + count), len(self.parameters))
        places = [*range(levels), *range(levels + count, ring.width)]
        equations = [at_positions(f, places, ring.width) for f in self.relations]
        for j, x in enumerate(atoms):
            top, bottom = (
                at_positions(self.library.terms(a), places, ring.width) for a in self.values[x]
            )
            whole = ring.over_prime_field
            variable = whole.variable(levels + j)
            equations.append(whole.subtract(whole.multiply(bottom, variable), top))
        basis = flat_basis(ring, equations).polynomials()[-count:] if count else []
        return [in_variables(f, range(levels, ring.width)) for f in basis]

    def exact_field(self, p: int) -> FlatField:
        """Return the field that the atoms generate. Its roots are those of them that it needs."""
        if not self.is_independent:
            raise UndecidedError(
                f"the answer depends on what relations hold for "
                f"{brief(list(self.parameters))[1:-1]}; "
                "put symbols in their place"
            )
        self.run(self._refine)
        levels, terms = len(self.roots), self.library.terms
        algebraic = [
            x for x in self._atoms[::-1] if any(any(m[:levels]) for m in terms(self.values[x][0]))
        ]
        relations = self._relations_among(algebraic)
        kept = [k for k, f in enumerate(relations) if next(iter(f))[k] > 1]
        places = [*kept, *range(len(algebraic), len(algebraic) + len(self.parameters))]
        canonical = FlatField(p).library.field.nonzero_terms
        roots = [algebraic[k] for k in kept]
        field = FlatField(
            p, roots, self.parameters, [canonical(in_variables(relations[k], places)) for k in kept]
        )
        for x in self._atoms:
            if x not in algebraic:
                pair = [
                    {(0,) * len(kept) + m[levels:]: c for m, c in terms(a).items()}
                    for a in self.values[x]
                ]
            elif (k := algebraic.index(x)) in kept:
                pair = [{unit(kept.index(k), len(places)): 1}, {(0,) * len(places): 1}]
            else:
                top = {m: -c for m, c in relations[k].items() if not m[k]}
                pair = [
                    in_variables(f, places)
                    for f in (top, {m: c for m, c in relations[k].items() if m[k]})
                ]
            field.values[x] = Quotient(*map(field.library.element, pair))
        if p:
            _check_modulo_p(field, [next(iter(relations[k]))[k] for k in kept])
        return field


def _check_modulo_p(field: FlatField, degrees: list[int]) -> None:
    """A root has one meaning modulo p just if the polynomials of all stay irreducible there."""
    p, numbers = field.characteristic, [x for x in field.parameters if not is_variable(x)]
    if numbers:
        raise ValueError(f"the coefficient {brief(numbers[0])} is not in GF({p})")
    if not all(field.relations) or field.degrees() != degrees or _zero_divisor(field) is not None:
        raise ValueError(
            f"the coefficient {brief(field.roots[0])} is not in GF({p}), and has no one meaning "
            "over "
            f"it: the polynomials of {brief(field.roots)[1:-1]} do not stay irreducible there"
        )


@lru_cache(maxsize=256)
def _exact_field(atoms: frozenset[Expr], p: int, is_needed: bool) -> FlatField | None:
    """Its work is not counted, so that no route depends on what is cached."""
    with metered(None):
        tower = TowerField(atoms)
        if is_needed:
            return tower.exact_field(p)
        with suppress(UndecidedError):
            return (
                tower.exact_field(p) if prod(tower.degrees()) <= _LARGEST_FACTORED_DEGREE else None
            )
    return None


def flat_field(
    polynomials: Iterable[Mapping[Vector, Coefficient]], p: int, is_exact: bool = False
) -> FlatField:
    """Return the field of characteristic ``p`` for the coefficients of some polynomials.

    If it has to be exact and cannot, raise ``UndecidedError``.
    """
    if not (atoms := atoms_in(polynomials)):
        return FlatField(p)
    return _exact_field(atoms, p, is_exact or bool(p)) or TowerField(atoms)
