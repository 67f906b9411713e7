"""The command ``test``."""

from argparse import Namespace
from math import isfinite
from typing import Any

from ..contingency.counts import Counts, from_records, nested, with_names
from ..contingency.exact import tested_counts
from ..contingency.genotypes import hardy_weinberg_test
from ..contingency.report import TITLE
from ..contingency.result import ExactTest, report_rows
from ..formats.matrices.detection import read_named_rows, read_rows
from ..formats.matrices.labels import Labels
from ..formats.records import read_records
from .output import Outcome, as_json


def _words(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


def _position_or_name(word: str, names: Any) -> int | str:
    return int(word) if word.isdecimal() and word not in names else word


def _counts(arguments: Namespace) -> Counts:
    if arguments.counts or arguments.columns:
        columns = _words(arguments.columns or "")
        return from_records(*read_records(arguments.file, columns, arguments.counts))
    return with_names(
        *read_named_rows(arguments.file, Labels(arguments.header, arguments.row_labels))
    )


def _result(arguments: Namespace) -> ExactTest:
    counts = _counts(arguments)
    shared = {"samples": arguments.samples, "seed": arguments.seed, "method": arguments.method}
    if arguments.hardy_weinberg:
        if arguments.margin or arguments.zero or arguments.design or arguments.alternative:
            raise ValueError("--hardy-weinberg is a model, so it takes no other part of one")
        table = nested(list(counts.entries), counts.shape)
        rows = table[0] if counts.shape == (1, 3) else table
        return hardy_weinberg_test(rows, arguments.statistic or "probability", **shared)
    margins = [[_position_or_name(w, counts.names) for w in _words(m)] for m in arguments.margin]
    zeros = [[_position_or_name(w, ()) for w in _words(zero)] for zero in arguments.zero]
    design = read_rows(arguments.design)[0] if arguments.design else None
    return tested_counts(
        counts,
        None,
        margins or None,
        arguments.statistic,
        zeros,
        design,
        arguments.alternative,
        **shared,
    )


def _number(value: Any) -> float | None:
    return float(value) if isfinite(value) else None


def test(arguments: Namespace) -> Outcome:
    result = _result(arguments)
    if arguments.format == "latex":
        rows = (rf"{a} & {b}\\".replace("%", r"\%") for a, b in report_rows(result))
        text = "\n".join([f"% {TITLE}", r"\begin{tabular}{ll}", *rows, r"\end{tabular}"])
        return Outcome(text)
    if arguments.format != "json":
        return Outcome(str(result))
    numbers = "statistic", "pvalue", "log_pvalue", "standard_error", "asymptotic_pvalue"
    others = "df", "method", "expected_freq", "residuals"
    found = {name: _number(getattr(result, name)) for name in numbers}
    rest = {name: getattr(result, name) for name in others}
    return Outcome(as_json({**found, "confidence_interval": result.confidence_interval(), **rest}))
