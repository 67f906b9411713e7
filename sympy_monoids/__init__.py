"""Binomial ideals, lattice ideals, semigroup rings and commutative monoids for SymPy."""

from .control import Progress, budget, progress
from .diophantine.solution_set import SolutionSet
from .diophantine.solve import find_solution, solve_integers, solve_naturals
from .errors import BudgetExceeded, FormatError
from .ideals.binomial import BinomialIdeal
from .ideals.lattice_ideal import LatticeIdeal, monomial_kernel, toric_ideal
from .lattices.engines import available_engines
from .lattices.lattice import Lattice
from .convex.semigroup import ConvexBodySemigroup
from .errors import UndecidedError
from .presented.monoid import PresentedMonoid
from .presented.subsets import ArchimedeanComponent, MonoidIdeal
from .rings.element import SemigroupRingElement
from .rings.ring import SemigroupRing
from .semigroups.affine import AffineSemigroup
from .semigroups.cancellative import CancellativeMonoid
from .semigroups.numerical import NumericalSemigroup
