"""Whether the polynomial of a numerical semigroup has only roots of unity as its roots."""

from collections import Counter
from collections.abc import Iterable
from itertools import count
from operator import mul

from ...control import tick, watched
from .tables import Table


def _with_factors(terms: dict[int, int], degrees: Iterable[int]) -> dict[int, int]:
    product = Counter(terms)
    for degree in watched(degrees):
        product.subtract({e + degree: c for e, c in product.items() if c})
    return {e: c for e, c in product.items() if c}


def is_cyclotomic(table: Table) -> bool:
    """Write the Apéry polynomial as a product of powers of ``1 - x**n`` (Ciolan, García-Sánchez and
    Moree).

    Newton's identities give the power sums of its roots. Just if all are roots of unity do these
    stay within the degree (Kronecker), and then the product is finite. So one of the two tests ends
    the loop.
    """
    terms, degree = dict.fromkeys(table, 1), max(table)
    sums: dict[int, int] = {}
    exponents: dict[int, int] = {}
    for n in count(1):
        tick("cyclotomic exponents")
        sums[n] = -n * (n in terms) - sum([sums[n - w] for w in table if 0 < w < n])
        if abs(sums[n]) > degree:
            return False
        if e := (sums[n] - sum([d * k for d, k in exponents.items() if not n % d])) // n:
            exponents[n] = e
        if (
            (e or n == 1)
            and sum(map(mul, exponents, exponents.values())) == degree
            and not sum(exponents.values())
        ):
            above, below = (
                Counter({d: sign * k for d, k in exponents.items()}).elements() for sign in (1, -1)
            )
            if _with_factors(terms, below) == _with_factors({0: 1}, above):
                return True
    raise AssertionError
