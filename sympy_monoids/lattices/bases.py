"""The algorithms behind a lattice's Graver and Hilbert bases, by name."""

from collections.abc import Callable, Sequence
from math import gcd, lcm
from typing import NamedTuple

from ..core import contejean_devie, primitive_elements
from ..core.echelon import quotient_map
from ..core.engine import Engine, LiftingEngine
from ..core.graver import NATURAL, SIGNED, minimal_elements
from ..core.index import minimal_vectors
from ..core.lll import lll
from ..core.markov import project_and_lift
from ..core.vectors import Rows, Vector, dot, negate, scale
from ..errors import choose
from .engines import as_engine


class Description(NamedTuple):
    """A lattice by an independent basis and, if it was given so, by equations and moduli."""

    basis: Rows
    width: int
    given: tuple[Rows, Sequence[int]] | None = None

    def equations(self) -> tuple[Rows, Sequence[int]]:
        if self.given is not None:
            return self.given
        matrix, moduli = quotient_map(self.basis, self.width)
        free = moduli.count(0)
        return lll(matrix[:free]) + matrix[free:], moduli

    def least_multiples(self, vectors: Rows) -> list[Vector]:
        """Scale integer vectors of the lattice's span until they lie in it."""
        congruences = [(row, m) for row, m in zip(*self.equations()) if m]
        return [
            scale(lcm(*(m // gcd(m, dot(row, v)) for row, m in congruences)), v) for v in vectors
        ]


def _graver_by_lifting(lattice: Description, engine: Engine) -> list[Vector]:
    width = lattice.width
    if isinstance(engine, LiftingEngine):
        return minimal_elements(lattice.basis, [SIGNED] * width, engine)[0]
    # The Graver basis is the only minimal Markov basis of the Lawrence lifting.
    lawrence = [(*v, *negate(v)) for v in lll(lattice.basis)]
    return [v[:width] for v in project_and_lift(lawrence, 2 * width, engine)]


def _hilbert_by_lifting(lattice: Description, engine: Engine) -> list[Vector]:
    if isinstance(engine, LiftingEngine):
        return minimal_elements(lattice.basis, [NATURAL] * lattice.width, engine)[0]
    graver = _graver_by_lifting(lattice, engine)
    return minimal_vectors(v for v in [*graver, *map(negate, graver)] if min(v) >= 0)


Algorithm = Callable[[Description, Engine], list[Vector]]

GRAVER: dict[str, Algorithm] = {
    "auto": _graver_by_lifting,
    "project-and-lift": _graver_by_lifting,
    "contejean-devie": lambda L, _: contejean_devie.primitive_vectors(*L.equations(), L.width),
    "chapman-16": lambda L, _: primitive_elements.by_reduction(lll(L.basis), L.width),
    "chapman-23": lambda L, _: primitive_elements.by_saturation(lll(L.basis), L.width),
}
HILBERT: dict[str, Algorithm] = {
    "auto": _hilbert_by_lifting,
    "project-and-lift": _hilbert_by_lifting,
    "contejean-devie": lambda L, _: contejean_devie.minimal_solutions(*L.equations(), L.width),
}


def run(
    table: dict[str, Algorithm], lattice: Description, method: str, engine: str
) -> list[Vector]:
    algorithm, runner = choose("method", method, table), as_engine(engine)
    if algorithm is not table["auto"] and engine not in ("auto", "python"):
        raise ValueError(f"method {method!r} runs on engine 'python' only, not on {engine!r}")
    return algorithm(lattice, runner)
