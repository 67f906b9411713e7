"""Pictures of semigroups. matplotlib is imported only when one is drawn."""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import combinations, product
from math import cos, pi, sin
from typing import TYPE_CHECKING, Any

from ..core.groebner.staircase import box_size
from ..core.linear.echelon import kernel
from ..core.search import reachable
from ..core.vectors import Vector, add, dot
from ..errors import brief
from .distances import distance, spanning_edges
from .generators import Generators

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Any

MOST_POINTS, MOST_FACTORIZATIONS = 250_000, 200
_MOST_LABELS, _LARGEST_COMPLETE_GRAPH = 200, 7
BLUE, ORANGE, RED = "#2b6cb0", "#f6ad55", "#c53030"


def axes(ax: Axes | None) -> Axes:
    """Return the given ``Axes``, or those of a new figure."""
    if ax is not None:
        if not hasattr(ax, "scatter"):
            raise TypeError(f"ax must be a matplotlib Axes, not {brief(ax)}")
        return ax
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("pictures need matplotlib: pip install matplotlib") from None
    return pyplot.subplots(layout="constrained")[1]


def check_size(points: int) -> None:
    if points > MOST_POINTS:
        raise ValueError(
            f"the picture would have {brief(points)} points; the limit is {MOST_POINTS}"
        )


def scatter(
    ax: Axes,
    members: Collection[Any],
    gaps: Collection[Any],
    generators: Collection[Any],
    span: int,
) -> None:
    """Draw the three kinds of point, sized for a picture that is ``span`` units across."""
    size = max(1.0, min(60.0, 22_000 / span**2))
    styles: list[dict[str, Any]] = [
        {"label": "members", "s": size, "color": BLUE, "linewidths": 0},
        {"label": "gaps", "s": max(size, 8), "color": RED, "marker": "x", "linewidths": 0.9},
        {
            "label": "minimal generators",
            "s": max(2 * size, 22),
            "color": ORANGE,
            "edgecolors": "black",
            "linewidths": 0.6,
        },
    ]
    for points, style in zip((members, gaps, generators), styles):
        ax.scatter([p[0] for p in points], [p[1] for p in points], zorder=3, **style)
    for axis in (ax.xaxis, ax.yaxis):
        axis.get_major_locator().set_params(integer=True, min_n_ticks=1)


def _legend_above(ax: Axes) -> None:
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=3, frameon=False)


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
    for n, p in place.items() if len(place) <= _MOST_LABELS else ():
        ax.annotate(str(n), p, xytext=(7, 0), textcoords="offset points", va="center", fontsize=8)
    ax.set(xlabel=f"residue modulo {m}", ylabel="quotient", xlim=(-0.5, m - 0.3))
    _legend_above(ax)
    return ax


def _window(vectors: Iterable[Vector]) -> list[range]:
    return [range(min(3 * min(c), 0), max(3 * max(c), 0) + 1) for c in zip(*vectors)]


def planar_semigroup(atoms: Generators, ax: Axes | None) -> Axes:
    """Draw up to three times the generators. Gaps are the other integer points of the cone."""
    size, height = len(atoms.moduli), atoms.height or ()
    if size not in (1, 2):
        raise ValueError(f"only semigroups with 1 or 2 coordinates can be drawn, not {size}")
    window = _window([(0,) * size, *atoms.vectors])
    check_size(box_size(window))
    equations = kernel(atoms.vectors, size)
    cone = {
        p
        for p in product(*window)
        if all(dot(f, p) >= 0 for f in atoms.facets) and not any(dot(e, p) for e in equations)
    }
    top = max(dot(height, p) for p in cone)

    def above(p: Vector) -> list[Vector]:
        return [q for q in (add(p, v) for v in atoms.vectors) if dot(height, q) <= top]

    members = cone.intersection(reachable([(0,) * size], above))
    ax = axes(ax)
    inside, gaps, generators = (
        [(*p, 0) for p in sorted(points)] for points in (members, cone - members, atoms.vectors)
    )
    scatter(ax, inside, gaps, generators, max(map(len, window)))
    ax.set_aspect("equal" if size == 2 else "auto")
    _legend_above(ax)
    return ax


def factorization_graph(factorizations: Sequence[Vector], element: Any, ax: Axes | None) -> Axes:
    """Draw a minimal spanning tree in bold, and all other edges if they are few."""
    count = len(factorizations)
    if count > MOST_FACTORIZATIONS:
        raise ValueError(f"there are {count} factorizations; a picture takes {MOST_FACTORIZATIONS}")
    ax = axes(ax)
    angles = (pi / 2 + 2 * pi * (k + 0.5) / count for k in range(count))
    place = {z: (cos(a), sin(a)) for z, a in zip(sorted(factorizations, key=sum), angles)}
    edges = spanning_edges(factorizations[:1], factorizations[1:])
    tree = {(min(a, b), max(a, b)) for _, a, b in edges}
    for a, b in (
        combinations(factorizations, 2) if count <= _LARGEST_COMPLETE_GRAPH else sorted(tree)
    ):
        colour, width = (BLUE, 2.2) if (a, b) in tree else ("0.65", 0.8)
        ax.plot(*zip(place[a], place[b]), color=colour, linewidth=width, zorder=1)
        middle = [0.58 * p + 0.42 * q for p, q in zip(place[a], place[b])]
        box: dict[str, Any] = {"boxstyle": "round,pad=0.15", "color": "white"}
        ax.text(*middle, str(distance(a, b)), color=colour, ha="center", va="center", bbox=box)
    for z, p in place.items():
        box = {"boxstyle": "round", "facecolor": ORANGE, "linewidth": 0.6}
        ax.text(*p, str(z), ha="center", va="center", bbox=box, fontsize=9 if count < 16 else 6)
    degree = max(edges, default=(0,))[0]
    ax.set(
        title=f"Factorizations of {element}: catenary degree {degree}",
        xlim=(-1.3, 1.3),
        ylim=(-1.15, 1.15),
    )
    ax.set_axis_off()
    return ax
