"""Rewriting of monomials by binomials.

A *term* is an exponent vector followed by auxiliary columns, or ``None`` for zero. A
*rule* ``(lead, tail)`` replaces the term ``lead`` by the term ``tail``.
"""

from collections.abc import Iterable, Sequence
from heapq import heapify, heappop, heappush

from ...control import tick
from ..index import Index
from ..vectors import Rows, Vector, add, add_multiple, join, members, subtract
from .orders import sort_key

Term = Vector | None
Rule = tuple[Vector, Term]

_STEPS_BEFORE_CYCLE_SEARCH = 24


class Rewriter:
    """A list of rules on ``count`` variables, with an index of their leads.

    >>> Rewriter(2, [((2, 0), (0, 1))]).normal_form((10**9 + 1, 0))
    (1, 500000000)
    """

    def __init__(self, count: int, rules: Iterable[Rule] = ()) -> None:
        self.count = count
        self.index = Index(count)
        self.leads: list[Vector] = []
        self.moves: list[Term] = []  # lead - tail
        self._consumed: list[list[tuple[int, int, int]]] = []  # column, lead's entry, move's entry
        for lead, tail in rules:
            self.add(lead, tail)

    def add(self, lead: Vector, tail: Term) -> None:
        """Add the rule that rewrites a lead to a tail, or to zero if the tail is ``None``."""
        move = None if tail is None else subtract(lead, tail)
        self.index.add(lead)
        self.leads.append(lead)
        self.moves.append(move)
        entries = zip(range(self.count), lead, move or ())
        self._consumed.append([entry for entry in entries if entry[2] > 0])

    def normal_form(self, term: Term, stop: Sequence[int] = ()) -> Term:
        """Rewrite until no rule applies, or a variable in ``stop`` appears.

        Each rule is applied as often as it fits in one step.
        """
        steps = 0
        history: list[tuple[Vector, Vector]] = []
        while term is not None and (found := self.index.divisors(term)):
            i = (found & -found).bit_length() - 1
            move = self.moves[i]
            if move is None:
                return None
            repeats = min([(term[j] - lead) // used for j, lead, used in self._consumed[i]])
            last = add_multiple(term, -repeats, move) if repeats else term
            steps += 1
            if steps > _STEPS_BEFORE_CYCLE_SEARCH:
                tick()
                history.append((term, subtract(last, self.leads[i])))
                term = self._repeat_cycle(subtract(last, move), history)
            else:
                term = subtract(last, move)
            if any(map(term.__getitem__, stop)):
                break
        return term

    def _repeat_cycle(self, term: Vector, history: list[tuple[Vector, Vector]]) -> Vector:
        """Repeat a run of recent steps as often as it fits, if any run does.

        Rules that feed each other would else take one step for each unit of a
        large exponent. ``history`` holds, for each step, the term
        before it and what was left beside the lead at its last application.
        """
        slack = history[-1][1]
        for start, spare in reversed(history):
            slack = tuple(map(min, slack, spare))
            change = subtract(start, term)
            rounds = min(s // c for s, c in zip(slack[: self.count], change) if c > 0)
            if rounds:
                history.clear()
                return add_multiple(term, -rounds, change)
        del history[: -4 * _STEPS_BEFORE_CYCLE_SEARCH]
        return term


def vanishing_monomials(rules: Sequence[Rule], order: Rows, count: int) -> list[Vector]:
    """Return the minimal monomials that a Gröbner basis rewrites to zero.

    This is Rosales' Algorithm 9: by his Theorem 8 each of them comes from a
    smaller one by undoing a single rule. Candidates are taken in increasing
    order, so all divisors of one are known when its turn comes.
    """
    undo = [
        (tail[:count], subtract(lead[:count], tail)) for lead, tail in rules if tail is not None
    ]
    seen = {lead[:count] for lead, tail in rules if tail is None}
    queue = [(sort_key(word, order), word) for word in seen]
    heapify(queue)
    index, tails = Index(count), Index(count, (tail for tail, _ in undo))
    found: list[Vector] = []
    while queue:
        tick("minimal words", len(found))
        word = heappop(queue)[1]
        if index.divisors(word):
            continue
        index.add(word)
        found.append(word)
        # A rule whose tail shares no variable with the word gives a multiple of it.
        touching = 0
        for j, entry in enumerate(word):
            if entry:
                touching |= tails.at_least(j, 1)
        for i in members(touching):
            tail, move = undo[i]
            candidate = add(join(word, tail), move)
            if candidate not in seen and not index.divisors(candidate):
                seen.add(candidate)
                heappush(queue, (sort_key(candidate, order), candidate))
    return sorted(found)
