"""Buchberger's algorithm for binomials, on integers of any size.

``native/groebner/buchberger.c`` is the same algorithm in C.
"""

from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush
from typing import NamedTuple

from ...control import STEP, tick, watched
from ..vectors import Rows, Vector, dot, join, members, sides, subtract
from .orders import is_positive
from .rewriting import Rewriter, Rule, Term

#: The kinds of job. In one degree the pairs come first.
_PAIR, _INPUT = 0, 1
#: Finding a pair, or reducing one, takes about as long as so many steps of a plain loop.
_STEPS_FOR_A_JOB = 8


class Task(NamedTuple):
    """What to complete under. The first ``count`` columns are the variables."""

    count: int  # type: ignore[assignment]
    #: Weight rows, which may weigh auxiliary columns too. Reduction must end under them.
    order: Rows
    #: Positive weights. Pairs are taken in order of the weight of their lcm.
    weights: Vector
    #: Variables that some non-negative grading weighs. Give them only if the
    #: input is known to generate a lattice ideal: then two terms that share one
    #: are a multiple of a binomial of lower degree, and need no further work
    #: (Hemmecke and Malkin's cancellation criterion, by induction on the degree).
    graded: tuple[int, ...] = ()
    #: If not 0, the auxiliary columns are the logarithm of a coefficient, and the first
    #: counts modulo this number.
    modulus: int = 0
    #: Decides whether a non-zero logarithm stands for the coefficient 1.
    is_one: Callable[[Vector], bool] | None = None
    #: A non-negative grading and a degree. Inputs and pairs above it are left out.
    bound: tuple[Vector, int] | None = None

    def is_within(self, term: Vector) -> bool:
        """Tell whether a term is within the bound on the degree, if there is one."""
        return self.bound is None or dot(self.bound[0], term) <= self.bound[1]


def _coprime_terms(v: Vector, count: int) -> tuple[Vector, Vector]:
    plus, minus = sides(v[:count])
    return plus + v[count:], minus + (0,) * (len(v) - count)


