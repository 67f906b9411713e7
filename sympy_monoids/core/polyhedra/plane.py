"""Hilbert bases of cones in the plane, by continued fractions."""

from collections.abc import Iterator, Sequence
from functools import cmp_to_key
from itertools import pairwise, takewhile
from typing import Any

from ...control import tick
from ...errors import bytes_of_vector, check_length
from ..linear.echelon import bezout
from ..vectors import Rows, Vector, add_multiple, combine, dot, negate, primitive, select, transpose


def cross(u: Sequence[Any], v: Sequence[Any]) -> Any:
    """Return the determinant: positive if ``v`` lies to the left of ``u``."""
    return u[0] * v[1] - u[1] * v[0]


def _neighbour(u: Vector, v: Vector) -> Vector:
    """Return the element that follows ``u`` in the Hilbert basis."""
    _, s, t = bezout(*u)
    following = (-t, s) if cross(u, v) > 0 else (t, -s)
    return add_multiple(following, -(cross(following, v) // cross(u, v)), u)


def hilbert_basis_size(u: Vector, v: Vector) -> int:
    """Return the length of ``bezout_sequence``, in as many steps as Euclid's algorithm takes.

    The determinants with ``v`` fall to 0. Where they fall by equal steps, those are taken at once.

    >>> hilbert_basis_size((12, 5), (4, 3)), hilbert_basis_size((1, 0), (1, 10**30))
    (5, 1000000000000000000000000000001)
    """
    if not cross(u, v):
        return 1
    size, previous, current = 2, abs(cross(u, v)), abs(cross(_neighbour(u, v), v))
    while current:
        gap = previous - current
        if steps := current // gap:
            previous, current = current - (steps - 1) * gap, current - steps * gap
        else:
            steps, previous, current = 1, current, -previous % current
        size += steps
    return size


def check_sector(u: Vector, v: Vector, width: int) -> None:
    """Refuse a basis that holds the Hilbert basis of this cone, if that alone is too long."""
    instead = "; membership, counts and iter_solutions need no basis"
    check_length(
        hilbert_basis_size(u, v), "or more vectors in the basis", instead, bytes_of_vector(width)
    )


def check_graver_basis(basis: Rows, columns: Sequence[int]) -> None:
    """A rank 2 lattice's Graver basis joins the Hilbert bases of the sectors between its axes."""
    forms = [form for form in transpose(select(basis, columns), len(columns)) if any(form)]
    upward = {primitive((b, -a) if (-a, b) > (0, 0) else (-b, a)) for a, b in forms}
    rays = sorted(upward, key=cmp_to_key(cross), reverse=True)
    for u, v in pairwise([*rays, negate(rays[0])]):
        check_sector(u, v, len(basis[0]))


def bezout_sequence(u: Vector, v: Vector) -> Iterator[Vector]:
    """Yield the Hilbert basis of the cone of two primitive vectors, in order from ``u`` to ``v``.

    Neighbours in the sequence are a basis of Z² (thesis, Proposition 2.10).

    >>> list(bezout_sequence((12, 5), (4, 3)))
    [(12, 5), (7, 3), (2, 1), (3, 2), (4, 3)]
    """
    yield u
    if not cross(u, v):
        return
    previous, current = u, _neighbour(u, v)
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
    if capped is None or bound is None or dot(rays[-1], (row[capped] for row in basis)) <= bound:
        check_sector(rays[0], rays[-1], len(basis[0]))
    vectors = (combine(c, basis, len(basis[0])) for c in bezout_sequence(rays[0], rays[-1]))
    if capped is None or bound is None:
        return list(vectors)
    first = next(vectors)
    return None if first[capped] else [first, *takewhile(lambda v: v[capped] <= bound, vectors)]
