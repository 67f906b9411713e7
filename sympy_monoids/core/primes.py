"""Primes that fit a machine word."""

from collections.abc import Iterable, Iterator
from functools import cache

#: The compiled algorithms for polynomials take primes below this.
PRIME_BOUND = 1 << 31


def _is_prime(n: int) -> bool:
    """Miller and Rabin's test is exact below 2**64 for these bases (Sorenson and Webster, 2017)."""
    twos = ((n - 1) & (1 - n)).bit_length() - 1
    for base in (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37):
        x = pow(base, (n - 1) >> twos, n)
        if x != 1 and all(pow(x, 1 << k, n) != n - 1 for k in range(twos)):
            return False
    return True


@cache
def _prime_below(bound: int) -> int:
    return next(filter(_is_prime, range(bound - 1 - bound % 2, 0, -2)))


def primes_below(bound: int) -> Iterator[int]:
    """Yield the primes below a large bound, from the largest down."""
    while True:
        bound = _prime_below(bound)
        yield bound


def good_primes(integers: Iterable[int] = ()) -> Iterator[int]:
    """Yield the primes below ``PRIME_BOUND`` that divide none of some integers, largest first."""
    avoided = set(integers)
    return (p for p in primes_below(PRIME_BOUND) if all(a % p for a in avoided))
