"""The points at which the quotient by an ideal is not smooth.

On a component of codimension ``c``, these are the points at which the Jacobian matrix of the
generators has a rank below ``c``. That covers those which lie on a larger component too. The minors
are too many to list. So each prime is cut by a few that do not vanish on it, until all do.
"""

from collections.abc import Sequence

from ...base.libraries.with_sympy import LibraryPolynomial
from ...control import tick, watched
from ...core.polynomials.rings import Polynomial
from ..flat.ideal import FlatIdeal
from .primary import FlatDecomposition, intersection_of
from .primes import minimal_primes


def _some_minors(
    matrix: Sequence[Sequence[LibraryPolynomial]], size: int, prime: FlatIdeal
) -> list[Polynomial]:
    """Return minors of a size that lie outside a prime; none just if there are none.

    They are the entries after Bareiss's elimination, with pivots outside the prime.
    """
    library = prime.ring.library()
    previous = library.one
    for step in range(size):
        entries = [(len(a), i, j) for i, row in enumerate(matrix) for j, a in enumerate(row) if a]
        outside = (
            (i, j) for _, i, j in sorted(entries) if not prime.contains(library.terms(matrix[i][j]))
        )
        if step == size - 1:
            return [library.terms(matrix[i][j]) for i, j in outside]
        if (place := next(outside, None)) is None:
            return []
        top, column = matrix[place[0]], place[1]
        matrix = [
            [
                library.quotient(a * top[column] - b * row[column], previous)
                for a, b in zip(row, top)
            ]
            for row in watched(matrix)
        ]
        previous = top[column]
    raise AssertionError


def singular_locus(decomposition: FlatDecomposition, variables: int) -> FlatIdeal:
    """Return the radical ideal of the singular points. The later variables are roots."""
    ideal, found = decomposition.ideal, list[FlatIdeal]()
    whole, library = ideal.ring.over_prime_field, ideal.ring.library()
    jacobian = [
        [library.element(whole.derivative(f, j)) for j in range(variables)]
        for f in ideal.generators
    ]
    primes = (own.ideal for own in decomposition.minimal_primes())
    waiting = [(prime, variables - prime.dimension()) for prime in primes]
    seen: set[tuple[object, int]] = set()
    while waiting:
        tick("singular locus", len(seen), len(seen) + len(waiting))
        waiting.sort(key=lambda pair: pair[0].dimension())
        prime, size = waiting.pop()
        if not size or (prime.key(), size) in seen or any(own.is_subset(prime) for own in found):
            continue
        seen.add((prime.key(), size))
        if minors := _some_minors(jacobian, size, prime):
            cut = prime.plus(*map(prime.basis().primitive_remainder, minors))
            waiting += [(own.ideal, size) for own in minimal_primes(cut)]
        else:
            found.append(prime)
    return intersection_of(found) if found else ideal.plus(whole.one())
