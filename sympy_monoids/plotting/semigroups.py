"""Pictures of numerical and of planar semigroups."""

from collections.abc import Callable, Iterable, Sequence
from itertools import product

from ..core.groebner.staircase import box_size
from ..core.linear.echelon import kernel
from ..core.search import reachable
from ..core.vectors import Vector, add, dot
from .canvas import Axes, axes, check_size, legend_above, scatter
from .labels import SMALLEST_TYPE, Labeller

_MOST_LABELS = 200
#: The width of a digit, as a share of the size of the type.
_DIGIT_WIDTH = 0.65


def numerical_semigroup(
    atoms: Sequence[int], frobenius: int, has: Callable[[Vector], bool], ax: Axes | None
) -> Axes:
    m = min(atoms)
    rows = max(frobenius, *atoms) // m + 2
    check_size(m * rows)
    ax = axes(ax)
    place = {n: (n % m, n // m) for n in range(m * rows)}
    members = [p for n, p in place.items() if has((n,))]
    scatter(
        ax, members, set(place.values()) - set(members), [place[a] for a in atoms], max(m, rows)
    )
    ax.set(xlabel=f"residue modulo {m}", ylabel="quotient", xlim=(-0.5, m - 0.1))
    legend_above(ax)
    if len(place) <= _MOST_LABELS:
        labeller = Labeller(ax)
        across, down = labeller.points(1, 1)
        gap = min(7.0, 0.3 * across)  # The marker's room.
        size = min(8.0, 0.8 * down, (across - 2 * gap) / (_DIGIT_WIDTH * len(str(m * rows))))
        for n, (x, y) in place.items() if size >= SMALLEST_TYPE else ():
            labeller.write(str(n), [(x + gap / across, y)], va="center", fontsize=size)
    return ax


def _window(vectors: Iterable[Vector]) -> list[range]:
    return [range(min(3 * min(c), 0), max(3 * max(c), 0) + 1) for c in zip(*vectors)]


def planar_semigroup(
    atoms: Sequence[Vector], size: int, facets: Sequence[Vector], height: Vector, ax: Axes | None
) -> Axes:
    """Draw up to three times the generators. Gaps are the other integer points of the cone.

    ``height`` is a linear form that is positive on the atoms, which have ``size`` coordinates.
    """
    if size not in (1, 2):
        raise ValueError(f"only semigroups with 1 or 2 coordinates can be drawn, not {size}")
    window = _window([(0,) * size, *atoms])
    check_size(box_size(window))
    equations = kernel(atoms, size)
    cone = {
        p
        for p in product(*window)
        if all(dot(f, p) >= 0 for f in facets) and not any(dot(e, p) for e in equations)
    }
    top = max(dot(height, p) for p in cone)

    def above(p: Vector) -> list[Vector]:
        return [q for q in (add(p, v) for v in atoms) if dot(height, q) <= top]

    members = cone.intersection(reachable([(0,) * size], above))
    ax = axes(ax)
    inside, gaps, generators = (
        [(*p, 0) for p in sorted(points)] for points in (members, cone - members, atoms)
    )
    scatter(ax, inside, gaps, generators, max(map(len, window)))
    ax.set_aspect("equal" if size == 2 else "auto")
    legend_above(ax)
    return ax
