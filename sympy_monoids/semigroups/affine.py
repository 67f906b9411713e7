"""The public classes ``AffineSemigroup`` and ``Cone``, each of which gives the other."""

from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from sympy import Expr, S

from ..base.inputs.tables import (
    as_columns,
    as_entries,
    as_generators,
    as_point,
    as_points,
    as_rational_rows,
    is_sequence,
)
from ..base.notation import Notation, Piece
from ..base.objects import Call, ambiguous, fronted, integer_rows, model_of
from ..base.polyhedra import Polyhedron
from ..base.types import Element, MatrixLike, Variables, VectorLike
from ..control import watched
from ..core.cones.cone import Hull, IntCone
from ..core.cones.frames import Frame
from ..core.cones.triangulations import triangulation
from ..core.lattices.cone_bases import CONE_METHODS, cone_generators
from ..core.linear.echelon import hermite
from ..core.linear.lll import shortened
from ..core.memo import once
from ..core.vectors import Matrix, Vector, add, cleared, negate, unit, up_to_sign
from ..errors import UndecidedError, choose
from ..lattices.lattice import Lattice
from . import plots, saturation, syzygies
from .apery import Simplicial, Staircase, extremal_atoms
from .cancellative import CancellativeMonoid
from .generators import Generators
from .gluings import gluings
from .models import Monoid
from .plots import Axes
from .saturation import ClassGroup


