"""Pictures of semigroups. matplotlib is imported only when one is drawn."""

from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import combinations, product
from math import copysign, sqrt
from typing import TYPE_CHECKING, Any

from ..core.groebner.staircase import box_size
from ..core.linear.echelon import kernel
from ..core.search import reachable
from ..core.vectors import Vector, add, dot
from ..errors import brief
from .distances import distance, spanning_edges
from .generators import Generators
from .labels import SMALLEST_TYPE, Labeller

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Any

MOST_POINTS, MOST_FACTORIZATIONS = 250_000, 200
_MOST_LABELS, _LARGEST_COMPLETE_GRAPH = 200, 7
#: The width of a digit, as a share of the size of the type.
_DIGIT_WIDTH = 0.65
#: Where along an edge its label may stand, best first.
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)
BLUE, ORANGE, RED = "#2b6cb0", "#f6ad55", "#c53030"


def axes(
    ax: Axes | None, size: tuple[float, float] | None = None, projection: str | None = None
) -> Axes:
    """Return the given ``Axes``, or those of a new figure."""
    if ax is not None:
        if not hasattr(ax, "scatter"):
            raise TypeError(f"ax must be a matplotlib Axes, not {brief(ax)}")
        return ax
    try:
        from matplotlib import pyplot
    except ImportError:
        raise ImportError("pictures need matplotlib: pip install matplotlib") from None
    return pyplot.subplots(
        figsize=size, layout="constrained", subplot_kw={"projection": projection}
    )[1]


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


def legend_above(ax: Axes) -> None:
    ax.legend(
        loc="lower center",
        bbox_to_anchor=(0.5, 1),
        ncol=3,
        frameon=False,
        fontsize="small",
        columnspacing=1,
        handletextpad=0.3,
    )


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
    legend_above(ax)
    return ax


def _around(count: int) -> list[tuple[float, float]]:
    """Place points round a circle in equal steps of height, so that each label has a line."""
    lines = (count + 1) // 2
    heights = [1 - (2 * k + 1) / lines for k in range(lines)]
    ring = [(-sqrt(1 - y * y), y) for y in heights] + [(sqrt(1 - y * y), y) for y in heights[::-1]]
    if count % 2:
        ring[lines - 1 : lines + 1] = [(0, -1) if lines > 1 else (0, 0)]
    return ring


def factorization_graph(factorizations: Sequence[Vector], element: object, ax: Axes | None) -> Axes:
    """Draw a minimal spanning tree in bold, and all other edges if they are few."""
    count = len(factorizations)
    if count > MOST_FACTORIZATIONS:
        raise ValueError(f"there are {count} factorizations; a picture takes {MOST_FACTORIZATIONS}")
    lines, letters = (count + 1) // 2, max(len(str(z)) for z in factorizations)
    ax = axes(ax, (max(6.4, 3.5 + 0.16 * letters), max(4.8, 0.6 + 0.24 * lines)))
    place = dict(zip(sorted(factorizations, key=sum), _around(count)))
    shortest = spanning_edges(factorizations[:1], factorizations[1:])
    tree = {(min(a, b), max(a, b)) for _, a, b in shortest}
    others = combinations(factorizations, 2) if count <= _LARGEST_COMPLETE_GRAPH else ()
    edges = {**dict.fromkeys(sorted(tree), BLUE), **{e: "0.55" for e in others if e not in tree}}
    for (a, b), colour in edges.items():
        width = 2.2 if colour == BLUE else 0.8
        ax.plot(*zip(place[a], place[b]), color=colour, linewidth=width, zorder=1)
    ax.scatter(*zip(*place.values()), s=24, color=ORANGE, edgecolors="black", linewidths=0.6)
    degree = max(shortest, default=(0,))[0]
    ax.set(
        title=f"Factorizations of {element}: catenary degree {degree}",
        xlim=(-1, 1),
        ylim=(-1.15, 1.15),
    )
    ax.set_axis_off()
    labeller = Labeller(ax)
    across, down = labeller.points(2, 2 / lines)
    size = min(9.0, 0.6 * down, 0.3 * across / (0.55 * letters))
    reach = 1.08 / (1 - 2 * 0.55 * letters * size / across)  # Room for the labels on both sides.
    ax.set_xlim(-reach, reach)
    for z, (x, y) in place.items() if size >= SMALLEST_TYPE else ():
        side = "right" if x < 0 else "left" if x else "center"
        spot = (x + copysign(0.05, x), y) if x else (0, y - 0.08)
        labeller.write(str(z), [spot], ha=side, va="center", fontsize=size)
    for (a, b), colour in edges.items() if size >= SMALLEST_TYPE else ():
        spots = ([p + share * (q - p) for p, q in zip(place[a], place[b])] for share in _SHARES)
        box = {"boxstyle": "round,pad=0.1", "color": "white"}
        labeller.write(
            str(distance(a, b)),
            spots,
            color=colour,
            ha="center",
            va="center",
            bbox=box,
            fontsize=size,
        )
    return ax
