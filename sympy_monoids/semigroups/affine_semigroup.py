"""The public class ``AffineSemigroup``."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from ..base.inputs.tables import as_columns, as_entries, as_generators, as_matrix, is_sequence
from ..base.objects import integer_rows, with_model
from ..base.spellings import also_accepts
from ..base.types import ConeMethod, Element, MatrixLike, PlainEngineName, VectorLike
from ..control import watched
from ..core.linear.echelon import hermite
from ..core.memo import once
from ..core.vectors import Vector, add, unit
from ..errors import UndecidedError
from ..lattices.lattice import Lattice
from ..plotting.canvas import Axes
from ..plotting.semigroups import planar_semigroup
from ..polyhedra.cone import Atoms, Cone, as_cone
from . import checks, saturation, syzygies
from .apery import Simplicial, Staircase, extremal_atoms
from .cancellative_monoid import CancellativeMonoid
from .generators import Generators
from .gluings import gluings
from .models import Monoid
from .saturation import ClassGroup


class AffineSemigroup(CancellativeMonoid):
    """The sums of some integer vectors.

    It has all that a ``CancellativeMonoid`` has, and also what depends on its cone. ``v in S``
    tests membership, and ``<=`` inclusion.

    Parameters
    ==========

    generators : matrix
        A list of vectors. One of SymPy's matrices gives its columns, and any other table its rows;
        ``from_rows`` and ``from_columns`` leave no doubt.

    Examples
    ========

    >>> from sympy_monoids import AffineSemigroup
    >>> S = AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)])
    >>> (2, 2) in S, S.is_cohen_macaulay, S.is_buchsbaum
    (False, False, True)

    See Also
    ========

    AffineSemigroup.from_columns, AffineSemigroup.from_equations, NumericalSemigroup, Cone

    References
    ==========

    .. [1] Bruns and Gubeladze, Polytopes, Rings, and K-Theory (2009), chapter 2.
    """

    def __new__(cls, generators: MatrixLike) -> AffineSemigroup:
        if isinstance(generators, Atoms):
            return of_atoms(*generators)
        vectors, size = as_generators(generators)
        return with_model(cls, Monoid(vectors, (0,) * size), integer_rows(vectors))

    @staticmethod
    def from_rows(A: MatrixLike) -> AffineSemigroup:
        """Return the semigroup of the rows of a matrix, whatever its type.

        Parameters
        ==========

        A : matrix
            An integer matrix. See *Matrices* in ``help(sympy_monoids)``.

        Returns
        =======

        AffineSemigroup
            It has a generator for each row.

        Examples
        ========

        >>> from sympy import Matrix
        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup.from_rows(Matrix([[1, 0], [1, 3]]))
        AffineSemigroup([(1, 0), (1, 3)])

        See Also
        ========

        from_columns, from_equations
        """
        rows, size = as_matrix(A)
        return AffineSemigroup(rows or [(0,) * size])

    @staticmethod
    def from_matrix(A: MatrixLike) -> AffineSemigroup:
        """The same as ``from_columns``.

        Parameters
        ==========

        A : matrix
            An integer matrix.

        Returns
        =======

        AffineSemigroup
            It has a generator for each column.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup.from_matrix([[1, 1], [0, 3]])
        AffineSemigroup([(1, 0), (1, 3)])

        See Also
        ========

        from_columns
        """
        return AffineSemigroup.from_columns(A)

    @staticmethod
    def from_columns(A: MatrixLike) -> AffineSemigroup:
        """Return the semigroup of the columns of a matrix, whatever its type.

        Parameters
        ==========

        A : matrix
            An integer matrix. See *Matrices* in ``help(sympy_monoids)``.

        Returns
        =======

        AffineSemigroup
            It has a generator for each column.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup.from_columns([[1, 1, 1], [0, 1, 3]])
        AffineSemigroup([(1, 0), (1, 1), (1, 3)])

        See Also
        ========

        from_rows, from_equations, toric_ideal
        """
        columns, size = as_columns(A)
        return AffineSemigroup(columns or [(0,) * size])

    @staticmethod
    def from_equations(A: MatrixLike, moduli: VectorLike | None = None) -> AffineSemigroup:
        """Return the semigroup of the non-negative solutions of ``A*x = 0``.

        Such a semigroup is called full.

        Parameters
        ==========

        A : matrix
            An integer matrix. See *Matrices* in ``help(sympy_monoids)``.
        moduli : sequence of int, optional
            Equation ``i`` is read modulo ``moduli[i]``, where 0 means exactly.

        Returns
        =======

        AffineSemigroup
            Its generators are the Hilbert basis.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup.from_equations([[1, 1]], moduli=[2])
        AffineSemigroup([(0, 2), (1, 1), (2, 0)])

        See Also
        ========

        Lattice.hilbert_basis, solve_naturals
        """
        lattice = Lattice.kernel(A, moduli)
        return of_atoms(lattice.hilbert_basis(), lattice.ambient_dimension)

    def apery_set(self, elements: MatrixLike | Element | None = None) -> tuple[Any, ...]:
        """Return the members from which none of some elements can be subtracted.

        Every member is one of them plus a sum of those elements.

        Parameters
        ==========

        elements : element or list of elements, optional
            By default the least generators on the extremal rays.

        Returns
        =======

        tuple of elements
            The members, sorted.

        Raises
        ======

        ValueError
            If there are infinitely many.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 0), (1, 1), (0, 2)]).apery_set()
        ((0, 0), (1, 1))

        See Also
        ========

        is_cohen_macaulay, NumericalSemigroup.apery_set
        """
        atoms = self._model.atoms()
        if elements is not None:
            words = list(map(self._model.word, self._listed(elements)))
        elif self.is_simplicial:
            return self._model.elements(self._simplicial().apery_set())
        else:
            words = [unit(i, atoms.count) for i in self._rays()]
        return self._model.elements(Staircase(atoms, words).elements())

    @property
    def is_simplicial(self) -> bool:
        """Whether the cone has no line, and as many extremal rays as dimensions.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1)]).is_simplicial
        False

        See Also
        ========

        cone, apery_set
        """
        return self.is_pointed and len(self._model.nonzero().facets) == len(self._group())

    @property
    def is_normal(self) -> bool:
        """Whether the semigroup holds every point of its own group that lies in its cone.

        Exactly then the semigroup ring is integrally closed.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 0), (0, 2)]).is_normal
        True

        See Also
        ========

        normalization, holes
        """
        return saturation.is_normal(self._model.nonzero())

    @also_accepts("method")
    def normalization(
        self, *, method: ConeMethod = "auto", engine: PlainEngineName = "auto"
    ) -> AffineSemigroup:
        """Return the points of the semigroup's own group that lie in its cone.

        Its ring is the integral closure of this semigroup's. For all the integer points of the
        cone, take ``cone().semigroup()``.

        Parameters
        ==========

        method : str, default "auto"
            The algorithm: ``"primal"`` triangulates and ``"project-and-lift"`` completes. With
            ``"auto"`` they race.
        engine : str, default "auto"
            What runs the algorithm: ``"c"`` or ``"python"``; ``"auto"`` is the faster.

        Returns
        =======

        AffineSemigroup
            A normal semigroup, by its Hilbert basis.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(1, 0), (1, 1), (1, 3)]).normalization()
        AffineSemigroup([(1, 0), (1, 1), (1, 2), (1, 3)])

        See Also
        ========

        is_normal, holes, Cone.semigroup

        References
        ==========

        .. [1] Bruns and Ichim, Normaliz: algorithms for affine monoids and rational cones, J.
           Algebra 324 (2010).
        """
        atoms = saturation.normal_generators(self._model.nonzero(), method, engine)
        return of_atoms(atoms, len(self.moduli))

    def cone(self) -> Cone:
        """Return the cone of the generators.

        Returns
        =======

        Cone
            Their non-negative real combinations.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 0), (1, 1), (1, 3)]).cone().rays()
        ((1, 0), (1, 3))

        See Also
        ========

        normalization, Cone.semigroup
        """
        return as_cone(saturation.cone_of(self._model.nonzero()))

    def holes(self) -> tuple[Any, ...]:
        """Return the points of the normalization that the semigroup lacks.

        Returns
        =======

        tuple of elements
            The points, sorted.

        Raises
        ======

        ValueError
            If there are infinitely many. It shows a family of them.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).holes()
        ((2, 2),)

        See Also
        ========

        gaps, normalization
        """
        return (
            ()
            if self.is_normal
            else self._model.elements(saturation.missing_points(self._model, True))
        )

    def class_group(self) -> ClassGroup:
        """Return the divisor class group of the ring of a normal semigroup.

        It is trivial exactly when the ring is factorial.

        Returns
        =======

        ClassGroup
            It has the ``rank``, and the invariant factors of the ``torsion``.

        Raises
        ======

        ValueError
            If the semigroup is not normal.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 0), (1, 1), (0, 2)]).class_group()
        ClassGroup(rank=0, torsion=(2,))

        See Also
        ========

        is_normal, normalization

        References
        ==========

        .. [1] Bruns and Gubeladze, Polytopes, Rings, and K-Theory (2009), §4.F.
        """
        return saturation.class_group(self._model.nonzero())

    @once
    def gaps(self) -> tuple[Any, ...]:
        """Return the integer points of the cone that the semigroup lacks.

        Returns
        =======

        tuple of elements
            The points, sorted.

        Raises
        ======

        ValueError
            If there are infinitely many. It shows a family of them.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 0), (3, 0), (0, 1), (1, 1)]).gaps()
        ((1, 0),)

        See Also
        ========

        holes, genus
        """
        return self._model.elements(saturation.missing_points(self._model, False))

    def genus(self) -> int:
        """Return the number of gaps.

        Returns
        =======

        int
            How many integer points of the cone the semigroup lacks.

        Raises
        ======

        ValueError
            If there are infinitely many.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 0), (3, 0), (0, 1), (1, 1)]).genus()
        1

        See Also
        ========

        gaps
        """
        return len(self.gaps())

    def pseudo_frobenius_elements(self) -> tuple[Any, ...]:
        """Return the gaps that every non-zero element moves into the semigroup.

        Returns
        =======

        tuple of elements
            The points, sorted.

        Raises
        ======

        ValueError
            If there are infinitely many gaps.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(3, 0), (4, 0), (0, 1), (1, 1), (2, 1)]).pseudo_frobenius_elements()
        ((5, 0),)

        See Also
        ========

        gaps, NumericalSemigroup.pseudo_frobenius_numbers
        """
        gaps = dict.fromkeys(self.gaps())
        return tuple(
            x
            for x in watched(gaps)
            if not any(add(x, a) in gaps for a in self._model.nonzero().vectors)
        )

    def gluings(self) -> tuple[tuple[tuple[Any, ...], ...], ...]:
        """Return the ways to split the minimal generators into two parts that one relation joins.

        Then presentations of the two parts, with that relation, are one of the whole.

        Returns
        =======

        tuple of pairs
            Each split, as two tuples of generators.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(2, 0), (0, 2), (1, 1)]).gluings()
        ((((0, 2), (2, 0)), ((1, 1),)),)

        See Also
        ========

        is_complete_intersection, NumericalSemigroup.glue

        References
        ==========

        .. [1] Rosales and García-Sánchez, Numerical Semigroups (2009), chapter 8.
        """
        return tuple(tuple(map(self._model.elements, parts)) for parts in gluings(self._model))

    @property
    def is_uniquely_presented(self) -> bool:
        """Whether the minimal generators have just one minimal presentation.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([3, 4, 5]).is_uniquely_presented
        True

        See Also
        ========

        minimal_presentation, betti_elements
        """
        return all(self.denumerant(b) == 2 for b in self.betti_elements())

    @property
    def is_complete_intersection(self) -> bool:
        """Whether the minimal generators need no more relations than their lattice has rank.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([4, 6, 9]).is_complete_intersection
        True

        See Also
        ========

        gluings, minimal_presentation
        """
        return self._model.atoms().lattice.is_complete_intersection()

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the semigroup ring is Cohen-Macaulay, in characteristic 0.

        That is, its depth equals its dimension. For another characteristic, ask a
        ``SemigroupRing``.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(3, 0), (2, 1), (0, 3)]).is_cohen_macaulay
        True

        See Also
        ========

        depth, is_gorenstein, is_buchsbaum

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), chapter 6.
        """
        return (
            self._simplicial().is_cohen_macaulay()
            if self.is_simplicial
            else syzygies.is_cohen_macaulay(self._model, 0)
        )

    @property
    def is_gorenstein(self) -> bool:
        """Whether the semigroup ring is Gorenstein, in characteristic 0.

        That is, it is Cohen-Macaulay and has type 1. For a numerical semigroup this means
        symmetric.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(3, 0), (2, 1), (1, 2), (0, 3)]).is_gorenstein
        False

        See Also
        ========

        type, is_cohen_macaulay

        References
        ==========

        .. [1] Bruns and Herzog, Cohen-Macaulay Rings (1993), chapter 6.
        """
        return (
            self._simplicial().is_gorenstein()
            if self.is_simplicial
            else syzygies.is_gorenstein(self._model, 0)
        )

    @property
    def is_buchsbaum(self) -> bool:
        """Whether the semigroup ring is Buchsbaum, which is a little less than Cohen-Macaulay.

        It is so if the points that every generator moves into the semigroup form a Cohen-Macaulay
        one.

        Raises
        ======

        UndecidedError
            If the semigroup is not simplicial.

        Examples
        ========

        >>> from sympy_monoids import AffineSemigroup
        >>> AffineSemigroup([(5, 0), (4, 1), (1, 4), (0, 5)]).is_buchsbaum
        False

        See Also
        ========

        is_cohen_macaulay, is_simplicial

        References
        ==========

        .. [1] Sánchez-Roselly, doctoral thesis (2015), chapter 2.
        """
        return self._simplicial().is_buchsbaum()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw a semigroup on a line or in the plane, with its gaps and generators.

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

        >>> from sympy_monoids import AffineSemigroup
        >>> ax = AffineSemigroup([(2, 0), (1, 1), (1, 3)]).plot()
        >>> [text.get_text() for text in ax.get_legend().get_texts()]
        ['members', 'gaps', 'minimal generators']

        See Also
        ========

        gaps, plot_factorizations
        """
        atoms = self._model.atoms()
        return planar_semigroup(
            atoms.vectors, len(self.moduli), atoms.facets, atoms.height or (), ax
        )

    def _listed(self, elements: MatrixLike | Element) -> list[Any]:
        """Read a list of elements, or a single one."""
        listed = (
            as_entries(elements, "elements", ordered=False) if is_sequence(elements) else [elements]
        )
        is_single = len(self.moduli) > 1 and listed and not any(map(is_sequence, listed))
        return [listed] if is_single else listed

    @once
    def _group(self) -> list[Vector]:
        return hermite(self._model.vectors)

    @once
    def _rays(self) -> list[int]:
        return extremal_atoms(self._model.atoms())

    @once
    def _simplicial(self) -> Simplicial:
        if not self.is_simplicial:
            cone = (
                f"has {len(self._rays())} extremal rays in dimension {len(self._group())}"
                if self.is_pointed
                else "holds a line"
            )
            raise UndecidedError(
                f"this is decided for simplicial semigroups only, but the cone {cone}"
            )
        return Simplicial(self._model.atoms(), self._rays())

    def _recipes(self) -> Iterator[checks.Recipe]:
        return chain(super()._recipes(), checks.of_affine(self))

    def _of(self, generators: Generators) -> AffineSemigroup:
        return AffineSemigroup(generators.vectors)


def of_atoms(vectors: Iterable[Vector], size: int) -> AffineSemigroup:
    """Wrap generators that are known to be minimal. A zero keeps the size if there are none."""
    atoms = tuple(sorted(vectors)) or ((0,) * size,)
    return with_model(AffineSemigroup, Monoid(atoms, (0,) * size, True), integer_rows(atoms))
