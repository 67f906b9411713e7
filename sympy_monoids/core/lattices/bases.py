"""The algorithms behind a lattice's Graver and Hilbert bases, by name."""

from collections.abc import Callable
from contextlib import nullcontext

from ..completion import contejean_devie, primitive_elements
from ..completion.graver import minimal_elements
from ..completion.lifting import LiftingEngine
from ..groebner.engine import Engine
from ..groebner.markov import project_and_lift
from ..index import minimal_vectors
from ..linear.lll import lll
from ..native import in_python
from ..vectors import NATURAL, SIGNED, Vector, negate
from .hilbert import by_triangulation
from .lattice import IntLattice


def _graver_by_lifting(lattice: IntLattice, engine: Engine) -> list[Vector]:
    width = lattice.width
    if isinstance(engine, LiftingEngine):
        return minimal_elements(lattice.hermite, [SIGNED] * width, engine)[0]
    # The Graver basis is the only minimal Markov basis of the Lawrence lifting.
    lawrence = [(*v, *negate(v)) for v in lll(lattice.hermite)]
    return [v[:width] for v in project_and_lift(lawrence, 2 * width, engine)]


def _hilbert_by_lifting(lattice: IntLattice, engine: Engine) -> list[Vector]:
    if isinstance(engine, LiftingEngine):
        return minimal_elements(lattice.hermite, [NATURAL] * lattice.width, engine)[0]
    graver = _graver_by_lifting(lattice, engine)
    return minimal_vectors(v for v in [*graver, *map(negate, graver)] if min(v) >= 0)


def _hilbert_by_triangulation(lattice: IntLattice, engine: Engine) -> list[Vector]:
    if engine.name == "sympy":
        raise ValueError("method 'primal' runs on the engines 'python' and 'c', not on 'sympy'")
    with in_python() if engine.name == "python" else nullcontext():
        return list(by_triangulation(lattice.hermite, [NATURAL] * lattice.width)[0])


Algorithm = Callable[[IntLattice, Engine], list[Vector]]

GRAVER: dict[str, Algorithm] = {
    "auto": _graver_by_lifting,
    "project-and-lift": _graver_by_lifting,
    "contejean-devie": lambda L, _: contejean_devie.primitive_vectors(*L.equations(), L.width),
    "chapman-16": lambda L, _: primitive_elements.by_reduction(lll(L.hermite), L.width),
    "chapman-23": lambda L, _: primitive_elements.by_saturation(lll(L.hermite), L.width),
}
HILBERT: dict[str, Algorithm] = {
    "auto": _hilbert_by_lifting,
    "primal": _hilbert_by_triangulation,
    "project-and-lift": _hilbert_by_lifting,
    "contejean-devie": lambda L, _: contejean_devie.minimal_solutions(*L.equations(), L.width),
}
