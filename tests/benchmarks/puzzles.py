"""Systems with many small unknowns, as relations and their unknowns, which are shuffled."""

from itertools import combinations_with_replacement, product

from sympy import Add, Eq, Symbol


def _system(rng, cells, relations):
    x = {cell: Symbol(f"x{k}") for k, cell in enumerate(rng.sample(cells, len(cells)))}

    def total(holds):
        return Add(*[x[cell] for cell in cells if holds(*cell)])

    found = list(relations(x, total))
    return rng.sample(found, len(found)), list(x.values())


def tables(rng, rows, columns, largest=None):
    def relations(x, total):
        yield from (Eq(total(lambda i, j, k=k: i == k), b) for k, b in enumerate(rows))
        yield from (Eq(total(lambda i, j, k=k: j == k), b) for k, b in enumerate(columns))
        yield from (v <= largest for v in x.values() if largest)

    return _system(rng, list(product(range(len(rows)), range(len(columns)))), relations)


def latin_squares(rng, n):
    def relations(x, total):
        for axis, rest in product(range(3), product(range(n), repeat=2)):
            yield Eq(Add(*[x[(*rest[:axis], k, *rest[axis:])] for k in range(n)]), 1)

    return _system(rng, list(product(range(n), repeat=3)), relations)


def queens(rng, n):
    def relations(x, total):
        for k in range(2 * n - 1):
            yield total(lambda i, j, k=k: i + j == k) <= 1
            yield total(lambda i, j, k=k: i - j == k - n + 1) <= 1
        for k, axis in product(range(n), range(2)):
            yield Eq(total(lambda *cell, k=k, axis=axis: cell[axis] == k), 1)

    return _system(rng, list(product(range(n), repeat=2)), relations)


def dominoes(rng, n):
    squares = list(product(range(n), repeat=2))
    pairs = [(p, q) for p in squares for q in [(p[0] + 1, p[1]), (p[0], p[1] + 1)] if max(q) < n]
    return _system(
        rng, pairs, lambda x, total: (Eq(total(lambda *pair, p=p: p in pair), 1) for p in squares)
    )


def patterns(rng, shape, content):
    """Gelfand and Tsetlin's, whose number is Kostka's."""
    n = len(content)

    def relations(x, total):
        entry = x | {(n - 1, j): a for j, a in enumerate([*shape, *[0] * n][:n])}
        for i, j in x:
            yield from (entry[i + 1, j] >= x[i, j], x[i, j] >= entry[i + 1, j + 1])
        for k in range(n - 1):
            yield Eq(total(lambda i, j, k=k: i == k), sum(content[: k + 1]))

    return _system(rng, [(i, j) for i in range(n - 1) for j in range(i + 1)], relations)


def genotypes(rng, alleles):
    def relations(x, total):
        for k, b in enumerate(alleles):
            yield Eq(Add(*[pair.count(k) * v for pair, v in x.items()]), b)

    return _system(rng, list(combinations_with_replacement(range(len(alleles)), 2)), relations)


def knapsack(rng, rows, bounds, relation):
    def relations(x, total):
        for row, b in zip(rows, bounds):
            yield relation(Add(*[a * x[j,] for j, a in enumerate(row)]), b)
        yield from (v <= 1 for v in x.values())

    return _system(rng, [(j,) for j in range(len(rows[0]))], relations)


#: For each name, a function of a random generator, and the number of solutions.
KNOWN = {
    "subsets of 30": (lambda rng: knapsack(rng, [range(1, 31)], [232], Eq), 8679280),
    "12×12, sums 1": (lambda rng: tables(rng, [1] * 12, [1] * 12), 479001600),
    "8×8, sums 2": (lambda rng: tables(rng, [2] * 8, [2] * 8), 545007960),
    "0/1, 10×10, sums 5": (lambda rng: tables(rng, [5] * 10, [5] * 10, 1), 6736218287430460752),
    "partitions of 500": (lambda rng: ([range(1, 501)], [500]), 2300165032574323995027),
    "Latin squares of 5": (lambda rng: latin_squares(rng, 5), 161280),
    "8 queens": (lambda rng: queens(rng, 8), 92),
    "dominoes": (lambda rng: dominoes(rng, 8), 12988816),
    "tableaux of (4, 3, 2, 1)": (lambda rng: patterns(rng, [4, 3, 2, 1], [1] * 10), 768),
    "eight alleles": (lambda rng: genotypes(rng, [15, 14, 11, 12, 2, 2, 1, 3]), 250552020),
}
