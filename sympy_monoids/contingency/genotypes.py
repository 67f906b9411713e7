"""The public function ``hardy_weinberg_test``."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import partial
from itertools import combinations, combinations_with_replacement
from typing import Any

from ..base.inputs.numbers import as_natural
from ..base.inputs.tables import as_list, is_sequence
from ..base.types import IntegerLike, Seed, Statistic, TestMethod
from ..control import watched
from ..core.tables.choice import Model
from ..core.vectors import Vector
from .result import ExactTest
from .testing import Choices, Forms, tested

#: The moves for more alleles take a gigabyte.
_MOST_WALKED_ALLELES = 26
_MOST_ALLELES = 100

#: For each entry of the user's rows, its pair of alleles; ``None`` in a square's empty triangle.
_Layout = list[list[Vector | None]]


def _is_blank(entry: object) -> bool:
    return entry is None or (isinstance(entry, float) and entry != entry) or entry == 0


def _layout(rows: list[list[Any]]) -> _Layout:
    size, lengths = len(rows), list(map(len, rows))
    if size > _MOST_ALLELES:
        raise ValueError(f"there are {size} alleles; the limit is {_MOST_ALLELES}")
    if lengths == list(range(1, size + 1)):
        return [[(j, i) for j in range(i + 1)] for i in range(size)]
    if lengths == list(range(size, 0, -1)):
        return [[(i, j) for j in range(i, size)] for i in range(size)]
    if lengths != [size] * size:
        raise ValueError(f"the genotypes must form a triangle, but the rows have {lengths} entries")
    pairs = list(combinations(range(size), 2))
    if all(_is_blank(rows[i][j]) for i, j in pairs):
        return [[(j, i) if j <= i else None for j in range(size)] for i in range(size)]
    if all(_is_blank(rows[j][i]) for i, j in pairs):
        return [[(i, j) if i <= j else None for j in range(size)] for i in range(size)]
    raise ValueError("both triangles have counts; give each heterozygote's once, in one of them")


def _moves(cells: Sequence[Vector]) -> list[Vector]:
    """Two genotypes exchange an allele. That connects every fibre (Guo and Thompson, 1992)."""
    place, moves = {cell: j for j, cell in enumerate(cells)}, []
    for alleles in watched(combinations_with_replacement(sorted({a for a, _ in cells}), 4)):
        a, b, c, d = alleles
        pairings = {
            tuple(sorted(p)) for p in (((a, b), (c, d)), ((a, c), (b, d)), ((a, d), (b, c)))
        }
        for before, after in combinations(sorted(pairings), 2):
            move = [0] * len(cells)
            for old, new in zip(before, after):
                move[place[old]] -= 1
                move[place[new]] += 1
            moves.append(tuple(move))
    return moves


def _model(counts: dict[Vector, int]) -> tuple[Model, list[Vector]]:
    """Leave out the alleles that do not occur. A heterozygote arises in two ways."""
    alleles = sorted({a for cell, n in counts.items() if n for a in cell})
    totals = {a: sum(n * cell.count(a) for cell, n in counts.items()) for a in watched(alleles)}
    cells: list[Vector] = list(combinations_with_replacement(alleles, 2))
    bases, people = tuple(1 + (a != b) for a, b in cells), sum(counts.values())
    is_walked = len(alleles) <= _MOST_WALKED_ALLELES
    model = Model(
        observed=tuple(counts[cell] for cell in cells),
        matrix=lambda: [tuple(cell.count(a) for cell in cells) for a in alleles],
        local_moves=partial(_moves, cells if is_walked else []),
        moves_connect=is_walked,
        bases=bases,
        fitted=[Fraction(w * totals[a] * totals[b], 4 * people) for w, (a, b) in zip(bases, cells)],
    )
    return model, cells


def hardy_weinberg_test(
    genotypes: Iterable[object],
    statistic: Statistic | Callable[[Any], Any] = "probability",
    *,
    samples: IntegerLike | None = None,
    seed: Seed = None,
    method: TestMethod = "auto",
) -> ExactTest:
    """Test exactly whether genotypes are in Hardy and Weinberg's proportions.

    Given the number of each allele, a table of genotypes has a probability in proportion to 2 to
    the number of heterozygotes, over the product of the factorials of its counts.

    Parameters
    ==========

    genotypes : nested lists or array
        The triangle of counts, such as ``[[AA], [AB, BB], [AC, BC, CC]]``. It may be the upper
        one, or stand in a square whose other triangle is empty. For two alleles, ``[AA, AB, BB]``
        will do.
    statistic : str or function, default "probability"
        ``"probability"``, ``"pearson"``, ``"likelihood-ratio"``, or a function of lists in the form
        of ``genotypes`` whose large values are extreme.
    samples : int, optional
        The number of steps of a walk; by default a million. Giving it asks for an estimate.
    seed : int or random generator, optional
        Makes the draws repeatable.
    method : str, default "auto"
        ``"auto"``, ``"enumeration"``, ``"metropolis-hastings"`` or ``"besag-clifford"``, as for
        ``exact_test``. ``"network"`` takes two alleles, and ``"direct"`` does not apply.

    Returns
    =======

    ExactTest
        Its tables are lists in the form of ``genotypes``.

    Examples
    ========

    >>> from sympy_monoids import hardy_weinberg_test
    >>> genotypes = [[0], [3, 1], [5, 18, 1], [3, 7, 5, 2]]
    >>> result = hardy_weinberg_test(genotypes, samples=10**5, seed=1)
    >>> round(result.pvalue, 2), result.df
    (0.02, 6)
    >>> hardy_weinberg_test([3, 1, 2]).pvalue
    5/33

    See Also
    ========

    exact_test

    References
    ==========

    .. [1] Guo and Thompson, Performing the exact test of Hardy-Weinberg proportion for multiple
       alleles, Biometrics 48 (1992).
    """
    choices = Choices.of(statistic, method, samples, seed)
    plain = genotypes.to_numpy() if hasattr(genotypes, "to_numpy") else genotypes
    given = as_list(plain.tolist() if hasattr(plain, "tolist") else plain, "genotypes")
    is_flat = not any(map(is_sequence, given))
    if is_flat and len(given) != 3:
        raise ValueError("the genotypes must be the rows of a triangle, or three counts")
    rows = [given[:1], given[1:]] if is_flat else [as_list(row, "each row") for row in given]
    layout = _layout(rows)
    counts = {
        cell: as_natural(entry, "each count")
        for cells, row in zip(layout, rows)
        for cell, entry in zip(cells, row)
        if cell
    }

    def shaped(zero: object, values: dict[Any, Any]) -> list[Any]:
        found = [[values.get(cell, zero) for cell in cells] for cells in layout]
        return found[0] + found[1] if is_flat else found

    return tested(*_model(counts), Forms(partial(shaped, 0), partial(shaped, 0.0)), choices)
