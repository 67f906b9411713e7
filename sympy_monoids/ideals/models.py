"""The models behind ``BinomialIdeal`` and ``LatticeIdeal``: binomials on numbered variables."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from sympy import Expr, S

from ..base.polynomials import modulo, summed
from ..control import watched
from ..core.groebner.buchberger import Task
from ..core.groebner.engine import Engine, no_trace
from ..core.groebner.rewriting import Rewriter, Rule
from ..core.lattices.engines import available_engines, fastest_engine
from ..core.lattices.lattice import IntLattice
from ..core.memo import once
from ..core.vectors import (
    Matrix,
    Vector,
    dot,
    members,
    select,
    sides,
    subtract,
    support,
    unit,
    up_to_sign,
)
from ..errors import brief
from ..lattices.engines import as_engine
from ..lattices.methods import METHODS, method_name
from .conversion import (
    Binomial,
    Terms,
    from_rules,
    to_rules,
)
from .general import General
from .reports import Attempt
from .structure.analysis import LatticeStructure, Structure
from .structure.rules import Ideal, Ring


class Binomials(General):
    """The ideal of some polynomials with at most two terms, in ``count`` variables."""

    @once
    def binomials(self) -> list[Binomial]:
        return [
            Binomial.of_terms(terms.items(), self.characteristic) for terms in self.terms if terms
        ]

    @once
    def rules(self) -> Ideal:
        return to_rules(self.binomials(), self.count, fastest_engine(), self.characteristic)

    @once
    def structure(self) -> Structure:
        return Structure(self.rules())

    @once
    def basis(self, order: Matrix) -> list[Binomial]:
        """Return the reduced Gröbner basis for a term order."""
        return from_rules(self.rules().ring, self.rules().basis(order))

    def basis_by(self, order: Matrix, method: str, engine: str) -> list[Binomial]:
        """Compute that basis anew, by a named method or on a named engine."""
        runner = as_engine(engine)
        if method != "auto":
            return self.as_lattice(f"method {method_name(method)!r}").basis_by(
                order, method, engine
            )
        if engine == "sympy":
            return [
                Binomial.of_terms(terms.items(), self.characteristic)
                for terms in self.by_sympy(order)
            ]
        ideal = to_rules(self.binomials(), self.count, runner, self.characteristic)
        if engine == "c" and ideal.ring.coefficients.is_opaque:
            raise ValueError(
                f"engine 'c' takes rationals, roots of unity and radicals as coefficients, but not "
                f"{brief(ideal.ring.coefficients.base[-1])}; use engine 'python' or 'sympy'"
            )
        return from_rules(ideal.ring, ideal.basis(order))

    @once
    def rewriter(self, order: Matrix) -> Rewriter:
        return Rewriter(self.count, self.rules().basis(order))

    def holds(self, terms: Terms) -> bool:
        ideal = self.rules()
        return not _rewritten(terms, ideal, ideal.rewriter, up_to_factors=True)

    def remainder(self, terms: Terms, order: Matrix) -> Terms:
        return _rewritten(terms, self.rules(), self.rewriter(order), up_to_factors=False)

    def reduced(self, order: Matrix) -> list[Terms]:
        return [modulo(b.terms(), self.characteristic) for b in watched(self.basis(order))]

    def leads(self, order: Matrix) -> list[Vector]:
        return [b.lead for b in self.basis(order)]

    def cheap_order(self) -> Matrix:
        return ()

    def of_rules(self, ring: Ring, rules: Iterable[Rule]) -> "Binomials":
        binomials = sorted(from_rules(ring, rules), key=lambda b: b.lead, reverse=True)
        return Binomials(
            [modulo(b.terms(), self.characteristic) for b in binomials],
            self.count,
            self.characteristic,
        )

    def of_ideal(self, ideal: Ideal) -> "Binomials":
        return self.of_rules(ideal.ring, ideal.basis())

    @once
    def monomials(self) -> list[Vector] | None:
        """Return the minimal generators of a monomial ideal, and ``None`` for any other."""
        return None if any(b.tail is not None for b in self.basis(())) else self.leads(())

    def meet(self, other: General) -> General:
        for first, second in (self, other), (other, self):
            if isinstance(first, Binomials) and all(
                len(terms) == 1 for terms in second.generators()
            ):
                return first.of_ideal(
                    first.rules().meet_monomials(next(iter(terms)) for terms in second.generators())
                )
        return super().meet(other)

    def quotient(self, f: Terms) -> General:
        return self.of_ideal(self.rules().quotient(*f)) if len(f) == 1 else super().quotient(f)

    def saturation(self, f: Terms) -> General:
        return (
            self.of_ideal(self.rules().saturation(support(*f)))
            if len(f) == 1
            else super().saturation(f)
        )

    def elimination(self, kept: Sequence[int]) -> General:
        rules = self.rules().eliminate((1 << self.count) - 1 - sum(1 << j for j in kept))
        found = self.of_rules(self.rules().ring, rules).terms
        return self.like(
            (dict(zip(select(list(terms), kept), terms.values())) for terms in found), len(kept)
        )

    def has_rational_zero_divisor(self) -> bool:
        """Tell whether the ideal fails to be prime for a reason that needs no new coefficients.

        Otherwise it is a lattice ideal in some variables, plus the others.
        """
        cell = self.structure().cell()
        if cell is None:
            return True
        nilpotent = members((1 << self.count) - 1 & ~cell.variables)
        return not all(self.holds({unit(j, self.count): S.One}) for j in nilpotent)

    def graded_lattice(self, purpose: str) -> IntLattice:
        if (lattice := self.as_lattice(purpose).lattice).positive_grading() is None:
            raise ValueError(f"{purpose} needs a positive grading, and the lattice has none")
        return lattice

    @once
    def as_lattice(self, purpose: str) -> "LatticeBinomials":
        """Return the same ideal as that of a lattice."""
        if not self.structure().is_lattice_ideal():
            raise ValueError(f"{purpose} needs the ideal of a lattice, and this is none")
        return LatticeBinomials(IntLattice(self.differences(), self.count), self.characteristic)

    def attempts(self) -> Iterator[Attempt]:
        """Yield the runs of a cross-check."""

        def attempt(engine: str) -> tuple[int, list[Binomial]]:
            return len(self.binomials()), self.basis_by((), "auto", engine)

        for engine in reversed(available_engines()):
            if engine != "c" or not self.rules().ring.coefficients.is_opaque:
                yield "buchberger", engine, partial(attempt, engine)


class LatticeBinomials(Binomials):
    """The ideal of a lattice. Much needs only the lattice, and so no Gröbner basis."""

    def __init__(self, lattice: IntLattice, characteristic: int = 0) -> None:
        super().__init__([], lattice.width, characteristic)
        self.lattice = lattice

    @once
    def binomials(self) -> list[Binomial]:
        return list(map(Binomial.of_vector, watched(self.lattice.markov_basis())))

    @once
    def generators(self) -> list[Terms]:
        return [modulo(b.terms(), self.characteristic) for b in watched(self.binomials())]

    def differences(self) -> list[Vector]:
        return list(map(tuple, self.lattice.hermite))

    def monomials(self) -> list[Vector] | None:
        return None if self.lattice.rank else []

    def inhomogeneous(self, weights: Vector) -> Terms | None:
        return next(
            (Binomial.of_vector(v).terms() for v in self.differences() if dot(weights, v)), None
        )

    @once
    def structure(self) -> Structure:
        return LatticeStructure(self.rules())

    def term_order(self, rows: Matrix) -> Matrix:
        return self.lattice.term_order(rows)

    def moves_by(self, method: str, engine: Engine) -> Matrix:
        return up_to_sign(METHODS[method_name(method)](self.lattice, engine, no_trace))

    def basis(self, order: Matrix) -> list[Binomial]:
        return list(map(Binomial.of_vector, watched(self.lattice.groebner_basis(order))))

    def basis_by(self, order: Matrix, method: str, engine: str) -> list[Binomial]:
        runner = as_engine(engine)
        vectors = self.lattice.complete(self.moves_by(method, runner), order, runner)
        return list(map(Binomial.of_vector, vectors))

    @once
    def rewriter(self, order: Matrix) -> Rewriter:
        term, basis = self.rules().ring.term, self.lattice.groebner_basis(order)
        return Rewriter(self.count, [(term(a), term(b)) for a, b in map(sides, basis)])

    def holds(self, terms: Terms) -> bool:
        cosets: dict[Vector, list[Expr]] = defaultdict(list)
        for exponents, c in terms.items():
            cosets[self.lattice.coset(exponents)].append(c)
        return not modulo(summed(cosets), self.characteristic)

    def as_lattice(self, purpose: str) -> "LatticeBinomials":
        return self

    def attempts(self) -> Iterator[Attempt]:
        def attempt(method: str, name: str) -> tuple[int, list[Binomial]]:
            engine, count = as_engine(name), self.count
            moves = self.moves_by(method, engine)
            # No common factor is cancelled here: that could mend a wrong generating set.
            task = Task(count, (), self.lattice.positive_grading() or (1,) * count)
            rules = engine.complete_rules(list(map(sides, moves)), task) if moves else []
            return len(moves), [Binomial(*rule) for rule in rules]

        for method in METHODS:
            for name in reversed(available_engines()):
                yield method, name, partial(attempt, method, name)


def _rewritten(terms: Terms, ideal: Ideal, rewriter: Rewriter, up_to_factors: bool) -> Terms:
    """Return the remainder. To test it for zero, each term may lose a factor, however huge."""
    ring = ideal.ring
    collected: dict[Vector, list[Expr]] = defaultdict(list)
    factors: dict[Vector, Vector] = {}
    for exponents, c in terms.items():
        if (term := rewriter.normal_form(ring.term(exponents))) is not None:
            monomial, logarithm = term[: ring.count], term[ring.count :]
            if up_to_factors:
                logarithm = subtract(logarithm, factors.setdefault(monomial, logarithm))
            collected[monomial].append(c * ring.coefficients.value(logarithm))
    return modulo(summed(collected), ring.coefficients.characteristic)


def specialised(model: General) -> General:
    """Return the model that knows most about an ideal."""
    if isinstance(model, Binomials) or (binomials := model.binomial_generators()) is None:
        return model
    return Binomials(binomials, model.count, model.characteristic)
