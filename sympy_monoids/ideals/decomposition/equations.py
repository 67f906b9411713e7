"""The equations of a search for primes. Each is kept once, with its factors and substitutions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property, reduce
from operator import mul
from typing import NamedTuple

from ...core.memo import once
from ...core.polynomials.rings import Polynomial
from ..flat.rings import FlatRing
from .localization import irreducible_factors


class Equations:
    """The equations that have been met in a ring."""

    def __init__(self, ring: FlatRing) -> None:
        self.ring, self.library = ring, ring.library()
        self._known: dict[frozenset, Equation] = {}

    def of(self, f: Polynomial) -> Equation:
        """Return the one equation of a polynomial."""
        return self._known.setdefault(frozenset(f.items()), Equation(self, f))

    def product(self, factors: Sequence[Equation]) -> Equation:
        """Return the product of some distinct irreducible equations."""
        if len(factors) == 1:
            return factors[0]
        found = self.of(
            self.library.terms(reduce(mul, (self.library.element(g.terms) for g in factors)))
        )
        found.factors = list(factors)
        return found


class Linear(NamedTuple):
    """An equation as ``coefficient * x = value``, for a variable ``j`` that is in neither."""

    equation: Equation
    j: int
    coefficient: Equation
    value: Equation


class Equation:
    """A flat polynomial. Equal ones are one object."""

    def __init__(self, equations: Equations, terms: Polynomial) -> None:
        self._equations, self.terms = equations, terms

    def __len__(self) -> int:
        return len(self.terms)

    @cached_property
    def degrees(self) -> list[int]:
        """The degree in each variable."""
        count = self._equations.ring.count
        return list(map(max, zip(*self.terms)))[:count] or [0] * count

    @cached_property
    def degree(self) -> int:
        """The total degree in the variables."""
        return max(sum(m[: len(self.degrees)]) for m in self.terms)

    @cached_property
    def factors(self) -> list[Equation]:
        """The distinct irreducible factors. The polynomial must not be 0."""
        found = list(map(self._equations.of, irreducible_factors(self._equations.ring, self.terms)))
        for g in found:
            g.factors = [g]
        return found

    @once
    def linear_in(self, j: int) -> Linear:
        """Solve the equation for a variable in which it has degree 1."""
        coefficient = {(*m[:j], 0, *m[j + 1 :]): c for m, c in self.terms.items() if m[j]}
        value = {m: -c for m, c in self.terms.items() if not m[j]}
        of, field = self._equations.of, self._equations.ring.field
        return Linear(self, j, of(coefficient), of(field.nonzero_terms(value)))

    @once
    def _substituted(self, linear: Linear) -> Equation:
        quotient = linear.value.terms, linear.coefficient.terms
        return self._equations.of(
            self._equations.library.substituted(self.terms, linear.j, *quotient)
        )

    def substituted(self, solved: Iterable[Linear]) -> Equation:
        """Put in the solutions of some linear equations, one by one, and take the numerator."""
        found = self
        for linear in solved:
            found = found._substituted(linear) if found.degrees[linear.j] else found
        return found
