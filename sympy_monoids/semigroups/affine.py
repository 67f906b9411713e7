"""The public class ``AffineSemigroup``."""

from collections.abc import Iterable
from typing import Any

from ..base.inputs.tables import as_columns, as_entries, as_generators, is_sequence
from ..base.objects import fronted, integer_rows, model_of
from ..base.types import Element, MatrixLike, VectorLike
from ..core.completion.graver import minimal_elements
from ..core.lattices.engines import fastest_engine
from ..core.linear.echelon import hermite
from ..core.linear.lll import ReducedBasis
from ..core.memo import once
from ..core.vectors import FREE, NATURAL, Vector, dot, negate, unit
from ..errors import UndecidedError
from ..lattices.lattice import Lattice
from . import plots
from .apery import Simplicial, Staircase, extremal_atoms
from .cancellative import CancellativeMonoid
from .generators import Generators
from .models import Monoid
from .plots import Axes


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
        return all(map(self._model.holds, model_of(self.normalization()).vectors))

    @once
    def normalization(self) -> "AffineSemigroup":
        """Return the points of the semigroup's own group that lie in its cone.

        >>> AffineSemigroup([(1, 0), (1, 1), (1, 3)]).normalization()
        AffineSemigroup([(1, 0), (1, 1), (1, 2), (1, 3)])
        """
        facets, size = self._model.nonzero().facets, len(self.moduli)
        rows = [(*(dot(form, v) for form in facets), *v) for v in self._group()]
        found, lines = minimal_elements(
            rows, [NATURAL] * len(facets) + [FREE] * size, fastest_engine()
        )
        units = ReducedBasis([v[len(facets) :] for v in lines])
        vectors = [units.shorten(v[len(facets) :]) for v in found]
        return of_atoms([*vectors, *units.rows, *map(negate, units.rows)], size)

    @property
    def is_complete_intersection(self) -> bool:
        """Whether the minimal generators need no more relations than their lattice has rank.

        >>> AffineSemigroup([4, 6, 9]).is_complete_intersection
        True
        """
        lattice = self._model.atoms().lattice
        return len(lattice.markov_basis()) == lattice.rank

    @property
    def is_cohen_macaulay(self) -> bool:
        """Whether the semigroup ring is Cohen-Macaulay; for simplicial semigroups.

        >>> AffineSemigroup([(3, 0), (2, 1), (0, 3)]).is_cohen_macaulay
        True
        """
        return self._simplicial().is_cohen_macaulay()

    @property
    def is_gorenstein(self) -> bool:
        """Whether the semigroup ring is Gorenstein; for simplicial semigroups.

        >>> AffineSemigroup([(3, 0), (2, 1), (1, 2), (0, 3)]).is_gorenstein
        False
        """
        return self._simplicial().is_gorenstein()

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


def of_atoms(vectors: Iterable[Vector], size: int) -> AffineSemigroup:
    """Wrap generators that are known to be minimal. A zero keeps the size if there are none."""
    atoms = tuple(sorted(vectors)) or ((0,) * size,)
    return fronted(AffineSemigroup, Monoid(atoms, (0,) * size, True), integer_rows(atoms))
