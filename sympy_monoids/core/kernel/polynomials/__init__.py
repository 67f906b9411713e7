"""The doors to the compiled algorithms for polynomials modulo primes.

The header that each names says what its arguments and results are.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...vectors import Rows
from ..calls import Declined, call
from ..packed import Packed


class F4Result(NamedTuple):
    exponents: Packed
    residues: Packed
    ends: list[int]
    unlucky: list[int]
    trace: list[int]
    needed: list[int]


def f4(
    *,
    exponents: Rows,
    coefficients: Packed,
    ends: Sequence[int],
    order: Rows,
    max_degree: int,
    numerator: Sequence[int],
    eliminated: int,
    primes: Sequence[int],
    trace: Sequence[int],
) -> F4Result | Declined:
    """Find a reduced Gröbner basis modulo each prime. See ``f4.h``."""
    return call(
        "f4",
        F4Result,
        exponents=exponents,
        coefficients=coefficients,
        ends=ends,
        order=order,
        max_degree=max_degree,
        numerator=numerator,
        eliminated=eliminated,
        primes=primes,
        trace=trace,
    )


class ModularEchelonResult(NamedTuple):
    columns: Packed
    residues: Packed
    ends: list[int]
    unlucky: list[int]
    useful: list[int]


def modular_echelon(
    *, columns: Packed, coefficients: Packed, ends: Sequence[int], width: int, primes: Sequence[int]
) -> ModularEchelonResult | Declined:
    """Find the reduced echelon form modulo each prime. See ``nullspace.h``."""
    return call(
        "modular_echelon",
        ModularEchelonResult,
        columns=columns,
        coefficients=coefficients,
        ends=ends,
        width=width,
        primes=primes,
    )


class NormalFormsResult(NamedTuple):
    all_vanish: int
    all_small: int
    sample: Packed


def normal_forms(
    *,
    exponents: Rows,
    coefficients: Packed,
    ends: Sequence[int],
    basis_size: int,
    order: Rows,
    max_degree: int,
    primes: Sequence[int],
    denominator: Sequence[int] = (),
    half: Sequence[int] = (),
    small_primes: int = 0,
    seed: int = 0,
) -> NormalFormsResult | Declined:
    """Sample or bound the normal forms that Buchberger's test needs. See ``certificate.h``."""
    return call(
        "normal_forms",
        NormalFormsResult,
        exponents=exponents,
        coefficients=coefficients,
        ends=ends,
        basis_size=basis_size,
        order=order,
        max_degree=max_degree,
        primes=primes,
        denominator=denominator,
        half=half,
        small_primes=small_primes,
        seed=seed,
    )
