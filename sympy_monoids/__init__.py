"""Binomial ideals, lattice ideals, semigroup rings and commutative monoids for SymPy."""

from .control import Progress, budget, progress
from .convex.semigroup import ConvexBodySemigroup
from .diophantine.solution_set import SolutionSet
from .diophantine.solve import find_solution, solve_integers, solve_naturals
from .errors import BudgetExceeded, FormatError, UndecidedError
from .formats.polynomials import read_polynomials
from .formats.scripts import export
from .formats.systems import read_system
from .formats.tables import read_matrix
from .ideals.binomial import BinomialIdeal
from .ideals.lattice_ideal import LatticeIdeal, monomial_kernel, toric_ideal
from .lattices.engines import available_engines
from .lattices.lattice import Lattice
from .presented.monoid import PresentedMonoid
from .presented.subsets import ArchimedeanComponent, MonoidIdeal
from .rings.element import SemigroupRingElement
from .rings.ring import SemigroupRing
from .semigroups.affine import AffineSemigroup
from .semigroups.cancellative import CancellativeMonoid
from .semigroups.numerical import NumericalSemigroup

__all__ = [
    "AffineSemigroup",
    "ArchimedeanComponent",
    "BinomialIdeal",
    "BudgetExceeded",
    "CancellativeMonoid",
    "ConvexBodySemigroup",
    "FormatError",
    "Lattice",
    "LatticeIdeal",
    "MonoidIdeal",
    "NumericalSemigroup",
    "PresentedMonoid",
    "Progress",
    "SemigroupRing",
    "SemigroupRingElement",
    "SolutionSet",
    "UndecidedError",
    "available_engines",
    "budget",
    "export",
    "find_solution",
    "monomial_kernel",
    "progress",
    "read_matrix",
    "read_polynomials",
    "read_system",
    "solve_integers",
    "solve_naturals",
    "toric_ideal",
]
