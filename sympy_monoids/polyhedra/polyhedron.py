"""What the public cones and polytopes share."""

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
        """Return the primitive inner normals, sorted; those within the span, if there is a choice.

        For a polytope, ``(*a, b)`` stands for ``a*x + b >= 0``.

        >>> from sympy_monoids import Cone, Polytope
        >>> Cone([(1, 0), (2, 3)]).facets()
        ((0, 1), (3, -2))
        >>> Polytope([(0, 0), (2, 0), (0, 1)]).facets()
        ((-1, -2, 2), (0, 1, 0), (1, 0, 0))
        """
        return tuple(self._model.facets())

    def equations(self) -> Matrix:
        """Return a basis of the integer forms that vanish, written as the facets are.

        >>> from sympy_monoids import Cone
        >>> Cone([(2, 3)]).equations()
        ((3, -2),)
        """
        return up_to_sign(shortened(self._model.equations()))

    def f_vector(self) -> Vector:
        """Return the number of faces of each dimension, from the least face to the whole.

        >>> from sympy_monoids import Polytope
        >>> Polytope([(0, 0), (1, 0), (0, 1), (1, 1)]).f_vector()
        (1, 4, 4, 1)
        """
        return tuple(face_numbers(Frame(self._model).cone))

    @property
    def is_rational(self) -> bool:
        """Always: the rays and the vertices are rational."""
        return True

    def equals(self, other: "Polyhedron") -> bool:
        """Tell whether two objects of one kind have the same points."""
        self._same_kind(other, type(self))
        return self._model.equals(model_of(other))

    def is_subset(self, other: "Polyhedron") -> bool:
        return self._model.is_within(self._sibling(other))

    def _sibling(self, other: "Polyhedron") -> IntCone:
        """Return the model of another object of this kind, in the same space."""
        self._same_kind(other, type(self))
        if model_of(other).width != self._model.width:
            raise ValueError(
                f"{brief(self)} and {brief(other)} lie in spaces of different dimension"
            )
        return model_of(other)