class _Completion:
    """One run of the algorithm. With ``cancel``, each binomial loses its common factor."""

    def __init__(self, inputs: Sequence[Rule], task: Task, cancel: bool) -> None:
        self.inputs, self.task, self.cancel = inputs, task, cancel
        self.rules = Rewriter(task.count)
        self.supports: list[list[tuple[int, int]]] = []  # Of the leads: column, entry.
        self.tails_with = dict.fromkeys(task.graded, 0)  # The rules whose tail has each variable.
        self.monomials = 0  # The rules with no tail.
        self.limit: int | None = None  # Heavier pairs are left out.
        self.needed: list[int] = []  # The inputs that did not reduce to zero.
        self.queue = [
            (max(dot(task.weights, a), dot(task.weights, b or ())), _INPUT, i, 0)
            for i, (a, b) in enumerate(watched(inputs))
            if task.is_within(a)
        ]
        heapify(self.queue)

    def run(self) -> None:
        queue, leads, moves = self.queue, self.rules.leads, self.rules.moves
        done = 0
        while queue:
            tick("Gröbner basis", done, done + len(queue), _STEPS_FOR_A_JOB * STEP)
            done += 1
            _, kind, i, k = heappop(queue)
            terms: Sequence[Term]
            if kind == _INPUT:
                terms = self.inputs[i]
            else:
                lcm = join(leads[i], leads[k])
                terms = [None if m is None else subtract(lcm, m) for m in (moves[i], moves[k])]
            if rule := self.reduce(*terms):
                self.insert(*rule)
                if kind == _INPUT:
                    self.needed.append(i)

    def reduce(self, a: Term, b: Term) -> Rule | None:
        """Return the rule that the binomial ``a - b`` still calls for, if any."""
        task, count = self.task, self.task.count
        for _ in range(2):
            shared = [j for j in task.graded if b[j]] if b else []
            a = self.rules.normal_form(a, shared)
            if a and any(map(a.__getitem__, shared)):
                return None
            a, b = b, a
            if self.cancel:
                assert a is not None and b is not None
                a, b = _coprime_terms(subtract(a, b), count)
        if a is None or b is None:
            rest = b if a is None else a
            return None if rest is None else (self.bare(rest), None)
        if a[:count] == b[:count]:
            return None if self.is_one(subtract(a, b)[count:]) else (self.bare(a), None)
        if not is_positive(subtract(a, b), task.order, count):
            a, b = b, a
        return self.bare(a), b[:count] + subtract(b, a)[count:]

    def bare(self, term: Vector) -> Vector:
        """Return a term with its auxiliary columns set to 0."""
        return term[: self.task.count] + (0,) * (len(term) - self.task.count)

    def is_one(self, logarithm: Vector) -> bool:
        task = self.task
        if not task.modulus or not (logarithm[0] % task.modulus or any(logarithm[1:])):
            return True
        return task.is_one is not None and task.is_one(logarithm)

    def insert(self, lead: Vector, tail: Term) -> None:
        """Add a rule, queue the pairs that it needs, and retire the rules that it divides."""
        rules, index = self.rules, self.rules.index
        k = len(rules.leads)
        support = [(j, entry) for j, entry in enumerate(lead) if entry]
        wanted = 0  # Coprime leads need no pair (Buchberger).
        for j, _ in support:
            wanted |= index.at_least(j, 1)
        if tail is None:
            wanted &= ~self.monomials
            self.monomials |= 1 << k
        else:
            for j in self.task.graded:
                if tail[j]:
                    wanted &= ~self.tails_with[j]
                    self.tails_with[j] |= 1 << k
        for i in members(self.partners(lead, wanted & index.alive)):
            tick(work=_STEPS_FOR_A_JOB * STEP)
            lcm = join(lead, rules.leads[i])
            weight = dot(self.task.weights, lcm)
            if (self.limit is None or weight <= self.limit) and self.task.is_within(lcm):
                heappush(self.queue, (weight, _PAIR, i, k))
        index.alive &= ~index.multiples(lead)
        rules.add(lead, tail)
        self.supports.append(support)

    def partners(self, lead: Vector, wanted: int) -> int:
        """Keep the wanted rules whose lcm with ``lead`` is minimal (Gebauer and Möller).

        Each rule that is looked at excludes all whose lcm is a multiple of its own. Those that
        exceed ``lead`` in few columns exclude the most, so they come first. All sets of rules
        here are bit sets.
        """
        index = self.rules.index
        at_least = index.at_least
        once = twice = thrice = 0  # The leads that exceed it in at least so many columns.
        for larger in index.exceeding(lead):
            thrice |= twice & larger
            twice |= once & larger
            once |= larger
        waiting = index.alive
        for group in (~twice & ~wanted, ~twice, ~thrice & ~wanted, ~thrice, -1):
            while wanted and (candidates := waiting & group):
                bit = candidates & -candidates
                multiples = -1
                for j, entry in self.supports[bit.bit_length() - 1]:
                    if entry > lead[j]:
                        multiples &= at_least(j, entry)
                waiting &= ~multiples
                wanted &= ~multiples | bit
        return wanted

    def reduced_rules(self) -> list[Rule]:
        rules, found = self.rules, []
        for i in members(rules.index.alive):
            tick()
            lead, move = rules.leads[i], rules.moves[i]
            found.append((lead, None if move is None else rules.normal_form(subtract(lead, move))))
        return found


def _on_vectors(vectors: Sequence[Vector], task: Task) -> _Completion:
    return _Completion([_coprime_terms(v, task.count) for v in watched(vectors)], task, cancel=True)


def complete_rules(rules: Sequence[Rule], task: Task) -> list[Rule]:
    """Return the reduced Gröbner basis. Common factors are never cancelled."""
    completion = _Completion(rules, task, cancel=False)
    completion.run()
    return completion.reduced_rules()


def complete_vectors(vectors: Sequence[Vector], task: Task) -> list[Vector]:
    """Complete with common factors cancelled as they appear.

    For generators of a lattice ideal the result is its reduced Gröbner basis.
    For other input it is a basis of an ideal between theirs and its saturation.
    """
    completion = _on_vectors(vectors, task)
    completion.run()
    return [subtract(lead, tail or ()) for lead, tail in completion.reduced_rules()]


def needed_vectors(vectors: Sequence[Vector], task: Task) -> list[int]:
    """Return the positions of minimal generators, for weights that are a grading.

    In each degree the pairs come first, so an input that does not reduce to
    zero is outside the ideal of those before it.
    """
    completion = _on_vectors(vectors, task)
    completion.limit = max((entry[0] for entry in completion.queue), default=0)
    completion.run()
    return completion.needed
