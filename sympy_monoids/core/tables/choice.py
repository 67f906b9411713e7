"""Which method tests a table, and how much effort the choice may take."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, partial
from math import inf
from random import Random
from typing import NamedTuple

from ...control import threads
from ...errors import brief, bytes_of_vector, check_length
from ..floats import precision
from ..linear.lll import shortened
from ..races import SECOND, Withdrawal, attempt
from ..vectors import Rows, Vector, select
from .conditional import LazySpread, Own, PValueEstimate, summed, summed_by_own
from .decomposable import Decomposition
from .direct import drawn
from .fibre import Fibre, is_low_rank, most_summed, searched
from .fitting import Fit, positive_float
from .line import Line, factorial_quotient
from .network import by_network
from .sampled import FEW_TABLES, by_drawing, by_exchanging, by_walking
from .scores import PEARSON
from .walk import Scoring

AUTO, SUMMED, NETWORK, DIRECT = "auto", "enumeration", "network", "direct"
WALKED, EXCHANGED = "metropolis-hastings", "besag-clifford"
METHODS = dict.fromkeys([AUTO, SUMMED, NETWORK, DIRECT, WALKED, EXCHANGED])
#: Beyond this, floats no longer tell the probabilities of neighbouring tables apart well.
MOST_COUNTS = 10**9
#: With one degree of freedom they need not; but the statistic must fit a float.
_MOST_ON_A_LINE = 10**100
#: The steps of a network: about a second's if it is tried, and minutes' if it is asked for.
_TRIED_EFFORT, _FULL_EFFORT = 5 * 10**7, 10**10
#: The work that is given to a Markov basis, and then to a search for all tables.
_BASIS_WORK, _SEARCH_WORK = 4 * SECOND, SECOND
#: With more cells, the Markov basis of a decomposable model is not worth its time.
_MOST_WALKED_CELLS = 150
#: With more counts, a search takes long over values that lead nowhere.
_MOST_SEARCHED_COUNTS = 10**4
#: The steps of a walk that is only plotted.
_PLOTTED_STEPS = 10**5


class Model(NamedTuple):
    """The counts of some cells, and how to get the matrix that takes them to what is fixed."""

    observed: Vector
    matrix: Callable[[], Rows]
    decomposition: Decomposition | None = None
    #: Some moves, and whether a theorem says that they connect every fibre.
    local_moves: Callable[[], Sequence[Vector]] = list
    moves_connect: bool = False
    #: A count ``n`` weighs this number to the power ``n``, over ``n!``.
    bases: Vector | None = None
    #: The fitted values, if they have a closed form and are all positive.
    fitted: Sequence[Fraction] | None = None


def check_total(total: int, is_line: bool) -> None:
    """Refuse a table with too many counts. With one degree of freedom it may have more."""
    if total > (most := _MOST_ON_A_LINE if is_line else MOST_COUNTS):
        raise ValueError(f"the table has {brief(total)} counts; the limit is {most:.0e}")


class Test:
    """The ``kept`` cells are those that some real table with these margins fills."""

    def __init__(self, model: Model) -> None:
        self._model, self._decomposition = model, model.decomposition
        if self._decomposition:
            self.kept = list(range(len(model.observed)))
            self.freedom = self._decomposition.degrees_of_freedom()
        else:
            self.kept, self.freedom = self._fibre.kept, self._fibre.lattice.rank
        check_total(sum(model.observed), self.freedom <= 1)
        self.observed = select([model.observed], self.kept)[0]
        self.fitted = model.fitted or self._fit.values

    @cached_property
    def _fibre(self) -> Fibre:
        return Fibre(self._model.observed, self._model.matrix(), self._model.bases)

    @cached_property
    def _fit(self) -> Fit:
        return Fit(self._fibre, self._model.fitted)

    @cached_property
    def _has_basis(self) -> bool:
        if self._model.moves_connect:
            return True
        # The answer decides the method, so it must not depend on how threads share the work.
        with threads(1):
            return attempt(self._fibre.lattice.markov_basis, _BASIS_WORK) is not None

    def _shows_many_scores(self, model: Decomposition, most: int) -> bool:
        scoring = Scoring.of(self.observed, list(map(positive_float, self.fitted)), PEARSON)
        return len(set(drawn(model, scoring, 2 * most, 0)[0])) > most

    def _few_tables(self) -> Sequence[Vector] | None:
        most = most_summed(sum(self.observed), self.freedom)
        if not self.freedom:
            return [self.observed]
        if is_low_rank(self.freedom):
            return self._fibre.small()
        if model := self._decomposition:
            if sum(self.observed) > _MOST_SEARCHED_COUNTS and self._shows_many_scores(model, most):
                return None
            return searched(self.observed, self._model.matrix(), most)
        if not self._model.moves_connect and self._has_basis:
            return self._fibre.small()
        return attempt(lambda: searched(self.observed, self._fibre.matrix, most), _SEARCH_WORK)

    def _summed(self, statistic: str | Own, tables: Sequence[Vector]) -> PValueEstimate:
        if len(tables) == 1:
            return PValueEstimate(Fraction(1), inf, [(0.0, 1.0)], 1.0)
        if isinstance(statistic, str):
            return summed(self._fibre, self._fit, statistic, tables)
        return summed_by_own(self._fibre, statistic, tables)

    def _has_network(self) -> bool:
        return self.freedom == 1 or bool(self._decomposition and self._decomposition.is_two_way)

    def _by_network(self, statistic: str, effort: int) -> PValueEstimate:
        spread = LazySpread(partial(self._plotted, statistic))
        if self.freedom == 1:
            line = Line(self.observed, tuple(self._fibre.lattice.hermite[0]), self._fibre.bases)
            pvalue = line.both_tails(statistic, self._fit.is_at_least)
            return PValueEstimate(pvalue, inf, spread, line.probability())
        assert self._decomposition
        with precision(20) as mp:
            pvalue = mp.mpf(str(by_network(self._decomposition.strata(), statistic, effort)))
        return PValueEstimate(pvalue, inf, spread, self._probability())

    def _plotted(self, statistic: str) -> list[tuple[float, float]]:
        if sum(self.observed) > MOST_COUNTS:
            return []
        method, samples = (DIRECT, FEW_TABLES) if self._decomposition else (WALKED, _PLOTTED_STEPS)
        return list(self._sampled(method, statistic, samples, Random(0)).spread)

    def _probability(self) -> float:
        assert self._decomposition
        return float(factorial_quotient(*self._decomposition.factorials()))

    def _local_moves(self) -> list[Vector]:
        """Return the model's local moves that stay on the kept cells."""
        local = self._model.local_moves()
        return [v for v, whole in zip(select(local, self.kept), local) if _size(v) == _size(whole)]

    def _sampled(
        self, method: str, statistic: str | Own, samples: int | None, rng: Random
    ) -> PValueEstimate:
        check_total(sum(self.observed), False)
        if method == DIRECT:
            if not self._decomposition:
                raise ValueError(
                    f"method {DIRECT!r} needs a decomposable model with no structural zeros"
                )
            found = by_drawing(self._decomposition, statistic, samples, rng)
            return found._replace(probability=self._probability())
        fitted, lattice = list(map(positive_float, self.fitted)), self._fibre.lattice
        if method == WALKED:
            basis = self._local_moves() if self._model.moves_connect else lattice.markov_basis()
            return by_walking(self.observed, basis, fitted, statistic, samples, rng)
        moves = [*self._local_moves(), *shortened(list(map(tuple, lattice.hermite)))]
        return by_exchanging(self.observed, moves, fitted, statistic, samples, rng)

    def _exact(self, statistic: str | Own) -> tuple[str, PValueEstimate] | None:
        if (tables := self._few_tables()) is not None:
            return SUMMED, self._summed(statistic, tables)
        if self._has_network() and isinstance(statistic, str):
            try:
                return NETWORK, self._by_network(statistic, _TRIED_EFFORT)
            except Withdrawal:
                pass
        return None

    def _sampler(self, samples: int | None) -> str:
        if self._decomposition and (samples is None or len(self.kept) > _MOST_WALKED_CELLS):
            return DIRECT
        return WALKED if self._has_basis else DIRECT if self._decomposition else EXCHANGED

    def run(
        self, method: str, statistic: str | Own, samples: int | None, rng: Random
    ) -> tuple[str, PValueEstimate]:
        """Return the method that ran, and what it found."""
        if method == SUMMED:
            check_total(sum(self.observed), False)
            region, each = self._fibre.region(), bytes_of_vector(len(self.kept))
            check_length(region.size() or 0, "tables", f"; use method={AUTO!r}", each)
            return method, self._summed(statistic, region.listed())
        if method == NETWORK:
            if not self.freedom:
                return method, self._summed(statistic, [self.observed])
            if not self._has_network() or not isinstance(statistic, str):
                raise ValueError(
                    f"method {NETWORK!r} needs a named statistic, and either one degree of freedom "
                    "or the independence of two ways, also within strata, with no structural zeros"
                )
            try:
                return method, self._by_network(statistic, _FULL_EFFORT)
            except Withdrawal:
                raise ValueError(f"the network is too large; use method={DIRECT!r}") from None
        if method == AUTO:
            if samples is None and (found := self._exact(statistic)):
                return found
            method = self._sampler(samples)
        return method, self._sampled(method, statistic, samples, rng)


def _size(move: Vector) -> int:
    return sum(map(abs, move))
