"""A lattice on plain integers, which keeps the bases that were computed for it."""

from collections.abc import Sequence
from math import gcd, lcm

from ..completion.graver import minimal_elements
from ..groebner.engine import Engine
from ..groebner.markov import lattice_task, project_and_lift
from ..groebner.orders import term_order
from ..linear import echelon
from ..linear.lll import lll
from ..memo import once
from ..polyhedra.cones import elementary_vectors
from ..polyhedra.gradings import widest_grading
from ..vectors import NATURAL, SIGNED, Matrix, Rows, Vector, dot, scale, up_to_sign
from .engines import fastest_engine


class IntLattice:
    """A lattice by its Hermite basis and, if it was given so, by equations and moduli."""

    def __init__(
        self, hermite: Rows, width: int, given: tuple[Rows, Sequence[int]] | None = None
    ) -> None:
        self.hermite, self.width, self.given = hermite, width, given

    @classmethod
    def spanned(cls, rows: Rows, width: int) -> "IntLattice":
        return cls(echelon.hermite(rows), width)

    @classmethod
    def kernel(cls, matrix: Rows, width: int, moduli: Sequence[int] = ()) -> "IntLattice":
        moduli = moduli or (0,) * len(matrix)
        return cls(echelon.kernel(matrix, width, moduli), width, (matrix, moduli))

    @property
    def rank(self) -> int:
        return len(self.hermite)

    def coset(self, vector: Vector) -> Vector:
        """Return the one vector that stands for the whole coset; 0 for a lattice vector."""
        return echelon.remainder(vector, self.hermite)

    @once
    def basis(self) -> Matrix:
        return up_to_sign(lll(self.hermite))

    @once
    def equations(self) -> tuple[Rows, Sequence[int]]:
        if self.given is not None:
            return self.given
        matrix, moduli = echelon.quotient_map(self.hermite, self.width)
        free = moduli.count(0)
        return lll(matrix[:free]) + matrix[free:], moduli

    @once
    def torsion(self) -> Vector:
        return tuple(filter(None, echelon.quotient_map(self.hermite, self.width)[1]))

    @once
    def grading(self) -> Vector:
        """Return the widest grading."""
        return widest_grading(self.basis(), self.width)

    def positive_grading(self) -> Vector | None:
        return self.grading() if all(self.grading()) else None

    def term_order(self, rows: Rows) -> Matrix:
        return tuple(term_order(rows, self.basis(), self.width))

    def markov_on(self, engine: Engine) -> Matrix:
        return up_to_sign(project_and_lift(self.basis(), self.width, engine))

    @once
    def markov_basis(self) -> Matrix:
        return self.markov_on(fastest_engine())

    def complete(self, moves: Sequence[Vector], order: Matrix, engine: Engine) -> Matrix:
        """Return the reduced Gröbner basis for a term order, from a Markov basis."""
        if not moves:
            return ()
        return tuple(sorted(engine.complete_vectors(moves, lattice_task(order, self.grading()))))

    def groebner_basis(self, order: Rows = ()) -> Matrix:
        """Return the reduced Gröbner basis for some weight rows; by default for grevlex."""
        return self._groebner_basis(self.term_order(order))

    @once
    def _groebner_basis(self, order: Matrix) -> Matrix:
        return self.complete(self.markov_basis(), order, fastest_engine())

    @once
    def graver_basis(self) -> Matrix:
        return up_to_sign(
            minimal_elements(self.hermite, [SIGNED] * self.width, fastest_engine())[0]
        )

    @once
    def hilbert_basis(self) -> Matrix:
        return up_to_sign(
            minimal_elements(self.hermite, [NATURAL] * self.width, fastest_engine())[0]
        )

    @once
    def circuits(self) -> Matrix:
        directions = up_to_sign(elementary_vectors(self.hermite, [SIGNED] * self.width))
        congruences = [(row, m) for row, m in zip(*self.equations()) if m]
        return up_to_sign(
            scale(lcm(*(m // gcd(m, dot(row, v)) for row, m in congruences)), v) for v in directions
        )
