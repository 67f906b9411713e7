"""Many small unknowns."""

from sympy import Le, Symbol

from sympy_monoids import count_solutions, find_solution
from tests.helpers import dot, matrix

from . import puzzles
from .measure import figure, table, timed, verdict


def small_unknowns(rng, chart):
    """Counts with many small unknowns

    The unknowns and the relations are shuffled.
    """

    def row(name, make, number):
        run = timed(count_solutions, *make(rng))
        assert run.result == number, name
        return [name, number, figure(run.seconds)]

    return table(["system", "solutions", "s"], (row(n, *own) for n, own in puzzles.KNOWN.items()))


def knapsacks(rng, chart):
    """0/1 knapsacks

    Beside `scipy.optimize.milp` with no gap. Weights go up to 1000, and half of them fit.
    Correlated profits are the mean weight and up to 500 more, after Chu and Beasley.
    """
    from scipy.optimize import LinearConstraint, milp

    def peer(rows, bounds, costs):
        constraints, options = LinearConstraint(rows, ub=bounds), {"mip_rel_gap": 0}
        return milp(costs, integrality=1, bounds=(0, 1), constraints=constraints, options=options)

    ratios = []

    def row(height, width, is_correlated):
        rows = matrix(rng, height, width, 1, 1000)
        costs = [-rng.randint(1, 500) - is_correlated * sum(c) // height for c in zip(*rows)]
        bounds = [sum(own) // 2 for own in rows]
        x = [Symbol(f"x{j}") for j in range(width)]
        relations = [*(Le(dot(own, x), b) for own, b in zip(rows, bounds)), *(v <= 1 for v in x)]
        ours = timed(find_solution, relations, x, None, costs)
        theirs = timed(peer, rows, bounds, costs)
        assert dot(costs, ours.result) == round(theirs.result.fun)
        ratios.append(theirs.seconds / ours.seconds)
        return [height, width, is_correlated, figure(ours.seconds), figure(theirs.seconds)]

    rows = (row(m, n, c) for m in (1, 2, 3) for n in (30, 60, 100) for c in (False, True))
    details = table(["constraints", "unknowns", "correlated", "ours, s", "milp, s"], rows)
    return "\n\n".join([verdict("Knapsacks", ratios), details])
