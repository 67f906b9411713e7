"""Exact proofs over Q that polynomials, or all S-polynomials, reduce to 0.

One way is to divide over Z. Its work grows with the number of rows, and with the square of the
length of the coefficients. The other way's grows with the number of standard monomials, and only in
proportion to that length.

For it, take the matrix ``M`` of F4 that has those rows and a pivot for each monomial that can be
reduced. The rows reduce to 0 just if some integer matrix ``X`` has ``M*X = 0`` and is a multiple
``D`` of the identity on the standard monomials; then ``X/D`` has the normal forms. The C extension
finds ``X`` modulo many primes, and checks ``M*X = 0`` modulo each. It also checks that each entry
of ``X`` is the residue of an integer below a bound. If the product of the primes exceeds that bound
times the 1-norm of every row of ``M``, then ``M*X`` is 0 exactly. A sample only suggests ``D`` and
the bound.

The Python fallback of both divides.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, islice
from math import inf, lcm, prod

from ...control import watched
from ..native.calls import Declined, NativeResult, call_native
from ..primes import good_primes
from ..races import attempt, forced_among, log_route, work_of
from .coding import largest_degree
from .division import Divisors
from .lifting import ModularRows, Remainders
from .packed import PackedPolynomials
from .pairs import Pairs

#: As ``max_degree``, this asks for all S-polynomials; and this for none.
ALL_PAIRS, NO_PAIRS = -1, 0

#: With coefficients of at most so many digits of 32 bits, division is fast and is just done.
_FEW_DIGITS = 2
#: The work of division is estimated from so many rows.
_SAMPLED_ROWS = 12
#: On average a pass meets about this share of the entries, as most normal forms lack large terms.
_LIVE_SHARE = 0.7

_Routine = Callable[..., NativeResult | Declined]


def reduce_to_zero(basis: PackedPolynomials, others: PackedPolynomials, max_degree: int) -> bool:
    """Tell whether a minimal basis reduces the others to 0, and its S-polynomials up to a degree.

    Both lists are over Q, in one order.
    """
    if not basis or (not others and max_degree == NO_PAIRS):
        return not others
    rows = basis + others
    arguments = {
        "exponents": rows.exponents,
        "coefficients": rows.digits(),
        "ends": rows.ends,
        "basis_size": len(basis),
        "order": basis.ring.order.rows,
        "max_degree": max_degree,
    }
    divide = partial(call_native, "remainders", **arguments)
    chosen = forced_among(("division", "residues"))
    most_work = inf if chosen == "residues" else 0.0
    if not chosen and rows.digits().width > _FEW_DIGITS:
        sample, work = work_of(partial(divide, most_rows=_SAMPLED_ROWS))
        if sample and (sample.rows <= _SAMPLED_ROWS or not sample.all_vanish):
            return bool(sample.all_vanish)
        most_work = work + sample.work * sample.rows // _SAMPLED_ROWS if sample else 0
    if most_work:
        normal_forms = partial(call_native, "normal_forms", **arguments)
        verdict = attempt(partial(_by_residues, normal_forms, rows, most_work), most_work)
        if verdict is not None:
            log_route("proof", "residues")
            return verdict
    log_route("proof", "division")
    found = divide(most_rows=0)
    return bool(found.all_vanish) if found else _by_division(basis, others, max_degree)


def _by_division(basis: PackedPolynomials, others: PackedPolynomials, max_degree: int) -> bool:
    divisors = Divisors.of_basis(basis, largest_degree([others.exponents]))
    if any(divisors.remainder(divisors.coding.encode(f)) for f in others):
        return False
    pairs = Pairs(basis.ring.order.degrees(), max_degree)
    for lead in basis.leads() if max_degree != NO_PAIRS else ():
        pairs.add(lead)
    for pair in watched(pairs.waiting):
        lcm_code = divisors.coding.code(pair.lcm)
        if divisors.remainder(divisors.s_polynomial(pair.first, pair.second, lcm_code)):
            return False
    return True


def _work_of_proof(sample: NativeResult, primes: int) -> int:
    """Estimate the work of the proof by residues, as ``certificate.c`` counts it."""
    for_a_pass = sample.entries // 2 + sample.slots * (12 + primes // 4)
    return int(sample.passes * primes * for_a_pass * _LIVE_SHARE)


def _sample(
    normal_forms: _Routine, primes: Iterator[int], bits: int, seed: int, most_work: float
) -> list[int] | bool | None:
    """Return a denominator of some sums of entries, and their numerators; or else the verdict.

    Return ``None`` if the proof would take too much work, or the C extension declines.
    """
    remainders, batch = None, [next(primes)]
    while True:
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
        used = len(remainders.primes())
        batch = list(islice(primes, max(bits // 30, used // 2) + 1))
        bits = 0
        # A fraction needs twice the primes that the proof needs for its numerator.
        if _work_of_proof(found, (used + len(batch)) * 2 // 3) > most_work:
            return None


def _primes_beyond(primes: Iterator[int], bound: int) -> list[int]:
    found, product = [], 1
    while product <= bound:
        found.append(next(primes))
        product *= found[-1]
    return found


def _by_residues(normal_forms: _Routine, rows: PackedPolynomials, most_work: float) -> bool | None:
    """Return whether all rows reduce to 0, or ``None`` if this way does not suit."""
    norm = max(sum(map(abs, rows.coefficients[start:end])) for start, end in rows.spans)
    denominator = 1
    for seed in count():
        primes = good_primes(rows.leading_coefficients())
        sample = _sample(normal_forms, primes, 3 * norm.bit_length() + 90, seed, most_work)
        if not isinstance(sample, list):
            return sample
        denominator = lcm(denominator, sample[0])
        largest = max(map(abs, sample)) * (denominator // sample[0]) << 30 * seed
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
