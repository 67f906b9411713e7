"""The report of a cross-check, in each format."""

from typing import Any

from ..ideals.reports import DISAGREED, CrossCheck
from .output import Outcome


def report_data(report: CrossCheck) -> dict[str, Any]:
    runs = [{k: v for k, v in run._asdict().items() if k != "value"} for run in report.rows]
    return {"agree": report.agree, "runs": runs}


def report_text(report: CrossCheck, style: str | None) -> str:
    if style != "latex":
        return str(report)
    return "\n\n".join(map(_tabular, report.tables()))


def _tabular(table: list[tuple[str, ...]]) -> str:
    rows = (["--" if c == "-" else c.replace("_", " ") for c in row] for row in table)
    body = "".join(" & ".join(row) + " \\\\\n" for row in rows)
    return f"\\begin{{tabular}}{{lllrrr}}\n{body}\\end{{tabular}}"


def verdict(text: str, report: CrossCheck) -> Outcome:
    if any(run.status == DISAGREED for run in report.rows):
        return Outcome(text, 1)
    return Outcome(
        text,
        failure="" if report.agree else "not confirmed: too few runs finished; raise --seconds",
    )
