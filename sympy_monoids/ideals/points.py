"""The points of a prime ideal: exact, within the assumptions on the variables, or numerical."""

from collections.abc import Iterable, Sequence

import mpmath
from mpmath.libmp import dps_to_prec, fzero, mpf_pos, round_nearest
from sympy import Expr, S, Symbol, im

from ..base.fields.enclosures import enclosure_of_number, precisions
from ..base.fields.field import is_zero
from ..base.fields.special import Box
from ..base.inputs.variables import assumptions_of
from ..base.polynomials import monomial
from ..base.types import Variable
from ..control import watched
from ..errors import UndecidedError, brief
from .structure.characters import Character

#: The sign, the mantissa, the exponent and the number of bits of a float of mpmath.
MpfTuple = tuple[int, int, int, int]


def point_of(prime: Character, parameters: Sequence[Symbol]) -> list[Expr]:
    value = prime.ring.coefficients.value
    return [
        value(logarithm) * monomial(parameters, exponents) if prime.cell >> j & 1 else S.Zero
        for j, (exponents, logarithm) in enumerate(zip(*prime.parametrization))
    ]


def is_allowed(variable: Variable, value: Expr) -> bool:
    """Tell whether a value meets the assumptions on a variable."""
    facts = assumptions_of(variable)
    if facts and value.is_number and value.is_real is None:
        value = value.as_real_imag()[0] if is_zero(im(value)) else value
    verdicts = {fact: getattr(value, f"is_{fact}", None) for fact in facts}
    if any(verdicts[fact] is (not wanted) for fact, wanted in facts.items()):
        return False
    if value.is_number and facts.get("real") and not is_zero(im(value)):
        return False
    for fact in sorted(fact for fact in facts if verdicts[fact] is None):
        raise UndecidedError(
            f"cannot decide whether {brief(value)} meets the assumption {fact} on {variable}"
        )
    return True


def _part(interval: Box, bits: int) -> MpfTuple | None:
    """Return the middle of a real interval, if all its points agree to so many bits."""
    if 0 in interval or not (interval.delta * 2 ** (bits + 2)).b < abs(interval).a:
        return None
    return mpf_pos(interval.mid._mpi_[0], bits, round_nearest)


def _rounded(value: Expr, bits: int) -> mpmath.mpf | mpmath.mpc:
    """Return a number with every bit right. It does not use the precision of ``mpmath.mp``."""
    for extra in precisions():
        if (box := enclosure_of_number(value, bits + extra)) is None:
            continue
        real, imaginary = _part(box.real, bits), _part(box.imag, bits)
        if imaginary is None and (box.imag == 0 or is_zero(value - value.conjugate())):
            imaginary = fzero
        if real is None and (box.real == 0 or is_zero(value + value.conjugate())):
            real = fzero
        if real is not None and imaginary is not None:
            is_real = imaginary == fzero
            return mpmath.mp.make_mpf(real) if is_real else mpmath.mp.make_mpc((real, imaginary))
    raise UndecidedError(f"cannot prove the digits of {brief(value)}")


def numerical_points(
    points: Iterable[Iterable[Expr]], digits: int
) -> tuple[tuple[mpmath.mpf | mpmath.mpc, ...], ...]:
    found = [tuple(_rounded(c, dps_to_prec(digits)) for c in watched(p)) for p in points]
    return tuple(sorted(found, key=lambda point: [(c.real, c.imag) for c in point]))
