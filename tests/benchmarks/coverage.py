"""How often the interval of a walk holds the exact p-value. Run it as a module."""

import argparse
from statistics import fmean, median

from scipy.linalg import block_diag

from sympy_monoids import exact_test

PAIRS = [[0, 1], [0, 2], [1, 2]]
LATIN = [[[2 * ((i + j) % 3 == k) for k in range(3)] for j in range(3)] for i in range(3)]
TABLES = [
    ([[6, 3, 1], [2, 4, 5], [3, 3, 3]], None),
    ([[8, 2, 1], [2, 7, 3], [1, 3, 4]], None),
    ([[10, 2, 1], [2, 9, 2], [1, 2, 6]], None),
    ([[12, 1, 1], [1, 10, 2], [1, 2, 8]], None),
    ([[300, 200], [270, 230]], None),
    ([[100, 0, 0], [0, 1, 0], [0, 0, 1]], None),
    ([[[3, 1, 2], [1, 3, 1]], [[1, 3, 2], [3, 1, 2]]], PAIRS),
    ([[[7, 1, 3], [1, 6, 2]], [[1, 6, 3], [7, 1, 2]]], PAIRS),
    ([[[11, 1, 3], [1, 10, 2]], [[1, 10, 3], [11, 1, 2]]], PAIRS),
    ([[[6, 1], [1, 6]], [[5, 2], [1, 7]]], PAIRS[:2]),
    (LATIN, PAIRS),
]
#: A table whose walk mixes badly. Its fibre is too large to sum, so its p-value is given.
BLOCKS = (block_diag(*[[[2]]] * 6, *[[[1, 1], [1, 1]]] * 2), None, 2.085e-5)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=200)
    parser.add_argument("samples", type=int, nargs="*", default=[100, 10**4, 10**6])
    arguments = parser.parse_args()
    cases = [(t, m, float(exact_test(t, m, method="enumeration").pvalue)) for t, m in TABLES]
    print("p-value; for each number of samples, the share held and the median width")
    for table, margins, p in [*cases, BLOCKS]:
        cells = []
        for samples in arguments.samples:
            results = [
                exact_test(table, margins, samples=samples, seed=s) for s in range(arguments.seeds)
            ]
            intervals = [result.confidence_interval() for result in results]
            held = fmean(low <= p <= high for low, high in intervals)
            cells.append(f"{held:.3f} {median(high - low for low, high in intervals):.1e}")
        print(f"{p:.1e}", *cells, sep=" | ", flush=True)


if __name__ == "__main__":
    main()
