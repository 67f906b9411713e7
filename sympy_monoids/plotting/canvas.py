"""What all pictures share: axes, colours, markers and the legend."""

from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from ..errors import brief

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Any

MOST_POINTS = 250_000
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
