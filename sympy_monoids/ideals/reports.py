"""Cross-checks, comparisons and explanations, and the reports that they print."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from time import perf_counter
from typing import NamedTuple

from sympy import FiniteSet

from ..control import budget, tick
from ..core.vectors import Vector
from ..errors import BudgetExceeded
from .conversion import Binomial

AGREED, DISAGREED, OUT_OF_TIME, UNCONFIRMED = "agreed", "disagreed", "out of time", "unconfirmed"

_VECTORS_SHOWN = 6


class Run(NamedTuple):
    """One row of a cross-check. The sizes are ``None`` for a run that is out of time."""

    method: str
    engine: str
    status: str
    generators: int | None
    size: int | None
    seconds: float


@dataclass(frozen=True, repr=False)
class CrossCheck:
    """The runs of a cross-check, each with the size of its reduced grevlex basis."""

    rows: tuple[Run, ...]

    @property
    def agree(self) -> bool:
        """Whether at least two runs finished, and all that did found the same ideal."""
        return {run.status for run in self.rows} - {OUT_OF_TIME} == {AGREED}

    def __bool__(self) -> bool:
        return self.agree

    def summary(self) -> str:
        finished = sum(run.status != OUT_OF_TIME for run in self.rows)
        if self.agree:
            return f"confirmed: {finished} of {len(self.rows)} runs finished, and they agree"
        return "not confirmed: " + (
            "the runs DISAGREE" if finished > 1 else "too few runs finished"
        )

    def __repr__(self) -> str:
        line = "{:<19}{:<8}{:<13}{:>10}{:>7}{:>9}".format
        lines = [line("method", "engine", "result", "generators", "basis", "seconds")]
        for *cells, seconds in self.rows:
            lines.append(line(*("-" if c is None else c for c in cells), f"{seconds:.3f}"))
        return "\n".join([*lines, self.summary()])


#: A method, an engine, and a function that returns a number of generators and a reduced basis.
Attempt = tuple[str, str, Callable[[], tuple[int, list[Binomial]]]]


def cross_check(attempts: Iterable[Attempt], seconds: float) -> CrossCheck:
    """Give each attempt its time. Those in a strict majority agree, and the others do not."""
    runs: list[Run] = []
    camps: list[tuple[list[Binomial], list[int]]] = []
    for method, engine, attempt in attempts:
        start = perf_counter()
        try:
            with budget(seconds):
                tick()
                generators, basis = attempt()
        except BudgetExceeded:
            tick()  # The caller's own budget is not ours to swallow.
            runs.append(Run(method, engine, OUT_OF_TIME, None, None, perf_counter() - start))
            continue
        basis.sort(key=lambda b: b.lead)
        same = (c for b, c in camps if len(b) == len(basis) and all(map(Binomial.equals, b, basis)))
        if (camp := next(same, None)) is None:
            camps.append((basis, [len(runs)]))
        else:
            camp.append(len(runs))
        runs.append(Run(method, engine, DISAGREED, generators, len(basis), perf_counter() - start))
    finished = sum(len(camp) for _, camp in camps)
    for _, camp in camps:
        for i in camp if 2 * len(camp) > finished else ():
            runs[i] = runs[i]._replace(status=AGREED if finished > 1 else UNCONFIRMED)
    return CrossCheck(tuple(runs))


@dataclass(frozen=True, repr=False)
class Comparison:
    """The given polynomials outside the ideal, and its generators that they do not give."""

    extra: FiniteSet
    missing: FiniteSet

    @property
    def equal(self) -> bool:
        return not self.extra.args and not self.missing.args

    def __bool__(self) -> bool:
        return self.equal

    def __repr__(self) -> str:
        if self.equal:
            return "equal: the polynomials generate the ideal"
        lines = ["different"]
        lines += [f"extra (not in the ideal): {f}" for f in self.extra]
        lines += [f"missing (not generated): {f}" for f in self.missing]
        return "\n".join(lines)


class Step(NamedTuple):
    """What an algorithm did, and the vectors that it had afterwards."""

    description: str
    vectors: Sequence[Vector]

    @property
    def size(self) -> int:
        return len(self.vectors)


@dataclass(frozen=True, repr=False)
class Explanation:
    """The steps of one method on one input."""

    method: str
    steps: tuple[Step, ...]

    def __repr__(self) -> str:
        lines = [self.method]
        for number, step in enumerate(self.steps, 1):
            lines.append(f"{number}. {step.description}: size {step.size}")
            lines += [f"     {v}" for v in step.vectors[:_VECTORS_SHOWN]]
            if step.size > _VECTORS_SHOWN:
                lines.append(f"     and {step.size - _VECTORS_SHOWN} more")
        return "\n".join(lines)
