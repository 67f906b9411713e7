"""The proved univariate representation of finitely many solutions over Q."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import count, islice
from math import lcm
from random import Random
from typing import NamedTuple

from ...base.libraries import dense_ring, library_ring
from ...base.libraries.with_sympy import LibraryPolynomial, dense_coefficients
from ...control import tick, watched
from ...core.fields import RATIONALS
from ...core.polynomials.fglm import by_fglm, minimal_polynomial
from ...core.polynomials.orders import Grading, TermOrder
from ...core.polynomials.packed import PackedPolynomials
from ...core.polynomials.rings import Polynomial, Ring, at_positions
from ...core.polynomials.univariate import (
    Dense,
    Representation,
    derivative,
    lifted_representation,
    modular_minimal_polynomial,
)
from ...core.primes import PRIME_BOUND
from ...core.vectors import Vector, entries_of, unit
from ..flat.bases import FlatBasis, flat_basis


def _is_squarefree(f: Dense, p: int) -> bool:
    ring = library_ring(1, p) if p else dense_ring()
    slope = ring.from_dense(derivative(f))
    return not slope or ring.is_constant(ring.gcd(ring.from_dense(f), slope))


def squarefree_part(f: Dense) -> Dense:
    """Return the product of the distinct factors of a polynomial over Z that is not constant."""
    ring = dense_ring()
    return ring.dense(ring.cofactors(ring.from_dense(f), ring.from_dense(derivative(f)))[0])


def values_of_variable(basis: FlatBasis, j: int) -> Dense:
    """Return the squarefree polynomial whose roots are the values of variable ``j``."""
    assert basis.packed is not None
    found = minimal_polynomial(basis.packed, basis.colength(), j)
    return squarefree_part(dense_coefficients(found))


def _with_fewer_nilpotents(basis: FlatBasis, prime: int) -> FlatBasis:
    """Add the squarefree polynomial of the last variable that seems to lack it (Seidenberg)."""
    assert basis.packed is not None
    ring = basis.ring
    for j in reversed(range(ring.count)):
        modular = modular_minimal_polynomial(basis.packed, unit(j, ring.count), prime)
        if not _is_squarefree(modular, prime):
            f = dense_ring().terms(dense_ring().from_dense(values_of_variable(basis, j)))
            return flat_basis(ring, [at_positions(f, [j], ring.count), *basis.polynomials()])
    return basis


def _forms(count_of_variables: int) -> Iterator[Vector]:
    """Yield the last variable, and then linear forms with ever larger coefficients."""
    yield unit(count_of_variables - 1, count_of_variables)
    rng = Random(0)
    for step in count(1):
        yield tuple(
            rng.randrange(min(4**step, PRIME_BOUND // 2)) for _ in range(count_of_variables)
        )


def separating_form(basis: FlatBasis) -> tuple[FlatBasis, Vector]:
    """Return the radical, and a linear form that separates its solutions.

    Both are proved by a squarefree minimal polynomial of full degree modulo a prime.
    """
    for attempt, form in enumerate(_forms(basis.ring.count)):
        while True:
            assert basis.packed is not None
            primes = basis.ring.field.primes(basis.packed.leading_coefficients())
            prime = next(islice(primes, attempt, None))
            f = modular_minimal_polynomial(basis.packed, form, prime)
            if _is_squarefree(f, prime):
                break
            larger = _with_fewer_nilpotents(basis, prime)
            if larger.colength() == basis.colength():
                f = []
                break
            basis = larger
        if len(f) > basis.colength():
            return basis, form
    raise AssertionError


class _Substitution:
    """Puts the coordinates of a representation into polynomials."""

    def __init__(self, found: Representation) -> None:
        self._ring = ring = dense_ring()
        common = lcm(*found.scales)
        self.denominator = ring.from_dense(derivative(found.f)) * common
        self.numerators = [
            ring.from_dense(g) * (common // c) for g, c in zip(found.numerators, found.scales)
        ]
        self._known: dict[Vector, LibraryPolynomial] = {}

    def _of_monomial(self, m: Vector) -> LibraryPolynomial:
        if not any(m):
            return self._ring.one
        if m not in self._known:
            j, e = entries_of(m)[-1]
            rest, factor = self._of_monomial((*m[:j], 0, *m[j + 1 :])), self.numerators[j]
            tick(work=1000 * (len(rest) + e * len(factor)))
            self._known[m] = rest * factor**e
        return self._known[m]

    def numerator(self, f: Polynomial) -> LibraryPolynomial:
        """Return the value of a polynomial, times the denominator to its degree."""
        total = self._ring.zero
        for degree in range(min(map(sum, f)), max(map(sum, f)) + 1):
            total = total * self.denominator
            for m in watched([m for m in f if sum(m) == degree]):
                total = total + self._of_monomial(m) * f[m]
        return total


def _has_distinct_solutions(
    found: Representation, form: Vector, equations: Sequence[Polynomial]
) -> bool:
    """Tell whether each root gives a solution of some equations, at which the form is that root."""
    ring, values = dense_ring(), _Substitution(found)
    f = ring.from_dense(found.f)
    at_form = sum((g * c for g, c in zip(values.numerators, form)), ring.zero)
    difference = at_form - values.denominator * ring.from_dense([1, 0])
    return _is_squarefree(found.f, 0) and all(
        not rest or ring.quotient(rest, f) is not None
        for rest in (difference, *map(values.numerator, equations))
    )


def representation_of(basis: FlatBasis, equations: Sequence[Polynomial]) -> Representation:
    """Return the solutions of a proper ideal of dimension 0, given any equations of them.

    They are all there, because they are as many as the radical's standard monomials.
    """
    radical, form = separating_form(basis)
    assert radical.packed is not None

    def is_proved(found: Representation) -> bool:
        is_full = len(found.f) > radical.colength()
        return is_full and _has_distinct_solutions(found, form, equations)

    return lifted_representation(radical.packed, form, is_proved)


class Orbit(NamedTuple):
    """Conjugate solutions: each coordinate is a polynomial in a root of the irreducible ``f``."""

    f: Dense
    coordinates: list[list[Fraction]]

    def graph(self) -> PackedPolynomials:
        """Return the polynomials in the root and then the variables, as a reduced basis."""
        width = len(self.coordinates) + 1

        def in_root(h: Sequence[int | Fraction]) -> Polynomial:
            return {unit(0, width, e): c for e, c in enumerate(reversed(h)) if c}

        equations = [in_root(h) | {unit(j, width): -1} for j, h in enumerate(self.coordinates, 1)]
        order = Grading((1, *[len(self.f)] * len(equations))).order()
        return PackedPolynomials.pack(Ring(RATIONALS, order), [*equations, in_root(self.f)])

    def ideal(self, order: TermOrder) -> PackedPolynomials:
        """Return the reduced basis of the ideal of these solutions."""
        target = TermOrder((unit(0, order.count + 1), *((0, *row) for row in order.rows)))
        if len(self.f) == 2:
            found = self.graph().in_order(target).sort_by_leads()
        else:
            found = by_fglm(self.graph(), len(self.f) - 1, target)
        free = found.select(i for i, lead in enumerate(found.leads()) if not lead[0])
        return free.restrict_to(Ring(RATIONALS, order))


def factors_of(found: Representation) -> list[Dense]:
    """Return the irreducible factors of the polynomial of a representation."""
    ring = dense_ring()
    return [dense_coefficients(g) for g, _ in ring.factors(ring.terms(ring.from_dense(found.f)))]


def orbit_of(found: Representation, factor: Dense) -> Orbit:
    """Return the solutions that belong to one irreducible factor."""
    quotients = dense_ring().quotients_modulo(found.numerators, derivative(found.f), factor)
    return Orbit(factor, [[a / c for a in h] for h, c in zip(quotients, found.scales)])
