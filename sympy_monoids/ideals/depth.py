"""The depth of a quotient ring, and what follows if it is Cohen-Macaulay.

Numbers refer to Bruns and Herzog, *Cohen-Macaulay rings*. The resolution answers every question,
but grows exponentially with the codimension. So it races with some theorems.
"""

from collections.abc import Callable
from functools import partial, reduce
from itertools import count
from math import lcm
from typing import TypeVar

from ..core.cones.cone import IntCone
from ..core.cones.frames import Frame
from ..core.cones.normal import fill_their_cone, has_gorenstein_point
from ..core.groebner.hilbert_series import hilbert_numerator
from ..core.homology.betti import monomial_resolution
from ..core.linear.echelon import hermite, kernel
from ..core.memo import once
from ..core.polynomials.orders import Grading
from ..core.polynomials.rings import Polynomial
from ..core.races import Withdrawal, or_withdraw, race
from ..core.vectors import transpose, unit
from ..errors import UndecidedError
from .components import components_of
from .models.binomial import specialize
from .models.ideal import IdealModel
from .models.kernel import KernelModel
from .resolutions import (
    betti_numbers,
    check_proper,
    checked_grading,
    graded_basis,
    last_step,
    lattice_of,
)

_Answer = TypeVar("_Answer")


def _codimension(model: IdealModel) -> int:
    return model.count - model.dimension()


def _is_complete_intersection(model: IdealModel) -> bool:
    """Count the generators as they are, and those of a binomial ideal. ``False`` says nothing."""
    return _codimension(model) in (len(own.generators()) for own in (model, specialize(model)))


@once
def _normal_cone(model: IdealModel) -> IntCone | None:
    """Return the cone of a toric ideal whose semigroup is normal."""
    lattice = lattice_of(model)
    if lattice is None or lattice.torsion():
        return None
    rows = kernel(lattice.hermite, model.count)
    vectors = list(filter(any, transpose(rows, model.count)))
    frame = Frame(IntCone.spanned(vectors, len(rows)), hermite(vectors))
    return frame.cone if fill_their_cone(vectors, frame) else None


def _is_plainly_cohen_macaulay(model: IdealModel) -> bool:
    """Try the theorems that need no grading. ``False`` says nothing."""
    if model.dimension() == 0 or _normal_cone(model) is not None:  # Hochster: Theorem 6.3.5.
        return True
    if model.dimension() == 1 and lattice_of(model) is not None:  # It has no embedded prime.
        return True
    return _is_complete_intersection(model)


def _initial_ideal_is_cohen_macaulay(model: IdealModel) -> bool:
    """The Betti numbers of an initial ideal are upper bounds. ``False`` says nothing."""
    resolution = monomial_resolution(graded_basis(model).leads(), model.count)
    return resolution.last(model.characteristic)[0] == _codimension(model)


def _numerator(model: IdealModel, grading: Grading) -> dict[int, int]:
    terms = hilbert_numerator(graded_basis(model).leads(), [(w,) for w in grading.weights], 1)
    return {degree: c for (degree,), c in terms.items() if c}


