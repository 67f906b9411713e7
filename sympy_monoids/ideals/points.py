"""Solutions: those of a binomial prime, the assumptions that select them, and their rounding."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

import mpmath
from mpmath.libmp import from_man_exp, fzero, mpf_pos, round_nearest
from sympy import Expr, S, Symbol, im

from ..base.fields.enclosures import enclosure_of_number, precisions
from ..base.fields.field import is_zero
from ..base.fields.special import Box
from ..base.inputs.variables import assumptions_of
from ..base.polynomials import monomial
from ..base.types import Variable
from ..control import watched
from ..core.polynomials.roots import DyadicDisc
from ..errors import UndecidedError, brief
from .structure.characters import Character

#: The sign, the mantissa, the exponent and the number of bits of a float of mpmath.
MpfTuple = tuple[int, int, int, int]
NumericalPoint = tuple[mpmath.mpf | mpmath.mpc, ...]


def point_of(prime: Character, parameters: Sequence[Symbol]) -> list[Expr]:
    value = prime.ring.coefficients.value
    return [
        value(logarithm) * monomial(parameters, exponents) if prime.cell >> j & 1 else S.Zero
        for j, (exponents, logarithm) in enumerate(zip(*prime.parametrization))
    ]


def is_allowed(gens: Sequence[Variable], point: Sequence[Expr], is_real: bool = False) -> bool:
    """Tell whether a point meets the assumptions on the variables, and is real if it has to be."""
    extra = {"real": True} if is_real else {}
    return all(_meets(x, value, assumptions_of(x) | extra) for x, value in zip(gens, point))


def selection_by(gens: Sequence[Variable]) -> Callable[[Sequence[Expr]], bool] | None:
    """Return the test ``is_allowed`` for some variables, unless they allow every point."""
    return partial(is_allowed, gens) if any(map(assumptions_of, gens)) else None


def _meets(variable: Variable, value: Expr, facts: dict[str, bool]) -> bool:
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


def _number(real: MpfTuple, imaginary: MpfTuple) -> mpmath.mpf | mpmath.mpc:
    return mpmath.mp.make_mpf(real) if imaginary == fzero else mpmath.mp.make_mpc((real, imaginary))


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
            return _number(real, imaginary)
    raise UndecidedError(f"cannot prove the digits of {brief(value)}")


def rounded_points(points: Iterable[Iterable[Expr]], bits: int) -> list[NumericalPoint]:
    """Return some exact points as numbers of mpmath, with every bit right."""
    return [tuple(_rounded(c, bits) for c in watched(point)) for point in points]


def rounded_discs(point: Iterable[DyadicDisc], scale: int, bits: int) -> NumericalPoint:
    """Round the centres of some discs, which are in units of ``2**-scale``."""
    parts = ([from_man_exp(a, -scale, bits, round_nearest) for a in disc[:2]] for disc in point)
    return tuple(_number(*own) for own in parts)
