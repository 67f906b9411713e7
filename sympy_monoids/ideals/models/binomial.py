"""The models behind ``BinomialIdeal`` and ``LatticeIdeal``: binomials on numbered variables."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial, reduce

from ...control import watched
from ...core.fields import Coefficient
from ...core.groebner.buchberger import Task
from ...core.groebner.engine import Engine, no_trace
from ...core.groebner.rewriting import Rewriter, Rule
from ...core.lattices.engines import available_engines, fastest_engine
from ...core.lattices.lattice import IntLattice
from ...core.memo import once
from ...core.polynomials.orders import TermOrder
from ...core.polynomials.rings import Polynomial, in_variables
from ...core.vectors import (
    Matrix,
    Rows,
    Vector,
    dot,
    members,
    positive_part,
    sides,
    support,
    up_to_sign,
)
from ...errors import brief
from ...lattices.engines import as_engine
from ...lattices.methods import METHODS, method_name
from ..binomials import RuleBasis, binomial_of, from_rules, rewrite, to_rules
from ..coefficients import has_logarithms
from ..polynomial_ring import Basis, PolynomialRing
from ..reports import IDEAL, FoundIdeal, Way
from ..structure.analysis import LatticeStructure, Structure
from ..structure.rules import RuleIdeal, RuleRing
from .ideal import IdealModel


class BinomialModel(IdealModel):
    """The ideal of some polynomials with at most two terms each."""

    @once
    def rules(self) -> RuleIdeal:
        """Return the ideal as the binomial engines take it."""
        return to_rules(self.generators(), self.count, fastest_engine(), self.characteristic)

    @once
    def structure(self) -> Structure:
        """Return what finds the cells, the primes and the components."""
        return Structure(self.rules())

    def has_logarithms(self) -> bool:
        """Tell whether the coefficients have all the roots that ``structure`` needs for primes."""
        return has_logarithms(self.coefficients(), self.characteristic)

    def cheap_order(self) -> TermOrder:
        return self.ring.order

    def with_generators(
        self, polynomials: Iterable[Polynomial], count: int | None = None
    ) -> IdealModel:
        return BinomialModel(self.ring.with_count(count or self.count), polynomials)

    def _basis_of(self, ideal: RuleIdeal, order: TermOrder) -> Basis:
        rules = ideal.basis(order.weights_before_grevlex())
        return RuleBasis(self.ring.with_order(order), ideal.ring, rules)

    @once
    def basis(self, order: TermOrder) -> Basis:
        return self._basis_of(self.rules(), order)

    def basis_by(self, order: TermOrder, method: str, engine: str) -> Basis:
        runner = as_engine(engine)
        if method != "auto":
            lattice_ideal = self.as_lattice(f"method {method_name(method)!r}")
            return lattice_ideal.basis_by(order, method, engine)
        if engine == "sympy":
            return super().basis_by(order, method, engine)
        ideal = to_rules(self.generators(), self.count, runner, self.characteristic)
        if engine == "c" and ideal.ring.coefficients.is_opaque:
            raise ValueError(
                f"engine 'c' takes rationals, roots of unity and radicals as coefficients, but not "
                f"{brief(ideal.ring.coefficients.base[-1])}; use engine 'python' or 'sympy'"
            )
        return self._basis_of(ideal, order)

    def contains(self, f: Polynomial) -> bool:
        ideal = self.rules()
        return not self.ring.from_terms(rewrite(f, ideal.ring, ideal.rewriter, up_to_factors=True))

    def of_rules(self, ring: RuleRing, rules: Iterable[Rule]) -> BinomialModel:
        """Return the ideal of some rules in the same variables."""
        binomials = sorted(from_rules(ring, rules), key=lambda f: next(iter(f)), reverse=True)
        return BinomialModel(self.ring, binomials)

    def of_ideal(self, ideal: RuleIdeal) -> BinomialModel:
        """Return an ideal of rules in the same variables, by its grevlex basis."""
        return self.of_rules(ideal.ring, ideal.basis())

    @once
    def monomials(self) -> list[Vector] | None:
        """Return the minimal generators of a monomial ideal, and ``None`` for any other."""
        is_monomial = all(tail is None for _, tail in self.rules().basis())
        return self.any_basis().leads() if is_monomial else None

    def elimination_basis(self, order: TermOrder, eliminated: Sequence[int]) -> Basis:
        return self.basis(order)

    def intersection(self, other: IdealModel) -> IdealModel:
        for first, second in (self, other), (other, self):
            if isinstance(first, BinomialModel) and all(len(f) == 1 for f in second.generators()):
                monomials = (m for f in second.generators() for m in f)
                return first.of_ideal(first.rules().intersect_monomials(monomials))
        return super().intersection(other)

    def quotient(self, f: Polynomial) -> IdealModel:
        return self.of_ideal(self.rules().quotient(*f)) if len(f) == 1 else super().quotient(f)

    def saturation(self, f: Polynomial) -> IdealModel:
        if len(f) > 1:
            return super().saturation(f)
        return self.of_ideal(self.rules().saturation(support(*f)))

    def elimination(self, kept: Sequence[int]) -> IdealModel:
        rules = self.rules().eliminate((1 << self.count) - 1 - sum(1 << j for j in kept))
        found = self.of_rules(self.rules().ring, rules).polynomials
        return self.ideal_of((in_variables(f, kept) for f in found), len(kept))

    def has_rational_zero_divisor(self) -> bool:
        """Tell whether the ideal fails to be prime for a reason that needs no new coefficients.

        Otherwise it is a lattice ideal in some variables, plus the others.
        """
        cell = self.structure().cell()
        if cell is None:
            return True
        nilpotent = members((1 << self.count) - 1 & ~cell.variables)
        return not all(self.contains(self.ring.variable(j)) for j in nilpotent)

    def graded_lattice(self, purpose: str) -> IntLattice:
        """Return the lattice of a lattice ideal with a positive grading, or refuse the purpose."""
        if (lattice := self.as_lattice(purpose).lattice).positive_grading() is None:
            raise ValueError(f"{purpose} needs a positive grading, and the lattice has none")
        return lattice

    @once
    def as_lattice(self, purpose: str) -> LatticeModel:
        """Return this ideal as a lattice's. If it is none, the error names what needed one."""
        if not self.structure().is_lattice_ideal():
            raise ValueError(f"{purpose} needs the ideal of a lattice, and this is none")
        return LatticeModel(IntLattice(self.differences(), self.count), self.characteristic)

    def ways(self) -> Iterator[Way]:
        is_opaque = self.rules().ring.coefficients.is_opaque
        return (way for way in super().ways() if way.engine != "c" or not is_opaque)


