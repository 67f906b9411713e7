"""Exact tests beside R."""

from contextlib import suppress
from math import inf, prod
from subprocess import CalledProcessError

import numpy

from sympy_monoids import exact_test
from tests.peers.tables import in_r

from .measure import NOTICEABLE, figure, in_new_process, once, scripted, table, timed, verdict

CAP = 20
#: Shapes, and totals for which R takes up to some seconds.
SIZES = {
    (2, 6): 900,
    (2, 10): 260,
    (2, 16): 150,
    (3, 3): 1500,
    (3, 4): 400,
    (3, 5): 200,
    (3, 7): 95,
    (4, 4): 130,
    (4, 5): 85,
    (5, 5): 56,
    (5, 6): 48,
    (6, 6): 40,
}
_DATASETS = """for (name in ls("package:datasets")) {
    x <- get(name)
    if (is.table(x) && all(x == round(x))) cat(name, ";", dim(x), ";", aperm(x), "\\n")
}
for (x in list(xtabs(ncases ~ agegp + alcgp + tobgp, esoph), xtabs(~ cyl + gear + carb, mtcars)))
    cat(paste(names(dimnames(x)), collapse=","), ";", dim(x), ";", aperm(x), "\\n")
"""


def _by_r(counts, options):
    """Return the seconds of the call alone, and its p-value."""
    call = f"t <- system.time(p <- fisher.test(m, {options})$p.value)"
    script = f"{in_r(counts)}{call}\ncat(t[3], sprintf('%.15g', p))"
    try:
        run = scripted(["Rscript", "script"], script, CAP, once)
    except CalledProcessError:  # Its workspace is full.
        return inf, None
    return (inf, None) if run.seconds == inf else map(float, run.result.split())


def _draw(rng, shape, total):
    """The margins are uneven, and the ways depend on each other a little."""
    draws = numpy.random.default_rng(rng.getrandbits(32))
    shares = numpy.outer(*(draws.uniform(1, 3, n) for n in shape)) * draws.uniform(1, 2, shape)
    return draws.multinomial(total, shares.ravel() / shares.sum()).reshape(shape).tolist()


def _by_network(counts):
    with suppress(ValueError):  # The network is too large.
        return exact_test(counts, statistic="probability", method="network").pvalue


def networks(rng, chart):
    """Fisher's test of larger tables

    Beside R's `fisher.test`, with a workspace of 800 MB.
    """
    ratios = []

    def row(shape, total):
        counts = _draw(rng, shape, total)
        ours = in_new_process(_by_network, counts, cap=CAP)
        ours = ours._replace(seconds=inf) if ours.result is None else ours
        seconds, pvalue = _by_r(counts, "workspace=2e8")
        if pvalue is not None and seconds > NOTICEABLE:
            ratios.append(seconds / min(ours.seconds, CAP))
        gap = "" if None in (pvalue, ours.result) else f"{abs(ours.result / pvalue - 1):.0e}"
        return [
            shape,
            total,
            figure(ours.seconds, CAP),
            figure(ours.megabytes),
            figure(seconds),
            gap,
        ]

    rows = (row(shape, int(n * share)) for shape, n in SIZES.items() for share in (0.75, 1))
    details = table(["shape", "total", "ours, s", "MB", "R, s", "relative difference"], rows)
    return "\n\n".join([verdict("Networks", ratios), details])


def direct_draws(rng, chart):
    """100,000 independent tables

    Beside R's `fisher.test` with `simulate.p.value`.
    """
    ratios = []

    def row(shape, total):
        counts = _draw(rng, shape, total)
        options = {"statistic": "probability", "method": "direct", "samples": 10**5}
        ours = timed(lambda: exact_test(counts, **options)).seconds
        seconds, _ = _by_r(counts, "simulate.p.value=TRUE, B=1e5")
        ratios.append(seconds / ours)
        return [shape, total, figure(ours), figure(seconds)]

    rows = (row(s, n * prod(s)) for s in ((3, 4), (8, 8), (20, 12)) for n in (1, 30, 1000))
    details = table(["shape", "total", "ours, s", "R, s"], rows)
    return "\n\n".join([verdict("Direct draws", ratios), details])


def datasets(rng, chart):
    """The tables of R's `datasets`

    Under independence, with the default arguments.
    """

    def row(name, shape, entries):
        counts = numpy.array(entries.split(), int).reshape(list(map(int, shape.split())))
        run = timed(exact_test, counts)
        return [name.strip(), counts.shape, run.result.method, figure(run.seconds)]

    lines = scripted(["Rscript", "script"], _DATASETS, CAP, once).result.splitlines()
    return table(["table", "shape", "method", "s"], (row(*line.split(";")) for line in lines))
