"""The public class ``Lattice``."""

from __future__ import annotations

from sympy.combinatorics import Permutation, PermutationGroup

from ..base.inputs.numbers import as_integer
from ..base.inputs.tables import as_matrix, as_moduli, as_vector
from ..base.notation import Notation, Piece
from ..base.objects import SetLike, ambiguous, integer_rows, with_model
from ..base.spellings import also_accepts
from ..base.types import (
    EngineName,
    GraverMethod,
    HilbertMethod,
    IdealMethod,
    IntegerLike,
    MatrixLike,
    Order,
    VectorLike,
)
from ..control import watched
from ..core.groebner.engine import no_trace
from ..core.groebner.markov import Bound, within
from ..core.index import minimal_vectors
from ..core.lattices import bases
from ..core.lattices.lattice import IntLattice
from ..core.linear import echelon
from ..core.memo import once
from ..core.vectors import Matrix, Vector, dot, up_to_sign
from ..errors import brief, choose
from .engines import as_engine
from .methods import METHODS, method_name
from .orders import as_order


class Lattice(SetLike):
    """The subgroup of Zⁿ that some integer vectors generate.

    Its vectors are the moves, or relations, behind a lattice ideal. The rows may be dependent. They
    are stored in Hermite normal form, so equal lattices are ``==``.

    Parameters
    ==========

    rows : matrix
        The vectors, as rows, whatever the type of the matrix. A row of zeros gives the zero
        lattice. See *Matrices* in ``help(sympy_monoids)``.

    Examples
    ========

    >>> from sympy_monoids import Lattice
    >>> L = Lattice([(2, -4, 2), (3, -6, 3)])
    >>> L
    Lattice([(1, -2, 1)])
    >>> (-5, 10, -5) in L
    True
    >>> L == Lattice.kernel([[1, 1, 1], [0, 1, 2]])
    True

    See Also
    ========

    Lattice.kernel, LatticeIdeal, toric_ideal
    """

    _model: IntLattice

    def __new__(cls, rows: MatrixLike) -> Lattice:
        return as_lattice(IntLattice.spanned(*as_matrix(rows, "the list of rows")), cls)

    @classmethod
    def kernel(cls, A: MatrixLike, moduli: VectorLike | None = None) -> Lattice:
        """Return the lattice of the integer solutions of ``A*x = 0``.

        These are the relations between the columns of ``A``. This is the lattice that 4ti2 reads
        from a ``.mat`` file.

        Parameters
        ==========

        A : matrix
            An integer matrix. See *Matrices* in ``help(sympy_monoids)``.
        moduli : sequence of int, optional
            Row ``i`` is read modulo ``moduli[i]``, where 0 means exactly.

        Returns
        =======

        Lattice
            It has a coordinate for each column.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice.kernel([[1, 2], [2, 5]], moduli=[3, 0])
        Lattice([(15, -6)])

        See Also
        ========

        markov_basis, graver_basis, hilbert_basis, toric_ideal
        """
        matrix, width = as_matrix(A)
        return as_lattice(IntLattice.kernel(matrix, width, as_moduli(moduli, len(matrix))), cls)

    @property
    def ambient_dimension(self) -> int:
        """The number of coordinates.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(1, -2, 1)]).ambient_dimension
        3

        See Also
        ========

        rank
        """
        return self._model.width

    def __contains__(self, vector: VectorLike) -> bool:
        return not any(self._model.coset(as_vector(vector, "the vector", self.ambient_dimension)))

    def equals(self, other: Lattice) -> bool:
        """Tell whether two lattices have the same vectors; the same as ``==``.

        Parameters
        ==========

        other : Lattice
            Any lattice.

        Returns
        =======

        bool
            Whether they are one subgroup.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(2, 0), (3, 0)]).equals(Lattice([(1, 0)]))
        True

        See Also
        ========

        is_subset
        """
        self._same_kind(other, Lattice)
        return self == other

    def is_subset(self, other: Lattice) -> bool:
        """Tell whether every vector lies in another lattice; also written ``L <= K``.

        Parameters
        ==========

        other : Lattice
            A lattice with as many coordinates.

        Returns
        =======

        bool
            Whether this is a subgroup of it.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(2, -2)]) <= Lattice([(1, -1)])
        True

        See Also
        ========

        equals, saturation
        """
        self._same_kind(other, Lattice)
        if self.ambient_dimension != other.ambient_dimension:
            raise ValueError(
                f"{brief(self)} and {brief(other)} lie in spaces of different dimension"
            )
        return all(v in other for v in watched(self._model.hermite))

    def rank(self) -> int:
        """Return the number of vectors in a basis.

        Returns
        =======

        int
            The dimension of the real span.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(1, 2), (2, 4)]).rank()
        1

        See Also
        ========

        basis, ambient_dimension
        """
        return self._model.rank

    def basis(self) -> Matrix:
        """Return the vectors of an LLL-reduced basis.

        Every vector of the lattice is an integer combination of them. Their binomials need not
        generate the lattice ideal; a Markov basis does.

        Returns
        =======

        tuple of tuples of int
            Short vectors, sorted like all lists of vectors, and so not in the order of the
            reduction.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice.kernel([[2, 3, 5]]).basis()
        ((1, 1, -1), (3, -2, 0))

        See Also
        ========

        markov_basis, rank

        References
        ==========

        .. [1] Lenstra, Lenstra and Lovász, Math. Ann. 261 (1982).
        """
        return self._model.basis()

    @once
    def saturation(self) -> Lattice:
        """Return the lattice of all integer vectors with a multiple in this one.

        It is the intersection of the real span with Zⁿ, and its ideal is the toric one among the
        components of this lattice's ideal.

        Returns
        =======

        Lattice
            A saturated lattice of the same rank.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(2, -2)]).saturation()
        Lattice([(1, -1)])

        See Also
        ========

        is_saturated, torsion
        """
        width = self._model.width
        return as_lattice(IntLattice(echelon.saturation(self._model.hermite, width), width))

    @property
    def is_saturated(self) -> bool:
        """Whether the quotient of Zⁿ by the lattice has no torsion.

        Exactly then the lattice ideal is prime.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(2, -2)]).is_saturated
        False

        See Also
        ========

        saturation, torsion
        """
        return not self.torsion()

    @property
    def is_zero(self) -> bool:
        """Whether 0 is the only vector.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(0, 0)]).is_zero
        True

        See Also
        ========

        rank
        """
        return not self._model.rank

    @property
    def is_finite(self) -> bool:
        """The same as ``is_zero``.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(2, -2)]).is_finite
        False

        See Also
        ========

        is_zero
        """
        return self.is_zero

    is_positive = ambiguous("is_positive", "see positive_grading()")

    is_even = ambiguous("is_even", "see the norms of basis()")
    is_odd = ambiguous("is_odd", "see the norms of basis()")

    def torsion(self) -> Vector:
        """Return the invariant factors of the torsion subgroup of Zⁿ modulo the lattice.

        That subgroup is the product of cyclic groups of these orders.

        Returns
        =======

        tuple of int
            The factors above 1. Each divides the next.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(4, 0), (0, 6)]).torsion()
        (2, 12)

        See Also
        ========

        saturation, is_saturated
        """
        return self._model.torsion()

    def positive_grading(self) -> Vector | None:
        """Return positive weights that are orthogonal to the lattice.

        They make the lattice ideal homogeneous. There are none exactly when the lattice has a
        non-negative vector other than 0.

        Returns
        =======

        tuple of int or None
            One such vector of weights, or ``None``.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice([(3, -2)]).positive_grading(), Lattice([(3, 2)]).positive_grading()
        ((2, 3), None)

        See Also
        ========

        hilbert_basis, markov_basis
        """
        return self._model.positive_grading()

    def symmetries(self) -> PermutationGroup:
        """Return the group of the permutations of the columns that keep the lattice.

        Returns
        =======

        PermutationGroup
            The permutations of ``0, ..., n - 1``.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice.kernel([[1, 1, 0, 0], [0, 0, 1, 1], [1, 0, 1, 0]]).symmetries().order()
        8

        See Also
        ========

        markov_basis, graver_basis, circuits

        References
        ==========

        .. [1] Bremner, Dutour Sikirić, Pasechnik, Rehn and Schürmann, Computing symmetry groups of
           polyhedra, LMS J. Comput. Math. 17 (2014).
        """
        group = self._model.symmetries() or [tuple(range(self.ambient_dimension))]
        return PermutationGroup([Permutation(list(images)) for images in watched(group)])

    @also_accepts("engine")
    def markov_basis(
        self,
        *,
        method: IdealMethod = "auto",
        engine: EngineName = "auto",
        max_degree: IntegerLike | None = None,
        grading: VectorLike | None = None,
        up_to_symmetry: bool = False,
    ) -> Matrix:
        """Return moves that connect every fibre.

        A fibre has the non-negative vectors of one coset, such as the tables with given margins.
        Any two of them are joined by adding and subtracting moves without leaving it. Equally, the
        binomials of the moves generate the lattice ideal.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, which ``"auto"`` is, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` or ``"elimination"``.
            See *Methods and engines* in ``help(sympy_monoids)``.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.
        max_degree : int, optional
            Compute only the part up to this degree.
        grading : sequence of int, optional
            Positive weights, orthogonal to the lattice, that give the degree for ``max_degree``; by
            default all are 1.
        up_to_symmetry : bool, default False
            Give one move from each of some orbits of ``symmetries()`` that together connect the
            fibres.

        Returns
        =======

        tuple of tuples of int
            One of ``v`` and ``-v`` for each move, sorted. They are as few as possible if there is a
            positive grading.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> L = Lattice.kernel([[3, 4, 5]])
        >>> L.markov_basis()
        ((1, -2, 1), (2, 1, -2), (3, -1, -1))
        >>> L.markov_basis(max_degree=9, grading=[3, 4, 5])
        ((1, -2, 1), (3, -1, -1))
        >>> Lattice.kernel([[1, 1, 1, 1]]).markov_basis(up_to_symmetry=True)
        ((1, 0, 0, -1),)

        See Also
        ========

        groebner_basis, graver_basis, BinomialIdeal.generating_set

        References
        ==========

        .. [1] Hemmecke and Malkin, Computing generating sets of lattice ideals and Markov bases of
           lattices, J. Symbolic Comput. 44 (2009).
        .. [2] Diaconis and Sturmfels, Algebraic algorithms for sampling from conditional
           distributions, Ann. Statist. 26 (1998).
        """
        model, bound = self._model, as_bound(self._model, max_degree, grading)
        if method == engine == "auto":
            moves = model.markov_basis(bound) if bound else model.markov_basis()
        else:
            moves = self._moves_by(method, engine, bound)
        if not up_to_symmetry:
            return moves
        return model.representatives(moves, generate=bound is None or len(set(bound[0])) == 1)

    @also_accepts("engine")
    def groebner_basis(
        self,
        order: Order = "lex",
        *,
        method: IdealMethod = "auto",
        engine: EngineName = "auto",
        max_degree: IntegerLike | None = None,
        grading: VectorLike | None = None,
    ) -> Matrix:
        """Return the reduced Gröbner basis of the lattice ideal, as vectors.

        Subtracting them, as long as no entry turns negative, takes any vector to the least one of
        its fibre. So with a cost vector as the order they solve integer programs.

        Parameters
        ==========

        order : str, MonomialOrder or weights, default "lex"
            ``"lex"``, ``"grlex"``, ``"grevlex"``, a weight vector or rows of weights. The first
            variable is the largest. See *Orders* in ``help(sympy_monoids)``.
        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, which ``"auto"`` is, ``"saturation"``,
            ``"sign-flipping"``, ``"torsion-reduction"``, ``"combinatorial"`` or ``"elimination"``.
            See *Methods and engines* in ``help(sympy_monoids)``.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.
        max_degree : int, optional
            Compute only the part up to this degree.
        grading : sequence of int, optional
            The weights for ``max_degree``, as for ``markov_basis``.

        Returns
        =======

        tuple of tuples of int
            Sorted vectors. The positive part of each is its leading term.

        Raises
        ======

        ValueError
            If negative weights leave some fibre without a least vector.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice.kernel([[3, 4, 5]]).groebner_basis("grevlex")
        ((-1, 2, -1), (2, 1, -2), (3, -1, -1))

        See Also
        ========

        markov_basis, BinomialIdeal.groebner, find_solution

        References
        ==========

        .. [1] Sturmfels, Gröbner Bases and Convex Polytopes (1996), chapter 5.
        """
        model, rows = self._model, as_order(order, self.ambient_dimension)[0]
        bound = as_bound(model, max_degree, grading)
        if method == engine == "auto":
            return model.groebner_basis(rows, bound)
        rows = model.term_order(rows)
        return model.complete(self._moves_by(method, engine, bound), rows, as_engine(engine), bound)

    @also_accepts("engine", "method")
    def graver_basis(
        self,
        *,
        method: GraverMethod = "auto",
        engine: EngineName = "auto",
        up_to_symmetry: bool = False,
    ) -> Matrix:
        """Return the vectors that are no sum of two others in their own orthant.

        These primitive vectors contain every reduced Gröbner basis, and every vector of the lattice
        is a sum of them without cancellation.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, which ``"auto"`` is, ``"contejean-devie"``, or
            Algorithm 16 or 23 of Chapman et al.: ``"chapman-16"``, ``"chapman-23"``. All but the
            first are slow checks, in Python only.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.
        up_to_symmetry : bool, default False
            Give one vector from each orbit of ``symmetries()``.

        Returns
        =======

        tuple of tuples of int
            One of ``v`` and ``-v`` for each, sorted.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice.kernel([[1, 2, 3]]).graver_basis()
        ((0, 3, -2), (1, -2, 1), (1, 1, -1), (2, -1, 0), (3, 0, -1))

        See Also
        ========

        circuits, hilbert_basis, markov_basis

        References
        ==========

        .. [1] Hemmecke, On the positive sum property and the computation of Graver test sets, Math.
           Program. 96 (2003). The basis can be far larger than a Markov basis, and grows with the
           minors of the matrix.
        .. [2] Chapman, García-Sánchez, Llena and Rosales, Discrete Appl. Math. 154 (2006).
        """
        found = (
            self._model.graver_basis()
            if engine == method == "auto"
            else self._run(bases.GRAVER, method, engine)
        )
        return self._model.representatives(found) if up_to_symmetry else found

    @also_accepts("engine", "method")
    def hilbert_basis(
        self, *, method: HilbertMethod = "auto", engine: EngineName = "auto"
    ) -> Matrix:
        """Return the minimal generators of the monoid of non-negative vectors.

        For the kernel of ``A`` these are the minimal solutions of ``A*x = 0`` with ``x >= 0``,
        other than 0.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"project-and-lift"``, ``"primal"`` or ``"contejean-devie"``. With
            ``"auto"`` the first two race.
        engine : str, default "auto"
            What runs the algorithm: ``"c"``, ``"python"`` or ``"sympy"``; ``"auto"`` is the
            fastest.

        Returns
        =======

        tuple of tuples of int
            The vectors, sorted.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice.kernel([[1, 1, -2]]).hilbert_basis()
        ((0, 2, 1), (1, 1, 1), (2, 0, 1))

        See Also
        ========

        graver_basis, Cone.hilbert_basis, solve_naturals

        References
        ==========

        .. [1] Hemmecke, On the positive sum property and the computation of Graver test sets, Math.
           Program. 96 (2003).
        .. [2] Bruns and Ichim, Normaliz: algorithms for affine monoids and rational cones, J.
           Algebra 324 (2010).
        """
        return (
            self._model.hilbert_basis()
            if engine == method == "auto"
            else self._run(bases.HILBERT, method, engine)
        )

    @also_accepts("engine")
    def circuits(self, *, engine: EngineName = "auto", up_to_symmetry: bool = False) -> Matrix:
        """Return the shortest vector for each minimal support.

        The support of a vector is the set of its non-zero places. Circuits are the part of the
        Graver basis that depends only on the real span.

        Parameters
        ==========

        engine : str, default "auto"
            With ``"auto"`` they come from the double description method. ``"c"``, ``"python"`` and
            ``"sympy"`` find them in that engine's Graver basis instead, as a check.
        up_to_symmetry : bool, default False
            Give one vector from each orbit of ``symmetries()``.

        Returns
        =======

        tuple of tuples of int
            One of ``v`` and ``-v`` for each, sorted.

        Examples
        ========

        >>> from sympy_monoids import Lattice
        >>> Lattice.kernel([[1, 2, 3]]).circuits()
        ((0, 3, -2), (2, -1, 0), (3, 0, -1))

        See Also
        ========

        graver_basis

        References
        ==========

        .. [1] Sturmfels, Gröbner Bases and Convex Polytopes (1996), chapter 4.
        """
        if up_to_symmetry:
            return self._model.representatives(self.circuits(engine=engine))
        if engine == "auto":
            return self._model.circuits()
        supports = {tuple(int(a != 0) for a in v): v for v in self.graver_basis(engine=engine)}
        return up_to_sign(supports[s] for s in minimal_vectors(supports))

    def _moves_by(self, method: str, engine: str, bound: Bound | None) -> Matrix:
        name, runner = method_name(method), as_engine(engine)
        if name == "project-and-lift":  # It alone can stop at a degree.
            return self._model.markov_on(runner, bound)
        moves = METHODS[name](self._model, runner, no_trace)
        return up_to_sign(within(moves, bound) if bound else moves)

    def _run(self, table: dict[str, bases.Algorithm], method: str, engine: str) -> Matrix:
        algorithm, runner = choose("method", method, table), as_engine(engine)
        if algorithm is not table["auto"] and engine not in ("auto", "python"):
            raise ValueError(f"method {method!r} runs on engine 'python' only, not on {engine!r}")
        return up_to_sign(algorithm(self._model, runner))

    def _written(self, notation: Notation) -> Piece:
        return notation.row(
            notation.integers(), notation.angled(notation.listing(self.args[0].args))
        )


