"""What the public cones and polytopes share."""

from __future__ import annotations

from ..base.objects import SetLike, model_of
from ..core.cones.cone import IntCone
from ..core.cones.frames import Frame
from ..core.cones.triangulations import face_numbers
from ..core.linear.lll import shortened
from ..core.vectors import Matrix, Vector, up_to_sign
from ..errors import brief


class Polyhedron(SetLike):
    """A public object whose model is a cone: itself, or the cone over it."""

    _model: IntCone

    def facets(self) -> Matrix:
        """Return the inequalities that describe it, one for each facet.

        For a cone, ``a`` stands for ``a*x >= 0``. For a polytope, ``(*a, b)`` stands for
        ``a*x + b >= 0``. Together with ``equations()`` they cut it out. Normaliz calls them support
        hyperplanes.

        Returns
        =======

        tuple of tuples of int
            Primitive inner normals, sorted; those within the span, if there is a choice.

        Examples
        ========

        >>> from sympy_monoids import Cone, Polytope
        >>> Cone([(1, 0), (2, 3)]).facets()
        ((0, 1), (3, -2))
        >>> Polytope([(0, 0), (2, 0), (0, 1)]).facets()
        ((-1, -2, 2), (0, 1, 0), (1, 0, 0))

        See Also
        ========

        equations, f_vector

        References
        ==========

        .. [1] Fukuda and Prodon, Double description method revisited (1996).
        """
        return tuple(self._model.facets())

    def equations(self) -> Matrix:
        """Return the equations of its linear or affine span.

        Returns
        =======

        tuple of tuples of int
            A basis of the integer forms that vanish, written as the facets are.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(2, 3)]).equations()
        ((3, -2),)

        See Also
        ========

        facets, dimension
        """
        return up_to_sign(shortened(self._model.equations()))

    def f_vector(self) -> Vector:
        """Return the number of faces of each dimension.

        Returns
        =======

        tuple of int
            The numbers from the least face, which for a polytope is the empty one, to the whole.

        Examples
        ========

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (1, 0), (0, 1), (1, 1)]).f_vector()
        (1, 4, 4, 1)

        See Also
        ========

        facets, dimension
        """
        return tuple(face_numbers(Frame(self._model).cone))

    @property
    def is_rational(self) -> bool:
        """Always: the rays and the vertices are rational.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (2, 3)]).is_rational
        True

        See Also
        ========

        facets
        """
        return True

    def equals(self, other: Polyhedron) -> bool:
        """Tell whether two objects of one kind have the same points.

        Parameters
        ==========

        other : Cone or Polytope
            An object of the same class.

        Returns
        =======

        bool
            Whether they are one set, however they were given.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 0), (2, 3)]).equals(Cone.from_inequalities([[0, 1], [3, -2]]))
        True

        See Also
        ========

        is_subset
        """
        self._same_kind(other, type(self))
        return self._model.equals(model_of(other))

    def is_subset(self, other: Polyhedron) -> bool:
        """Tell whether every point lies in another cone or polytope; also written ``P <= Q``.

        Parameters
        ==========

        other : Cone or Polytope
            An object of the same class, with as many coordinates.

        Returns
        =======

        bool
            Whether it holds this one.

        Examples
        ========

        >>> from sympy_monoids import Cone
        >>> Cone([(1, 1)]) <= Cone([(1, 0), (2, 3)])
        True

        See Also
        ========

        equals, intersection
        """
        return self._model.is_within(self._sibling(other))

    def _sibling(self, other: Polyhedron) -> IntCone:
        """Return the model of another object of this kind, in the same space."""
        self._same_kind(other, type(self))
        if model_of(other).width != self._model.width:
            raise ValueError(
                f"{brief(self)} and {brief(other)} lie in spaces of different dimension"
            )
        return model_of(other)
