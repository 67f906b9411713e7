"""The public class ``Polytope``."""

from __future__ import annotations

from fractions import Fraction

from sympy import Add, Eq, Expr, Ge, Rational, S, Tuple, factorial, sqrt
from sympy.geometry.entity import GeometryEntity
from sympy.logic.boolalg import Boolean

from ..base.inputs.expressions import as_expression
from ..base.inputs.tables import as_point, as_rational_columns, as_rational_rows
from ..base.inputs.variables import as_symbols, in_default_order, numbered, variables_of
from ..base.notation import Notation, Piece
from ..base.objects import ambiguous, with_model
from ..base.polynomials import terms_of
from ..base.series import counting_expression, sum_of_fractions
from ..base.types import (
    CountMethod,
    MatrixLike,
    PolynomialLike,
    SystemLike,
    Variable,
    Variables,
    VectorLike,
)
from ..control import watched
from ..core.cones.cone import IntCone
from ..core.cones.primal import is_generated
from ..core.counting.generating import terms_of_polytope
from ..core.counting.integrals import moments, squared_covolume
from ..core.counting.slices import Slices, box_of, volume_under
from ..core.lattices.lattice import IntLattice
from ..core.linear.matrices import arranged
from ..core.memo import building, once
from ..core.races import with_size_check
from ..core.systems.choice import AUTO, COUNT_METHODS, LATTICE, is_boxed, size_of
from ..core.systems.constraints import Constraint, System
from ..core.vectors import Matrix, cleared, transpose, unit
from ..errors import choose
from ..ideals.lattice_ideal import LatticeIdeal
from ..lattices.lattice import as_lattice
from ..plotting.canvas import Axes, check_size
from ..plotting.polytopes import draw_polytope
from .cone import Cone, as_cone
from .halfspaces import as_relations, as_vertices, cone_over, relations_of
from .polyhedron import Polyhedron
from .series import short_sum


