"""The generating function of a set of points plus sums of steps."""

from collections import Counter, defaultdict

from ...control import watched
from ..cones.cone import IntCone
from ..groebner.hilbert_series import Numerator, hilbert_numerator
from ..lattices.lattice import IntLattice
from ..linear.echelon import pivot_column
from ..vectors import Vector, add, positive_part, transpose
from .linear_sets import Solutions


def numerator(solutions: Solutions) -> Numerator:
    """Return the numerator over the product of ``1 - x**step``.

    Give each point and each step a variable. In the initial ideal of their relations, each solution
    has one standard monomial, which is of degree 1 in the points.
    """
    points, steps = solutions.minimal, solutions.homogeneous
    if solutions.is_finite:
        return dict.fromkeys(points, 1)
    size, count = len(points[0]), len(steps)
    if solutions.free or IntCone.spanned(steps, size).lineality():
        raise ValueError("the set holds a whole line, so its series has no rational function")
    levels = (0,) * count + (1,) * len(points)
    lattice = IntLattice.kernel([*transpose([*steps, *points], size), levels], len(levels))
    leads = defaultdict(list)
    for lead in map(positive_part, watched(lattice.groebner_basis(bound=(levels, 1)))):
        leads[pivot_column(lead, count)].append(lead[:count])
    total = Counter[Vector]()
    for j, point in enumerate(watched(points), count):
        own = hilbert_numerator(leads[len(levels)] + leads[j], steps, size)
        total.update({add(point, degree): c for degree, c in own.items()})
    return {degree: c for degree, c in total.items() if c}
