"""The picture of the factorizations of an element."""

from collections.abc import Callable, Sequence
from itertools import combinations
from math import copysign, sqrt

from ..core.vectors import Vector
from .canvas import BLUE, ORANGE, Axes, axes
from .labels import SMALLEST_TYPE, Labeller

_MOST_FACTORIZATIONS = 200
_LARGEST_COMPLETE_GRAPH = 7
#: Where along an edge its label may stand, best first.
_SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)


def _around(count: int) -> list[tuple[float, float]]:
    """Place points round a circle in equal steps of height, so that each label has a line."""
    lines = (count + 1) // 2
    heights = [1 - (2 * k + 1) / lines for k in range(lines)]
    ring = [(-sqrt(1 - y * y), y) for y in heights] + [(sqrt(1 - y * y), y) for y in heights[::-1]]
    if count % 2:
        ring[lines - 1 : lines + 1] = [(0, -1) if lines > 1 else (0, 0)]
    return ring


def check_count(factorizations: Sequence[Vector]) -> None:
    count = len(factorizations)
    if count > _MOST_FACTORIZATIONS:
        raise ValueError(
            f"there are {count} factorizations; a picture takes {_MOST_FACTORIZATIONS}"
        )


def factorization_graph(
    factorizations: Sequence[Vector],
    element: object,
    shortest: Sequence[tuple[int, Vector, Vector]],
    distance: Callable[[Vector, Vector], int],
    ax: Axes | None,
) -> Axes:
    """Draw the minimal spanning tree ``shortest`` in bold, and all other edges if they are few."""
    count = len(factorizations)
    lines, characters = (count + 1) // 2, max(len(str(z)) for z in factorizations)
    ax = axes(ax, (max(6.4, 3.5 + 0.16 * characters), max(4.8, 0.6 + 0.24 * lines)))
    place = dict(zip(sorted(factorizations, key=sum), _around(count)))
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
    size = min(9.0, 0.6 * down, 0.3 * across / (0.55 * characters))
    reach = 1.08 / (1 - 2 * 0.55 * characters * size / across)  # Room for the labels on both sides.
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
