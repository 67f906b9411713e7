"""Lattice ideals, and the kernels of monomial maps."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from sympy import Basic, Dict, Expr, FiniteSet, Mul, S, Tuple

from ..base.binomial_sets import binomial_set
from ..base.inputs import Matrix, as_expression, as_symbols
from ..base.objects import Notation, once
from ..base.polynomials import default_gens, is_zero, split_term, summed, terms_of
from ..core.buchberger import Task
from ..core.echelon import split
from ..core.engine import Engine, no_trace
from ..core.rewriting import Rewriter
from ..core.vectors import Vector, select, sides, to_front, transpose, up_to_sign
from ..errors import brief
from ..lattices.engines import as_engine, available_engines
from ..lattices.lattice import Lattice
from . import reports
from .arithmetic import method_name
from .binomial import BinomialIdeal
from .coefficients import check_power
from .conversion import Binomial
from .methods import METHODS
from .structure import cells


class LatticeIdeal(BinomialIdeal):
    """The ideal of all ``x**u - x**v`` with ``u - v`` in a lattice.

    ``lattice`` is a ``Lattice`` or its rows. Nothing is computed until it is asked for.

    Examples
    ========

    >>> from sympy.abc import x, y
    >>> J = LatticeIdeal(Lattice([(2, -2)]), [x, y])
    >>> J.generating_set()
    {x**2 - y**2}
    >>> x**1000 - y**1000 in J
    True
    """

    def __new__(cls, lattice: Any, gens: Any = None) -> "LatticeIdeal":
        if not isinstance(lattice, Lattice):
            lattice = Lattice(lattice)
        return Basic.__new__(cls, lattice, Tuple(*as_symbols(gens, lattice.ambient_dimension)))

    @property
    def lattice(self) -> Lattice:
        """The lattice that was given."""
        return self.args[0]

    @property
    def polys(self) -> tuple[Expr, ...]:
        return self._generating_set().args

    # What follows needs only the lattice, and so no Gröbner basis.

    def __contains__(self, f: Any) -> bool:
        cosets: dict[Vector, list[Expr]] = defaultdict(list)
        for exponents, c in terms_of(f, self.gens).items():
            cosets[self.lattice._coset(exponents)].append(c)
        return not summed(cosets)

    def is_subset(self, other: Any) -> bool:
        if isinstance(other, LatticeIdeal) and other.gens == self.gens:
            return all(v in other.lattice for v in self.lattice._description.basis)
        return super().is_subset(other)

    def saturate(self, monomial: Any = None) -> "LatticeIdeal":
        return self if monomial is None else self.quotient(monomial)

    def quotient(self, monomial: Any) -> "LatticeIdeal":
        self._exponents(monomial)
        return self

    def eliminate(self, symbols: Any) -> "LatticeIdeal":
        kept, count = self._kept_columns(symbols), len(self.gens)
        dropped = [j for j in range(count) if j not in kept]
        rows = split(select(self.lattice.basis(), to_front(dropped, count)), len(dropped))[1]
        lattice = Lattice._spanned([row[len(dropped) :] for row in rows], len(kept))
        return LatticeIdeal(lattice, [self.gens[j] for j in kept])

    def dimension(self) -> int:
        return len(self.gens) - self.lattice.rank()

    def radical(self) -> "LatticeIdeal":
        return self

    def cellular_decomposition(self) -> tuple["LatticeIdeal"]:
        return (self,)

    def minimal_primes(self) -> tuple[BinomialIdeal, ...]:
        return (self,) if self.is_prime else super().minimal_primes()

    def associated_primes(self) -> tuple[BinomialIdeal, ...]:
        return self.minimal_primes()

    def primary_decomposition(self) -> tuple[BinomialIdeal, ...]:
        return self.minimal_primes()

    @property
    def is_homogeneous(self) -> bool:
        return not any(map(sum, self.lattice._description.basis))

    @property
    def is_lattice_ideal(self) -> bool:
        return True

    @property
    def is_cellular(self) -> bool:
        return True

    @property
    def is_prime(self) -> bool:
        return self.lattice.is_saturated

    @property
    def is_primary(self) -> bool:
        return self.is_prime

    def _cell(self) -> cells.Cell:
        return cells.Cell(self._rules(), (1 << len(self.gens)) - 1)

    def _reduced_tree(self) -> cells.Cell:
        return self._cell()

    def _as_lattice_ideal(self, method: str) -> "LatticeIdeal":
        return self

    def _polynomials(self) -> Sequence[Expr]:
        return self.polys

    def _given_coefficients(self) -> set[Expr]:
        return set()

    def _term_order(self, rows: Matrix) -> Matrix:
        return self.lattice._term_order(rows)

    def _moves_by(self, method: str, engine: Engine) -> Matrix:
        return up_to_sign(METHODS[method_name(method)](self.lattice, engine, no_trace))

    @once
    def _generating_set(self) -> FiniteSet:
        return binomial_set(self.gens, self.lattice.markov_basis())

    def _generators_by(self, method: str, engine: str) -> FiniteSet:
        return binomial_set(self.gens, self._moves_by(method, as_engine(engine)))

    @once
    def _binomials(self) -> list[Binomial]:
        return list(map(Binomial.of_vector, self.lattice.markov_basis()))

    def _basis(self, order: Matrix) -> list[Binomial]:
        return list(map(Binomial.of_vector, self.lattice._groebner(order)))

    def _basis_by(self, order: Matrix, method: str, engine: str) -> list[Binomial]:
        runner = as_engine(engine)
        vectors = self.lattice._complete(self._moves_by(method, runner), order, runner)
        return list(map(Binomial.of_vector, vectors))

    @once
    def _rewriter(self, order: Matrix) -> Rewriter:
        term = self._rules().ring.term
        return Rewriter(
            len(self.gens),
            [(term(a), term(b)) for a, b in map(sides, self.lattice._groebner(order))],
        )

    def _attempts(self) -> Iterator[reports.Attempt]:
        def attempt(method: str, name: str) -> tuple[int, list[Binomial]]:
            engine, count = as_engine(name), len(self.gens)
            moves = self._moves_by(method, engine)
            # No common factor is cancelled here: that could mend a wrong generating set.
            task = Task(count, (), self.lattice.positive_grading() or (1,) * count)
            rules = engine.complete_rules(list(map(sides, moves)), task) if moves else []
            return len(moves), [Binomial(*rule) for rule in rules]

        for method in METHODS:
            for name in reversed(available_engines()):
                yield method, name, partial(attempt, method, name)

    def _written(self, notation: Notation) -> Any:
        gens = notation.row(notation.text("["), notation.listing(self.gens), notation.text("]"))
        ideal = notation.row(notation.text("I("), notation.show(self.lattice), notation.text(")"))
        return notation.row(ideal, notation.subset(), notation.sign(r"\mathbb{C}", "ℂ", "C"), gens)


def toric_ideal(A: Any, gens: Any = None, moduli: Any = None) -> LatticeIdeal:
    """Return the ideal of the relations between the columns of an integer matrix.

    Row ``i`` is read modulo ``moduli[i]``.

    Examples
    ========

    >>> toric_ideal([[1, 1, 1], [0, 1, 2]]).generating_set()
    {x1*x3 - x2**2}
    """
    return LatticeIdeal(Lattice.kernel(A, moduli), gens)


def monomial_kernel(images: Any) -> BinomialIdeal:
    """Return the kernel of the map that sends each symbol to a Laurent monomial.

    Without coefficients this is a ``LatticeIdeal``. An image may also have an
    exact numerical coefficient, or be 0.

    Examples
    ========

    >>> from sympy.abc import t, x, y
    >>> monomial_kernel({x: t**2, y: 1/t}).generating_set()
    {x*y**2 - 1}
    >>> monomial_kernel({x: 2*t**2, y: t**3/3}).generating_set()
    {x**3 - 72*y**2}
    """
    if not isinstance(images, Mapping | Dict):
        raise TypeError(f"expected a dict from symbols to monomials, not {brief(images)}")
    gens = as_symbols(list(images.keys()), what="the keys of the map")
    values = [as_expression(images[x]) for x in gens]
    positions = {t: i for i, t in enumerate(default_gens(values))}
    columns, factors = {}, {}
    for x, value in zip(gens, values):
        term = split_term(value, positions) or split_term(value.factor(), positions)
        if term is None:
            raise ValueError(f"the image of {x} must be a monomial, not {brief(value)}")
        if not is_zero(term[1]):
            columns[x], factors[x] = term
    matrix = transpose(list(columns.values()), len(positions))
    lattice = Lattice._kernel(matrix, len(columns), (0,) * len(matrix))
    if len(factors) == len(gens) and all(c is S.One for c in factors.values()):
        return LatticeIdeal(lattice, gens)
    polys = [x for x in gens if x not in columns]
    for v in lattice.markov_basis():
        for c, e in zip(factors.values(), v):
            check_power(c, e)
        factor = Mul(*[c**e for c, e in zip(factors.values(), v)])
        polys.append(Binomial(*sides(v), factor).expression(list(columns)))
    return BinomialIdeal(polys, gens)
