"""A binomial ideal as rewriting rules, with the operations that keep it binomial.

The auxiliary columns of a term are the logarithm of its coefficient. Sets of
variables are bit sets.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ...core.groebner.buchberger import Task
from ...core.groebner.engine import Engine
from ...core.groebner.orders import cheapest, eliminating
from ...core.groebner.rewriting import Rewriter, Rule, Term
from ...core.lattices.engines import PythonEngine
from ...core.search import least
from ...core.vectors import (
    Rows,
    Vector,
    add,
    indicator,
    members,
    negate,
    scale,
    subtract,
    support,
    unit,
)
from ..coefficients import Coefficients


@dataclass(frozen=True)
class RuleRing:
    """The variables, the coefficients, and a positive grading of all ideals in play, if any."""

    count: int
    coefficients: Coefficients
    engine: Engine
    grading: Vector | None

    def term(self, exponents: Vector) -> Vector:
        return exponents + (0,) * self.coefficients.width

    def complete(self, rules: Sequence[Rule], order: Rows, extra: Vector = ()) -> list[Rule]:
        """Return the reduced Gröbner basis; ``extra`` weighs new variables put in front."""
        group, weights = self.coefficients, extra + (self.grading or (1,) * self.count)
        task = Task(len(weights), order, weights, modulus=group.modulus)
        if group.is_opaque:  # Only Python can ask SymPy about a coefficient.
            return PythonEngine.complete_rules(rules, task._replace(is_one=group.is_one))
        return self.engine.complete_rules(rules, task)

    def are_equal(self, a: Term, b: Term) -> bool:
        if a is None or b is None:
            return a is b
        count = self.count
        return a[:count] == b[:count] and self.coefficients.is_one(subtract(a, b)[count:])


def _times(rule: Rule, factor: Vector) -> Rule:
    return add(rule[0], factor), None if rule[1] is None else add(rule[1], factor)


def _in_front(exponent: int, rule: Rule) -> Rule:
    return (exponent, *rule[0]), None if rule[1] is None else (exponent, *rule[1])


class RuleIdeal:
    """The ideal of some rules."""

    def __init__(self, ring: RuleRing, rules: Iterable[Rule]) -> None:
        self.ring, self.rules = ring, list(rules)
        self._bases: dict[tuple[Vector, ...], list[Rule]] = {}

    def basis(self, order: Rows = ()) -> list[Rule]:
        """Return the reduced Gröbner basis."""
        key = tuple(map(tuple, order))
        if key not in self._bases:
            self._bases[key] = self.ring.complete(self.rules, key)
        return self._bases[key]

    @cached_property
    def any_basis(self) -> list[Rule]:
        """A Gröbner basis for whichever order is cheapest to come by."""
        known = next(iter(self._bases.values()), None)
        return (
            self.basis([self.ring.grading] if self.ring.grading else []) if known is None else known
        )

    @cached_property
    def rewriter(self) -> Rewriter:
        return Rewriter(self.ring.count, self.any_basis)

    @property
    def is_unit(self) -> bool:
        # With a positive grading, only a constant among the generators can give 1.
        rules = self.rules if self.ring.grading else self.any_basis
        return any(tail is None and not any(lead[: self.ring.count]) for lead, tail in rules)

    def contains(self, rule: Rule) -> bool:
        return self.ring.are_equal(*map(self.rewriter.normal_form, rule))

    def with_monomials(self, monomials: Iterable[Vector]) -> "RuleIdeal":
        return RuleIdeal(self.ring, [*((self.ring.term(m), None) for m in monomials), *self.rules])

    def with_roots(self, order: int) -> "RuleIdeal":
        """Return the same ideal over coefficients that have roots of this order."""
        count = self.ring.count

        def scaled(term: Vector) -> Vector:
            return term[:count] + scale(order, term[count:])

        ring = replace(self.ring, coefficients=self.ring.coefficients.with_roots(order))
        return RuleIdeal(
            ring, [(scaled(a), None if b is None else scaled(b)) for a, b in self.rules]
        )

    def saturation_by(self, j: int) -> "RuleIdeal":
        """Return ``I : x**oo`` for variable ``j``; the ideal itself if that is regular."""
        ring = self.ring
        if not any(lead[j] or (tail and tail[j]) for lead, tail in self.rules):
            return self
        if any(not any(lead[j] for lead, _ in basis) for basis in self._bases.values()):
            return self  # Regular modulo the initial ideal, so regular.
        if ring.grading is None:
            return self._saturation_by_elimination(1 << j)
        # In this order the variable divides a binomial as often as it divides its lead.
        basis = self.basis(cheapest(j, ring.grading))
        if not any(lead[j] for lead, _ in basis):
            return self
        width = len(basis[0][0])
        return RuleIdeal(
            ring, [_times(r, unit(j, width, -r[0][j])) if r[0][j] else r for r in basis]
        )

    def saturation(self, variables: int) -> "RuleIdeal":
        if self.ring.grading is None and variables:
            return self._saturation_by_elimination(variables)
        ideal = self
        for j in members(variables):
            ideal = ideal.saturation_by(j)
        return ideal

    def exponent(self, j: int, saturated: "RuleIdeal") -> int:
        """Return the least ``e`` for which ``I : x**e`` is the saturation by variable ``j``."""
        ring = self.ring
        if ring.grading:
            return max(lead[j] for lead, _ in self.basis(cheapest(j, ring.grading)))

        def suffices(e: int) -> bool:
            power = ring.term(unit(j, ring.count, e))
            return all(self.contains(_times(rule, power)) for rule in saturated.rules)

        return least(suffices)

    def intersect_monomials(self, monomials: Iterable[Vector]) -> "RuleIdeal":
        """Intersect with a monomial ideal ``M``, by eliminating ``t`` from ``t*I + (1 - t)*M``."""
        terms = map(self.ring.term, monomials)
        rules = [_in_front(1, rule) for rule in self.rules] + [((1, *m), (0, *m)) for m in terms]
        return self._without_first_variable(rules)

    def quotient(self, monomial: Vector) -> "RuleIdeal":
        inverse = self.ring.term(negate(monomial))
        return RuleIdeal(
            self.ring, [_times(r, inverse) for r in self.intersect_monomials([monomial]).rules]
        )

    def eliminate(self, variables: int) -> list[Rule]:
        basis = self.basis(eliminating(members(variables), self.ring.count))
        return [rule for rule in basis if not support(rule[0]) & variables]

    def _saturation_by_elimination(self, variables: int) -> "RuleIdeal":
        one = self.ring.term((0,) * self.ring.count)
        inverse = (1, *self.ring.term(indicator(variables, self.ring.count))), (0, *one)
        result = self._without_first_variable([inverse, *(_in_front(0, r) for r in self.any_basis)])
        return self if all(map(self.contains, result.rules)) else result

    def _without_first_variable(self, rules: list[Rule]) -> "RuleIdeal":
        basis = self.ring.complete(rules, [unit(0, self.ring.count + 1)], extra=(1,))
        kept = [(a[1:], None if b is None else b[1:]) for a, b in basis if not a[0]]
        result = RuleIdeal(self.ring, kept)
        result._bases[()] = kept
        return result