def _cut_by_parameter(model: IdealModel, grading: Grading) -> IdealModel:
    """Add a form that lowers the dimension. Withdraw if the field is too small to have one.

    Its terms are powers of the variables, with the coefficients 1, s, s**2, ... for a scalar s.
    Any ``count`` of these forms generate an ideal of dimension 0, so each component contains
    fewer, and all but finitely many scalars will do.
    """
    ring, degree, p = model.ring, lcm(*grading.weights), model.characteristic
    for s in range(p) if p else count():
        terms = {unit(j, ring.count, degree // w): s**j for j, w in enumerate(grading.weights)}
        form: Polynomial = ring.field.nonzero_terms(terms)
        cut = model.ideal_of([*model.generators(), form])
        if cut.dimension() < model.dimension():
            return cut
    raise Withdrawal


@once
def _artinian_reduction(model: IdealModel) -> IdealModel | None:
    """Divide by a system of parameters, or return ``None`` if it is no regular sequence.

    One such system is regular exactly when the ring is Cohen-Macaulay (Theorem 2.1.2). A form of
    degree d is regular exactly when it multiplies the Hilbert series by ``1 - t**d``.
    """
    grading, model = checked_grading(model), model.homogeneous_form()
    degree = lcm(*grading.weights)
    while model.dimension() > 0:
        before = _numerator(model, grading)
        degrees = {*before, *(e + degree for e in before)}
        expected = {e: before.get(e, 0) - before.get(e - degree, 0) for e in degrees}
        model = _cut_by_parameter(model, grading)
        if _numerator(model, grading) != {e: c for e, c in expected.items() if c}:
            return None
    return model


def _with_short_ways(
    model: IdealModel,
    by_resolution: Callable[[], _Answer],
    if_cohen_macaulay: Callable[[], _Answer],
    otherwise: _Answer | None = None,
) -> _Answer:
    """Race the resolution with the ways to tell whether a graded ring is Cohen-Macaulay."""

    def by_theorem(applies: Callable[[IdealModel], bool]) -> _Answer:
        if not applies(model):
            raise Withdrawal
        return if_cohen_macaulay()

    def by_parameters() -> _Answer:
        return or_withdraw(otherwise) if _artinian_reduction(model) is None else if_cohen_macaulay()

    checked_grading(model)
    contestants: dict[str, Callable[[], _Answer]] = {
        "resolution": by_resolution,
        "theorems": partial(by_theorem, _is_plainly_cohen_macaulay),
        "initial ideal": partial(by_theorem, _initial_ideal_is_cohen_macaulay),
        "parameters": by_parameters,
    }
    return race("depth", contestants, share=0.5)


def projective_dimension(model: IdealModel) -> int:
    """Return the length of the minimal resolution (Auslander and Buchsbaum: Theorem 1.3.3)."""
    return _with_short_ways(model, lambda: last_step(model)[0], lambda: _codimension(model))


def regularity(model: IdealModel, grading: Grading) -> int:
    """Return the largest difference of a degree in the resolution and its step.

    In a Cohen-Macaulay ring the dual complex is a minimal resolution too, so the largest degree
    grows with each step. The last one is thus the degree of the numerator of the Hilbert series.
    """
    return _with_short_ways(
        model,
        lambda: max(grading.degree(own.monomial) - own.level for own in betti_numbers(model)),
        lambda: max(_numerator(model, grading)) - _codimension(model),
    )


def _decidable_grading(model: IdealModel) -> Grading:
    if (grading := model.homogeneous_form().grading()) is None:
        raise UndecidedError(
            "this is decided for complete intersections, normal toric ideals, dimension 0 and "
            "ideals with a positive grading, but this one is none of those"
        )
    return grading


@once
def is_cohen_macaulay(model: IdealModel) -> bool:
    """Tell whether the depth of the quotient ring is its dimension."""
    check_proper(model)
    if _is_plainly_cohen_macaulay(model):
        return True
    _decidable_grading(model)
    return _with_short_ways(
        model, lambda: last_step(model)[0] == _codimension(model), lambda: True, otherwise=False
    )


def _has_symmetric_series(model: IdealModel, grading: Grading) -> bool:
    terms, sign = _numerator(model, grading), (-1) ** _codimension(model)
    return terms == {max(terms) - degree: sign * c for degree, c in terms.items()}


def _is_plainly_a_domain(model: IdealModel) -> bool:
    if isinstance(model, KernelModel):
        return not model.quotients.relations
    return (lattice := lattice_of(model)) is not None and not lattice.torsion()


def _has_simple_socles(model: IdealModel, radical: IdealModel) -> bool:
    """Tell whether a ring of dimension 0 has the type 1 at each point (Theorem 3.2.10)."""
    quotients = map(model.quotient, radical.generators())
    return model.degree() - reduce(IdealModel.intersection, quotients).degree() == radical.degree()


def _reduction_has_simple_socle(model: IdealModel) -> bool:
    cut = or_withdraw(_artinian_reduction(model))
    return _has_simple_socles(cut, cut.ideal_of(map(cut.ring.variable, range(cut.count))))


def is_gorenstein(model: IdealModel) -> bool:
    """Tell whether the quotient ring is Cohen-Macaulay, and of type 1."""
    check_proper(model)
    if (cone := _normal_cone(model)) is not None:  # Danilov and Stanley: Theorem 6.3.5.
        return has_gorenstein_point(cone)
    if _is_complete_intersection(model):
        return True
    if model.dimension() == 0 and model.homogeneous_form().grading() is None:
        return _has_simple_socles(model, components_of(model).radical())
    # Stanley: Corollary 4.4.6. For a domain these two conditions are enough.
    if not _has_symmetric_series(model, _decidable_grading(model)) or not is_cohen_macaulay(model):
        return False
    contestants = {
        "resolution": lambda: last_step(model)[1] == 1,
        "socle": lambda: _reduction_has_simple_socle(model),
    }
    return _is_plainly_a_domain(model) or race("type", contestants, share=1)
