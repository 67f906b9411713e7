"""All minimal Markov bases of a positively graded lattice (Charalambous, Katsabekis and Thoma,
2007).

Two monomials of a fibre are joined by moves of lower degree just when a chain of shared variables
joins them. A minimal basis is a spanning tree on these classes, in each fibre that has several.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, product
from math import prod

from ...control import watched
from ...errors import bytes_of_vector, check_length
from ..search import linked_by_support
from ..vectors import Matrix, Vector, positive_part, subtract, up_to_sign
from .moves import Moves


class BettiFibres:
    """The classes of each fibre that needs a move."""

    def __init__(self, moves: Sequence[Vector], coset: Callable[[Vector], Vector]) -> None:
        starts = {coset(start): start for start in map(positive_part, watched(moves))}
        walks = Moves(len(moves[0]) if moves else 0, moves)
        self._fibres = [linked_by_support(walks.component(start)) for start in starts.values()]

    def indispensable(self) -> Matrix:
        """Return the moves that lie in every minimal Markov basis."""
        pairs = (classes for classes in self._fibres if sum(map(len, classes)) == 2)
        return up_to_sign(subtract(u, v) for (u,), (v,) in pairs)

    def universal(self) -> Matrix:
        """Return the moves that lie in some minimal Markov basis."""
        pairs = [pair for classes in self._fibres for pair in watched(combinations(classes, 2))]
        each = bytes_of_vector(len(pairs[0][0][0]) if pairs else 0)
        check_length(sum(len(a) * len(b) for a, b in pairs), "binomials", each=each)
        return up_to_sign(subtract(u, v) for pair in pairs for u, v in watched(product(*pair)))

    def count(self) -> int:
        """Count the trees by Cayley's formula, with weights."""
        return prod(
            prod(map(len, c)) * sum(map(len, c)) ** (len(c) - 2) for c in watched(self._fibres)
        )

    def basis(self, rank: int) -> Matrix:
        """Read a number as a monomial of each class, and a Prüfer sequence of monomials for each
        fibre.
        """
        moves = []
        for classes in watched(self._fibres):
            everything = [(i, u) for i, own in enumerate(classes) for u in own]
            exits, sequence = {}, []
            for i, own in enumerate(classes):
                rank, k = divmod(rank, len(own))
                exits[i] = own[k]
            for _ in classes[2:]:
                rank, k = divmod(rank, len(everything))
                sequence.append(everything[k])
            for k, (_, target) in enumerate(sequence):
                leaf = min(exits.keys() - {i for i, _ in sequence[k:]})
                moves.append(subtract(exits.pop(leaf), target))
            moves.append(subtract(*exits.values()))
        return up_to_sign(moves)
