"""Hilbert bases of cones in the plane, by continued fractions."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import Any

from ...control import tick
from ..linear.echelon import bezout
from ..vectors import Rows, Vector, add_multiple, combine, dot, negate, primitive, select, transpose


def cross(u: Sequence[Any], v: Sequence[Any]) -> Any:
    """Return the determinant: positive if ``v`` lies to the left of ``u``."""
    return u[0] * v[1] - u[1] * v[0]


def bezout_sequence(u: Vector, v: Vector) -> Iterator[Vector]:
    """Yield the Hilbert basis of the cone of two primitive vectors, in order from ``u`` to ``v``.

    Neighbours in the sequence are a basis of Z² (thesis, Proposition 2.10).

    >>> list(bezout_sequence((12, 5), (4, 3)))
    [(12, 5), (7, 3), (2, 1), (3, 2), (4, 3)]
    """
    yield u
    if not cross(u, v):
        return
    _, s, t = bezout(*u)
    following = (-t, s) if cross(u, v) > 0 else (t, -s)
    previous, current = u, add_multiple(following, -(cross(following, v) // cross(u, v)), u)
    while current != v:
        tick()
        yield current
        factor = -(-cross(previous, v) // cross(current, v))
        previous, current = current, add_multiple(negate(previous), factor, current)
    yield v


def minimal_vectors(
    basis: Rows, natural: Sequence[int], capped: int | None = None, bound: int | None = None
) -> list[Vector] | None:
    """Return the Hilbert basis of a rank 2 lattice's pointed cone, with these columns non-negative.

    With a bound on a column, return ``None`` unless that column is 0 on a ray: only
    then does it grow along the sequence.
    """
    forms = [form for form in transpose(select(basis, natural), len(natural)) if any(form)]
    directions = {primitive(d) for a, b in forms for d in ((b, -a), (-b, a))}
    rays = sorted(d for d in directions if all(dot(form, d) >= 0 for form in forms))
    if capped is not None:
        rays.sort(key=lambda d: dot(d, (row[capped] for row in basis)))
    vectors = (combine(c, basis, len(basis[0])) for c in bezout_sequence(rays[0], rays[-1]))
    if capped is None or bound is None:
        return list(vectors)
    first = next(vectors)
    return None if first[capped] else [first, *takewhile(lambda v: v[capped] <= bound, vectors)]
