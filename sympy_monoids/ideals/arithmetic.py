"""The first half of ``BinomialIdeal``: generators, Gröbner bases, membership and checks."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from sympy import Expr, FiniteSet, GroebnerBasis, Symbol, construct_domain

from ..base.inputs import Matrix, as_expression, as_list
from ..base.objects import MathObject, once
from ..base.polynomials import from_terms, summed, terms_of
from ..control import as_seconds
from ..core.orders import term_order
from ..core.rewriting import Rewriter
from ..core.vectors import Vector, subtract
from ..errors import brief, choose
from ..lattices.engines import as_engine, available_engines, fastest_engine
from ..lattices.orders import as_order
from ..lattices.sympy_engine import reduced_basis
from . import reports
from .conversion import (
    Binomial,
    Terms,
    as_groebner_basis,
    from_rules,
    moves_of,
    sympy_basis,
    sympy_polynomials,
    to_rules,
)
from .methods import METHODS
from .structure.rules import Ideal


def method_name(method: Any) -> str:
    return choose(
        "method", method, {"auto": "project-and-lift", **{name: name for name in METHODS}}
    )


class IdealArithmetic(MathObject):
    """What a binomial ideal can say without making other ideals."""

    _terms: list[Terms]

    @property
    def gens(self) -> tuple[Symbol, ...]:
        """The variables, largest first."""
        return self.args[1].args

    def generating_set(self, method: str = "auto", engine: str = "auto") -> FiniteSet:
        """Return generators of the ideal.

        For a ``LatticeIdeal`` they are minimal if there is a positive grading. Another
        ideal returns the polynomials it was given, or with a named engine its grevlex
        basis; a named method needs an ideal of a lattice.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).generating_set(method="sign-flipping", engine="sympy")
        {x1**3 - x2*x3, x1*x3 - x2**2, x1**2*x2 - x3**2}
        """
        if method == engine == "auto":
            return self._generating_set()
        return self._generators_by(method, engine)

    def groebner(
        self, order: Any = "lex", method: str = "auto", engine: str = "auto"
    ) -> GroebnerBasis:
        """Return the reduced Gröbner basis, as ``sympy.groebner`` would.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 3]]).groebner("grevlex")
        GroebnerBasis([x1**3 - x2**2], x1, x2, domain='ZZ', order='grevlex')
        """
        rows, sympy_order = as_order(order, len(self.gens))
        rows = self._term_order(rows)
        basis = (
            self._basis(rows)
            if method == engine == "auto"
            else self._basis_by(rows, method, engine)
        )
        return as_groebner_basis(basis, self.gens, sympy_order, self._given_coefficients())

    def __contains__(self, f: Any) -> bool:
        return _is_member(terms_of(f, self.gens), self._rules())

    def reduce(self, f: Any, order: Any = "lex") -> Expr:
        """Return the remainder of any polynomial on division by the Gröbner basis.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - 2*y]).reduce(x**5 + y)
        4*x*y**2 + y
        """
        terms, rows = terms_of(f, self.gens), self._order(order)
        remainder = _rewritten(terms, self._rules(), self._rewriter(rows), up_to_factors=False)
        return from_terms(remainder, self.gens)

    def is_subset(self, other: "IdealArithmetic") -> bool:
        """Tell whether this ideal lies in the other, in the ring of all their variables.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x**2 - y**2]).is_subset(BinomialIdeal([x - y]))
        True
        """
        self._check_ring(other)
        return all(f in other for f in self._polynomials())

    def equals(self, other: "IdealArithmetic") -> bool:
        """Tell whether two ideals have the same elements.

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y, x + y]).equals(BinomialIdeal([x, y]))
        True
        """
        return self.is_subset(other) and other.is_subset(self)

    def as_agca(self) -> Any:
        """Return the ideal as an object of ``sympy.polys.agca``.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[2, 3]]).as_agca()
        <x1**3 - x2**2>
        """
        field = construct_domain([1, *self._given_coefficients()], field=True, extension=True)[0]
        return field.old_poly_ring(*self.gens).ideal(*self._polynomials())

    def cross_check(self, seconds: float = 10) -> reports.CrossCheck:
        """Compute the ideal by every method on every engine, each for at most ``seconds``.

        The report has ``agree`` and ``rows``, and prints as a table. Nothing cached is used.

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).cross_check().agree
        True
        """
        return reports.cross_check(self._attempts(), as_seconds(seconds))

    def compare(self, polys: Any) -> reports.Comparison:
        """Tell how the ideal of any polynomials differs from this one.

        The report has ``equal``, ``extra`` and ``missing``.

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]], [x, y, z]).compare([x*z - y**2, x**3 - y*z, x*y - z])
        different
        extra (not in the ideal): x*y - z
        missing (not generated): x**2*y - z**2
        """
        if isinstance(polys, MathObject):  # SymPy sorts its objects by a method of this name.
            return super().compare(polys)
        given = [as_expression(f) for f in as_list(polys, "polys", ordered=False)]
        own = self._polynomials()
        found = _members(
            [terms_of(f, self.gens) for f in own],
            [terms_of(f, self.gens) for f in given],
            len(self.gens),
        )
        missing = [f for f, is_member in zip(own, found) if not is_member]
        return reports.Comparison(
            FiniteSet(*[f for f in given if f not in self]), FiniteSet(*missing)
        )

    def explain(self, method: str = "auto", engine: str = "auto") -> reports.Explanation:
        """Run a method on the ideal of a lattice, and return its ``steps``.

        >>> from sympy_monoids import toric_ideal
        >>> report = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).explain("sign-flipping")
        >>> report.steps[-1].description, report.steps[-1].size
        ('minimal generators', 3)
        """
        name, runner = method_name(method), as_engine(engine)
        steps: list[reports.Step] = []

        def record(description: str, vectors: Sequence[Sequence[int]]) -> None:
            steps.append(reports.Step(description, tuple(sorted(map(tuple, vectors)))))

        METHODS[name](self._as_lattice_ideal(name).lattice, runner, record)
        return reports.Explanation(name, tuple(steps))

    def _as_lattice_ideal(self, method: str) -> Any:
        raise NotImplementedError

    def _check_ring(self, other: Any) -> None:
        if not isinstance(other, IdealArithmetic):
            raise TypeError(f"expected a BinomialIdeal, not {brief(other)}")
        for first, second in ((self, other), (other, self)):
            if clash := (first.free_symbols - set(first.gens)) & set(second.gens):
                raise ValueError(
                    f"{clash.pop()} is a variable of one ideal but a parameter of the other"
                )

    def _polynomials(self) -> Sequence[Expr]:
        return [f for f, terms in zip(self.args[0], self._terms) if terms]

    def _given_coefficients(self) -> set[Expr]:
        return {c for terms in self._terms for c in terms.values()}

    @once
    def _generating_set(self) -> FiniteSet:
        return FiniteSet(*self._polynomials())

    @once
    def _binomials(self) -> list[Binomial]:
        return [Binomial.of_terms(terms.items()) for terms in self._terms if terms]

    @once
    def _rules(self) -> Ideal:
        return to_rules(self._binomials(), len(self.gens), fastest_engine())

    def _order(self, order: Any) -> Matrix:
        return self._term_order(as_order(order, len(self.gens))[0])

    def _term_order(self, rows: Matrix) -> Matrix:
        return tuple(term_order(rows, moves_of(self._binomials()), len(self.gens)))

    @once
    def _basis(self, order: Matrix) -> list[Binomial]:
        return from_rules(self._rules().ring, self._rules().basis(order))

    def _basis_by(self, order: Matrix, method: str, engine: str) -> list[Binomial]:
        runner = as_engine(engine)
        if method != "auto":
            return self._as_lattice_ideal(method_name(method))._basis_by(order, method, engine)
        if engine == "sympy":
            return sympy_basis(self._binomials(), len(self.gens), order)
        ideal = to_rules(self._binomials(), len(self.gens), runner)
        if engine == "c" and ideal.ring.coefficients.is_opaque:
            raise ValueError(
                f"engine 'c' takes rationals, roots of unity and radicals as coefficients, but not "
                f"{brief(ideal.ring.coefficients.base[-1])}; use engine 'python' or 'sympy'"
            )
        return from_rules(ideal.ring, ideal.basis(order))

    def _generators_by(self, method: str, engine: str) -> FiniteSet:
        if method != "auto":
            return self._as_lattice_ideal(method_name(method)).generating_set(method, engine)
        return FiniteSet(*[b.expression(self.gens) for b in self._basis_by((), method, engine)])

    @once
    def _rewriter(self, order: Matrix) -> Rewriter:
        return Rewriter(len(self.gens), self._rules().basis(order))

    def _attempts(self) -> Iterator[reports.Attempt]:
        def attempt(engine: str) -> tuple[int, list[Binomial]]:
            return len(self._binomials()), self._basis_by((), "auto", engine)

        for engine in reversed(available_engines()):
            if engine != "c" or not self._rules().ring.coefficients.is_opaque:
                yield "buchberger", engine, partial(attempt, engine)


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


def _is_member(terms: Terms, ideal: Ideal) -> bool:
    return not _rewritten(terms, ideal, ideal.rewriter, up_to_factors=True)


def _members(candidates: list[Terms], generators: list[Terms], count: int) -> list[bool]:
    """Tell which candidates lie in the ideal of any polynomials."""
    if all(len(terms) <= 2 for terms in generators):
        binomials = [Binomial.of_terms(terms.items()) for terms in generators if terms]
        ideal = to_rules(binomials, count, fastest_engine())
        return [_is_member(terms, ideal) for terms in candidates]
    ring, polynomials = sympy_polynomials(candidates + generators, count, ())
    basis = reduced_basis(polynomials[len(candidates) :], ring)
    return [not p.rem(basis) for p in polynomials[: len(candidates)]]
