"""The margins of a table, and its symmetries."""

from collections.abc import Sequence
from itertools import combinations, product
from math import prod

from ...control import watched
from ..vectors import Rows, Vector, indicator, select

#: The limit for a model's matrix, which at this size takes most of a gigabyte.
MOST_ENTRIES = 10**8


def marginal_cells(
    shape: Vector, margins: Sequence[Vector], cells: Sequence[Vector]
) -> list[list[int]]:
    """Return, for each cell of each margin, the positions of the cells that it adds up."""
    height = sum(prod(shape[k] for k in margin) for margin in margins)
    if height * len(cells) > MOST_ENTRIES:
        raise ValueError(
            f"the model's matrix has {height * len(cells)} entries; the limit is {MOST_ENTRIES}"
        )
    groups: list[list[int]] = []
    for margin in watched(margins):
        own: dict[Vector, list[int]] = {
            key: [] for key in product(*(range(shape[k]) for k in margin))
        }
        for j, key in enumerate(select(cells, margin)):
            own[key].append(j)
        groups += own.values()
    return groups


def matrix_of(groups: Rows, width: int) -> list[Vector]:
    return [indicator(sum(1 << j for j in group), width) for group in watched(groups)]


def table_symmetries(shape: Vector) -> list[Vector]:
    """Return permutations of the cells that generate all those of the levels and of equal axes."""
    position = {cell: j for j, cell in enumerate(watched(product(*map(range, shape))))}
    axes, found = [k for k, size in enumerate(shape) if size > 1], []
    for k in axes:
        for levels in (*range(1, shape[k]), 0), (1, 0, *range(2, shape[k])):
            found.append(
                tuple(
                    position[(*cell[:k], levels[cell[k]], *cell[k + 1 :])]
                    for cell in watched(position)
                )
            )
    for i, k in combinations(axes, 2):
        if shape[i] == shape[k]:
            found.append(
                tuple(
                    position[(*c[:i], c[k], *c[i + 1 : k], c[i], *c[k + 1 :])]
                    for c in watched(position)
                )
            )
    return found
