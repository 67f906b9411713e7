"""The margins of a table, and its symmetries."""

from collections.abc import Sequence
from itertools import combinations, product
from math import prod
from random import Random

from ...control import watched
from ..vectors import Rows, Vector, indicator, select

#: The limit for a model's matrix, which at this size takes most of a gigabyte.
MOST_ENTRIES = 10**8
#: Basic moves beyond this many entries are left out at random; they would take seconds to make.
_MOST_MOVE_ENTRIES = 5 * 10**6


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
    """Return a row of 0 and 1 for each group of cells, which adds up that group."""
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


def basic_moves(shape: Vector, margins: Sequence[Vector], cells: Sequence[Vector]) -> list[Vector]:
    """Return moves with alternating signs on a cube, whose axes are together in no margin."""
    place = {cell: j for j, cell in enumerate(cells)}
    subsets = (s for k in range(len(shape)) for s in combinations(range(len(shape)), k + 1))
    free = [set(s) for s in watched(subsets) if not any(set(s) <= set(own) for own in margins)]
    cubes = [
        [list(combinations(range(size), 1 + (k in axes))) for k, size in enumerate(shape)]
        for axes in watched(free)
        if not any(other < axes for other in free)
    ]
    share, moves = _MOST_MOVE_ENTRIES // (len(cells) * len(cubes) or 1) + 1, []
    for sides in cubes:
        is_few, rng = prod(map(len, sides)) <= share, Random(0)
        chosen = product(*sides) if is_few else (map(rng.choice, sides) for _ in range(share))
        for cube in watched(map(list, chosen)):
            signs = {c: (-1) ** sum(map(tuple.index, cube, c)) for c in product(*cube)}
            if signs.keys() <= place.keys():
                moves.append(tuple(signs.get(cell, 0) for cell in cells))
    return moves