class AffineSemigroup(CancellativeMonoid):
    """The sums of some integer vectors.

    Examples
    ========

    >>> S = AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)])
    >>> (2, 2) in S, S.is_cohen_macaulay, S.is_buchsbaum
    (False, False, True)
    """

    def __new__(cls, generators: MatrixLike) -> "AffineSemigroup":
        vectors, size = as_generators(generators)
        return fronted(cls, Monoid(vectors, (0,) * size), integer_rows(vectors))

    @staticmethod
    def from_matrix(A: MatrixLike) -> "AffineSemigroup":
        """Return the semigroup of the columns of a matrix, whatever its type.

        >>> AffineSemigroup.from_matrix([[1, 1, 1], [0, 1, 3]])
        AffineSemigroup([(1, 0), (1, 1), (1, 3)])
        """
        columns, size = as_columns(A)
        return AffineSemigroup(columns or [(0,) * size])

    @staticmethod
    def from_equations(A: MatrixLike, moduli: VectorLike | None = None) -> "AffineSemigroup":
        """Return the non-negative solutions of ``A*x = 0``, with row ``i`` modulo ``moduli[i]``.

        >>> AffineSemigroup.from_equations([[1, 1]], moduli=[2])
        AffineSemigroup([(0, 2), (1, 1), (2, 0)])
        """
        lattice = Lattice.kernel(A, moduli)
        return of_atoms(lattice.hilbert_basis(), lattice.ambient_dimension)

    def apery_set(self, elements: MatrixLike | Element | None = None) -> tuple[Any, ...]:
        """Return the members from which none of ``elements`` can be subtracted, sorted.

        By default these are the least generators on the extremal rays. Raises
        ``ValueError`` if the set is infinite.

        >>> AffineSemigroup([(2, 0), (1, 1), (0, 2)]).apery_set()
        ((0, 0), (1, 1))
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

        >>> AffineSemigroup([(1, 0, 0), (1, 1, 0), (1, 0, 1), (1, 1, 1)]).is_simplicial
        False
        """
        return self.is_pointed and len(self._model.nonzero().facets) == len(self._group())

    @property
    def is_normal(self) -> bool:
        """Whether the semigroup holds every point of its own group that lies in its cone.

        >>> AffineSemigroup([(2, 0), (0, 2)]).is_normal
        True
        """
        return saturation.is_normal(self._model.nonzero())

    def normalization(self, method: str = "auto") -> "AffineSemigroup":
        """Return the points of the semigroup's own group that lie in its cone.

        ``method`` is as for ``Cone.hilbert_basis``.

        >>> AffineSemigroup([(1, 0), (1, 1), (1, 3)]).normalization()
        AffineSemigroup([(1, 0), (1, 1), (1, 2), (1, 3)])
        """
        return of_atoms(
            saturation.normal_generators(self._model.nonzero(), method), len(self.moduli)
        )

    def cone(self) -> "Cone":
        """Return the cone of the generators.

        >>> AffineSemigroup([(2, 0), (1, 1), (1, 3)]).cone().rays()
        ((1, 0), (1, 3))
        """
        return as_cone(saturation.cone_of(self._model.nonzero()))

    def holes(self) -> tuple[Any, ...]:
        """Return the points of the normalization that the semigroup lacks.

        If there are infinitely many, a ``ValueError`` shows a family of them.

        >>> AffineSemigroup([(4, 0), (3, 1), (1, 3), (0, 4)]).holes()
        ((2, 2),)
        """
        return (
            ()
            if self.is_normal
            else self._model.elements(saturation.missing_points(self._model, True))
        )

    def class_group(self) -> ClassGroup:
        """Return the ``rank`` and the ``torsion`` of the divisor class group of a normal semigroup.

        >>> AffineSemigroup([(2, 0), (1, 1), (0, 2)]).class_group()
        ClassGroup(rank=0, torsion=(2,))
        """
        return saturation.class_group(self._model.nonzero())

    @once
    def gaps(self) -> tuple[Any, ...]:
        """Return the integer points of the cone that the semigroup lacks.

        If there are infinitely many, a ``ValueError`` shows a family of them.

        >>> AffineSemigroup([(2, 0), (3, 0), (0, 1), (1, 1)]).gaps()
        ((1, 0),)
        """
        return self._model.elements(saturation.missing_points(self._model, False))

    def genus(self) -> int:
        """Return the number of gaps.

        >>> AffineSemigroup([(2, 0), (3, 0), (0, 1), (1, 1)]).genus()
        1
        """
        return len(self.gaps())

    def pseudo_frobenius_elements(self) -> tuple[Any, ...]:
        """Return the gaps that every non-zero element moves into the semigroup.

        >>> AffineSemigroup([(3, 0), (4, 0), (0, 1), (1, 1), (2, 1)]).pseudo_frobenius_elements()
        ((5, 0),)
        """
        gaps = dict.fromkeys(self.gaps())
        return tuple(
            x
            for x in watched(gaps)
            if not any(add(x, a) in gaps for a in self._model.nonzero().vectors)
        )

    def gluings(self) -> tuple[tuple[tuple[Any, ...], ...], ...]:
        """Return the splits of the minimal generators into two parts that a single relation joins.

        >>> AffineSemigroup([(2, 0), (0, 2), (1, 1)]).gluings()
        ((((0, 2), (2, 0)), ((1, 1),)),)
        """
        return tuple(tuple(map(self._model.elements, parts)) for parts in gluings(self._model))

    @property
    def is_uniquely_presented(self) -> bool:
        """Whether the minimal generators have just one minimal presentation.

        >>> AffineSemigroup([3, 4, 5]).is_uniquely_presented
        True
        """
        return all(self.denumerant(b) == 2 for b in self.betti_elements())

    @property
    def is_complete_intersection(self) -> bool:
        """Whether the minimal generators need no more relations than their lattice has rank.

        >>> AffineSemigroup([4, 6, 9]).is_complete_intersection
        True
        """
        return self._model.atoms().lattice.is_complete_intersection()

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the semigroup ring is Cohen-Macaulay, in characteristic 0.

        >>> AffineSemigroup([(3, 0), (2, 1), (0, 3)]).is_cohen_macaulay
        True
        """
        return (
            self._simplicial().is_cohen_macaulay()
            if self.is_simplicial
            else syzygies.is_cohen_macaulay(self._model, 0)
        )

    @property
    def is_gorenstein(self) -> bool:
        """Whether the semigroup ring is Gorenstein, in characteristic 0.

        >>> AffineSemigroup([(3, 0), (2, 1), (1, 2), (0, 3)]).is_gorenstein
        False
        """
        return (
            self._simplicial().is_gorenstein()
            if self.is_simplicial
            else syzygies.is_gorenstein(self._model, 0)
        )

    @property
    def is_buchsbaum(self) -> bool:
        """Whether the semigroup ring is Buchsbaum; for simplicial semigroups.

        >>> AffineSemigroup([(5, 0), (4, 1), (1, 4), (0, 5)]).is_buchsbaum
        False
        """
        return self._simplicial().is_buchsbaum()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw a semigroup on a line or in the plane, with its gaps and generators.

        Takes and returns a matplotlib ``Axes``.

        >>> ax = AffineSemigroup([(2, 0), (1, 1), (1, 3)]).plot()
        >>> [text.get_text() for text in ax.get_legend().get_texts()]
        ['members', 'gaps', 'minimal generators']
        """
        return plots.planar_semigroup(self._model.atoms(), ax)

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

    def _of(self, generators: Generators) -> "AffineSemigroup":
        return AffineSemigroup(generators.vectors)


