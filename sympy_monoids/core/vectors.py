"""Integer vectors as tuples.

Functions of two vectors stop at the shorter one. Algorithms rely on that to
carry *auxiliary columns*: trailing columns that follow every operation on a vector
but take no part in decisions.
"""

import operator
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import compress
from math import gcd, lcm

from ..control import tick, watched

Vector = tuple[int, ...]
Rows = Sequence[Sequence[int]]
Matrix = tuple[Vector, ...]

#: The kinds of column, numbered as in 4ti2's sign files: without any condition, non-negative, and
#: of either sign but counted when vectors are compared.
FREE, NATURAL, SIGNED = 0, 1, 2
_DIGITS = bytes.maketrans(b"\0\1", b"01")


def dot(u: Iterable[int], v: Iterable[int]) -> int:
    """Return the scalar product. The longer vector is cut to the shorter."""
    return sum(map(operator.mul, u, v))


def add(u: Iterable[int], v: Iterable[int]) -> Vector:
    """Return the sum of two vectors."""
    return tuple(map(operator.add, u, v))


def subtract(u: Iterable[int], v: Iterable[int]) -> Vector:
    """Return the difference of two vectors."""
    return tuple(map(operator.sub, u, v))


def negate(v: Iterable[int]) -> Vector:
    """Return the negative of a vector."""
    return tuple(map(operator.neg, v))


def scale(k: int, v: Iterable[int]) -> Vector:
    """Return a multiple of a vector."""
    return tuple([k * a for a in v])


def add_multiple(u: Iterable[int], k: int, v: Iterable[int]) -> Vector:
    """Return ``u + k*v``."""
    return tuple([a + k * b for a, b in zip(u, v)])


def combine(coefficients: Iterable[int], rows: Rows, width: int) -> Vector:
    """Return the linear combination of ``rows``."""
    total = (0,) * width
    for k, row in zip(coefficients, rows):
        if k:
            tick()
            total = add_multiple(total, k, row)
    return total


def join(u: Iterable[int], v: Iterable[int]) -> Vector:
    """Return the coordinatewise maximum: the lcm of two monomials."""
    return tuple([a if a > b else b for a, b in zip(u, v)])


def divides(u: Iterable[int], v: Iterable[int]) -> bool:
    """Tell whether ``u <= v`` in every entry, so that the monomial ``u`` divides ``v``."""
    return all(map(operator.le, u, v))


def positive_part(v: Iterable[int]) -> Vector:
    """Return a vector with 0 in place of its negative entries."""
    return tuple([a if a > 0 else 0 for a in v])


def negative_part(v: Iterable[int]) -> Vector:
    """Return the sizes of a vector's negative entries, with 0 in place of the others."""
    return tuple([-a if a < 0 else 0 for a in v])


def sides(v: Vector) -> tuple[Vector, Vector]:
    """Return the two monomials of the binomial of ``v``."""
    return positive_part(v), negative_part(v)


def unit(i: int, width: int, value: int = 1) -> Vector:
    """Return the vector of this width that has a value in column ``i``, and else 0."""
    return (0,) * i + (value,) + (0,) * (width - i - 1)


def identity(width: int) -> list[Vector]:
    """Return the unit vectors of a width."""
    return [unit(i, width) for i in watched(range(width))]


def primitive(v: Sequence[int]) -> Vector:
    """Divide by the gcd of the entries."""
    divisor = gcd(*v)
    return tuple([a // divisor for a in v]) if divisor > 1 else tuple(v)


def unsigned(v: Vector) -> Vector:
    """Return the one of ``v`` and ``-v`` whose first non-zero entry is positive."""
    return v if next(filter(None, v)) > 0 else negate(v)


def up_to_sign(vectors: Iterable[Vector]) -> tuple[Vector, ...]:
    """Sort the non-zero vectors, each once, with its first non-zero entry positive."""
    return tuple(sorted({unsigned(v) for v in watched(vectors) if any(v)}))


def entries_of(v: Sequence[int]) -> list[tuple[int, int]]:
    """Return the columns that are not 0, each with its entry."""
    return [(j, v[j]) for j in compress(range(len(v)), v)]


def transpose(rows: Rows, width: int) -> list[Vector]:
    """Return the columns of some rows. The width counts if there is no row."""
    return list(watched(zip(*rows))) if rows else [()] * width


def select(rows: Rows, columns: Sequence[int]) -> list[Vector]:
    """Keep the given columns, in the given order."""
    if len(columns) < 2:
        return [tuple(row[j] for j in columns) for row in rows]
    return list(map(operator.itemgetter(*columns), watched(rows) if len(columns) > 200 else rows))


def inverse(permutation: Sequence[int]) -> list[int]:
    """Return the inverse of a permutation of the numbers from 0."""
    return sorted(range(len(permutation)), key=permutation.__getitem__)


def unselect(rows: Rows, columns: Sequence[int]) -> list[Vector]:
    """Undo ``select`` for a permutation of the columns."""
    return select(rows, inverse(columns))


def to_front(columns: Sequence[int], width: int) -> list[int]:
    """Return the permutation that starts with ``columns``."""
    chosen = set(columns)
    return [*columns, *(j for j in range(width) if j not in chosen)]


def support(flags: Iterable[object]) -> int:
    """Return the positions of the non-zero entries, as a bit set."""
    return int(bytes(map(bool, flags))[::-1].translate(_DIGITS) or b"0", 2)


def indicator(bits: int, width: int) -> Vector:
    """Return the 0-1 vector with the given support."""
    return tuple([bits >> j & 1 for j in range(width)])


def members(bits: int) -> Iterator[int]:
    """Yield the elements of a bit set, in increasing order."""
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def cleared(numbers: Sequence[int | Fraction]) -> Vector:
    """Multiply rational numbers by their common denominator."""
    denominator = lcm(*(c.denominator for c in numbers))
    return tuple(c.numerator * (denominator // c.denominator) for c in numbers)
