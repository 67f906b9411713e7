"""The linear relations between sparse vectors, exactly."""

from array import array
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from itertools import accumulate, chain, pairwise
from math import lcm
from typing import Any

from ...control import tick, watched
from ..kernel import polynomials as compiled
from ..kernel.packed import Packed
from .lifting import Images, good_primes, lifted, merged
from .sparse import Coded, Number, cleaned, digit_table

#: For each column of a matrix that is used, its coefficient.
Relation = dict[int, int]


class _Matrix:
    """Sparse rows of integers, each as its columns and its entries."""

    def __init__(self, rows: Sequence[tuple[list[int], list[int]]], width: int) -> None:
        self.rows, self.width = rows, width
        columns = array("i", chain.from_iterable(columns for columns, _ in rows))
        self._columns = Packed(columns.tobytes(), len(columns), 1, 4)
        self._digits = digit_table(list(chain.from_iterable(entries for _, entries in rows)))
        self._ends = list(accumulate(len(columns) for columns, _ in rows))

    def echelon(self, primes: Sequence[int]) -> tuple[Images, Sequence[int]]:
        """Return the reduced echelon form, and the rows that it needs."""
        found = compiled.modular_echelon(
            columns=self._columns,
            coefficients=self._digits,
            ends=self._ends,
            width=self.width,
            primes=primes,
        )
        if found:
            images = Images(found.columns, found.ends, found.residues, primes, found.unlucky)
            return images, found.useful
        runs = [self._echelon_in_python(p) for p in primes]
        return merged([rows for rows, _ in runs], primes, lambda key: (-key,)), runs[0][1]

    def _echelon_in_python(self, p: int) -> tuple[list[Coded], list[int]]:
        """The keys are negated columns, so that the largest leads."""
        pivots: dict[int, Coded] = {}
        useful = []
        for i, (columns, entries) in enumerate(self.rows):
            tick("linear algebra", i, len(self.rows))
            row = _less_pivots({-j: c for j, c in zip(columns, entries)}, pivots, p)
            if row:
                lead = max(row)
                inverse = pow(int(row[lead]), -1, p)
                new = {lead: {j: c * inverse % p for j, c in row.items()}}
                for j, own in watched(pivots.items()):
                    pivots[j] = _less_pivots(own, new, p) if lead in own else own
                pivots |= new
                useful.append(i)
        return [pivots[lead] for lead in sorted(pivots, reverse=True)], useful


def _less_pivots(row: Coded, pivots: Mapping[int, Coded], p: int) -> Coded:
    total = defaultdict(int, row)
    for lead in row.keys() & pivots.keys():
        for j, c in pivots[lead].items():
            total[j] -= row[lead] * c
    return cleaned(total, p)


def _null_vectors(echelon: Images, width: int, most: int | None) -> Images:
    """Return a relation for each of the first free columns, in which that column has a 1."""
    pivots = [j for (j,) in echelon.leads()]
    free = sorted(set(range(width)) - set(pivots))[:most]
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


def _as_relations(images: Images, coefficients: Sequence[int]) -> list[Relation]:
    spans = pairwise([0, *images.ends])
    return [{images.places[at][0]: coefficients[at] for at in range(*span)} for span in spans]


def _is_relation(relation: Relation, vectors: Sequence[Mapping[Any, Number]]) -> bool:
    total: dict[Hashable, Number] = defaultdict(int)
    for j, factor in watched(relation.items()):
        for key, c in vectors[j].items():
            total[key] += factor * c
    return not any(total.values())


def _transposed(vectors: Sequence[Mapping[Any, Number]]) -> _Matrix:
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
    return _Matrix(sorted(rows.values(), key=lambda row: -row[0][0]), len(vectors))


def relations(
    vectors: Sequence[Mapping[Any, Number]], p: int, most: int | None = None
) -> list[Relation]:
    """Write each vector that depends on earlier ones in the earliest; or only the first ``most``.

    That vector comes first in its relation. Over Q the result is proved: each relation is checked
    exactly, and the other vectors are independent modulo a prime, and so over Q.
    """
    matrix = _transposed(vectors)
    if p:
        found = _null_vectors(matrix.echelon([p])[0], matrix.width, most)
        return _as_relations(found, found.of_first_prime())

    def learn(prime: int) -> tuple[Images, list[Any]]:
        echelon, useful = matrix.echelon([prime])
        return _null_vectors(echelon, matrix.width, most), [useful, None]

    def replay(primes: list[int], notes: list[Any]) -> Images:
        notes[1] = notes[1] or _Matrix([matrix.rows[i] for i in notes[0]], matrix.width)
        return _null_vectors(notes[1].echelon(primes)[0], matrix.width, most)

    def proved(images: Images, rows: list[list[int]]) -> list[Relation] | None:
        found = _as_relations(images, list(chain.from_iterable(rows)))
        return found if all(_is_relation(relation, vectors) for relation in found) else None

    return lifted(good_primes(()), learn, replay, proved)