def as_lattice(model: IntLattice, kind: type[Lattice] = Lattice) -> Lattice:
    """Return the public object for a plain lattice."""
    return with_model(kind, model, integer_rows(model.hermite or [(0,) * model.width]))


def as_degrees(count: int, weights: VectorLike | None, name: str) -> Vector:
    degrees = (1,) * count if weights is None else as_vector(weights, name, count)
    if min(degrees, default=1) < 1:
        raise ValueError(f"{name} must be positive, not {brief(degrees)}")
    return degrees


def as_bound(
    lattice: IntLattice, max_degree: IntegerLike | None, grading: VectorLike | None
) -> Bound | None:
    """Check a bound on the degrees of moves."""
    if max_degree is None:
        if grading is not None:
            raise ValueError("grading is the degree for max_degree, which is not given")
        return None
    degrees, bound = (
        as_degrees(lattice.width, grading, "grading"),
        as_integer(max_degree, "max_degree"),
    )
    if bound < 0:
        raise ValueError(f"max_degree must be 0 or more, not {bound}")
    if any(dot(degrees, v) for v in lattice.hermite):
        which = "the total degree" if grading is None else f"the grading {brief(degrees)}"
        other = lattice.positive_grading()
        advice = (
            f"give one that fits, such as grading={brief(other)}"
            if other
            else "nor is it for any other"
        )
        raise ValueError(f"the ideal is not homogeneous for {which}; {advice}")
    return degrees, bound
