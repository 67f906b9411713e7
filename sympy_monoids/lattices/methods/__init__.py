"""The algorithms from a lattice to its ideal, one module for each.

A method takes a lattice, an engine and a trace, and returns vectors whose
binomials generate the ideal: minimal ones if there is a positive grading.
"""

from collections.abc import Callable

from ...core.groebner.engine import Engine, Trace
from ...core.lattices.lattice import IntLattice
from ...core.vectors import Vector
from ...errors import choose
from . import (
    combinatorial,
    elimination,
    project_and_lift,
    saturation,
    sign_flipping,
    torsion_reduction,
)

Method = Callable[[IntLattice, Engine, Trace], list[Vector]]

METHODS: dict[str, Method] = {
    "project-and-lift": project_and_lift.generators,
    "saturation": saturation.generators,
    "sign-flipping": sign_flipping.generators,
    "torsion-reduction": torsion_reduction.generators,
    "combinatorial": combinatorial.generators,
    "elimination": elimination.generators,
}


def method_name(method: object) -> str:
    return choose(
        "method", method, {"auto": "project-and-lift", **{name: name for name in METHODS}}
    )
