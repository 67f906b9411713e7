"""A lattice on plain integers, which keeps the bases that were computed for it."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from itertools import compress
from math import comb, gcd, lcm

from ...control import watched
from ..completion.graver import minimal_elements
from ..groebner.engine import Engine
from ..groebner.fibres import BettiFibres
from ..groebner.markov import Bound, lattice_task, project_and_lift, restricted, within
from ..groebner.orders import term_order
from ..linear import echelon
from ..linear.lll import LARGEST_REDUCED, lll
from ..linear.matrices import arranged
from ..memo import building, once
from ..polyhedra.gradings import widest_grading
from ..polyhedra.rays import elementary_vectors
from ..search import linked_by_support
from ..vectors import (
    NATURAL,
    SIGNED,
    Matrix,
    Rows,
    Vector,
    dot,
    inverse,
    scale,
    select,
    to_front,
    transpose,
    unselect,
    up_to_sign,
)
from .engines import fastest_engine
from .hilbert import by_race
from .symmetries import orbit, orbits, symmetries

#: With fewer possible supports, circuits come sooner than symmetries.
_MANY_SUPPORTS = 10**7


class IntLattice:
    """A lattice by its Hermite basis and, if it was given so, by equations and moduli."""

    def __init__(
        self, hermite: Rows, width: int, given: tuple[Rows, Sequence[int]] | None = None
    ) -> None:
        self.hermite, self.width, self.given = hermite, width, given

    @classmethod
    def spanned(cls, rows: Rows, width: int) -> "IntLattice":
        """Return the lattice that some rows of this width generate."""
        return cls(echelon.hermite(rows), width)

    @classmethod
    def kernel(cls, matrix: Rows, width: int, moduli: Sequence[int] = ()) -> "IntLattice":
        """Return the integer kernel of a matrix, whose rows may each have a modulus."""
        moduli = moduli or (0,) * len(matrix)
        return cls(echelon.kernel(matrix, width, moduli), width, (matrix, moduli))

    @property
    def rank(self) -> int:
        """The number of vectors in a basis."""
        return len(self.hermite)

    def coset(self, vector: Vector) -> Vector:
        """Return the one vector that stands for the whole coset; 0 for a lattice vector."""
        return echelon.remainder(vector, self.hermite)

    @once
    def basis(self) -> Matrix:
        """Return an LLL-reduced basis, sorted."""
        return up_to_sign(lll(self.hermite))

    @once
    def equations(self) -> tuple[Rows, Sequence[int]]:
        """Return a matrix and moduli whose kernel is the lattice."""
        if self.given is not None:
            return self.given
        matrix, moduli = echelon.quotient_map(self.hermite, self.width)
        free = moduli.count(0)
        return lll(matrix[:free]) + matrix[free:], moduli

    @once
    def torsion(self) -> Vector:
        """Return the invariant factors of the torsion of the quotient group."""
        return tuple(filter(None, echelon.quotient_map(self.hermite, self.width)[1]))

    @once
    def grading(self) -> Vector:
        """Return the widest grading."""
        return widest_grading(self.start(), self.width)

    def positive_grading(self) -> Vector | None:
        """Return positive weights that vanish on the lattice, if there are any."""
        return self.grading() if all(self.grading()) else None

    def term_order(self, rows: Rows) -> Matrix:
        """Return the weights of a term order that orients the lattice as some rows do."""
        return tuple(term_order(rows, self.start(), self.width))

    def start(self) -> Rows:
        """Return a basis for algorithms to start from."""
        return self.hermite if self.rank > LARGEST_REDUCED else self.basis()

    @once
    def summands(self) -> "list[tuple[list[int], IntLattice]]":
        """Return the lattices whose direct sum this is, each with its columns."""
        groups = linked_by_support(map(tuple, self.hermite))
        if len(groups) < 2:
            return []
        supports = [[j for j, column in enumerate(zip(*rows)) if any(column)] for rows in groups]
        return [
            (columns, IntLattice(select(rows[::-1], columns), len(columns)))
            for rows, columns in watched(zip(groups, supports))
        ]

    def _by_summands(self, part: "Callable[[list[int], IntLattice], Iterable[Vector]]") -> Matrix:
        found = []
        for columns, lattice in self.summands():
            padding = (0,) * (self.width - len(columns))
            vectors = [v + padding for v in watched(part(columns, lattice))]
            found += unselect(vectors, to_front(columns, self.width))
        return tuple(sorted(found))

    def markov_on(self, engine: Engine, bound: Bound | None = None) -> Matrix:
        """Compute a Markov basis on an engine; with a bound, only up to that degree."""
        if self.summands():
            return self._by_summands(
                lambda columns, part: part.markov_on(engine, restricted(bound, columns))
            )
        if self.rank <= LARGEST_REDUCED:
            return tuple(project_and_lift(self.basis(), self.width, engine, bound=bound))
        # With the columns in lexicographic order, the first projection leaves out a corner of
        # their cone. That keeps entries small and makes many lifts free, however they were given.
        equations = self.given[0] if self.given else echelon.kernel(self.hermite, self.width)
        columns = sorted(range(self.width), key=transpose(equations, self.width).__getitem__)[::-1]
        basis = echelon.hermite(select(self.hermite, columns))
        moves = project_and_lift(basis, self.width, engine, bound=restricted(bound, columns))
        return tuple(arranged(moves, inverse(columns), signs=True))

    @once
    def markov_basis(self, bound: Bound | None = None) -> Matrix:
        """Return a Markov basis, which is minimal if there is a positive grading."""
        return self.markov_on(fastest_engine(), bound)

    @once
    def betti_fibres(self) -> BettiFibres:
        """Return the fibres in which a minimal Markov basis has its moves."""
        return BettiFibres(self.markov_basis(), self.coset)

    def complete(
        self, moves: Sequence[Vector], order: Matrix, engine: Engine, bound: Bound | None = None
    ) -> Matrix:
        """Return the reduced Gröbner basis for a term order, from a Markov basis."""
        if not moves:
            return ()
        task = lattice_task(order, self.grading())._replace(bound=bound)
        found = arranged(engine.complete_vectors(moves, task), range(self.width))
        return tuple(within(found, bound) if bound else found)

    def is_complete_intersection(self) -> bool:
        """Tell whether as many moves as the rank generate, for a positively graded lattice."""
        return len(self.markov_basis()) == self.rank

    def groebner_basis(self, order: Rows = (), bound: Bound | None = None) -> Matrix:
        """Return the reduced Gröbner basis for some weight rows; by default for grevlex."""
        return self._groebner_basis(self.term_order(order), bound)

    @once
    def _groebner_basis(self, order: Matrix, bound: Bound | None) -> Matrix:
        moves = self.markov_basis(bound) if bound else self.markov_basis()
        return self.complete(moves, order, fastest_engine(), bound)

    @once
    def graver_basis(self) -> Matrix:
        """Return the vectors that are no conformal sum of two others, up to sign."""
        if self.summands():
            return self._by_summands(lambda _, part: part.graver_basis())
        return up_to_sign(
            minimal_elements(self.hermite, [SIGNED] * self.width, fastest_engine())[0]
        )

    @once
    def hilbert_basis(self) -> Matrix:
        """Return the minimal non-negative vectors other than 0."""
        if self.summands():
            return self._by_summands(lambda _, part: part.hilbert_basis())
        return tuple(arranged(by_race(self.hermite, [NATURAL] * self.width)[0], range(self.width)))

    @once
    def circuits(self) -> Matrix:
        """Return the primitive vectors of minimal support, up to sign."""
        if self.summands():
            return self._by_summands(lambda _, part: part.circuits())
        if (column := self._avoidable_column()) is not None:
            rows = echelon.split(select(self.hermite, to_front([column], self.width)), 1)[1]
            part = IntLattice.spanned(unselect(rows, to_front([column], self.width)), self.width)
            everything = orbits(part.circuits(), self.symmetries())[0]
            return tuple(arranged(everything, range(self.width)))
        with building():
            directions = tuple(elementary_vectors(self.hermite, [SIGNED] * self.width))
        if not (congruences := [(row, m) for row, m in zip(*self.equations()) if m]):
            return directions
        return up_to_sign(
            scale(lcm(*(m // gcd(m, dot(row, v)) for row, m in congruences)), v)
            for v in watched(directions)
        )

    def _avoidable_column(self) -> int | None:
        """Return a column whose orbit is too large for any circuit to have all of it."""
        largest = self.width - self.rank + 1
        if comb(self.width, largest) < _MANY_SUPPORTS or self.width > 20 * self.rank:
            return None
        group, used = self.symmetries(), map(any, transpose(self.hermite, self.width))
        columns = compress(range(self.width), used)
        return next((j for j in columns if len(orbit(j, group)) > largest), None)

    @once
    def symmetries(self) -> list[Vector]:
        """Return generators of the group of permutations of columns that keep the lattice."""
        return symmetries(self.hermite, self.width)

    def representatives(self, vectors: Matrix, generate: bool = False) -> Matrix:
        """Return the greatest of these vectors in each orbit.

        With ``generate``, an orbit is left out if those before it generate its binomials.
        """
        members, starts = orbits(vectors[::-1], self.symmetries())
        if generate and len(members) > len(vectors) and (grading := self.positive_grading()):
            needed = fastest_engine().needed_vectors(members, lattice_task((), grading))
            starts = list({starts[bisect_right(starts, i) - 1] for i in needed})
        return tuple(sorted(members[i] for i in starts))