class Polytope(Polyhedron):
    """The convex hull of some rational points.

    ``p in P`` tests membership, ``<=`` inclusion, and ``&`` is the intersection.

    Parameters
    ==========

    points : matrix or GeometryEntity
        A list of points, or a polygon or a segment of ``sympy.geometry``. One of SymPy's matrices
        gives its columns, and any other table its rows; ``from_rows`` and ``from_columns`` leave no
        doubt.
    symbols : Symbol or sequence of Symbol, optional
        If these are given, the first argument is relations, as for ``from_inequalities``.

    Examples
    ========

    >>> from sympy.abc import k
    >>> from sympy_monoids import Polytope
    >>> P = Polytope([(0, 0), (2, 0), (0, 3)])
    >>> (1, 1) in P, P.count(), P.ehrhart_polynomial(k)
    (True, 7, 3*k**2 + 3*k + 1)

    See Also
    ========

    Polytope.from_inequalities, Polytope.from_rows, Polytope.from_columns, Cone

    References
    ==========

    .. [1] Beck and Robins, Computing the Continuous Discretely (2007).
    """

    def __new__(
        cls, points: MatrixLike | GeometryEntity, symbols: Variables | None = None
    ) -> Polytope:
        if symbols is not None:
            relations, variables = as_relations(points), as_symbols(symbols, what="symbols")
            return with_model(
                cls, cone_over(relations, variables), Tuple(*relations), Tuple(*variables)
            )
        return _hull(*as_vertices(points), cls)

    @staticmethod
    def from_rows(A: MatrixLike) -> Polytope:
        """Return the convex hull of the rows of a matrix, whatever its type.

        Parameters
        ==========

        A : matrix
            A rational matrix. See *Matrices* in ``help(sympy_monoids)``.

        Returns
        =======

        Polytope
            It has a coordinate for each column.

        Examples
        ========

        >>> from sympy import Matrix
        >>> from sympy_monoids import Polytope
        >>> Polytope.from_rows(Matrix([[0, 1], [2, 3]])).vertices()
        ((0, 1), (2, 3))

        See Also
        ========

        from_columns, from_inequalities
        """
        return _hull(*as_rational_rows(A, "the matrix"))

    @staticmethod
    def from_columns(A: MatrixLike) -> Polytope:
        """Return the convex hull of the columns of a matrix, whatever its type.

        Parameters
        ==========

        A : matrix
            A rational matrix. See *Matrices* in ``help(sympy_monoids)``.

        Returns
        =======

        Polytope
            It has a coordinate for each row.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope.from_columns([[0, 1], [2, 3]]).vertices()
        ((0, 2), (1, 3))

        See Also
        ========

        from_rows, from_inequalities
        """
        return _hull(*as_rational_columns(A, "the matrix"))

    @staticmethod
    def from_inequalities(relations: SystemLike, symbols: Variables | None = None) -> Polytope:
        """Return the real solutions of some linear inequalities and equations.

        Parameters
        ==========

        relations : sequence of relations
            Made with ``<=``, ``>=`` and ``Eq``, with rational coefficients. No signs are assumed
            beyond these and the symbols' own assumptions.
        symbols : Symbol or sequence of Symbol, optional
            The coordinates, in order; by default in SymPy's order.

        Returns
        =======

        Polytope
            The polytope, which may be empty.

        Raises
        ======

        ValueError
            If the solutions are unbounded, or an inequality is strict.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import Polytope
        >>> Polytope.from_inequalities([x >= 0, y >= 0, 2*x + y <= 3], [x, y]).vertices()
        ((0, 0), (0, 3), (3/2, 0))

        See Also
        ========

        vertices, Cone.from_inequalities, solve_integers
        """
        listed = as_relations(relations)
        return Polytope(
            listed, in_default_order(variables_of(listed)) if symbols is None else symbols
        )

    def __contains__(self, point: VectorLike) -> bool:
        return self._model.contains(cleared([*as_point(point, self._model.width - 1), 1]))

    def __and__(self, other: Polytope) -> Polytope:
        return self.intersection(other)

    def intersection(self, other: Polytope) -> Polytope:
        """Return the common points of two polytopes; also written ``P & Q``.

        Parameters
        ==========

        other : Polytope
            A polytope with as many coordinates.

        Returns
        =======

        Polytope
            The polytope of the inequalities of both.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([0, 2]).intersection(Polytope([1, 5])).vertices()
        ((1,), (2,))

        See Also
        ========

        is_subset
        """
        return of_cone(self._model.intersection(self._sibling(other)))

    def dimension(self) -> int:
        """Return the dimension of the affine hull.

        Returns
        =======

        int
            -1 if there is no point.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(1, 0, 0), (0, 1, 0), (0, 0, 1)]).dimension()
        2

        See Also
        ========

        equations, f_vector
        """
        return self._model.dimension - 1

    def vertices(self) -> tuple[tuple[int | Rational, ...], ...]:
        """Return the vertices: the points that cannot be left out of the hull.

        Returns
        =======

        tuple of tuples of int or Rational
            The points, sorted.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([0, 1, 3]).vertices()
        ((0,), (3,))

        See Also
        ========

        facets, lattice_points

        References
        ==========

        .. [1] Fukuda and Prodon, Double description method revisited (1996).
        """
        points = (
            tuple(Rational(a, ray[-1]) if a % ray[-1] else a // ray[-1] for a in ray[:-1])
            for ray in watched(self._model.rays())
        )
        return tuple(sorted(points))

    def facets(self) -> Matrix:
        return super().facets() if self.dimension() > 0 else ()

    def inequalities(self, symbols: Variables | None = None) -> tuple[Boolean, ...]:
        """Return relations that describe the polytope: its equations, and one for each facet.

        In a polytope of lower dimension, many inequalities cut out the same facet. ``facets`` gives
        the one that is orthogonal to the equations, and this method one with small coefficients.

        Parameters
        ==========

        symbols : sequence of Symbol, optional
            The coordinates; by default those of its inequalities, or else ``x1, x2, ...``.

        Returns
        =======

        tuple of relations
            Each has coprime integers on the left. ``from_inequalities`` reads them back.

        Examples
        ========

        >>> from sympy.abc import x, y, z
        >>> from sympy_monoids import Polytope
        >>> Polytope([(2, 0, 0), (0, 2, 0), (0, 0, 2)]).inequalities([x, y, z])
        (Eq(x + y + z, 2), x >= 0, y >= 0, z >= 0)

        See Also
        ========

        facets, equations, from_inequalities
        """
        variables = self._coordinates(symbols)
        if self.dimension() < 0:
            return (S.false,)
        return relations_of(self._model, self.equations(), self.facets(), variables)

    def cone(self) -> Cone:
        """Return the cone over the polytope.

        Its points with the last coordinate ``k`` are the ``k``-th multiple of the polytope.

        Returns
        =======

        Cone
            A cone with one more coordinate.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([0, 3]).cone().rays()
        ((0, 1), (3, 1))

        See Also
        ========

        ehrhart_series, Cone.hilbert_basis
        """
        return as_cone(self._model)

    def count(self, query: object = None, *, method: CountMethod = "auto") -> int:
        """Return the number of lattice points, without listing them.

        Parameters
        ==========

        query : object, optional
            With this, the method is SymPy's count of matching subexpressions.
        method : str, default "auto"
            The algorithm: ``"graph"`` and ``"search"`` suit many small unknowns, and ``"lattice"``
            few with large values. ``"auto"`` estimates, and races them.

        Returns
        =======

        int
            The number of integer points, on the boundary too.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (10**20, 0), (0, 10**20)]).count()
        5000000000000000000150000000000000000001

        See Also
        ========

        lattice_points, ehrhart_polynomial, count_solutions

        References
        ==========

        .. [1] Barvinok, Math. Oper. Res. 19 (1994). In a fixed dimension the time is polynomial in
           the digits of the input.
        """
        if query is not None:
            return super().count(query)
        choose("method", method, COUNT_METHODS)
        if method == LATTICE or (method == AUTO and not self._model.is_dual):
            return self._slices().count()
        return size_of(self._system(method), method, lambda: self._slices().count()) or 0

    def _system(self, method: str) -> System:
        """Return the inequalities; on demand with the box of the vertices, if they need it."""
        cone, size = self._model, self._model.width - 1
        equations = cone.hull.lines if cone.is_dual else cone.equations()
        rows = [Constraint(tuple(row[:-1]), -row[-1]) for row in equations]
        rows += [Constraint(row[:-1], -row[-1], 0, True) for row in cone.inequalities()]
        if method != AUTO and not is_boxed(System(tuple(rows), size, is_natural=False)):
            for j, side in enumerate(box_of(cone.rays(), 1) if cone.rays() else []):
                rows.append(Constraint(unit(j, size), side.start, 0, True))
                rows.append(Constraint(unit(j, size, -1), 1 - side.stop, 0, True))
        return System(tuple(rows), size, is_natural=False)

    def volume(self) -> Expr:
        """Return the Euclidean volume, in the polytope's own dimension.

        Returns
        =======

        Expr
            A rational number; in a lower dimension, times a square root. A point has 1, and the
            empty polytope 0.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (2, 0), (0, 3)]).volume(), Polytope([(1, 0), (0, 1)]).volume()
        (3, sqrt(2))

        See Also
        ========

        normalized_volume, integrate
        """
        if self.dimension() < 0:
            return S.Zero
        cell = sqrt(squared_covolume(self._slices()))
        return self.normalized_volume() * cell / factorial(self.dimension())

    def integrate(self, f: PolynomialLike, symbols: Variables | None = None) -> Expr:
        """Return the integral of a polynomial, for the Euclidean measure of the polytope's span.

        Parameters
        ==========

        f : Expr
            A polynomial in the coordinates. Other symbols count as coefficients.
        symbols : sequence of Symbol, optional
            The coordinates; by default those of the inequalities, or ``x1, x2, ...``.

        Returns
        =======

        Expr
            The exact value.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (1, 0), (0, 1)]).integrate(x*y, [x, y])
        1/24

        See Also
        ========

        volume, count_solutions

        References
        ==========

        .. [1] Baldoni, Berline, De Loera, Köppe and Vergne, How to integrate a polynomial over a
           simplex, Math. Comp. 80 (2011).
        """
        terms = terms_of(f, self._coordinates(symbols))
        if self.dimension() < 0 or not terms:
            return S.Zero
        found = moments(self._slices(), terms)
        total = Add(*[c * Rational(found[m]) for m, c in terms.items()])
        return total * sqrt(squared_covolume(self._slices()))

    def generating_function(self, symbols: Variables | None = None) -> Expr:
        """Return the sum of the lattice points' monomials, as a short sum of rational functions.

        In a fixed dimension, its length is polynomial in the digits of the vertices.

        Parameters
        ==========

        symbols : sequence of Symbol, optional
            One for each coordinate; by default those of the inequalities, or ``x1, x2, ...``.

        Returns
        =======

        Expr
            A fraction for each of Barvinok's cones.

        Examples
        ========

        >>> from sympy.abc import x
        >>> from sympy_monoids import Polytope
        >>> Polytope([(0,), (1000,)]).generating_function([x])
        x**1000/(1 - 1/x) + 1/(1 - x)

        See Also
        ========

        count, Cone.generating_function

        References
        ==========

        .. [1] Barvinok, Math. Oper. Res. 19 (1994).
        """
        return short_sum(terms_of_polytope(self._slices()), self._coordinates(symbols))

    def _coordinates(self, symbols: Variables | None) -> tuple[Variable, ...]:
        if symbols is None and self.args[1:]:
            return tuple(self.args[1])
        return as_symbols(symbols, self._model.width - 1, "symbols")

    @once
    def lattice_points(self) -> Matrix:
        """Return the integer points.

        Returns
        =======

        tuple of tuples of int
            The points, sorted.

        Raises
        ======

        ValueError
            If there are too many to list.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (2, 0), (0, 1)]).lattice_points()
        ((0, 0), (0, 1), (1, 0), (2, 0))

        See Also
        ========

        count, vertices
        """
        if not (slices := self._slices()).has_level(1):
            return ()
        with building():
            points = with_size_check(slices.listed, lambda: slices.check_size("; see count"))
            return tuple(arranged(points, range(self._model.width - 1)))

    @once
    def normalized_volume(self) -> Rational:
        """Return the volume in units of the smallest lattice simplex of its span.

        In full dimension ``d`` that is ``d!`` times the Euclidean volume. Normaliz calls it the
        multiplicity.

        Returns
        =======

        Rational
            The volume, which is an integer if the vertices are.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (1, 0), (0, 1), (1, 1)]).normalized_volume()
        2

        See Also
        ========

        ehrhart_polynomial, count

        References
        ==========

        .. [1] Beck and Robins, Computing the Continuous Discretely (2007), chapter 3.
        """
        is_flat = bool(self._model.equations())
        return Rational(self._slices().volume() if is_flat else volume_under(self._model))

    def ehrhart_series(self, t: Variable) -> Expr:
        """Return the generating function of the numbers of lattice points in the multiples.

        The coefficient of :math:`t^k` is the count for the ``k``-th multiple. For integer vertices
        the numerator has the h*-vector.

        Parameters
        ==========

        t : Symbol
            The variable of the result.

        Returns
        =======

        Expr
            A rational function.

        Examples
        ========

        >>> from sympy.abc import t
        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (1, 0), (0, 1), (1, 1)]).ehrhart_series(t)
        (t + 1)/(1 - t)**3

        See Also
        ========

        ehrhart_polynomial, Cone.hilbert_series

        References
        ==========

        .. [1] Köppe and Verdoolaege, Electron. J. Combin. 15 (2008).
        """
        symbols, slices = as_symbols([t], what="the series' variables"), self._slices()
        return sum_of_fractions(
            slices.series() if slices.step else {}, symbols, lambda e: (e * slices.step,)
        )

    def ehrhart_polynomial(self, k: Variable) -> Expr:
        """Return the number of lattice points in the ``k``-th multiple, as a formula.

        Parameters
        ==========

        k : Symbol
            The variable of the result.

        Returns
        =======

        Expr
            A polynomial for integer vertices. For rational ones its coefficients are periodic in
            ``k``.

        Examples
        ========

        >>> from sympy.abc import k
        >>> from sympy_monoids import Polytope
        >>> Polytope([0, 0.5]).ehrhart_polynomial(k)
        k/2 + Piecewise((1, Eq(Mod(k, 2), 0)), (1/2, True))

        See Also
        ========

        ehrhart_series, count

        References
        ==========

        .. [1] Beck and Robins, Computing the Continuous Discretely (2007), chapter 3.
        """
        return counting_expression(self._slices().formula(), as_expression(k))

    @property
    def is_normal(self) -> bool:
        """Whether the lattice points of each multiple are sums of the polytope's own.

        This is also called the integer decomposition property.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0, 0), (1, 1, 0), (1, 0, 1), (0, 1, 1)]).is_normal
        False

        See Also
        ========

        cone, toric_ideal
        """
        if not self.is_integer:
            return False
        frame = self._slices().frame
        return self.dimension() <= 2 or is_generated(
            frame.cone, frame.coordinates([(*p, 1) for p in watched(self.lattice_points())])
        )

    @property
    def is_integer(self) -> bool:
        """Whether every vertex is a lattice point.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([0, 0.5]).is_integer
        False

        See Also
        ========

        vertices
        """
        return all(ray[-1] == 1 for ray in self._model.rays())

    @property
    def is_zero(self) -> bool:
        """Whether the origin is the only point.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0)]).is_zero
        True

        See Also
        ========

        dimension
        """
        return self.dimension() == 0 and not any(self.vertices()[0])

    is_finite = ambiguous("is_finite", "it is bounded; see dimension() and count()")

    def toric_ideal(self, gens: Variables | None = None) -> LatticeIdeal:
        """Return the homogeneous relations between the lattice points.

        It is the ideal of the projective toric variety that they define.

        Parameters
        ==========

        gens : Symbol or sequence of Symbol, optional
            A variable for each of ``lattice_points()``; by default ``x1, x2, ...``.

        Returns
        =======

        LatticeIdeal
            A homogeneous prime ideal.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([0, 2]).toric_ideal().generating_set()
        {x1*x3 - x2**2}

        See Also
        ========

        lattice_points, is_normal

        References
        ==========

        .. [1] Sturmfels, Gröbner Bases and Convex Polytopes (1996), chapter 13.
        """
        points = [(*point, 1) for point in self.lattice_points()]
        return LatticeIdeal(as_lattice(IntLattice.kernel(transpose(points, 0), len(points))), gens)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw a polytope in the plane or in space, with its lattice points.

        Parameters
        ==========

        ax : matplotlib Axes, optional
            Where to draw; by default a new figure.

        Returns
        =======

        matplotlib Axes
            The axes that were drawn on.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> ax = Polytope([(0, 0), (2, 0), (0, 3)]).plot()
        >>> [text.get_text() for text in ax.get_legend().get_texts()]
        ['lattice points', 'vertices']

        See Also
        ========

        lattice_points, vertices
        """
        if (size := self._model.width - 1) not in (2, 3):
            raise ValueError(f"only polytopes with 2 or 3 coordinates can be drawn, not {size}")
        check_size(self.count())
        return draw_polytope(self._model, self.lattice_points(), ax)

    @once
    def _slices(self) -> Slices:
        return Slices(self._model)

    def _maker(self) -> str:
        return "Polytope.from_inequalities" if self.args[1:] else "Polytope"

    def _written(self, notation: Notation) -> Piece:
        if self.args[1:]:
            return notation.braced(
                notation.show(self.args[1]), notation.bar(), notation.listing(self.args[0])
            )
        return notation.row(
            notation.sign("\\operatorname{conv}", "conv", "conv"),
            notation.braced(notation.listing(self.args[0])),
        )


def _hull(rows: list[list[int | Fraction]], size: int, kind: type[Polytope] = Polytope) -> Polytope:
    if size and not rows:
        return kind(S.false, numbered("x", size))
    cone = IntCone.spanned([cleared([*row, 1]) for row in watched(rows)], size + 1)
    points = [Tuple(*map(Rational, row), sympify=False) for row in watched(rows)]
    return with_model(kind, cone, Tuple(*points))


def of_cone(cone: IntCone) -> Polytope:
    """Return the polytope under a plain cone that is given by inequalities."""
    variables = (*numbered("x", cone.width - 1), S.One)
    sides = [
        [Add(*[a * x for a, x in zip(row, variables) if a]) for row in watched(rows)]
        for rows in (cone.hull.vectors, cone.hull.lines)
    ]
    return Polytope(
        [*(Ge(side, 0) for side in sides[0] if side != 1), *(Eq(side, 0) for side in sides[1])],
        variables[:-1],
    )
