"""The fitted table of any design, by Newton's method on Poisson's likelihood."""

from fractions import Fraction
from math import prod
from typing import Any

from mpmath import mp

from ...control import tick
from ...errors import UndecidedError
from ..linear.echelon import hermite
from ..linear.lll import shortened
from ..vectors import transpose
from .fibre import Fibre

#: Far more than it takes: near the end, each step doubles the digits.
_MOST_STEPS = 500


def _as_fraction(value: Any) -> Fraction:
    mantissa, exponent = value.man_exp
    return Fraction(int(mantissa)) * Fraction(2) ** int(exponent)


def fitted_by_newton(fibre: Fibre, bits: int) -> list[Fraction]:
    """Return a table that lies exactly in the model, and has nearly the observed margins."""
    rows = shortened(hermite(fibre.matrix))
    with mp.workprec(2 * bits):
        A, counts = mp.matrix(rows), mp.matrix(fibre.observed)
        values, factors = [n + mp.mpf(0.5) for n in fibre.observed], None
        logs = mp.matrix([mp.log(a / base) for a, base in zip(values, fibre.bases)])
        for _ in range(_MOST_STEPS):
            tick("fitting")
            weighted = mp.matrix([[a * value for a, value in zip(row, values)] for row in rows])
            right = A * (counts - mp.matrix(values))
            if factors is None:  # The first step is a regression on the logarithms of the counts.
                factors, change = mp.lu_solve(weighted * A.T, weighted * logs), mp.mpf(1)
            else:
                step = mp.lu_solve(weighted * A.T, right)
                change = max(map(abs, A.T * step))
                factors += step / max(1, change)
            values = [base * mp.exp(a) for base, a in zip(fibre.bases, A.T * factors)]
            if change < mp.ldexp(1, -bits):
                powers = [_as_fraction(mp.exp(a)) for a in factors]
                columns = zip(fibre.bases, transpose(rows, 0))
                return [prod(map(pow, powers, own), start=Fraction(base)) for base, own in columns]
    raise UndecidedError("the fitted values of this design do not converge")
