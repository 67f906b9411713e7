"""Normal forms of integer matrices: kernels, preimages, quotients.

SymPy's ``nullspace`` gives a basis over Q only, and the entries of its Smith
decomposition explode, so these are computed here.
"""

from collections.abc import Iterable, Sequence
from math import gcd

from ...control import tick, watched
from ..native.calls import call_native
from ..vectors import Rows, Vector, add_multiple, identity, negate, transpose, unit
from .matrices import is_worthwhile

#: So many rows for each column mostly have the rank of all.
_TRIED_PER_COLUMN = 4


def bezout(a: int, b: int) -> tuple[int, int, int]:
    """Return ``g, s, t`` with ``g = gcd(a, b) = s*a + t*b``."""
    g = gcd(a, b)
    if b == 0:
        return g, (a > 0) - (a < 0), 0
    s = pow(a // g, -1, abs(b) // g)
    return g, s, (g - s * a) // b


def pivot_column(v: Sequence[int], start: int = 0) -> int:
    """Return the position of the first non-zero entry, or the length if there is none."""
    for j in range(start, len(v)):
        if v[j]:
            return j
    return len(v)


def hermite(rows: Iterable[Sequence[int]]) -> list[Vector]:
    """Return the row Hermite normal form, without zero rows.

    Rows enter one at a time, and a changed row is reduced at once, which
    keeps the entries near the size of the minors.

    >>> hermite([(2, 4), (3, 1), (5, 5)])
    [(1, 7), (0, 10)]
    """
    rows = list(watched(rows))
    if is_worthwhile(rows) and (found := call_native("hermite", rows=rows)):
        return list(found.basis)
    pivots: dict[int, Vector] = {}

    def store(column: int, row: Vector) -> None:
        for j in range(column + 1, len(row)):
            if row[j] and j in pivots and (quotient := row[j] // pivots[j][j]):
                tick()
                row = add_multiple(row, -quotient, pivots[j])
        pivots[column] = row

    for entering in rows:
        tick()
        row = tuple(entering)
        column = pivot_column(row)
        while column < len(row):
            if column not in pivots:
                store(column, row if row[column] > 0 else negate(row))
                break
            tick()
            old = pivots[column]
            a, b = old[column], row[column]
            if b % a == 0:
                row = add_multiple(row, -b // a, old)
            else:
                g, s, t = bezout(a, b)
                store(column, tuple([s * x + t * y for x, y in zip(old, row)]))
                row = tuple([a // g * y - b // g * x for x, y in zip(old, row)])
            column = pivot_column(row, column + 1)
    for column in sorted(pivots, reverse=True):
        tick()
        store(column, pivots[column])
    return [pivots[column] for column in sorted(pivots)]


def independent(rows: Rows, width: int) -> list[Sequence[int]]:
    """Return some of the rows that are a basis of their span over Q."""
    if len(rows) > _TRIED_PER_COLUMN * width > 0:
        found = independent(rows[:: len(rows) // (_TRIED_PER_COLUMN * width) + 1], width)
        if len(found) == width:
            return found
    chosen = diagonal_form(transpose(rows, width), len(rows), shrinks=False)[1]
    return [rows[i] for i in sorted(chosen)]


def split(rows: Rows, count: int) -> tuple[list[Vector], list[Vector]]:
    """Split a lattice along its projection to the first ``count`` columns.

    Returns lifts of the image's Hermite basis, and the kernel's Hermite basis.
    """
    echelon = hermite(rows)
    rank = sum(any(row[:count]) for row in echelon)
    return echelon[:rank], echelon[rank:]


def remainder(v: Sequence[int], echelon: Rows) -> Vector:
    """Reduce ``v`` by a Hermite basis. Vectors of one coset give one result."""
    rest, column = tuple(v), 0
    for row in echelon:
        column = pivot_column(row, column)
        if quotient := rest[column] // row[column]:
            tick()
            rest = add_multiple(rest, -quotient, row)
    return rest


def lift(v: Sequence[int], echelon: Rows, width: int) -> Vector | None:
    """Return the combination of the rows that starts with ``v``, if there is one.

    The rows are a Hermite basis with all pivots in the first ``len(v)`` columns.
    """
    rest = remainder((*v, *(0,) * (width - len(v))), echelon)
    return None if any(rest[: len(v)]) else (*v, *negate(rest[len(v) :]))


class LinearMap:
    """The map ``x -> A*x`` from Z^width, with row ``i`` read modulo ``moduli[i]``.

    >>> f = LinearMap([(2, 3)], 2)
    >>> f.kernel, f.preimage((1,))
    ([(3, -2)], (2, -1))
    """

    def __init__(self, matrix: Rows, width: int, moduli: Sequence[int] = ()) -> None:
        height = len(matrix)
        graph = [unit(i, height + width, m) for i, m in enumerate(moduli) if m]
        # From the last column to the first, each new kernel vector has a new pivot.
        columns = transpose(matrix, width)
        graph += [columns[j] + unit(j, width) for j in watched(reversed(range(width)))]
        self._image, relations = split(graph, height)
        self._width = width
        self.kernel = [row[height:] for row in relations]

    def preimage(self, b: Sequence[int]) -> Vector | None:
        """Return one integer solution of ``A*x = b``, or ``None``."""
        found = lift(b, self._image, len(b) + self._width)
        return None if found is None else found[len(b) :]


def kernel(matrix: Rows, width: int, moduli: Sequence[int] = ()) -> list[Vector]:
    """Return the Hermite basis of the integer kernel."""
    return LinearMap(matrix, width, moduli).kernel


def saturation(basis: Rows, width: int) -> list[Vector]:
    """Return the Hermite basis of all integer points in the span of ``basis``."""
    return kernel(kernel(basis, width), width)


def quotient_map(basis: Rows, width: int) -> tuple[list[Vector], list[int]]:
    """Return a matrix and moduli whose kernel is the lattice of ``basis``.

    The non-zero moduli are the invariant factors above 1, in order.

    >>> quotient_map([(2, -2)], 2)
    ([(1, 1), (0, 1)], [0, 2])
    """
    # Column operations on the lattice are row operations on its transpose;
    # ``forms`` records them. Alternating Hermite forms end in a diagonal.
    rows, forms = hermite(basis), identity(width)
    rank = len(rows)
    while True:
        both = hermite(c + f for c, f in zip(transpose(rows, width), forms))
        forms = [row[rank:] for row in both]
        columns = transpose([row[:rank] for row in both], rank)
        rows = hermite(columns)
        if all(sum(map(bool, row)) == 1 for row in rows):
            break
    cyclic = [(rows[i][i], forms[i]) for i in range(rank) if rows[i][i] > 1]
    for i in range(len(cyclic)):
        for j in range(i + 1, len(cyclic)):
            (a, f), (b, h) = cyclic[i], cyclic[j]
            if b % a:  # Z/a + Z/b is Z/gcd + Z/lcm.
                g, s, t = bezout(a, b)
                cyclic[i] = g, tuple(s * x + t * y for x, y in zip(f, h))
                cyclic[j] = a * b // g, tuple(a // g * y - b // g * x for x, y in zip(f, h))
    torsion = [(m, tuple(a % m for a in form)) for m, form in cyclic if m > 1]
    free = forms[rank:]
    return free + [form for _, form in torsion], [0] * len(free) + [m for m, _ in torsion]


def pivot(rows: list[list[int]], r: int, c: int, denominator: int) -> int:
    """Pivot a tableau in place without fractions, and return its new denominator.

    The true entries are ``rows / denominator``. All stored entries are minors
    of the first tableau, so every division is exact (Bareiss, Edmonds).
    """
    if rows[r][c] < 0:
        rows[r] = [-a for a in rows[r]]
    chosen = rows[r]
    p = chosen[c]
    for i, row in enumerate(rows):
        k = row[c]
        if i != r and (k or p != denominator):
            if not i & 31:
                tick()
            rows[i] = [(p * a - k * b) // denominator for a, b in zip(row, chosen)]
    return p


def diagonal_form(
    basis: Rows, count: int, shrinks: bool = True
) -> tuple[list[list[int]], list[int], int]:
    """Solve rows for some of the first ``count`` columns; rows that vanish there are dropped.

    Returns the tableau, its pivot columns and their minor, the denominator.
    If it ``shrinks``, columns are exchanged while the minor falls, since the
    projection of the lattice to them has that index.
    """
    if is_worthwhile(basis) and (
        found := call_native("diagonal_form", rows=basis, count=count, shrinks=shrinks)
    ):
        return list(map(list, found.tableau)), found.pivots, found.minor
    rows, minor = [list(row) for row in basis], 1
    chosen = {}
    for r in watched(range(len(rows))):
        if any(rows[r][:count]):
            chosen[r] = _least_entry(rows[r][:count])[1]
            minor = pivot(rows, r, chosen[r], minor)
    rows, columns = [rows[r] for r in chosen], list(chosen.values())
    while shrinks and minor > 1:
        entries = [_least_entry(row[:count]) for row in watched(rows)]
        size, r, c = min((size, r, c) for r, (size, c) in enumerate(entries))
        if size == minor:
            break
        columns[r] = c
        minor = pivot(rows, r, c, minor)
    return rows, columns, minor


def _least_entry(row: Sequence[int]) -> tuple[int, int]:
    return min((abs(a), j) for j, a in enumerate(row) if a)
