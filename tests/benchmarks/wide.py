"""Wide, sparse and symmetric matrices."""

from functools import partial
from math import inf

from sympy_monoids import Lattice, threads, toric_ideal

from . import families, peers
from .bases import check
from .measure import best_of, compared, figure, in_new_process, table, timed, verdict

CAP = 20


def _basis(matrix):
    return Lattice.kernel(matrix).markov_basis()


def _disturbed(rng, matrix):
    """Shuffle the columns, and remove one in twenty."""
    width = len(matrix[0])
    columns = rng.sample(range(width), width - width // 20)
    return [[row[j] for j in columns] for row in matrix]


def wide_matrices(rng, chart):
    """Wide matrices

    As above, with Normaliz in process. Each matrix comes again *disturbed*: with its columns
    shuffled, and one in twenty removed. A peer that was stopped counts with its cap.
    """
    ratios = []

    def row(name, matrix):
        ours, runs = in_new_process(_basis, matrix), [peers.four_ti_two("markov", matrix, CAP)]
        given = {"monoid": list(zip(*matrix))}
        runs.append(peers.pynormaliz(given, "MarkovBasis", min(CAP, 1 + 2 * runs[0].seconds)))
        check("markov", matrix, ours, *runs)
        peer = min(runs, key=lambda run: run.seconds)
        ratios.append(min(peer.seconds, CAP) / ours.seconds)
        faster = "" if peer.seconds == inf else "4ti2" if peer is runs[0] else "Normaliz"
        times = figure(ours.seconds), faster, figure(peer.seconds, CAP)
        return [name, len(ours.result), *times, *compared(ours, peer, CAP)]

    def rows():
        for name in families.names("wide"):
            yield row(name, matrix := families.stored("wide", name))
            yield row(f"{name}, disturbed", _disturbed(rng, matrix))

    header = [
        "workload",
        "size",
        "ours, s",
        "faster peer",
        "its s",
        "ratio",
        "ours, MB",
        "peer, MB",
    ]
    details = table(header, rows())
    return "\n\n".join([verdict("Markov bases", ratios), details])


def _size(shape, count):
    with threads(count):
        return len(Lattice.kernel(families.table(*shape)).markov_basis())


def large_tables(rng, chart):
    """Large tables, on one core and on two

    Markov bases of the model without three-way interaction.
    """

    def rows():
        for shape in (3, 4, 5), (3, 3, 8), (4, 4, 4):
            one, two = (in_new_process(_size, shape, count, cap=300) for count in (1, 2))
            times = map(figure, (one.seconds, two.seconds, one.seconds / two.seconds))
            yield ["×".join(map(str, shape)), two.result, *times, figure(two.megabytes)]

    return table(["table", "moves", "one thread, s", "two threads, s", "ratio", "MB"], rows())


def way_to_sympy(rng, chart):
    """From vectors to SymPy

    The ideal of 12×12 tables: 144 variables and 4,356 binomials, from the matrix each time.
    """
    matrix = families.table(12, 12)
    tasks = {
        "markov_basis()": lambda: Lattice.kernel(matrix).markov_basis(),
        "generating_set()": lambda: toric_ideal(matrix).generating_set(),
        "groebner()": lambda: toric_ideal(matrix).groebner(),
    }
    times = {name: best_of(partial(timed, work)).seconds for name, work in tasks.items()}
    rows = (
        [f"`{name}`", figure(s), figure(s / times["markov_basis()"])] for name, s in times.items()
    )
    return table(["call", "seconds", "over `markov_basis()`"], rows)
