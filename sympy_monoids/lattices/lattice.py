"""The public class ``Lattice``."""

from collections.abc import Sequence
from typing import Any

from sympy import Basic

from ..base.inputs import Matrix, as_matrix, as_moduli, as_vector
from ..base.objects import MathObject, Notation, integer_rows, once
from ..core import echelon
from ..core.cones import elementary_vectors
from ..core.engine import Engine
from ..core.gradings import widest_grading
from ..core.graver import SIGNED
from ..core.index import minimal_vectors
from ..core.lll import lll
from ..core.markov import lattice_task, project_and_lift
from ..core.orders import term_order
from ..core.vectors import Rows, Vector, up_to_sign
from . import bases
from .engines import as_engine
from .orders import as_order


class Lattice(MathObject):
    """The subgroup of Zⁿ that some rows generate.

    The rows may be dependent. They are stored in Hermite normal form, so equal
    lattices are ``==``. The zero lattice is given by a row of zeros.

    Examples
    ========

    >>> L = Lattice([(2, -4, 2), (3, -6, 3)])
    >>> L
    Lattice([(1, -2, 1)])
    >>> (-5, 10, -5) in L
    True
    >>> L == Lattice.kernel([[1, 1, 1], [0, 1, 2]])
    True
    """

    _description: bases.Description

    def __new__(cls, rows: Any) -> "Lattice":
        return cls._spanned(*as_matrix(rows, "the list of rows"))

    @classmethod
    def _spanned(cls, rows: Rows, width: int) -> "Lattice":
        return cls._from_description(bases.Description(echelon.hermite(rows), width))

    @classmethod
    def _from_description(cls, description: bases.Description) -> "Lattice":
        lattice = Basic.__new__(cls, integer_rows(description.basis or [(0,) * description.width]))
        lattice._description = description
        return lattice

    @classmethod
    def _kernel(cls, matrix: Rows, width: int, moduli: Sequence[int]) -> "Lattice":
        basis = echelon.kernel(matrix, width, moduli)
        return cls._from_description(bases.Description(basis, width, (matrix, moduli)))

    @classmethod
    def kernel(cls, A: Any, moduli: Any = None) -> "Lattice":
        """Return the integer solutions of ``A*x = 0``, with row ``i`` read modulo ``moduli[i]``.

        >>> Lattice.kernel([[1, 2], [2, 5]], moduli=[3, 0])
        Lattice([(15, -6)])
        """
        matrix, width = as_matrix(A)
        return cls._kernel(matrix, width, as_moduli(moduli, len(matrix)))

    @property
    def ambient_dimension(self) -> int:
        """The number of coordinates.

        >>> Lattice([(1, -2, 1)]).ambient_dimension
        3
        """
        return self._description.width

    def __contains__(self, vector: Any) -> bool:
        return not any(self._coset(as_vector(vector, "the vector", self.ambient_dimension)))

    def equals(self, other: "Lattice") -> bool:
        """Tell whether two lattices have the same vectors; the same as ``==``.

        >>> Lattice([(2, 0), (3, 0)]).equals(Lattice([(1, 0)]))
        True
        """
        self._same_kind(other, Lattice)
        return self == other

    def rank(self) -> int:
        """Return the number of vectors in a basis.

        >>> Lattice([(1, 2), (2, 4)]).rank()
        1
        """
        return len(self._description.basis)

    @once
    def basis(self) -> Matrix:
        """Return the vectors of an LLL-reduced basis, sorted like all lists of vectors.

        >>> Lattice.kernel([[2, 3, 5]]).basis()
        ((1, 1, -1), (3, -2, 0))
        """
        return up_to_sign(lll(self._description.basis))

    @once
    def saturation(self) -> "Lattice":
        """Return the lattice of all integer vectors with a multiple in this one.

        >>> Lattice([(2, -2)]).saturation()
        Lattice([(1, -1)])
        """
        basis, width, _ = self._description
        return self._from_description(bases.Description(echelon.saturation(basis, width), width))

    @property
    def is_saturated(self) -> bool:
        """Whether the quotient of Zⁿ by the lattice has no torsion.

        >>> Lattice([(2, -2)]).is_saturated
        False
        """
        return not self.torsion()

    @once
    def torsion(self) -> Vector:
        """Return the invariant factors above 1 of the quotient; each divides the next.

        >>> Lattice([(4, 0), (0, 6)]).torsion()
        (2, 12)
        """
        basis, width, _ = self._description
        return tuple(filter(None, echelon.quotient_map(basis, width)[1]))

    def positive_grading(self) -> Vector | None:
        """Return positive weights orthogonal to the lattice, or ``None`` if there are none.

        There are none exactly when the lattice has a non-negative vector other than 0.

        >>> Lattice([(3, -2)]).positive_grading(), Lattice([(3, 2)]).positive_grading()
        ((2, 3), None)
        """
        return self._grading() if all(self._grading()) else None

    def markov_basis(self, engine: str = "auto") -> Matrix:
        """Return moves that connect every fibre; minimal if there is a positive grading.

        >>> Lattice.kernel([[3, 4, 5]]).markov_basis()
        ((1, -2, 1), (2, 1, -2), (3, -1, -1))
        """
        return self._markov() if engine == "auto" else self._markov_on(as_engine(engine))

    def groebner_basis(self, order: Any = "lex", engine: str = "auto") -> Matrix:
        """Return the reduced Gröbner basis, as vectors whose positive part leads.

        >>> Lattice.kernel([[3, 4, 5]]).groebner_basis("grevlex")
        ((-1, 2, -1), (2, 1, -2), (3, -1, -1))
        """
        rows = self._term_order(as_order(order, self.ambient_dimension)[0])
        if engine == "auto":
            return self._groebner(rows)
        return self._complete(self.markov_basis(engine), rows, as_engine(engine))

    def graver_basis(self, engine: str = "auto", method: str = "auto") -> Matrix:
        """Return the vectors that are no sum of two others in their own orthant.

        ``method`` is ``"project-and-lift"``, ``"contejean-devie"``, or Algorithm 16
        or 23 of Chapman et al.: ``"chapman-16"``, ``"chapman-23"``.

        >>> Lattice.kernel([[1, 2, 3]]).graver_basis()
        ((0, 3, -2), (1, -2, 1), (1, 1, -1), (2, -1, 0), (3, 0, -1))
        """
        return (
            self._graver()
            if engine == method == "auto"
            else self._run(bases.GRAVER, method, engine)
        )

    def hilbert_basis(self, engine: str = "auto", method: str = "auto") -> Matrix:
        """Return the minimal generators of the monoid of non-negative vectors.

        ``method`` is ``"project-and-lift"`` or ``"contejean-devie"``.

        >>> Lattice.kernel([[1, 1, -2]]).hilbert_basis()
        ((0, 2, 1), (1, 1, 1), (2, 0, 1))
        """
        return (
            self._hilbert()
            if engine == method == "auto"
            else self._run(bases.HILBERT, method, engine)
        )

    def circuits(self, engine: str = "auto") -> Matrix:
        """Return the shortest vector for each minimal support.

        They come from the double description method, which needs no engine. A
        named engine finds them in its Graver basis instead.

        >>> Lattice.kernel([[1, 2, 3]]).circuits()
        ((0, 3, -2), (2, -1, 0), (3, 0, -1))
        """
        if engine == "auto":
            return self._circuits()
        supports = {tuple(int(a != 0) for a in v): v for v in self.graver_basis(engine)}
        return up_to_sign(supports[s] for s in minimal_vectors(supports))

    def _coset(self, vector: Vector) -> Vector:
        return echelon.remainder(vector, self._description.basis)

    @once
    def _grading(self) -> Vector:
        return widest_grading(self.basis(), self.ambient_dimension)

    def _term_order(self, rows: Matrix) -> Matrix:
        return tuple(term_order(rows, self.basis(), self.ambient_dimension))

    def _markov_on(self, engine: Engine) -> Matrix:
        return up_to_sign(project_and_lift(self.basis(), self.ambient_dimension, engine))

    def _complete(self, moves: Sequence[Vector], order: Matrix, engine: Engine) -> Matrix:
        if not moves:
            return ()
        return tuple(sorted(engine.complete_vectors(moves, lattice_task(order, self._grading()))))

    def _run(self, table: dict[str, bases.Algorithm], method: str, engine: str) -> Matrix:
        return up_to_sign(bases.run(table, self._description, method, engine))

    @once
    def _markov(self) -> Matrix:
        return self._markov_on(as_engine("auto"))

    @once
    def _groebner(self, order: Matrix) -> Matrix:
        return self._complete(self._markov(), order, as_engine("auto"))

    @once
    def _graver(self) -> Matrix:
        return self._run(bases.GRAVER, "auto", "auto")

    @once
    def _hilbert(self) -> Matrix:
        return self._run(bases.HILBERT, "auto", "auto")

    @once
    def _circuits(self) -> Matrix:
        basis, width, _ = self._description
        directions = up_to_sign(elementary_vectors(basis, [SIGNED] * width))
        return up_to_sign(self._description.least_multiples(directions))

    def _written(self, notation: Notation) -> Any:
        return notation.row(
            notation.integers(), notation.angled(notation.listing(self.args[0].args))
        )
