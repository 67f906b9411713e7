"""Cofactors, syzygies, and the minimal free resolution of a quotient ring."""

from __future__ import annotations

from sympy import Expr, ImmutableMatrix

from ...base.betti import BettiTable
from ...base.spellings import also_accepts
from ...base.types import MatrixLike, PolynomialLike, VectorLike
from ...control import watched
from ...core.polynomials.orders import Grading
from ...errors import brief
from ...lattices.lattice import as_degrees
from .. import depth, resolutions
from ..cofactors import cofactors, syzygies
from ..graded import Graded
from ..ideal_base import IdealBase


class ResolutionsMixin(IdealBase):
    """The relations among the generators of a ``PolynomialIdeal``, and what follows from them."""

    @also_accepts(weights="grading")
    def betti_numbers(self, grading: MatrixLike | None = None) -> BettiTable:
        r"""Return the graded Betti numbers of the quotient ring.

        The number :math:`\beta_{i,d}` counts the generators of degree :math:`d` in step :math:`i`
        of the minimal free resolution. Step 1 has the generators of the ideal.

        Parameters
        ==========

        grading : matrix, optional
            A positive weight for each variable. A matrix, with a column for each variable, is a
            multigrading. By default all are 1; if the ideal is not homogeneous for those, they are
            the degrees of its map, or its only positive grading.

        Returns
        =======

        BettiTable
            A mapping from ``(i, d)``, which prints as in Macaulay2. Its ``totals()`` are the sums
            for each ``i``.

        Raises
        ======

        ValueError
            If the ideal is not homogeneous for the grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> B = toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).betti_numbers()
        >>> B[2, 3], B.totals()
        (2, (1, 3, 2))

        See Also
        ========

        free_resolution, projective_dimension, regularity, hilbert_series

        References
        ==========

        .. [1] Eröcal, Motsak, Schreyer and Steenpass, Refined algorithms to compute syzygies,
           J. Symbolic Comput. 74 (2016). The time can double with each variable.
        """
        return BettiTable(self._graded(grading).betti_numbers())

    def free_resolution(self, grading: MatrixLike | None = None) -> tuple[ImmutableMatrix, ...]:
        """Return the maps of a minimal free resolution of the quotient ring.

        Each matrix times the next is 0, and its columns generate the relations among those of the
        one before. No entry is a constant other than 0.

        Parameters
        ==========

        grading : matrix, optional
            The weights for which the entries are homogeneous, as in ``betti_numbers``.

        Returns
        =======

        tuple of ImmutableMatrix
            As many as the projective dimension. The first is the row of ``generating_set()``, or
            of other minimal generators if those are not homogeneous.

        Raises
        ======

        ValueError
            For the unit ideal, and for one that is not homogeneous for the grading.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> first, second = PolynomialIdeal([x**2, x*y, y**2]).free_resolution()
        >>> first, second.T.tolist()
        (Matrix([[x**2, x*y, y**2]]), [[-y, x, 0], [0, -y, x]])

        See Also
        ========

        betti_numbers, syzygies

        References
        ==========

        .. [1] La Scala and Stillman, Strategies for computing minimal free resolutions,
           J. Symbolic Comput. 26 (1998).
        """
        graded = self._graded(grading)
        row = self._fewest()
        if not graded.are_homogeneous(generators := list(map(self._polynomial, row))):
            generators = self._model.by_basis().minimal_generators()
            row = list(map(self._expression, generators))
        maps = resolutions.later_maps(self._model, generators)
        later = map(self._matrix, [len(row), *map(len, maps)], maps)
        return (ImmutableMatrix([row]), *later) if row else ()

    def syzygies(self) -> ImmutableMatrix:
        """Return a matrix whose columns generate the relations among the generators.

        The row of ``polys`` times the matrix is 0. The ideal needs no grading.

        Returns
        =======

        ImmutableMatrix
            It has a row for each of ``polys``. If those are homogeneous in a positive grading,
            no column can be spared.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import PolynomialIdeal
        >>> PolynomialIdeal([x*y - x, y**2 - 1]).syzygies().T
        Matrix([[-y - 1, x]])

        See Also
        ========

        free_resolution, express
        """
        generators = list(map(self._polynomial, self.polys))
        columns = syzygies(self._model.ring, self._cheap_grading(), generators)
        return self._matrix(len(generators), [dict(enumerate(own)) for own in columns])

    def express(self, f: PolynomialLike) -> tuple[Expr, ...]:
        """Write an element of the ideal as a combination of its generators.

        This is a proof of membership that ``expand`` alone can check.

        Parameters
        ==========

        f : Expr or Poly
            An element of the ideal.

        Returns
        =======

        tuple of Expr
            A polynomial factor for each of ``polys``.

        Raises
        ======

        ValueError
            If ``f`` is not in the ideal.

        Examples
        ========

        >>> from sympy.abc import x, y
        >>> from sympy_monoids import BinomialIdeal
        >>> BinomialIdeal([x - y, y**2]).express(x**2)
        (x + y, 1)

        See Also
        ========

        reduce, syzygies
        """
        if not self._model.contains(member := self._polynomial(f)):
            raise ValueError(f"{brief(f)} is not in the ideal")
        ring, generators = self._model.ring, list(map(self._polynomial, self.polys))
        found = cofactors(ring, self._cheap_grading(), generators, [member])[0]
        return tuple(map(self._expression, found))

    def projective_dimension(self) -> int:
        """Return the length of the minimal resolution of the quotient ring.

        Returns
        =======

        int
            The last step that has a Betti number.

        Raises
        ======

        ValueError
            For the unit ideal, and for one without a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).projective_dimension()
        2

        See Also
        ========

        betti_numbers, depth
        """
        return depth.projective_dimension(self._model)

    def depth(self) -> int:
        """Return the depth of the quotient ring.

        It is the length of the longest regular sequence of forms, and by Auslander and Buchsbaum
        the number of variables less the projective dimension.

        Returns
        =======

        int
            At most the dimension.

        Raises
        ======

        ValueError
            For the unit ideal, and for one without a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[4, 3, 1, 0], [0, 1, 3, 4]]).depth()
        1

        See Also
        ========

        projective_dimension, is_cohen_macaulay

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), Theorem 1.3.3.
        """
        return len(self.gens) - self.projective_dimension()

    @also_accepts(weights="grading")
    def regularity(self, grading: VectorLike | None = None) -> int:
        """Return the Castelnuovo-Mumford regularity of the quotient ring.

        The regularity of the ideal itself is 1 more.

        Parameters
        ==========

        grading : sequence of int, optional
            A positive weight for each variable; by default as in ``betti_numbers``.

        Returns
        =======

        int
            The last row of the Betti table.

        Raises
        ======

        ValueError
            For the unit ideal, and for one without a positive grading.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 2, 1, 0], [0, 1, 2, 3]]).regularity()
        1

        See Also
        ========

        betti_numbers
        """
        if grading is not None:
            grading = as_degrees(len(self.gens), grading, "the grading's weights")
        return depth.regularity(self._model, Grading(self._graded(grading).rows[0]))

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the quotient ring is Cohen-Macaulay: its depth equals its dimension.

        Raises
        ======

        UndecidedError
            For most ideals without a positive grading, unless they have dimension 0, are normal
            toric ideals, or are given as complete intersections.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[4, 3, 1, 0], [0, 1, 3, 4]]).is_cohen_macaulay
        False

        See Also
        ========

        depth, is_gorenstein

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), chapter 2.
        """
        return depth.is_cohen_macaulay(self._model)

    @property
    def is_gorenstein(self) -> bool:
        """Whether the quotient ring is Gorenstein: Cohen-Macaulay, and of type 1.

        Raises
        ======

        UndecidedError
            As for ``is_cohen_macaulay``.

        Examples
        ========

        >>> from sympy_monoids import toric_ideal
        >>> toric_ideal([[3, 4, 5]]).is_gorenstein, toric_ideal([[4, 6, 9]]).is_gorenstein
        (False, True)

        See Also
        ========

        is_cohen_macaulay, betti_numbers

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), chapter 3.
        """
        return depth.is_gorenstein(self._model)

    def _graded(self, grading: MatrixLike | None) -> Graded:
        return Graded(self._model, self.gens, grading, self._degrees_of_map())

    def _cheap_grading(self) -> Grading:
        return self._model.grading() or Grading.standard(len(self.gens))

    def _matrix(self, height: int, columns: resolutions.Columns) -> ImmutableMatrix:
        entries = {
            (i, j): self._expression(f)
            for j, column in enumerate(watched(columns))
            for i, f in column.items()
            if f
        }
        return ImmutableMatrix.from_dok(height, len(columns), entries)