class LatticeBasis(Basis):
    """The reduced Gröbner basis of a lattice ideal, as the vectors ``moves``."""

    def __init__(self, ring: PolynomialRing, moves: Rows) -> None:
        super().__init__(ring)
        self.moves = moves

    @once
    def polynomials(self) -> list[Polynomial]:
        p = self.ring.field.characteristic
        return [binomial_of(tuple(move), p) for move in watched(self.moves)]

    def leads(self) -> list[Vector]:
        return list(map(positive_part, watched(self.moves)))

    @once
    def _rewriter(self) -> Rewriter:
        return Rewriter(self.ring.count, [sides(tuple(move)) for move in self.moves])

    def normal_form(self, f: Polynomial) -> Polynomial:
        return _collect(self.ring, f, self._rewriter().normal_form)


def _collect(
    ring: PolynomialRing, f: Polynomial, representative: Callable[[Vector], Vector | None]
) -> Polynomial:
    """Put a representative in the place of each monomial, and add up the terms."""
    total: dict[Vector, Coefficient] = defaultdict(int)
    for m, c in watched(f.items()):
        total[representative(m) or ()] += c
    return ring.containing([f]).field.nonzero_terms(total)


class LatticeModel(BinomialModel):
    """The ideal of a lattice. Much needs only the lattice, and so no Gröbner basis."""

    def __init__(self, lattice: IntLattice, characteristic: int = 0) -> None:
        super().__init__(PolynomialRing.of(lattice.width, characteristic), [])
        self.lattice = lattice

    @property
    @once
    def polynomials(self) -> list[Polynomial]:
        return [binomial_of(v, self.characteristic) for v in watched(self.lattice.markov_basis())]

    def differences(self) -> list[Vector]:
        return list(map(tuple, self.lattice.hermite))

    def minimal_generators(self) -> list[Polynomial]:
        return self.polynomials

    def dimension(self) -> int:
        return self.count - self.lattice.rank

    def homogeneous_form(self) -> IdealModel:
        return self

    def monomials(self) -> list[Vector] | None:
        return None if self.lattice.rank else []

    def inhomogeneous(self, weights: Vector) -> Polynomial | None:
        uneven = (v for v in self.differences() if dot(weights, v))
        return next((binomial_of(v, self.characteristic) for v in uneven), None)

    @once
    def structure(self) -> Structure:
        return LatticeStructure(self.rules())

    def term_order(self, rows: Matrix) -> TermOrder:
        return TermOrder.of_weights(self.lattice.term_order(rows), self.count)

    def moves_by(self, method: str, engine: Engine) -> Matrix:
        """Compute a Markov basis anew, by a named method."""
        return up_to_sign(METHODS[method_name(method)](self.lattice, engine, no_trace))

    @once
    def basis(self, order: TermOrder) -> Basis:
        moves = self.lattice.groebner_basis(order.weights_before_grevlex())
        return LatticeBasis(self.ring.with_order(order), moves)

    def basis_by(self, order: TermOrder, method: str, engine: str) -> Basis:
        runner, rows = as_engine(engine), order.weights_before_grevlex()
        moves = self.lattice.complete(self.moves_by(method, runner), rows, runner)
        return LatticeBasis(self.ring.with_order(order), moves)

    def contains(self, f: Polynomial) -> bool:
        return not _collect(self.ring, f, self.lattice.coset)

    def as_lattice(self, purpose: str) -> LatticeModel:
        return self

    def ways(self) -> Iterator[Way]:
        def compute(method: str, name: str) -> FoundIdeal:
            engine, count = as_engine(name), self.count
            moves = self.moves_by(method, engine)
            # No common factor is cancelled here: that could mend a wrong generating set.
            task = Task(count, (), self.lattice.positive_grading() or (1,) * count)
            rules = engine.complete_rules(list(map(sides, moves)), task) if moves else []
            binomials: list[Polynomial] = [{lead: 1, tail or (): -1} for lead, tail in rules]
            return FoundIdeal(len(moves), [Basis(self.ring, binomials)])

        for method in METHODS:
            for name in reversed(available_engines()):
                yield Way(IDEAL, method, partial(compute, method, name), name)


def model_for(ring: PolynomialRing, polynomials: Sequence[Polynomial]) -> IdealModel:
    """Return the model of some polynomials: the binomial one if none has over two terms."""
    kind = BinomialModel if all(len(f) <= 2 for f in polynomials) else IdealModel
    return kind(ring, polynomials)


def specialize(model: IdealModel) -> IdealModel:
    """Return the model that knows most about an ideal."""
    if isinstance(model, BinomialModel) or (binomials := model.binomial_generators()) is None:
        return model
    return BinomialModel(model.ring, binomials)


def colon(model: IdealModel, divisors: Iterable[Polynomial], is_repeated: bool) -> IdealModel:
    """Return the quotient by the ideal of some polynomials, or the saturation by it."""
    divide = model.saturation if is_repeated else model.quotient
    parts = [specialize(divide(f)) for f in divisors if len(f) == 1 or not model.contains(f)]
    if not parts:
        return model.ideal_of([model.ring.one()])
    return reduce(lambda a, b: specialize(a.intersection(b)), parts)
