"""The models behind ``BinomialIdeal`` and ``LatticeIdeal``: binomials on numbered variables."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial

from sympy import Expr

from ..base.polynomials import summed
from ..core.groebner.buchberger import Task
from ..core.groebner.engine import Engine, no_trace
from ..core.groebner.hilbert_series import degree, dimension
from ..core.groebner.orders import term_order
from ..core.groebner.rewriting import Rewriter
from ..core.lattices.engines import available_engines, fastest_engine
from ..core.lattices.lattice import IntLattice
from ..core.memo import once
from ..core.vectors import Matrix, Vector, dot, sides, subtract, up_to_sign
from ..errors import brief
from ..lattices.engines import as_engine
from ..lattices.sympy_engine import reduced_basis
from .conversion import (
    Binomial,
    Terms,
    from_rules,
    moves_of,
    sympy_basis,
    sympy_polynomials,
    to_rules,
)
from .methods import METHODS, method_name
from .reports import Attempt
from .structure.analysis import LatticeStructure, Structure
from .structure.rules import Ideal


class Binomials:
    """The ideal of some polynomials with at most two terms, in ``count`` variables."""

    def __init__(self, terms: list[Terms], count: int) -> None:
        self.terms, self.count = terms, count

    def coefficients(self) -> set[Expr]:
        return {c for terms in self.terms for c in terms.values()}

    @once
    def binomials(self) -> list[Binomial]:
        return [Binomial.of_terms(terms.items()) for terms in self.terms if terms]

    @once
    def rules(self) -> Ideal:
        return to_rules(self.binomials(), self.count, fastest_engine())

    @once
    def structure(self) -> Structure:
        return Structure(self.rules())

    def term_order(self, rows: Matrix) -> Matrix:
        return tuple(term_order(rows, moves_of(self.binomials()), self.count))

    @once
    def basis(self, order: Matrix) -> list[Binomial]:
        """Return the reduced Gröbner basis for a term order."""
        return from_rules(self.rules().ring, self.rules().basis(order))

    def basis_by(self, order: Matrix, method: str, engine: str) -> list[Binomial]:
        """Compute that basis anew, by a named method or on a named engine."""
        runner = as_engine(engine)
        if method != "auto":
            return self.as_lattice(method_name(method)).basis_by(order, method, engine)
        if engine == "sympy":
            return sympy_basis(self.binomials(), self.count, order)
        ideal = to_rules(self.binomials(), self.count, runner)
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

    def inhomogeneous(self, weights: Vector) -> Binomial | None:
        """Return an element of the reduced basis whose terms differ in weight, if there is one."""
        basis = self.basis(())
        return next(
            (b for b in basis if b.tail and dot(weights, b.lead) != dot(weights, b.tail)), None
        )

    @once
    def dimension(self) -> int:
        return dimension([b.lead for b in self.basis(())], self.count)

    @once
    def degree(self) -> int:
        return degree([b.lead for b in self.basis(())], self.count)

    def as_lattice(self, method: str) -> "LatticeBinomials":
        """Return the same ideal as that of a lattice, which the named method needs."""
        if not self.structure().is_lattice_ideal():
            raise ValueError(f"method {method!r} needs the ideal of a lattice, and this is none")
        return LatticeBinomials(IntLattice(moves_of(self.binomials()), self.count))

    def attempts(self) -> Iterator[Attempt]:
        """Yield the runs of a cross-check."""

        def attempt(engine: str) -> tuple[int, list[Binomial]]:
            return len(self.binomials()), self.basis_by((), "auto", engine)

        for engine in reversed(available_engines()):
            if engine != "c" or not self.rules().ring.coefficients.is_opaque:
                yield "buchberger", engine, partial(attempt, engine)


class LatticeBinomials(Binomials):
    """The ideal of a lattice. Much needs only the lattice, and so no Gröbner basis."""

    def __init__(self, lattice: IntLattice) -> None:
        super().__init__([], lattice.width)
        self.lattice = lattice

    @once
    def binomials(self) -> list[Binomial]:
        return list(map(Binomial.of_vector, self.lattice.markov_basis()))

    @once
    def structure(self) -> Structure:
        return LatticeStructure(self.rules())

    def term_order(self, rows: Matrix) -> Matrix:
        return self.lattice.term_order(rows)

    def moves_by(self, method: str, engine: Engine) -> Matrix:
        return up_to_sign(METHODS[method_name(method)](self.lattice, engine, no_trace))

    def basis(self, order: Matrix) -> list[Binomial]:
        return list(map(Binomial.of_vector, self.lattice.groebner_basis(order)))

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
        return not summed(cosets)

    def as_lattice(self, method: str) -> "LatticeBinomials":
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
    return summed(collected)


def are_members(candidates: list[Terms], generators: list[Terms], count: int) -> list[bool]:
    """Tell which candidates lie in the ideal of any polynomials."""
    if all(len(terms) <= 2 for terms in generators):
        return list(map(Binomials(generators, count).holds, candidates))
    ring, polynomials = sympy_polynomials(candidates + generators, count, ())
    basis = reduced_basis(polynomials[len(candidates) :], ring)
    return [not p.rem(basis) for p in polynomials[: len(candidates)]]
