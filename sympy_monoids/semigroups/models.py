"""The models behind the cancellative monoids: given, non-zero and minimal generators."""

from collections.abc import Callable, Iterable
from functools import cached_property
from math import factorial, gcd, prod
from typing import Any, TypeVar

from ..base.inputs.numbers import as_integer
from ..base.inputs.tables import as_vector, is_sequence
from ..base.types import Element
from ..control import watched
from ..core.groebner.rewriting import Rewriter
from ..core.memo import once
from ..core.numerical import lengths
from ..core.numerical.tables import round_robin
from ..core.vectors import Matrix, Vector, unit
from ..errors import brief, check_length
from .apery import Staircase
from .factorization import invariants
from .factorization.ways import FactorizationSearch, irredundant, ways
from .generators import Generators

T = TypeVar("T")

#: Tables with an entry for each residue or each integer are used up to this size.
#: Beyond it, the general algorithms, which are sparse, take over.
LARGEST_TABLE = 5_000_000

#: With at most so many generators, those are quicker than all but small tables.
_FEW_GENERATORS, _SMALL_TABLE = 6, 20_000


class Monoid:
    """The sums of some vectors. ``is_minimal`` says that none but 0 is redundant."""

    def __init__(self, vectors: Matrix, moduli: Vector, is_minimal: bool = False) -> None:
        self.vectors, self.moduli, self.is_minimal = vectors, moduli, is_minimal

    def element(self, v: Vector) -> Any:
        return v

    def elements(self, vectors: Iterable[Vector]) -> tuple[Any, ...]:
        return tuple(map(self.element, vectors))

    def vector(self, m: Element) -> Vector:
        if len(self.moduli) == 1 and not is_sequence(m):
            m = (as_integer(m, "an element"),)
        return self.given().reduced(as_vector(m, "an element", len(self.moduli)))

    def contains(self, v: Vector) -> bool:
        return self._ways.exists(v)

    @cached_property
    def _ways(self) -> FactorizationSearch:
        return ways(self.nonzero())

    @once
    def given(self) -> Generators:
        return Generators(self.vectors, self.moduli)

    @once
    def nonzero(self) -> Generators:
        return self._sharing(
            Generators(dict.fromkeys(filter(any, self.given().vectors)), self.moduli)
        )

    @once
    def minimal(self) -> Generators:
        return self.nonzero() if self.is_minimal else self._sharing(irredundant(self.nonzero()))

    def atoms(self) -> Generators:
        if self.nonzero().height is None:
            raise ValueError(
                "the monoid has units other than 0 (it is not pointed), so its elements have "
                "infinitely many factorizations and this is not defined"
            )
        return self.minimal()

    def not_a_member(self, m: Element) -> ValueError:
        return ValueError(f"{brief(m)} is not a member of the monoid")

    def word(self, m: Element) -> Vector:
        word = ways(self.atoms()).one(self.vector(m))
        if word is None:
            raise self.not_a_member(m)
        return word

    @once
    def whole(self, invariant: Callable[[Generators], T]) -> T:
        return invariant(self.atoms())

    @once
    def rewriter(self, longest: bool) -> Rewriter:
        return invariants.length_rewriter(self.atoms(), longest)

    @once
    def omega(self, word: Vector) -> int:
        return max(map(sum, invariants.bullets(self.atoms(), word)))

    def _sharing(self, generators: Generators) -> Generators:
        """Reuse what is known about the given generators, if none was dropped."""
        return self.given() if generators.count == len(self.vectors) else generators


class NumericalMonoid(Monoid):
    """A numerical semigroup, with the Apéry set of its multiplicity as a table or a staircase."""

    def element(self, v: Vector) -> int:
        return v[0]

    def member(self, m: Element) -> int:
        if not self.contains(self.vector(m)):
            raise self.not_a_member(m)
        return self.vector(m)[0]

    @once
    def numbers(self) -> list[int]:
        return sorted({g for (g,) in self.vectors if g})

    def is_tabled(self) -> bool:
        is_few = len(self.numbers()) <= _FEW_GENERATORS
        return self.numbers()[0] <= (_SMALL_TABLE if is_few else LARGEST_TABLE)

    @once
    def _round_robin(self) -> tuple[list[int], list[int]]:
        check_length(self.numbers()[0], "Apéry elements")
        return round_robin(self.numbers(), self.numbers()[0])

    def table(self) -> list[int]:
        return self._round_robin()[0]

    @once
    def staircase(self) -> Staircase:
        atoms = self.atoms()
        return Staircase(atoms, [unit(atoms.vectors.index((self.numbers()[0],)), atoms.count)])

    def tops(self) -> list[int]:
        return self.table() if self.is_tabled() else [w for (w,) in self.staircase().tops]

    def contains(self, v: Vector) -> bool:
        (n,), numbers = v, self.numbers()
        if n >= (numbers[0] - 1) * (numbers[-1] - 1):  # Schur's bound on the conductor.
            return True
        return self.table()[n % numbers[0]] <= n if self.is_tabled() else super().contains(v)

    @once
    def minimal(self) -> Generators:
        if not self.is_tabled():
            return super().minimal()
        needed = {self.numbers()[0], *self._round_robin()[1]}
        return self._sharing(
            Generators([v for v in self.nonzero().vectors if v[0] in needed], (0,))
        )

    @once
    def omega(self, word: Vector) -> int:
        (n,), atoms = self.atoms().value(word), sorted(self.elements(self.minimal().vectors))
        if len(atoms) == 1:
            return n
        shift = lengths.omega_shift(atoms, self.frobenius_number(), n)
        n -= shift * atoms[0]
        if (n + self.frobenius_number()) * sum(atoms) <= LARGEST_TABLE // 10 * len(atoms):
            return shift + lengths.omega(atoms, self.table(), n)
        return shift + super().omega(self.word(n))

    @once
    def pseudo_frobenius_numbers(self) -> Vector:
        """Return the gaps whose sum with every generator is an element, in increasing order."""
        multiplicity, *others = self.numbers()
        candidates = [w - multiplicity for w in self.tops()]
        for g in watched(others):
            candidates = [x for x in candidates if self.contains((x + g,))]
        return tuple(sorted(candidates))

    def frobenius_number(self) -> int:
        return max(self.tops()) - self.numbers()[0]

    def has(self, n: int) -> bool:
        return self.contains((n,))

    @once
    def sorted_atoms(self) -> list[int]:
        return sorted(g for (g,) in self.minimal().vectors)

    def lengths(self, n: int, most: int | None = None) -> list[Iterable[int]] | None:
        """Return the lengths of a member as ``outer_lengths`` does, or ``None`` if listing is
        quicker.
        """
        atoms = self.sorted_atoms()
        if (
            len(atoms) > 1
            and (spread := atoms[-1] - atoms[0]) <= LARGEST_TABLE
            and n >= 2 * spread * atoms[-1]
        ):
            check_length(
                0
                if most
                else n * spread // (atoms[0] * atoms[-1] * gcd(*(a - atoms[0] for a in atoms))),
                "lengths",
            )
            return lengths.outer_lengths(atoms, n, most)
        are_few = n ** (len(atoms) - 1) < n * factorial(len(atoms) - 1) * prod(atoms) // 10
        return None if are_few or n > 10 * LARGEST_TABLE else [lengths.lengths(atoms, n)]
