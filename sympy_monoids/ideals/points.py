"""The points of a prime ideal: exact, within the assumptions on the variables, or numerical."""

from collections.abc import Iterable, Sequence

import mpmath
from mpmath.libmp import dps_to_prec, mpf_pos, round_nearest
from sympy import Expr, S, Symbol, im

from ..base.fields.enclosures import EVALUATING
from ..base.fields.field import is_zero
from ..base.inputs.variables import assumptions_of
from ..base.polynomials import monomial
from ..base.types import Variable
from ..control import watched
from ..errors import UndecidedError, brief
from .structure.characters import Character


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


def _rounded(value: Expr, bits: int) -> mpmath.mpf | mpmath.mpc:
    """Round without mpmath's global precision, which other threads share."""
    with EVALUATING:
        number = value._to_mpmath(bits + 10, False)
    if isinstance(number, mpmath.mpc):
        return mpmath.mp.make_mpc(tuple(mpf_pos(p, bits, round_nearest) for p in number._mpc_))
    return mpmath.mp.make_mpf(mpf_pos(number._mpf_, bits, round_nearest))


def numerical_points(
    points: Iterable[Iterable[Expr]], digits: int
) -> tuple[tuple[mpmath.mpf | mpmath.mpc, ...], ...]:
    found = [tuple(_rounded(c, dps_to_prec(digits)) for c in watched(p)) for p in points]
    return tuple(sorted(found, key=lambda point: [(c.real, c.imag) for c in point]))
