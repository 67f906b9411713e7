"""Binomial ideals, lattice ideals, semigroup rings and commutative monoids for SymPy.

Start from ``polynomial_kernel``, ``toric_ideal`` or ``PolynomialIdeal`` for ideals, and
``SemigroupRing`` for rings. Take ``Lattice`` for Markov and Graver bases, ``solve_naturals`` and
``count_solutions`` for linear systems, ``exact_test`` for tables, ``Cone`` and ``Polytope``, or
``NumericalSemigroup``. What they all share follows.

Objects
=======

Objects are immutable. ``==`` compares how they were given, and ``equals`` what they mean. Whatever
is a set has ``in``, ``is_subset`` and ``<=``. Results are computed when first asked for, and kept.

Vectors come back as sorted tuples of tuples of ``int``. Of ``v`` and ``-v`` you get the one whose
first non-zero entry is positive, unless an order orients it.

Bad input, and a question with no answer, raise ``TypeError`` or ``ValueError``. A question that no
algorithm here decides raises ``UndecidedError``.

Matrices
========

A matrix is nested lists, or a matrix, array or data frame of SymPy, NumPy, SciPy or pandas. A flat
list is one row. In a matrix called ``A``, the columns belong to the variables or the unknowns.

Cones, polytopes and monoids take a list of vectors. There one of SymPy's matrices gives its columns
and any other table its rows; ``from_rows`` and ``from_columns`` leave no doubt.

``moduli`` has an entry for each row of a matrix, or each coordinate of a vector. 0 means Z.

A float is the decimal that was typed. One of over 12 digits, such as ``1/3``, may have been rounded
and is refused, unless it is a whole number below 2⁵³. Strings are refused.

Variables
=========

A variable is a ``Symbol``, an ``Indexed``, an entry of a ``MatrixSymbol``, or the like of ``f(1)``.
A ``Poly``, a ``GroebnerBasis`` or an element of a ``ring()`` brings its own, in their order.
Otherwise they are ordered as in SymPy: ``x, y, z``, then ``p`` to ``w``, then ``a`` to ``o``.

Orders
======

An order is ``"lex"``, ``"grlex"``, ``"grevlex"``, one of SymPy's order objects, a weight vector, or
a matrix of weight rows. Ties go to grevlex, and the first variable is the largest. Negative weights
are accepted whenever reduction still ends, as it does with a positive grading.

Methods and engines
===================

``method=`` chooses the algorithm, and ``engine=`` what runs it. A named one really runs, whatever
is cached, so that one can check another. The methods for the ideal of a lattice are:

* ``"project-and-lift"``: project to few variables, and bring the others back one at a time.
* ``"saturation"``: saturate the ideal of a basis by each variable.
* ``"sign-flipping"``: start from non-negative generators; Gröbner bases restore the signs.
* ``"torsion-reduction"``: pass through a torsion-free semigroup, then flip signs.
* ``"combinatorial"``: no Gröbner basis, but primitive relations and factorization graphs.
* ``"elimination"``: eliminate the parameters of the map, or a variable that inverts all others.

The engines, of which ``available_engines()`` tells which are there, are:

* ``"c"``: the C extension. ``SYMPY_MONOIDS_NO_C=1`` turns it off.
* ``"python"``: the same algorithms on Python's integers, with the same output.
* ``"sympy"``: SymPy's own Gröbner bases.

Linear systems
==============

A system is ``A, b``, a pair ``(A, b)``, an augmented matrix as in ``linsolve``, or relations:
equations, also between matrices, inequalities, ``Ne``, congruences ``Eq(Mod(e, m), r)``, and
``And`` and ``Or`` of these. Coefficients are rational. ``Mod`` keeps its meaning in SymPy, so a
remainder outside ``0 <= r < m`` has no solution.

Assumptions on the sign and the parity of an unknown hold too. Any other, such as ``prime``, is
refused by name.
"""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .contingency.exact import exact_test
    from .contingency.genotypes import hardy_weinberg_test
    from .contingency.models import hierarchical_model
    from .control import Progress, budget, progress, threads
    from .convex.convex_body_semigroup import ConvexBodySemigroup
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
    from .ideals.binomial_ideal import BinomialIdeal
    from .ideals.groebner import groebner_basis
    from .ideals.lattice_ideal import LatticeIdeal, monomial_kernel, toric_ideal
    from .ideals.polynomial_ideal import PolynomialIdeal
    from .ideals.polynomial_kernel import polynomial_kernel
    from .lattices.lattice import Lattice
    from .polyhedra.cone import Cone
    from .polyhedra.polytope import Polytope
    from .presented.archimedean_component import ArchimedeanComponent
    from .presented.monoid_ideal import MonoidIdeal
    from .presented.presented_monoid import PresentedMonoid
    from .rings.semigroup_ring import SemigroupRing
    from .rings.semigroup_ring_element import SemigroupRingElement
    from .rings.semigroup_ring_ideal import SemigroupRingIdeal
    from .semigroups.affine_semigroup import AffineSemigroup
    from .semigroups.cancellative_monoid import CancellativeMonoid
    from .semigroups.numerical.enumeration import count_numerical_semigroups, numerical_semigroups
    from .semigroups.numerical.numerical_semigroup import NumericalSemigroup
    from .semigroups.relative_ideal import RelativeIdeal

__version__ = "0.4.0"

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
    "groebner_basis",
    "hardy_weinberg_test",
    "hierarchical_model",
    "iter_solutions",
    "monomial_kernel",
    "numerical_semigroups",
    "polynomial_kernel",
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
    "AffineSemigroup": ".semigroups.affine_semigroup",
    "ArchimedeanComponent": ".presented.archimedean_component",
    "BinomialIdeal": ".ideals.binomial_ideal",
    "BudgetExceeded": ".errors",
    "CancellativeMonoid": ".semigroups.cancellative_monoid",
    "Cone": ".polyhedra.cone",
    "ConvexBodySemigroup": ".convex.convex_body_semigroup",
    "FormatError": ".errors",
    "Lattice": ".lattices.lattice",
    "LatticeIdeal": ".ideals.lattice_ideal",
    "MonoidIdeal": ".presented.monoid_ideal",
    "NumericalSemigroup": ".semigroups.numerical.numerical_semigroup",
    "PolynomialIdeal": ".ideals.polynomial_ideal",
    "Polytope": ".polyhedra.polytope",
    "PresentedMonoid": ".presented.presented_monoid",
    "Progress": ".control",
    "RelativeIdeal": ".semigroups.relative_ideal",
    "SemigroupRing": ".rings.semigroup_ring",
    "SemigroupRingElement": ".rings.semigroup_ring_element",
    "SemigroupRingIdeal": ".rings.semigroup_ring_ideal",
    "SolutionSet": ".diophantine.solution_set",
    "UndecidedError": ".errors",
    "available_engines": ".core.lattices.engines",
    "budget": ".control",
    "count_numerical_semigroups": ".semigroups.numerical.enumeration",
    "count_solutions": ".diophantine.counting",
    "exact_test": ".contingency.exact",
    "export": ".formats.exports.scripts",
    "find_solution": ".diophantine.solve",
    "groebner_basis": ".ideals.groebner",
    "hardy_weinberg_test": ".contingency.genotypes",
    "hierarchical_model": ".contingency.models",
    "iter_solutions": ".diophantine.counting",
    "monomial_kernel": ".ideals.lattice_ideal",
    "numerical_semigroups": ".semigroups.numerical.enumeration",
    "polynomial_kernel": ".ideals.polynomial_kernel",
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
