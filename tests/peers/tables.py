"""Tables as R writes them, and R's own exact test."""

import pytest

from tests.changes import LABELS, random_table, read_back

from .cases import Case, check, ours
from .programs import R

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


def _in_r(table):
    return f"m <- matrix(c({', '.join(map(str, table.T))}), {table.rows})\n"


@check(R)
def files_of_r(rng):
    table = random_table(rng)
    plain = [label for label in LABELS if label.isascii()]
    names = [", ".join(f"'{rng.choice(plain)}{'z' * k}'" for k in range(n)) for n in table.shape]
    script = _in_r(table) + "named <- m\ndimnames(named) <- list(c({}), c({}))\n".format(*names)
    script += rng.choice(_WRITERS)

    def read(files):
        try:
            return read_back(files["out"])
        except ValueError as error:
            return f"{error} in {files['out']!r}"

    code = f"Matrix({table.tolist()}).tolist()"
    return Case(code, ours(code), (["Rscript", "script"], {"script": script}, read))


@check(R)
def fishers_test(rng):
    height, width = rng.randint(2, 3), rng.randint(2, 3)
    table = ours(f"Matrix({height}, {width}, {[rng.randint(1, 5) for _ in range(height * width)]})")
    code = f"float(exact_test(Matrix({table.tolist()}).tolist(), statistic='probability').pvalue)"
    script = _in_r(table) + "cat(sprintf('%.15g', fisher.test(m)$p.value))"
    question = ["Rscript", "script"], {"script": script}, lambda files: float(files[""])
    return Case(code, pytest.approx(ours(code), rel=1e-6), question)