class Cone(Polyhedron):
    """The non-negative combinations of some rational vectors, plus the span of ``lines``.

    With ``dual`` it is the dual of that cone, which is what ``from_inequalities`` makes.

    Examples
    ========

    >>> C = Cone([(1, 0), (2, 3), (1, 1)])
    >>> C.rays(), (3, 4) in C
    (((1, 0), (2, 3)), True)
    >>> (C & Cone([(1, 1), (0, 1)])).rays()
    ((1, 1), (2, 3))
    """

    def __new__(cls, rays: MatrixLike, lines: MatrixLike = (), dual: bool = False) -> "Cone":
        return _cone(cls, as_points(rays, "the rays"), as_points(lines, "the lines"), bool(dual))

    @staticmethod
    def from_inequalities(A: MatrixLike, equations: MatrixLike | None = None) -> "Cone":
        """Return the points with ``A*x >= 0`` and ``equations*x = 0``.

        >>> Cone.from_inequalities([[1, 0, 0], [0, 1, 0]], equations=[[1, 1, -2]]).rays()
        ((0, 2, 1), (2, 0, 1))
        """
        others = as_rational_rows(() if equations is None else equations, "the equations")
        return _cone(Cone, as_rational_rows(A, "the inequalities"), others, True)

    def __contains__(self, point: VectorLike) -> bool:
        return self._model.holds(cleared(as_point(point, self._model.width)))

    def __and__(self, other: "Cone") -> "Cone":
        return as_cone(self._meet(other))

    def dimension(self) -> int:
        """Return the dimension of the span.

        >>> Cone([(1, 1, 0), (2, 2, 0)]).dimension()
        1
        """
        return self._model.dimension

    def rays(self) -> Matrix:
        """Return a primitive vector on each extreme ray, sorted; orthogonal to the lineality.

        >>> Cone([(1, 0), (-1, 0), (5, 2)]).rays()
        ((0, 1),)
        """
        return tuple(self._model.rays())

    def lineality(self) -> Matrix:
        """Return a basis of the integer points in the largest subspace of the cone.

        >>> Cone([(1, 0), (-1, 0), (5, 2)]).lineality()
        ((1, 0),)
        """
        return up_to_sign(shortened(self._model.lineality()))

    @property
    def is_pointed(self) -> bool:
        """Whether the cone holds no line.

        >>> Cone.from_inequalities([[1, 0]]).is_pointed
        False
        """
        return not self._model.lineality()

    @property
    def is_zero(self) -> bool:
        """Whether the origin is the only point."""
        return not self.dimension()

    @property
    def is_finite(self) -> bool:
        """The same as ``is_zero``."""
        return self.is_zero

    is_positive = ambiguous("is_positive", "see is_pointed and rays()")
    is_nonnegative = ambiguous("is_nonnegative", "see is_pointed and rays()")

    def dual(self) -> "Cone":
        """Return the cone of the forms that are non-negative on this one.

        >>> Cone([(1, 0), (2, 3)]).dual().rays()
        ((0, 1), (3, -2))
        """
        return as_cone(self._model.dual())

    def triangulation(self) -> tuple[Matrix, ...]:
        """Return simplicial cones, each by its ``rays()``, that with the lineality tile the cone.

        >>> Cone([(0, 0, 1), (0, 1, 1), (1, 0, 1), (1, 1, 1)]).triangulation()
        (((0, 0, 1), (0, 1, 1), (1, 1, 1)), ((0, 0, 1), (1, 0, 1), (1, 1, 1)))
        """
        rays, frame = self.rays(), Frame(self._model)
        simplices = triangulation(frame.directions(rays), frame.cone.facets())
        return tuple(
            tuple(map(rays.__getitem__, s))
            for s in watched(sorted(map(sorted, watched(simplices))))
        )

    def hilbert_basis(
        self, lattice: Lattice | MatrixLike | None = None, method: str = "auto"
    ) -> Matrix:
        """Return the generators of the cone's points in a lattice, which by default is all of Z^n.

        With a line, a basis of the units comes in both signs. ``method`` is ``"primal"`` or
        ``"project-and-lift"``; by default they race.

        >>> Cone([(1, 0), (2, 3)]).hilbert_basis()
        ((1, 0), (1, 1), (2, 3))
        >>> Cone([(1, 0), (2, 3)]).hilbert_basis(lattice=[(2, 0), (0, 1)])
        ((2, 0), (2, 1), (2, 2), (2, 3))
        """
        choose("method", method, CONE_METHODS)
        if lattice is None:
            return self._hilbert_basis(None, method)
        own = model_of(lattice if isinstance(lattice, Lattice) else Lattice(lattice))
        if own.width != self._model.width:
            raise ValueError(
                f"the lattice has {own.width} coordinates, but the cone has {self._model.width}"
            )
        return self._hilbert_basis(tuple(map(tuple, own.hermite)), method)

    def semigroup(self, lattice: Lattice | MatrixLike | None = None) -> AffineSemigroup:
        """Return the semigroup of the Hilbert basis.

        >>> Cone([(1, 0), (2, 3)]).semigroup()
        AffineSemigroup([(1, 0), (1, 1), (2, 3)])
        """
        return of_atoms(self.hilbert_basis(lattice), self._model.width)

    def hilbert_series(self, t: Variables, grading: MatrixLike | None = None) -> Expr:
        """Return the sum of ``t**degree`` over the integer points; by default for the sum of the
        entries.

        A matrix as ``grading`` needs a symbol for each row.

        >>> from sympy.abc import t
        >>> Cone([(1, 0), (1, 3)]).hilbert_series(t, [1, 0])
        (2*t + 1)/(1 - t)**2
        """
        return saturation.series_of(self._model, t, grading)

    @once
    def _hilbert_basis(self, lattice: Matrix | None, method: str) -> Matrix:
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
    return fronted(kind, cone, vectors, integer_rows(cone.hull.lines), S(cone.is_dual))


def of_atoms(vectors: Iterable[Vector], size: int) -> AffineSemigroup:
    """Wrap generators that are known to be minimal. A zero keeps the size if there are none."""
    atoms = tuple(sorted(vectors)) or ((0,) * size,)
    return fronted(AffineSemigroup, Monoid(atoms, (0,) * size, True), integer_rows(atoms))
