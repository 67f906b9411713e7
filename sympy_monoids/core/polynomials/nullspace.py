"""The linear relations between sparse vectors, exactly."""

from array import array
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from functools import cache
from itertools import accumulate, chain, pairwise
from math import lcm
from typing import Any

from ...control import watched
from ..fields import RATIONALS, Coefficient, Field, Key, PrimeField
from ..linear.sparse import SparseEchelon
from ..native.calls import call_native
from ..native.packed import Packed
from .coding import Coded
from .lifting import ModularAlgorithm, ModularRows, merge_primes, run_modular
from .packed import digit_table

#: For each column of a matrix that is used, its coefficient.
Relation = dict[int, int]


class _SparseMatrix:
    """Sparse rows of integers, each as its columns and its entries."""

    def __init__(self, rows: Sequence[tuple[Sequence[int], Sequence[int]]], width: int) -> None:
        self.rows, self.width = rows, width
        columns = array("i")
        for own, _ in watched(rows):
            columns.extend(own)
        self._columns = Packed(columns.tobytes(), len(columns), 1, 4)
        self._digits = digit_table(list(chain.from_iterable(entries for _, entries in rows)))
        self._ends = list(accumulate(len(columns) for columns, _ in rows))

    def largest_norm(self) -> int:
        """Return the largest sum of the absolute values in a row; or 1, if that is larger."""
        return max((sum(map(abs, entries)) for _, entries in watched(self.rows)), default=1) or 1

    def echelon(self, primes: Sequence[int]) -> tuple[ModularRows, Sequence[int]]:
        """Return the reduced echelon form, and the rows that it needs."""
        found = call_native(
            "modular_echelon",
            columns=self._columns,
            coefficients=self._digits,
            ends=self._ends,
            width=self.width,
            primes=primes,
        )
        if found:
            images = ModularRows(found.columns, found.ends, found.residues, primes, found.unlucky)
            return images, found.useful
        runs = [self._echelon_in_python(p) for p in primes]
        return merge_primes([rows for rows, _ in runs], primes, lambda key: (-key,)), runs[0][1]

    def _echelon_in_python(self, p: int) -> tuple[list[Coded], list[int]]:
        """Eliminate modulo one prime. The keys are negated columns, so that the first leads."""
        echelon = SparseEchelon[int](PrimeField(p))
        rows = ({-j: c for j, c in zip(*row)} for row in self.rows)
        useful = [i for i, row in enumerate(rows) if echelon.add(row)]
        return echelon.reduced_rows(), useful


def _null_vectors(echelon: ModularRows, width: int) -> ModularRows:
    """Return a relation for each free column, in which that column has a 1."""
    pivots = [j for (j,) in echelon.leads()]
    free = sorted(set(range(width)) - set(pivots))
    relations = {j: [((j,), (1,) * len(echelon.primes))] for j in free}
    columns = [j for (j,) in echelon.places]
    for pivot, (start, end) in zip(pivots, watched(pairwise([0, *echelon.ends]))):
        for at in range(start + 1, end):
            if columns[at] in relations:
                negated = tuple([-r % p for r, p in zip(echelon.residues[at], echelon.primes)])
                relations[columns[at]].append(((pivot,), negated))
    entries = [entry for j in free for entry in relations[j]]
    return echelon._replace(
        places=[place for place, _ in entries],
        ends=list(accumulate(len(relations[j]) for j in free)),
        residues=[residues for _, residues in entries],
    )


def _as_relations(images: ModularRows, coefficients: Sequence[int]) -> list[Relation]:
    spans = pairwise([0, *images.ends])
    return [{images.places[at][0]: coefficients[at] for at in range(*span)} for span in spans]


def _is_relation(relation: Relation, vectors: Sequence[Mapping[Key, Coefficient]]) -> bool:
    total: dict[Hashable, Coefficient] = defaultdict(int)
    for j, factor in watched(relation.items()):
        for key, c in vectors[j].items():
            total[key] += factor * c
    return not any(total.values())


def _transposed(vectors: Sequence[Mapping[Key, Coefficient]]) -> _SparseMatrix:
    rows: dict[Hashable, tuple[list[int], list[Any]]] = defaultdict(lambda: ([], []))
    for j, vector in enumerate(watched(vectors)):
        for key, c in vector.items():
            columns, entries = rows[key]
            columns.append(j)
            entries.append(c)
    for _, entries in watched(rows.values()):
        if set(map(type, entries)) != {int}:
            denominator = lcm(*(c.denominator for c in entries))
            entries[:] = [int(c * denominator) for c in entries]
    # Rows that start late are short, and make the cheapest pivots.
    return _SparseMatrix(sorted(rows.values(), key=lambda row: -row[0][0]), len(vectors))


def linear_relations(vectors: Sequence[Mapping[Key, Coefficient]], field: Field) -> list[Relation]:
    """Write each vector that depends on earlier ones in the earliest.

    That vector comes first in its relation. Over Q the result is proved: each relation is checked
    exactly, and the other vectors are independent modulo a prime, and so over Q.
    """
    matrix = _transposed(vectors)

    @cache
    def part(useful: tuple[int, ...]) -> _SparseMatrix:
        return _SparseMatrix([matrix.rows[i] for i in useful], matrix.width)

    def learn(prime: int) -> tuple[ModularRows, Sequence[int]]:
        echelon, useful = matrix.echelon([prime])
        return _null_vectors(echelon, matrix.width), useful

    def replay(primes: list[int], useful: Sequence[int]) -> ModularRows:
        return _null_vectors(part(tuple(useful)).echelon(primes)[0], matrix.width)

    def is_proved(found: list[Relation], modulus: int) -> bool:
        # If the runs had all rows, a relation gives multiples of the modulus. Small ones are 0.
        is_square = len(matrix.rows) == matrix.width - len(found)
        bound = modulus // matrix.largest_norm() if is_square else 0
        return all(
            max(map(abs, relation.values())) < bound or _is_relation(relation, vectors)
            for relation in found
        )

    return run_modular(ModularAlgorithm(learn, replay, _as_relations, is_proved), field)


def relations_by_evaluation(
    values: Callable[[int], Sequence[Sequence[int]]],
    is_relation: Callable[[Relation], bool],
    avoided: Iterable[int],
) -> list[Relation]:
    """Write each function over Q that depends linearly on earlier ones in the earliest.

    ``values(p)`` gives the functions modulo a prime, with a row for each point, and other points
    for each prime. No prime divides an ``avoided`` number. Functions with independent values are
    independent; ``is_relation`` must decide exactly whether a candidate is a relation.
    """

    def relations_modulo(prime: int) -> ModularRows:
        rows = values(prime)
        columns = array("i", range(len(rows[0])))
        matrix = _SparseMatrix([(columns, row) for row in rows], len(columns))
        return _null_vectors(matrix.echelon([prime])[0], len(columns))

    algorithm = ModularAlgorithm(
        learn=lambda prime: (relations_modulo(prime), ()),
        replay=lambda primes, _: relations_modulo(primes[0]),
        build=_as_relations,
        is_proved=lambda found, _: all(map(is_relation, found)),
    )
    return run_modular(algorithm, RATIONALS, avoided)
