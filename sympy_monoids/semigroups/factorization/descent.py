"""The search for one factorization, which takes generators away until 0 is left.

It needs little set-up, and so beats ``core/bounded`` on the many easy questions of membership.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ...control import STEP, tick
from ...core.index import Index
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.races import SECOND, attempt
from ...core.vectors import Rows, Vector, identity, members, negate, subtract
from ..generators import Generators

#: Up to this number of generators, a search costs less than the facets that would shorten it.
_FEW_GENERATORS = 11
#: Facets that take longer to find are too many to be tested at each step.
_WORK_FOR_FACETS = SECOND // 20
#: A search gives up after so many steps for each triple of generators.
_STEPS_FOR_EACH_TRIPLE, _MOST_STEPS = 4, 10**6
#: A step takes one unit of work more for each coordinate.
_WORK_OF_A_STEP = STEP // 3

#: For each point that has been decided, the generator to take away; or None if it is no element.
Decided = dict[Vector, int | None]


class TooLong(Exception):
    """The search has used up its steps."""


@once
def _bounds(atoms: Generators) -> Rows:
    """Return some forms that are not negative on a pointed monoid. The first is its height."""
    size, height = len(atoms.moduli), atoms.height or ()
    if atoms.count > _FEW_GENERATORS:
        facets = attempt(lambda: atoms.facets, _WORK_FOR_FACETS)
        if facets is not None and len(facets) <= atoms.count:
            return [height, *facets]
    axes = [(e, row) for e, row, m in zip(identity(size), atoms.matrix, atoms.moduli) if not m]
    forms = [e for e, row in axes if min(row, default=0) >= 0]
    return [height, *forms, *(negate(e) for e, row in axes if max(row, default=0) <= 0)]


def measured(atoms: Generators, vectors: Sequence[Vector]) -> list[tuple[Vector, Vector]]:
    """Put before each point its values, the height first. Those of a divisor are no larger."""
    return list(zip(products(vectors, _bounds(atoms)), vectors))


class Divisors:
    """A list of points of a pointed monoid's cone, each after its values."""

    def __init__(self, atoms: Generators, points: Iterable[tuple[Vector, Vector]] = ()) -> None:
        self._reduced = atoms.reduced if any(atoms.moduli) else tuple
        self._work = _WORK_OF_A_STEP + len(atoms.moduli)
        self._index = Index(len(_bounds(atoms)))
        self.points: list[tuple[Vector, Vector]] = []
        for values, v in points:
            self.append(values, v)

    def append(self, values: Vector, v: Vector) -> None:
        """Store one more point."""
        tick(work=STEP * len(values))
        self.points.append((values, v))
        self._index.add(values)

    def below(self, values: Vector, v: Vector) -> Iterator[tuple[int, Vector]]:
        """Yield each position of a point that may divide ``v``, last first, and what is left."""
        tick()
        fitting = self._index.divisors(values) if min(values) >= 0 else 0
        while fitting:
            tick(work=self._work)
            k = fitting.bit_length() - 1
            fitting ^= 1 << k
            yield k, self._reduced(subtract(v, self.points[k][1]))

    def above(self, values: Vector, v: Vector) -> Iterator[Vector]:
        """Yield what ``v`` leaves of each point that it may divide."""
        tick()
        for k in members(self._index.multiples(values)):
            tick(work=self._work)
            yield self._reduced(subtract(self.points[k][1], v))


class Descent:
    """The search in a pointed monoid. It tries the highest generators first."""

    def __init__(self, atoms: Generators) -> None:
        self._atoms = atoms
        self._order = sorted(range(atoms.count), key=lambda i: (atoms.grading[i], -i))
        self._steps = Divisors(atoms, measured(atoms, [atoms.vectors[i] for i in self._order]))

    def decide(self, m: Vector, decided: Decided) -> None:
        """Enter a point that is not 0 in a table, with all that is learnt on the way."""
        allowance = min(_STEPS_FOR_EACH_TRIPLE * self._atoms.count**3, _MOST_STEPS)
        ((values, _),) = measured(self._atoms, [m])
        path = [(values, m, self._steps.below(values, m))]
        taken: list[int] = []
        while path:
            tick("factorizations", work=0)
            values, point, choices = path[-1]
            for k, rest in choices:
                allowance -= 1
                if allowance < 0:
                    raise TooLong
                if rest in decided and decided[rest] is None:
                    continue
                taken.append(k)
                if rest in decided or not any(rest):
                    decided.update((v, self._order[j]) for (_, v, _), j in zip(path, taken))
                    return
                lower = subtract(values, self._steps.points[k][0])
                path.append((lower, rest, self._steps.below(lower, rest)))
                break
            else:
                decided[point] = None
                del path[-1], taken[-1:]

    def word(self, m: Vector) -> Vector | None:
        """Return a factorization of a point that is not 0, or ``None`` if there is none."""
        decided: Decided = {}
        self.decide(m, decided)
        used = Counter(i for i in decided.values() if i is not None)
        return tuple(used[i] for i in range(self._atoms.count)) if used else None
