"""Whether a quotient ring is Cohen-Macaulay or Gorenstein.

Numbers refer to Bruns and Herzog, *Cohen-Macaulay rings*. The quick theorems come first, then a
resolution where there is one, and last a system of parameters.
"""

from functools import reduce
from itertools import count
from math import lcm

from sympy import Integer, S

from ..core.cones.cone import IntCone
from ..core.cones.frames import Frame
from ..core.cones.normal import fill_their_cone, has_gorenstein_point
from ..core.groebner.hilbert_series import hilbert_numerator
from ..core.linear.echelon import hermite, kernel
from ..core.memo import once
from ..core.vectors import Vector, transpose, unit
from ..errors import UndecidedError
from .general import General
from .graded import check_proper, homogeneous_form, lattice_of, resolution
from .models import Binomials, specialised


def _is_complete_intersection(model: General) -> bool:
    """Count the generators as they are. ``False`` says nothing."""
    return len(model.generators()) == model.count - model.dimension()


@once
def _normal_cone(model: General) -> IntCone | None:
    """Return the cone of a toric ideal whose semigroup is normal."""
    lattice = lattice_of(model)
    if lattice is None or lattice.torsion():
        return None
    rows = kernel(lattice.hermite, model.count)
    vectors = list(filter(any, transpose(rows, model.count)))
    frame = Frame(IntCone.spanned(vectors, len(rows)), hermite(vectors))
    return frame.cone if fill_their_cone(vectors, frame) else None


def _has_resolution(model: General) -> bool:
    if (lattice := lattice_of(model)) is not None:
        return lattice.positive_grading() is not None
    return isinstance(model, Binomials) and model.monomials() is not None


def _numerator(model: General, grading: Vector) -> dict[int, int]:
    leads = model.leads(model.cheap_order())
    terms = hilbert_numerator(leads, [(w,) for w in grading], 1)
    return {degree: c for (degree,), c in terms.items() if c}


def _cut_by_parameter(model: General, grading: Vector, degree: int) -> General:
    """Add a form of this degree that lowers the dimension.

    The coefficients tried are 1, s, s**2, ... Any ``count`` of these forms generate an ideal of
    dimension 0, so each component holds fewer, and in characteristic 0 the search ends.
    """
    p = model.characteristic
    for s in range(p) if p else count():
        powers = [unit(j, model.count, degree // w) for j, w in enumerate(grading)]
        form = {power: Integer(s**j) for j, power in enumerate(powers) if s**j}
        cut = model.like([*model.generators(), form])
        if cut.dimension() < model.dimension():
            return cut
    raise UndecidedError(f"found no system of parameters over the field with {p} elements")


@once
def _artinian_reduction(model: General) -> General | None:
    """Divide by a system of parameters, or return ``None`` if it is no regular sequence.

    One such system is regular exactly when the ring is Cohen-Macaulay (Theorem 2.1.2). A form of
    degree d is regular exactly when it multiplies the Hilbert series by ``1 - t**d``.
    """
    model = homogeneous_form(model)
    grading = model.grading()
    if grading is None:
        raise UndecidedError(
            "this is decided for complete intersections, normal toric ideals and ideals with a "
            "positive grading, but this one is none of those"
        )
    degree = lcm(*grading)
    while model.dimension() > 0:
        before = _numerator(model, grading)
        degrees = {*before, *(e + degree for e in before)}
        expected = {e: before.get(e, 0) - before.get(e - degree, 0) for e in degrees}
        model = _cut_by_parameter(model, grading, degree)
        if _numerator(model, grading) != {e: c for e, c in expected.items() if c}:
            return None
    return model


def _socle_dimension(model: General) -> int:
    """For an ideal of dimension 0, whose degree is the dimension of its quotient ring."""
    quotients = [model.quotient({unit(j, model.count): S.One}) for j in range(model.count)]
    return model.degree() - reduce(General.meet, quotients).degree()


def is_cohen_macaulay(model: General) -> bool:
    own = specialised(model)
    check_proper(own)
    if own.dimension() == 0 or _normal_cone(own) is not None:  # Hochster: Theorem 6.3.5.
        return True
    if own.dimension() == 1 and lattice_of(own) is not None:  # It has no embedded prime.
        return True
    if _is_complete_intersection(own):
        return True
    if _has_resolution(own):  # Auslander and Buchsbaum: Theorem 1.3.3.
        return resolution(own).last(own.characteristic)[0] == own.count - own.dimension()
    return _artinian_reduction(own) is not None


def is_gorenstein(model: General) -> bool:
    own = specialised(model)
    check_proper(own)
    if (cone := _normal_cone(own)) is not None:  # Danilov and Stanley: Theorem 6.3.5.
        return has_gorenstein_point(cone)
    if _is_complete_intersection(own):
        return True
    if _has_resolution(own):
        return is_cohen_macaulay(own) and resolution(own).last(own.characteristic)[1] == 1
    reduction = _artinian_reduction(own)
    return reduction is not None and _socle_dimension(reduction) == 1  # Theorem 3.2.10.
