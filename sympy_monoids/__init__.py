"""Binomial ideals, lattice ideals, semigroup rings and commutative monoids for SymPy."""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .contingency.exact import exact_test
    from .contingency.models import hierarchical_model
    from .control import Progress, budget, progress, threads
    from .convex.semigroup import ConvexBodySemigroup
    from .core.lattices.engines import available_engines
    from .diophantine.counting import count_solutions, iter_solutions, sample_solutions
    from .diophantine.solution_set import SolutionSet
    from .diophantine.solve import find_solution, solve_integers, solve_naturals
    from .errors import BudgetExceeded, FormatError, UndecidedError
    from .formats.exports.scripts import export
    from .formats.matrices.reading import read_matrix
    from .formats.normaliz.objects import read_normaliz
    from .formats.polynomials.reading import read_polynomials
    from .formats.systems.reading import read_system
    from .ideals.binomial import BinomialIdeal, PolynomialIdeal
    from .ideals.lattice_ideal import LatticeIdeal, monomial_kernel, toric_ideal
    from .lattices.lattice import Lattice
    from .polyhedra.cone import Cone
    from .polyhedra.polytope import Polytope
    from .presented.monoid import PresentedMonoid
    from .presented.subsets import ArchimedeanComponent, MonoidIdeal
    from .rings.element import SemigroupRingElement
    from .rings.ideals import SemigroupRingIdeal
    from .rings.ring import SemigroupRing
    from .semigroups.affine import AffineSemigroup
    from .semigroups.cancellative import CancellativeMonoid
    from .semigroups.numerical.enumeration import count_numerical_semigroups, numerical_semigroups
    from .semigroups.numerical.semigroup import NumericalSemigroup
    from .semigroups.relative import RelativeIdeal

__all__ = [
    "AffineSemigroup",
    "ArchimedeanComponent",
    "BinomialIdeal",
    "BudgetExceeded",
    "CancellativeMonoid",
    "Cone",
    "ConvexBodySemigroup",
    "FormatError",
    "Lattice",
    "LatticeIdeal",
    "MonoidIdeal",
    "NumericalSemigroup",
    "PolynomialIdeal",
    "Polytope",
    "PresentedMonoid",
    "Progress",
    "RelativeIdeal",
    "SemigroupRing",
    "SemigroupRingElement",
    "SemigroupRingIdeal",
    "SolutionSet",
    "UndecidedError",
    "available_engines",
    "budget",
    "count_numerical_semigroups",
    "count_solutions",
    "exact_test",
    "export",
    "find_solution",
    "hierarchical_model",
    "iter_solutions",
    "monomial_kernel",
    "numerical_semigroups",
    "progress",
    "read_matrix",
    "read_normaliz",
    "read_polynomials",
    "read_system",
    "sample_solutions",
    "solve_integers",
    "solve_naturals",
    "threads",
    "toric_ideal",
]

#: The module of each name. It is imported on first use, and SymPy with it.
_HOMES = {
    "AffineSemigroup": ".semigroups.affine",
    "ArchimedeanComponent": ".presented.subsets",
    "BinomialIdeal": ".ideals.binomial",
    "BudgetExceeded": ".errors",
    "CancellativeMonoid": ".semigroups.cancellative",
    "Cone": ".polyhedra.cone",
    "ConvexBodySemigroup": ".convex.semigroup",
    "FormatError": ".errors",
    "Lattice": ".lattices.lattice",
    "LatticeIdeal": ".ideals.lattice_ideal",
    "MonoidIdeal": ".presented.subsets",
    "NumericalSemigroup": ".semigroups.numerical.semigroup",
    "PolynomialIdeal": ".ideals.binomial",
    "Polytope": ".polyhedra.polytope",
    "PresentedMonoid": ".presented.monoid",
    "Progress": ".control",
    "RelativeIdeal": ".semigroups.relative",
    "SemigroupRing": ".rings.ring",
    "SemigroupRingElement": ".rings.element",
    "SemigroupRingIdeal": ".rings.ideals",
    "SolutionSet": ".diophantine.solution_set",
    "UndecidedError": ".errors",
    "available_engines": ".core.lattices.engines",
    "budget": ".control",
    "count_numerical_semigroups": ".semigroups.numerical.enumeration",
    "count_solutions": ".diophantine.counting",
    "exact_test": ".contingency.exact",
    "export": ".formats.exports.scripts",
    "find_solution": ".diophantine.solve",
    "hierarchical_model": ".contingency.models",
    "iter_solutions": ".diophantine.counting",
    "monomial_kernel": ".ideals.lattice_ideal",
    "numerical_semigroups": ".semigroups.numerical.enumeration",
    "progress": ".control",
    "read_matrix": ".formats.matrices.reading",
    "read_normaliz": ".formats.normaliz.objects",
    "read_polynomials": ".formats.polynomials.reading",
    "read_system": ".formats.systems.reading",
    "sample_solutions": ".diophantine.counting",
    "solve_integers": ".diophantine.solve",
    "solve_naturals": ".diophantine.solve",
    "threads": ".control",
    "toric_ideal": ".ideals.lattice_ideal",
}


class _Package(ModuleType):
    """Loads each name on first use. Type checkers see the imports above instead."""

    def __getattr__(self, name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        globals()[name] = value = getattr(import_module(_HOMES[name], __name__), name)
        return value

    @property
    def __dict__(self) -> dict[str, object]:  # type: ignore[override]
        """``dir`` reads this, and so does ``eval(text, vars(sympy_monoids))``."""
        for name in __all__:
            getattr(self, name)
        return globals()


sys.modules[__name__].__class__ = _Package
