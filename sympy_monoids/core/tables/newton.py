"""The fitted table of any design, by Newton's method on Poisson's likelihood."""

from collections.abc import Sequence
from fractions import Fraction

from ...control import STEP, tick
from ..floats import BigFloat, float_context
from ..linear.echelon import hermite
from ..linear.lll import shortened
from ..vectors import entries_of, transpose
from .fibre import Fibre

#: A step that changes no logarithm by more than this lies where full steps converge fast.
_SHORT_STEP = 0.25


def _as_fraction(value: BigFloat) -> Fraction:
    mantissa, exponent = value.man_exp
    return Fraction(int(mantissa)) * Fraction(2) ** int(exponent)


class NewtonFit:
    """The model's tables are ``base * exp(factors * design)``. It keeps its latest ``factors``."""

    def __init__(self, fibre: Fibre) -> None:
        self._fibre, self._rows = fibre, shortened(hermite(fibre.matrix))
        self._columns = [entries_of(column) for column in transpose(self._rows, len(fibre.kept))]
        self._factors: list[BigFloat] | None = None
        largest = max(max(map(abs, row)) for row in self._rows) * sum(fibre.observed)
        # The equations of a step can be about as ill-conditioned as the square of this is large.
        self._guard_bits = 64 + 4 * largest.bit_length()

    def _logarithms(self, factors: Sequence[BigFloat]) -> list[BigFloat]:
        dot = float_context().fdot
        return [dot((factors[i], a) for i, a in column) for column in self._columns]

    def _table(self, factors: Sequence[BigFloat]) -> list[BigFloat]:
        pairs = zip(self._fibre.bases, self._logarithms(factors))
        return [base * float_context().exp(logarithm) for base, logarithm in pairs]

    def _regression(self, weights: Sequence[BigFloat], right: Sequence[BigFloat]) -> list[BigFloat]:
        """Solve ``A * diag(weights) * A.T * x = A * right`` for the design ``A``."""
        size = len(self._rows)
        system = [[float_context().zero] * (size + 1) for _ in range(size)]
        for column, weight, value in zip(self._columns, weights, right):
            tick("fitting", work=STEP * len(column) ** 2)
            for i, a in column:
                system[i][size] += a * value
                for k, b in column:
                    system[i][k] += a * b * weight
        for i, pivot in enumerate(system):  # It is positive definite, so needs no exchanges.
            tick("fitting", work=STEP * size * (size - i))
            for row in system:
                if row is not pivot and (factor := row[i] / pivot[i]):
                    row[i:] = [a - factor * b for a, b in zip(row[i:], pivot[i:])]
        return [row[size] / row[i] for i, row in enumerate(system)]

    def _likelihood(self, factors: Sequence[BigFloat]) -> BigFloat:
        mp = float_context()
        return mp.fdot(self._fibre.observed, self._logarithms(factors)) - mp.fsum(
            self._table(factors)
        )

    def _start(self) -> list[BigFloat]:
        """Regress on the logarithms of the counts, unless the uniform table is more likely."""
        mp = float_context()
        counts = [n + mp.mpf(0.5) for n in self._fibre.observed]
        logs = [n * mp.log(n / base) for n, base in zip(counts, self._fibre.bases)]
        return max(
            self._regression(counts, logs), [mp.zero] * len(self._rows), key=self._likelihood
        )

    def _step(self, factors: list[BigFloat]) -> tuple[list[BigFloat], BigFloat]:
        """Return better factors, and how much a full step would change a logarithm."""
        table = self._table(factors)
        step = self._regression(table, [n - e for n, e in zip(self._fibre.observed, table)])
        change, before = max(map(abs, self._logarithms(step))), self._likelihood(factors)
        share = float_context().one
        while True:
            tick()
            moved = [a + share * b for a, b in zip(factors, step)]
            if share * change <= _SHORT_STEP or self._likelihood(moved) > before:
                return moved, change
            share /= 2

    def table(self, bits: int) -> list[Fraction]:
        """Return a table with nearly the observed margins.

        Each entry is within a share ``2**-bits`` of that of a table that lies exactly in the model.
        """
        mp = float_context()
        with mp.workprec(bits + self._guard_bits):
            factors, change = self._factors or self._start(), mp.one
            # The error after a step is about the square of that step.
            while change > mp.ldexp(1, -bits // 2 - 8):
                factors, change = self._step(factors)
            self._factors = factors
            return list(map(_as_fraction, self._table(factors)))
