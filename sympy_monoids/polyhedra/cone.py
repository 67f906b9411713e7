"""The public class ``Cone``."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, NamedTuple

from sympy import Expr, S

from ..base.inputs.tables import as_point, as_points, as_rational_columns, as_rational_rows
from ..base.inputs.variables import as_symbols
from ..base.notation import Notation, Piece
from ..base.objects import Call, ambiguous, integer_rows, model_of, public_class, with_model
from ..base.spellings import also_accepts
from ..base.types import (
    ConeMethod,
    MatrixLike,
    PlainEngineName,
    Variables,
    VectorLike,
)
from ..control import watched
from ..core.cones.cone import Hull, IntCone
from ..core.cones.frames import Frame
from ..core.cones.triangulations import triangulation
from ..core.counting.generating import terms_of_cone
from ..core.lattices.cone_bases import CONE_METHODS, cone_generators
from ..core.linear.lll import shortened
from ..core.memo import once
from ..core.vectors import Matrix, cleared, negate, up_to_sign
from ..errors import choose
from ..lattices.engines import on_engine
from ..lattices.lattice import Lattice
from .polyhedron import Polyhedron
from .series import series_of, short_sum

if TYPE_CHECKING:
    from ..semigroups.affine_semigroup import AffineSemigroup


class Atoms(NamedTuple):
    """Vectors of some size that are known to generate their semigroup minimally."""

    vectors: Matrix
    size: int


class Cone(Polyhedron):
    """The non-negative combinations of some rational vectors.

    ``v in C`` tests membership, ``<=`` inclusion, and ``&`` is the intersection.

    Parameters
    ==========

    rays : matrix
        A list of vectors. One of SymPy's matrices gives its columns, and any other table its rows;
        ``from_rows`` and ``from_columns`` leave no doubt.
    lines : matrix, optional
        Vectors whose multiples of both signs belong to the cone.
    dual : bool, default False
        Take the dual of that cone, which is what ``from_inequalities`` makes.

    Examples
    ========

    >>> from sympy_monoids import Cone
    >>> C = Cone([(1, 0), (2, 3), (1, 1)])
    >>> C.rays(), (3, 4) in C
    (((1, 0), (2, 3)), True)
    >>> (C & Cone([(1, 1), (0, 1)])).rays()
    ((1, 1), (2, 3))

    See Also
    ========

    Cone.from_rows, Cone.from_columns, Cone.from_inequalities, Polytope, AffineSemigroup

    References
    ==========

    .. [1] Bruns and Gubeladze, Polytopes, Rings, and K-Theory (2009), chapters 1 and 2.
    """

    def __new__(cls, rays: MatrixLike, lines: MatrixLike = (), dual: bool = False) -> Cone:
        return _cone(cls, as_points(rays, "the rays"), as_points(lines, "the lines"), bool(dual))

    @staticmethod
    def from_rows(A: MatrixLike) -> Cone:
        """Return the cone of the rows of a matrix, whatever its type.

        Parameters
        ==========

        A : matrix
            A rational matrix. See *Matrices* in ``help(sympy_monoids)``.

        Returns
        =======

        Cone
            It has a coordinate for each column.

        Examples
        ========

        >>> from sympy import Matrix
        >>> from sympy_monoids import Cone
        >>> Cone.from_rows(Matrix([[1, 0], [2, 3]])).rays()
        ((1, 0), (2, 3))

        See Also
        ========

        from_columns, from_inequalities
        """
        return _cone(Cone, as_rational_rows(A, "the matrix"), ([], 0), False)

    @staticmethod
    def from_columns(A: MatrixLike) -> Cone:
        """Return the cone of the columns of a matrix, whatever its type.

        Parameters
        ==========

        A : matrix
            A rational matrix. See *Matrices* in ``help(sympy_monoids)``.

        Returns
        =======

        Cone
            It has a coordinate for each row.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone.from_columns([[1, 0], [2, 3]]).rays()
        ((0, 1), (1, 2))

        See Also
        ========

        from_rows, from_inequalities
        """
        return _cone(Cone, as_rational_columns(A, "the matrix"), ([], 0), False)

    @staticmethod
    def from_inequalities(A: MatrixLike, equations: MatrixLike | None = None) -> Cone:
        """Return the points with ``A*x >= 0`` and ``equations*x = 0``.

        Parameters
        ==========

        A : matrix
            A rational matrix, with a row for each inequality. No signs are assumed beyond these.
        equations : matrix, optional
            A rational matrix, with a row for each equation.

        Returns
        =======

        Cone
            The cone.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone.from_inequalities([[1, 0, 0], [0, 1, 0]], equations=[[1, 1, -2]]).rays()
        ((0, 2, 1), (2, 0, 1))

        See Also
        ========

        rays, facets, Polytope.from_inequalities
        """
        others = as_rational_rows(() if equations is None else equations, "the equations")
        return _cone(Cone, as_rational_rows(A, "the inequalities"), others, True)

    def __contains__(self, point: VectorLike) -> bool:
        return self._model.contains(cleared(as_point(point, self._model.width)))

    def __and__(self, other: Cone) -> Cone:
        return self.intersection(other)

    def intersection(self, other: Cone) -> Cone:
        """Return the common points of two cones; also written ``C & D``.

        Parameters
        ==========

        other : Cone
            A cone with as many coordinates.

        Returns
        =======

        Cone
            The cone of the inequalities of both.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (2, 3)]).intersection(Cone([(1, 1), (0, 1)])).rays()
        ((1, 1), (2, 3))

        See Also
        ========

        is_subset, dual
        """
        return as_cone(self._model.intersection(self._sibling(other)))

    def dimension(self) -> int:
        """Return the dimension of the span.

        Returns
        =======

        int
            At most the number of coordinates.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 1, 0), (2, 2, 0)]).dimension()
        1

        See Also
        ========

        equations, lineality
        """
        return self._model.dimension

    def rays(self) -> Matrix:
        """Return the extreme rays: the generators that cannot be left out.

        With ``lineality()`` they generate the cone.

        Returns
        =======

        tuple of tuples of int
            A primitive vector on each, sorted; orthogonal to the lineality.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (-1, 0), (5, 2)]).rays()
        ((0, 1),)

        See Also
        ========

        facets, hilbert_basis, lineality

        References
        ==========

        .. [1] Fukuda and Prodon, Double description method revisited (1996).
        """
        return tuple(self._model.rays())

    def lineality(self) -> Matrix:
        """Return a basis of the integer points in the largest subspace of the cone.

        Returns
        =======

        tuple of tuples of int
            The vectors; none for a pointed cone.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (-1, 0), (5, 2)]).lineality()
        ((1, 0),)

        See Also
        ========

        is_pointed, rays
        """
        return up_to_sign(shortened(self._model.lineality()))

    @property
    def is_pointed(self) -> bool:
        """Whether the cone holds no line.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone.from_inequalities([[1, 0]]).is_pointed
        False

        See Also
        ========

        lineality
        """
        return not self._model.lineality()

    @property
    def is_zero(self) -> bool:
        """Whether the origin is the only point.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(0, 0)]).is_zero
        True

        See Also
        ========

        dimension
        """
        return not self.dimension()

    @property
    def is_finite(self) -> bool:
        """The same as ``is_zero``.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (2, 3)]).is_finite
        False

        See Also
        ========

        is_zero
        """
        return self.is_zero

    is_positive = ambiguous("is_positive", "see is_pointed and rays()")
    is_nonnegative = ambiguous("is_nonnegative", "see is_pointed and rays()")

    def dual(self) -> Cone:
        """Return the cone of the forms that are non-negative on this one.

        Its rays are this cone's facets, and the other way round.

        Returns
        =======

        Cone
            The dual cone.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (2, 3)]).dual().rays()
        ((0, 1), (3, -2))

        See Also
        ========

        facets, from_inequalities
        """
        return as_cone(self._model.dual())

    def triangulation(self) -> tuple[Matrix, ...]:
        """Return simplicial cones that tile this one, with no new rays.

        A cone is simplicial if its rays are linearly independent. The lineality is to be added to
        each.

        Returns
        =======

        tuple of tuples of vectors
            Each simplicial cone, by its rays.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(0, 0, 1), (0, 1, 1), (1, 0, 1), (1, 1, 1)]).triangulation()
        (((0, 0, 1), (0, 1, 1), (1, 1, 1)), ((0, 0, 1), (1, 0, 1), (1, 1, 1)))

        See Also
        ========

        rays, hilbert_basis

        References
        ==========

        .. [1] Bruns and Ichim, Normaliz: algorithms for affine monoids and rational cones, J.
           Algebra 324 (2010).
        """
        rays, frame = self.rays(), Frame(self._model)
        simplices = triangulation(frame.directions(rays), frame.cone.facets())
        return tuple(
            tuple(map(rays.__getitem__, s))
            for s in watched(sorted(map(sorted, watched(simplices))))
        )

    @also_accepts("method")
    def hilbert_basis(
        self,
        lattice: Lattice | MatrixLike | None = None,
        *,
        method: ConeMethod = "auto",
        engine: PlainEngineName = "auto",
    ) -> Matrix:
        """Return the least set of integer points of which all the cone's integer points are sums.

        If the cone holds a line there is a choice, and a basis of the units comes in both signs.

        Parameters
        ==========

        lattice : Lattice or matrix, optional
            Take only the points of this lattice, or of the one that these rows generate; by default
            all of Zⁿ.
        method : str, default "auto"
            The algorithm: ``"primal"`` triangulates and ``"project-and-lift"`` completes. With
            ``"auto"`` they race.
        engine : str, default "auto"
            What runs the algorithm: ``"c"`` or ``"python"``; ``"auto"`` is the faster.

        Returns
        =======

        tuple of tuples of int
            The vectors, sorted.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (2, 3)]).hilbert_basis()
        ((1, 0), (1, 1), (2, 3))
        >>> Cone([(1, 0), (2, 3)]).hilbert_basis(lattice=[(2, 0), (0, 1)])
        ((2, 0), (2, 1), (2, 2), (2, 3))

        See Also
        ========

        semigroup, rays, hilbert_series, Lattice.hilbert_basis

        References
        ==========

        .. [1] Bruns and Ichim, Normaliz: algorithms for affine monoids and rational cones, J.
           Algebra 324 (2010). The time grows with the determinants of the rays.
        """
        choose("method", method, CONE_METHODS)
        if lattice is None:
            return self._hilbert_basis(None, method, engine)
        own = model_of(lattice if isinstance(lattice, Lattice) else Lattice(lattice))
        if own.width != self._model.width:
            raise ValueError(
                f"the lattice has {own.width} coordinates, but the cone has {self._model.width}"
            )
        return self._hilbert_basis(tuple(map(tuple, own.hermite)), method, engine)

    def semigroup(self, lattice: Lattice | MatrixLike | None = None) -> AffineSemigroup:
        """Return the semigroup of the cone's integer points.

        Parameters
        ==========

        lattice : Lattice or matrix, optional
            Take only the points of this lattice; by default all of Zⁿ.

        Returns
        =======

        AffineSemigroup
            A normal semigroup, whose generators are the Hilbert basis.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (2, 3)]).semigroup()
        AffineSemigroup([(1, 0), (1, 1), (2, 3)])

        See Also
        ========

        hilbert_basis, AffineSemigroup.cone
        """
        atoms = Atoms(self.hilbert_basis(lattice), self._model.width)
        return public_class("AffineSemigroup")(atoms)

    @also_accepts(weights="grading")
    def hilbert_series(self, t: Variables, grading: MatrixLike | None = None) -> Expr:
        """Return the sum of ``t**degree`` over the integer points, as a rational function.

        Parameters
        ==========

        t : Symbol or sequence of Symbol
            The variable of the series; one for each row of a multigrading.
        grading : matrix, optional
            The linear form that gives the degree, or a matrix of them; by default the sum of the
            entries.

        Returns
        =======

        Expr
            The series.

        Raises
        ======

        ValueError
            If the grading is not positive on the cone.

        Examples
        ========

        >>> from sympy.abc import t
        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (1, 3)]).hilbert_series(t, [1, 0])
        (2*t + 1)/(1 - t)**2

        See Also
        ========

        hilbert_basis, Polytope.ehrhart_series

        References
        ==========

        .. [1] Köppe and Verdoolaege, Electron. J. Combin. 15 (2008).
        """
        return series_of(self._model, t, grading)

    def generating_function(self, symbols: Variables | None = None) -> Expr:
        """Return the sum of the lattice points' monomials, as a short sum of rational functions.

        Parameters
        ==========

        symbols : sequence of Symbol, optional
            One for each coordinate; by default ``x1, x2, ...``.

        Returns
        =======

        Expr
            A fraction for each of Barvinok's cones.

        Raises
        ======

        ValueError
            If the cone is not pointed.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (1, 1)]).generating_function([x, y])
        1/((1 - x)*(-x*y + 1))

        See Also
        ========

        hilbert_series, Polytope.generating_function

        References
        ==========

        .. [1] Barvinok, Math. Oper. Res. 19 (1994).
        """
        variables = as_symbols(symbols, self._model.width, "symbols")
        if not self.is_pointed:
            raise ValueError("the cone holds a whole line, so its series has no rational function")
        return short_sum(terms_of_cone(Frame(self._model)), variables)

    @once
    def _hilbert_basis(self, lattice: Matrix | None, method: str, engine: str) -> Matrix:
        with on_engine(engine):
            return cone_generators(Frame(self._model, lattice), method)

    def _maker(self) -> str:
        return "Cone.from_inequalities" if self._model.is_dual else "Cone"

    def _call(self) -> Call:
        name = "equations" if self._model.is_dual else "lines"
        return [list(self.args[0])], {name: list(self.args[1])} if self.args[1] else {}

    def _written(self, notation: Notation) -> Piece:
        vectors = [*self.args[0], *self.args[1], *map(negate, self.args[1])]
        name, star = (
            notation.sign("\\operatorname{cone}", "cone", "cone"),
            notation.sign("^{*}", "*", "*"),
        )
        return notation.row(
            name, notation.braced(notation.listing(vectors)), *[star] * self._model.is_dual
        )


_Rational = tuple[list[list[int | Fraction]], int]


def _cone(kind: type[Cone], vectors: _Rational, lines: _Rational, is_dual: bool) -> Cone:
    sizes = {size for rows, size in (vectors, lines) if rows or size}
    if len(sizes) > 1:
        raise ValueError(
            f"the vectors of a cone must have one length, not {min(sizes)} and {max(sizes)}"
        )
    hull = Hull(map(cleared, vectors[0]), list(map(cleared, lines[0])), max(sizes, default=0))
    return as_cone(IntCone(hull, is_dual), kind)


def as_cone(cone: IntCone, kind: type[Cone] = Cone) -> Cone:
    """Return the public object for a plain cone. A zero keeps the size if there are no vectors."""
    vectors = integer_rows(cone.hull.vectors or [(0,) * cone.width])
    return with_model(kind, cone, vectors, integer_rows(cone.hull.lines), S(cone.is_dual))
