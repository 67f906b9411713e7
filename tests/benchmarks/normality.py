"""Normalizations of monoids of 0/1 vectors, beside Normaliz."""

from itertools import combinations, permutations, product

import sympy

from sympy_monoids import AffineSemigroup

from . import families
from .measure import NOTICEABLE, figure, in_new_process, table, verdict
from .peers import pynormaliz

CAP = 10


def _graph(rng, vertices, edges):
    """Draw a connected graph."""
    tree = {(rng.randrange(k), k) for k in range(1, vertices)}
    others = sorted(set(combinations(range(vertices), 2)) - tree)
    return sorted([*tree, *rng.sample(others, edges - len(tree))])


def _indicators(sets, size):
    return [[1, *(int(j in own) for j in range(size))] for own in sets]


def cuts(graph, vertices):
    sides = ((0, *rest) for rest in product((0, 1), repeat=vertices - 1))
    return [[1, *(side[a] ^ side[b] for a, b in graph)] for side in sides]


def _stable_sets(graph, vertices):
    subsets = (own for k in range(vertices + 1) for own in combinations(range(vertices), k))
    stable = (own for own in subsets if set(graph).isdisjoint(combinations(own, 2)))
    return _indicators(stable, vertices)


def _matroid(rng, rank, size):
    M = sympy.Matrix(rank, size, lambda i, j: rng.choice([0, 1]) if j >= rank else int(i == j))
    return _indicators(
        (own for own in combinations(range(size), rank) if M[:, list(own)].det()), size
    )


def _margins(sizes, margins):
    cells = list(product(*map(range, sizes)))
    keys = sorted({(own, tuple(cell[j] for j in own)) for own in margins for cell in cells})
    return [[int(tuple(cell[j] for j in own) == value) for own, value in keys] for cell in cells]


def monoids(rng):
    for vertices, edges in (6, 12), (7, 12), (7, 15), (8, 12), (8, 15), (8, 17), (9, 14):
        yield (
            f"cuts, {edges} edges on {vertices} vertices",
            cuts(_graph(rng, vertices, edges), vertices),
        )
    for vertices, edges in (12, 30), (16, 26), (16, 40), (20, 36):
        graph = _graph(rng, vertices, edges)
        yield f"{edges} edges on {vertices} vertices", _indicators(graph, vertices)
    for vertices, edges in (11, 18), (13, 30), (14, 28):
        graph = _graph(rng, vertices, edges)
        yield f"stable sets, {edges} edges on {vertices} vertices", _stable_sets(graph, vertices)
    for rank, size in (4, 10), (5, 11), (4, 13):
        yield f"bases, rank {rank} on {size} elements", _matroid(rng, rank, size)
    for shape in (3, 3, 4), (3, 3, 5), (3, 4, 4), (2, 2, 3, 4):
        yield "line sums, " + "×".join(map(str, shape)), list(zip(*families.table(*shape)))
    for sizes in (2,) * 7, (3, 3, 3, 3), (2, 2, 3, 3, 2):
        cycle = [(k, (k + 1) % len(sizes)) for k in range(len(sizes))]
        yield "margins of a cycle, " + "×".join(map(str, sizes)), _margins(sizes, cycle)
    pairs = list(combinations(range(5), 2))
    yield (
        "linear orders of 5",
        [[1, *(int(p[a] < p[b]) for a, b in pairs)] for p in permutations(range(5))],
    )
    yield (
        "permutations of 5",
        [[int(a == b) for a in p for b in range(5)] for p in permutations(range(5))],
    )


def _normalized(vectors):
    return len(AffineSemigroup(vectors).normalization().generators)


def normalizations(rng, chart):
    """Monoids of graphs, matroids and tables

    The generators are shuffled. A time under 0.1 s counts as 0.1 s. The sizes are compared.
    """
    ratios = []

    def rows():
        for name, vectors in monoids(rng):
            vectors = rng.sample(list(map(list, vectors)), len(vectors))
            ours = in_new_process(_normalized, vectors, cap=CAP)
            peer = pynormaliz({"cone_and_lattice": vectors}, "HilbertBasis", CAP)
            assert None in (ours.result, peer.result) or ours.result == len(peer.result), name
            own, theirs = (min(CAP, max(NOTICEABLE, run.seconds)) for run in (ours, peer))
            ratios.append(theirs / own)
            yield [name, figure(ours.seconds, CAP), figure(peer.seconds, CAP), figure(ratios[-1])]

    details = table(["workload", "ours, s", "Normaliz, s", "ratio"], rows())
    return verdict("Normalizations", ratios) + "\n\n" + details
