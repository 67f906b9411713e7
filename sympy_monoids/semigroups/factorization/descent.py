"""The search for one factorization, which takes generators away until 0 is left.

It needs little set-up, and so beats ``core/bounded`` on the many easy questions of membership.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from ...control import STEP, tick
from ...core.index import Index
from ...core.linear.matrices import products
from ...core.memo import once
from ...core.races import SECOND, Withdrawal, attempt
from ...core.vectors import Rows, Vector, identity, members, negate, subtract
from ..generators import Generators

#: Up to this number of generators, a search costs less than the facets that would shorten it.
_FEW_GENERATORS = 4
#: Facets that are more, or take longer to find, cost more at each step than they save.
_MOST_FACETS, _WORK_FOR_FACETS = 500, SECOND // 50
#: A search gives up after so many steps for each triple of generators.
_STEPS_FOR_EACH_TRIPLE, _MOST_STEPS = 4, 10**6
#: What a subtraction and a comparison cost for each coordinate.
_WORK_PER_COORDINATE = 15

#: A point of the cone, after its values under some forms.
Measured = tuple[Vector, Vector]
#: For each point that has been decided, the generator to take away; or None if it is no element.
Decided = dict[Vector, int | None]


@once
def _bounds(atoms: Generators) -> Rows:
    """Return some forms that are not negative on a pointed monoid. The first is its height."""
    size = len(atoms.moduli)
    axes = [(e, row) for e, row, m in zip(identity(size), atoms.matrix, atoms.moduli) if not m]
    forms = [e for e, row in axes if min(row, default=0) >= 0]
    forms += [negate(e) for e, row in axes if max(row, default=0) <= 0]
    if atoms.count > _FEW_GENERATORS and len(axes) > 1:
        facets = attempt(lambda: atoms.facets, _WORK_FOR_FACETS) or []
        forms += facets if len(facets) <= _MOST_FACETS else []
    return list(dict.fromkeys([atoms.height or (), *forms]))


def measured(atoms: Generators, vectors: Sequence[Vector]) -> list[Measured]:
    """Put before each point its values, the height first. Those of a divisor are no larger."""
    tick(work=STEP * len(vectors))
    return list(zip(products(vectors, _bounds(atoms)), vectors))


class PointIndex:
    """Some points of a pointed monoid's cone, among which values find the possible divisors."""

    def __init__(self, atoms: Generators, points: Sequence[Measured]) -> None:
        self.points = list(points)
        self._index = Index(len(_bounds(atoms)), [values for values, _ in points])
        self._atoms, self._has_torsion = atoms, any(atoms.moduli)
        self._work = STEP + _WORK_PER_COORDINATE * (len(atoms.moduli) + len(_bounds(atoms)))

    def append(self, point: Measured) -> None:
        """Store one more point."""
        self.points.append(point)
        self._index.add(point[0])

    def _difference(self, u: Vector, v: Vector) -> Vector:
        tick(work=self._work)
        return self._atoms.reduced(subtract(u, v)) if self._has_torsion else subtract(u, v)

    def below(self, values: Vector, v: Vector) -> Iterator[tuple[int, Vector]]:
        """Yield each position of a point that may divide ``v``, last first, and what is left."""
        fitting = self._index.divisors(values) if min(values) >= 0 else 0
        while fitting:
            k = fitting.bit_length() - 1
            fitting ^= 1 << k
            yield k, self._difference(v, self.points[k][1])

    def above(self, values: Vector, v: Vector) -> Iterator[Vector]:
        """Yield what ``v`` leaves of each point that it may divide."""
        for k in members(self._index.multiples(values)):
            yield self._difference(self.points[k][1], v)


class Descent:
    """The search in a pointed monoid. It tries the highest generators first."""

    def __init__(self, atoms: Generators) -> None:
        self._atoms = atoms
        self._order = sorted(range(atoms.count), key=lambda i: (atoms.grading[i], -i))
        self._steps = PointIndex(atoms, measured(atoms, [atoms.vectors[i] for i in self._order]))

    def decide(self, m: Vector, decided: Decided) -> None:
        """Enter a point that is not 0 in a table, with all that is learnt on the way.

        A search that has used up its steps raises ``Withdrawal``.
        """
        allowance = min(_STEPS_FOR_EACH_TRIPLE * self._atoms.count**3, _MOST_STEPS)
        ((values, _),) = measured(self._atoms, [m])
        path = [(values, m, self._steps.below(values, m))]
        taken: list[int] = []
        while path:
            tick("factorizations")
            values, point, choices = path[-1]
            for k, rest in choices:
                allowance -= 1
                if allowance < 0:
                    raise Withdrawal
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
