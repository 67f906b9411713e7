"""Exact proofs over Q that polynomials, or all S-polynomials, reduce to 0.

Take the matrix ``M`` of F4 that has those rows and a pivot for each monomial that can be reduced.
The rows reduce to 0 just if some integer matrix ``X`` has ``M*X = 0`` and is a multiple ``D`` of
the identity on the standard monomials; then ``X/D`` has the normal forms. The C extension finds
``X`` modulo many primes, and checks ``M*X = 0`` modulo each. It also checks that each entry of
``X`` is the residue of an integer below a bound. If the product of the primes exceeds that bound
times the 1-norm of every row of ``M``, then ``M*X`` is 0 exactly. A sample only suggests ``D`` and
the bound.

Without the C extension, the Python fallback divides in exact arithmetic.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, islice
from math import lcm, prod

from ...control import watched
from ..native.calls import Declined, NativeResult, call_native
from ..primes import good_primes
from .coding import largest_degree
from .division import Divisors
from .lifting import ModularRows, Remainders
from .orders import Grading
from .packed import PackedPolynomials
from .pairs import Pairs

#: As ``max_degree``, this asks for all S-polynomials; and this for none.
ALL_PAIRS, NO_PAIRS = -1, 0

_NormalForms = Callable[..., NativeResult | Declined]


def reduce_to_zero(basis: PackedPolynomials, others: PackedPolynomials, max_degree: int) -> bool:
    """Tell whether a minimal basis reduces the others to 0, and its S-polynomials up to a degree.

    Both lists are over Q, in one order that starts with a grading.
    """
    if not basis:
        return not others
    rows = basis + others
    normal_forms = partial(
        call_native,
        "normal_forms",
        exponents=rows.exponents,
        coefficients=rows.digits(),
        ends=rows.ends,
        basis_size=len(basis),
        order=basis.ring.order.rows,
        max_degree=max_degree,
    )
    verdict = _by_residues(normal_forms, rows)
    return _by_division(basis, others, max_degree) if verdict is None else verdict


def _by_division(basis: PackedPolynomials, others: PackedPolynomials, max_degree: int) -> bool:
    divisors = Divisors.of_basis(basis, largest_degree([others.exponents]))
    if any(divisors.remainder(divisors.coding.encode(f)) for f in others):
        return False
    pairs = Pairs(Grading(basis.ring.order.rows[0]), max_degree)
    for lead in basis.leads() if max_degree != NO_PAIRS else ():
        pairs.add(lead)
    for pair in watched(pairs.waiting):
        lcm_code = divisors.coding.code(pair.lcm)
        if divisors.remainder(divisors.s_polynomial(pair.first, pair.second, lcm_code)):
            return False
    return True


def _sample(
    normal_forms: _NormalForms, primes: Iterator[int], bits: int, seed: int
) -> list[int] | bool | None:
    """Return a denominator of some sums of entries, and their numerators; or else the verdict."""
    remainders = None
    while True:
        batch = list(islice(primes, bits // 30 + 1))
        found = normal_forms(primes=batch, seed=seed, denominator=(), half=(), small_primes=0)
        if not found or not found.all_vanish:
            return False if found else None
        residues = [(1,) * len(batch), *found.sample]
        images = ModularRows([()] * len(residues), [len(residues)], residues, batch)
        if remainders is None:
            remainders = Remainders(images)
        else:
            remainders.add(images)
        if rows := remainders.rows():
            return rows[0]
        bits = 15 * len(remainders.primes())


def _primes_beyond(primes: Iterator[int], bound: int) -> list[int]:
    found, product = [], 1
    while product <= bound:
        found.append(next(primes))
        product *= found[-1]
    return found


def _by_residues(normal_forms: _NormalForms, rows: PackedPolynomials) -> bool | None:
    """Return whether all rows reduce to 0, or ``None`` if the C extension declines."""
    norm = max(sum(map(abs, rows.coefficients[start:end])) for start, end in rows.spans)
    denominator = 1
    for attempt in count():
        primes = good_primes(rows.leading_coefficients())
        sample = _sample(normal_forms, primes, 3 * norm.bit_length() + 90, attempt)
        if not isinstance(sample, list):
            return sample
        denominator = lcm(denominator, sample[0])
        largest = max(map(abs, sample)) * (denominator // sample[0]) << 30 * attempt
        primes = good_primes(rows.leading_coefficients())
        small = _primes_beyond(primes, 2 * largest)
        half = prod(small) // 2  # It bounds the entries of X, and is at least D.
        used = small + _primes_beyond(primes, norm)
        found = normal_forms(
            primes=used,
            denominator=[denominator % p for p in used],
            half=[half % p for p in used],
            small_primes=len(small),
            seed=0,
        )
        if not found:
            return None
        if found.all_small or not found.all_vanish:
            return bool(found.all_vanish)
    raise AssertionError
