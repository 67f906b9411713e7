"""The picture of a convex body semigroup."""

from collections.abc import Callable, Sequence
from itertools import product
from math import hypot
from typing import NamedTuple

from ..core.vectors import Vector
from .canvas import Axes, axes, check_size, legend_above, scatter

_MOST_DILATIONS = 300
_DILATIONS_SHOWN = 8
_LARGEST_DEFAULT_WINDOW = 150


class Body(NamedTuple):
    """What is drawn of a body. Only the tests on integer points are exact."""

    outline: Sequence[tuple[float, float]]
    #: A point on each extremal ray, whose coordinates add up to 1.
    rays: Sequence[Sequence[float]]
    in_cone: Callable[[int, int], bool]
    has: Callable[[int, int], bool]


def draw_body(
    body: Body, generators: Sequence[Vector], window: Vector | None, ax: Axes | None
) -> Axes:
    """Draw the points up to ``window``: by default several dilations and the generators."""
    outline = body.outline
    if window is None:
        reach = [(_DILATIONS_SHOWN * x, _DILATIONS_SHOWN * y) for x, y in outline] + [
            (3, 3),
            *generators,
        ]
        corner = [1.08 * max(p[axis] for p in reach) for axis in (0, 1)]
        window = tuple(1 + int(a * min(1, _LARGEST_DEFAULT_WINDOW / max(corner))) for a in corner)
    width, height = window
    check_size(width * height)
    ax = axes(ax)
    size = max((hypot(*p) for p in outline), default=0)
    count = min(_MOST_DILATIONS, int(2 * hypot(width, height) / size) + 2) if size else 0
    for i in range(1, count + 1):
        style = {
            "facecolor": "#48bb78" if i == 1 else (0.28, 0.73, 0.47, 0.13),
            "edgecolor": "#2f855a",
        }
        label = {1: "body", 2: "dilations"}.get(i)
        ax.fill(
            [i * x for x, _ in outline],
            [i * y for _, y in outline],
            linewidth=0.5,
            label=label,
            **style,
        )
    for ray, label in zip(body.rays, ("extremal rays", None)):
        x, y = (a * 2 * (width + height) for a in ray)
        ax.plot([0, x], [0, y], color="0.3", linewidth=0.8, linestyle="--", label=label)
    cone = [p for p in product(range(width + 1), range(height + 1)) if any(p) and body.in_cone(*p)]
    members = [(0, 0), *(p for p in cone if body.has(*p))]
    scatter(ax, members, sorted(set(cone) - set(members)), generators, max(window))
    ax.set(xlim=(-0.5, width + 0.5), ylim=(-0.5, height + 0.5), aspect="equal")
    legend_above(ax)
    return ax
