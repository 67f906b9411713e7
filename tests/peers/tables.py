"""Tables as R writes them, and the exact tests of R and SciPy."""

import numpy
import pytest

from tests.changes import LABELS, random_table, read_back

from .cases import Case, check, ours, rows
from .programs import SCIPY, R

_WRITERS = [
    "write.csv(named, 'out')",
    "write.csv2(named, 'out')",
    "write.table(named, 'out')",
    "write.table(named, 'out', sep='\\t', col.names=NA)",
    "write.csv(as.table(m), 'out')",
    "write.csv(m, 'out', row.names=FALSE)",
    "write.table(m, 'out')",
    "writeLines(capture.output(m), 'out')",
]


_ALTERNATIVES = ["two-sided", "less", "greater"]


def in_r(table):
    counts = numpy.array(table)
    entries, shape = (", ".join(map(str, own)) for own in (counts.ravel("F"), counts.shape))
    return f"m <- array(c({entries}), c({shape}))\n"


@check(R)
def files_of_r(rng):
    table = random_table(rng)
    plain = [label for label in LABELS if label.isascii()]
    names = [", ".join(f"'{rng.choice(plain)}{'z' * k}'" for k in range(n)) for n in table.shape]
    script = in_r(table.tolist()) + "named <- m\ndimnames(named) <- list(c({}), c({}))\n".format(
        *names
    )
    script += rng.choice(_WRITERS)

    def read(files):
        try:
            return read_back(files["out"])
        except ValueError as error:
            return f"{error} in {files['out']!r}"

    code = f"Matrix({table.tolist()}).tolist()"
    return Case(code, ours(code), (["Rscript", "script"], {"script": script}, read))


def _pvalue(table, options):
    code = f"float(exact_test({table}, {options}).pvalue)"
    return code, pytest.approx(ours(code), rel=1e-6, abs=1e-290)


def _asked_of_r(table, call):
    script = f"{in_r(table)}cat(sprintf('%.15g', {call}$p.value))"
    return ["Rscript", "script"], {"script": script}, lambda files: float(files[""])


@check(R)
def fishers_test(rng):
    height, width = rng.randint(2, 4), rng.randint(2, 5)
    table = rows(rng, height, width, 0, rng.choice([2, 600 // (height * width) ** 2 + 3]))
    question = _asked_of_r(table, "fisher.test(m, workspace=2e7)")
    return Case(*_pvalue(table, "statistic='probability', method='network'"), question)


@check(R)
def strata(rng):
    """R takes only strata of two or more counts."""
    size, most, side = rng.randint(2, 6), rng.choice([3, 20, 300]), rng.choice(_ALTERNATIVES)
    table = [rows(rng, 2, size, 0, most), [[rng.randint(1, most) for _ in range(size)]] * 2]
    call = f"mantelhaen.test(m, alternative='{side[0]}', exact=TRUE)"
    return Case(*_pvalue(table, f"alternative={side!r}"), _asked_of_r(table, call))


@check(SCIPY)
def fourfold_tables(rng):
    table, side = rows(rng, 2, 2, 0, rng.choice([5, 100, 10**4])), rng.choice(_ALTERNATIVES)
    # Large, and near independence; but not so near that SciPy takes unequal tables for tied.
    if max(map(max, table)) > 1000 and rng.randrange(2):
        table = [[10**6 + a for a in row] for row in table]
    question = f"float(stats.fisher_exact({table}, {side!r}).pvalue)"
    return Case(*_pvalue(table, f"alternative={side!r}"), question)
