"""The stored workloads with their known sizes, and families of matrices."""

from itertools import combinations, product
from pathlib import Path

from sympy import symbols

from sympy_monoids import read_matrix, read_polynomials

WORKLOADS = Path(__file__).with_name("workloads")
SIZES = {
    "markov": {
        "dbu-4x6": 6,
        "seven-points": 15,
        "k4-binary": 60,
        "normal-curve-30": 435,
        "random-3x8": 210,
        "random-4x10": 415,
        "random-4x12": 2224,
        "random-5x12": 3575,
        "knapsack-8": 290,
        "knapsack-12": 752,
        "table-333": 81,
        "table-334": 450,
        "table-335": 2670,
        "table-344": 4068,
    },
    "graver": {
        "partitions-8": 578,
        "partitions-10": 2465,
        "partitions-12": 9285,
        "partitions-13": 18900,
        "table-333": 795,
        "random-2x7": 1872,
    },
    "hilbert": {
        "magic-4": 20,
        "magic-5": 4828,
        "signed-2x8": 105,
        "signed-3x9": 3477,
        "signed-4x10": 2826,
    },
}

#: Example 1.13 of Sánchez-Roselly's thesis.
THESIS_SYSTEM = (
    [
        [2, -7, -3, -1, -2, -4, -7, -1, 3, -7, 5, 3],
        [1, -3, 1, -5, 1, 0, -3, 0, 0, 7, -2, -7],
        [6, -3, -5, 6, 1, 4, 1, -2, 0, -4, -6, 6],
        [1, 5, 4, 5, -7, -6, -3, 7, -5, 7, 7, 4],
        [6, -5, -1, 2, 3, 5, 1, 0, 6, 0, 5, 2],
        [2, 1, -1, -6, -2, 0, 5, 6, -5, 2, 2, 2],
    ],
    [-222, -331, 267, 139, 170, -8],
)


def stored(kind, name, ending="mat"):
    matrix = read_matrix(WORKLOADS / kind / f"{name}.{ending}")
    return [list(map(int, row)) for row in matrix.tolist()]


def table(*shape):
    """Return the line sums of a contingency table: the model without three-way interaction."""
    cells = list(product(*map(range, shape)))
    rows = []
    for axis in range(len(shape)):
        lines = [cell[:axis] + cell[axis + 1 :] for cell in cells]
        rows += [[int(line == chosen) for line in lines] for chosen in sorted(set(lines))]
    return rows


def grid(height, width):
    """Return a generic matrix, and its entries in one list."""
    entries = symbols(f"x1:{height * width + 1}")
    return [entries[i * width : (i + 1) * width] for i in range(height)], entries


def adjacent_minors(height, width):
    m, gens = grid(height, width)
    corners = product(range(height - 1), range(width - 1))
    return [m[i][j] * m[i + 1][j + 1] - m[i][j + 1] * m[i + 1][j] for i, j in corners], gens


def permanents(height, width):
    m, gens = grid(height, width)
    choices = product(combinations(range(height), 2), combinations(range(width), 2))
    return [m[i][k] * m[j][l] + m[i][l] * m[j][k] for (i, j), (k, l) in choices], gens


def names(kind):
    return sorted(path.stem for path in (WORKLOADS / kind).glob("*.mat"))


def magic_squares(size):
    """Return the equations that say that all rows, columns and both diagonals have one sum."""
    cells = list(product(range(size), repeat=2))
    first, *lines = [
        *table(size, size),
        [int(i == j) for i, j in cells],
        [int(i + j == size - 1) for i, j in cells],
    ]
    return [[a - b for a, b in zip(line, first)] for line in lines]


def stored_map(name):
    # Not above, since native.py runs this file with releases that have no maps.
    from sympy_monoids.formats.polynomials.maps import read_map

    return read_map(str(WORKLOADS / "maps" / f"{name}.txt"))


def stored_system(name):
    """Return the polynomials, and their variables in the order of the names."""
    polys = read_polynomials(WORKLOADS / "systems" / f"{name}.txt")
    return polys, sorted(set().union(*(f.free_symbols for f in polys)), key=str)
