"""The public function ``read_normaliz``."""

from __future__ import annotations

import os
from fractions import Fraction

from sympy import S

from ...base.inputs.variables import numbered
from ...base.objects import MathObject
from ...base.types import Readable
from ...core.cones.frames import Frame
from ...core.lattices.cone_bases import cone_generators
from ...core.systems.constraints import System
from ...core.systems.solvers import solve_system
from ...diophantine.solution_set import as_solution_set
from ...files import file_name
from ...ideals.lattice_ideal import LatticeIdeal
from ...lattices.lattice import as_lattice
from ...polyhedra.cone import as_cone
from ...polyhedra.polytope import Polytope, of_cone
from ...semigroups.affine_semigroup import AffineSemigroup, of_atoms
from ..text import Source, is_open_file
from .goals import Answers
from .meaning import Meaning
from .syntax import Input


def read_input(path: Readable) -> Meaning:
    if is_open_file(path):
        return Meaning(Input(Source.read(path)))
    name = file_name(path)
    is_stem = not os.path.exists(name) and os.path.exists(f"{name}.in")
    return Meaning(Input(Source.read(f"{name}.in" if is_stem else path)))


def read_normaliz(path: Readable) -> MathObject:
    """Return the object that a Normaliz input describes.

    Its goals and its grading are left aside.

    Parameters
    ==========

    path : str, Path or open file
        The file, or a ``StringIO``.

    Returns
    =======

    Cone, Polytope, LatticeIdeal, AffineSemigroup or SolutionSet
        A cone or a polytope where the lattice is all of Zⁿ, and an ideal for ``lattice_ideal`` and
        ``toric_ideal``. Otherwise the lattice points: a semigroup, or for inhomogeneous input a
        solution set.

    Raises
    ======

    FormatError
        With the line at fault, or a keyword that is not supported.

    Examples
    ========

    >>> import pathlib, tempfile
    >>> from sympy_monoids import read_normaliz
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "cone.in")
    ...     _ = path.write_text("amb_space 2 cone 2 1 0 2 3")
    ...     read_normaliz(path)
    Cone([(1, 0), (2, 3)])

    See Also
    ========

    read_system, export
    """
    meaning = read_input(path)
    kinds, size = meaning.given.matrices, meaning.given.width
    if "monoid" in kinds:
        return AffineSemigroup(meaning.rows("monoid") or [(0,) * size])
    if "normal_toric_ideal" in kinds:
        return AffineSemigroup(Answers(meaning).generators()).normalization()
    if (relations := meaning.relations()) is not None:
        return LatticeIdeal(as_lattice(relations))
    cone, is_whole = meaning.cone(), not any(m for _, m in meaning.congruences())
    if is_whole and meaning.is_extended and not any(v[-1] for v in cone.generators()):
        return Polytope(S.false, numbered("x", size))
    if (
        is_whole
        and (meaning.is_extended or "polytope" in kinds)
        and not cone.lineality()
        and all(v[-1] > 0 for v in cone.generators())
    ):
        return (
            of_cone(cone.intersection(cone))
            if cone.is_dual or not cone.generators()
            else Polytope([[Fraction(a, v[-1]) for a in v[:-1]] for v in cone.hull.vectors])
        )
    if meaning.level:
        return as_solution_set(
            solve_system(System(tuple(meaning.constraints()), size, is_natural=False))
        )
    return (
        as_cone(cone)
        if is_whole
        else of_atoms(cone_generators(Frame(cone, meaning.lattice())), size)
    )
