"""Between polynomials of at most two terms and the rewriting rules of the binomial engines."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from sympy import Expr

from ..base.polynomials import coefficient_of, expression_of, summed
from ..control import watched
from ..core.groebner.engine import Engine
from ..core.groebner.rewriting import Rewriter, Rule
from ..core.linear.echelon import hermite
from ..core.memo import once
from ..core.polyhedra.gradings import positive_grading
from ..core.polynomials.rings import Polynomial
from ..core.vectors import Vector, sides, subtract
from .coefficients import group_of
from .fields.symbolic import in_field
from .polynomial_ring import Basis, PolynomialRing
from .structure.rules import RuleIdeal, RuleRing


def binomial_of(move: Vector, p: int) -> Polynomial:
    """Return ``x**u - x**v`` in characteristic ``p``, for the two sides of a vector."""
    return dict(zip(sides(move), (1, p - 1)))


def _factor_of(f: Polynomial, p: int) -> Expr:
    """Return ``c`` for a multiple of the binomial ``x**u - c*x**v``."""
    first, second = (expression_of(c, p) for c in f.values())
    return in_field(-second / first, p)


def to_rules(polynomials: Sequence[Polynomial], count: int, engine: Engine, p: int) -> RuleIdeal:
    """Return the ideal of some monomials and binomials, with a rule from each one's first term."""
    factors = {i: _factor_of(f, p) for i, f in enumerate(watched(polynomials)) if len(f) == 2}
    group = group_of(factors.values(), p)
    moves = hermite(subtract(*polynomials[i]) for i in factors)
    ring = RuleRing(count, group, engine, positive_grading(moves, count))
    logarithms = {factor: group.logarithm(factor) for factor in set(factors.values())}
    rules: list[Rule] = []
    for i, (lead, *tail) in enumerate(polynomials):
        rules.append((ring.term(lead), tail[0] + logarithms[factors[i]] if tail else None))
    return RuleIdeal(ring, rules)


def from_rules(ring: RuleRing, rules: Iterable[Rule]) -> list[Polynomial]:
    """Return the monic polynomial of each rule, with its leading term first."""
    count, value, p = ring.count, ring.coefficients.value, ring.coefficients.characteristic
    return [
        {a[:count]: 1}
        | ({} if b is None else {b[:count]: coefficient_of(in_field(-value(b[count:]), p), p)})
        for a, b in watched(rules)
    ]


def rewrite(
    f: Polynomial, ring: RuleRing, rewriter: Rewriter, up_to_factors: bool = False
) -> dict[Vector, Expr]:
    """Return the remainder. To test it for zero, each term may lose a factor, however huge."""
    collected: dict[Vector, list[Expr]] = defaultdict(list)
    factors: dict[Vector, Vector] = {}
    for exponents, c in f.items():
        if (term := rewriter.normal_form(ring.term(exponents))) is not None:
            monomial, logarithm = term[: ring.count], term[ring.count :]
            if up_to_factors:
                logarithm = subtract(logarithm, factors.setdefault(monomial, logarithm))
            collected[monomial].append(expression_of(c, 0) * ring.coefficients.value(logarithm))
    return summed(collected)


class RuleBasis(Basis):
    """The reduced Gröbner basis of a binomial ideal, as rewriting rules."""

    def __init__(self, ring: PolynomialRing, rule_ring: RuleRing, rules: Sequence[Rule]) -> None:
        super().__init__(ring)
        self._rule_ring, self._rules = rule_ring, rules

    @once
    def polynomials(self) -> list[Polynomial]:
        return from_rules(self._rule_ring, self._rules)

    def leads(self) -> list[Vector]:
        return [lead[: self.ring.count] for lead, _ in self._rules]

    @once
    def _rewriter(self) -> Rewriter:
        return Rewriter(self.ring.count, self._rules)

    def normal_form(self, f: Polynomial) -> Polynomial:
        return self.ring.from_terms(rewrite(f, self._rule_ring, self._rewriter()))
